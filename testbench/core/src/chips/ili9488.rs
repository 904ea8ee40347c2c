//! The Ilitek ILI9488. No datasheet was read, so what drivers do not show is the ILI9486's.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::Reply;
use super::commands::{CORE, DSI, ILITEK, LARGER, LARGEST, NV_MEMORY, Row, list, undocumented};
use super::dcs::Dcs;
use super::{Description, Family, ili9486};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ILI9488,
    limits: &[
        (LinkKind::Spi, SERIAL),
        // As MCUFRIEND_kbv quotes it.
        (
            LinkKind::Parallel,
            Limits {
                write_period: 30,
                pulse: 12,
                dc: (12, 0),
                period_in_practice_ps: None,
                ..Limits::I8080
            },
        ),
    ],
    family: Family::Dcs(&Dcs {
        model: dcs::Chip::Ili9488,
        commands: &[
            CORE,
            LARGER,
            LARGEST,
            DSI,
            ILITEK,
            NV_MEMORY,
            OWN,
            ili9486::OWN,
        ],
        unlisted: &[],
        ..ili9486::DCS
    }),
};

/// Drivers quote 20 MHz from the datasheet, and commonly run at 40.
const SERIAL: Limits = Limits {
    write_period: 50,
    period_in_practice_ps: Some(25_000),
    ..ili9486::SERIAL
};

const OWN: &[Row] = &[
    (0x68, "RDABCSDR", Reply, "read the brightness self-test"),
    (0xE9, "SETIMAGE", list(1), "24-bit bus"),
    (0xF7, "ADJCTRL3", list(4), "adjustment"),
    undocumented(0xB9, 24),
    undocumented(0xBA, 12),
    undocumented(0xBE, 2),
    undocumented(0xD7, 1),
    undocumented(0xF2, 12),
    undocumented(0xF8, 2),
    undocumented(0xF9, 2),
    undocumented(0xFC, 2),
    undocumented(0xFF, 3),
];
