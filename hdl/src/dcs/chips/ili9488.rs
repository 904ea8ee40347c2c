//! The Ilitek ILI9488. Its core clock is 20 MHz.
//!
//! No datasheet was read. It is the ILI9486 without the shield, and with the commands that
//! TFT_eSPI, Arduino_GFX and MCUFRIEND_kbv send it.

use super::ili9486::ILI9486;
use super::{Description, Link, Profile, StartUp};

pub const ILI9488: Description = Description {
    name: "ili9488",
    shield: false,
    accepted: &[
        0xB9, 0xBA, 0xBE, 0xC6, 0xC8, 0xC9, 0xCA, 0xCB, 0xCC, 0xCD, 0xCE, 0xCF, 0xD0, 0xD1, 0xD2,
        0xD7, 0xE2, 0xE3, 0xE9, 0xF2, 0xF7, 0xF8, 0xF9, 0xFB, 0xFC, 0xFF,
    ],
    part_number: 0x9488,
    driver: Profile {
        link: Link::Spi,
        shortest_pulse_ns: 25,
        start_up: StartUp::Dcs {
            sleep_out_ms: 122,
            // The voltages that TFT_eSPI and Arduino_GFX set.
            registers: &[
                (0xC0, &[0x17, 0x15]),
                (0xC1, &[0x41]),
                (0xC5, &[0x00, 0x12, 0x80]),
                (0xF7, &[0xA9, 0x51, 0x2C, 0x82]),
            ],
        },
    },
    reads_565: false,
    ..ILI9486
};
