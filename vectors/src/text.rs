//! Text as editors and spreadsheets save it, turned into a stream of UTF-8.

use std::io::{self, BufRead, BufReader, Cursor, Read};

/// A stream of bytes.
pub(crate) type Input = Box<dyn BufRead + Send>;

/// Buffers a stream.
pub(crate) fn buffered(input: impl Read + Send + 'static) -> Input {
    Box::new(BufReader::with_capacity(64 << 10, input))
}

/// Up to `count` first bytes of a stream, and the stream with them put back.
/// A failure is left for whoever reads on to meet again.
pub(crate) fn peek(mut input: Input, count: u64) -> (Vec<u8>, Input) {
    let mut start = Vec::new();
    if let Err(error) = input.by_ref().take(count).read_to_end(&mut start) {
        input = buffered(Failed(error));
    }
    (start.clone(), Box::new(Cursor::new(start).chain(input)))
}

struct Failed(io::Error);

impl Read for Failed {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::new(self.0.kind(), self.0.to_string()))
    }
}

/// Drops a byte-order mark and converts UTF-16, marked or not.
pub(crate) fn to_utf8(input: Input) -> Input {
    let (start, mut input) = peek(input, 4);
    let (mark, unit): (usize, Option<Unit>) = match start[..] {
        [0xEF, 0xBB, 0xBF, ..] => (3, None),
        [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes)),
        [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes)),
        [1..=0xFF, 0, 1..=0xFF, 0] => (0, Some(u16::from_le_bytes)),
        [0, 1..=0xFF, 0, 1..=0xFF] => (0, Some(u16::from_be_bytes)),
        _ => (0, None),
    };
    input.consume(mark);
    match unit {
        None => input,
        Some(unit) => buffered(Utf16 {
            input,
            unit,
            decoded: Cursor::default(),
        }),
    }
}

type Unit = fn([u8; 2]) -> u16;

struct Utf16 {
    input: Input,
    unit: Unit,
    decoded: Cursor<Vec<u8>>,
}

impl Utf16 {
    fn units(&mut self, count: u64) -> io::Result<Vec<u16>> {
        let mut bytes = Vec::new();
        let read = self.input.by_ref().take(2 * count).read_to_end(&mut bytes);
        if bytes.is_empty() {
            read?;
        }
        let pairs = bytes.as_chunks().0.iter();
        Ok(pairs.map(|&pair| (self.unit)(pair)).collect())
    }
}

impl Read for Utf16 {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.fill_buf()?.is_empty() {
            let mut units = self.units(8192)?;
            let ends_inside_a_pair = matches!(units.last(), Some(0xD800..=0xDBFF));
            if ends_inside_a_pair {
                units.extend(self.units(1)?);
            }
            self.decoded = Cursor::new(String::from_utf16_lossy(&units).into_bytes());
        }
        self.decoded.read(buffer)
    }
}
