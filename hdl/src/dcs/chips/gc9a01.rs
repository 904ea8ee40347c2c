//! The GalaxyCore GC9A01. Its core clock is 20 MHz. Sections are those of the GC9A01A datasheet 1.0.

use super::Mode::Normal;
use super::Origin::{Always, At};
use super::{
    Action, Answer, Description, Fill, Link, Profile, Scan, Setting, StartUp, VendorCommand,
};

/// The settings of the round glass, which libraries all send. The datasheet lists few of them.
#[rustfmt::skip]
const ROUND_GLASS: &[VendorCommand] = &[
    (0xFE, "inner registers on, 1", &[]),
    (0xEF, "inner registers on, 2", &[]),
    (0xEB, "undocumented", &[0x14]),
    (0x84, "undocumented", &[0x40]),
    (0x85, "undocumented", &[0xFF]),
    (0x86, "undocumented", &[0xFF]),
    (0x87, "undocumented", &[0xFF]),
    (0x88, "undocumented", &[0x0A]),
    (0x89, "undocumented", &[0x21]),
    (0x8A, "undocumented", &[0x00]),
    (0x8B, "undocumented", &[0x80]),
    (0x8C, "undocumented", &[0x01]),
    (0x8D, "undocumented", &[0x01]),
    (0x8E, "undocumented", &[0xFF]),
    (0x8F, "undocumented", &[0xFF]),
    (0x90, "undocumented", &[0x08, 0x08, 0x08, 0x08]),
    (0xBD, "undocumented", &[0x06]),
    (0xBC, "undocumented", &[0x00]),
    (0xFF, "undocumented", &[0x60, 0x01, 0x04]),
    (0xC3, "power control 2", &[0x13]),
    (0xC4, "power control 3", &[0x13]),
    (0xC9, "power control 4", &[0x22]),
    (0xBE, "undocumented", &[0x11]),
    (0xE1, "undocumented", &[0x10, 0x0E]),
    (0xDF, "undocumented", &[0x21, 0x0C, 0x02]),
    (0xF0, "gamma 1", &[0x45, 0x09, 0x08, 0x08, 0x26, 0x2A]),
    (0xF1, "gamma 2", &[0x43, 0x70, 0x72, 0x36, 0x37, 0x6F]),
    (0xF2, "gamma 3", &[0x45, 0x09, 0x08, 0x08, 0x26, 0x2A]),
    (0xF3, "gamma 4", &[0x43, 0x70, 0x72, 0x36, 0x37, 0x6F]),
    (0xED, "undocumented", &[0x1B, 0x0B]),
    (0xAE, "undocumented", &[0x77]),
    (0xCD, "undocumented", &[0x63]),
    (0x70, "undocumented", &[0x07, 0x07, 0x04, 0x0E, 0x0F, 0x09, 0x07, 0x08, 0x03]),
    (0xE8, "frame rate", &[0x34]),
    (0x62, "undocumented", &[0x18, 0x0D, 0x71, 0xED, 0x70, 0x70, 0x18, 0x0F, 0x71, 0xEF, 0x70, 0x70]),
    (0x63, "undocumented", &[0x18, 0x11, 0x71, 0xF1, 0x70, 0x70, 0x18, 0x13, 0x71, 0xF3, 0x70, 0x70]),
    (0x64, "undocumented", &[0x28, 0x29, 0xF1, 0x01, 0xF1, 0x00, 0x07]),
    (0x66, "undocumented", &[0x3C, 0x00, 0xCD, 0x67, 0x45, 0x45, 0x10, 0x00, 0x00, 0x00]),
    (0x67, "undocumented", &[0x00, 0x3C, 0x00, 0x00, 0x00, 0x01, 0x54, 0x10, 0x32, 0x98]),
    (0x74, "undocumented", &[0x10, 0x85, 0x80, 0x00, 0x00, 0x4E, 0x00]),
    (0x98, "undocumented", &[0x3E, 0x07]),
];

pub const GC9A01: Description = Description {
    name: "gc9a01",
    measured: false,
    keeps_short_lists: true,     // 4.1.11
    turns_at_edge: false,        // 6.2.11
    scrolls_in_partial: false,   // 6.2.19
    scroll_area_by_height: true, // 6.2.15
    sizes: &[(240, 240)],
    reset_clocks: 100,
    shield: false,
    video: false,
    twelve_bits: true, // 4.5.1, 4.5.2
    serial_565: true,
    colmod_mask: 0x07,
    commands: &[&[(0x3C, Action::WriteOn), (0x44, Action::Parameters)]],
    // 6.1 has ECh, EFh and FEh. The others are undocumented, and in the glass's settings.
    accepted: &[
        0x62, 0x63, 0x64, 0x66, 0x67, 0x70, 0x74, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x8A, 0x8B,
        0x8C, 0x8D, 0x8E, 0x8F, 0x90, 0x98, 0x99, 0xAE, 0xBC, 0xBD, 0xBE, 0xCD, 0xDF, 0xE1, 0xEB,
        0xEC, 0xED, 0xEF, 0xFE, 0xFF,
    ],
    reads: &[&[(0x04, Answer::Id, 1), (0x45, Answer::Line, 1)]], // 4.1.10
    // As LovyanGFX reads it. The datasheet has no RAMRD.
    pixel_dummy_clocks: 16,
    reads_565: false,
    part_number: 0,
    // 6.1
    stored: &[&[
        (0x51, "00"),
        (0x53, "00"),
        (0xA7, "48"),
        (0xB0, "01"),
        (0xB5, "08 08 14"), // 6.3.2
        (0xB6, "00 00 1D"),
        (0xBA, "00"),
        (0xC1, "00"),
        (0xC3, "3C"),
        (0xC4, "3C"),
        (0xC9, "28"),
        (0xE8, "11 40"),
        (0xE9, "00"),
        (0xF0, "80 03 08 06 05 2B"),
        (0xF1, "41 97 98 13 17 CD"),
        (0xF2, "40 03 08 0B 08 2E"),
        (0xF3, "3F 98 B4 14 18 CD"),
        (0xF6, "C0"),
    ]],
    // 6.2.1, 6.3.2, 6.3.3
    settings: &[
        (Setting::FrontPorch(Normal), At(0xB5, 0, 0x7F)),
        (Setting::BackPorch(Normal), At(0xB5, 1, 0x7F)),
        (Setting::OneRate, Always(1)),
        (Setting::OnePorch, Always(1)),
        (Setting::ReverseGates, At(0xB6, 1, 0x40)),
        (Setting::ReverseSources, At(0xB6, 1, 0x20)),
        (Setting::Interlace, At(0xB6, 1, 0x10)),
        (Setting::Id(1), Always(0x9A)),
        (Setting::Id(2), Always(0x01)),
    ],
    fills: [Fill::Repeat; 4],
    // The datasheet gives no frame rate. This is 60 Hz with the porches of a reset.
    line_steps: |_| 1302,
    line_scale: None,
    extra_porch: 0,
    porch_shift: 0,
    driver: Profile {
        link: Link::Spi,
        // A quarter of its rating (7.3.4), which asks less of the wires.
        shortest_pulse_ns: 20,
        scan: Scan {
            line_ns: 65_100,
            lines: 256,
            stretch: None,
        },
        start_up: StartUp::Dcs {
            sleep_out_ms: 122,
            registers: ROUND_GLASS,
            ips_registers: &[],
        },
    },
};
