//! The PL111's pixel formats.

use crate::hosts::bits::{bit, field};

/// The fields of Control that say how memory is read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Format {
    /// LcdBpp.
    mode: u32,
    bgr: bool,
    big_endian_bytes: bool,
    big_endian_pixels: bool,
}

impl Format {
    pub fn new(control: u32) -> Self {
        Self {
            mode: field(control, 3, 1),
            bgr: bit(control, 8),
            big_endian_bytes: bit(control, 9),
            big_endian_pixels: bit(control, 10),
        }
    }

    #[inline]
    pub fn bits(self) -> u32 {
        [1, 2, 4, 8, 16, 32, 16, 16][self.mode as usize]
    }

    /// Pixel number `index` of `word`.
    #[inline]
    pub fn unpack(self, word: u32, index: u32) -> u32 {
        match self.bits() {
            32 => word,
            16 if self.big_endian_bytes == (index == 0) => word >> 16,
            16 => word & 0xFFFF,
            bits => {
                let bytes = if self.big_endian_bytes {
                    word.to_be_bytes()
                } else {
                    word.to_le_bytes()
                };
                let (byte, used) = (bytes[(index * bits / 8) as usize], index * bits % 8);
                let low = if self.big_endian_pixels {
                    8 - bits - used
                } else {
                    used
                };
                field(byte.into(), low + bits - 1, low)
            }
        }
    }

    /// The 5:6:5 word on the pins.
    #[inline]
    pub fn colour(self, pixel: u32, palette: &[u32; 128]) -> u32 {
        let from_1555 = |colour| {
            let middle = field(colour, 9, 5) << 1 | field(colour, 15, 15);
            [field(colour, 14, 10), middle, field(colour, 4, 0)]
        };
        let [high, middle, low] = match self.mode {
            4 => from_1555(pixel),
            5 => [
                field(pixel, 23, 19),
                field(pixel, 15, 10),
                field(pixel, 7, 3),
            ],
            6 => [
                field(pixel, 15, 11),
                field(pixel, 10, 5),
                field(pixel, 4, 0),
            ],
            7 => [
                field(pixel, 11, 8) << 1,
                field(pixel, 7, 4) << 2,
                field(pixel, 3, 0) << 1,
            ],
            _ => from_1555(palette[pixel as usize / 2 % 128] >> (pixel % 2 * 16)),
        };
        let (first, third) = if self.bgr { (low, high) } else { (high, low) };
        first << 11 | middle << 5 | third
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pixels(control: u32, word: u32) -> Vec<u32> {
        let format = Format::new(control);
        (0..32 / format.bits())
            .map(|index| format.unpack(word, index))
            .collect()
    }

    #[test]
    fn the_order_bits_reverse_bytes_and_pixels_apart() {
        let (four_bits, bebo, bepo) = (2 << 1, 1 << 9, 1 << 10);
        assert_eq!(pixels(four_bits, 0x7654_3210), [0, 1, 2, 3, 4, 5, 6, 7]);
        assert_eq!(
            pixels(four_bits | bebo, 0x7654_3210),
            [6, 7, 4, 5, 2, 3, 0, 1]
        );
        assert_eq!(
            pixels(four_bits | bepo, 0x7654_3210),
            [1, 0, 3, 2, 5, 4, 7, 6]
        );
        assert_eq!(pixels(6 << 1 | bebo | bepo, 0x7654_3210), [0x7654, 0x3210]);
    }

    #[test]
    fn the_top_bit_of_1555_is_the_lowest_of_green() {
        assert_eq!(Format::new(4 << 1).colour(0x8000, &[0; 128]), 0x0020);
    }
}
