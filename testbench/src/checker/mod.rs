//! The protocol checker: it listens to the pins, and says why the picture is wrong.
//!
//! It serves every source of traffic alike, and needs nothing from the bench: it decodes the wires
//! itself, and learns what the chip made of each byte from a private copy of the behavioural
//! model. Its memory does not grow with the length of a run.
//!
//! ```
//! use panelbench::checker::{Checker, Rule, Setup};
//! use panelbench_vectors::{Bus, Device, Levels, Pin};
//!
//! let mut listing = Vec::new();
//! let mut checker = Checker::new(Setup::new(Device::St7789, Bus::Spi8), &mut listing);
//! let selected = Levels::NONE.with(Pin::Cs, false).with(Pin::Dc, false);
//! for bit in 0..8 {
//!     // MADCTL written as decimal 36, at 10 MHz.
//!     let data = selected.with(Pin::Mosi, 36 << bit & 0x80 != 0);
//!     checker.pins(bit * 100_000, data.with(Pin::Sck, false));
//!     checker.pins(bit * 100_000 + 50_000, data.with(Pin::Sck, true));
//! }
//! let review = checker.finish(1_000_000)?;
//! assert!(review.findings.raised(Rule::UnknownCommand));
//! assert_eq!(listing, b"24\n");
//! # Ok::<(), std::io::Error>(())
//! ```

mod dcs;
pub(crate) mod drawing;
mod finding;
mod framing;
mod ili9335;
mod judge;
mod listing;
mod rule;
mod setup;
mod story;
#[cfg(test)]
mod tests;
mod wire;

use std::io::{self, Write};

use panelbench_vectors::units::MILLISECOND;
use panelbench_vectors::{Bus, Levels, Pin};

use drawing::Ending;
pub use finding::{Finding, Findings, Severity};
use judge::{Carries, Judge};
use listing::Listing;
pub use rule::Rule;
pub use setup::Setup;
use story::Journal;
pub use story::{Colours, Entry, Snapshot, Story};
use wire::{Change, Heard, WideWord, Wire};

/// An excerpt that ends in a silence this long has not cut its last command short.
const PAUSE_PS: u64 = 20 * MILLISECOND;

/// What the checker has to say at the end of a run.
#[derive(Clone, Debug)]
pub struct Review {
    /// What is wrong with the traffic.
    pub findings: Findings,
    /// What happened, for the report.
    pub story: Story,
}

/// One thing that the chip was told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Said {
    Command(u8),
    Data(u8),
    /// A strobe that reads the parallel bus.
    Read,
    ResetBegins,
    ResetEnds,
}

/// A listener on a panel's input pins, which writes `commands.txt` to a `W` as it goes.
pub struct Checker<W: Write> {
    setup: Setup,
    wire: Wire,
    judge: Box<dyn Judge>,
    listing: Listing<W>,
    journal: Journal,
    findings: Findings,
    /// When the reset pin went low, while it is low.
    reset_since: Option<u64>,
    /// When the last word ended, whole or not, or the reset pin moved.
    last_heard: Option<u64>,
    /// The command in force, and what its data bytes are.
    command: Option<(u8, Carries)>,
    /// The first byte of an ILI9335's index, and its time.
    half_index: Option<(u64, u8)>,
    transcript: Option<Vec<(u64, Said)>>,
}

impl<W: Write> Checker<W> {
    /// A checker for a panel just after power-on. It buffers what it writes to `commands`.
    pub fn new(setup: Setup, commands: W) -> Self {
        Self {
            setup,
            wire: Wire::new(&setup),
            judge: judge::for_chip(setup),
            listing: Listing::new(commands),
            journal: Journal::default(),
            findings: Findings::default(),
            reset_since: None,
            last_heard: None,
            command: None,
            half_index: None,
            transcript: None,
        }
    }

    /// Takes all the changes of one time stamp. Pins that `levels` leaves out keep their level,
    /// which at first is their idle one. The first call says where the pins start, and is no edge.
    #[inline(always)]
    pub fn pins(&mut self, time_ps: u64, levels: Levels) {
        let change = self.wire.change(time_ps, levels);
        if !self.wire.shift(change) {
            self.other_change(change);
        }
    }

    /// Any change but a bit in the middle of a word.
    #[inline(never)]
    fn other_change(&mut self, change: Change) {
        if change.high(Pin::Rst) == self.reset_since.is_some() {
            self.reset_moved(change.time);
        }
        if let Some(heard) = self.wire.pins(change) {
            self.hear(change.time, heard);
        }
    }

    /// The findings so far, for others to add theirs to.
    pub fn findings(&mut self) -> &mut Findings {
        &mut self.findings
    }

    /// Judges the state in which the traffic left the panel.
    ///
    /// # Errors
    /// If the list of commands could not be written.
    pub fn finish(self, time_ps: u64) -> io::Result<Review> {
        Ok(self.finish_into(time_ps)?.0)
    }

    /// Says that the traffic ends here only because nobody listened for longer.
    pub(crate) fn cut_off(&mut self) {
        self.setup.excerpt = true;
    }

    /// Says that an excerpt takes over from the traffic so far, perhaps inside a word.
    pub(crate) fn join_excerpt(&mut self) {
        self.last_heard = None;
    }

    /// From the first call on, what the chip is told gathers here, for the caller to take out.
    pub(crate) fn transcribe(&mut self) -> &mut Vec<(u64, Said)> {
        self.transcript.get_or_insert_default()
    }

    #[inline]
    fn record(&mut self, time: u64, said: Said) {
        if let Some(transcript) = &mut self.transcript {
            transcript.push((time, said));
        }
    }

    /// A command's mnemonic, for waves.
    pub(crate) fn short_name(&self, code: u8) -> String {
        self.judge.explain(code, &[]).0
    }

    /// As [`Checker::finish`], and gives the writer back.
    pub(crate) fn finish_into(mut self, time_ps: u64) -> io::Result<(Review, W)> {
        if let Some((time, byte)) = self.half_index.take() {
            self.command(time, byte);
        }
        let findings = &mut self.findings;
        let busy = self
            .last_heard
            .is_some_and(|last| time_ps.saturating_sub(last) < PAUSE_PS);
        let ending = match self.setup.excerpt && busy {
            true => Ending::Unfinished,
            false => Ending::Host,
        };
        let colours = self.judge.finish(time_ps, ending, findings);
        let name = |code| self.judge.name(code);
        self.wire.stopwatch.report(&self.setup, name, findings);
        let loose_bits = self.wire.loose_bits();
        findings.extend(framing::unfinished(&self.setup, time_ps, loose_bits));
        findings.extend(self.reset_since.map(framing::held_in_reset));
        let review = Review {
            findings: self.findings,
            story: self.journal.finish(self.judge.as_ref(), colours),
        };
        Ok((review, self.listing.finish()?))
    }

    /// Where the list of commands goes.
    pub(crate) fn list(&self) -> &W {
        self.listing.out()
    }

    #[cold]
    fn reset_moved(&mut self, time: u64) {
        self.last_heard = Some(time);
        if let Some(since) = self.reset_since.take() {
            let finding = framing::short_reset(&self.setup, since, time);
            self.findings.extend(finding);
            self.record(time, Said::ResetEnds);
            return self.judge.reset_released(time);
        }
        self.reset_since = Some(time);
        (self.command, self.half_index) = (None, None);
        self.listing.end_line();
        self.journal.reset(time);
        self.record(time, Said::ResetBegins);
        self.judge.reset(time, &mut self.findings);
    }

    fn hear(&mut self, time: u64, heard: Heard) {
        let is_first = self.last_heard.replace(time).is_none();
        match heard {
            Heard::Byte { data: true, byte } => self.data(time, byte),
            Heard::Byte { byte, .. } if self.setup.bus == Bus::I8080 => self.index(time, byte),
            Heard::Byte { byte, .. } => self.command(time, byte),
            Heard::Wide(word) => self.wide(time, word),
            Heard::Read { data: true } => {
                self.close_index();
                self.journal.read();
                self.record(time, Said::Read);
            }
            Heard::Read { data: false } => {}
            Heard::Aborted { bits } => {
                let finding = framing::aborted(&self.setup, time, bits, self.place());
                self.findings.add(match is_first && self.setup.excerpt {
                    true => finding.excused("but the recording may have begun inside the word"),
                    false => finding,
                });
            }
        }
    }

    /// The name of the command in force.
    fn place(&self) -> Option<String> {
        self.command.map(|(code, _)| self.judge.name(code))
    }

    fn command(&mut self, time: u64, code: u8) {
        let carries = self.judge.command(time, code, &mut self.findings);
        if carries == Carries::Reply {
            self.wire.expect_reply();
        }
        self.command = Some((code, carries));
        self.wire.stopwatch.command = Some(code);
        self.listing.command(code);
        self.record(time, Said::Command(code));
        self.journal.command(time, code);
    }

    #[inline]
    fn data(&mut self, time: u64, byte: u8) {
        self.close_index();
        // What a host shifts out while it listens is no parameter.
        if matches!(self.command, Some((_, Carries::Reply))) {
            return;
        }
        self.listing.data(byte);
        self.record(time, Said::Data(byte));
        self.journal.data(byte);
        if self.judge.data(time, byte, &mut self.findings) {
            self.journal.pixel(time, self.judge.as_ref());
        }
    }

    /// An index is two bytes, of which the second names the register.
    fn index(&mut self, time: u64, byte: u8) {
        match self.half_index.take() {
            Some(_) => self.command(time, byte),
            None => self.half_index = Some((time, byte)),
        }
    }

    #[inline]
    fn close_index(&mut self) {
        if let Some((time, byte)) = self.half_index.take() {
            self.findings.add(framing::lone_index(time, byte));
            self.command(time, byte);
        }
    }

    fn wide(&mut self, time: u64, wide: WideWord) {
        let pixels = matches!(self.command, Some((_, Carries::Pixels)));
        let finding = framing::shield(&self.setup, time, wide, pixels, || self.place());
        self.findings.extend(finding);
        let [high, low] = wide.word.to_be_bytes();
        if !wide.data {
            return self.command(time, low);
        }
        if pixels {
            self.data(time, high);
        }
        self.data(time, low);
    }
}
