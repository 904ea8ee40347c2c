//! From bytes to pixels.

use super::settings::Settings;
use crate::{Pixel, WordLayout};

/// How pixels are packed on the link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Three bytes for two pixels.
    Rgb444,
    /// Two bytes a pixel.
    Rgb565,
    /// Three bytes a pixel.
    Rgb666,
}

impl Format {
    /// What the low three bits of `code` select. Any format but the `short` ones acts as 18 bits.
    pub(super) fn of(code: u8, short: &[Self]) -> Self {
        let asked = match code & 7 {
            3 => Some(Self::Rgb444),
            5 => Some(Self::Rgb565),
            _ => None,
        };
        let known = asked.filter(|format| short.contains(format));
        known.unwrap_or(Self::Rgb666)
    }
}

/// Where the low bits of a short field come from (EPF).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fill {
    Zero,
    One,
    TopBits,
    /// The low bit of the second field. With 12-bit pixels, the top bits.
    Green,
    ZeroUnlessFull,
    OneUnlessEmpty,
}

impl Fill {
    #[inline]
    pub fn rgb565(self, first: u8, second: u8, third: u8) -> Pixel {
        let widen = |field: u8| {
            let low = match self {
                Self::Zero => 0,
                Self::One => 1,
                Self::TopBits => field >> 4,
                Self::Green => second & 1,
                Self::ZeroUnlessFull => u8::from(field == 31),
                Self::OneUnlessEmpty => u8::from(field != 0),
            };
            field << 1 | low
        };
        Pixel([widen(first), second, widen(third)])
    }

    fn rgb444(self, fields: [u8; 3]) -> Pixel {
        Pixel(fields.map(|field| match self {
            Self::Zero => field << 2,
            Self::One => field << 2 | 3,
            _ => field << 2 | field >> 2,
        }))
    }
}

/// The bytes so far of a group: of one pixel, or of two in the 12-bit format.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Group {
    bytes: [u8; 4],
    pub count: u8,
}

impl Group {
    /// Gives the pixel that this byte completes, if any.
    #[inline]
    pub fn push(&mut self, byte: u8, settings: &Settings) -> Option<Pixel> {
        self.bytes[usize::from(self.count)] = byte;
        self.count += 1;
        let ([a, b, c, _], fill) = (self.bytes, settings.fill);
        if let Some(layout) = settings.layout {
            return self.unpack(layout, fill);
        }
        let pixel = match (settings.format, self.count) {
            (Format::Rgb444, 2) => return Some(fill.rgb444([a >> 4, a & 15, b >> 4])),
            (Format::Rgb444, 3) => fill.rgb444([b & 15, c >> 4, c & 15]),
            (Format::Rgb565, 2) => {
                let (high, low) = if settings.low_byte_first {
                    (b, a)
                } else {
                    (a, b)
                };
                fill.rgb565(high >> 3, (high & 7) << 3 | low >> 5, low & 31)
            }
            (Format::Rgb666, 3) => Pixel([a >> 2, b >> 2, c >> 2]),
            _ => return None,
        };
        self.count = 0;
        Some(pixel)
    }

    fn unpack(&mut self, layout: WordLayout, fill: Fill) -> Option<Pixel> {
        if self.count < layout.bytes {
            return None;
        }
        self.count = 0;
        let word = u32::from_be_bytes(self.bytes) >> (32 - 8 * layout.bytes);
        let fields = layout
            .shifts
            .map(|shift| (word >> shift) as u8 & ((1 << layout.bits) - 1));
        Some(match layout.bits {
            4 => fill.rgb444(fields),
            _ => Pixel(fields),
        })
    }
}
