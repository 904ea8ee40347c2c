//! Synthesizable rust-hdl RTL for LCD controllers.

pub mod boards;
pub mod bridge;
mod catalogue;
mod crossing;
mod dcs;
mod design;
pub mod driver;
pub mod formal;
mod hosts;
mod ili9335;
mod omit;
mod parts;
mod reset_filter;
mod verilog;

pub use catalogue::{Export, designs};
pub use design::{Design, Probe};
pub use verilog::verilog;
