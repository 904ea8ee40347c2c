//! What sets one chip apart from the others.

mod gc9a01;
mod ili9341;
mod ili9342;
mod ili9486;
mod ili9488;
mod st7735;
mod st7789;
mod st7796;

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
    /// Sitronix ST7796, 320 x 480.
    St7796 = st7796,
    /// Ilitek ILI9488, 320 x 480.
    Ili9488 = ili9488,
    /// GalaxyCore GC9A01, 240 x 240.
    Gc9a01 = gc9a01,
    /// Ilitek ILI9342, 320 x 240.
    Ili9342 = ili9342,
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

    pub(super) fn has(self, deviation: Deviation) -> bool {
        self.description().deviations.contains(&deviation)
    }

    pub(crate) fn modules(self) -> &'static [DisplayModule] {
        self.description().modules
    }
}

/// Whose rules a chip follows where the standard leaves room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// As measured on the ST7789: the pointer is two 9-bit counters that hold physical positions.
    Measured,
    /// As the standard reads: the pointer holds addresses.
    Plain,
}

/// One way in which a chip departs from what most do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Deviation {
    /// A list of 16-bit values changes nothing until it is complete.
    WholeLists,
    /// With quirks on, a row that would pass memory's last column turns there.
    RowTurnsAtEdge,
    /// 37h is ignored in partial mode.
    NoScrollInPartial,
    /// 33h has no bottom fixed area: the scrolling area is as tall as it says.
    NoBottomFixedArea,
    /// 0Ch reads the half of COLMOD that is for the RGB port too.
    WholeColmod,
    /// Memory reads back in 16 bits while that is the format.
    ReadsRgb565,
}

pub(super) struct Description {
    pub name: &'static str,
    pub dialect: Dialect,
    pub deviations: &'static [Deviation],
    /// Its serial buses, the usual one first. Every chip has the 8080 bus too.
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
    /// The clocks between 2Eh or 3Eh and the first pixel.
    pub pixel_dummy_clocks: u8,
    /// What D3h reads, if it is a read command.
    pub part_number: Option<u32>,
    /// What the stored bytes mean.
    pub settings: fn(&Stored, &Registers, Bus) -> Settings,
    /// The modules that are sold with it.
    pub modules: &'static [DisplayModule],
}
