//! The engines that run the printed Verilog in a child process.

pub(crate) mod cache;
mod harness;
pub(crate) mod icarus;
pub(crate) mod peer;
mod piped;
pub(crate) mod verilator;
