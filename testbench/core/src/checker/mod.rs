//! The protocol checker: it listens to the pins, and says why the picture is wrong.
//!
//! It serves every source of traffic alike, and needs nothing from the bench: it decodes the wires
//! itself, and learns what the chip made of each byte from a private copy of the behavioural
//! model. Its memory does not grow with the length of a run.

mod dcs;
mod drawing;
mod entry;
mod fork;
mod framing;
mod ili9335;
pub mod journal;
mod listing;
mod log;
mod readable;
mod rules;
#[cfg(test)]
pub(crate) mod tests;

use std::io::{self, Write};

use panelbench_model::serial::SerialWord;
use panelbench_vectors::units::MILLISECOND;
use panelbench_vectors::{Levels, Protocol, Wire};

use drawing::Ending;
pub use drawing::bytes_swapped;
pub use entry::{Glossary, LogEntry};
pub(crate) use fork::Fork;
use fork::Tally;
use listing::Listing;
use log::Logger;
pub use log::{Colours, CommandLog, Snapshot};
use rules::{Carries, ChipRules};

use crate::config::PanelConfig;
use crate::diagnosis::Diagnoser;
use crate::environment::{CommandSink, Environment};
use crate::link::{Change, LinkMonitor, Received, WideWord, edges};
use crate::{Cause, Finding, Findings, Outcome, Result, Rule, Severity};

/// An excerpt that ends in a silence this long has not cut its last command short.
const PAUSE_PS: u64 = 20 * MILLISECOND;

/// What the checker has to say at the end of a run.
#[derive(Clone, Debug)]
pub struct Review {
    /// What is wrong with the traffic.
    pub findings: Findings,
    /// What happened, for the report.
    pub log: CommandLog,
    /// The causes that are no finding, if the checker was asked to look for them.
    pub(crate) causes: Vec<Cause>,
}

/// One thing that the chip was told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transaction {
    Command(u8),
    Data(u8),
    /// A strobe that reads the parallel bus.
    Read,
    ResetBegins,
    ResetEnds,
}

/// A listener on a panel's input pins, which writes `commands.txt` to a `W` as it goes.
pub struct Checker<W: Write> {
    config: PanelConfig,
    link: LinkMonitor,
    rules: Box<dyn ChipRules>,
    listing: Listing<W>,
    logger: Logger,
    findings: Findings,
    /// When the reset pin went low, while it is low.
    reset_since: Option<u64>,
    /// When the last word ended, whole or not, or the reset pin moved.
    last_heard: Option<u64>,
    /// The command in force, and what its data bytes are.
    command: Option<(u8, Carries)>,
    /// The first byte of an ILI9335's index, and its time.
    half_index: Option<(u64, u8)>,
    transcript: Option<Vec<(u64, Transaction)>>,
    tally: Tally,
    diagnoser: Option<Box<Diagnoser>>,
}

impl<W: Write> Checker<W> {
    /// A checker for a panel just after power-on. It buffers what it writes to `commands`.
    pub fn new(config: PanelConfig, commands: W) -> Self {
        Self::with_rules(config, rules::for_chip(config), commands)
    }

    fn with_rules(config: PanelConfig, rules: Box<dyn ChipRules>, commands: W) -> Self {
        Self {
            config,
            link: LinkMonitor::new(&config),
            rules,
            listing: Listing::new(commands),
            logger: Logger::default(),
            findings: Findings::default(),
            reset_since: None,
            last_heard: None,
            command: None,
            half_index: None,
            transcript: None,
            tally: Tally::default(),
            diagnoser: None,
        }
    }

    /// Has it look for the causes of its findings. No pin may have moved yet.
    pub(crate) fn diagnose(&mut self) {
        self.diagnoser = Some(Box::new(Diagnoser::new(&self.config)));
    }

    /// Takes all the changes of one time stamp. Pins that `levels` leaves out keep their level,
    /// which at first is their idle one. The first call says where the pins start, and is no edge.
    #[inline(always)]
    pub fn pins(&mut self, time_ps: u64, levels: Levels) {
        let change = self.link.change(time_ps, levels);
        if let Some(diagnoser) = &mut self.diagnoser {
            diagnoser.record(time_ps, self.link.levels());
        }
        if !self.link.shift(change) {
            self.other_change(change);
        }
    }

    /// As [`Self::pins`] for each edge of a word.
    #[inline(always)]
    pub(crate) fn serial_word(&mut self, word: SerialWord) {
        let before = self.link.levels();
        if !self.link.shift_seven(word) {
            return edges(word, 0).for_each(|(time, levels)| self.any_pins(time, levels));
        }
        if let Some(diagnoser) = &mut self.diagnoser {
            for number in 0..8 {
                let levels = before.and(Wire::Mosi, word.bit(number));
                diagnoser.record(word.fall(number), levels.and(Wire::Sck, false));
                if number < 7 {
                    diagnoser.record(word.rise(number), levels);
                }
            }
        }
        self.pins(word.rise(7), Levels::NONE.and(Wire::Sck, true));
        if word.length > 8 {
            edges(word, 8).for_each(|(time, levels)| self.any_pins(time, levels));
        }
    }

    #[inline(never)]
    fn any_pins(&mut self, time_ps: u64, levels: Levels) {
        self.pins(time_ps, levels);
    }

    /// Any change but a bit in the middle of a word.
    #[inline(never)]
    fn other_change(&mut self, change: Change) {
        if let Some(received) = self.decode(change) {
            self.receive(change.time, received);
        }
        if (self.diagnoser.as_ref()).is_some_and(|it| it.is_full(self.link.loose_bits())) {
            self.end_stretch();
        }
    }

    #[inline(always)]
    fn decode(&mut self, change: Change) -> Option<Received> {
        if change.high(Wire::Rst) == self.reset_since.is_some() {
            self.reset_moved(change.time);
        }
        self.count_change(change);
        self.link.pins(change)
    }

    fn end_stretch(&mut self) {
        if let Some(mut diagnoser) = self.diagnoser.take() {
            diagnoser.turn_over(self);
            self.diagnoser = Some(diagnoser);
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
        let (review, _, written) = self.finish_into(time_ps);
        written.map(|()| review)
    }

    /// Says that the traffic ends here only because nobody listened for longer.
    pub(crate) fn cut_off(&mut self) {
        self.config.excerpt = true;
    }

    /// Says that an excerpt takes over from the traffic so far, perhaps inside a word.
    pub(crate) fn join_excerpt(&mut self) {
        self.last_heard = None;
        // A fault of the excerpt's wires is not one of the traffic before it.
        self.end_stretch();
    }

    /// From the first call on, what the chip is told gathers here, for the caller to take out.
    pub(crate) fn transcribe(&mut self) -> &mut Vec<(u64, Transaction)> {
        self.transcript.get_or_insert_default()
    }

    #[inline]
    fn record(&mut self, time: u64, transaction: Transaction) {
        if let Some(transcript) = &mut self.transcript {
            transcript.push((time, transaction));
        }
    }

    /// A command's mnemonic, for waves.
    pub(crate) fn short_name(&self, code: u8) -> String {
        self.rules.explain(code, &[]).0
    }

    /// See [`ChipRules::causes`].
    pub(crate) fn causes_in_state(&mut self) -> Vec<Cause> {
        self.rules.causes(&mut self.findings)
    }

    /// See [`ChipRules::on_show`].
    pub(crate) fn on_show(&self) -> Option<(u64, bool)> {
        self.rules.on_show()
    }

    fn end_traffic(&mut self) {
        if let Some((time, byte)) = self.half_index.take() {
            self.command(time, byte);
        }
        self.logger.close(self.rules.as_ref());
    }

    /// Adds the findings about the end of the traffic.
    pub(crate) fn judge_end(&mut self, time_ps: u64) -> Option<Colours> {
        self.end_traffic();
        self.count_command(time_ps, None);
        let findings = &mut self.findings;
        let busy = self
            .last_heard
            .is_some_and(|last| time_ps.saturating_sub(last) < PAUSE_PS);
        let ending = match self.config.excerpt && busy {
            true => Ending::Unfinished,
            false => Ending::Host,
        };
        let colours = self.rules.finish(time_ps, ending, findings);
        let name = |code| self.rules.name(code);
        self.link.timing.report(&self.config, name, findings);
        let loose_bits = self.link.loose_bits();
        findings.extend(framing::unfinished(&self.config, time_ps, loose_bits));
        findings.extend(self.reset_since.map(framing::held_in_reset));
        colours
    }

    /// As [`Checker::finish`], and gives the writer back, with whether it took everything.
    fn finish_into(mut self, time_ps: u64) -> (Review, W, io::Result<()>) {
        let colours = self.judge_end(time_ps);
        let diagnoser = self.diagnoser.take();
        let review = Review {
            causes: diagnoser.map_or(Vec::new(), |it| it.conclude(&mut self, time_ps)),
            findings: self.findings,
            log: self.logger.finish(self.rules.as_ref(), colours),
        };
        let (out, written) = self.listing.finish();
        (review, out, written)
    }

    #[cold]
    fn reset_moved(&mut self, time: u64) {
        self.last_heard = Some(time);
        if let Some(since) = self.reset_since.take() {
            let finding = framing::short_reset(&self.config, since, time);
            self.findings.extend(finding);
            self.record(time, Transaction::ResetEnds);
            self.logger.reset_released(time);
            return self.rules.reset_released(time);
        }
        self.reset_since = Some(time);
        (self.command, self.half_index) = (None, None);
        self.listing.end_line();
        self.logger.begin(time, None, self.rules.as_ref());
        self.record(time, Transaction::ResetBegins);
        self.rules.reset(time, &mut self.findings);
    }

    fn receive(&mut self, time: u64, received: Received) {
        let is_first = self.last_heard.replace(time).is_none();
        self.tally.words += 1;
        let is_wide = matches!(received, Received::Word { .. } | Received::Wide(_));
        self.logger.heard(time, 1 + u8::from(is_wide));
        match received {
            Received::Byte { data: true, byte } => self.data(time, byte),
            Received::Byte { byte, .. } if self.config.chip.protocol() == Protocol::Indexed => {
                self.index(time, byte)
            }
            Received::Byte { byte, .. } => self.command(time, byte),
            Received::Word { data, word } => self.word(time, data, word),
            Received::Wide(word) => self.wide(time, word),
            Received::Read { data: true } => {
                self.close_index();
                self.logger.read(time);
                self.record(time, Transaction::Read);
            }
            Received::Read { data: false } => {}
            Received::Aborted { bits } => {
                let finding = framing::aborted(&self.config, time, bits, self.place());
                self.findings.add(match is_first && self.config.excerpt {
                    true => finding.excused("but the recording may have begun inside the word"),
                    false => finding,
                });
            }
        }
    }

    /// The name of the command in force.
    fn place(&self) -> Option<String> {
        self.command.map(|(code, _)| self.rules.name(code))
    }

    fn command(&mut self, time: u64, code: u8) {
        self.count_command(time, Some(code));
        self.logger.begin(time, Some(code), self.rules.as_ref());
        let carries = self.rules.command(time, code, &mut self.findings);
        if carries == Carries::Reply {
            self.link.expect_reply(matches!(code, 0x2E | 0x3E));
        }
        self.command = Some((code, carries));
        self.link.timing.command = Some(code);
        self.listing.command(code);
        self.record(time, Transaction::Command(code));
    }

    #[inline]
    fn data(&mut self, time: u64, byte: u8) {
        self.close_index();
        // What a host shifts out while it listens is no parameter.
        if matches!(self.command, Some((_, Carries::Reply))) {
            if !self.config.link.is_serial() {
                self.write_in_read(time);
            }
            return self.count_cut_read(time);
        }
        self.tally.length += 1;
        self.listing.data(byte);
        self.record(time, Transaction::Data(byte));
        self.logger.data(time, byte);
        if let Some(stored) = self.rules.data(time, byte, &mut self.findings) {
            self.logger.pixel(time, stored, self.rules.as_ref());
        }
    }

    /// A parallel bus reads with a strobe of its own, so a write after a read command is a fault.
    #[cold]
    fn write_in_read(&mut self, time: u64) {
        self.tally.length += 1;
        if self.tally.length == 1
            && let Some(name) = self.place()
        {
            self.findings.add(framing::written_to(time, &name));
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
        let finding = framing::shield(&self.config, time, wide, pixels, || self.place());
        self.findings.extend(finding);
        self.word(time, wide.data, wide.word);
    }

    /// Of a word of 16 bits, only pixels use the high byte.
    fn word(&mut self, time: u64, is_data: bool, word: u16) {
        let [high, low] = word.to_be_bytes();
        if !is_data {
            return self.command(time, low);
        }
        if matches!(self.command, Some((_, Carries::Pixels))) {
            self.data(time, high);
        }
        self.data(time, low);
    }
}

impl Checker<Box<dyn CommandSink>> {
    /// The checker of a run, which keeps the records that its environment asks for.
    pub(crate) fn open(config: PanelConfig, environment: &dyn Environment) -> Result<Self> {
        let mut checker = Self::new(config, environment.command_sink()?);
        let settings = environment.settings();
        if !settings.brief && !settings.verdict_only {
            checker.diagnose();
            let journal = journal::JournalWriter::new(config, checker.rules.as_ref());
            checker.logger.journal = Some(Box::new(journal));
            checker.logger.readable = environment.log_sink()?.map(readable::ReadableLog::new);
        }
        Ok(checker)
    }

    /// Ends the run at `time_ps`: its findings and its log go into the outcome.
    pub(crate) fn close(mut self, time_ps: u64, outcome: &mut Outcome) -> Result<()> {
        self.end_traffic();
        let (config, readable) = (self.config, self.logger.readable.take());
        let (review, sink, written) = self.finish_into(time_ps);
        outcome.findings.extend(review.findings);
        outcome.causes.extend(review.causes);
        outcome.log = Some((config, review.log));
        sink.close(written)?;
        readable.map_or(Ok(()), readable::ReadableLog::close)
    }
}
