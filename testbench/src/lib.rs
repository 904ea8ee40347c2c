//! Co-simulation and verification of LCD controllers.
//!
//! [`run`] sends a [vector](vectors::Vector) to a chip's RTL and to its behavioural model, and
//! compares them on every clock.
//!
//! ```
//! use panelbench::vectors::{Action, Bus, Device, Vector};
//!
//! let mut vector = Vector::new(Device::Ili9335, Bus::I8080);
//! vector.push(Action::command(0x22, [0xF8, 0x00]));
//! let outcome = panelbench::run(&vector, &panelbench::Options::default())?;
//! assert!(outcome.passed());
//! assert_eq!(outcome.gram.unwrap().get(0, 0), Some([255, 0, 0]));
//! # Ok::<(), panelbench::Error>(())
//! ```

mod bench;
mod boards;
mod bridge;
pub mod checker;
#[doc(hidden)]
pub mod cli;
mod cosim;
mod coverage;
#[doc(hidden)]
pub mod driver;
mod error;
mod expect;
pub mod hal;
mod host;
mod lookup;
mod mutate;
mod options;
mod outcome;
mod output;
mod page;
mod panel;
mod prove;
mod random;
mod replay;
mod wave;
mod words;

pub use bench::Mismatch;
pub use error::{Error, Result};
pub use options::Options;
pub use outcome::{Failure, Outcome, VideoTiming};
pub use panelbench_engines::Kind as EngineKind;
pub use panelbench_vectors as vectors;
pub use wave::{WaveFormat, WaveOptions};

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

/// How the program signs its files.
const VERSION: &str = concat!("panelbench ", env!("CARGO_PKG_VERSION"));

/// Runs a vector from power-on to its last step.
///
/// # Errors
/// If the vector is unusable, the engine cannot be started, or a file cannot be written.
pub fn run(vector: &vectors::Vector, options: &Options) -> Result<Outcome> {
    if let Some(host) = vector.host {
        return host::run(host, vector, options);
    }
    let rig = panel::Rig::new(panel::setup_of(vector)?, options)?;
    panel::Player::play(rig, vector)?.finish()
}
