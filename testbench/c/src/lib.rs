//! A simulated LCD panel, for C, C++ and SystemVerilog's DPI.
//!
//! A call returns PANELBENCH_OK or a negative code, and panelbench_error() then gives the cause and
//! the cure. A null, or a panel that has been closed, is such an error. Other pointers must be
//! valid for the length that is given, and text must end in a zero. A panel may go to any thread.

mod boundary;
mod lifetime;
mod results;
mod session;
mod traffic;

pub use boundary::*;
pub use lifetime::*;
pub use results::*;
pub use traffic::*;
