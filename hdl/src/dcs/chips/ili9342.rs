//! The Ilitek ILI9342. Its core clock is 14.76 MHz, which gives 70 frames a second after a reset.
//!
//! No datasheet was read. It is the ILI9341 with 240 gate lines of 320 pixels, as TFT_eSPI and
//! Arduino_GFX treat it, and with the registers that LovyanGFX and MCUFRIEND_kbv set.

use super::ili9341::ILI9341;
use super::{BACKLIGHT, Description, ILITEK_GAMMA, Profile, Scan};

pub const ILI9342: Description = Description {
    name: "ili9342",
    sizes: &[(320, 240)],
    reset_clocks: 73,
    // B9h and C8h are the keys of the first part and of the ILI9342C. From CBh on, most are the
    // ILI9341's: drivers send them, and no harm comes of it.
    accepted: &[
        0x2D, 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBE, 0xBF, 0xC2, 0xC3, 0xC4, 0xC7, 0xC8, 0xCB, 0xCF,
        0xD0, 0xD1, 0xD2, 0xD9, 0xE2, 0xE3, 0xE8, 0xEA, 0xED, 0xEF, 0xF2, 0xF7,
    ],
    part_number: 0x9342,
    stored: &[
        BACKLIGHT,
        &[
            (0x26, "01"),
            (0xB0, "40"),
            (0xB1, "00 1B"),
            (0xB2, "00 1B"),
            (0xB3, "00 1B"),
            (0xB4, "02"),
            (0xB5, "02 02 0A 14"),
            (0xB6, "0A 82 1D 04"),
            (0xB7, "06"),
            (0xC0, "26 09"),
            (0xC1, "10"),
            (0xC5, "31 3C"),
            (0xE0, ILITEK_GAMMA),
            (0xE1, ILITEK_GAMMA),
            (0xF6, "01 00 00"),
        ],
    ],
    line_steps: |rtn| 32 * rtn.max(16),
    driver: Profile {
        scan: Scan {
            line_ns: 58_500,
            lines: 244,
            stretch: None,
        },
        ..ILI9341.driver
    },
    ..ILI9341
};
