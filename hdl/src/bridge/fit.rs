//! What a bridge is built for.

use panelbench_netlist::Top;

use super::bench::Bench;
use super::top::Bridge;
use crate::omit::without_ports;

/// The signal that a bridge sends. Both sync pulses are low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Video {
    /// The common 4.3" parallel RGB panel.
    Panel480x272,
    /// The common 5" and 7" parallel RGB panels.
    Panel800x480,
    /// 640 x 480 at 60 Hz.
    Vga,
    /// The same, and as DVI too.
    Dvi,
}

/// A line in dots, or a frame in lines. It begins with the sync pulse.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub sync: u16,
    pub back_porch: u16,
    pub active: u16,
    pub front_porch: u16,
}

impl Video {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Panel480x272, Self::Panel800x480, Self::Vga, Self::Dvi];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Panel480x272 => "480x272",
            Self::Panel800x480 => "800x480",
            Self::Vga => "vga",
            Self::Dvi => "dvi",
        }
    }

    /// The frequency of `dot_clock` that gives 60 frames a second.
    pub fn dot_clock_hz(self) -> u32 {
        match self {
            Self::Panel480x272 => 9_000_000,
            Self::Panel800x480 => 33_264_000,
            Self::Vga | Self::Dvi => 25_175_000,
        }
    }

    /// The visible width and height.
    pub fn size(self) -> (u16, u16) {
        let [line, frame] = self.timing();
        (line.active, frame.active)
    }

    /// Of a line, and of a frame.
    pub(super) fn timing(self) -> [Timing; 2] {
        let lengths = match self {
            Self::Panel480x272 => [[41, 2, 480, 2], [10, 2, 272, 2]],
            Self::Panel800x480 => [[20, 26, 800, 210], [10, 13, 480, 22]],
            Self::Vga | Self::Dvi => [[96, 48, 640, 16], [2, 33, 480, 10]],
        };
        lengths.map(|[sync, back_porch, active, front_porch]| Timing {
            sync,
            back_porch,
            active,
            front_porch,
        })
    }
}

/// The glass that is replaced, and the video that replaces it. The default is 240 x 320 IPS glass,
/// held in landscape, on a panel of 480 x 272.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fit {
    /// What is sent.
    pub video: Video,
    /// The picture's width and height, before it is enlarged. It must fit `video`.
    pub size: (u16, u16),
    /// The place on the ST7789's screen that is the picture's top left corner.
    pub corner: (u16, u16),
    /// A row of the picture runs across the ST7789's gate lines.
    pub exchanged: bool,
    /// From `corner`, the screen's x and y count down.
    pub backwards: (bool, bool),
    /// The glass shows a negative until inversion is on.
    pub inverted: bool,
}

impl Default for Fit {
    fn default() -> Self {
        Self {
            video: Video::Panel480x272,
            size: (320, 240),
            corner: (239, 0),
            exchanged: true,
            backwards: (true, false),
            inverted: true,
        }
    }
}

impl Fit {
    /// A row is fetched this many lines early at most, which every kind of video has room for.
    const LARGEST_SCALE: u16 = 8;

    /// The default, with DVI for its video.
    pub fn on_dvi() -> Self {
        Self {
            video: Video::Dvi,
            ..Self::default()
        }
    }

    /// The dots along each side of a pixel: as many as fit. It is 0 if the picture does not fit.
    pub fn scale(&self) -> u16 {
        let times = |room: u16, pixels| room.checked_div(pixels).unwrap_or(0);
        let (width, height) = self.video.size();
        let most = times(width, self.size.0).min(times(height, self.size.1));
        most.min(Self::LARGEST_SCALE)
    }

    /// The bridge, with frame memory behind a port.
    ///
    /// # Panics
    /// If [`Fit::scale`] is 0.
    pub fn build(&self) -> Box<dyn Top> {
        match self.video {
            Video::Dvi => Box::new(Bridge::new(self, true)),
            _ => without_ports(Bridge::new(self, false), vec!["bit_clock", "tmds"]),
        }
    }

    /// The bridge as the child `chip`, with a frame memory of 18 bits a pixel, and DVI whatever
    /// the video.
    ///
    /// # Panics
    /// If [`Fit::scale`] is 0.
    pub fn bench(&self) -> Box<dyn Top> {
        Box::new(Bench::new(self))
    }
}
