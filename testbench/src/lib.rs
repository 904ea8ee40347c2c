//! Co-simulation and verification of LCD controllers.
//!
//! [`run_vector`] sends a [vector](vectors::TestVector) to a chip's RTL and to its behavioural
//! model, and compares them on every clock. [`LockstepPanel`] does the same for a driver. For pictures and
//! findings alone, `panelbench-core` is enough, and builds no RTL.
//!
//! ```
//! use panelbench::vectors::{Action, Chip, Link, TestVector};
//!
//! let mut vector = TestVector::new(Chip::ILI9335, Link::I8080);
//! vector.push(Action::command(0x22, [0xF8, 0x00]));
//! let outcome = panelbench::run_vector(&vector, &panelbench::Options::default())?;
//! assert!(outcome.passed());
//! assert_eq!(outcome.gram.unwrap().get(0, 0), Some([255, 0, 0]));
//! # Ok::<(), panelbench::Error>(())
//! ```

// The layers, from the ground up. Each uses only those before it, which `tests/all/layers.rs` holds.
mod error;

mod files;

mod waves;

mod lockstep;

mod cosim;

mod conform;

mod signoff;

mod fpga;

mod export;

#[doc(hidden)]
pub mod cli;

mod released;

pub use error::{Error, Result};
#[doc(hidden)]
pub use fpga::driver;
pub use lockstep::{LockstepPanel, Options, run_vector};
pub use panelbench_core;
pub use panelbench_engines::Kind as EngineKind;
pub use panelbench_vectors as vectors;
pub use released::{Failure, Mismatch, Outcome, VideoTiming, checker, hal, run};
pub use waves::{WaveFormat, WaveOptions};

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
