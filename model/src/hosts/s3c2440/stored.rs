//! The S3C2440's registers that hold what was written, and the rules that they should obey.

use super::pixels::Format;
use crate::hosts::Mistake;
use crate::hosts::bits::{bit, field};

/// Half-words in a bank.
pub const BANK: u32 = 1 << 21;

#[derive(Clone, Copy, Debug)]
pub struct Stored {
    /// LCDCON1 to LCDCON5.
    pub con: [u32; 5],
    /// LCDSADDR1 to LCDSADDR3.
    pub saddr: [u32; 3],
    /// REDLUT, GREENLUT, BLUELUT and DITHMODE.
    pub stn: [u32; 4],
    pub tpal: u32,
    pub intmsk: u32,
    pub tconsel: u32,
}

impl Default for Stored {
    fn default() -> Self {
        Self {
            con: [0; 5],
            saddr: [0; 3],
            stn: [0; 4],
            tpal: 0,
            intmsk: 3,
            tconsel: 0xF84 & 0x3FF,
        }
    }
}

impl Stored {
    /// The register at `offset`, and how many low bits of it are stored.
    pub fn find(&mut self, offset: u32) -> Option<(&mut u32, u32)> {
        Some(match offset {
            0x00 => (&mut self.con[0], 18),
            0x04 => (&mut self.con[1], 32),
            0x08 => (&mut self.con[2], 26),
            0x0C => (&mut self.con[3], 16),
            0x10 => (&mut self.con[4], 13),
            0x14 => (&mut self.saddr[0], 30),
            0x18 => (&mut self.saddr[1], 21),
            0x1C => (&mut self.saddr[2], 22),
            0x20 => (&mut self.stn[0], 32),
            0x24 => (&mut self.stn[1], 32),
            0x28 => (&mut self.stn[2], 16),
            0x4C => (&mut self.stn[3], 19),
            0x50 => (&mut self.tpal, 25),
            0x5C => (&mut self.intmsk, 3),
            0x60 => (&mut self.tconsel, 10),
            _ => return None,
        })
    }

    /// What is stored at `offset`, or 0.
    pub fn get(mut self, offset: u32) -> u32 {
        self.find(offset).map_or(0, |(register, _)| *register)
    }

    pub fn format(&self) -> Format {
        Format::new(self.con[0], self.con[4], self.tpal)
    }

    pub fn width(&self) -> u32 {
        field(self.con[2], 18, 8) + 1
    }

    pub fn height(&self) -> u32 {
        field(self.con[1], 23, 14) + 1
    }

    #[inline]
    pub fn bank(&self) -> u32 {
        field(self.saddr[0], 29, 21)
    }

    /// LCDBASEU.
    pub fn base(&self) -> u32 {
        field(self.saddr[0], 20, 0)
    }

    #[inline]
    pub fn page_width(&self) -> u32 {
        field(self.saddr[2], 10, 0)
    }

    pub fn offset_size(&self) -> u32 {
        field(self.saddr[2], 21, 11)
    }

    /// What is wrong with running video as the registers stand.
    pub fn mistakes(&self) -> Vec<Mistake> {
        let (panel_mode, pixel_mode) = (field(self.con[0], 6, 5), field(self.con[0], 4, 1));
        if panel_mode != 3 || !(8..=13).contains(&pixel_mode) {
            // The other rules depend on the mode.
            return vec![Mistake::UnsupportedMode {
                panel_mode,
                pixel_mode,
            }];
        }
        let mut found = Vec::new();
        if bit(self.tconsel, 0) || bit(self.tconsel, 4) {
            found.push(Mistake::SamsungPanelTiming {
                tconsel: self.tconsel | 0xC00,
            });
        }
        let (base, page, skip) = (self.base(), self.page_width(), self.offset_size());
        let (pixels, bits) = (self.width(), self.format().bits());
        if page * 16 != pixels * bits {
            found.push(Mistake::PageWidth {
                found: page,
                pixels,
                bits,
            });
        }
        let end = base + (page + skip) * self.height();
        if self.saddr[1] != end % BANK {
            found.push(Mistake::EndAddress {
                found: self.saddr[1],
                wanted: end % BANK,
            });
        }
        // What the last line skips is never read.
        if end - skip > BANK {
            let (start, excess) = (self.saddr[0] * 2, (end - skip - BANK) * 2);
            found.push(Mistake::CrossesBank { start, excess });
        }
        let counts = [("LCDBASEU", base), ("PAGEWIDTH", page), ("OFFSIZE", skip)];
        let odd = counts.into_iter().filter(|(_, value)| value % 2 == 1);
        found.extend(odd.map(|(field, value)| Mistake::OddHalfWords { field, value }));
        found
    }
}
