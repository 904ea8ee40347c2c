//! The Sitronix ST7796. Sections are those of the ST7796S datasheet 1.0.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::{Exactly, Reply};
use super::commands::{CORE, DSI, LARGER, LARGEST, NV_MEMORY, Row, list, some};
use super::dcs::{Bit, Dcs, Formats, decode_scan_direction, sitronix_bars, usual_pause};
use super::{Description, Family, Traffic};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ST7796,
    // 7.4.2 and 7.4.3. Boards such as the WT32-SC01 are run at 80 MHz.
    limits: &[
        (
            LinkKind::Spi,
            Limits {
                period_in_practice_ps: Some(12_500),
                ..Limits::SERIAL
            },
        ),
        // 7.4.1
        (LinkKind::Parallel, Limits::I8080_SITRONIX),
    ],
    family: Family::Dcs(&Dcs {
        model: dcs::Chip::St7796,
        traffic: TRAFFIC,
        commands: &[CORE, LARGER, LARGEST, DSI, NV_MEMORY, OWN],
        unlisted: &[],
        formats: |_| &Formats::WITH_TWENTY_FOUR, // 9.2.32
        pause: usual_pause,
        bars: sitronix_bars, // 9.2.2, 9.2.12, 9.2.13
        decode: decode_scan_direction,
        forbids: |_, _| None,
        video_owner: Some(Bit {
            command: 0xB6,
            index: 0,
            mask: 0x20,
            name: "RM (20h in the first byte of DFC, B6h)",
        }),
        awaits_video: |_| None,
        resume_fault: false,
        needs_select_in_mode_0: false,
    }),
};

/// 9.3.
const OWN: &[Row] = &[
    (0xB0, "IFMODE", list(1), "interface signals"),
    (0xB1, "FRMCTR1", some(1, 2), "frame rate"),
    (0xB2, "FRMCTR2", list(2), "idle frame rate"),
    (0xB3, "FRMCTR3", list(2), "partial frame rate"),
    (0xB4, "DIC", list(1), "polarity pattern"),
    (0xB5, "BPC", list(4), "porches"),
    (0xB6, "DFC", some(2, 3), "scan direction"),
    (0xB7, "EM", list(1), "entry mode"),
    (0xC0, "PWR1", list(2), "power"),
    (0xC1, "PWR2", list(1), "power"),
    (0xC2, "PWR3", list(1), "driving currents"),
    (0xC5, "VCMPCTL", list(1), "VCOM level"),
    (0xC6, "VCMOFFSET", list(1), "VCOM offset"),
    (0xD3, "RDID4", Reply, "read the chip's number"),
    (0xE0, "PGC", Exactly(14), "positive gamma"),
    (0xE1, "NGC", Exactly(14), "negative gamma"),
    (0xE2, "DGC1", list(64), "digital gamma"),
    (0xE3, "DGC2", list(64), "digital gamma"),
    (0xE8, "DOCA", list(8), "driver timing"),
    (0xF0, "CSCON", Exactly(1), "lock or unlock these commands"),
    (0xFB, "SPIRC", list(1), "byte for the next read"),
];

const TRAFFIC: Traffic = Traffic {
    core_hz: 20_000_000,
    quick_frame_us: 8_200,
    quick: &[(0xB1, &[0xF0, 0]), (0xB2, &[0, 1]), (0xB3, &[0, 2])],
    pictorial: &[(0xB6, &[0xFF; 3]), (0xB7, &[0xFF])],
    rates: &[(0xB2, &[0xFF; 2]), (0xB3, &[0xFF; 2]), (0xB5, &[7, 7])],
    porches: &[(0xB5, &[0xFF; 4])],
    stop_at_end: (0xF6, &[0x00]),
    rates_by_mode: &[],
    digital_gamma: None,
    rgb_port: false,
};
