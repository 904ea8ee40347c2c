//! Lowers rust-hdl blocks to a netlist, and prints it as Rust or Verilog.
//!
//! [`Circuit::lower`] turns a [`Top`] into a [`Circuit`], which keeps the hierarchy and the names.
//! [`Netlist::new`] flattens that for an [`Engine`]. [`Verilog::export`] prints a block for people.

mod circuit;
mod error;
mod flatten;
mod fold;
mod graph;
mod lower;
#[doc(hidden)]
pub mod mutation;
mod netlist;
pub mod primitives;
mod program;
mod rust;
mod sim;
mod top;
mod verilog;

pub use circuit::{Circuit, Fault};
pub use error::{Error, Result};
pub use netlist::{InputInfo, Layout, Netlist, Probe, SignalInfo};
pub use sim::{Compiled, END, Engine, Interpreter, Log, Machine, Reference, Step};
pub use top::{Pin, Top};
pub use verilog::{Comments, Net, NetKind, Verilog, is_identifier};
