//! The blocks that hold state. All other logic is combinational.
//!
//! Each has two descriptions: Rust for rust-hdl's simulator, and Verilog for rust-hdl's
//! generator. The lowering knows a primitive by that Verilog.

mod bus_register;
mod memory;
mod register;
pub(crate) mod text;

pub use bus_register::BusRegister;
pub use memory::Memory;
pub use register::Register;

use std::cell::Cell;

thread_local! {
    static POWERING_UP: Cell<bool> = const { Cell::new(false) };
}

/// rust-hdl starts every signal low, so a clock that starts high would seem to rise at time
/// zero. While this is true the primitives ignore edges.
fn powering_up() -> bool {
    POWERING_UP.get()
}

/// Runs `settle` with the primitives ignoring edges.
pub(crate) fn while_powering_up<T>(settle: impl FnOnce() -> T) -> T {
    POWERING_UP.set(true);
    let outcome = settle();
    POWERING_UP.set(false);
    outcome
}
