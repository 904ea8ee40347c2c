//! The lines of a table, with a look ahead.

use std::collections::VecDeque;

use super::cells::{is_blank, is_comment};
use crate::capture::scanner::Scanner;
use crate::capture::source::Ending;
use crate::error::{Error, Result};
use crate::limits::{EMPTY_LINES, LINE_BYTES};

#[derive(Clone, Default)]
pub(super) struct Row {
    pub text: Vec<u8>,
    pub line: u64,
    /// The file ends in it, so it may be a stump.
    pub unterminated: bool,
}

pub(super) struct Rows {
    scanner: Scanner,
    ahead: VecDeque<Row>,
    pub current: Row,
    /// The current row is the scanner's last.
    fresh: bool,
    /// The last row made no sense and had no line end.
    stump: bool,
}

impl Rows {
    pub fn new(scanner: Scanner) -> Self {
        Self {
            scanner,
            ahead: VecDeque::new(),
            current: Row::default(),
            fresh: false,
            stump: false,
        }
    }

    /// Moves to the next line that is not blank. `false` at the end.
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        self.fresh = self.ahead.is_empty();
        match self.ahead.pop_front() {
            Some(row) => self.current = row,
            None => return read(&mut self.scanner, &mut self.current),
        }
        Ok(true)
    }

    /// Makes the current row the next one too.
    pub fn put_back(&mut self) {
        self.ahead.push_front(self.current.clone());
    }

    /// Up to `count` of the coming lines, without comments and a stump.
    pub fn preview(&mut self, count: usize) -> Result<Vec<&[u8]>> {
        let start = self.scanner.position();
        while self.ahead.len() < count && self.scanner.position() - start < LINE_BYTES as u64 {
            let mut row = Row::default();
            if !read(&mut self.scanner, &mut row)? {
                break;
            }
            self.ahead.push_back(row);
        }
        let rows = self.ahead.iter().enumerate();
        let whole =
            rows.filter(|&(index, row)| index == 0 || !(row.unterminated || is_comment(&row.text)));
        Ok(whole.map(|(_, row)| &row.text[..]).collect())
    }

    /// Passes over some copies of the current row, and counts them.
    #[inline]
    pub fn skip_repeats(&mut self) -> u64 {
        match self.fresh && self.ahead.is_empty() {
            true => self.scanner.skip_repeats(),
            false => 0,
        }
    }

    /// The next row as `parse` reads it. A comment is passed over, and a stump ends the table.
    #[inline]
    pub fn parsed<T>(&mut self, mut parse: impl FnMut(&Row) -> Result<T>) -> Result<Option<T>> {
        for _ in 0..EMPTY_LINES {
            if !self.advance()? || (self.current.unterminated && self.scanner.is_cut()) {
                return Ok(None);
            }
            match parse(&self.current) {
                Ok(parsed) => return Ok(Some(parsed)),
                Err(_) if is_comment(&self.current.text) => {}
                Err(_) if self.current.unterminated => self.stump = true,
                Err(error) => return Err(error.at_line(Some(self.current.line))),
            }
        }
        Err(no_rows())
    }

    pub fn ending(&self) -> Ending {
        Ending::cut_if(self.stump || self.scanner.is_cut())
    }
}

#[inline]
fn read(scanner: &mut Scanner, row: &mut Row) -> Result<bool> {
    for _ in 0..EMPTY_LINES {
        if !scanner.next_line()? {
            return Ok(false);
        }
        if !is_blank(scanner.text()) {
            scanner.text().clone_into(&mut row.text);
            (row.line, row.unterminated) = (scanner.line(), scanner.is_unterminated());
            return Ok(true);
        }
    }
    Err(no_rows().at_line(Some(scanner.line())))
}

fn no_rows() -> Error {
    Error::new(
        format!("{EMPTY_LINES} lines in a row hold no sample, which is the limit"),
        "remove the comments and empty rows",
    )
}
