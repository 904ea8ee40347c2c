//! Value change dumps, from analysers and simulators.
//!
//! The `vcd` crate's parser is not used: it holds a comment or a vector of any length in memory,
//! and refuses the levels and kinds of scope that VHDL and SystemVerilog simulators write.

mod header;

use header::Identifiers;

use super::scanner::{Scanner, decode};
use super::source::{Ending, Opened, Sample, Source, Tap, Tick};
use super::wiring::PinMap;
use crate::error::{Error, Result, quoted};
use crate::pins::Levels;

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
        tick: sample_rate.map_or_else(|| header.tick(), Tick::of_rate)?,
        scanner,
        identifiers: header.identifiers,
        taps: Vec::new(),
        levels: Levels::NONE,
        now: None,
        value: Vec::new(),
        stump: false,
    };
    Ok(Opened {
        format: "VCD",
        channels: header.channels,
        notes: Vec::new(),
        source: Box::new(changes),
    })
}

struct Changes {
    scanner: Scanner,
    identifiers: Identifiers,
    tick: Tick,
    taps: Vec<Tap>,
    levels: Levels,
    /// The time stamp whose changes are being read.
    now: Option<u64>,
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
                let level = level(first).ok_or_else(|| nonsense(word))?;
                let signal = self.identifiers.find(rest).ok_or_else(|| nonsense(word))?;
                for tap in self.taps.iter().filter(|tap| tap.signal == signal) {
                    self.levels = self.levels.with_known(tap.pin, level);
                }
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
        let whole = !digits.is_empty() && (!self.scanner.is_unterminated() || time >= self.now);
        time.filter(|_| whole)
            .ok_or_else(|| nonsense(self.scanner.text()))
    }

    fn vector(&mut self) -> Result<()> {
        self.value.clear();
        self.value.extend(&self.scanner.text()[1..]);
        let signal = self.identifier()?;
        for tap in self.taps.iter().filter(|tap| tap.signal == signal) {
            // Leading digits are left out: zeros before a 1, else copies of the first.
            let padding = self
                .value
                .first()
                .map(|&d| if d == b'1' { b'0' } else { d });
            let digit = self.value.iter().rev().nth(tap.bit as usize).copied();
            let level = digit.or(padding).and_then(level);
            let level = level.ok_or_else(|| nonsense(&self.value))?;
            self.levels = self.levels.with_known(tap.pin, level);
        }
        Ok(())
    }

    fn identifier(&mut self) -> Result<usize> {
        self.stump = !self.scanner.next_word()?;
        let word = self.scanner.text();
        self.identifiers.find(word).ok_or_else(|| nonsense(word))
    }

    fn sample(&self, time: u64) -> Sample {
        let (time, levels) = (self.tick.times(time.into()), self.levels);
        Sample { time, levels }
    }
}

impl Source for Changes {
    fn connect(&mut self, wiring: &PinMap) -> Result<()> {
        self.taps = wiring.taps().collect();
        Ok(())
    }

    fn next(&mut self) -> Result<Option<Sample>> {
        while self.scanner.next_word()? {
            match self.word() {
                Ok(None) => {}
                Ok(Some(time)) => {
                    // Values may come before the first time stamp; they are the starting levels.
                    let started = (self.levels != Levels::NONE).then_some(0);
                    if let Some(earlier) = self.now.replace(time).or(started) {
                        return Ok(Some(self.sample(earlier)));
                    }
                }
                Err(_) if self.stump || self.scanner.is_unterminated() => self.stump = true,
                Err(error) => return Err(error),
            }
        }
        // Some changes of the last instant may be lost, and the rest alone could mislead.
        let last = self.now.take().filter(|_| !self.scanner.is_cut());
        self.stump |= self.scanner.is_cut();
        Ok(last.map(|time| self.sample(time)))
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
}

/// The level that a digit stands for, VHDL's included. The inner `None` is an unknown level.
#[inline]
fn level(digit: u8) -> Option<Option<bool>> {
    match digit.to_ascii_lowercase() {
        b'0' | b'l' => Some(Some(false)),
        b'1' | b'h' => Some(Some(true)),
        b'x' | b'z' | b'u' | b'w' | b'-' => Some(None),
        _ => None,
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
