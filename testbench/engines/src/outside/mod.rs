//! The engines that run the printed Verilog in a child process.

mod cache;
mod harness;
pub(crate) mod icarus;
mod piped;
pub(crate) mod verilator;
