//! The controllers that speak MIPI DCS. [`Chip`] names them.
//!
//! Coordinates are the controller's own: x runs along a gate line, y across the gate lines.
//!
//! ```
//! use panelbench_model::Pixel;
//! use panelbench_model::dcs::{Chip, Config, Panel};
//!
//! let mut panel = Panel::new(Config::usual(Chip::St7789));
//! panel.send(0x3A, &[0x55]);
//! panel.send(0x2A, &[0, 5, 0, 9]);
//! panel.send(0x2C, &[0xF8, 0x00]);
//! assert_eq!(panel.memory().get(5, 0), Some(Pixel([62, 0, 0])));
//!
//! // The screen stays blank until the chip is awake and the display is on.
//! assert_eq!(panel.screen().get(5, 0), Some(Pixel::BLACK));
//! panel.send(0x11, &[]);
//! panel.send(0x29, &[]);
//! assert_eq!(panel.screen().get(5, 0), Some(Pixel([62, 0, 0])));
//! ```

mod chips;
mod config;
mod controller;
mod display;
mod format;
mod panel;
mod pointer;
mod registers;
mod reply;
mod settings;
mod stored;
mod timed;

pub use chips::Chip;
pub use config::{Bus, Config, Unsupported};
pub use controller::{Controller, Dropped, Outcome, Phase};
pub use format::Format;
pub use panel::Panel;
pub use registers::{Registers, Span};
pub use reply::Reply;
pub use settings::{Orientation, Timing};
pub use timed::TimedPanel;
