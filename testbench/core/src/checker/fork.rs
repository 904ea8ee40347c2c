//! What the diagnosis needs of a checker: copies that hear the traffic again, and a score.

use std::io::{self, Write};

use panelbench_vectors::{Levels, Picture, Wire};

use super::rules::{Carries, Progress};
use super::{Checker, Findings, PanelConfig};
use crate::identify::Signature;
use crate::link::{Change, Received};
use crate::panel::to_picture;

/// A checker that writes nothing.
pub(crate) type Fork = Checker<io::Sink>;

/// What has been heard, in figures.
#[derive(Clone, Default)]
pub(crate) struct Tally {
    /// Words, whole or not.
    pub words: u64,
    /// Commands that have ended with just the bytes that they take.
    well_formed: u64,
    /// Their codes.
    codes: Vec<u8>,
    /// The bytes of the command in force.
    pub(super) length: u64,
    pub signature: Signature,
    /// When the first read lost its reply, its command, and how many have.
    pub cut_reads: Option<(u64, u8, u64)>,
    /// The clocks of the reply to the command in force.
    reply_clocks: u64,
    read_is_cut: bool,
    /// Chip select has risen after the first word.
    pub released: bool,
}

impl<W: Write> Checker<W> {
    /// A copy as it stands. Its first levels make no edge.
    pub(crate) fn fork(&self) -> Fork {
        let mut link = self.link.clone();
        link.resume();
        Checker {
            link,
            findings: self.findings.clone(),
            reset_since: self.reset_since,
            last_heard: self.last_heard,
            command: self.command,
            half_index: self.half_index,
            tally: self.tally.clone(),
            ..Checker::with_rules(self.config, self.rules.copy(), io::sink())
        }
    }

    /// As [`Checker::pins`], with each word put through `filter`, which is told whether a memory
    /// write is in force.
    #[inline]
    pub(crate) fn pins_through(
        &mut self,
        time_ps: u64,
        levels: Levels,
        filter: impl FnOnce(Received, bool) -> Option<Received>,
    ) {
        let change = self.link.change(time_ps, levels);
        if self.link.shift(change) {
            return;
        }
        let in_pixels = matches!(self.command, Some((_, Carries::Pixels)));
        if let Some(received) = self.decode(change).and_then(|it| filter(it, in_pixels)) {
            self.receive(time_ps, received);
        }
    }

    /// Counts a change that is no bit in the middle of a word.
    #[inline]
    pub(super) fn count_change(&mut self, change: Change) {
        self.tally.released |= change.rose(Wire::Cs) && self.tally.words > 0;
        if self.link.is_replying() {
            self.tally.reply_clocks += u64::from(change.rose(Wire::Sck) && !change.high(Wire::Cs));
        }
    }

    /// Counts the command in force, which `next` ends, or the end of the traffic.
    pub(super) fn count_command(&mut self, time: u64, next: Option<u8>) {
        let Some((code, carries)) = self.command else {
            self.tally.length = 0;
            return;
        };
        // A host that listens shifts out zeros or ones, and may have left D/C low.
        if carries == Carries::Reply
            && self.tally.reply_clocks == 0
            && matches!(next, Some(0 | 0xFF))
        {
            self.count_cut_read(time);
        }
        let is_well_formed = self.progress() != Progress::Unsound;
        let tally = &mut self.tally;
        tally.signature.add(code, std::mem::take(&mut tally.length));
        (tally.reply_clocks, tally.read_is_cut) = (0, false);
        tally.well_formed += u64::from(is_well_formed);
        if is_well_formed && !tally.codes.contains(&code) {
            tally.codes.push(code);
        }
        self.command = None;
    }

    /// A word has come that the host takes for part of a reply.
    #[cold]
    pub(super) fn count_cut_read(&mut self, time: u64) {
        let can_reply = self.config.link.outputs().contains(&Wire::Miso);
        if let Some((code, _)) = self.command.filter(|_| can_reply)
            && !std::mem::replace(&mut self.tally.read_is_cut, true)
        {
            self.tally.cut_reads.get_or_insert((time, code, 0)).2 += 1;
        }
    }

    fn progress(&self) -> Progress {
        (self.command).map_or(Progress::Unsound, |_| self.rules.progress())
    }

    /// Whether the command in force has had all the bytes that it takes.
    pub(crate) fn is_complete(&self) -> bool {
        self.progress() == Progress::Complete
    }

    /// The commands that make sense, and how many different ones they are.
    pub(crate) fn sense(&self) -> (u64, usize) {
        let open = self
            .command
            .filter(|_| self.progress() != Progress::Unsound);
        let is_new = open.is_some_and(|(code, _)| !self.tally.codes.contains(&code));
        (
            self.tally.well_formed + u64::from(open.is_some()),
            self.tally.codes.len() + usize::from(is_new),
        )
    }

    pub(crate) fn tally(&self) -> &Tally {
        &self.tally
    }

    pub(crate) fn config(&self) -> &PanelConfig {
        &self.config
    }

    pub(crate) fn found(&self) -> &Findings {
        &self.findings
    }

    /// Whether data keeps moving at the edge that takes it.
    pub(crate) fn data_races_the_clock(&self) -> bool {
        self.link.timing.data_races_the_clock()
    }

    /// Bits of a word that has not been finished.
    pub(crate) fn loose_bits(&self) -> u8 {
        self.link.loose_bits()
    }

    /// A command as findings name it.
    pub(crate) fn command_name(&self, code: u8) -> String {
        self.rules.name(code)
    }

    /// The glass as it would be now, or the screen where there is no module.
    pub(crate) fn picture(&self) -> Picture {
        let screen = self.rules.screen();
        to_picture(&match self.config.module {
            Some(module) => module.glass(&screen),
            None => screen,
        })
    }
}
