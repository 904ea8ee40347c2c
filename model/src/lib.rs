//! Behavioural models of LCD controllers, and of the hosts that feed them.
//!
//! A model says what happens: a word arrives, a pixel is stored, a line goes out. It needs no
//! simulator. A thin layer over it, [`Clocked`], says on which cycle, so that it can be compared
//! with RTL.

mod clocked;
mod crossing;
pub mod dcs;
mod frame;
pub mod hosts;
pub mod ili9335;
pub mod module;
mod reset_pin;
#[doc(hidden)]
pub mod scanout;
#[doc(hidden)]
pub mod serial;

pub use clocked::{Clocked, ClockedPanel, Idle, PixelCoding, Trace, WordLayout};
pub use frame::{Frame, Pixel};
