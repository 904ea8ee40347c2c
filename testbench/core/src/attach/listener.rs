//! A panel that hears samples, under one reading of what the pins' names leave open.

use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Levels, Link, Wire};

use super::activity::Activity;
use super::completion::Completion;
use super::taps::{Decoder, Reading, Sample, Taps};
use crate::config::PanelConfig;
use crate::error::Result;
use crate::options::PanelOptions;
use crate::panel::{Rig, Target};

/// A reply begins within this many words of its command.
const DUMMY_WORDS: u64 = 3;
/// A bus that has been quiet for less than this is taken to be in use.
const PAUSE_PS: u64 = 200 * MICROSECOND;

/// What only the traffic can tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Guess {
    pub link: Link,
    pub reading: Reading,
    /// Until when the panel's reset is low only because the design has not woken yet.
    pub false_reset_ps: u64,
}

pub(super) struct Listener {
    pub rig: Rig,
    pub activity: Activity,
    pub completion: Completion,
    pub words: u64,
    guess: Guess,
    taps: Taps,
    levels: Levels,
    decoder: Decoder,
    /// Data words since a command that may be a read.
    since_question: Option<u64>,
}

impl Listener {
    /// A panel that is switched on with the levels of `first`.
    pub fn new(options: &PanelOptions, guess: Guess, taps: Taps, first: Sample) -> Result<Self> {
        let mut config = PanelConfig::of(&options.vector)?;
        config.link = guess.link;
        let levels = guess.levels(&taps, first, taps.resting());
        let mut rig = Rig::new(config, options)?;
        rig.pins(0, levels)?;
        rig.skip_until(first.time_ps);
        Ok(Self {
            rig,
            activity: Activity::default(),
            completion: Completion::new(&config),
            words: 0,
            decoder: Decoder::new(guess.link, levels),
            since_question: None,
            guess,
            taps,
            levels,
        })
    }

    #[inline]
    pub fn take(&mut self, sample: Sample) -> Result<()> {
        let (before, guess) = (self.levels, self.guess);
        self.levels = guess.levels(&self.taps, sample, before);
        if self.levels == before {
            return Ok(());
        }
        let first = guess.reading.first_step(guess.link, before, self.levels);
        let steps = [before, first.unwrap_or(self.levels), self.levels];
        let may_float = self.may_answer();
        self.activity.count(&self.taps, sample, steps, may_float);
        for (time, levels) in (sample.time_ps..).zip(first.into_iter().chain([self.levels])) {
            if let Some(word) = self.decoder.take(levels) {
                self.completion.take(time, word);
                self.since_question = word.since_question(self.since_question);
                self.words += 1;
            }
            self.rig.pins(time, levels)?;
        }
        Ok(())
    }

    /// Whether a reply is under way, or may begin.
    #[inline]
    pub fn may_answer(&self) -> bool {
        (self.since_question)
            .is_some_and(|words| words < DUMMY_WORDS || self.rig.read_data().is_some())
    }

    /// Whether a test that ends now cuts the traffic off.
    pub fn is_busy(&self) -> bool {
        let quiet_ps = self.rig.now().saturating_sub(self.activity.last_strobe_ps);
        self.activity.strobes > 0 && quiet_ps < PAUSE_PS
    }
}

impl Guess {
    #[inline]
    fn levels(self, taps: &Taps, sample: Sample, before: Levels) -> Levels {
        let levels = taps.levels(sample, before);
        match sample.time_ps < self.false_reset_ps {
            true => levels.and(Wire::Rst, true),
            false => levels,
        }
    }
}
