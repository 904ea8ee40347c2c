//! Co-simulation and verification of LCD controllers.

pub mod checker;
