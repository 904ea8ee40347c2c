//! Value change dumps, from analysers and simulators.
//!
//! The `vcd` crate's parser is not used: it holds a comment or a vector of any length in memory,
//! and refuses the levels and kinds of scope that VHDL and SystemVerilog simulators write.

mod header;

use header::Identifiers;

use super::dump::{Nets, level};
use super::scanner::{Scanner, decode};
use super::source::{Doubt, Ending, Opened, Sample, Source, Tick};
use super::wiring::PinMap;
use crate::error::{Error, Result, quoted};

/// Whether a line among the first opens with one of the header's keywords.
pub(super) fn is_vcd(start: &[u8]) -> bool {
    const KEYWORDS: [&str; 6] = ["date", "version", "timescale", "comment", "scope", "var"];
    start.split(|byte| b"\r\n".contains(byte)).any(|line| {
        let word = line.trim_ascii().strip_prefix(b"$");
        word.is_some_and(|word| KEYWORDS.iter().any(|key| word.starts_with(key.as_bytes())))
    })
}

pub(super) fn open(mut scanner: Scanner, sample_rate: Option<u64>) -> Result<Opened> {
    let header = header::read(&mut scanner);
    let header = header.map_err(|error| error.at_line(Some(scanner.line())))?;
    let changes = Changes {
        nets: Nets::new(sample_rate.map_or_else(|| header.tick(), Tick::of_rate)?),
        scanner,
        identifiers: header.identifiers,
        value: Vec::new(),
        stump: false,
    };
    Ok(Opened {
        format: "VCD",
        channels: header.nets.channels,
        notes: Vec::new(),
        source: Box::new(changes),
    })
}

struct Changes {
    scanner: Scanner,
    identifiers: Identifiers,
    nets: Nets,
    /// The digits of a vector, while its identifier is read.
    value: Vec<u8>,
    /// The file ends in half a change or half a time stamp.
    stump: bool,
}

impl Changes {
    /// Takes the word just read. A time stamp is handed back.
    #[inline]
    fn word(&mut self) -> Result<Option<u64>> {
        let word = self.scanner.text();
        let (&first, rest) = word.split_first().unwrap_or((&b' ', word));
        match first {
            b'#' => return self.time_stamp(rest).map(Some),
            b'b' | b'B' => self.vector()?,
            b'r' | b'R' | b's' | b'S' => drop(self.identifier()?),
            b'$' if rest.starts_with(b"dump") || rest == b"end" => {}
            b'$' => drop(header::body(&mut self.scanner)?),
            _ => {
                let signal = level(first).and_then(|_| self.identifiers.find(rest));
                self.nets
                    .change(signal.ok_or_else(|| nonsense(word))?, &[first]);
            }
        }
        Ok(None)
    }

    #[inline]
    fn time_stamp(&self, digits: &[u8]) -> Result<u64> {
        let add = |sum: u64, &digit: &u8| {
            let digit = char::from(digit).to_digit(10)?;
            sum.checked_mul(10)?.checked_add(digit.into())
        };
        let time = digits.iter().try_fold(0, add);
        // Half a time stamp is a smaller number.
        let whole =
            !digits.is_empty() && (!self.scanner.is_unterminated() || time >= self.nets.now);
        time.filter(|_| whole)
            .ok_or_else(|| nonsense(self.scanner.text()))
    }

    fn vector(&mut self) -> Result<()> {
        self.value.clear();
        self.value.extend(&self.scanner.text()[1..]);
        let signal = self.identifier()?;
        let taken = self.nets.change(signal, &self.value);
        taken.ok_or_else(|| nonsense(&self.value))
    }

    fn identifier(&mut self) -> Result<usize> {
        self.stump = !self.scanner.next_word()?;
        let word = self.scanner.text();
        self.identifiers.find(word).ok_or_else(|| nonsense(word))
    }
}

impl Source for Changes {
    fn connect(&mut self, wiring: &PinMap) -> Result<()> {
        self.nets.taps = wiring.taps().collect();
        Ok(())
    }

    fn next(&mut self) -> Result<Option<Sample>> {
        while self.scanner.next_word()? {
            match self.word() {
                Ok(None) => {}
                Ok(Some(time)) => {
                    if let Some(sample) = self.nets.stamp(time)? {
                        return Ok(Some(sample));
                    }
                }
                Err(_) if self.stump || self.scanner.is_unterminated() => self.stump = true,
                Err(error) => return Err(error),
            }
        }
        // Some changes of the last instant may be lost, and the rest alone could mislead.
        self.stump |= self.scanner.is_cut();
        Ok(self.nets.finish().filter(|_| !self.scanner.is_cut()))
    }

    fn ending(&self) -> Ending {
        match (self.stump, self.scanner.is_at_line_start()) {
            (false, false) => Ending::Abrupt,
            (stump, _) => Ending::cut_if(stump),
        }
    }

    fn line(&self) -> Option<u64> {
        Some(self.scanner.line())
    }

    fn moved(&self, signal: usize) -> u64 {
        self.nets.activity.moved(signal)
    }

    fn doubts(&self) -> Vec<Doubt> {
        self.nets.doubts()
    }
}

#[cold]
fn nonsense(word: &[u8]) -> Error {
    let word = quoted(&decode(word));
    Error::new(
        format!("{word} is neither a time stamp nor a value of a declared signal"),
        "export the capture again, or cut the file off before this line",
    )
}
