//! Video for the ST7789's RGB port.

use crate::asset::PictureFile;

/// Frames from a video source. Each line, and each frame, is a sync pulse, a back porch, an active
/// part and a front porch, in that order.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct RgbVideo {
    /// What the active dots carry. It starts over with each frame, and whenever it runs out.
    pub pixels: RgbPixels,
    /// DOTCLK, in hertz.
    pub clock_hz: u64,
    /// The four parts of a line, in dots.
    pub dots: [u16; 4],
    /// The four parts of a frame, in lines.
    pub lines: [u16; 4],
    /// As in RGBCTRL: 8 makes VSYNC active high, 4 HSYNC active high, and 1 ENABLE active low.
    pub polarity: u8,
    /// How many frames.
    pub frames: u32,
}

/// The pixels of [`RgbVideo`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum RgbPixels {
    /// A picture, row by row.
    Png(PictureFile),
    /// Three bytes a pixel, each with its level in the top six bits.
    Bytes(Vec<u8>),
}

impl RgbVideo {
    /// One frame of 240 x 320 at 6 MHz, with the porches that RGBCTRL expects after a reset.
    pub fn new(pixels: RgbPixels) -> Self {
        Self {
            pixels,
            clock_hz: 6_000_000,
            dots: [10, 10, 240, 10],
            lines: [1, 1, 320, 4],
            polarity: 0,
            frames: 1,
        }
    }

    /// The dots of all its frames together.
    pub(crate) fn total_dots(&self) -> u64 {
        let sum = |parts: [u16; 4]| parts.map(u64::from).iter().sum::<u64>();
        (sum(self.dots) * sum(self.lines)).saturating_mul(self.frames.into())
    }
}
