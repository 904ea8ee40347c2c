//! A monitor for VGA and parallel RGB. It knows only what the pins tell it.
//!
//! ```text
//! pins ─> Receiver ─> Monitor ─> the last whole frame ─> Raster ─> picture, timing, findings
//! ```

mod capture;
mod frame;
mod modes;
mod monitor;
mod pins;
mod raster;
mod receiver;
#[cfg(test)]
mod tests;

pub use capture::replay;
pub use frame::{Frame, VideoAxis};
pub use monitor::{Monitor, Signals};
pub use pins::VideoPins;
#[cfg(feature = "conform")]
pub(crate) use pins::bits_named;
pub use receiver::Receiver;

/// The name for `--device`.
pub const DEVICE: &str = "video";
