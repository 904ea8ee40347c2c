//! The Ilitek ILI9342. No datasheet was read, so what drivers do not show is the ILI9341's.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::{CORE, GAMMA_CURVE, ILITEK, LARGER, LARGEST, NV_MEMORY, Row, list, some};
use super::dcs::Dcs;
use super::{Description, Family, Traffic, ili9341};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ILI9342,
    limits: &[
        (LinkKind::Spi, ili9341::SERIAL),
        (LinkKind::Parallel, Limits::I8080),
    ],
    family: Family::Dcs(&Dcs {
        model: dcs::Chip::Ili9342,
        traffic: Traffic {
            core_hz: 14_760_000,
            ..ili9341::TRAFFIC
        },
        // TFT_eSPI sends the ILI9341's whole start-up, and no harm comes of it.
        commands: &[
            CORE,
            LARGER,
            LARGEST,
            GAMMA_CURVE,
            ILITEK,
            NV_MEMORY,
            OWN,
            ili9341::OWN,
        ],
        ..ili9341::DCS
    }),
};

const OWN: &[Row] = &[
    (0xB9, "SETEXTC", some(1, 3), "unlock, on the first ILI9342"),
    (0xC0, "PWCTRL1", some(1, 2), "power"),
    (0xC2, "PWCTRL3", list(1), "power in normal mode"),
    (0xC3, "PWCTRL4", list(1), "power in idle mode"),
    (0xC4, "PWCTRL5", list(1), "power in partial mode"),
    (0xC5, "VMCTRL1", some(1, 2), "VCOM level"),
    (0xC8, "SETEXTC", list(3), "unlock"),
];
