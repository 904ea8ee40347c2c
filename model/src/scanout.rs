//! How a frame is made from memory, as plain tables that serve every chip.

use crate::Pixel;

/// What a row of the screen shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// One colour.
    Blank(Pixel),
    /// This row of memory.
    Memory(u16),
}

/// The settings that lie between frame memory and the screen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scanout {
    /// The rows of the screen, from the top.
    pub lines: Vec<Line>,
    /// Columns are shown in reverse.
    pub mirrored: bool,
    /// Red is taken from the third field of memory, and blue from the first.
    pub exchanged: bool,
    /// The chip is asleep, and leaves the glass to itself.
    pub undriven: bool,
    /// What each level becomes as red, as green and as blue.
    pub shades: [Pixel; 64],
}

/// The table of [`Scanout::shades`], from what becomes of each grey.
pub(crate) fn shades(shade: impl Fn(Pixel) -> Pixel) -> [Pixel; 64] {
    std::array::from_fn(|level| shade(Pixel([level as u8; 3])))
}
