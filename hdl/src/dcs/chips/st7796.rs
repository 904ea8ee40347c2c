//! The Sitronix ST7796. Its core clock is 20 MHz, twice the real oscillator. Sections are those of
//! the ST7796S datasheet 1.0.

use super::Mode::{Idle, Normal, Partial};
use super::Origin::{Always, At};
use super::{
    Answer, BACKLIGHT, DSI_READS, Description, Fill, LATER, LATER_READS, Link, Profile, Scale,
    Scan, Setting, StartUp,
};

const GAMMA: &str = "00 00 00 00 00 00 00 00 00 00 00 00 00 00";

pub const ST7796: Description = Description {
    name: "st7796",
    measured: false,
    keeps_short_lists: true, // 10.3
    turns_at_edge: false,    // 9.2.20
    scrolls_in_partial: true,
    scroll_area_by_height: false,
    sizes: &[(320, 480)],
    reset_clocks: 100,
    shield: false,
    video: false,
    twelve_bits: false, // 9.2.32
    serial_565: true,   // 8.4.1.3, 8.4.2.3
    colmod_mask: 0x77,  // 9.2.8
    commands: &[LATER],
    accepted: &[0xC6, 0xD0, 0xD1, 0xD2, 0xE2, 0xE3, 0xF0, 0xFB], // 9.3
    reads: &[
        LATER_READS,
        DSI_READS,
        &[(0x04, Answer::Id, 1), (0xD3, Answer::Part, 8)], // 8.4.2.2, 9.3.17
    ],
    // 8.2.10 has the format, and LovyanGFX and TFT_eSPI read the serial port so.
    pixel_dummy_clocks: 8,
    reads_565: true,
    part_number: 0x7796,
    // 9.3
    stored: &[
        BACKLIGHT,
        &[
            (0xB0, "00"),                      // IFMODE
            (0xB1, "A0 10"),                   // FRMCTR1
            (0xB2, "00 10"),                   // FRMCTR2
            (0xB3, "00 10"),                   // FRMCTR3
            (0xB4, "01"),                      // DIC
            (0xB5, "02 02 00 04"),             // BPC
            (0xB6, "80 02 3B"),                // DFC
            (0xB7, "06"),                      // EM
            (0xC0, "80 25"),                   // PWR1
            (0xC1, "13"),                      // PWR2
            (0xC2, "00"),                      // PWR3
            (0xC5, "1C"),                      // VCMPCTL
            (0xE0, GAMMA),                     // PGC
            (0xE1, GAMMA),                     // NGC
            (0xE8, "40 8A 00 00 25 0A 38 33"), // DOCA
        ],
    ],
    // 9.3.2 to 9.3.4, 9.3.6 to 9.3.8
    settings: &[
        (Setting::CoarseRate, At(0xB1, 0, 0xF0)),
        (Setting::Divider(Normal), At(0xB1, 0, 0x03)),
        (Setting::Rate(Normal), At(0xB1, 1, 0x1F)),
        (Setting::Rate(Idle), At(0xB2, 1, 0x1F)),
        (Setting::Rate(Partial), At(0xB3, 1, 0x1F)),
        (Setting::FrontPorch(Normal), At(0xB5, 0, 0xFF)),
        (Setting::BackPorch(Normal), At(0xB5, 1, 0xFF)),
        (Setting::OnePorch, Always(1)),
        (Setting::ReverseGates, At(0xB6, 1, 0x40)),
        (Setting::ReverseSources, At(0xB6, 1, 0x20)),
        (Setting::Interlace, At(0xB6, 1, 0x10)),
        (Setting::Fill, At(0xB7, 0, 0xC0)),
    ],
    fills: [Fill::Zeros, Fill::Ones, Fill::Repeat, Fill::Green],
    line_steps: |rtn| 168 + rtn,
    line_scale: Some(|frs| Scale {
        factor: 2,
        offset: 2 * 32 * (15 - frs),
    }),
    extra_porch: 0,
    porch_shift: 0,
    driver: Profile {
        link: Link::Spi,
        shortest_pulse_ns: 33, // 7.4.3
        scan: Scan {
            line_ns: 34_400,
            lines: 484,
            stretch: None,
        },
        start_up: StartUp::Dcs {
            sleep_out_ms: 10,
            // The timing and voltages that TFT_eSPI and LovyanGFX set, between the keys of 9.3.23.
            registers: &[
                (0xF0, "CSCON: command set key", &[0xC3]),
                (0xF0, "CSCON: command set key", &[0x96]),
                (
                    0xE8,
                    "DOCA: output timing",
                    &[0x40, 0x8A, 0x00, 0x00, 0x29, 0x19, 0xA5, 0x33],
                ),
                (0xC1, "PWR2: power control 2", &[0x06]),
                (0xC2, "PWR3: power control 3", &[0xA7]),
                (0xC5, "VCMPCTL: VCOM", &[0x18]),
                (0xF0, "CSCON: command set key", &[0x3C]),
                (0xF0, "CSCON: command set key", &[0x69]),
            ],
            ips_registers: &[],
        },
    },
};
