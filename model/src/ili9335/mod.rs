//! The ILI9335: 240 x 320 pixels behind an index and 16-bit registers.
//!
//! Coordinates are the controller's own: x runs along a gate line (0..=239), y across the gate
//! lines (0..=319). Register numbers are hexadecimal, so R22 is index 22h.
//!
//! ```
//! use panelbench_model::Pixel;
//! use panelbench_model::ili9335::Ili9335;
//!
//! let mut chip = Ili9335::default();
//! chip.write_words(0x20, &[5]);
//! chip.write_words(0x21, &[7]);
//! chip.write_words(0x22, &[0xF800]);
//! assert_eq!(chip.memory().get(5, 7), Some(Pixel([63, 0, 0])));
//!
//! // The glass stays blank until R07 turns the display on.
//! assert_eq!(chip.screen().get(5, 7), Some(Pixel::BLACK));
//! chip.write_words(0x07, &[0x0133]);
//! assert_eq!(chip.screen().get(5, 7), Some(Pixel([63, 0, 0])));
//! ```

mod chip;
mod cursor;
mod display;
mod format;
mod pins;
mod registers;
mod scan;
mod timing;

use crate::module::DisplayModule;
pub use chip::{Dropped, Ili9335, Outcome, Port};
pub use cursor::{Point, Span};
pub use display::{Display, Row, Source};
pub use format::Format;
pub use pins::ClockedIli9335;
pub use registers::{EntryMode, Register, Registers};
pub use timing::Timing;

/// Pixels in a gate line.
pub const WIDTH: u16 = 240;
/// Gate lines.
pub const HEIGHT: u16 = 320;
/// The index of frame memory (GRAM).
pub const GRAM: u8 = 0x22;

/// The modules that are sold with it.
pub(crate) const MODULES: &[DisplayModule] = &[DisplayModule::plain("ili9335", (WIDTH, HEIGHT))
    .sold("ti84pcse", "TI-84 Plus C Silver Edition")
    .calculator()
    .bgr()
    .mirror()
    .ips()
    .turned()];
