//! Parameters decoded for a person.

use panelbench_vectors::Device;

use crate::words;

/// The 16-bit values in a parameter list.
pub(super) fn values(bytes: &[u8]) -> impl Iterator<Item = u16> {
    let pairs = bytes.chunks_exact(2);
    pairs.map(|pair| u16::from_be_bytes([pair[0], pair[1]]))
}

/// The fields of a command, if they bear on the picture and have all arrived.
pub(super) fn decode(device: Device, code: u8, bytes: &[u8]) -> Option<String> {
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
        _ => vendor(device, code, bytes)?,
    })
}

fn vendor(device: Device, code: u8, bytes: &[u8]) -> Option<String> {
    use Device::{Ili9341, Ili9486, St7789};
    Some(match (device, code, bytes) {
        (St7789, 0xB0, [first, rest @ ..]) => {
            let writer = ["serial link", "RGB port"][usize::from(first >> 4 & 1)];
            let timing = ["internal", "RGB", "VSYNC", "internal"][usize::from(first & 3)];
            let second = rest.first().map(|byte| {
                let order = ["high", "low"][usize::from(byte >> 3 & 1)];
                format!(", {order} byte first, EPF {}", byte >> 4 & 3)
            });
            let second = second.unwrap_or_default();
            format!("written by the {writer}, {timing} timing{second}")
        }
        (St7789, 0xB1, &[byte, ..]) => flags(byte, "bypass - HV - VSPL HSPL DPL EPL"),
        (St7789, 0xB2, [back, front, ..]) => {
            format!("back {} lines, front {}", back & 127, front & 127)
        }
        (St7789, 0xC0, &[byte, ..]) => flags(byte, "- XMY XBGR XINV XMX XMH XMV XGS"),
        (St7789, 0xC6, [byte, ..]) => format!("{} clocks a line", 250 + 16 * u16::from(byte & 31)),
        (St7789, 0xE4, &[_, _, byte, ..]) => flags(byte, "- - - TMG - SM SS GS"),
        (Ili9341, 0xB6, &[_, byte, ..]) => flags(byte, "REV GS SS SM"),
        (Ili9486, 0xB6, &[_, byte, ..]) => flags(byte, "- GS SS SM"),
        (Ili9341, 0xF6, &[byte, ..]) => flags(byte, "XMY XMX XMV - XBGR - - WEMODE"),
        _ => return None,
    })
}

fn flags(byte: u8, names: &str) -> String {
    words::flags(u16::from(byte) << 8, names)
}
