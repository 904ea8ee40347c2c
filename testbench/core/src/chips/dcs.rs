//! What the checker has to know of a chip that speaks MIPI DCS.

use panelbench_model::dcs::{self, Controller};
use panelbench_vectors::Link;
use panelbench_vectors::units::MILLISECOND;

use super::Traffic;
use super::commands::{Command, Row};
use crate::words;

/// The usual wait after a reset or a change of sleep.
pub(crate) const SHORT_WAIT_PS: u64 = 5 * MILLISECOND;
/// The wait for the supplies to settle.
pub(crate) const LONG_WAIT_PS: u64 = 120 * MILLISECOND;

/// What is wrong, and what to do about it.
pub(crate) type Fault = (&'static str, &'static str);

/// A DCS chip.
pub struct Dcs {
    /// Its model.
    pub model: dcs::Chip,
    /// What random traffic aims at.
    pub traffic: Traffic,
    /// Where two tables have a code, the first counts.
    pub(super) commands: &'static [&'static [Row]],
    /// Those of its commands that we take from its users' word, against its datasheet's list.
    pub(crate) unlisted: &'static [u8],
    /// The pixel formats that it takes on a link.
    pub(crate) formats: fn(Link) -> &'static Formats,
    /// The wait before any command, given whether the chip was asleep.
    pub(crate) pause: fn(Transition, bool) -> u64,
    /// Whether a command has to wait [`LONG_WAIT_PS`], given whether the chip was asleep.
    pub(crate) bars: fn(Transition, bool, u8) -> bool,
    /// The fields of a vendor's command, if they bear on the picture and have all arrived.
    pub(crate) decode: fn(u8, &[u8]) -> Option<String>,
    /// Judges a vendor's command by its parameters.
    pub(crate) forbids: fn(u8, &[u8]) -> Option<Fault>,
    /// The bit that gives memory to the RGB port.
    pub(crate) video_owner: Option<Bit>,
    /// Whether its registers leave the scan waiting for a video source.
    pub(crate) awaits_video: fn(&Controller) -> Option<Fault>,
    /// RAMWRC can misplace a pixel, as measured on the ST7789.
    pub(crate) resume_fault: bool,
    /// With chip select tied low it works only in SPI mode 3, as users of the ST7789 report.
    pub(crate) needs_select_in_mode_0: bool,
}

impl Dcs {
    /// The command that `code` is on this chip.
    pub(crate) fn command(&self, code: u8) -> Option<Command> {
        let mut rows = self.commands.iter().copied().flatten();
        let &(code, name, takes, purpose) = rows.find(|row| row.0 == code)?;
        Some(Command {
            code,
            name,
            purpose,
            takes,
        })
    }
}

/// Something that a chip needs time for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Transition {
    PinReset,
    SoftReset,
    SleepIn,
    SleepOut,
}

/// The wait before any command on most chips (ILI9341 15.4, ILI9486L 14.4, ST7789V 7.4.5): a chip
/// that the pin resets while awake has to blank its glass first.
pub(super) fn usual_pause(after: Transition, was_asleep: bool) -> u64 {
    match (after, was_asleep) {
        (Transition::PinReset, false) => LONG_WAIT_PS,
        _ => SHORT_WAIT_PS,
    }
}

const SWRESET: u8 = 0x01;
const SLPIN: u8 = 0x10;
const SLPOUT: u8 = 0x11;

/// The long waits of ILI9341 8.2.2, 8.2.11, 8.2.12 and 15.4, which the ILI9486L's datasheet repeats.
pub(super) fn ilitek_bars(after: Transition, was_asleep: bool, code: u8) -> bool {
    match after {
        Transition::PinReset | Transition::SleepIn => code == SLPOUT,
        Transition::SoftReset => code == SLPOUT && !was_asleep,
        Transition::SleepOut => matches!(code, SLPIN | SWRESET),
    }
}

/// The long waits of ST7789V 7.4.5, 9.1.2, 9.1.11 and 9.1.12, which the ST7796S's datasheet repeats.
pub(super) fn sitronix_bars(after: Transition, was_asleep: bool, code: u8) -> bool {
    match after {
        Transition::PinReset => code == SLPOUT,
        Transition::SoftReset => code == SLPOUT && was_asleep,
        Transition::SleepIn => false,
        Transition::SleepOut => matches!(code, SLPIN | SWRESET),
    }
}

/// GS, SS and SM in B6h's second parameter, on a chip that has no REV there.
pub(super) fn decode_scan_direction(code: u8, bytes: &[u8]) -> Option<String> {
    match (code, bytes) {
        (0xB6, &[_, byte, ..]) => Some(flags(byte, "- GS SS SM")),
        _ => None,
    }
}

/// A bit of a vendor's register.
pub(crate) struct Bit {
    pub command: u8,
    /// The parameter, counted from 0.
    pub index: usize,
    pub mask: u8,
    /// How findings name it.
    pub name: &'static str,
}

/// The pixel formats of a chip on one link.
pub(crate) struct Formats {
    /// The values of COLMOD's low three bits.
    pub codes: &'static [u8],
    /// Those that the chip has as well, and the model has not.
    pub unmodelled: &'static [u8],
    /// What to send to choose one.
    pub choices: &'static str,
    /// Follows the chip's name in a finding, if only this port lacks the others.
    pub port: &'static str,
    /// For a host that sends so many bits a pixel, what to change.
    pub cures: &'static [(u8, &'static str)],
}

const TWELVE: (u8, &str) = (12, "send COLMOD (3Ah) with 53h");
const SIXTEEN: (u8, &str) = (16, "send COLMOD (3Ah) with 55h");
const EIGHTEEN: (u8, &str) = (24, "send COLMOD (3Ah) with 66h");

impl Formats {
    /// 12, 16 and 18 bits.
    pub(super) const ALL: Self = Self {
        codes: &[3, 5, 6],
        unmodelled: &[],
        choices: "55h for 16 bits, 66h for 18 or 53h for 12",
        port: "",
        cures: &[SIXTEEN, EIGHTEEN, TWELVE],
    };

    /// 16 and 18 bits.
    pub(super) const WITHOUT_TWELVE: Self = Self {
        codes: &[5, 6],
        unmodelled: &[],
        choices: "55h for 16 bits or 66h for 18",
        port: "",
        cures: &[SIXTEEN, EIGHTEEN],
    };

    /// 16, 18 and 24 bits.
    pub(super) const WITH_TWENTY_FOUR: Self = Self {
        codes: &[5, 6, 7],
        ..Self::WITHOUT_TWELVE
    };

    /// A serial port with 18 bits alone. A host that sends two bytes has no COLMOD to turn to.
    pub(super) const EIGHTEEN_ON_SERIAL: Self = Self {
        codes: &[6],
        // Eight colours, two pixels a byte: ILI9486L 7.5.2.
        unmodelled: &[1],
        choices: "66h, and three bytes a pixel",
        port: "'s serial port",
        cures: &[(
            16,
            "send three bytes a pixel, as this port has no other format",
        )],
    };
}

/// The names of the bits that are set. `names` runs down from bit 7, with a dash for a gap.
pub(crate) fn flags(byte: u8, names: &str) -> String {
    words::flags(u16::from(byte) << 8, names)
}
