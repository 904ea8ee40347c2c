//! A live panel with the RTL behind it.

use std::ops::Deref;

use panelbench_core::{Outcome, Panel};
use panelbench_vectors::TestVector;

use super::Options;
use crate::error::Result;

/// A [`Panel`] that runs as [`Options`] say: by default with the RTL beside the model, and perhaps
/// with waves and other files.
pub struct LockstepPanel {
    panel: Panel,
    options: Options,
}

impl LockstepPanel {
    /// The panel, link, clock and SPI mode that `vector` names, after its steps, if it has any.
    ///
    /// # Errors
    /// As [`run_vector`](super::run_vector), and if the vector is for a host.
    pub fn new(vector: &TestVector, options: &Options) -> Result<Self> {
        let (panel, options) = (Panel::in_environment(vector, options)?, options.clone());
        Ok(Self { panel, options })
    }

    /// As [`Panel::finish`], and writes the files of the run.
    ///
    /// # Errors
    /// As there, and if the engine failed or a file could not be written.
    pub fn finish(self) -> Result<Outcome> {
        self.options.saved(self.panel.finish()?)
    }
}

impl Deref for LockstepPanel {
    type Target = Panel;

    fn deref(&self) -> &Panel {
        &self.panel
    }
}
