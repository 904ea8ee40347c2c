//! Synthesizable rust-hdl RTL for LCD controllers.
