//! The panelbench vector format, its suite of cases, and readers for captures.
//!
//! Times are picoseconds throughout.

mod asset;
pub mod capture;
mod device;
mod discover;
mod error;
mod expect;
mod glass;
mod host;
pub mod limits;
mod names;
mod parse;
mod payload;
mod picture;
mod pins;
mod rgb;
mod step;
pub mod suite;
mod text;
pub mod units;
mod vector;
mod write;
mod yaml;

pub use asset::{Asset, PictureFile};
pub use device::{Bus, Device};
pub use discover::{case_name, find_vectors};
pub use error::{Error, Result, printable};
pub use expect::{Expect, Point, Signal, Video, View};
pub use glass::{ColourOrder, GlassOverrides};
pub use host::{Content, Host, HostAction, PixelFormat, Register};
pub use payload::{Payload, PayloadBytes, Source};
pub use picture::Picture;
pub use pins::{Levels, Pin};
pub use rgb::{RgbPixels, RgbVideo};
pub use step::{Action, Step};
pub use vector::{Origin, Select, SpiMode, Vector};
#[doc(hidden)]
pub use yaml::from_yaml;
