//! Rules about the values that registers are given.

use panelbench_model::dcs::Controller;
use panelbench_vectors::{Bus, Device};

use super::fields::values;
use crate::checker::{Finding, Rule, Setup, Severity};

/// Judges the COLMOD in force, were pixels written under it. `sent` is its byte.
pub(super) fn format(setup: &Setup, time: u64, sent: u8) -> Option<Finding> {
    let (codes, choices, port): (&[u8], _, _) = match (setup.device, setup.bus) {
        (Device::Ili9486, Bus::Spi8 | Bus::Spi9) => {
            (&[6], "66h, and three bytes a pixel", "'s serial port")
        }
        (Device::Ili9486 | Device::Ili9341, _) => (&[5, 6], "55h for 16 bits or 66h for 18", ""),
        _ => (&[3, 5, 6], "55h for 16 bits, 66h for 18 or 53h for 12", ""),
    };
    if codes.contains(&(sent & 7)) {
        return None;
    }
    let asked = match sent & 7 {
        3 => "12 bits a pixel".to_owned(),
        5 => "16 bits a pixel".to_owned(),
        other => format!("format {other} in its low three bits"),
    };
    let chip = setup.chip();
    let cause = format!("COLMOD (3Ah) {sent:02X}h asks for {asked}, which the {chip}{port} lacks");
    let cure = match sent {
        55 | 66 => format!("it is decimal {sent}; send {choices}"),
        _ => format!("send {choices}"),
    };
    let rule = Rule::PixelFormatUnsupported;
    Some(Finding::new(rule, Severity::Error, time, cause, cure))
}

/// The vendor's bit that gives memory to the RGB port, if it is set.
pub(super) fn video_owner(setup: &Setup, chip: &Controller) -> Option<&'static str> {
    let (command, index, mask, name) = match setup.device {
        Device::St7789 => (0xB0, 0, 0x10, "RM (10h in the first byte of RAMCTRL, B0h)"),
        Device::Ili9341 => (0xF6, 2, 0x02, "RM (02h in the third byte of IFCTL, F6h)"),
        Device::Ili9486 => (0xB6, 0, 0x20, "RM (20h in the first byte of DISCTRL, B6h)"),
        _ => return None,
    };
    (chip.stored(command)?.get(index)? & mask != 0).then_some(name)
}

/// Judges a command by its own parameters.
pub(super) fn check(setup: &Setup, time: u64, code: u8, bytes: &[u8]) -> Option<Finding> {
    let height = u32::from(setup.memory.1);
    let mut values = values(bytes).map(u32::from);
    let (rule, cause, cure) = match (code, [values.next(), values.next(), values.next()]) {
        (0x33, [Some(top), Some(area), Some(bottom)]) if top + area + bottom != height => {
            let sum = top + area + bottom;
            let cause = format!(
                "VSCRDEF (33h) gives {top} + {area} + {bottom} = {sum} rows, but memory has {height}"
            );
            let cure = match height.checked_sub(top + area) {
                Some(rest) => format!("count hidden rows too: make the bottom area {rest}"),
                None => format!("make the three add up to {height}, whatever the rotation"),
            };
            (Rule::ScrollAreaInvalid, cause, cure)
        }
        (0x30, [Some(first), Some(last), _]) if first.max(last) >= height => (
            Rule::PartialAreaInvalid,
            format!("PTLAR (30h) gives rows {first}..{last}, but memory has {height}"),
            format!("the end is inclusive, so send at most {}", height - 1),
        ),
        _ => {
            let (cause, cure) = vendor(setup.device, code, bytes)?;
            (Rule::SettingInvalid, cause.to_owned(), cure.to_owned())
        }
    };
    Some(Finding::new(rule, Severity::Warning, time, cause, cure).about(code))
}

fn vendor(device: Device, code: u8, bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    Some(match (device, code, bytes) {
        (Device::St7789, 0xC6, [rate, ..]) if rate & 31 == 0 => (
            "FRCTRL2 (C6h) sets RTNA to 0, a line of 250 clocks, but fetching one takes 257",
            "send 1 or more; 0Fh gives 60 Hz",
        ),
        (Device::Ili9486, 0xB6, [interface, ..]) if interface & 0x10 != 0 => (
            "DISCTRL (B6h) sets DM, so the scan waits for an RGB port that is not wired",
            "clear the top four bits of its first byte",
        ),
        (Device::Ili9486, 0xB6, [_, scan, ..]) if scan & 0x10 != 0 => (
            "DISCTRL (B6h) sets SM, which interlaces the gates, but the glass is not wired so",
            "clear 10h in its second byte",
        ),
        _ => return None,
    })
}

/// Judges a scroll start against the areas in force.
pub(super) fn scroll_start(chip: &Controller, time: u64, start: u16) -> Option<Finding> {
    let [top, _, bottom] = chip.registers().scroll_areas;
    let end = chip.config().memory().1.saturating_sub(bottom);
    (top < end && !(top..end).contains(&start)).then(|| {
        let last = end - 1;
        let cause =
            format!("VSCSAD (37h) is {start}, but the scrolling area is rows {top}..{last}");
        let cure = format!("send {top} plus the displacement modulo {}", end - top);
        Finding::new(
            Rule::ScrollAreaInvalid,
            Severity::Warning,
            time,
            cause,
            cure,
        )
        .about(0x37u8)
    })
}

/// What keeps the picture from the glass, though the chip is awake and its display on.
pub(super) fn hidden_picture(setup: &Setup, chip: &Controller, time: u64) -> Option<Finding> {
    let timing = chip.stored(0xB0).filter(|_| setup.device == Device::St7789);
    let (severity, cause, cure) = match (chip.registers().all_pixels, timing) {
        (Some(_), _) => (
            Severity::Warning,
            "the run ends with all pixels forced off (22h) or on (23h)",
            "send NORON (13h) to show memory again",
        ),
        (None, Some([mode, ..])) if matches!(mode & 3, 1 | 2) => (
            Severity::Note,
            "RAMCTRL (B0h) leaves the scan waiting for VSYNC",
            "clear DM (the low two bits of its first byte) unless a video source runs",
        ),
        _ => return None,
    };
    Some(Finding::new(Rule::DisplayOff, severity, time, cause, cure).about(1u8))
}
