//! Lowers rust-hdl blocks to a netlist, and prints it as Rust or Verilog.
