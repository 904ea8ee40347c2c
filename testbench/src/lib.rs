//! Co-simulation and verification kit for LCD controllers.
