//! What a run found.

use std::fmt;

use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Picture, View, printable};
use serde::{Serialize, Serializer};

use crate::bench::Mismatch;
use crate::checker::CommandLog;
use crate::config::PanelConfig;
use crate::finding::Findings;
use crate::video::VideoAxis;

/// The results of one run. In lock step, every picture is taken from the RTL.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// How many clocks were compared between RTL and model: none, if the model ran alone.
    pub cycles: u64,
    /// How many more were not run, since they fell in idle frames that only repeated the last.
    pub skipped_cycles: u64,
    /// The simulated time, in picoseconds.
    pub time_ps: u64,
    /// The first difference between RTL and model in each signal, earliest first.
    pub mismatches: Vec<Mismatch>,
    /// The steps that did not get what they expected.
    pub failures: Vec<Failure>,
    /// What is wrong with the traffic.
    pub findings: Findings,
    /// Frame memory after the last step.
    pub gram: Option<Picture>,
    /// The next whole frame after the last step.
    pub screen: Option<Picture>,
    /// That frame as a person sees it, if there is a module.
    pub glass: Option<Picture>,
    /// The timing of a video source, measured at its pins.
    pub video: Option<VideoTiming>,
    /// The panel and what it was sent, for the page.
    #[doc(hidden)]
    pub log: Option<(PanelConfig, CommandLog)>,
    /// The chip or the host.
    #[doc(hidden)]
    pub design: &'static str,
    /// No RTL was run.
    #[doc(hidden)]
    pub model_only: bool,
    /// The causes that are no finding; see [`Outcome::diagnosis`].
    pub(crate) causes: Vec<crate::Cause>,
}

impl Outcome {
    /// Whether RTL and model agreed and every expectation held.
    pub fn passed(&self) -> bool {
        self.mismatches.is_empty() && self.failures.is_empty()
    }

    /// One of the three pictures, if the run has it.
    pub fn picture(&self, view: View) -> Option<&Picture> {
        match view {
            View::Gram => self.gram.as_ref(),
            View::Screen => self.screen.as_ref(),
            View::Glass => self.glass.as_ref(),
        }
    }
}

/// Prints what made the run fail, a line each.
impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for mismatch in &self.mismatches {
            writeln!(f, "{mismatch}")?;
        }
        let mut failures = self.failures.iter();
        failures.try_for_each(|failure| writeln!(f, "{failure}"))
    }
}

/// A step of a vector that did not get what it expected.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Failure {
    /// The step, counted from 1.
    pub step: usize,
    /// When, in picoseconds.
    #[serde(rename = "time_ns", serialize_with = "in_nanoseconds")]
    pub time_ps: u64,
    /// What was expected, and what was there.
    pub message: String,
    /// The file in the case's folder that shows how two pictures differ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picture: Option<String>,
    /// The name for such a file, and its picture.
    #[doc(hidden)]
    #[serde(skip)]
    pub difference: Option<(String, Picture)>,
}

impl Failure {
    /// The name of a difference that shows the expected pixels beside the actual ones.
    #[doc(hidden)]
    pub const CLOSE_UP: &str = "close-up.png";

    /// What a scoreboard found in a case that is a single step.
    #[doc(hidden)]
    pub fn of_case(time_ps: u64, message: String) -> Self {
        Self {
            step: 1,
            time_ps,
            message,
            picture: None,
            difference: None,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "step {}: {}", self.step, printable(&self.message))?;
        match &self.picture {
            Some(picture) => write!(f, "; see {picture}"),
            None => Ok(()),
        }
    }
}

/// The size and rate of a video source's frames, blanking included.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct VideoTiming {
    /// Pixel clocks from one horizontal sync to the next.
    pub clocks_per_line: u32,
    /// Lines from one vertical sync to the next.
    pub lines_per_frame: u32,
    /// Frames a second.
    pub frame_hz: f64,
    /// Frames a second that the panel scans, if it has a controller of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scan_hz: Option<f64>,
    /// The phases of a line, in pixel clocks.
    pub horizontal: VideoAxis,
    /// The phases of a frame, in lines.
    pub vertical: VideoAxis,
    /// The standard mode, such as `640 x 480 at 60 Hz`, if this is one.
    pub mode: Option<&'static str>,
    /// The standard mode that is most like it.
    pub nearest_mode: &'static str,
}

/// Reports give times in nanoseconds.
pub(crate) fn in_nanoseconds<S: Serializer>(time_ps: &u64, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_u64(time_ps / NANOSECOND)
}
