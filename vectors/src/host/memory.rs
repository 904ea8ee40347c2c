//! System memory, and what a vector loads into it.

use std::ops::Range;

use super::Host;
use crate::asset::PictureFile;
use crate::error::{Error, Result};
use crate::names::named_enum;
use crate::payload::Payload;

named_enum! {
    /// How a picture lies in memory: row after row, each pixel little-endian. The name gives the
    /// fields from the top bit down.
    #[derive(Default)]
    pub enum PixelFormat as "pixel format" {
        /// One byte, for use as a palette index.
        Rgb332 = "rgb332",
        /// The low twelve bits of two bytes.
        Rgb444 = "rgb444",
        /// Two bytes.
        #[default]
        Rgb565 = "rgb565",
        /// Two bytes, with the sixth bit of green on top.
        Irgb1555 = "irgb1555",
        /// Two bytes, with the sixth bit of green at the bottom.
        Rgbi5551 = "rgbi5551",
        /// The low three bytes of four.
        Xrgb8888 = "xrgb8888",
        /// The high three bytes of four.
        Rgbx8888 = "rgbx8888",
    }
}

impl PixelFormat {
    const fn bytes(self) -> usize {
        match self {
            Self::Rgb332 => 1,
            Self::Xrgb8888 | Self::Rgbx8888 => 4,
            _ => 2,
        }
    }

    fn pack(self, colour: [u8; 3]) -> u32 {
        let fields = |widths: [u32; 3]| {
            let levels = colour.into_iter().map(u32::from).zip(widths);
            levels.fold(0, |packed, (level, bits)| {
                packed << bits | level >> (8 - bits)
            })
        };
        let intensity = u32::from(colour[1] >> 2 & 1);
        match self {
            Self::Rgb332 => fields([3, 3, 2]),
            Self::Rgb444 => fields([4; 3]),
            Self::Rgb565 => fields([5, 6, 5]),
            Self::Irgb1555 => intensity << 15 | fields([5; 3]),
            Self::Rgbi5551 => fields([5; 3]) << 1 | intensity,
            Self::Xrgb8888 => fields([8; 3]),
            Self::Rgbx8888 => fields([8; 3]) << 8,
        }
    }
}

/// What a `load` step puts into memory.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Content {
    /// Bytes as they stand.
    Bytes(Payload),
    /// The pixels of a picture.
    Picture(PictureFile, PixelFormat),
}

impl Content {
    /// The number of bytes.
    pub fn size(&self) -> u64 {
        match self {
            Self::Bytes(payload) => payload.len(),
            Self::Picture(picture, format) => {
                let (width, height) = picture.size();
                u64::from(width) * u64::from(height) * format.bytes() as u64
            }
        }
    }

    /// The bytes, from the lowest address up.
    pub fn bytes(&self) -> Result<Vec<u8>> {
        match self {
            Self::Bytes(payload) => payload.bytes().collect(),
            Self::Picture(picture, format) => {
                let bytes = |&colour| format.pack(colour).to_le_bytes().into_iter();
                let picture = picture.load()?;
                let pixels = picture.pixels().iter().map(bytes);
                Ok(pixels
                    .flat_map(|bytes| bytes.take(format.bytes()))
                    .collect())
            }
        }
    }
}

impl Host {
    /// The block of system memory that holds `size` bytes at `address`: the calculator's RAM, or
    /// one of the S3C2440's 4 MB banks.
    pub fn memory_around(self, address: u32, size: u64) -> Result<Range<u32>> {
        const BANK: u32 = 4 << 20;
        const LAST_BANK: u32 = 0x7FC0_0000;
        let block = match self {
            Self::S3c2440 => {
                let start = (address & !(BANK - 1)).min(LAST_BANK);
                start..start + BANK
            }
            _ => 0xD0_0000..0xD8_0000,
        };
        if block.contains(&address) && size <= u64::from(block.end - address) {
            return Ok(block);
        }
        Err(Error::new(
            format!("{size} bytes at 0x{address:X} do not fit in one block of memory"),
            format!(
                "keep them within 0x{:X} to 0x{:X}",
                block.start,
                block.end - 1
            ),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_keeps_the_top_bits_of_a_colour() {
        let packed = PixelFormat::ALL.map(|format| format.pack([0xF8, 0x84, 0x48]));
        assert_eq!(
            packed,
            [0xF1, 0xF84, 0xFC29, 0xFE09, 0xFC13, 0xF8_8448, 0xF884_4800]
        );
    }
}
