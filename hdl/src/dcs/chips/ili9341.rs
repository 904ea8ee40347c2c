//! The Ilitek ILI9341. Its core clock is 9.84 MHz, sixteen times the real oscillator.
//! Sections are those of its datasheet.

use super::Mode::{Idle, Normal, Partial};
use super::Origin::{Always, At, Not};
use super::{
    Answer, BACKLIGHT, Description, Fill, ILITEK_GAMMA, LATER, LATER_READS, Link, Profile,
    SELF_TEST_READ, Scan, Setting, StartUp,
};

pub const ILI9341: Description = Description {
    name: "ili9341",
    measured: false,
    keeps_short_lists: true, // 7.1.11
    turns_at_edge: false,
    scrolls_in_partial: false, // 8.2.30
    scroll_area_by_height: false,
    sizes: &[(240, 320)],
    reset_clocks: 49,
    shield: false,
    video: false,
    twelve_bits: false, // 8.2.33
    serial_565: true,   // 7.6.1, 7.6.2
    colmod_mask: 0x07,
    commands: &[LATER],
    // 8.1 and 8.4.4
    accepted: &[
        0x2D, 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBE, 0xBF, 0xD0, 0xD1, 0xD2, 0xE2, 0xE3, 0xE9,
    ],
    reads: &[
        LATER_READS,
        SELF_TEST_READ,
        &[(0x04, Answer::Id, 1), (0xD3, Answer::Part, 8)], // 7.1.10, 8.3.23
    ],
    pixel_dummy_clocks: 8,
    reads_565: false,
    part_number: 0x9341,
    stored: &[
        BACKLIGHT,
        &[
            (0x26, "01"),
            (0xB0, "40"), // 8.3.1
            (0xB1, "00 1B"),
            (0xB2, "00 1B"),
            (0xB3, "00 1B"),
            (0xB4, "02"),
            (0xB5, "02 02 0A 14"),
            (0xB6, "0A 82 27 04"),
            (0xB7, "06"),
            (0xC0, "21"),
            (0xC1, "00"),
            (0xC5, "31 3C"),
            (0xC7, "C0"),
            (0xCB, "39 2C 00 34 02"),
            (0xCF, "00 A2 F0"), // 8.4.2
            (0xD9, "00"),
            (0xE0, ILITEK_GAMMA),
            (0xE1, ILITEK_GAMMA),
            (0xE8, "04 11 7A"),
            (0xEA, "66 00"),
            (0xED, "55 01 23 01"),
            (0xEF, "03 80 02"),
            (0xF2, "02"),
            (0xF6, "01 00 00"),
            (0xF7, "10"),
        ],
    ],
    // 8.3.2 to 8.3.4, 8.3.6, 8.3.7, 8.3.28
    settings: &[
        (Setting::Divider(Normal), At(0xB1, 0, 0x03)),
        (Setting::Rate(Normal), At(0xB1, 1, 0x1F)),
        (Setting::Divider(Idle), At(0xB2, 0, 0x03)),
        (Setting::Rate(Idle), At(0xB2, 1, 0x1F)),
        (Setting::Divider(Partial), At(0xB3, 0, 0x03)),
        (Setting::Rate(Partial), At(0xB3, 1, 0x1F)),
        (Setting::FrontPorch(Normal), At(0xB5, 0, 0x7F)),
        (Setting::BackPorch(Normal), At(0xB5, 1, 0x7F)),
        (Setting::OnePorch, Always(1)),
        (Setting::FlipInversion, Not(0xB6, 1, 0x80)),
        (Setting::ReverseGates, At(0xB6, 1, 0x40)),
        (Setting::ReverseSources, At(0xB6, 1, 0x20)),
        (Setting::Interlace, At(0xB6, 1, 0x10)),
        (Setting::FlipMy, At(0xF6, 0, 0x80)),
        (Setting::FlipMx, At(0xF6, 0, 0x40)),
        (Setting::FlipMv, At(0xF6, 0, 0x20)),
        (Setting::FlipBgr, At(0xF6, 0, 0x08)),
        (Setting::StopAtEnd, Not(0xF6, 0, 0x01)),
        (Setting::WordLayout, At(0xF6, 1, 0x03)),
        (Setting::LowByteFirstOnI8080, At(0xF6, 2, 0x20)),
        (Setting::Fill, At(0xF6, 1, 0x30)),
    ],
    fills: [Fill::Repeat, Fill::KeepWhite, Fill::KeepBlack, Fill::Repeat],
    line_steps: |rtn| 16 * rtn.max(16),
    line_scale: None,
    extra_porch: 0,
    porch_shift: 0,
    driver: Profile {
        link: Link::Spi,
        shortest_pulse_ns: 50,
        scan: Scan {
            line_ns: 43_900,
            lines: 324,
            stretch: None,
        },
        start_up: StartUp::Dcs {
            sleep_out_ms: 10,
            registers: &[],
            ips_registers: &[],
        },
    },
};
