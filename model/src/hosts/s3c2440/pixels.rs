//! The S3C2440's pixel formats.

use crate::hosts::bits::{bit, field};

/// The fields that say how memory is read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Format {
    /// BPPMODE, without the bit that tells TFT from STN.
    mode: u32,
    lcdcon5: u32,
    tpal: u32,
}

impl Format {
    pub fn new(lcdcon1: u32, lcdcon5: u32, tpal: u32) -> Self {
        Self {
            mode: field(lcdcon1, 3, 1),
            lcdcon5,
            tpal,
        }
    }

    /// Bits of memory a pixel. The two modes that do not exist run as 24 bpp.
    #[inline]
    pub fn bits(self) -> u32 {
        [1, 2, 4, 8, 16, 32, 32, 32][self.mode as usize]
    }

    /// Pixel number `index` of `word`.
    #[inline]
    pub fn unpack(self, word: u32, index: u32) -> u32 {
        let [b0, b1, b2, b3] = word.to_le_bytes();
        let swapped = u32::from_be_bytes(match (bit(self.lcdcon5, 1), bit(self.lcdcon5, 0)) {
            (false, false) => [b3, b2, b1, b0],
            (false, true) => [b1, b0, b3, b2],
            (true, false) => [b0, b1, b2, b3],
            (true, true) => [b2, b3, b0, b1],
        });
        let top = 31 - index * self.bits();
        field(swapped, top, top + 1 - self.bits())
    }

    /// VD, before any inversion.
    #[inline]
    pub fn colour(self, pixel: Option<u32>, palette: &[u32; 256]) -> u32 {
        if bit(self.tpal, 24) {
            return field(self.tpal, 23, 0);
        }
        match (pixel, self.bits()) {
            (None, _) => 0,
            (Some(pixel), 32) if bit(self.lcdcon5, 12) => field(pixel, 31, 8),
            (Some(pixel), 32) => field(pixel, 23, 0),
            (Some(pixel), 16) => self.widen(pixel),
            (Some(index), _) => self.widen(palette[index as usize % 256]),
        }
    }

    #[inline]
    fn widen(self, colour: u32) -> u32 {
        let six_bits = if bit(self.lcdcon5, 11) {
            [
                field(colour, 15, 11) << 1,
                field(colour, 10, 5),
                field(colour, 4, 0) << 1,
            ]
        } else {
            [11, 6, 1].map(|low| field(colour, low + 4, low) << 1 | colour & 1)
        };
        six_bits
            .into_iter()
            .fold(0, |pins, level| pins << 8 | level << 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn white_leaves_the_unused_pins_low() {
        let white = |lcdcon5| Format::new(12 << 1, lcdcon5, 0).colour(Some(0xFFFF), &[0; 256]);
        assert_eq!(white(1 << 11), 0xF8_FC_F8);
        assert_eq!(white(0), 0xFC_FC_FC);
    }

    #[test]
    fn the_byte_swap_puts_the_lowest_byte_first() {
        let format = Format::new(10 << 1, 2, 0);
        let pixels: Vec<_> = (0..8)
            .map(|index| format.unpack(0x7856_3412, index))
            .collect();
        assert_eq!(pixels, [1, 2, 3, 4, 5, 6, 7, 8]);
    }
}
