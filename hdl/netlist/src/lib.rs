//! Lowers rust-hdl blocks to a netlist, and prints it as Rust or Verilog.

pub mod primitives;
mod top;

pub use top::{Pin, Top};
