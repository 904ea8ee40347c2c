//! The panelbench vector format and its suite of cases.
//!
//! Times are picoseconds throughout.

mod asset;
mod device;
mod error;
mod expect;
mod glass;
pub mod limits;
mod names;
mod payload;
mod picture;
mod pins;
mod step;
pub mod units;
mod vector;

pub use asset::{Asset, PictureFile};
pub use device::{Bus, Device};
pub use error::{Error, Result, printable};
pub use expect::{Expect, Point, Signal, Video, View};
pub use glass::{ColourOrder, GlassOverrides};
pub use payload::{Payload, PayloadBytes, Source};
pub use picture::Picture;
pub use pins::{Levels, Pin};
pub use step::{Action, Step};
pub use vector::{Origin, Select, SpiMode, Vector};
