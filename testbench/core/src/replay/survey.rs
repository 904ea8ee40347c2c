//! The first pass over a capture.

use panelbench_vectors::Wire;
use panelbench_vectors::capture::{Events, PinMap};
use panelbench_vectors::units::NANOSECOND;

use super::Assumed;
use super::alignment::Alignment;
use super::bus::Framing;
use super::i2c::I2c;
use super::silence::Silences;
use crate::error::Result;
use crate::words::Time;
use crate::{Finding, Severity};

/// No display's bus is this fast, so the unit of the file's times must be wrong.
const IMPLAUSIBLE_PERIOD_PS: u64 = NANOSECOND;

/// What the traffic shows without being simulated.
#[derive(Default)]
pub(super) struct Survey {
    pub framing: Framing,
    pub silences: Silences,
    pub alignment: Alignment,
    /// `None` once the wires or the traffic have ruled it out.
    pub i2c: Option<I2c>,
    /// Whether the reset has ever been high.
    leaves_reset: bool,
    /// Rising edges of the clock while chip select is low; of those, the ones during a reset, and
    /// the ones that come implausibly soon.
    edges: u64,
    in_reset: u64,
    hasty: u64,
}

impl Survey {
    pub fn of(events: &mut Events, wiring: &PinMap) -> Result<Self> {
        let (mut survey, clock) = (Self::default(), wiring.link().strobe());
        survey.i2c = wiring.link().is_serial().then(I2c::default);
        let (mut was_high, mut last_edge) = (true, 0);
        for event in events.by_ref() {
            let (time, levels) = event?;
            survey.silences.until(time);
            let rose = levels.high(clock) && !was_high;
            was_high = levels.high(clock);
            survey.alignment.see(time, levels, rose);
            survey.leaves_reset |= levels.high(Wire::Rst);
            survey.i2c.iter_mut().for_each(|i2c| i2c.see(levels));
            if levels.high(Wire::Cs) {
                survey.i2c = None;
                survey.framing.release();
            } else if rose {
                survey.framing.clock(levels);
                survey.edges += 1;
                survey.in_reset += u64::from(!levels.high(Wire::Rst));
                survey.hasty += u64::from(time - last_edge < IMPLAUSIBLE_PERIOD_PS);
                last_edge = time;
            }
        }
        survey.silences.until(events.end());
        Ok(survey)
    }

    /// Whether the reset behaves as a design's own would that is active high.
    pub fn has_reset_pulse_high(&self) -> bool {
        self.leaves_reset && 2 * self.in_reset > self.edges
    }

    /// Says so if the traffic looks like a misreading of the file.
    pub fn doubts(&self, wiring: &PinMap) -> Option<Finding> {
        let (clock, select) = (
            wiring.describe(wiring.link().strobe()),
            wiring.describe(Wire::Cs),
        );
        let (cause, cure) = if self.edges == 0 {
            let cure =
                "check the probes and --pin; write cs=~NAME for a select that is active high";
            (format!("{clock} never rises while {select} is low"), cure)
        } else if 2 * self.hasty > self.edges {
            let period = Time(IMPLAUSIBLE_PERIOD_PS);
            let cure = "if the file's times count cycles, say how fast, like --sample-rate 50MHz";
            (format!("the period of {clock} is under {period}"), cure)
        } else {
            return None;
        };
        Some(Assumed::Clock.finding(Severity::Warning, 0, cause, cure))
    }
}
