//! The Ilitek ILI9486, bare or on a shield.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::Exactly;
use super::commands::{CORE, ILITEK, LARGER, Row, list, some};
use super::dcs::{Bit, Dcs, Fault, Formats, SHORT_WAIT_PS, bars_sleep_commands, flags};
use super::{Description, Family, Traffic};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ILI9486,
    limits: &[
        (LinkKind::ShiftRegister, Limits::SHIELD),
        (LinkKind::Spi, Limits::SERIAL),
    ],
    family: Family::Dcs(&Dcs {
        model: dcs::Chip::Ili9486,
        traffic: TRAFFIC,
        commands: &[CORE, LARGER, ILITEK, OWN],
        formats: |link| match link.kind() {
            LinkKind::Spi => &Formats::EIGHTEEN_ON_SERIAL,
            LinkKind::ShiftRegister | LinkKind::Parallel => &Formats::WITHOUT_TWELVE,
        },
        pause: |_, _| SHORT_WAIT_PS,
        bars: bars_sleep_commands,
        decode,
        forbids,
        video_owner: Some(Bit {
            command: 0xB6,
            index: 0,
            mask: 0x20,
            name: "RM (20h in the first byte of DISCTRL, B6h)",
        }),
        awaits_video: |_| None,
        resume_fault: false,
    }),
};

const OWN: &[Row] = &[
    (0x22, "ALLPOFF", Exactly(0), "all pixels off"),
    (0x23, "ALLPON", Exactly(0), "all pixels on"),
    (0xB6, "DISCTRL", some(2, 3), "scan direction"),
    (0xC0, "PWCTRL1", list(2), "power"),
    (0xC1, "PWCTRL2", some(1, 2), "power"),
    (0xC2, "PWCTRL3", list(1), "power in normal mode"),
    (0xC3, "PWCTRL4", list(1), "power in idle mode"),
    (0xC4, "PWCTRL5", list(1), "power in partial mode"),
    (0xC5, "VMCTRL", some(2, 4), "VCOM level"),
    (0xF1, "VENDOR", some(1, 8), "undocumented"),
    (0xF2, "VENDOR", some(1, 9), "undocumented"),
    (0xF4, "VENDOR", some(1, 5), "undocumented"),
    (0xF8, "VENDOR", some(1, 2), "undocumented"),
    (0xF9, "VENDOR", some(1, 2), "undocumented"),
];

const TRAFFIC: Traffic = Traffic {
    core_hz: 20_000_000,
    quick_frame_us: 8_600,
    quick: &[(0xB1, &[0xF0]), (0xB2, &[0xE0]), (0xB3, &[0xD0])],
    pictorial: &[(0xB6, &[0xFF; 3])],
    rates: &[(0xB5, &[7, 7])],
    porches: &[(0xB5, &[0xFF; 4])],
    stop_at_end: (0xF6, &[0x00]),
    rates_by_mode: &[],
    digital_gamma: None,
    rgb_port: false,
};

fn decode(code: u8, bytes: &[u8]) -> Option<String> {
    match (code, bytes) {
        (0xB6, &[_, byte, ..]) => Some(flags(byte, "- GS SS SM")),
        _ => None,
    }
}

fn forbids(code: u8, bytes: &[u8]) -> Option<Fault> {
    match (code, bytes) {
        (0xB6, [interface, ..]) if interface & 0x10 != 0 => Some((
            "DISCTRL (B6h) sets DM, so the scan waits for an RGB port that is not wired",
            "clear the top four bits of its first byte",
        )),
        (0xB6, [_, scan, ..]) if scan & 0x10 != 0 => Some((
            "DISCTRL (B6h) sets SM, which interlaces the gates, but the glass is not wired so",
            "clear 10h in its second byte",
        )),
        _ => None,
    }
}
