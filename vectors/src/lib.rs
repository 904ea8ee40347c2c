//! The panelbench vector format, its suite of cases, and readers for captures.
//!
//! Times are picoseconds throughout.

mod asset;
pub mod capture;
mod chip;
mod discover;
mod error;
mod expect;
mod glass;
mod host;
pub mod limits;
mod link;
mod names;
mod parse;
mod payload;
mod picture;
mod pins;
mod released;
mod rgb;
mod schema;
mod step;
pub mod suite;
mod text;
pub mod units;
mod vector;
mod write;
mod yaml;

pub use asset::{Asset, PictureFile};
pub use chip::{Chip, Protocol};
pub use discover::{case_name, find_vectors, is_vector};
pub use error::{Error, Result, printable};
pub use expect::{Expect, Point, Signal, Video, View};
pub use glass::{ColourOrder, GlassOverrides};
pub use host::{Content, Host, HostAction, PixelFormat, Register};
pub use link::{Link, LinkKind};
#[doc(hidden)]
pub use names::choose;
pub use payload::{Payload, PayloadBytes, Source};
pub use picture::Picture;
pub use pins::{Levels, Wire};
pub use released::{Bus, Device, Pin, SpiMode, Vector};
pub use rgb::{RgbPixels, RgbVideo};
pub use step::{Action, Step};
pub use vector::{ClockMode, Edge, Origin, Select, TestVector};
#[doc(hidden)]
pub use yaml::from_yaml;
