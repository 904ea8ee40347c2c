//! The Ilitek ILI9486, bare or on a shield. Sections are those of the ILI9486L datasheet.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::Exactly;
use super::commands::{
    CORE, DSI, ILITEK, LARGER, LARGEST, NV_MEMORY, Row, list, some, undocumented,
};
use super::dcs::{Bit, Dcs, Fault, Formats, decode_scan_direction, ilitek_bars, usual_pause};
use super::{Description, Family, Traffic};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ILI9486,
    limits: &[
        (LinkKind::ShiftRegister, Limits::SHIELD),
        (LinkKind::Spi, SERIAL),
        // 17.3.1
        (
            LinkKind::Parallel,
            Limits {
                write_period: 50,
                ..Limits::I8080
            },
        ),
    ],
    family: Family::Dcs(&DCS),
};

/// 17.3.2 and 17.3.3.
pub(super) const SERIAL: Limits = Limits {
    three_wire_select: (60, 65),
    period_in_practice_ps: Some(37_000),
    ..Limits::SERIAL
};

pub(super) const DCS: Dcs = Dcs {
    model: dcs::Chip::Ili9486,
    traffic: TRAFFIC,
    commands: &[CORE, LARGER, LARGEST, DSI, ILITEK, NV_MEMORY, OWN, SHIELD],
    unlisted: &[0x22, 0x23],
    // 7.5
    formats: |link| match link.kind() {
        LinkKind::Spi => &Formats::EIGHTEEN_ON_SERIAL,
        LinkKind::ShiftRegister | LinkKind::Parallel => &Formats::WITHOUT_TWELVE,
    },
    pause: usual_pause,
    bars: ilitek_bars,
    decode: decode_scan_direction,
    forbids,
    video_owner: Some(Bit {
        command: 0xB6,
        index: 0,
        mask: 0x20,
        name: "RM (20h in the first byte of DISCTRL, B6h)",
    }),
    awaits_video: |_| None,
    resume_fault: false,
    needs_select_in_mode_0: false,
};

/// 8.1.
pub(super) const OWN: &[Row] = &[
    (0x22, "ALLPOFF", Exactly(0), "all pixels off"),
    (0x23, "ALLPON", Exactly(0), "all pixels on"),
    (0xB6, "DISCTRL", some(2, 3), "scan direction"),
    (0xC0, "PWCTRL1", list(2), "power"),
    (0xC1, "PWCTRL2", some(1, 2), "power"),
    (0xC2, "PWCTRL3", list(1), "power in normal mode"),
    (0xC3, "PWCTRL4", list(1), "power in idle mode"),
    (0xC4, "PWCTRL5", list(1), "power in partial mode"),
    (0xC5, "VMCTRL", some(2, 4), "VCOM level"),
    (0xC6, "CABCCTRL1", list(2), "backlight"),
    (0xC8, "CABCCTRL2", some(1, 2), "backlight"),
    (0xC9, "CABCCTRL3", list(1), "backlight"),
    (0xCA, "CABCCTRL4", list(1), "backlight"),
    (0xCB, "CABCCTRL5", list(1), "backlight"),
    (0xCC, "CABCCTRL6", list(1), "backlight"),
    (0xCD, "CABCCTRL7", list(1), "backlight"),
    (0xCE, "CABCCTRL8", list(1), "backlight"),
    (0xCF, "CABCCTRL9", list(1), "backlight"),
    (0xFB, "SPIRDCTL", list(1), "byte for the next read"),
];

/// What Waveshare's driver sends.
const SHIELD: &[Row] = &[
    undocumented(0xF1, 8),
    undocumented(0xF2, 9),
    undocumented(0xF4, 5),
    undocumented(0xF8, 2),
    undocumented(0xF9, 2),
];

const TRAFFIC: Traffic = Traffic {
    core_hz: 20_000_000,
    quick_frame_us: 8_600,
    quick: &[
        (0xB1, &[0xF0, 0x11]),
        (0xB2, &[0, 0x10]),
        (0xB3, &[0, 0x12]),
    ],
    pictorial: &[(0xB6, &[0xFF; 3])],
    rates: &[
        (0xB2, &[0xFC, 0xF3]),
        (0xB3, &[0xFC, 0xF3]),
        (0xB5, &[7, 7]),
    ],
    porches: &[(0xB5, &[0xFF; 4])],
    stop_at_end: (0xF6, &[0x00]),
    rates_by_mode: &[],
    digital_gamma: None,
    rgb_port: false,
};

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
