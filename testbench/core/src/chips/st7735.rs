//! The Sitronix ST7735. Sections are those of the ST7735S datasheet 1.1.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::Exactly;
use super::commands::{CORE, GAMMA_CURVE, Row, list, some};
use super::dcs::{Dcs, Formats, LONG_WAIT_PS, SHORT_WAIT_PS, Transition, sitronix_bars};
use super::{Description, Family, Traffic};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ST7735,
    limits: &[
        (
            LinkKind::Spi,
            Limits {
                select: (45, 45), // 8.4
                period_in_practice_ps: Some(25_000),
                ..Limits::SERIAL
            },
        ),
        // 8.1
        (LinkKind::Parallel, Limits::I8080_SITRONIX),
    ],
    family: Family::Dcs(&Dcs {
        model: dcs::Chip::St7735,
        traffic: TRAFFIC,
        commands: &[CORE, GAMMA_CURVE, OWN],
        unlisted: &[],
        formats: |_| &Formats::ALL,
        // 9.17, 10.1.2, 10.1.11, 10.1.12
        pause: |after, was_asleep| match (after, was_asleep) {
            (Transition::PinReset, true) => SHORT_WAIT_PS,
            _ => LONG_WAIT_PS,
        },
        bars: sitronix_bars,
        decode: |_, _| None,
        forbids: |_, _| None,
        video_owner: None,
        awaits_video: |_| None,
        resume_fault: false,
        needs_select_in_mode_0: false,
    }),
};

const OWN: &[Row] = &[
    (0x2D, "RGBSET", Exactly(128), "colour table"),
    (0xB1, "FRMCTR1", list(3), "frame rate"),
    (0xB2, "FRMCTR2", list(3), "idle frame rate"),
    (0xB3, "FRMCTR3", list(6), "partial frame rate"),
    (0xB4, "INVCTR", list(1), "polarity pattern"),
    (0xB6, "DISSET5", list(2), "gate timing"),
    (0xC0, "PWCTR1", some(2, 3), "power"),
    (0xC1, "PWCTR2", list(1), "power"),
    (0xC2, "PWCTR3", list(2), "power in normal mode"),
    (0xC3, "PWCTR4", list(2), "power in idle mode"),
    (0xC4, "PWCTR5", list(2), "power in partial mode"),
    (0xC5, "VMCTR1", some(1, 2), "VCOM level"),
    (0xC7, "VMOFCTR", list(1), "VCOM offset"),
    (0xD1, "WRID2", list(1), "write ID2"),
    (0xD2, "WRID3", list(1), "write ID3"),
    (0xD9, "NVFCTR1", list(1), "non-volatile control"),
    (0xDE, "NVFCTR2", list(2), "non-volatile read"),
    (0xDF, "NVFCTR3", list(2), "non-volatile write"),
    (0xE0, "GMCTRP1", Exactly(16), "positive gamma"),
    (0xE1, "GMCTRN1", Exactly(16), "negative gamma"),
    (0xF0, "EXTCTRL", list(1), "unlock, on the first ST7735"),
    (0xFC, "PWCTR6", some(1, 2), "gate pump"),
    (0xFF, "VCOM4L", list(3), "VCOM timing, on the first ST7735"),
];

const TRAFFIC: Traffic = Traffic {
    core_hz: 10_000_000,
    quick_frame_us: 7_900,
    quick: &[(0xB1, &[0, 1, 1]), (0xB2, &[0, 2, 1]), (0xB3, &[0, 1, 2])],
    pictorial: &[(0xB6, &[0xFF; 2])],
    rates: &[
        (0xB1, &[0xF3, 0xC7, 0xC7]),
        (0xB2, &[0xF3, 0xC7, 0xC7]),
        (0xB3, &[0xF3, 0xC7, 0xC7]),
    ],
    porches: &[
        (0xB1, &[0, 0xFF, 0xFF]),
        (0xB2, &[0, 0xFF, 0xFF]),
        (0xB3, &[0, 0xFF, 0xFF]),
    ],
    stop_at_end: (0xF6, &[0x00]),
    rates_by_mode: &[],
    digital_gamma: None,
    rgb_port: false,
};
