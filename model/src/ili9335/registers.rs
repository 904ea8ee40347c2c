//! The register file. Masks and reset values were measured on calculators for TilEm 2.

use super::{Format, Span};

/// What is known of one register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    /// Its number.
    pub index: u8,
    /// What it is called.
    pub name: &'static str,
    /// The bits that a write stores. None, if it is read-only.
    pub mask: u16,
    /// Its value after reset.
    pub reset: u16,
}

const fn register(index: u8, name: &'static str, mask: u16, reset: u16) -> Register {
    Register {
        index,
        name,
        mask,
        reset,
    }
}

impl Register {
    /// Every register but R22, which is frame memory, in the order of their numbers.
    pub const ALL: &[Self] = &[
        register(0x00, "driver code", 0x0000, 0x9335),
        register(0x01, "driver output control", 0x0500, 0),
        register(0x02, "LCD driving control", 0x0300, 0),
        register(0x03, "entry mode", 0xD0B8, 0x0030),
        register(0x04, "undocumented", 0x0777, 0),
        register(0x05, "16-bit data format", 0x0003, 0),
        register(0x06, "undocumented", 0x0001, 0x0001),
        register(0x07, "display control 1", 0x313B, 0),
        register(0x08, "display control 2", 0xFFFF, 0x0808),
        register(0x09, "display control 3", 0x073F, 0),
        register(0x0A, "display control 4", 0x000F, 0),
        register(0x0C, "RGB interface control 1", 0x7133, 0),
        register(0x0D, "frame marker position", 0x01FF, 0),
        register(0x0F, "RGB interface control 2", 0x001B, 0),
        register(0x10, "power control 1", 0x17F3, 0),
        register(0x11, "power control 2", 0x0777, 0x0770),
        register(0x12, "power control 3", 0x008F, 0),
        register(0x13, "power control 4", 0x1F00, 0),
        register(0x20, "cursor x", 0x00FF, 0),
        register(0x21, "cursor y", 0x01FF, 0),
        register(0x29, "power control 7", 0x003F, 0),
        register(0x2B, "frame rate", 0x000F, 0x000B),
        register(0x30, "gamma 1", 0x0707, 0),
        register(0x31, "gamma 2", 0x0707, 0),
        register(0x32, "gamma 3", 0x0707, 0),
        register(0x35, "gamma 4", 0x0707, 0),
        register(0x36, "gamma 5", 0x1F0F, 0),
        register(0x37, "gamma 6", 0x0707, 0),
        register(0x38, "gamma 7", 0x0707, 0),
        register(0x39, "gamma 8", 0x0707, 0),
        register(0x3C, "gamma 9", 0x0707, 0),
        register(0x3D, "gamma 10", 0x1F0F, 0),
        register(0x50, "window x start", 0x00FF, 0),
        register(0x51, "window x end", 0x00FF, 0x00EF),
        register(0x52, "window y start", 0x01FF, 0),
        register(0x53, "window y end", 0x01FF, 0x013F),
        register(0x60, "gate scan control", 0xBF3F, 0x2700),
        register(0x61, "base image control", 0x0007, 0),
        register(0x6A, "scroll", 0x01FF, 0),
        register(0x80, "first partial image position", 0x01FF, 0),
        register(0x81, "first partial image start", 0x01FF, 0),
        register(0x82, "first partial image end", 0x01FF, 0),
        register(0x83, "second partial image position", 0x01FF, 0),
        register(0x84, "second partial image start", 0x01FF, 0),
        register(0x85, "second partial image end", 0x01FF, 0),
        register(0x90, "panel interface 1", 0x031F, 0x0010),
        register(0x92, "panel interface 2", 0x0700, 0x0600),
        register(0x95, "panel interface 4", 0x0300, 0x0200),
        register(0x97, "panel interface 5", 0x0F00, 0x0C00),
        register(0xA1, "VCM programming control", 0x083F, 0),
        register(0xA2, "VCM programming enable", 0x0001, 0),
        register(0xA5, "VCM programming key", 0xFFFF, 0),
        register(0xE6, "deep standby", 0x0001, 0),
    ];

    /// The register with this number, if there is one.
    pub fn find(index: u8) -> Option<Self> {
        Self::ALL.iter().find(|known| known.index == index).copied()
    }
}

/// Frames a second for each value of FRS. Eh and Fh are undefined.
const NOMINAL_RATES: [u16; 14] = [31, 33, 34, 36, 39, 41, 44, 48, 52, 57, 62, 69, 78, 89];

/// R03: how pixels enter memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntryMode {
    /// TRI and DFM.
    pub format: Format,
    /// BGR: red and blue change places between bus and memory.
    pub bgr: bool,
    /// ORG: setting the window sends the cursor to its start corner.
    pub origin_follows_window: bool,
    /// ID0.
    pub x_increases: bool,
    /// ID1.
    pub y_increases: bool,
    /// AM: y steps after each pixel, and x when y wraps.
    pub y_first: bool,
}

/// The values of all registers. The default is the state after reset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Registers {
    values: [u16; 256],
    nominal_rate: u16,
}

impl Default for Registers {
    fn default() -> Self {
        let mut values = [0; 256];
        for register in Register::ALL {
            values[usize::from(register.index)] = register.reset;
        }
        Self {
            values,
            nominal_rate: NOMINAL_RATES[usize::from(values[0x2B])],
        }
    }
}

impl Registers {
    /// What a read of this register gives; 0 if there is none.
    #[inline]
    pub fn get(&self, index: u8) -> u16 {
        self.values[usize::from(index)]
    }

    /// Whether one bit of a register is set.
    #[inline]
    pub fn bit(&self, index: u8, bit: u8) -> bool {
        self.field(index, bit, bit) == 1
    }

    /// Bits `high` down to `low` of a register, where `low <= high < 16`.
    #[inline]
    pub fn field(&self, index: u8, high: u8, low: u8) -> u16 {
        self.get(index) << (15 - high) >> (15 - high + low)
    }

    pub(super) fn store(&mut self, register: Register, value: u16) {
        self.values[usize::from(register.index)] = value & register.mask;
        if let Some(&rate) = NOMINAL_RATES.get(usize::from(self.get(0x2B))) {
            self.nominal_rate = rate;
        }
    }

    /// R03.
    #[inline]
    pub fn entry_mode(&self) -> EntryMode {
        // WikiTI has TRI and DFM the other way round; this is the order tried on hardware.
        let format = match (self.bit(0x03, 15), self.bit(0x03, 14)) {
            (false, _) => Format::Rgb565,
            (true, false) => Format::Packed666,
            (true, true) => Format::Unpacked666,
        };
        EntryMode {
            format,
            bgr: self.bit(0x03, 12),
            origin_follows_window: self.bit(0x03, 7),
            y_increases: self.bit(0x03, 5),
            x_increases: self.bit(0x03, 4),
            y_first: self.bit(0x03, 3),
        }
    }

    /// The window along x (R50, R51) and along y (R52, R53).
    #[inline]
    pub fn window(&self) -> (Span, Span) {
        let span = |start, end| Span {
            start: self.get(start),
            end: self.get(end),
        };
        (span(0x50, 0x51), span(0x52, 0x53))
    }

    /// Whether STB or SLP is set.
    #[inline]
    pub fn asleep(&self) -> bool {
        self.field(0x10, 1, 0) != 0
    }

    /// Whether the gate lines are being scanned, with a picture or without.
    #[inline]
    pub fn scanning(&self) -> bool {
        self.field(0x07, 1, 0) != 0 && !self.asleep()
    }

    /// Frames a second at 324 lines of 16 clocks, by the last defined value of FRS.
    #[inline]
    pub fn nominal_rate(&self) -> u16 {
        self.nominal_rate
    }
}
