//! Turns a picture into the bytes that a host would send for it.

use panelbench_model::{PixelCoding, WordLayout};

/// The bytes of these 8-bit RGB pixels, in the `layout` of 16 lines if there is one.
pub(crate) fn encode_for(
    pixels: &[[u8; 3]],
    coding: PixelCoding,
    layout: Option<WordLayout>,
) -> Vec<u8> {
    layout.map_or_else(
        || encode(pixels, coding),
        |layout| encode_words(pixels, layout),
    )
}

/// Levels are cut, not rounded.
pub(crate) fn encode(pixels: &[[u8; 3]], coding: PixelCoding) -> Vec<u8> {
    let packed = |widths: [u32; 3]| {
        pixels.iter().map(move |pixel| {
            let fields = pixel.iter().zip(widths);
            fields.fold(0, |word, (&level, width)| {
                word << width | u32::from(level) >> (8 - width)
            })
        })
    };
    let rgb565 = || packed([5, 6, 5]).map(|word| word as u16);
    match coding {
        PixelCoding::Rgb444 => {
            let pair = |levels: &[u8]| levels[0] & 0xF0 | levels.get(1).unwrap_or(&0) >> 4;
            pixels.as_flattened().chunks(2).map(pair).collect()
        }
        PixelCoding::Rgb565 => rgb565().flat_map(u16::to_be_bytes).collect(),
        PixelCoding::Rgb565Swapped => rgb565().flat_map(u16::to_le_bytes).collect(),
        PixelCoding::Rgb666 => pixels
            .as_flattened()
            .iter()
            .map(|level| level & 0xFC)
            .collect(),
        PixelCoding::Rgb666Packed => {
            let low_bytes = |word: u32| word.to_be_bytes().into_iter().skip(1);
            packed([6; 3]).flat_map(low_bytes).collect()
        }
    }
}

/// The same, for pixels that have words of 16 bits to themselves.
pub(crate) fn encode_words(pixels: &[[u8; 3]], layout: WordLayout) -> Vec<u8> {
    let bytes = |pixel: &[u8; 3]| {
        let fields = pixel.iter().zip(layout.shifts);
        let placed = fields.map(|(&level, shift)| u32::from(level >> (8 - layout.bits)) << shift);
        placed
            .sum::<u32>()
            .to_be_bytes()
            .into_iter()
            .skip(4 - usize::from(layout.bytes))
    };
    pixels.iter().flat_map(bytes).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_coding_keeps_the_top_bits_of_each_level() {
        let bytes = |coding| encode(&[[0xFF, 0x80, 0x1B]], coding);
        assert_eq!(bytes(PixelCoding::Rgb444), [0xF8, 0x10]);
        assert_eq!(bytes(PixelCoding::Rgb565), [0xFC, 0x03]);
        assert_eq!(bytes(PixelCoding::Rgb565Swapped), [0x03, 0xFC]);
        assert_eq!(bytes(PixelCoding::Rgb666), [0xFC, 0x80, 0x18]);
        assert_eq!(bytes(PixelCoding::Rgb666Packed), [0x03, 0xF8, 0x06]);
    }
}
