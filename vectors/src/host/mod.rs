//! The hosts, and the steps that their CPU takes.

mod memory;
mod registers;

pub use memory::{Content, PixelFormat};
pub use registers::Register;

use crate::names::named_enum;
use crate::{Chip, Link};

named_enum! {
    /// A peripheral that feeds a panel, or a system of them.
    pub enum Host as "host" {
        /// Faraday FTSSP010, a serial controller.
        Ftssp010 = "ftssp010",
        /// ARM PL111, a video controller.
        Pl111 = "pl111",
        /// The LCD controller of the Samsung S3C2440.
        S3c2440 = "s3c2440",
        /// The display path of the TI-84 Plus CE: an FTSSP010 and a PL111 driving an ST7789.
        Ti84pce = "ti84pce",
    }
}

impl Host {
    /// The panel of the `ti84pce`, and the link to it.
    pub(crate) const PANEL: (Chip, Link) = (Chip::ST7789, Link::SPI9);

    /// The chips whose registers a vector reaches.
    pub const fn chips(self) -> &'static [Self] {
        match self {
            Self::Ftssp010 => &[Self::Ftssp010],
            Self::Pl111 => &[Self::Pl111],
            Self::S3c2440 => &[Self::S3c2440],
            Self::Ti84pce => &[Self::Ftssp010, Self::Pl111],
        }
    }

    /// The clock that the dividers start from, in hertz, unless a vector gives another.
    pub const fn default_clock_hz(self) -> u64 {
        match self {
            Self::S3c2440 => 100_000_000,
            _ => 24_000_000,
        }
    }

    /// Whether it sends video, which it fetches from system memory.
    pub const fn has_video(self) -> bool {
        !matches!(self, Self::Ftssp010)
    }

    /// Bytes that its CPU moves in one access.
    pub const fn bus_bytes(self) -> u8 {
        match self {
            Self::S3c2440 => 4,
            _ => 1,
        }
    }
}

/// What a host's CPU does.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum HostAction {
    /// `write`: stores values, one after another.
    Write {
        /// Where the first goes.
        register: Register,
        /// The values.
        values: Vec<u32>,
        /// Bytes from the address of each value to that of the next.
        stride: u32,
        /// How many times the whole is done.
        repeat: u32,
    },
    /// `read`: reads values, one after another, and checks them.
    Read {
        /// Where the first comes from.
        register: Register,
        /// `None` accepts any value.
        values: Vec<Option<u32>>,
        /// Bytes from the address of each value to that of the next.
        stride: u32,
        /// The bits that are compared.
        mask: u32,
    },
    /// `poll`: reads a register until it has a value.
    Poll {
        /// The register.
        register: Register,
        /// The value.
        value: u32,
        /// The bits that are compared.
        mask: u32,
        /// Picoseconds after which the step fails.
        within: u64,
    },
    /// `load`: fills system memory.
    Load {
        /// The address of the first byte.
        address: u32,
        /// The bytes.
        content: Content,
    },
    /// `latency`: memory keeps each burst waiting for this many clocks from here on.
    Latency(u16),
}
