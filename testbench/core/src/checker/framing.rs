//! Rules about the reset pin and about where words begin and end.

use super::{Finding, PanelConfig, Rule, Severity};
use crate::link::{WideWord, signalling};
use crate::words::{Time, counted};

pub(super) fn short_reset(config: &PanelConfig, fell: u64, rose: u64) -> Option<Finding> {
    let (least, _) = config.description().reset_pulses_ps();
    let length = rose.saturating_sub(fell);
    (length < least).then(|| {
        let (length, least, chip) = (Time(length), Time(least), config.chip_name());
        let unless = match config.excerpt && fell == 0 {
            true => ", unless the recording merely began during the pulse",
            false => "",
        };
        Finding::new(
            Rule::ResetTooShort,
            Severity::Warning,
            rose,
            format!("the reset pin is low for {length}, but the {chip} needs {least}"),
            format!("hold it low for longer, or the chip may ignore it{unless}"),
        )
    })
}

pub(super) fn held_in_reset(since: u64) -> Finding {
    let cause = "the reset pin goes low and never rises again, so the chip hears nothing more";
    let cure = "drive it high after the pulse: it is active low";
    Finding::new(Rule::StillAsleep, Severity::Warning, since, cause, cure).about(u32::MAX)
}

/// `place` names the command in force.
pub(super) fn aborted(config: &PanelConfig, time: u64, bits: u8, place: Option<String>) -> Finding {
    let (whole, cure) = signalling(config.link).cut_word(config.link, bits);
    let cause = format!(
        "chip select rises {} into a word {}, but a word has {whole}",
        counted(bits.into(), "clock"),
        after(place),
    );
    Finding::new(Rule::WordAborted, Severity::Warning, time, cause, cure)
}

/// The run ends with `bits` of a word received.
pub(super) fn unfinished(config: &PanelConfig, time: u64, bits: u8) -> Option<Finding> {
    (bits > 0 && !config.excerpt).then(|| {
        let bits = counted(bits.into(), "clock");
        let cause = format!("the traffic ends {bits} into a word, with chip select still low");
        let cure = "send whole words: with chip select tied low, only a reset realigns them";
        Finding::new(Rule::WordAborted, Severity::Warning, time, cause, cure).about(1u8)
    })
}

/// Data is written while the read command `name` is in force.
pub(super) fn written_to(time: u64, name: &str) -> Finding {
    let cause = format!("{name} is a read, but data is written after it");
    let cure = "pulse RD for the reply, and not WR; or check the command's number";
    Finding::new(Rule::ParameterExtra, Severity::Warning, time, cause, cure).about(u32::MAX - 1)
}

pub(super) fn lone_index(time: u64, byte: u8) -> Finding {
    Finding::new(
        Rule::IndexIncomplete,
        Severity::Error,
        time,
        format!("data follows an odd number of index bytes, the last being {byte:02X}h"),
        format!("send the index as two bytes, 00h and {byte:02X}h: one alone fails on the chip"),
    )
}

/// A word from the shield's shift register. `pixels` says that a memory write is in force.
#[inline]
pub(super) fn shield(
    config: &PanelConfig,
    time: u64,
    wide: WideWord,
    pixels: bool,
    place: impl Fn() -> Option<String>,
) -> Option<Finding> {
    let [high, low] = wide.word.to_be_bytes();
    let (subject, cause, cure) = match wide.clocks {
        9..=15 => return Some(aborted(config, time, wide.clocks, place())),
        8 if wide.data && pixels => (
            3u8,
            format!(
                "the pixel byte {low:02X}h has a chip select pulse to itself, so it counts as a whole word"
            ),
            "keep chip select low for 16 clocks at a time",
        ),
        16 if wide.data && !wide.data_halfway => (
            1,
            format!(
                "the command {high:02X}h and the byte {low:02X}h run together into one data word"
            ),
            "raise chip select after an 8-bit command, or send the command as 16 bits",
        ),
        // Some drivers send each byte twice, which does no harm.
        16 if !(wide.data && pixels) && high != 0 && high != low => (
            2,
            format!(
                "the byte {high:02X}h {} is lost: the shield keeps only the low byte of the word {:04X}h",
                after(place()),
                wide.word
            ),
            "send each command and parameter as a word 00xxh, or with a chip select pulse of its own",
        ),
        _ => return None,
    };
    let rule = match wide.clocks {
        8 => Rule::PartialPixel,
        _ => Rule::ShieldFraming,
    };
    Some(Finding::new(rule, Severity::Warning, time, cause, cure).about(subject))
}

fn after(place: Option<String>) -> String {
    place.map_or("before any command".to_owned(), |name| {
        format!("after {name}")
    })
}
