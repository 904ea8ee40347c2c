//! Our RTL beside the model, compared on every clock: for vectors, captures and drivers.

mod follower;
mod options;
mod panel;
mod recorder;
mod replay;
mod save_vector;
#[cfg(test)]
mod tests;

use panelbench_core::Outcome;
use panelbench_vectors::TestVector;

pub use options::Options;
pub use panel::LockstepPanel;
pub(crate) use replay::Replay;
pub(crate) use save_vector::check_destination;

use crate::error::Result;

/// Runs a vector from power-on to its last step.
///
/// # Errors
/// If the vector is unusable, the engine cannot be started, or a file cannot be written.
pub fn run_vector(vector: &TestVector, options: &Options) -> Result<Outcome> {
    if let Some(folder) = &options.folder {
        folder.guard.protect(vector.origin.file());
        folder.guard.protect(vector.origin.named_files());
    }
    options.saved(panelbench_core::run_in(vector, options)?)
}
