//! Cuts a stream of text into words or lines of bounded length.

use std::io::{ErrorKind, Read};

use super::source::ends_early;
use crate::error::{Error, Result};
use crate::limits::LINE_BYTES;
use crate::text::Input;

const CHUNK: usize = 64 << 10;

pub(super) struct Scanner {
    input: Input,
    buffer: Vec<u8>,
    /// The last word or line is `buffer[start..end]`, and `buffer[next..]` is unread.
    start: usize,
    end: usize,
    next: usize,
    /// Bytes dropped from the front of the buffer.
    dropped: u64,
    /// Line ends passed so far, and before the last word or line.
    line_ends: u64,
    line: u64,
    /// The last separator passed.
    separator: u8,
    exhausted: bool,
    /// The packing around the text ended early.
    cut: bool,
}

impl Scanner {
    pub fn new(input: Input) -> Self {
        Self {
            input,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            next: 0,
            dropped: 0,
            line_ends: 0,
            line: 0,
            separator: b'\n',
            exhausted: false,
            cut: false,
        }
    }

    /// The last word or line.
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// The line that it stands on, counted from 1.
    pub fn line(&self) -> u64 {
        self.line + 1
    }

    /// Bytes read so far.
    pub fn position(&self) -> u64 {
        self.dropped + self.next as u64
    }

    /// Whether the file ends in the last word or line, which may therefore be a stump.
    #[inline]
    pub fn is_unterminated(&self) -> bool {
        self.separator == 0
    }

    /// Whether the last thing read was a line end.
    pub fn is_at_line_start(&self) -> bool {
        matches!(self.separator, b'\n' | b'\r')
    }

    pub fn is_cut(&self) -> bool {
        self.cut
    }

    /// Moves to the next word. `false` at the end.
    #[inline]
    pub fn next_word(&mut self) -> Result<bool> {
        self.next_piece(|byte| byte.is_ascii_whitespace())
    }

    /// Moves to the next line that is not empty. `false` at the end.
    #[inline]
    pub fn next_line(&mut self) -> Result<bool> {
        self.next_piece(|byte| byte == b'\n' || byte == b'\r')
    }

    /// Passes over buffered copies of the last line, and counts them. A file with a row for each
    /// sample is little else.
    pub fn skip_repeats(&mut self) -> u64 {
        let crlf = self.separator == b'\r' && self.buffer.get(self.next) == Some(&b'\n');
        let length = self.next + usize::from(crlf) - self.start;
        let rest = &self.buffer[self.start..];
        let repeats = matching(rest, &rest[length..]) / length;
        self.next += repeats * length;
        self.line_ends += repeats as u64;
        repeats as u64
    }

    #[inline]
    fn next_piece(&mut self, separates: impl Fn(u8) -> bool) -> Result<bool> {
        for _ in 0..=LINE_BYTES {
            if self.next == self.buffer.len() && !self.refill()? {
                return Ok(false);
            }
            if !separates(self.buffer[self.next]) {
                self.line = self.line_ends;
                return self.take(separates).map(|()| true);
            }
            self.pass_separator();
        }
        Err(too_long("a run of blanks"))
    }

    #[inline]
    fn take(&mut self, separates: impl Fn(u8) -> bool) -> Result<()> {
        let mut length = 0;
        let terminated = loop {
            let unseen = &self.buffer[self.next + length..];
            let found = unseen.iter().position(|&byte| separates(byte));
            length += found.unwrap_or(unseen.len());
            if length > LINE_BYTES {
                return Err(too_long("a line or word").at_line(Some(self.line())));
            }
            if found.is_some() || !self.refill()? {
                break found.is_some();
            }
        };
        (self.start, self.end) = (self.next, self.next + length);
        (self.next, self.separator) = (self.end, 0);
        if terminated {
            self.pass_separator();
        }
        Ok(())
    }

    #[inline]
    fn pass_separator(&mut self) {
        let byte = self.buffer[self.next];
        self.line_ends += u64::from(byte == b'\r' || (byte == b'\n' && self.separator != b'\r'));
        self.separator = byte;
        self.next += 1;
    }

    /// Drops what has been read and appends to the rest. `false` if there is no more.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        self.buffer.drain(..self.next);
        self.dropped += self.next as u64;
        (self.start, self.end, self.next) = (0, 0, 0);
        let kept = self.buffer.len();
        while !self.exhausted && self.buffer.len() == kept {
            self.buffer.resize(kept + CHUNK, 0);
            let read = self.input.read(&mut self.buffer[kept..]);
            self.buffer.truncate(kept + read.as_ref().unwrap_or(&0));
            match read {
                Ok(count) => self.exhausted = count == 0,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    ends_early(error)?;
                    (self.exhausted, self.cut) = (true, true);
                }
            }
        }
        Ok(self.buffer.len() > kept)
    }
}

/// The number of leading bytes in which two slices agree.
#[inline]
pub(super) fn matching(a: &[u8], b: &[u8]) -> usize {
    const STRIDE: usize = 16;
    let blocks = a.as_chunks::<STRIDE>().0.iter().zip(b.as_chunks().0);
    let same = STRIDE * blocks.take_while(|(a, b)| a == b).count();
    let bytes = a[same..].iter().zip(&b[same..]);
    same + bytes.take_while(|(a, b)| a == b).count()
}

pub(super) fn too_long(what: &str) -> Error {
    let cause = format!("{what} is above the limit of {} MiB", LINE_BYTES >> 20);
    Error::new(
        cause,
        "check that this is the capture, and that it is whole",
    )
}

/// Bytes of a file as text. What is not UTF-8 is taken for Latin-1, so that names stay distinct.
pub(super) fn decode(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}
