//! The Ilitek ILI9341. Sections are those of its datasheet.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::Exactly;
use super::commands::{CORE, GAMMA_CURVE, ILITEK, LARGER, LARGEST, NV_MEMORY, Row, list, some};
use super::dcs::{Bit, Dcs, Formats, flags, ilitek_bars, usual_pause};
use super::{Description, Family, Traffic};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ILI9341,
    limits: &[
        (LinkKind::Spi, SERIAL),
        // 18.3.1
        (LinkKind::Parallel, Limits::I8080),
    ],
    family: Family::Dcs(&DCS),
};

/// 18.3.3 and 18.3.4.
pub(super) const SERIAL: Limits = Limits {
    write_period: 100,
    pulse: 40,
    data: (30, 30),
    select: (40, 40),
    three_wire_select: (60, 65),
    period_in_practice_ps: Some(12_500),
    ..Limits::SERIAL
};

pub(super) const DCS: Dcs = Dcs {
    model: dcs::Chip::Ili9341,
    traffic: TRAFFIC,
    commands: &[
        CORE,
        LARGER,
        LARGEST,
        GAMMA_CURVE,
        ILITEK,
        NV_MEMORY,
        OWN,
        LATE_TIMING,
    ],
    unlisted: &[],
    formats: |_| &Formats::WITHOUT_TWELVE,
    pause: usual_pause,
    bars: ilitek_bars,
    decode,
    forbids: |_, _| None,
    video_owner: Some(Bit {
        command: 0xF6,
        index: 2,
        mask: 0x02,
        name: "RM (02h in the third byte of IFCTL, F6h)",
    }),
    awaits_video: |_| None,
    resume_fault: false,
    needs_select_in_mode_0: false,
};

/// 8.4.4.
const LATE_TIMING: &[Row] = &[(0xE9, "DTCTRLA2", list(3), "driver timing")];

/// 8.1 and 8.4.
pub(super) const OWN: &[Row] = &[
    (0x2D, "RGBSET", Exactly(128), "colour table"),
    (0xB6, "DISCTRL", some(2, 4), "scan direction"),
    (0xB8, "BLCTRL1", some(1, 2), "backlight"),
    (0xB9, "BLCTRL2", some(1, 2), "backlight"),
    (0xBA, "BLCTRL3", some(1, 2), "backlight"),
    (0xBB, "BLCTRL4", some(1, 2), "backlight"),
    (0xBC, "BLCTRL5", some(1, 2), "backlight"),
    (0xBE, "BLCTRL7", some(1, 2), "backlight"),
    (0xBF, "BLCTRL8", some(1, 2), "backlight"),
    (0xC0, "PWCTRL1", list(1), "power"),
    (0xC1, "PWCTRL2", list(1), "power"),
    (0xC5, "VMCTRL1", list(2), "VCOM level"),
    (0xC7, "VMCTRL2", list(1), "VCOM offset"),
    (0xCB, "PWCTRLA", list(5), "power"),
    (0xCF, "PWCTRLB", list(3), "power"),
    (0xD9, "RDINDEX", list(1), "byte for the next read"),
    (0xE8, "DTCTRLA", list(3), "driver timing"),
    (0xEA, "DTCTRLB", list(2), "driver timing"),
    (0xED, "PWRSEQ", list(4), "power-on sequence"),
    (0xEF, "VENDOR", list(3), "undocumented"),
    (0xF2, "EN3G", list(1), "three-gamma enable"),
    (0xF6, "IFCTL", some(1, 3), "interface control"),
    (0xF7, "PRC", list(1), "pump ratio"),
];

pub(super) const TRAFFIC: Traffic = Traffic {
    core_hz: 9_840_000,
    quick_frame_us: 8_500,
    quick: &[(0xB1, &[0, 0x10]), (0xB2, &[0, 0x11]), (0xB3, &[0, 0x12])],
    pictorial: &[(0xB6, &[0xFF; 4]), (0xF6, &[0xFF; 3])],
    rates: &[
        (0xB1, &[0xFC, 0xF3]),
        (0xB2, &[0xFC, 0xF3]),
        (0xB3, &[0xFC, 0xF3]),
        (0xB5, &[0x87, 0x87]),
    ],
    porches: &[(0xB5, &[0xFF; 4])],
    stop_at_end: (0xF6, &[0x00]),
    rates_by_mode: &[],
    digital_gamma: None,
    rgb_port: false,
};

fn decode(code: u8, bytes: &[u8]) -> Option<String> {
    match (code, bytes) {
        (0xB6, &[_, byte, ..]) => Some(flags(byte, "REV GS SS SM")),
        (0xF6, &[byte, ..]) => Some(flags(byte, "XMY XMX XMV - XBGR - - WEMODE")),
        _ => None,
    }
}
