//! The read commands.

use super::chips::Deviation;
use super::controller::{RAMRD, RAMRDC};
use super::{Chip, Controller, Format};
use crate::Pixel;

/// What the chip answers to a read of its registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reply {
    /// The answer, in the low `bits` bits. The highest goes out first.
    pub value: u32,
    /// Its length.
    pub bits: u8,
}

impl Reply {
    /// A pixel of a memory read, in a [`Controller::read_format`].
    pub fn of_pixel(pixel: Pixel, format: Format) -> Self {
        let [first, second, third] = pixel.0.map(u32::from);
        let (value, bits) = match format {
            Format::Rgb565 => ((first / 2) << 11 | second << 5 | (third / 2), 16),
            Format::Rgb444 | Format::Rgb666 => (first << 18 | second << 10 | third << 2, 24),
        };
        Self { value, bits }
    }
}

impl Chip {
    /// The serial clocks between a read command and its reply; `None` for any other command.
    pub fn dummy_clocks(self, command: u8) -> Option<u8> {
        let chip = self.description();
        match command {
            _ if chip.lacks.contains(&command) => None,
            // ST7789V 8.4.5, ST7735S 9.4.4, ILI9341 7.1.10, ILI9486L 7.1.3.2.
            0x04 | 0x09 | 0x45 => Some(1),
            RAMRD | RAMRDC => Some(chip.pixel_dummy_clocks),
            0xD3 => chip.part_number.map(|_| 8),
            0x05 | 0x0A..=0x0F | 0x52 | 0x54 | 0x56 | 0x5F | 0x68 | 0xAA | 0xAF | 0xDA..=0xDC => {
                Some(0)
            }
            _ => None,
        }
    }
}

/// A word with each flag that is set at its bit position.
fn flags(list: &[(bool, u8)]) -> u32 {
    let placed = list.iter().map(|&(on, at)| u32::from(on) << at);
    placed.sum()
}

impl Controller {
    /// The answer to `command` while the scan is on `line`, if it reads registers on this chip.
    pub fn reply(&self, command: u8, line: u16) -> Option<Reply> {
        self.config.chip.dummy_clocks(command)?;
        let (state, [maker, version, module]) = (&self.registers, self.settings.id);
        let (value, bits) = match command {
            RAMRD | RAMRDC => return None,
            0x04 => (u32::from_be_bytes([0, maker, version, module]), 24),
            0x09 => (self.status(), 32),
            0x0A => (
                flags(&[(!state.asleep, 7), (state.display_on, 2)]) | self.modes() << 3,
                8,
            ),
            0x0B => (state.madctl.into(), 8),
            0x0C => (state.colmod.into(), 8),
            0x0D => (
                flags(&[(state.scrolling, 7), (state.inverted, 5)]) | self.curve(),
                8,
            ),
            0x0E => (flags(&[(state.te_on, 7), (state.te_lines, 6)]), 8),
            0x45 => (line.into(), 16),
            0x52 | 0x5F => (self.stored.byte(command - 1).into(), 8),
            0x54 => ((self.stored.byte(0x53) & 0x2C).into(), 8),
            0x56 => ((self.stored.byte(0x55) & 0xB3).into(), 8),
            0xD3 => (self.config.chip.description().part_number?, 24),
            0xDA..=0xDC => (self.settings.id[usize::from(command - 0xDA)].into(), 8),
            _ => (0, 8),
        };
        Some(Reply { value, bits })
    }

    /// The format in which a memory read that began now would answer.
    pub fn read_format(&self) -> Format {
        match self.format() {
            Format::Rgb565 if self.config.chip.has(Deviation::ReadsRgb565) => Format::Rgb565,
            _ => Format::Rgb666,
        }
    }

    /// RDDST.
    fn status(&self) -> u32 {
        let state = &self.registers;
        let single = flags(&[
            (!state.asleep, 31),
            (state.scrolling, 15),
            (state.inverted, 13),
            (state.display_on, 10),
            (state.te_on, 9),
            (state.te_lines, 5),
        ]);
        let formats = u32::from(state.madctl) << 23 | u32::from(state.colmod & 7) << 20;
        single | formats | self.modes() << 16 | self.curve() << 6
    }

    /// The four bits that RDDPM and RDDST share.
    fn modes(&self) -> u32 {
        let state = &self.registers;
        flags(&[
            (state.idle, 3),
            (state.partial, 2),
            (!state.asleep, 1),
            (!state.partial, 0),
        ])
    }

    fn curve(&self) -> u32 {
        match self.stored.byte(0x26) & 15 {
            code @ (2 | 4 | 8) => code.ilog2(),
            _ => 0,
        }
    }
}
