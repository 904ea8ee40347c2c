//! The ILI9335's registers: which exist, what they may hold, and what their fields mean.

use panelbench_model::ili9335::{GRAM, HEIGHT, Register, Registers};

use crate::checker::{Finding, Rule, Severity};
use crate::words::flags;

/// Registers that the real chip has, though no document lists them.
fn undocumented(index: u8) -> bool {
    matches!(index, 0xA3 | 0xA4 | 0xE2..=0xEF | 0xFE | 0xFF)
}

fn purpose(index: u8) -> Option<&'static str> {
    match Register::find(index) {
        Some(register) => Some(register.name),
        None if index == GRAM => Some("frame memory"),
        None => undocumented(index).then_some("undocumented"),
    }
}

pub(super) fn name(index: u8) -> String {
    match purpose(index) {
        Some(purpose) => format!("R{index:02X} ({purpose})"),
        None => format!("R{index:02X}"),
    }
}

pub(super) fn meaning(index: u8, bytes: &[u8]) -> String {
    let Some(purpose) = purpose(index) else {
        return "no register of this chip".to_owned();
    };
    let &[high, low, ..] = bytes else {
        return purpose.to_owned();
    };
    let word = u16::from_be_bytes([high, low]);
    let fields = match index {
        0x01 => flags(word, "- - - - - SM - SS"),
        0x03 => flags(word, "TRI DFM - BGR - - - - ORG - ID1 ID0 AM"),
        0x07 => flags(word, "- - PTDE1 PTDE0 - - - BASEE - - GON DTE CL - D1 D0"),
        0x08 => format!("front porch {high} lines, back {low}"),
        0x10 => flags(word, "- - - SAP - - - - APE - - - - - SLP STB"),
        0x20 | 0x21 | 0x50..=0x53 | 0x6A | 0x80..=0x85 => word.to_string(),
        0x60 => format!(
            "{} lines, {}",
            8 * (u16::from(high & 63) + 1),
            flags(word, "GS")
        ),
        0x61 => flags(word << 13, "NDL VLE REV"),
        _ => return purpose.to_owned(),
    };
    format!("{purpose}: {fields}")
}

pub(super) fn unknown(time: u64, index: u8) -> Option<Finding> {
    purpose(index).is_none().then(|| {
        let cause = format!("a word is written to R{index:02X}, which the ILI9335 does not have");
        let meant = u8::from_str_radix(&index.to_string(), 16).ok();
        let cure = match meant.filter(|&meant| purpose(meant).is_some()) {
            Some(meant) => format!(
                "it is decimal {index}: if {} was meant, write 0x{meant:02X}",
                name(meant)
            ),
            None => "check the number: this chip has registers, not MIPI DCS commands".to_owned(),
        };
        Finding::new(Rule::UnknownCommand, Severity::Warning, time, cause, cure).about(index)
    })
}

/// Judges `word`, which register `index` has just taken.
pub(super) fn check(time: u64, index: u8, word: u16, registers: &Registers) -> Option<Finding> {
    let field = |high, low| registers.field(index, high, low);
    let porch = |lines| (2..=128).contains(&lines);
    let setting = |limit: &str| (Rule::SettingInvalid, limit.to_owned());
    let line = |rule| (rule, format!("the last line is {}", HEIGHT - 1));
    let (rule, limit) = match index {
        0x08 if !porch(field(15, 8)) || !porch(field(7, 0)) => {
            setting("FP and BP must each be 2 to 128")
        }
        0x09 if field(4, 4) == 1 => setting("PTG0 (bit 4) must stay 0"),
        0x0A if ![0, 1, 3, 5].contains(&field(2, 0)) => setting("FMI must be 0, 1, 3 or 5"),
        0x2B if field(3, 0) > 0xD => setting("FRS must be at most Dh"),
        0x90 if field(4, 0) < 16 => setting("RTNI must be 16 to 31"),
        0x6A if word >= HEIGHT => line(Rule::ScrollAreaInvalid),
        0x80..=0x85 if word >= HEIGHT => line(Rule::PartialAreaInvalid),
        _ => return None,
    };
    let cause = format!(
        "{} is set to {word:04X}h ({word}), but {limit}",
        name(index)
    );
    let cure = "keep within that: what the chip does otherwise is undefined";
    Some(Finding::new(rule, Severity::Warning, time, cause, cure).about(index))
}

/// The frame marker's position depends on three registers, so it is judged at the end.
pub(super) fn marker(time: u64, registers: &Registers) -> Option<Finding> {
    let porches = registers.field(0x08, 15, 8) + registers.field(0x08, 7, 0);
    let lines = porches + 8 * (registers.field(0x60, 13, 8) + 1);
    let position = registers.get(0x0D);
    (position >= lines).then(|| {
        let cause = format!(
            "{} is {position}, but a frame has {lines} lines",
            name(0x0D)
        );
        let cure = format!("set it below {lines}, or FMARK never pulses");
        Finding::new(Rule::SettingInvalid, Severity::Warning, time, cause, cure).about(0x0Du8)
    })
}
