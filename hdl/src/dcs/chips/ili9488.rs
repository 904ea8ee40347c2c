//! The Ilitek ILI9488. Its core clock is 20 MHz.
//!
//! No datasheet was read. It is the ILI9486 without the shield, and with the commands that
//! TFT_eSPI, Arduino_GFX and MCUFRIEND_kbv send it.

use super::ili9486::ILI9486;
use super::{Description, Link, Profile, Scan, StartUp};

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
        scan: Scan {
            line_ns: 29_500,
            lines: 484,
            stretch: None,
        },
        start_up: StartUp::Dcs {
            sleep_out_ms: 122,
            // The voltages that TFT_eSPI and Arduino_GFX set.
            registers: &[
                (0xC0, "PWCTRL1: power control 1", &[0x17, 0x15]),
                (0xC1, "PWCTRL2: power control 2", &[0x41]),
                (0xC5, "VMCTRL: VCOM", &[0x00, 0x12, 0x80]),
                (0xF7, "adjust control 3", &[0xA9, 0x51, 0x2C, 0x82]),
            ],
            ips_registers: &[],
        },
    },
    reads_565: false,
    ..ILI9486
};
