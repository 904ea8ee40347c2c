//! Synthesizable rust-hdl RTL for LCD controllers.

mod catalogue;
mod dcs;
mod design;
mod hosts;
mod ili9335;

pub use catalogue::designs;
pub use design::{Design, Probe};
