//! The Ilitek ILI9342. No datasheet was read: drivers treat it as an ILI9341 on its side.

use super::{Description, ili9341};
use crate::dcs::settings::Settings;
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

const NAME: &str = "ili9342";
const TN: DisplayModule = DisplayModule::plain(NAME, (320, 240)).bgr();

const MODULES: &[DisplayModule] = &[
    TN.sold("ili9342-320x240", "2.0\" to 2.6\" TN"),
    TN.sold("ili9342-320x240-ips", "2.0\" IPS, as in the M5Stack")
        .ips(),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    memories: &[(320, 240)],
    // Our choice: 70 frames a second after a reset.
    clock_hz: 14_760_000,
    // C0h, C1h and C5h reset as MCUFRIEND_kbv notes. The rest is the ILI9341's, with 240 lines.
    stored: &[
        (0x26, &[0x01]),
        (0x51, &[0]),
        (0x53, &[0]),
        (0x55, &[0]),
        (0x5E, &[0]),
        (0xB0, &[0x40]),
        (0xB1, &[0x00, 0x1B]),
        (0xB2, &[0x00, 0x1B]),
        (0xB3, &[0x00, 0x1B]),
        (0xB4, &[0x02]),
        (0xB5, &[0x02, 0x02, 0x0A, 0x14]),
        (0xB6, &[0x0A, 0x82, 0x1D, 0x04]),
        (0xB7, &[0x06]),
        (0xC0, &[0x26, 0x09]),
        (0xC1, &[0x10]),
        (0xC5, &[0x31, 0x3C]),
        (0xE0, &[0; 15]),
        (0xE1, &[0; 15]),
        (0xF6, &[0x01, 0x00, 0x00]),
    ],
    // Its keys are B9h and C8h. The last eight are the ILI9341's, which TFT_eSPI sends to both.
    accepted: &[
        0x2D, 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBE, 0xBF, 0xC2, 0xC3, 0xC4, 0xC7, 0xC8, 0xD0, 0xD1,
        0xD2, 0xD9, 0xE2, 0xE3, 0xCB, 0xCF, 0xE8, 0xEA, 0xED, 0xEF, 0xF2, 0xF7,
    ],
    part_number: Some(0x9342),
    settings,
    modules: MODULES,
    ..ili9341::DESCRIPTION
};

fn settings(stored: &Stored, registers: &Registers, bus: Bus) -> Settings {
    let mut settings = ili9341::settings(stored, registers, bus);
    // The longer line needs more steps for its pixels.
    settings.timing.line_steps *= 2;
    settings
}
