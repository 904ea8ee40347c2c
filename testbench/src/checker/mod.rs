//! The protocol checker.
