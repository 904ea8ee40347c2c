//! The Sitronix ST7735. Its core clock is 10 MHz. Sections are those of the ST7735S datasheet 1.1.

use super::Mode::{Idle, Normal, Partial};
use super::Origin::{Always, At};
use super::{Answer, Description, Fill, Link, Profile, Scan, Setting, StartUp, VendorCommand};

const GAMMA: &str = "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00";

/// The voltages and gamma that Adafruit's library and TFT_eSPI set.
#[rustfmt::skip]
const GLASS: &[VendorCommand] = &[
    (0xC0, "PWCTR1: power control 1", &[0xA2, 0x02, 0x84]),
    (0xC1, "PWCTR2: power control 2", &[0xC5]),
    (0xC2, "PWCTR3: power in normal mode", &[0x0A, 0x00]),
    (0xC3, "PWCTR4: power in idle mode", &[0x8A, 0x2A]),
    (0xC4, "PWCTR5: power in partial mode", &[0x8A, 0xEE]),
    (0xC5, "VMCTR1: VCOM", &[0x0E]),
    (0xE0, "GMCTRP1: positive gamma", &[
        0x02, 0x1C, 0x07, 0x12, 0x37, 0x32, 0x29, 0x2D, 0x29, 0x25, 0x2B, 0x39, 0x00, 0x01, 0x03, 0x10,
    ]),
    (0xE1, "GMCTRN1: negative gamma", &[
        0x03, 0x1D, 0x07, 0x06, 0x2E, 0x2C, 0x29, 0x2D, 0x2E, 0x2E, 0x37, 0x3F, 0x00, 0x00, 0x02, 0x10,
    ]),
];

pub const ST7735: Description = Description {
    name: "st7735",
    measured: false,
    keeps_short_lists: true, // 9.5
    // 10.1.20 drops the surplus, but Waveshare's Pico-LCD-1.8 demo relies on the turn.
    turns_at_edge: true,
    scrolls_in_partial: true,
    scroll_area_by_height: false,
    sizes: &[(132, 162), (128, 160), (132, 132)],
    reset_clocks: 50,
    shield: false,
    video: false,
    twelve_bits: true,
    serial_565: true, // 9.8.17, 9.8.21
    colmod_mask: 0x07,
    commands: &[],
    // F0h and FFh are the first ST7735's (its 10.2.21 and 10.2.22).
    accepted: &[0x2D, 0xF0, 0xFF],
    reads: &[&[(0x04, Answer::Id, 1)]], // 9.4.3, 9.4.4
    // As LovyanGFX and TFT_eSPI read it. The datasheet gives no figure.
    pixel_dummy_clocks: 9,
    reads_565: false, // 10.1.24
    part_number: 0,
    stored: &[&[
        (0x26, "01"),
        (0xB1, "05 3A 3A"),
        (0xB2, "05 3A 3A"),
        (0xB3, "05 3A 3A 05 3A 3A"),
        (0xB4, "07"),
        (0xB6, "15 02"),
        (0xC0, "A2 02 84"),
        (0xC1, "C5"),
        (0xC2, "0A 00"),
        (0xC3, "8A 2A"),
        (0xC4, "8A EE"),
        (0xC5, "0E 00"),
        (0xC7, "00"),
        (0xD1, "00"),
        (0xD2, "00"),
        (0xD9, "00"),
        (0xDE, "00 00"),
        (0xDF, "00 00"),
        (0xE0, GAMMA),
        (0xE1, GAMMA),
        (0xFC, "00 00"),
    ]],
    // 10.2.1 to 10.2.3
    settings: &[
        (Setting::Rate(Normal), At(0xB1, 0, 0x0F)),
        (Setting::FrontPorch(Normal), At(0xB1, 1, 0x3F)),
        (Setting::BackPorch(Normal), At(0xB1, 2, 0x3F)),
        (Setting::Rate(Idle), At(0xB2, 0, 0x0F)),
        (Setting::FrontPorch(Idle), At(0xB2, 1, 0x3F)),
        (Setting::BackPorch(Idle), At(0xB2, 2, 0x3F)),
        (Setting::Rate(Partial), At(0xB3, 0, 0x0F)),
        (Setting::FrontPorch(Partial), At(0xB3, 1, 0x3F)),
        (Setting::BackPorch(Partial), At(0xB3, 2, 0x3F)),
        (Setting::Id(0), Always(0x7C)),
        (Setting::Id(1), Always(0x89)),
        (Setting::Id(2), Always(0xF0)),
    ],
    fills: [Fill::Repeat; 4],
    // The oscillator runs at 850 kHz, which is 17 / 200 of the core clock.
    line_steps: |rtn| (2 * rtn + 40) * 200 / 17,
    line_scale: None,
    extra_porch: 1,
    porch_shift: 0,
    driver: Profile {
        link: Link::Spi,
        shortest_pulse_ns: 33, // 8.4
        scan: Scan {
            line_ns: 58_800,
            lines: 278,
            stretch: None,
        },
        start_up: StartUp::Dcs {
            sleep_out_ms: 122,
            registers: GLASS,
            ips_registers: &[],
        },
    },
};
