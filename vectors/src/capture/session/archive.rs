//! The members of a ZIP archive, also of one that has lost its end.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use crate::capture::source::damaged;
use crate::error::Result;
use crate::text::buffered;

/// Far more members than the limit on unpacked size has room for.
const MOST_MEMBERS: usize = 1 << 17;

#[derive(Clone)]
pub(super) struct Member {
    pub name: String,
    pub size: u64,
    start: u64,
    packed_size: u64,
    deflated: bool,
    checksum: u32,
}

/// The members, and whether the archive is whole.
pub(super) fn members(file: &File) -> Result<(Vec<Member>, bool)> {
    let Ok(mut archive) = ZipArchive::new(BufReader::new(file)) else {
        return Ok((salvage(file), false));
    };
    let count = archive.len();
    let member = |index| {
        let entry = archive.by_index_raw(index).map_err(damaged)?;
        let deflated = entry.compression() == CompressionMethod::Deflated;
        if entry.encrypted() || !(deflated || entry.compression() == CompressionMethod::Stored) {
            return Err(damaged("a member is neither stored nor deflated"));
        }
        Ok(Member {
            name: entry.name().to_owned(),
            size: entry.size(),
            start: entry.data_start(),
            packed_size: entry.compressed_size(),
            deflated,
            checksum: entry.crc32(),
        })
    };
    Ok(((0..count).map(member).collect::<Result<_>>()?, true))
}

/// The directory is at an archive's end. Without it, the header before each member has to do.
fn salvage(mut file: &File) -> Vec<Member> {
    let mut at = 0;
    let next = || {
        let mut header = [0; 30];
        file.seek(SeekFrom::Start(at)).ok()?;
        file.read_exact(&mut header).ok()?;
        let field = |start: usize, length: usize| {
            let bytes = header[start..start + length].iter().rev();
            bytes.fold(0, |value, &byte| value << 8 | u64::from(byte))
        };
        let mut name = vec![0; field(26, 2) as usize];
        file.read_exact(&mut name).ok()?;
        let member = Member {
            name: String::from_utf8(name).ok()?,
            size: field(22, 4),
            start: at + 30 + field(26, 2) + field(28, 2),
            packed_size: field(18, 4),
            deflated: field(8, 2) == 8,
            checksum: field(14, 4) as u32,
        };
        at = member.start + member.packed_size;
        header.starts_with(b"PK\x03\x04").then_some(member)
    };
    std::iter::from_fn(next).take(MOST_MEMBERS).collect()
}

impl Member {
    /// The content. Only one member of a file can be read at a time.
    pub fn open(&self, file: &File) -> io::Result<Content> {
        let mut file = file.try_clone()?;
        file.seek(SeekFrom::Start(self.start))?;
        let packed = buffered(file.take(self.packed_size));
        let content: Box<dyn Read + Send> = match self.deflated {
            true => Box::new(DeflateDecoder::new(packed)),
            false => packed,
        };
        Ok(Content {
            reader: CrcReader::new(content.take(self.size)),
            checksum: self.checksum,
        })
    }
}

/// A member's bytes. At their end it fails if they are too few or not the right ones.
pub(super) struct Content {
    reader: CrcReader<io::Take<Box<dyn Read + Send>>>,
    checksum: u32,
}

impl Read for Content {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        if count > 0 || buffer.is_empty() {
            Ok(count)
        } else if self.reader.get_ref().limit() > 0 {
            Err(io::ErrorKind::UnexpectedEof.into())
        } else if self.reader.crc().sum() != self.checksum {
            Err(io::Error::other("a member fails its checksum"))
        } else {
            Ok(0)
        }
    }
}
