//! The Sitronix ST7789. Its core clock is 10 MHz. Sections are those of the ST7789V datasheet 1.4.

use super::Mode::{Idle, Normal, Partial};
use super::Origin::{At, Not};
use super::{
    Answer, BACKLIGHT, Description, Fill, LATER, LATER_READS, Link, Profile, SELF_TEST_READ, Scan,
    Setting, StartUp, Stretch,
};

const GAMMA: &str = "70 2C 2E 15 10 09 48 33 53 0B 19 18 20 25";

pub const ST7789: Description = Description {
    name: "st7789",
    measured: true,
    keeps_short_lists: true,
    turns_at_edge: false,
    scrolls_in_partial: true,
    scroll_area_by_height: false,
    sizes: &[(240, 320)],
    reset_clocks: 50,
    shield: false,
    video: true,
    twelve_bits: true,
    serial_565: true,
    colmod_mask: 0x77, // 9.1.7
    commands: &[LATER],
    accepted: &[0xE2, 0xE3],
    reads: &[LATER_READS, SELF_TEST_READ, &[(0x04, Answer::Id, 1)]], // 8.4.4, 8.4.5
    pixel_dummy_clocks: 8,
    reads_565: false, // 9.1.23
    part_number: 0,
    stored: &[
        BACKLIGHT,
        &[
            (0x26, "01"),             // GAMSET
            (0xB0, "00 F0"),          // RAMCTRL
            (0xB1, "40 02 14"),       // RGBCTRL
            (0xB2, "0C 0C 00 33 33"), // PORCTRL
            (0xB3, "00 0F 0F"),       // FRCTRL1
            (0xB5, "00"),             // PARCTRL
            (0xB7, "35"),             // GCTRL
            (0xB8, "2A 2B 22 75"),    // GTADJ
            (0xBA, "00"),             // DGMEN
            (0xBB, "20"),             // VCOMS
            (0xBC, "03"),             // POWSAVE
            (0xBD, "01"),             // DLPOFFSAVE
            (0xC0, "2C"),             // LCMCTRL
            (0xC1, "85 85 52"),       // IDSET
            (0xC2, "01 FF"),          // VDVVRHEN
            (0xC3, "0B"),             // VRHS
            (0xC4, "20"),             // VDVS
            (0xC5, "20"),             // VCMOFSET
            (0xC6, "0F"),             // FRCTRL2
            (0xC7, "00"),             // CABCCTRL
            (0xC8, "08"),             // REGSEL1
            (0xCA, "0F"),             // REGSEL2
            (0xCC, "02"),             // PWMFRSEL
            (0xD0, "A4 A1"),          // PWCTRL1
            (0xD2, "00"),             // VAPVANEN
            (0xDF, "5A 69 02 00"),    // CMD2EN
            (0xE0, GAMMA),            // PVGAMCTRL
            (0xE1, GAMMA),            // NVGAMCTRL
            (0xE4, "27 00 10"),       // GATECTRL
            (0xE7, "00"),             // SPI2EN
            (0xE8, "93"),             // PWCTRL2, 9.2.30
            (0xE9, "11 11 08"),       // EQCTRL
            (0xEC, "00"),             // PROMCTRL
            (0xFA, "00 00 00 00"),    // PROMEN
            (0xFC, "00 00"),          // NVMSET
            (0xFE, "00 00"),          // PROMACT
        ],
    ],
    settings: &[
        (Setting::VideoOwnsMemory, At(0xB0, 0, 0x10)),
        (Setting::ScanTiming, At(0xB0, 0, 0x03)),
        (Setting::StopAtEnd, Not(0xB0, 1, 0x40)),
        (Setting::Fill, At(0xB0, 1, 0x30)),
        (Setting::WordLayout, At(0xB0, 1, 0x03)),
        (Setting::LowByteFirst, At(0xB0, 1, 0x08)),
        (Setting::BackPorch(Normal), At(0xB2, 0, 0x7F)),
        (Setting::FrontPorch(Normal), At(0xB2, 1, 0x7F)),
        (Setting::OnePorch, Not(0xB2, 2, 0x01)),
        (Setting::BackPorch(Idle), At(0xB2, 3, 0xF0)),
        (Setting::FrontPorch(Idle), At(0xB2, 3, 0x0F)),
        (Setting::BackPorch(Partial), At(0xB2, 4, 0xF0)),
        (Setting::FrontPorch(Partial), At(0xB2, 4, 0x0F)),
        (Setting::OneRate, Not(0xB3, 0, 0x10)),
        (Setting::Divider(Normal), At(0xB3, 0, 0x03)),
        (Setting::Divider(Idle), At(0xB3, 0, 0x03)),
        (Setting::Divider(Partial), At(0xB3, 0, 0x03)),
        (Setting::Rate(Idle), At(0xB3, 1, 0x1F)),
        (Setting::Rate(Partial), At(0xB3, 2, 0x1F)),
        (Setting::HiddenBlack, At(0xB5, 0, 0x80)),
        (Setting::DigitalGamma, At(0xBA, 0, 0x04)),
        (Setting::FlipMy, At(0xC0, 0, 0x40)),
        // The first field is red when MADCTL's bit and XBGR differ.
        (Setting::FlipBgr, Not(0xC0, 0, 0x20)),
        (Setting::FlipInversion, At(0xC0, 0, 0x10)),
        (Setting::FlipMx, At(0xC0, 0, 0x08)),
        (Setting::FlipMh, At(0xC0, 0, 0x04)),
        (Setting::FlipMv, At(0xC0, 0, 0x02)),
        (Setting::FlipGates, At(0xC0, 0, 0x01)),
        (Setting::Id(0), At(0xC1, 0, 0xFF)),
        (Setting::Id(1), At(0xC1, 1, 0xFF)),
        (Setting::Id(2), At(0xC1, 2, 0xFF)),
        (Setting::Rate(Normal), At(0xC6, 0, 0x1F)),
        (Setting::Interlace, At(0xE4, 2, 0x04)),
        (Setting::ReverseSources, At(0xE4, 2, 0x02)),
        (Setting::ReverseGates, At(0xE4, 2, 0x01)),
    ],
    fills: [Fill::Zeros, Fill::Ones, Fill::Repeat, Fill::Green],
    line_steps: |rtn| 250 + 16 * rtn, // 9.2.16
    line_scale: None,
    extra_porch: 0,
    porch_shift: 2,
    driver: Profile {
        link: Link::Spi,
        shortest_pulse_ns: 33,
        scan: Scan {
            line_ns: 49_000,
            lines: 344,
            stretch: Some(Stretch {
                command: 0xC6,
                name: "FRCTRL2: a scan that outlasts a frame's writes",
                values: 0x0F..=0x1F,
                line_ns: |rtn| (250 + 16 * rtn as u64) * 100,
            }),
        },
        start_up: StartUp::Dcs {
            sleep_out_ms: 10,
            registers: &[],
            ips_registers: &[],
        },
    },
};
