//! The bytes that follow a command, read as a stream.

use std::io::{BufRead, Cursor, Seek};

use crate::asset::{Asset, Stream, changed, unreadable};
use crate::error::Result;

/// Parameter or pixel bytes: `data`, `write` or `file`, with `repeat`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Payload {
    /// The bytes of one round.
    pub source: Source,
    /// How many times they are sent.
    pub repeat: u32,
}

/// Where a payload's bytes are.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Source {
    /// In the vector: `data`, or the words of `write`, high byte first.
    Bytes(Vec<u8>),
    /// In a raw file.
    File(Asset),
}

impl Payload {
    /// No bytes.
    pub const EMPTY: Self = Self {
        source: Source::Bytes(Vec::new()),
        repeat: 1,
    };

    /// These bytes, once.
    pub fn data(bytes: impl Into<Vec<u8>>) -> Self {
        let source = Source::Bytes(bytes.into());
        Self { source, repeat: 1 }
    }

    /// These 16-bit words, high byte first, once.
    pub fn words(words: &[u16]) -> Self {
        let bytes = words.iter().flat_map(|word| word.to_be_bytes());
        Self::data(bytes.collect::<Vec<_>>())
    }

    /// The same bytes, sent `repeat` times.
    #[must_use]
    pub fn repeated(self, repeat: u32) -> Self {
        Self { repeat, ..self }
    }

    /// The number of bytes sent, repeats included.
    pub fn len(&self) -> u64 {
        self.round_len().saturating_mul(self.repeat.into())
    }

    /// Whether no byte is sent.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    fn round_len(&self) -> u64 {
        match &self.source {
            Source::Bytes(bytes) => bytes.len() as u64,
            Source::File(asset) => asset.size(),
        }
    }

    /// The bytes, one at a time. Only a file can fail, and the first error
    /// ends the stream.
    pub fn bytes(&self) -> PayloadBytes<'_> {
        PayloadBytes {
            payload: self,
            stream: None,
            left: self.len(),
            left_in_round: 0,
        }
    }
}

/// The stream of a payload's bytes, from [`Payload::bytes`].
pub struct PayloadBytes<'a> {
    payload: &'a Payload,
    stream: Option<Box<dyn Stream>>,
    left: u64,
    left_in_round: u64,
}

impl PayloadBytes<'_> {
    fn next_from_file(&mut self, asset: &Asset) -> Result<u8> {
        let failed = |error| unreadable(asset.name(), &error);
        let stream = match &mut self.stream {
            Some(stream) => stream,
            None => self.stream.insert(open_for_repeats(asset)?),
        };
        if self.left_in_round == asset.size() {
            stream.rewind().map_err(failed)?;
        }
        let byte = stream.fill_buf().map_err(failed)?.first().copied();
        let byte = byte.ok_or_else(|| changed(asset.name()))?;
        stream.consume(1);
        Ok(byte)
    }
}

/// A small file is kept in memory, or each repeat would cost two system calls.
fn open_for_repeats(asset: &Asset) -> Result<Box<dyn Stream>> {
    const SMALL: u64 = 4096;
    let mut stream = asset.stream()?;
    if asset.size() > SMALL {
        return Ok(stream);
    }
    let mut bytes = vec![0; asset.size() as usize];
    let read = stream.read_exact(&mut bytes);
    read.map_err(|_| changed(asset.name()))?;
    Ok(Box::new(Cursor::new(bytes)))
}

impl Iterator for PayloadBytes<'_> {
    type Item = Result<u8>;

    fn next(&mut self) -> Option<Result<u8>> {
        self.left = self.left.checked_sub(1)?;
        if self.left_in_round == 0 {
            self.left_in_round = self.payload.round_len();
        }
        let byte = match &self.payload.source {
            Source::Bytes(bytes) => Ok(bytes[bytes.len() - self.left_in_round as usize]),
            Source::File(asset) => self.next_from_file(asset),
        };
        self.left_in_round -= 1;
        if byte.is_err() {
            self.left = 0;
        }
        Some(byte)
    }
}
