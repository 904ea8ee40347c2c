//! `commands.txt`: one command a line with its bytes, written as they come.

use std::io::{self, BufWriter, Write};

pub(super) struct Listing<W: Write> {
    out: BufWriter<W>,
    line_open: bool,
    /// The first failure. Pins keep coming whatever the disk does, so it waits for the end.
    result: io::Result<()>,
}

impl<W: Write> Listing<W> {
    pub fn new(out: W) -> Self {
        Self {
            out: BufWriter::new(out),
            line_open: false,
            result: Ok(()),
        }
    }

    pub fn command(&mut self, code: u8) {
        self.end_line();
        self.write(&hex(code)[1..]);
        self.line_open = true;
    }

    /// Bytes with no command in force are left out.
    #[inline]
    pub fn data(&mut self, byte: u8) {
        if self.line_open {
            self.write(&hex(byte));
        }
    }

    pub fn end_line(&mut self) {
        if std::mem::take(&mut self.line_open) {
            self.write(b"\n");
        }
    }

    /// The writer, and whether it took everything.
    pub fn finish(mut self) -> (W, io::Result<()>) {
        self.end_line();
        let written = self.result.and_then(|()| self.out.flush());
        (self.out.into_parts().0, written)
    }

    #[inline]
    fn write(&mut self, text: &[u8]) {
        if self.result.is_ok() {
            self.result = self.out.write_all(text);
        }
    }
}

/// A space and two digits.
#[inline]
pub(super) fn hex(byte: u8) -> [u8; 3] {
    let digit = |nibble: u8| b"0123456789ABCDEF"[usize::from(nibble)];
    [b' ', digit(byte >> 4), digit(byte & 15)]
}
