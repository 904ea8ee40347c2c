//! Co-simulation and verification of LCD controllers.

pub mod checker;
pub mod driver;
