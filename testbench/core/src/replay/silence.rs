//! The stretches of a capture in which no pin moves. The bench skips their frames once those repeat.

use panelbench_vectors::limits::SIMULATED_PS;
use panelbench_vectors::units::{MILLISECOND, SECOND};

use crate::words::{Time, counted};
use crate::{Finding, Rule, Severity};

/// About as much of a silence has to be run: two frames at 60 Hz, and a part of a third.
const RUN_PS: u64 = 40 * MILLISECOND;
/// A longer one gets a note.
const LONG_PS: u64 = SECOND;

#[derive(Default)]
pub(super) struct Silences {
    last: u64,
    /// About how much time will have to be run.
    to_run: u64,
    /// When the first long one began, and how many there are.
    long: Option<(u64, u64)>,
}

impl Silences {
    /// Notes that nothing moves until `time`.
    #[inline]
    pub fn until(&mut self, time: u64) {
        let since = std::mem::replace(&mut self.last, time);
        self.to_run += (time - since).min(RUN_PS);
        if time - since > LONG_PS {
            self.long.get_or_insert((since, 0)).1 += 1;
        }
    }

    /// Fails if the capture would take too long.
    pub fn check(&self) -> panelbench_vectors::Result<()> {
        if self.to_run <= SIMULATED_PS {
            return Ok(());
        }
        let (total, most) = (Time(self.to_run), Time(SIMULATED_PS));
        Err(panelbench_vectors::Error::new(
            format!("without its idle frames the capture lasts {total}, above the limit of {most}"),
            "export a part of it, or check the unit of its times",
        ))
    }

    /// For a capture that begins at the time `start`.
    pub fn finding(&self, start: u64) -> Option<Finding> {
        let (first, count) = self.long?;
        let (silences, least) = (counted(count, "silence"), Time(LONG_PS));
        Some(Finding::new(
            Rule::SilenceShortened,
            Severity::Note,
            start + first,
            format!("the capture has {silences} of over {least}, in which frames only repeat"),
            "to skip those changes no result, and all times are still the capture's",
        ))
    }
}
