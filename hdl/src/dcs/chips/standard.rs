//! The standard commands, in the groups in which chips have them.

use super::{Action, Answer};

/// The commands of every chip, apart from the reads of registers.
pub const CORE: &[(u8, Action)] = &[
    (0x00, Action::Parameters), // NOP
    (0x01, Action::SoftReset),
    (0x10, Action::SleepIn),
    (0x11, Action::SleepOut),
    (0x12, Action::Partial),
    (0x13, Action::Normal),
    (0x20, Action::InvertOff),
    (0x21, Action::InvertOn),
    (0x28, Action::DisplayOff),
    (0x29, Action::DisplayOn),
    (0x2A, Action::Parameters), // CASET
    (0x2B, Action::Parameters), // RASET
    (0x2C, Action::Write),
    (0x2E, Action::Read),
    (0x30, Action::Parameters), // PTLAR
    (0x33, Action::Parameters), // VSCRDEF
    (0x34, Action::TeOff),
    (0x35, Action::TeOn),
    (0x36, Action::Parameters), // MADCTL
    (0x37, Action::Scroll),
    (0x38, Action::IdleOff),
    (0x39, Action::IdleOn),
    (0x3A, Action::Parameters), // COLMOD
];

/// RAMWRC, RAMRDC and STE, which the ST7735 is too old for.
pub const LATER: &[(u8, Action)] = &[
    (0x3C, Action::WriteOn),
    (0x3E, Action::ReadOn),
    (0x44, Action::Parameters),
];

pub const CORE_READS: &[(u8, Answer, u8)] = &[
    (0x09, Answer::Status, 1),
    (0x0A, Answer::Power, 0),
    (0x0B, Answer::Madctl, 0),
    (0x0C, Answer::Colmod, 0),
    (0x0D, Answer::Image, 0),
    (0x0E, Answer::Tearing, 0),
    (0x0F, Answer::Zero, 0),
    (0xDA, Answer::Id1, 0),
    (0xDB, Answer::Id2, 0),
    (0xDC, Answer::Id3, 0),
];

/// The reads that come with [`LATER`] and [`BACKLIGHT`].
pub const LATER_READS: &[(u8, Answer, u8)] = &[
    (0x45, Answer::Line, 1),
    (0x52, Answer::Brightness, 0),
    (0x54, Answer::Backlight, 0),
    (0x56, Answer::Adaptive, 0),
    (0x5F, Answer::LeastBrightness, 0),
];

/// RDABCSDR, a self-test.
pub const SELF_TEST_READ: &[(u8, Answer, u8)] = &[(0x68, Answer::Zero, 0)];

/// The count of DSI errors, which is 0 on any other link, and two checksums, which are 0 here.
pub const DSI_READS: &[(u8, Answer, u8)] = &[
    (0x05, Answer::Zero, 0),
    (0xAA, Answer::Zero, 0),
    (0xAF, Answer::Zero, 0),
];

pub const BACKLIGHT: &[(u8, &str)] = &[(0x51, "00"), (0x53, "00"), (0x55, "00"), (0x5E, "00")];
