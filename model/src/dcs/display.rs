//! From frame memory to the screen.

use super::chips::Deviation;
use super::{Controller, Orientation, Registers, Span};
use crate::Pixel;
use crate::scanout::{self, Line, Scanout};

/// Where a line of the screen comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// One colour, which nothing else affects.
    Blank(Pixel),
    /// This line of memory.
    Memory(u16),
}

/// The settings that hold for a whole frame, as they were when it began.
#[derive(Clone, Debug)]
pub(super) struct Display {
    pub registers: Registers,
    hidden: Pixel,
    digital_gamma: bool,
    height: u16,
    /// The first line below the scrolling area.
    scroll_end: u16,
}

impl Display {
    pub fn new(controller: &Controller) -> Self {
        let black = controller.settings.hidden_black;
        let height = controller.config.memory.1;
        let scroll_end = match controller.scroll_end() {
            // A bottom area that is too big is no limit at all.
            0 if has_bottom_area(controller) => u16::MAX,
            end => end,
        };
        Self {
            registers: controller.registers.clone(),
            hidden: if black { Pixel::BLACK } else { Pixel::WHITE },
            digital_gamma: controller.settings.digital_gamma,
            height,
            scroll_end,
        }
    }

    /// The colour of the `n`th line sent out, if it is blank.
    pub fn blank(&self, n: u16) -> Option<Pixel> {
        let state = &self.registers;
        let Span { start, end } = state.partial_area;
        let shown = match start <= end {
            true => start <= n && n <= end,
            false => start <= n || n <= end,
        };
        let asleep = state.asleep.then_some(Pixel::BLACK);
        let off = (!state.display_on).then_some(Pixel::WHITE);
        let hidden = (state.partial && !shown).then_some(self.hidden);
        asleep.or(state.all_pixels).or(off).or(hidden)
    }

    /// What the `n`th line sent out shows.
    pub fn source(&self, n: u16, orientation: Orientation) -> Source {
        match (self.blank(n), self.scrolled(n)) {
            (Some(colour), _) => Source::Blank(colour),
            (None, line) if line >= self.height => Source::Blank(Pixel::BLACK),
            (None, line) if orientation.bottom_up => Source::Memory(self.height - 1 - line),
            (None, line) => Source::Memory(line),
        }
    }

    fn scrolled(&self, n: u16) -> u16 {
        let (top, end) = (self.registers.scroll_areas[0], self.scroll_end);
        if !self.registers.scrolling || !(top..end).contains(&n) {
            return n;
        }
        let line = n - top + self.registers.scroll_start;
        // The hardware wraps only once, and counts in nine bits.
        let wrap = if line >= end { end - top } else { 0 };
        (line - wrap) % 512
    }

    /// The row of the screen that the `n`th line goes to.
    pub fn row(&self, n: u16, orientation: Orientation) -> u16 {
        let last = self.height - 1;
        let gate = match orientation.interlaced {
            false => n,
            true if 2 * n <= last => 2 * n,
            true => 2 * n - last,
        };
        match orientation.bottom_up != orientation.reverse_gates {
            true => last - gate,
            false => gate,
        }
    }

    /// How a stored pixel looks.
    #[inline]
    pub fn shade(&self, stored: Pixel, orientation: Orientation) -> Pixel {
        let mut pixel = if orientation.inverted {
            stored.inverted()
        } else {
            stored
        };
        if self.registers.idle {
            pixel = pixel.in_eight_colours();
        } else if self.digital_gamma {
            for (field, table) in [0, 2].into_iter().zip(&self.registers.gamma) {
                pixel.0[field] = table[usize::from(pixel.0[field] & 62)] >> 2;
            }
        }
        if orientation.bgr {
            pixel.reversed()
        } else {
            pixel
        }
    }
}

fn has_bottom_area(controller: &Controller) -> bool {
    !controller.config.chip.has(Deviation::NoBottomFixedArea)
}

impl Controller {
    /// The first line below the scrolling area, as VSCRDEF gives it.
    pub fn scroll_end(&self) -> u16 {
        let [top, area, bottom] = self.registers.scroll_areas;
        match has_bottom_area(self) {
            true => self.config.memory.1.saturating_sub(bottom),
            false => top + area,
        }
    }

    /// The memory cell that a frame beginning now would show at (x, y), unless that is blank.
    pub fn cell_shown(&self, x: u16, y: u16) -> Option<(u16, u16)> {
        let (display, orientation) = (Display::new(self), self.orientation());
        let n = (0..display.height).find(|&n| display.row(n, orientation) == y)?;
        let mirrored = (self.config.memory.0 - 1).checked_sub(x)?;
        match display.source(n, orientation) {
            Source::Blank(_) => None,
            Source::Memory(line) if orientation.reverse_sources => Some((mirrored, line)),
            Source::Memory(line) => Some((x, line)),
        }
    }

    /// How a frame beginning now would be made from memory.
    #[doc(hidden)]
    pub fn scanout(&self) -> Scanout {
        let (display, orientation) = (Display::new(self), self.orientation());
        let mut lines = vec![Line::Blank(Pixel::BLACK); display.height.into()];
        for n in 0..display.height {
            lines[usize::from(display.row(n, orientation))] = match display.source(n, orientation) {
                Source::Blank(colour) => Line::Blank(colour),
                Source::Memory(line) => Line::Memory(line),
            };
        }
        Scanout {
            lines,
            mirrored: orientation.reverse_sources,
            exchanged: orientation.bgr,
            undriven: display.registers.asleep,
            shades: scanout::shades(|grey| display.shade(grey, orientation)),
        }
    }
}
