//! The Ilitek ILI9486, with the shift register of the 480 x 320 shields. Its core clock is 20 MHz.
//! Sections are those of the ILI9486L datasheet.

use super::Mode::{Idle, Normal, Partial};
use super::Origin::{Always, At};
use super::{
    Action, Answer, BACKLIGHT, DSI_READS, Description, Fill, ILITEK_GAMMA, LATER, LATER_READS,
    Link, Profile, SELF_TEST_READ, Scale, Scan, Setting, StartUp, VendorCommand,
};

/// The lines that give 28, 30, 32, 34, 36, 39, 42, 46, 50, 56, 62, 70, 81, 96 and twice 117 frames
/// a second, with 484 lines in a frame and RTN at its reset value (8.2.51).
const LINE_STEPS: [u16; 16] = [
    1475, 1377, 1291, 1215, 1147, 1059, 983, 898, 826, 737, 666, 590, 510, 430, 353, 353,
];

const RTN_AT_RESET: u16 = 17;

/// The voltages and gamma of Waveshare's 3.5" (B) shield, as its Linux overlay sets them. luma.lcd
/// sends the same voltages.
#[rustfmt::skip]
const IPS_GLASS: &[VendorCommand] = &[
    (0xC0, "PWCTRL1: power control 1", &[0x09, 0x09]),
    (0xC1, "PWCTRL2: power control 2", &[0x41, 0x00]),
    (0xC5, "VMCTRL: VCOM", &[0x00, 0x36]),
    (0xE0, "PGAMCTRL: positive gamma", &[
        0x00, 0x2C, 0x2C, 0x0B, 0x0C, 0x04, 0x4C, 0x64, 0x36, 0x03, 0x0E, 0x01, 0x10, 0x01, 0x00,
    ]),
    (0xE1, "NGAMCTRL: negative gamma", &[
        0x0F, 0x37, 0x37, 0x0C, 0x0F, 0x05, 0x50, 0x32, 0x36, 0x04, 0x0B, 0x00, 0x19, 0x14, 0x0F,
    ]),
];

pub const ILI9486: Description = Description {
    name: "ili9486",
    measured: false,
    // 7.1.4 says otherwise, but fbcp-ili9341 found that a short window changes nothing.
    keeps_short_lists: false,
    turns_at_edge: false,
    scrolls_in_partial: true,
    scroll_area_by_height: false,
    sizes: &[(320, 480)],
    reset_clocks: 100,
    shield: true,
    video: false,
    twelve_bits: false,
    serial_565: false, // 7.5.1, 7.5.2
    colmod_mask: 0x07,
    // 22h and 23h are not in its list (8.1), but the shield's users describe them.
    commands: &[LATER, &[(0x22, Action::AllOff), (0x23, Action::AllOn)]],
    // 8.1. F1h to F9h are in Waveshare's driver.
    accepted: &[
        0xC6, 0xC8, 0xC9, 0xCA, 0xCB, 0xCC, 0xCD, 0xCE, 0xCF, 0xD0, 0xD1, 0xD2, 0xE2, 0xE3, 0xF1,
        0xF2, 0xF4, 0xF8, 0xF9, 0xFB,
    ],
    reads: &[
        LATER_READS,
        SELF_TEST_READ,
        DSI_READS,
        &[(0x04, Answer::Id, 1), (0xD3, Answer::Part, 8)], // 7.1.3.2, 8.2.76
    ],
    pixel_dummy_clocks: 8,
    // On the 8080 bus, as MCUFRIEND_kbv reads it. The datasheet is silent.
    reads_565: true,
    part_number: 0x9486,
    stored: &[
        BACKLIGHT,
        &[
            (0xB0, "00"),
            (0xB1, "B0 11"),
            (0xB2, "00 11"),
            (0xB3, "00 11"),
            (0xB4, "00"),
            (0xB5, "02 02 0A 04"),
            (0xB6, "02 02 3B"),
            (0xB7, "06"),
            (0xC0, "0E 0E"),
            (0xC1, "43 00"),
            (0xC2, "33"),
            (0xC3, "00"),
            (0xC4, "00"),
            (0xC5, "00 40 00 40"),
            (0xE0, ILITEK_GAMMA),
            (0xE1, ILITEK_GAMMA),
        ],
    ],
    // 8.2.51 to 8.2.53, 8.2.55, 8.2.56
    settings: &[
        (Setting::CoarseRate, At(0xB1, 0, 0xF0)),
        (Setting::Divider(Normal), At(0xB1, 0, 0x03)),
        (Setting::Rate(Normal), At(0xB1, 1, 0x1F)),
        (Setting::Divider(Idle), At(0xB2, 0, 0x03)),
        (Setting::Rate(Idle), At(0xB2, 1, 0x1F)),
        (Setting::Divider(Partial), At(0xB3, 0, 0x03)),
        (Setting::Rate(Partial), At(0xB3, 1, 0x1F)),
        (Setting::FrontPorch(Normal), At(0xB5, 0, 0xFF)),
        (Setting::BackPorch(Normal), At(0xB5, 1, 0xFF)),
        (Setting::OnePorch, Always(1)),
        (Setting::ReverseGates, At(0xB6, 1, 0x40)),
        (Setting::ReverseSources, At(0xB6, 1, 0x20)),
        (Setting::Interlace, At(0xB6, 1, 0x10)),
        (Setting::Id(0), Always(0x54)),
        (Setting::Id(1), Always(0x80)),
        (Setting::Id(2), Always(0x66)),
    ],
    fills: [Fill::Repeat; 4],
    line_steps: |rtn| rtn.max(16),
    line_scale: Some(|frs| Scale {
        factor: LINE_STEPS[usize::from(frs)] / RTN_AT_RESET,
        offset: LINE_STEPS[usize::from(frs)] % RTN_AT_RESET,
    }),
    extra_porch: 0,
    porch_shift: 0,
    driver: Profile {
        link: Link::Shield,
        shortest_pulse_ns: 25,
        scan: Scan {
            line_ns: 29_500,
            lines: 484,
            stretch: None,
        },
        start_up: StartUp::Dcs {
            sleep_out_ms: 122,
            registers: &[],
            ips_registers: IPS_GLASS,
        },
    },
};
