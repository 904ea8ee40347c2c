//! Synthesizable rust-hdl RTL for LCD controllers.

mod catalogue;
mod design;

pub use catalogue::designs;
pub use design::{Design, Probe};
