//! The designs that go onto an FPGA, fitted to a module, and their boards.

pub(crate) mod boards;
pub(crate) mod bridge;
pub mod driver;
