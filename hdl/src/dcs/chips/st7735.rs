//! The Sitronix ST7735. Its core clock is 10 MHz, sixteen times the ST7735R's oscillator.

use super::Mode::{Idle, Normal, Partial};
use super::Origin::{Always, At};
use super::{Action, Answer, Description, Fill, Link, Profile, Setting, StartUp};

const GAMMA: &str = "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00";

pub const ST7735: Description = Description {
    name: "st7735",
    measured: false,
    sizes: &[(132, 162), (128, 160), (132, 132)],
    reset_clocks: 50,
    shield: false,
    video: false,
    twelve_bits: true,
    commands: &[&[(0x2D, Action::Parameters)]],
    reads: &[&[(0x04, Answer::Id, 1)]],
    part_number: 0,
    stored: &[&[
        (0x26, "01"),
        (0xB1, "01 2C 2D"),
        (0xB2, "01 2C 2D"),
        (0xB3, "01 2C 2D 01 2C 2D"),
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
    line_steps: |rtn| 16 * (2 * rtn + 40),
    porch_shift: 0,
    driver: Profile {
        link: Link::Spi,
        shortest_pulse_ns: 33,
        start_up: StartUp::Dcs { sleep_out_ms: 122 },
    },
};
