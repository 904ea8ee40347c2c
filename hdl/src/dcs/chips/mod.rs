//! What sets one chip apart from the others, and the commands that they share.

mod gc9a01;
mod ili9341;
mod ili9342;
mod ili9486;
mod ili9488;
mod st7735;
mod st7789;
mod st7796;
mod standard;

pub use st7789::ST7789;

use standard::{BACKLIGHT, CORE, CORE_READS, DSI_READS, LATER, LATER_READS, SELF_TEST_READ};

use super::decoder::Action;
use super::pixels::Fill;
use super::reads::Answer;
use crate::Design;
use crate::driver::{Link, Profile, Scan, StartUp, Stretch, VendorCommand};

super::register!(
    st7789::ST7789,
    ili9486::ILI9486,
    ili9341::ILI9341,
    st7735::ST7735,
    st7796::ST7796,
    ili9488::ILI9488,
    gc9a01::GC9A01,
    ili9342::ILI9342,
);

/// A chip, as the shared blocks need to know it.
pub struct Description {
    /// The name of its design.
    pub name: &'static str,
    /// Follows the ST7789 as measured: addresses keep nine bits, and the pointer holds physical
    /// positions. Otherwise, the standard as it reads.
    pub measured: bool,
    /// 16-bit parameters act byte by byte. Otherwise a list acts with its last byte.
    pub keeps_short_lists: bool,
    /// With `quirks`, a row of the window ends at memory's edge.
    pub turns_at_edge: bool,
    /// VSCSAD is heard in partial mode.
    pub scrolls_in_partial: bool,
    /// The scrolling area ends VSA lines after its top. Otherwise BFA lines before the bottom.
    pub scroll_area_by_height: bool,
    /// Columns and rows of memory, by the strap `memory_size`.
    pub sizes: &'static [(u16, u16)],
    /// The shortest pulse on the reset pin that counts: 5 us.
    pub reset_clocks: u8,
    /// Sits behind the shield's shift register when `interface_mode` is 2.
    pub shield: bool,
    /// Has the RGB port.
    pub video: bool,
    /// Takes 12-bit pixels.
    pub twelve_bits: bool,
    /// Takes 16-bit pixels on its own serial port.
    pub serial_565: bool,
    /// The bits of COLMOD that read back.
    pub colmod_mask: u8,
    /// The standard commands that it has, besides [`CORE`].
    pub commands: &'static [&'static [(u8, Action)]],
    /// The commands that it knows, and whose parameters are dropped here.
    pub accepted: &'static [u8],
    /// Its reads of registers, besides [`CORE_READS`], each with its dummy clocks.
    pub reads: &'static [&'static [(u8, Answer, u8)]],
    /// The dummy clocks of RAMRD and RAMRDC.
    pub pixel_dummy_clocks: u8,
    /// Memory reads back as 16-bit pixels while those are the format. Otherwise always as 18.
    pub reads_565: bool,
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
    /// What turns those steps into the line's, on a chip with a [`Setting::CoarseRate`].
    pub line_scale: Option<fn(u16) -> Scale>,
    /// Lines that each porch has beyond its setting.
    pub extra_porch: u8,
    /// The porches of idle and partial mode count in units of two to this power.
    pub porch_shift: u8,
    /// How the `driver` design starts it.
    pub driver: Profile,
}

/// A line of `n` steps becomes one of `n * factor + offset`.
pub struct Scale {
    pub factor: u16,
    pub offset: u16,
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
    /// An ENDIAN that the serial port does not follow.
    LowByteFirstOnI8080,
    /// MDT: how 18 bits lie on 16 data lines.
    WordLayout,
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
    /// FRS, which stretches the lines of every mode.
    CoarseRate,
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
        let of_memory = self.standard().filter_map(|(command, action)| {
            let read = (command, Answer::Pixels, self.pixel_dummy_clocks);
            matches!(action, Action::Read | Action::ReadOn).then_some(read)
        });
        self.register_reads().chain(of_memory)
    }

    fn register_reads(&self) -> impl Iterator<Item = (u8, Answer, u8)> {
        let own = self.reads.iter().copied().flatten();
        CORE_READS.iter().chain(own).copied()
    }

    fn standard(&self) -> impl Iterator<Item = (u8, Action)> {
        let own = self.commands.iter().copied().flatten();
        CORE.iter().chain(own).copied()
    }

    /// Every command that the chip knows.
    pub fn actions(&self) -> impl Iterator<Item = (u8, Action)> {
        let stored = self.stored().map(|entry| entry.0);
        let lists = stored.chain(self.accepted.iter().copied());
        self.standard()
            .chain(self.register_reads().map(|read| (read.0, Action::Reply)))
            .chain(lists.map(|command| (command, Action::Parameters)))
    }

    /// Where a setting comes from, if the chip has it.
    pub fn origin(&self, setting: Setting) -> Option<Origin> {
        let entry = self.settings.iter().find(|entry| entry.0 == setting);
        entry.map(|entry| entry.1)
    }
}
