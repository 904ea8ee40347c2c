//! Rules about which commands exist and how many parameters they take.

use crate::checker::{Finding, PanelConfig, Rule, Severity};
use crate::chips::{self, Command, Dcs, Takes};
use crate::words::counted;

/// The standard leaves the codes from here on to the chips' makers.
const FIRST_MAKERS_CODE: u8 = 0xB0;

pub(super) fn unknown(config: &PanelConfig, dcs: &Dcs, time: u64, code: u8) -> Finding {
    let cause = format!("{code:02X}h is no command of the {}", config.chip_name());
    let is_setting = |other: Command| !matches!(other.takes, Takes::Pixels | Takes::Reply);
    let is_foreign = code >= FIRST_MAKERS_CODE || chips_where(code, is_setting).is_some();
    let (severity, cure) = match wrong_base(dcs, code).or_else(|| of_other_chips(code)) {
        _ if is_foreign => (
            Severity::Note,
            "the chip ignores it, and many start-ups that work have such a command".to_owned(),
        ),
        Some(hint) => (Severity::Warning, hint),
        None => (
            Severity::Warning,
            "check the number, and that D/C is high for parameters".to_owned(),
        ),
    };
    Finding::new(Rule::UnknownCommand, severity, time, cause, cure).about(code)
}

pub(super) fn unlisted(config: &PanelConfig, time: u64, code: u8, name: &str) -> Finding {
    let cause = format!("{name} is not in the {}'s datasheet", config.chip_name());
    let cure = "it acts here as users describe it, but another batch may ignore it";
    Finding::new(Rule::UnknownCommand, Severity::Note, time, cause, cure).about(code)
}

pub(super) fn unreadable(time: u64, name: &str) -> Finding {
    let cause = format!("{name} asks for a reply, but the shield's shift register has no way back");
    let cure = "do not rely on what MISO gives: it belongs to the touch controller";
    Finding::new(Rule::ShieldFraming, Severity::Warning, time, cause, cure).about(u32::MAX)
}

/// The commands that `code` would be, had its digits been marked as hexadecimal.
fn wrong_base(dcs: &Dcs, code: u8) -> Option<String> {
    let spellings = [
        ("decimal", format!("{code}")),
        ("octal", format!("0{code:o}")),
    ];
    let guesses = spellings.iter().filter_map(|(base, digits)| {
        let meant = dcs.command(u8::from_str_radix(digits, 16).ok()?)?;
        let (name, hex) = (meant.name, meant.code);
        Some(format!(
            "it is {base} {digits}: if {name} was meant, write 0x{hex:02X}"
        ))
    });
    let guesses: Vec<_> = guesses.collect();
    (!guesses.is_empty()).then(|| guesses.join("; and "))
}

fn of_other_chips(code: u8) -> Option<String> {
    if code == 0x3C {
        return Some(
            "this chip cannot resume a write: set a new window and send RAMWR (2Ch)".into(),
        );
    }
    let chips = chips_where(code, |_| true)?;
    Some(format!(
        "the {chips} has it, so check which chip this code was written for"
    ))
}

/// The names of the chips on which the command `code` passes `test`.
fn chips_where(code: u8, test: impl Fn(Command) -> bool) -> Option<String> {
    let found = chips::dcs().filter(|(_, dcs)| dcs.command(code).is_some_and(&test));
    let names: Vec<_> = found.map(|(chip, _)| chip.name().to_uppercase()).collect();
    (!names.is_empty()).then(|| names.join(" or "))
}

/// A command that has ended.
pub(super) struct Ended<'a> {
    pub command: Command,
    pub time: u64,
    /// Its first parameters.
    pub bytes: &'a [u8],
    pub count: u64,
    /// The command that ended it.
    pub next: Option<u8>,
    /// The recording ended it.
    pub cut_off: bool,
    /// It is a CASET or a RASET with a start alone, which the chip has taken.
    pub moves_start: bool,
}

pub(super) fn parameters(config: &PanelConfig, dcs: &Dcs, ended: &Ended) -> Option<Finding> {
    let (least, most, short) = match ended.command.takes {
        Takes::Exactly(count) if ended.moves_start => (count, count, Severity::Note),
        // Well-used drivers send TEON with no mode, and clear VSCSAD with one byte.
        Takes::Exactly(count)
            if matches!((ended.command.code, ended.bytes), (0x35, []) | (0x37, [0])) =>
        {
            (count, count, Severity::Note)
        }
        Takes::Exactly(count) => (count, count, Severity::Warning),
        Takes::UpTo { usual, most } if ended.count > 0 => (usual, most, Severity::Note),
        Takes::UpTo { usual, most } => (usual, most, Severity::Warning),
        Takes::Pixels | Takes::Reply => return None,
    };
    let (rule, severity, cure) = if ended.count < u64::from(least) && !ended.cut_off {
        (
            Rule::ParameterMissing,
            short,
            cure_missing(config, ended, short),
        )
    } else if ended.count > u64::from(most) && is_padded(ended, most) {
        let cure = "the chip ignores the rest".to_owned();
        (Rule::ParameterExtra, Severity::Note, cure)
    } else if ended.count > u64::from(most) {
        let cure = cure_extra(dcs, ended, most);
        (Rule::ParameterExtra, Severity::Warning, cure)
    } else {
        return None;
    };
    let Command { code, name, .. } = ended.command;
    let (got, chip) = (counted(ended.count, "parameter"), config.chip_name());
    let cause = format!("{name} ({code:02X}h) gets {got}, but takes {most} on the {chip}");
    Some(Finding::new(rule, severity, ended.time, cause, cure).about(code))
}

/// Whether the surplus is a few zeros, or a few bytes on a list of settings that stand alone. A table
/// of the wrong length is another chip's, and any other byte may be a command that was lost.
fn is_padded(ended: &Ended, most: u8) -> bool {
    const MOST_PADDING: u64 = 3;
    let surplus = ended.bytes.get(usize::from(most)..).unwrap_or_default();
    let is_zeros = ended.bytes.len() as u64 == ended.count && surplus.iter().all(|&it| it == 0);
    let stands_alone = matches!(ended.command.takes, Takes::UpTo { .. });
    ended.count - u64::from(most) <= MOST_PADDING && (is_zeros || stands_alone)
}

/// A hint, if the list has just the length that another chip wants.
fn fits_another_chip(ended: &Ended) -> Option<String> {
    let fits = |other: Command| match other.takes {
        Takes::Exactly(count) => ended.count == u64::from(count),
        _ => false,
    };
    let chips = chips_where(ended.command.code, fits)?;
    Some(format!(
        "that is the length for the {chips}, so use this chip's own values"
    ))
}

fn cure_missing(config: &PanelConfig, ended: &Ended, severity: Severity) -> String {
    if severity == Severity::Note {
        return "the other settings keep their old values".to_owned();
    }
    let hint = fits_another_chip(ended);
    hint.unwrap_or_else(|| match (ended.count, ended.next, ended.command.code) {
        (1.., _, _) if config.link.word_bits() == 16 => {
            "send every parameter as a word 00xxh: plain bytes in a burst pair up".to_owned()
        }
        (0, Some(next), _) => {
            format!("if the {next:02X}h that follows is its parameter, keep D/C high for it")
        }
        (_, _, 0x2A | 0x2B | 0x30 | 0x33 | 0x37 | 0x44) => {
            "send every value as two bytes, the high one first".to_owned()
        }
        _ => "send them all before D/C falls".to_owned(),
    })
}

fn cure_extra(dcs: &Dcs, ended: &Ended, most: u8) -> String {
    let surplus = ended.count - u64::from(most);
    if surplus > 16 && ended.command.code < 0x80 {
        return "if the rest are pixels, send RAMWR (2Ch) first: any other command ends a write"
            .to_owned();
    }
    // Among voltages and gamma values, a byte that looks like a command is chance.
    let standard = ended.command.code < 0x80;
    let first_extra = ended
        .bytes
        .get(usize::from(most))
        .filter(|&&b| standard && b != 0);
    let as_command = first_extra.and_then(|&byte| dcs.command(byte));
    let dc_stuck = as_command.map(|Command { code, name, .. }| {
        format!("if the extra {code:02X}h is the command {name}, take D/C low for it")
    });
    let hint = fits_another_chip(ended).or(dc_stuck);
    hint.unwrap_or("the chip ignores the rest: drop them, or look for a missing command".to_owned())
}

/// Data bytes that no command came before. `unheard` says that one may have, before the recording.
pub(super) fn orphans(time: u64, count: u64, unheard: bool) -> Finding {
    let (severity, cure) = match unheard {
        true => (
            Severity::Note,
            "the recording probably began inside a command",
        ),
        false => (
            Severity::Warning,
            "the chip ignores such bytes: take D/C low for a command, and check its wiring",
        ),
    };
    let cause = format!("no command is in force for {}", counted(count, "data byte"));
    Finding::new(Rule::ParameterExtra, severity, time, cause, cure).about(u32::MAX)
}
