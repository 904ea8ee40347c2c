//! Pixels on the bus.

use crate::Pixel;

/// How the bytes written to R22 make a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// TRI = 0: five, six and five bits in two bytes.
    Rgb565,
    /// TRI = 1, DFM = 0: the low 18 bits of three bytes.
    Packed666,
    /// TRI = 1, DFM = 1: the top six bits of each of three bytes.
    Unpacked666,
}

impl Format {
    /// Bytes in a pixel.
    pub fn bytes(self) -> u8 {
        match self {
            Self::Rgb565 => 2,
            Self::Packed666 | Self::Unpacked666 => 3,
        }
    }

    /// The pixel in `bytes`, whose last byte is lowest. `epf` gives 5-bit levels their sixth bit.
    pub(super) fn decode(self, bytes: u32, epf: u16) -> Pixel {
        let [_, first, second, third] = bytes.to_be_bytes();
        match self {
            Self::Packed666 => Pixel::unpack(bytes),
            Self::Unpacked666 => Pixel([first >> 2, second >> 2, third >> 2]),
            Self::Rgb565 => {
                let green = (bytes >> 5) as u8 & 63;
                let widen = |level: u8| match epf {
                    0 => level << 1,
                    1 => level << 1 | 1,
                    2 => level << 1 | level >> 4,
                    _ => level << 1 | green & 1,
                };
                Pixel([widen(second >> 3), green, widen(third & 31)])
            }
        }
    }
}

/// A pixel as it is read back, whatever the format for writes.
pub(super) fn to_rgb565(pixel: Pixel) -> u16 {
    let [red, green, blue] = pixel.0.map(u16::from);
    (red >> 1) << 11 | green << 5 | blue >> 1
}
