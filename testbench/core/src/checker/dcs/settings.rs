//! Rules about the values that registers are given.

use panelbench_model::dcs::Controller;

use super::fields::values;
use crate::checker::{Finding, PanelConfig, Rule, Severity};
use crate::chips::{Bit, Dcs, Formats};

/// Judges the COLMOD in force, were pixels written under it. `sent` is its byte.
pub(super) fn format(config: &PanelConfig, dcs: &Dcs, time: u64, sent: u8) -> Option<Finding> {
    let &Formats {
        codes,
        unmodelled,
        choices,
        port,
        ..
    } = (dcs.formats)(config.link);
    if codes.contains(&(sent & 7)) {
        return None;
    }
    let (chip, rule) = (config.chip_name(), Rule::PixelFormatUnsupported);
    if unmodelled.contains(&(sent & 7)) {
        let cause = format!(
            "COLMOD (3Ah) {sent:02X}h asks for a format that the {chip} has, but its model here lacks"
        );
        let cure = format!("the picture is not to be trusted; to simulate it, send {choices}");
        return Some(Finding::new(rule, Severity::Warning, time, cause, cure));
    }
    let asked = match sent & 7 {
        3 => "12 bits a pixel".to_owned(),
        5 => "16 bits a pixel".to_owned(),
        other => format!("format {other} in its low three bits"),
    };
    let cause = format!("COLMOD (3Ah) {sent:02X}h asks for {asked}, which the {chip}{port} lacks");
    let cure = match sent {
        55 | 66 => format!("it is decimal {sent}; send {choices}"),
        _ => format!("send {choices}"),
    };
    Some(Finding::new(rule, Severity::Error, time, cause, cure))
}

/// The vendor's bit that gives memory to the RGB port, if it is set.
pub(super) fn video_owner(dcs: &Dcs, chip: &Controller) -> Option<&'static str> {
    let &Bit {
        command,
        index,
        mask,
        name,
    } = dcs.video_owner.as_ref()?;
    (chip.stored(command)?.get(index)? & mask != 0).then_some(name)
}

/// Judges a command by its own parameters.
pub(super) fn check(
    config: &PanelConfig,
    dcs: &Dcs,
    time: u64,
    code: u8,
    bytes: &[u8],
) -> Option<Finding> {
    let height = u32::from(config.memory.1);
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
            let (cause, cure) = (dcs.forbids)(code, bytes)?;
            (Rule::SettingInvalid, cause.to_owned(), cure.to_owned())
        }
    };
    Some(Finding::new(rule, Severity::Warning, time, cause, cure).about(code))
}

/// Judges a scroll start against the areas in force.
pub(super) fn scroll_start(chip: &Controller, time: u64, start: u16) -> Option<Finding> {
    let (top, end) = (chip.registers().scroll_areas[0], chip.scroll_end());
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
pub(super) fn hidden_picture(dcs: &Dcs, chip: &Controller, time: u64) -> Option<Finding> {
    let (severity, cause, cure) = match (chip.registers().all_pixels, (dcs.awaits_video)(chip)) {
        (Some(_), _) => (
            Severity::Warning,
            "the run ends with all pixels forced off (22h) or on (23h)",
            "send NORON (13h) to show memory again",
        ),
        (None, Some((cause, cure))) => (Severity::Note, cause, cure),
        (None, None) => return None,
    };
    Some(Finding::new(Rule::DisplayOff, severity, time, cause, cure).about(1u8))
}
