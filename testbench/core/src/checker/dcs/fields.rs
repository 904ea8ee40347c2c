//! Parameters decoded for a person.

use crate::chips::{Dcs, flags};

/// The 16-bit values in a parameter list.
pub(super) fn values(bytes: &[u8]) -> impl Iterator<Item = u16> {
    let pairs = bytes.chunks_exact(2);
    pairs.map(|pair| u16::from_be_bytes([pair[0], pair[1]]))
}

/// The fields of a command, if they bear on the picture and have all arrived.
pub(super) fn decode(dcs: &Dcs, code: u8, bytes: &[u8]) -> Option<String> {
    let values: Vec<_> = values(bytes).collect();
    Some(match (code, values.as_slice(), bytes) {
        (0x2A | 0x2B | 0x30, &[start, end, ..], _) => match end.checked_sub(start) {
            Some(span) => format!("{start}..{end}, which is {}", u32::from(span) + 1),
            None => format!("{start}..{end}, reversed"),
        },
        (0x33, [top, area, bottom, ..], _) => {
            format!("{top} fixed, {area} scrolling, {bottom} fixed")
        }
        (0x37 | 0x44, [line, ..], _) => format!("line {line}"),
        (0x35, _, [mode, ..]) if mode & 1 == 0 => "once a frame".to_owned(),
        (0x35, _, [_, ..]) => "every line".to_owned(),
        (0x36, _, &[byte, ..]) => flags(byte, "MY MX MV ML BGR MH"),
        (0x3A, _, [byte, ..]) => match byte & 7 {
            3 => "12 bits a pixel".to_owned(),
            5 => "16 bits a pixel".to_owned(),
            6 => "18 bits a pixel".to_owned(),
            other => format!("undefined format {other}"),
        },
        (0x51 | 0x5E, _, [level, ..]) => format!("{level} of 255"),
        _ => (dcs.decode)(code, bytes)?,
    })
}
