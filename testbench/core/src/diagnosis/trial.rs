//! The traffic heard again under a hypothesis, and how much sense it makes then.

use std::io::{self, Write};

use panelbench_vectors::{Levels, Wire};

use super::Sample;
use super::hypothesis::Hypothesis;
use super::strays::{self, Burst};
use crate::checker::{Checker, Fork};
use crate::{Finding, Rule, Severity};

/// Whether a finding is of the kind that garbled words give.
pub(super) fn is_garble(finding: &Finding) -> bool {
    use Rule::*;
    matches!(
        finding.rule,
        WordAborted
            | ShieldFraming
            | UnknownCommand
            | ParameterMissing
            | ParameterExtra
            | PartialPixel
            | PixelFormatUnsupported
            | WindowReversed
            | WindowOutOfRange
            | WindowOverrun
            | WindowUnderfill
            | IndexIncomplete
            | CursorOutsideWindow
            | PartialAreaInvalid
            | SettingInvalid
    )
}

/// How traffic reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    /// Commands with just the bytes that they take.
    pub sense: u64,
    /// How many different ones those are. A flat colour can pass for one command over and over.
    pub variety: usize,
    /// Occurrences of garble.
    pub nonsense: u64,
    /// Faults that keep the picture off.
    dark: u64,
}

impl Score {
    pub fn of<W: Write>(checker: &Checker<W>) -> Self {
        /// Data on the wrong edge is enough to go on, even where every word is read aright.
        const RACE: u64 = 3;
        let counts =
            |it: &&Finding| it.severity > Severity::Note || it.rule == Rule::UnknownCommand;
        let garbles = checker.found().iter().filter(|it| is_garble(it));
        let garbles: u64 = garbles.filter(counts).map(|it| it.count).sum();
        let is_dark = |rule| u64::from(checker.found().raised(rule));
        let dark = is_dark(Rule::StillAsleep) + is_dark(Rule::DisplayOff);
        let (sense, variety) = checker.sense();
        Self {
            sense,
            variety,
            dark,
            nonsense: garbles + RACE * u64::from(checker.data_races_the_clock()),
        }
    }

    pub fn merit(self) -> i64 {
        self.sense as i64 - (self.nonsense + self.dark) as i64
    }
}

/// A checker that hears the traffic with a fault or two undone.
pub(super) struct Trial {
    pub hypotheses: Vec<Hypothesis>,
    pub checker: Fork,
    /// The time of the first edge or burst that was left out, and how many were.
    pub left_out: Option<(u64, u64)>,
    /// Edges left out on no better ground than their number. Each takes a `word-aborted` away, and
    /// that proves nothing.
    unproven: u64,
    /// The levels that the checker has.
    levels: Option<Levels>,
    /// The first byte of a wide word.
    half: Option<(bool, u8)>,
    /// The chip's last burst, on a shared bus.
    own: Option<Burst>,
    /// The clock is held low up to this time, and on until it falls.
    held: Option<u64>,
}

impl Trial {
    pub fn new(hypotheses: Vec<Hypothesis>, start: &Fork) -> Self {
        let checker = match hypotheses[0] {
            Hypothesis::OtherLink(link) => {
                let mut config = *start.config();
                config.link = link;
                Checker::new(config, io::sink())
            }
            _ => start.fork(),
        };
        Self {
            hypotheses,
            checker,
            left_out: None,
            unproven: 0,
            levels: None,
            half: None,
            own: None,
            held: None,
        }
    }

    pub fn score(&self) -> Score {
        let mut score = Score::of(&self.checker);
        score.nonsense += self.unproven;
        score
    }

    /// Whether it has changed anything.
    pub fn has_acted(&self) -> bool {
        !self.hypotheses[0].is_local() || self.left_out.is_some()
    }

    /// Hears a stretch, unless it proves hopeless against the nonsense of the traffic as it is.
    pub fn hear(&mut self, stretch: &[Sample], nonsense: u64) -> bool {
        const LOOKS_EVERY: usize = 128;
        let (word, loose) = (
            self.checker.config().link.word_bits(),
            self.checker.loose_bits(),
        );
        let (mut bursts, mut edges) = (Vec::new(), Vec::new());
        match self.hypotheses[0] {
            Hypothesis::SharedBus => bursts = strays::bursts(stretch),
            Hypothesis::StrayEdges { by_pauses } => {
                let unproven;
                (edges, unproven) = strays::edges(stretch, word, loose, by_pauses);
                self.unproven += unproven;
            }
            Hypothesis::Shifted(count) if self.levels.is_none() => {
                edges = strays::first_edges(stretch, count);
            }
            _ => {}
        }
        let (mut bursts, mut edges) = (bursts.into_iter().peekable(), edges.into_iter().peekable());
        for (place, &(time, levels)) in stretch.iter().enumerate() {
            if let Some(burst) = bursts.next_if(|burst| burst.first == place) {
                match burst.is_foreign(self.own, self.checker.is_complete()) {
                    true => self.leave_out(time, stretch[burst.last].0),
                    false => self.own = Some(burst),
                }
            }
            if edges.next_if_eq(&place).is_some() {
                self.leave_out(time, time);
            }
            self.pins(time, levels);
            if place % LOOKS_EVERY == 0 {
                let score = self.score();
                if score.nonsense > (nonsense + 4).min(8 + score.sense) {
                    return false;
                }
            }
        }
        true
    }

    /// Keeps the clock from rising now, and again until `end`.
    fn leave_out(&mut self, time: u64, end: u64) {
        self.held = Some(end);
        self.left_out.get_or_insert((time, 0)).1 += 1;
    }

    #[inline]
    fn pins(&mut self, time: u64, mut levels: Levels) {
        if let Some(end) = self.held {
            if time > end && !levels.high(Wire::Sck) {
                self.held = None;
            }
            levels = levels.and(Wire::Sck, false);
        }
        let link = self.checker.config().link;
        let rewire = |levels, hypothesis: &Hypothesis| hypothesis.rewire(levels, link);
        let levels = self.hypotheses.iter().fold(levels, rewire);
        // In a simulation, what moves with the falling edge has moved after it.
        if let Some(before) = self.levels.replace(levels)
            && levels.high(Wire::Sck)
            && !before.high(Wire::Sck)
            && self.hypotheses.contains(&Hypothesis::OtherEdge)
        {
            self.give(time, before.and(Wire::Sck, true));
        }
        self.give(time, levels);
    }

    fn give(&mut self, time: u64, levels: Levels) {
        let (hypotheses, half) = (&self.hypotheses, &mut self.half);
        self.checker.pins_through(time, levels, |word, in_pixels| {
            let reword = |word, it: &Hypothesis| it.reword(word, in_pixels, half);
            hypotheses.iter().try_fold(word, reword)
        });
    }
}
