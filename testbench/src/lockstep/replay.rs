//! Runs a capture from a file.

use std::path::{Path, PathBuf};

use panelbench_core::{Finding, Outcome, replay};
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
    /// Replays one capture, and gives `announce` the guesses before it is simulated. Gives a line
    /// that says how it was read, the outcome, and how the saving of a vector went.
    pub fn run(
        &self,
        path: &Path,
        options: &Options,
        announce: impl Fn(&[Finding]),
    ) -> Result<(String, Outcome, Result<Option<Finding>>)> {
        let open = || Capture::open(path, self.sample_rate);
        let surveyed = self.panel.survey(&path.display().to_string(), open)?;
        announce(&surveyed.findings);
        let about = surveyed.about.clone();
        let Some(file) = &self.save else {
            return Ok((
                about,
                options.saved(surveyed.run(options, None)?)?,
                Ok(None),
            ));
        };
        let mut recorder = Ok(VectorRecorder::new(surveyed.opening.clone(), path, file));
        let mut listener = |time, transaction| {
            if let Ok(Err(error)) = recorder.as_mut().map(|it| it.take(time, transaction)) {
                recorder = Err(error);
            }
            Ok(())
        };
        let outcome = options.saved(surveyed.run(options, Some(&mut listener))?)?;
        let saved = recorder.and_then(|recorder| recorder.save(&outcome));
        Ok((about, outcome, saved))
    }
}
