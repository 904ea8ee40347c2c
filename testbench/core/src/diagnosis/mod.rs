//! From findings to their causes.
//!
//! A fault of the wires gives a dozen findings and is named by none. So the latest stretch of pin
//! changes is kept, with a copy of the checker as it was at their start. If the stretch gave new
//! findings, it is heard again under each of the usual explanations. The few under which it makes
//! more sense hear the rest of the traffic too, and the best of them is the cause. Sound traffic
//! pays only for the keeping.

mod cause;
mod headline;
pub(crate) mod hosts;
mod hypothesis;
mod probes;
mod strays;
mod tearing;
#[cfg(test)]
mod tests;
mod trial;
mod verdict;
mod wording;

use std::cmp::Reverse;
use std::io::{self, Write};

pub use cause::{Cause, Illustration, Traffic};
use hypothesis::Hypothesis;
use panelbench_vectors::{Levels, Wire};
use probes::Probes;
pub(crate) use tearing::Tearing;
use trial::{Score, Trial, is_garble};

use crate::checker::{Checker, Fork};
use crate::config::PanelConfig;

/// The levels of all pins from a time on.
type Sample = (u64, Levels);

/// Changes in a stretch: 2 MB of them.
const STRETCH: usize = 1 << 17;
/// Noise gives new findings for ever, so the explanations are tried only so often.
const MOST_ROUNDS: u32 = 6;
/// Explanations that are followed beyond the stretch in which they were tried.
const MOST_TRIALS: usize = 4;

/// Follows a checker, and finds the causes of its findings.
pub(crate) struct Diagnoser {
    stretch: Vec<Sample>,
    /// The checker at the start of the stretch. None at power-on.
    start: Option<Fork>,
    trials: Vec<Trial>,
    rounds: u32,
    probes: Probes,
    /// The pins come from a recording. A simulation that is cut off is an excerpt too, but exact.
    is_recorded: bool,
}

impl Diagnoser {
    pub fn new(config: &PanelConfig) -> Self {
        Self {
            stretch: Vec::new(),
            start: None,
            trials: Vec::new(),
            rounds: 0,
            probes: Probes::new(config.link),
            is_recorded: config.excerpt,
        }
    }

    #[inline(always)]
    pub fn record(&mut self, time: u64, levels: Levels) {
        self.stretch.push((time, levels));
    }

    /// Whether the stretch should end, which it best does between two words.
    #[inline]
    pub fn is_full(&self, loose_bits: u8) -> bool {
        const SLACK: usize = 64;
        self.stretch.len() >= STRETCH - if loose_bits == 0 { SLACK } else { SLACK / 2 }
    }

    /// Ends the stretch, which has left the checker as it is, and begins the next.
    #[cold]
    pub fn turn_over<W: Write>(&mut self, checker: &Checker<W>) {
        let Some(&last) = self.stretch.last() else {
            return;
        };
        self.review(checker);
        let merit = Score::of(checker).merit();
        self.trials.retain(|trial| trial.score().merit() > merit);
        self.trials.truncate(MOST_TRIALS);
        self.start = Some(checker.fork());
        self.stretch.clear();
        self.stretch.push(last);
    }

    /// Gives the stretch to the trials under way, and to new ones if it calls for them. Leaves the
    /// best first.
    fn review<W: Write>(&mut self, checker: &Checker<W>) {
        let moved = self.probes.see(&self.stretch, checker);
        let limit = Score::of(checker).nonsense;
        (self.trials).retain_mut(|trial| trial.hear(&self.stretch, limit));
        if self.rounds < MOST_ROUNDS && self.is_suspect(checker, moved) {
            self.rounds += 1;
            self.probes.measure(&self.stretch);
            let config = *checker.config();
            let power_on = || Checker::new(config, io::sink());
            let start = self.start.as_ref().map_or_else(power_on, Checker::fork);
            for hypotheses in Hypothesis::all(&config, self.start.is_none()) {
                if self.trials.iter().any(|it| it.hypotheses == hypotheses) {
                    continue;
                }
                let mut trial = Trial::new(hypotheses, &start);
                if trial.hear(&self.stretch, limit) && trial.has_acted() {
                    self.trials.push(trial);
                    self.rank();
                    self.trials.truncate(2 * MOST_TRIALS);
                }
            }
        }
        self.rank();
    }

    /// Among equals the earlier stays first, and hypotheses are tried likeliest first.
    fn rank(&mut self) {
        (self.trials).sort_by_key(|trial| Reverse(trial.score().merit()));
    }

    /// Whether the stretch gave a new kind of nonsense, or was busy with nothing understood yet.
    fn is_suspect<W: Write>(&self, checker: &Checker<W>, moved: u32) -> bool {
        fn kinds<W: Write>(checker: &Checker<W>) -> usize {
            let garbles = checker.found().faults().filter(|it| is_garble(it));
            garbles.count() + usize::from(checker.data_races_the_clock())
        }
        let link = checker.config().link;
        let data = (link.data_wires().iter()).fold(0, |mask, wire| mask | wire.mask());
        let is_busy = moved & data != 0 && moved & (link.strobe().mask() | Wire::Rd.mask()) != 0;
        let words = self.start.as_ref().map_or(0, |start| start.tally().words);
        let is_deaf = checker.tally().words == words || self.start.is_none();
        kinds(checker) > self.start.as_ref().map_or(0, kinds)
            || (is_busy && is_deaf && checker.sense().1 < 2)
    }
}
