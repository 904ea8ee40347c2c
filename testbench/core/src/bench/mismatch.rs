//! Differences between RTL and model.

use std::fmt;

use serde::Serialize;

use super::{Ports, Scoreboard};
use crate::outcome::in_nanoseconds;
use crate::words::Time;

/// The first clock on which a signal differed between RTL and model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// The clock, counted from 1.
    pub cycle: u64,
    /// Its time, in picoseconds.
    #[serde(rename = "time_ns", serialize_with = "in_nanoseconds")]
    pub time_ps: u64,
    /// The signal's name in the waves.
    pub signal: String,
    /// Its value in the RTL.
    pub rtl: u32,
    /// Its value in the model.
    pub model: u32,
    /// The step of the vector that was under way, counted from 1.
    pub step: Option<usize>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "mismatch at cycle {}, {}",
            self.cycle,
            Time(self.time_ps)
        )?;
        if let Some(step) = self.step {
            write!(f, ", step {step}")?;
        }
        let Self {
            signal, rtl, model, ..
        } = self;
        write!(
            f,
            ": {signal} is {rtl:#x} in the RTL and {model:#x} in the model"
        )
    }
}

/// Collects the first mismatch of each signal.
#[derive(Default)]
pub(super) struct Mismatches {
    list: Vec<Mismatch>,
    probes: Vec<usize>,
}

impl Mismatches {
    /// What differs after this many signals have is only a consequence.
    const MOST: usize = 8;

    #[cold]
    pub fn note(&mut self, ports: &Ports, board: &Scoreboard, moment: (u64, u64, u32)) {
        let (cycle, time_ps, step) = moment;
        for (probe, (&rtl, &model)) in board.rtl().iter().zip(board.model()).enumerate() {
            if self.list.len() == Self::MOST {
                return;
            }
            if rtl != model && !self.probes.contains(&probe) {
                self.probes.push(probe);
                self.list.push(Mismatch {
                    cycle,
                    time_ps,
                    signal: ports.signals[probe].0.clone(),
                    rtl,
                    model,
                    step: (step > 0).then_some(step as usize),
                });
            }
        }
    }

    pub fn first_time(&self) -> Option<u64> {
        self.list.first().map(|mismatch| mismatch.time_ps)
    }

    pub fn into_list(self) -> Vec<Mismatch> {
        self.list
    }
}
