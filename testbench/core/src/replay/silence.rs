//! Shortens the stretches in which no pin moves.
//!
//! The chips have no timers: a silence changes nothing but the place of the scan. The core clock is
//! therefore stopped for most of it, while the checker and the waves keep the capture's own times.

use panelbench_vectors::limits::SIMULATED_PS;
use panelbench_vectors::units::{MILLISECOND, SECOND};

use crate::error::Result;
use crate::panel::{Rig, Target};
use crate::words::{Time, counted};
use crate::{Finding, Rule, Severity};

/// How much of a silence may be simulated. The shortest still holds two frames at 60 Hz.
const CHOICES: [u64; 3] = [SECOND, 200 * MILLISECOND, 40 * MILLISECOND];
/// The longest choice is taken that keeps a run below this.
const BRISK_PS: u64 = 5 * SECOND;

/// The simulated time that a capture would take with each choice.
#[derive(Default)]
pub(super) struct Pauses {
    last: u64,
    totals: [u64; CHOICES.len()],
}

impl Pauses {
    /// Notes that nothing moves until `time`.
    #[inline]
    pub fn until(&mut self, time: u64) {
        let pause = time - std::mem::replace(&mut self.last, time);
        for (total, kept) in self.totals.iter_mut().zip(CHOICES) {
            *total += pause.min(kept);
        }
    }

    pub fn plan(&self) -> panelbench_vectors::Result<Silences> {
        let brisk = self.totals.iter().position(|&total| total <= BRISK_PS);
        let choice = brisk.unwrap_or(CHOICES.len() - 1);
        if self.totals[choice] > SIMULATED_PS {
            let (total, most) = (Time(self.totals[choice]), Time(SIMULATED_PS));
            return Err(panelbench_vectors::Error::new(
                format!(
                    "with its silences shortened the capture lasts {total}, above the limit of {most}"
                ),
                "export a part of it, or check the unit of its times",
            ));
        }
        Ok(Silences {
            kept: CHOICES[choice],
            first: 0,
            count: 0,
            skipped: 0,
        })
    }
}

pub(super) struct Silences {
    kept: u64,
    /// When the first one that was shortened began.
    first: u64,
    count: u64,
    skipped: u64,
}

impl Silences {
    /// If it is long until `time`, brings the rig there.
    #[inline]
    pub fn pass(&mut self, rig: &mut Rig, time: u64) -> Result<()> {
        let (since, enough) = (rig.now(), rig.now() + self.kept);
        if time > enough {
            rig.idle_until(enough)?;
            rig.skip_until(time);
            self.first = if self.count == 0 { since } else { self.first };
            self.count += 1;
            self.skipped += time - enough;
        }
        Ok(())
    }

    pub fn finding(&self) -> Option<Finding> {
        let (kept, skipped) = (Time(self.kept), Time(self.skipped));
        let silences = counted(self.count, "silence");
        let cause =
            format!("the panel ran for only {kept} of {silences}, which left out {skipped}");
        let cure = "no picture depends on it, and all times are still the capture's";
        let finding = Finding::new(
            Rule::SilenceShortened,
            Severity::Note,
            self.first,
            cause,
            cure,
        );
        (self.count > 0).then_some(finding)
    }
}
