//! What an `expect` step asks for.

use crate::asset::PictureFile;
use crate::names::named_enum;
use crate::units::Decimal;

/// Checks made at one moment of a run.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Expect {
    /// Frame memory now.
    pub gram: Option<PictureFile>,
    /// Frame memory now, compared on the top 5, 6 and 5 bits.
    pub gram565: Option<PictureFile>,
    /// The last complete frame scanned out.
    pub screen: Option<PictureFile>,
    /// That frame as a person sees it on the module.
    pub glass: Option<PictureFile>,
    /// Single pixels.
    pub points: Vec<Point>,
    /// Values of signals.
    pub signals: Vec<Signal>,
    /// Timing of the video output.
    pub video: Option<Video>,
}

named_enum! {
    /// One of the three pictures of a panel.
    pub enum View as "picture" {
        /// Frame memory.
        Gram = "gram",
        /// What the controller drives onto the glass.
        Screen = "screen",
        /// What a person sees.
        Glass = "glass",
    }
}

/// The expected colour of one pixel.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Point {
    /// The picture to look in.
    pub picture: View,
    /// The column.
    pub x: u32,
    /// The row.
    pub y: u32,
    /// Red, green and blue.
    pub colour: [u8; 3],
}

/// A value of a signal. The bench knows which names exist.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Signal {
    /// The name, in lower case.
    pub name: String,
    /// The value.
    pub value: u64,
}

/// Expected video timing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Video {
    /// Pixel clocks in a line, blanking included.
    pub clocks_per_line: Option<u32>,
    /// Lines in a frame, blanking included.
    pub lines_per_frame: Option<u32>,
    /// Frames a second, to the places written.
    pub frame_hz: Option<Decimal>,
    /// The same of the panel that the video goes to, where that scans by itself.
    pub scan_hz: Option<Decimal>,
}
