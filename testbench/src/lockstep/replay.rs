//! Runs a capture from a file.

use std::path::{Path, PathBuf};

use panelbench_core::{Outcome, replay};
use panelbench_vectors::capture::Capture;

use super::Options;
use super::save_vector::VectorRecorder;
use crate::error::Result;

/// What the user has said about a capture.
pub(crate) struct Replay {
    pub panel: replay::Replay,
    pub sample_rate: Option<u64>,
    /// Where to save the traffic as a vector.
    pub save: Option<PathBuf>,
}

impl Replay {
    /// Replays one capture. Gives a line that says how it was read, and the outcome.
    pub fn run(&self, path: &Path, options: &Options) -> Result<(String, Outcome)> {
        let open = || Capture::open(path, self.sample_rate);
        let surveyed = self.panel.survey(&path.display().to_string(), open)?;
        let about = surveyed.about.clone();
        let Some(file) = &self.save else {
            return Ok((about, options.saved(surveyed.run(options, None)?)?));
        };
        let mut recorder = VectorRecorder::new(surveyed.opening.clone(), path, file);
        let mut listener = |time, transaction| Ok(recorder.take(time, transaction)?);
        let mut outcome = options.saved(surveyed.run(options, Some(&mut listener))?)?;
        let doubt = recorder.save(&outcome)?;
        outcome.findings.extend(doubt);
        Ok((about, outcome))
    }
}
