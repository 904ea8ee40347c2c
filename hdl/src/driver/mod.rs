//! The other end of the wires: RTL that drives a real panel.
//!
//! ```text
//! script ───────> sequencer ─> bytes ─> serial or parallel link ─> pins
//! test picture ─┬─────┘
//! pixel stream ─┘
//! ```
//!
//! It knows a panel only by a [`Fit`], and shares nothing with the panels' RTL or models.

mod bytes;
mod chip;
mod divider;
mod fit;
mod parallel;
mod picture;
mod script;
mod sequencer;
mod serial;
mod source;
mod stream;

pub use chip::Chip;
pub(crate) use chip::{Link, Profile, StartUp};
pub use fit::Fit;
pub(crate) use script::Steps;

use crate::Design;

pub(crate) const DESIGNS: &[Design] = &[Design {
    name: "driver",
    export: Some(|| Fit::default().build()),
    bench: || Fit::default().build(),
    initial_inputs: &[("reset_n", 1)],
    probes: || Fit::default().probes(),
}];
