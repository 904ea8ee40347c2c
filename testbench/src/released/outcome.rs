//! What a run found.

use std::fmt;

use panelbench_vectors::Picture;

use super::checker::Findings;
use super::mirror::{mirror_display, mirror_struct};

/// The result of [`run`](super::run). Its successor, [`panelbench_core::Outcome`], also says why a
/// picture is wrong.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// Core clocks that were compared.
    pub cycles: u64,
    /// The simulated time, in picoseconds.
    pub time_ps: u64,
    /// Where RTL and model differ.
    pub mismatches: Vec<Mismatch>,
    /// The expectations that were not met.
    pub failures: Vec<Failure>,
    /// What is wrong with the traffic.
    pub findings: Findings,
    /// Frame memory.
    pub gram: Option<Picture>,
    /// The last frame scanned out.
    pub screen: Option<Picture>,
    /// That frame as the module's glass shows it.
    pub glass: Option<Picture>,
    /// The timing of a video host.
    pub video: Option<VideoTiming>,
}

impl Outcome {
    /// Whether RTL and model agreed, and every expectation was met. Findings do not count.
    pub fn passed(&self) -> bool {
        self.mismatches.is_empty() && self.failures.is_empty()
    }
}

impl From<panelbench_core::Outcome> for Outcome {
    fn from(outcome: panelbench_core::Outcome) -> Self {
        Self {
            cycles: outcome.cycles,
            time_ps: outcome.time_ps,
            mismatches: outcome.mismatches.into_iter().map(Into::into).collect(),
            failures: outcome.failures.into_iter().map(Into::into).collect(),
            findings: outcome.findings.into(),
            gram: outcome.gram,
            screen: outcome.screen,
            glass: outcome.glass,
            video: outcome.video.map(Into::into),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.mismatches.iter()).try_for_each(|mismatch| writeln!(f, "{mismatch}"))?;
        (self.failures.iter()).try_for_each(|failure| writeln!(f, "{failure}"))
    }
}

mirror_struct! {
    /// A signal on which RTL and model differ.
    #[derive(Clone, Debug, Eq)]
    #[non_exhaustive]
    Mismatch {
        /// The core clock, counted from power-on.
        cycle: u64,
        /// The time, in picoseconds.
        time_ps: u64,
        /// The signal's name.
        signal: String,
        /// Its value in the RTL.
        rtl: u32,
        /// Its value in the model.
        model: u32,
        /// The step of the vector that was under way, counted from 1.
        step: Option<usize>,
    }
}

mirror_struct! {
    /// An expectation that was not met.
    #[derive(Clone, Debug, Eq)]
    #[non_exhaustive]
    Failure {
        /// The step, counted from 1.
        step: usize,
        /// The time, in picoseconds.
        time_ps: u64,
        /// What was expected, and what was found.
        message: String,
        /// The file that shows the difference, if one was written.
        picture: Option<String>,
    }
}

mirror_struct! {
    /// The timing of the video that a host sent.
    #[derive(Clone, Copy, Debug)]
    #[non_exhaustive]
    VideoTiming {
        /// Pixel clocks in a line, with blanking.
        clocks_per_line: u32,
        /// Lines in a frame, with blanking.
        lines_per_frame: u32,
        /// Frames a second.
        frame_hz: f64,
        /// The rate at which the panel behind it scans, if it has one of its own.
        scan_hz: Option<f64>,
    }
}

mirror_display!(Mismatch, Failure);
