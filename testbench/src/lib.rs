//! Co-simulation and verification of LCD controllers.

mod checker;
