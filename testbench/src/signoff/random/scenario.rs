//! Random cases that no vector can describe.

use panelbench_core::Outcome;

use super::{Dice, seed_of_case};
use crate::error::Result;
use crate::lockstep::Options;

/// Traffic for a design that has a scoreboard of its own, in place of a model in lock step.
#[derive(Clone, Copy)]
pub(crate) struct Scenario {
    pub design: &'static str,
    /// Draws a case, and runs it on the options' engine.
    pub run: fn(&mut Dice, &Options) -> Result<Outcome>,
    /// Whether a signal is this design's to answer for, and so gets mutants.
    pub is_own: fn(&str) -> bool,
}

impl Scenario {
    /// What reports call a case.
    pub fn name(&self, seed: u64, number: u64) -> String {
        format!(
            "random-{}-{}-{number}",
            self.design,
            seed_of_case(seed, number)
        )
    }

    /// Runs case `number` of this seed.
    pub fn case(&self, seed: u64, number: u64, options: &Options) -> Result<Outcome> {
        let mut dice = Dice::new(seed_of_case(seed, number), self.design, number);
        (self.run)(&mut dice, options)
    }
}
