//! What a driver is given in place of its board's peripherals: the traits of embedded-hal 1.0,
//! blocking and async.
//!
//! Everything takes simulated time only, so a future is ready when it is first polled, and any
//! executor will do.
//!
//! ```
#![doc = include_str!("../../examples/mipidsi.rs")]
//! ```

mod delay;
mod gpio;
mod spi;

pub use delay::Delay;
pub use gpio::Gpio;
#[doc(hidden)]
pub use gpio::PIN_TIME;
pub use spi::Spi;
