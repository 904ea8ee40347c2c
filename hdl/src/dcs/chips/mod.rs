//! What sets one chip apart from the others, and the commands that they share.

mod ili9341;
mod ili9486;
mod st7735;
mod st7789;

pub use st7789::ST7789;

use super::decoder::Action;
use super::pixels::Fill;
use super::reads::Answer;
use crate::Design;
use crate::driver::{Link, Profile, StartUp};

super::register!(
    st7789::ST7789,
    ili9486::ILI9486,
    ili9341::ILI9341,
    st7735::ST7735,
);

/// A chip, as the shared blocks need to know it.
pub struct Description {
    /// The name of its design.
    pub name: &'static str,
    /// Follows the ST7789 as measured: 16-bit parameters act byte by byte and keep nine bits, and
    /// the pointer holds physical positions. Otherwise, the standard as it reads.
    pub measured: bool,
    /// Columns and rows of memory, by the strap `memory_size`.
    pub sizes: &'static [(u16, u16)],
    /// The shortest pulse on the reset pin that counts: 5 us.
    pub reset_clocks: u8,
    /// Sits behind the shield's shift register when `interface_mode` is 2, and takes 16-bit pixels
    /// only there.
    pub shield: bool,
    /// Has the RGB port.
    pub video: bool,
    /// Takes 12-bit pixels.
    pub twelve_bits: bool,
    /// The standard commands that it has, besides [`CORE`].
    pub commands: &'static [&'static [(u8, Action)]],
    /// Its read commands, besides [`CORE_READS`], each with its dummy clocks.
    pub reads: &'static [&'static [(u8, Answer, u8)]],
    /// The low 16 bits of what D3h reads.
    pub part_number: u16,
    /// The commands whose parameters are kept, with their bytes after a reset, in hexadecimal.
    pub stored: &'static [&'static [(u8, &'static str)]],
    /// Where each setting comes from. One that is not listed is 0.
    pub settings: &'static [(Setting, Origin)],
    /// What each value of [`Setting::Fill`] selects.
    pub fills: [Fill; 4],
    /// Steps in a line for a value of [`Setting::Rate`].
    pub line_steps: fn(u16) -> u16,
    /// The porches of idle and partial mode count in units of two to this power.
    pub porch_shift: u8,
    /// How the `driver` design starts it.
    pub driver: Profile,
}

/// The modes that have a frame rate of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Normal,
    Idle,
    Partial,
}

/// Something that a vendor's register may decide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Flips MADCTL's MY; and so on.
    FlipMy,
    FlipMx,
    FlipMv,
    FlipBgr,
    FlipMh,
    FlipInversion,
    FlipGates,
    /// GS.
    ReverseGates,
    /// SS.
    ReverseSources,
    /// SM.
    Interlace,
    /// EPF.
    Fill,
    /// ENDIAN.
    LowByteFirst,
    /// The host's writes end at the window's last pixel.
    StopAtEnd,
    /// RM.
    VideoOwnsMemory,
    /// DM.
    ScanTiming,
    /// NDL.
    HiddenBlack,
    /// DGMEN.
    DigitalGamma,
    /// The scan steps once in two to this power of clocks.
    Divider(Mode),
    /// RTN, or whatever else sets the length of a line.
    Rate(Mode),
    BackPorch(Mode),
    FrontPorch(Mode),
    /// Idle and partial mode use the rate of normal mode.
    OneRate,
    /// Idle and partial mode use the porches of normal mode.
    OnePorch,
    /// ID1, ID2 or ID3, counted from 0.
    Id(u8),
}

/// Where a setting comes from.
#[derive(Clone, Copy)]
pub enum Origin {
    /// Command, parameter counted from 0, and the mask of its bits.
    At(u8, u8, u8),
    /// The same, but inverted.
    Not(u8, u8, u8),
    /// The chip has no register for it.
    Always(u8),
}

/// The commands of every chip, apart from the reads of registers.
const CORE: &[(u8, Action)] = &[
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
const LATER: &[(u8, Action)] = &[
    (0x3C, Action::WriteOn),
    (0x3E, Action::ReadOn),
    (0x44, Action::Parameters),
];

const CORE_READS: &[(u8, Answer, u8)] = &[
    (0x09, Answer::Status, 1),
    (0x0A, Answer::Power, 0),
    (0x0B, Answer::Madctl, 0),
    (0x0C, Answer::Colmod, 0),
    (0x0D, Answer::Image, 0),
    (0x0E, Answer::Tearing, 0),
    (0x0F, Answer::Zero, 0),
    (0x2E, Answer::Pixels, 8),
    (0xDA, Answer::Id1, 0),
    (0xDB, Answer::Id2, 0),
    (0xDC, Answer::Id3, 0),
];

/// The reads that come with [`LATER`] and [`BACKLIGHT`].
const LATER_READS: &[(u8, Answer, u8)] = &[
    (0x3E, Answer::Pixels, 8),
    (0x45, Answer::Line, 1),
    (0x52, Answer::Brightness, 0),
    (0x54, Answer::Backlight, 0),
    (0x56, Answer::Adaptive, 0),
    (0x5F, Answer::LeastBrightness, 0),
    (0x68, Answer::Zero, 0),
];

const BACKLIGHT: &[(u8, &str)] = &[(0x51, "00"), (0x53, "00"), (0x55, "00"), (0x5E, "00")];

/// A gamma curve with no known reset value, in the 15 bytes that Ilitek gives it.
const ILITEK_GAMMA: &str = "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00";

impl Description {
    /// Each stored command, with its bytes after a reset.
    pub fn stored(&self) -> impl Iterator<Item = (u8, Vec<u8>)> {
        let byte = |text| u8::from_str_radix(text, 16).expect("a byte in hexadecimal");
        let entries = self.stored.iter().copied().flatten();
        entries.map(move |&(command, text)| (command, text.split(' ').map(byte).collect()))
    }

    /// Each read command, with its answer and its dummy clocks.
    pub fn reads(&self) -> impl Iterator<Item = (u8, Answer, u8)> {
        let own = self.reads.iter().copied().flatten();
        CORE_READS.iter().chain(own).copied()
    }

    /// Every command that the chip knows.
    pub fn actions(&self) -> impl Iterator<Item = (u8, Action)> {
        let standard = CORE.iter().chain(self.commands.iter().copied().flatten());
        let reads = self.reads().filter(|read| read.1 != Answer::Pixels);
        standard
            .copied()
            .chain(reads.map(|read| (read.0, Action::Reply)))
            .chain(self.stored().map(|entry| (entry.0, Action::Parameters)))
    }

    /// Where a setting comes from, if the chip has it.
    pub fn origin(&self, setting: Setting) -> Option<Origin> {
        let entry = self.settings.iter().find(|entry| entry.0 == setting);
        entry.map(|entry| entry.1)
    }
}
