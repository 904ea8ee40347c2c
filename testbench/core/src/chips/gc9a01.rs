//! The GalaxyCore GC9A01. Sections are those of the GC9A01A datasheet 1.0.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::Exactly;
use super::commands::{CORE, LARGER, Row, list, some, undocumented};
use super::dcs::{Bit, Dcs, Formats, decode_scan_direction, ilitek_bars, usual_pause};
use super::{Description, Family, Traffic};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::GC9A01,
    limits: &[
        (LinkKind::Spi, SERIAL),
        // 7.3.1
        (
            LinkKind::Parallel,
            Limits {
                read_pulse: 70,
                memory_read: (380, 200),
                ..Limits::I8080
            },
        ),
    ],
    family: Family::Dcs(&Dcs {
        model: dcs::Chip::Gc9a01,
        traffic: TRAFFIC,
        commands: &[OWN, CORE, LARGER, UNDOCUMENTED],
        unlisted: &[],
        formats: |_| &Formats::ALL, // 6.2.22
        // 6.2.3 and 6.2.4 are as Ilitek's. Nothing is said of resets, so we take theirs too.
        pause: usual_pause,
        bars: ilitek_bars,
        decode: decode_scan_direction,
        forbids: |_, _| None,
        video_owner: Some(Bit {
            command: 0xF6,
            index: 0,
            mask: 0x02,
            name: "RM (02h in IFCTL, F6h)",
        }),
        awaits_video: |_| None,
        resume_fault: false,
        needs_select_in_mode_0: false,
    }),
};

/// 7.3.3 and 7.3.4. On four wires the hold of 40 ns is given for reads only.
const SERIAL: Limits = Limits {
    write_period: 10,
    pulse: 5,
    data: (5, 5),
    select: (20, 10),
    three_wire_select: (20, 40),
    select_pause: 10,
    ..Limits::SERIAL
};

/// 6.1.
const OWN: &[Row] = &[
    // 6.2.15 has four parameters, and libraries send the usual six.
    (0x33, "VSCRDEF", some(4, 6), "scroll areas"),
    // Libraries leave its parameter out.
    (0x35, "TEON", some(0, 1), "tearing output on"),
    (0xA7, "PWCTRL7", list(1), "core voltage"),
    (0xB0, "IFMODE", list(1), "interface signals"),
    (0xB5, "PRCTR", some(3, 4), "porches"),
    (0xB6, "DISCTRL", some(2, 3), "scan direction"),
    (0xBA, "TECTRL", list(1), "tearing pulse"),
    (0xC1, "PWCTRL1", list(1), "power"),
    (0xC3, "PWCTRL2", list(1), "power"),
    (0xC4, "PWCTRL3", list(1), "power"),
    (0xC9, "PWCTRL4", list(1), "power"),
    (
        0xE8,
        "FRMCTR",
        some(1, 2),
        "polarity pattern and frame rate",
    ),
    (0xE9, "SPI2DATA", list(1), "second data line"),
    (0xEC, "PUMPCTRL", list(3), "charge pumps"),
    (0xEF, "INREGEN2", Exactly(0), "unlock, second half"),
    (0xF0, "GAMMA1", Exactly(6), "negative gamma"),
    (0xF1, "GAMMA2", Exactly(6), "negative gamma"),
    (0xF2, "GAMMA3", Exactly(6), "positive gamma"),
    (0xF3, "GAMMA4", Exactly(6), "positive gamma"),
    (0xF6, "IFCTL", list(1), "interface control"),
    (0xFE, "INREGEN1", Exactly(0), "unlock, first half"),
];

/// What libraries send to set up the round glass.
#[rustfmt::skip]
const UNDOCUMENTED: &[Row] = &[
    undocumented(0x62, 12), undocumented(0x63, 12), undocumented(0x64, 7), undocumented(0x66, 10),
    undocumented(0x67, 10), undocumented(0x70, 9), undocumented(0x74, 7), undocumented(0x84, 1),
    undocumented(0x85, 1), undocumented(0x86, 1), undocumented(0x87, 1), undocumented(0x88, 1),
    undocumented(0x89, 1), undocumented(0x8A, 1), undocumented(0x8B, 1), undocumented(0x8C, 1),
    undocumented(0x8D, 1), undocumented(0x8E, 1), undocumented(0x8F, 1), undocumented(0x90, 4),
    undocumented(0x98, 2), undocumented(0x99, 2), undocumented(0xAE, 1), undocumented(0xBC, 1),
    undocumented(0xBD, 1), undocumented(0xBE, 1), undocumented(0xCD, 1), undocumented(0xDF, 3),
    undocumented(0xE1, 2), undocumented(0xEB, 1), undocumented(0xED, 2), undocumented(0xFF, 3),
];

const TRAFFIC: Traffic = Traffic {
    core_hz: 20_000_000,
    quick_frame_us: 15_800,
    quick: &[(0xB5, &[1, 1])],
    pictorial: &[(0xB6, &[0xFF; 3])],
    rates: &[(0xB5, &[0x87, 0x87])],
    porches: &[(0xB5, &[0xFF; 3])],
    stop_at_end: (0xF6, &[0x00]),
    rates_by_mode: &[],
    digital_gamma: None,
    rgb_port: false,
};
