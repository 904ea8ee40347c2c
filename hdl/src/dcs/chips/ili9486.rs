//! The Ilitek ILI9486, with the shift register of the 480 x 320 shields. Its core clock is 20 MHz.

use super::Mode::{Idle, Normal, Partial};
use super::Origin::{Always, At};
use super::{
    Action, Answer, BACKLIGHT, Description, Fill, ILITEK_GAMMA, LATER, LATER_READS, Link, Profile,
    Setting, StartUp,
};

/// The lines that give 28, 30, 32, 34, 36, 39, 42, 46, 50, 56, 62, 70, 81, 96 and twice 117 frames
/// a second, with 484 lines in a frame.
const LINE_STEPS: [u16; 16] = [
    1475, 1377, 1291, 1215, 1147, 1059, 983, 898, 826, 737, 666, 590, 510, 430, 353, 353,
];

pub const ILI9486: Description = Description {
    name: "ili9486",
    measured: false,
    sizes: &[(320, 480)],
    reset_clocks: 100,
    shield: true,
    video: false,
    twelve_bits: false,
    commands: &[
        LATER,
        &[
            (0x22, Action::AllOff),
            (0x23, Action::AllOn),
            (0xE2, Action::Parameters),
            (0xE3, Action::Parameters),
            (0xF1, Action::Parameters),
            (0xF2, Action::Parameters),
            (0xF4, Action::Parameters),
            (0xF8, Action::Parameters),
            (0xF9, Action::Parameters),
        ],
    ],
    reads: &[
        LATER_READS,
        &[(0x04, Answer::Id, 8), (0xD3, Answer::Part, 8)],
    ],
    part_number: 0x9486,
    stored: &[
        BACKLIGHT,
        &[
            (0xB0, "00"),
            (0xB1, "B0 11"),
            (0xB2, "B0 11"),
            (0xB3, "B0 11"),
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
    settings: &[
        (Setting::Rate(Normal), At(0xB1, 0, 0xF0)),
        (Setting::Rate(Idle), At(0xB2, 0, 0xF0)),
        (Setting::Rate(Partial), At(0xB3, 0, 0xF0)),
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
    line_steps: |frs| LINE_STEPS[usize::from(frs % 16)],
    porch_shift: 0,
    driver: Profile {
        link: Link::Shield,
        shortest_pulse_ns: 25,
        start_up: StartUp::Dcs { sleep_out_ms: 122 },
    },
};
