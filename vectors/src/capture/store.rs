//! Bytes that can be read in any order, by several readers at once.

use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use super::source::ends_early;
use crate::error::{Error, Result};
use crate::limits::GZIPPED_SESSION_BYTES;

trait Seekable: Read + Seek + Send {}
impl<T: Read + Seek + Send> Seekable for T {}

/// A file, or a capture in memory. Each clone has its own position.
#[derive(Clone)]
pub(super) struct Store {
    bytes: Arc<Mutex<dyn Seekable>>,
    pub size: u64,
    pub in_memory: bool,
    position: u64,
}

impl Store {
    pub fn of_file(file: std::fs::File, size: u64) -> Self {
        Self {
            bytes: Arc::new(Mutex::new(file)),
            size,
            in_memory: false,
            position: 0,
        }
    }

    pub fn of_bytes(bytes: impl AsRef<[u8]> + Send + 'static) -> Self {
        Self {
            size: bytes.as_ref().len() as u64,
            bytes: Arc::new(Mutex::new(Cursor::new(bytes))),
            in_memory: true,
            position: 0,
        }
    }

    /// Keeps a stream in memory or in a temporary file. `cure` says how to do without that.
    pub fn spool(input: impl Read, in_memory: bool, cure: &str) -> Result<Self> {
        let no_room = |error: io::Error| {
            let cause = format!("the capture cannot be unpacked to a temporary file ({error})");
            Error::new(cause, cure)
        };
        let mut input = input.take(GZIPPED_SESSION_BYTES + 1);
        let (copied, store) = if in_memory {
            let mut bytes = Vec::new();
            (io::copy(&mut input, &mut bytes), Self::of_bytes(bytes))
        } else {
            let mut file = tempfile::tempfile().map_err(no_room)?;
            let copied = io::copy(&mut input, &mut file);
            let size = file.stream_position().map_err(no_room)?;
            (copied, Self::of_file(file, size))
        };
        match copied {
            Ok(size) if size > GZIPPED_SESSION_BYTES => {
                let most = GZIPPED_SESSION_BYTES >> 20;
                let cause = format!("the file unpacks to more than the limit of {most} MiB");
                Err(Error::new(cause, cure))
            }
            Ok(_) => Ok(store),
            Err(error) if error.kind() == io::ErrorKind::StorageFull => Err(no_room(error)),
            Err(error) => ends_early(error).map(|()| store),
        }
    }

    /// A reader that stands at `position`.
    pub fn at(&self, position: u64) -> Self {
        Self {
            position,
            ..self.clone()
        }
    }
}

impl Read for Store {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position >= self.size {
            return Ok(0);
        }
        let mut bytes = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        bytes.seek(SeekFrom::Start(self.position))?;
        let count = bytes.read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Store {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

/// The next `N` bytes.
#[inline]
pub(super) fn bytes<const N: usize>(input: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map(|()| bytes)
}
