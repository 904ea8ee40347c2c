//! A panel on the pins of a simulated design.

pub mod activity;
pub mod completion;
pub mod names;
pub mod taps;
