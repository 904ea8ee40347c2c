//! What sets one chip apart from the others.

mod ili9341;
mod ili9486;
mod st7735;
mod st7789;

use super::Bus;
use super::registers::Registers;
use super::settings::Settings;
use super::stored::Stored;
use crate::module::DisplayModule;

macro_rules! chips {
    ($($(#[$doc:meta])* $variant:ident = $file:ident,)+) => {
        /// A DCS controller.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Chip {
            $($(#[$doc])* $variant,)+
        }

        impl Chip {
            /// Every chip.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub(super) fn description(self) -> &'static Description {
                match self {
                    $(Self::$variant => &$file::DESCRIPTION,)+
                }
            }
        }
    };
}

chips! {
    /// Sitronix ST7789, 240 x 320.
    St7789 = st7789,
    /// Ilitek ILI9486, 320 x 480.
    Ili9486 = ili9486,
    /// Ilitek ILI9341, 240 x 320.
    Ili9341 = ili9341,
    /// Sitronix ST7735, up to 132 x 162.
    St7735 = st7735,
}

impl Chip {
    /// The chip of this name, in lower case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|chip| chip.name() == name)
    }

    /// Its name, in lower case.
    pub fn name(self) -> &'static str {
        self.description().name
    }

    pub(crate) fn modules(self) -> &'static [DisplayModule] {
        self.description().modules
    }
}

/// Whose rules a chip follows where the standard leaves room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// As measured on the ST7789: parameters act byte by byte, and the pointer is two 9-bit
    /// counters that hold physical positions.
    Measured,
    /// As the standard reads: a list acts when it is complete, and the pointer holds addresses.
    Plain,
}

pub(super) struct Description {
    pub name: &'static str,
    pub dialect: Dialect,
    /// The usual one is first.
    pub buses: &'static [Bus],
    /// By the value of the strap `memory_size`.
    pub memories: &'static [(u16, u16)],
    pub clock_hz: u64,
    /// The standard commands that it does not know.
    pub lacks: &'static [u8],
    /// The commands whose parameters are kept as they come, with their bytes after a reset.
    pub stored: &'static [(u8, &'static [u8])],
    /// The commands that it knows, and whose parameters are dropped here.
    pub accepted: &'static [u8],
    /// The clocks between 04h and its reply.
    pub id_dummy_clocks: u8,
    /// What D3h reads, if it is a read command.
    pub part_number: Option<u32>,
    /// What the stored bytes mean.
    pub settings: fn(&Stored, &Registers, Bus) -> Settings,
    /// The modules that are sold with it.
    pub modules: &'static [DisplayModule],
}
