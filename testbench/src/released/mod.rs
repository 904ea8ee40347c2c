//! The first release's library, as a thin layer over the core and its open types.
//!
//! Programs match on its enums and write its structs as literals, so none of them can grow. Nothing
//! else in the kit uses them.

pub mod checker;
pub mod hal;
mod mirror;
mod outcome;

pub use outcome::{Failure, Mismatch, Outcome, VideoTiming};
use panelbench_vectors::Vector;

use crate::error::Result;
use crate::lockstep::{Options, run_vector};

/// [`run_vector`] for a [`Vector`].
///
/// # Errors
/// As there.
pub fn run(vector: &Vector, options: &Options) -> Result<Outcome> {
    run_vector(&vector.clone().into(), options).map(Outcome::from)
}
