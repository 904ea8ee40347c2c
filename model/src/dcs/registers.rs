//! The state that the standard commands set.

use super::chips::{Deviation, Dialect};
use super::settings::bit;
use super::{Chip, Config, Phase};
use crate::Pixel;

/// A range of addresses or lines, with both its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The first.
    pub start: u16,
    /// The last.
    pub end: u16,
}

impl Span {
    fn whole(size: u16) -> Self {
        Self {
            start: 0,
            end: size - 1,
        }
    }
}

/// The standard registers, as last written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// SLPIN, SLPOUT.
    pub asleep: bool,
    /// DISPOFF, DISPON.
    pub display_on: bool,
    /// PTLON, NORON.
    pub partial: bool,
    /// VSCSAD, NORON.
    pub scrolling: bool,
    /// IDMOFF, IDMON.
    pub idle: bool,
    /// INVOFF, INVON.
    pub inverted: bool,
    /// What 22h or 23h has put in place of the picture.
    pub all_pixels: Option<Pixel>,
    /// TEOFF, TEON.
    pub te_on: bool,
    /// TEM: the TE pin marks lines as well as frames.
    pub te_lines: bool,
    /// STE.
    pub te_line: u16,
    /// MADCTL, bits 7..2.
    pub madctl: u8,
    /// COLMOD, as 0Ch reads it.
    pub colmod: u8,
    /// CASET.
    pub columns: Span,
    /// RASET.
    pub rows: Span,
    /// PTLAR.
    pub partial_area: Span,
    /// VSCRDEF: the top fixed, scrolling and bottom fixed areas, in lines.
    pub scroll_areas: [u16; 3],
    /// VSCSAD.
    pub scroll_start: u16,
    /// DGMLUTR and DGMLUTB.
    pub(super) gamma: [[u8; 64]; 2],
    /// The parameters of a list that is not yet complete.
    waiting: [u8; 6],
    chip: Chip,
}

impl Registers {
    /// The values after a hardware reset.
    pub(super) fn new(config: &Config) -> Self {
        let (width, height) = config.memory;
        Self {
            asleep: true,
            display_on: false,
            partial: false,
            scrolling: false,
            idle: false,
            inverted: false,
            all_pixels: None,
            te_on: false,
            te_lines: false,
            te_line: 0,
            madctl: 0,
            // ST7789V 9.1.7, ST7796S 9.2.8, ST7735S 9.15, ILI9341 15.1.
            colmod: 0x06,
            columns: Span::whole(width),
            rows: Span::whole(height),
            partial_area: Span::whole(height),
            scroll_areas: [0, height, 0],
            scroll_start: 0,
            gamma: [std::array::from_fn(|level| 4 * level as u8); 2],
            waiting: [0; 6],
            chip: config.chip,
        }
    }

    /// The values after SWRESET.
    pub(super) fn after_soft_reset(&self, config: &Config) -> Self {
        let mut fresh = Self::new(config);
        (fresh.madctl, fresh.colmod) = (self.madctl, self.colmod);
        if bit(self.madctl, 5) {
            std::mem::swap(&mut fresh.columns, &mut fresh.rows);
        }
        fresh
    }

    /// The one of the three that is for the mode in force: normal, idle, or partial.
    pub(super) fn by_mode<T>(&self, [normal, idle, partial]: [T; 3]) -> T {
        match (self.partial, self.idle) {
            (true, _) => partial,
            (false, true) => idle,
            (false, false) => normal,
        }
    }

    /// What a command byte does by itself. Gives the phase that follows, if it knows the command.
    pub(super) fn command(&mut self, code: u8) -> Option<Phase> {
        // The switches come in pairs, such as SLPIN and SLPOUT, that differ in the lowest bit.
        let odd = bit(code, 0);
        let measured = self.measured();
        match code {
            0x10 | 0x11 => self.asleep = !odd,
            0x12 | 0x13 => {
                self.partial = !odd;
                self.scrolling &= self.partial && measured;
                self.scroll_start = 0;
                self.all_pixels = None;
            }
            0x20 | 0x21 => self.inverted = odd,
            0x22 => self.all_pixels = Some(Pixel::BLACK),
            0x23 => self.all_pixels = Some(Pixel::WHITE),
            0x28 | 0x29 => self.display_on = odd,
            0x34 | 0x35 => self.te_on = odd,
            0x37 => self.scrolling |= measured,
            0x38 | 0x39 => self.idle = odd,
            0x00 | 0x2A | 0x2B | 0x30 | 0x33 | 0x36 | 0x3A | 0x44 => {}
            _ => return None,
        }
        Some(Phase::Parameters)
    }

    /// Takes parameter number `index`, counted from 0.
    pub(super) fn parameter(&mut self, command: u8, index: usize, byte: u8) {
        match (command, index) {
            (0x35, 0) => self.te_lines = bit(byte, 0),
            (0x36, 0) => self.madctl = byte & 0xFC,
            (0x3A, 0) if self.chip.has(Deviation::WholeColmod) => self.colmod = byte & 0x77,
            (0x3A, 0) => self.colmod = byte & 0x07,
            (0x37, _) if self.partial && self.chip.has(Deviation::NoScrollInPartial) => {}
            (0xE2 | 0xE3, 0..64) => self.gamma[usize::from(command & 1)][index] = byte,
            (0x2A | 0x2B | 0x30, 0..4) => self.list(command, index, byte, 4),
            (0x33, 0..6) => self.list(command, index, byte, 6),
            (0x37 | 0x44, 0..2) => self.list(command, index, byte, 2),
            _ => {}
        }
    }

    /// A byte of a list of 16-bit values that is `length` bytes long.
    fn list(&mut self, command: u8, index: usize, byte: u8, length: usize) {
        let complete = index + 1 == length;
        self.scrolling |= complete && command == 0x37;
        // What arrived is kept: ILI9341 7.1.11, ST7735S 9.5, ST7796S 10.3, GC9A01A 4.1.11.
        if !self.chip.has(Deviation::WholeLists) {
            return self.put(command, index, byte);
        }
        self.waiting[index] = byte;
        if complete {
            (0..length).for_each(|index| self.put(command, index, self.waiting[index]));
        }
    }

    fn measured(&self) -> bool {
        self.chip.description().dialect == Dialect::Measured
    }

    fn put(&mut self, command: u8, index: usize, byte: u8) {
        let wide = !self.measured() && matches!(command, 0x2A | 0x2B);
        let value = match (command, index / 2) {
            (0x2A, 0) => &mut self.columns.start,
            (0x2A, _) => &mut self.columns.end,
            (0x2B, 0) => &mut self.rows.start,
            (0x2B, _) => &mut self.rows.end,
            (0x30, 0) => &mut self.partial_area.start,
            (0x30, _) => &mut self.partial_area.end,
            (0x33, area) => &mut self.scroll_areas[area],
            (0x37, _) => &mut self.scroll_start,
            _ => &mut self.te_line,
        };
        let mut halves = value.to_be_bytes();
        halves[index % 2] = byte;
        *value = u16::from_be_bytes(halves) & if wide { u16::MAX } else { 511 };
    }
}
