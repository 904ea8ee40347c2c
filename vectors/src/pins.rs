//! The wires to a controller, and their levels.

use std::fmt;

use crate::names::named_enum;

named_enum! {
    /// The role of a wire between host and panel.
    pub open enum Wire as "pin" {
        /// Bit 0 of the parallel bus.
        D0 = "d0",
        /// Bit 1 of the parallel bus.
        D1 = "d1",
        /// Bit 2 of the parallel bus.
        D2 = "d2",
        /// Bit 3 of the parallel bus.
        D3 = "d3",
        /// Bit 4 of the parallel bus.
        D4 = "d4",
        /// Bit 5 of the parallel bus.
        D5 = "d5",
        /// Bit 6 of the parallel bus.
        D6 = "d6",
        /// Bit 7 of the parallel bus.
        D7 = "d7",
        /// Bit 8 of the parallel bus.
        D8 = "d8",
        /// Bit 9 of the parallel bus.
        D9 = "d9",
        /// Bit 10 of the parallel bus.
        D10 = "d10",
        /// Bit 11 of the parallel bus.
        D11 = "d11",
        /// Bit 12 of the parallel bus.
        D12 = "d12",
        /// Bit 13 of the parallel bus.
        D13 = "d13",
        /// Bit 14 of the parallel bus.
        D14 = "d14",
        /// Bit 15 of the parallel bus.
        D15 = "d15",
        /// The serial clock.
        Sck = "sck",
        /// Serial data to the controller.
        Mosi = "mosi",
        /// Chip select, active low.
        Cs = "cs",
        /// Low for a command, high for data. The parallel bus calls it RS.
        Dc = "dc",
        /// Reset, active low.
        Rst = "rst",
        /// The parallel bus's write strobe, active low.
        Wr = "wr",
        /// The parallel bus's read strobe, active low.
        Rd = "rd",
        /// Serial data from the controller.
        Miso = "miso",
        /// The controller's tearing-effect output, which marks its frames. The ILI9335 calls it FMARK.
        Te = "te",
    }
}

impl Wire {
    /// The data lines of the parallel bus, bit 0 first.
    pub const DATA: &[Self] = Self::ALL.split_at(16).0;

    /// The level of a wire that nothing drives: strobes and selects are
    /// inactive, and D/C says data.
    #[inline]
    pub const fn idles_high(self) -> bool {
        matches!(self, Self::Cs | Self::Dc | Self::Rst | Self::Wr | Self::Rd)
    }

    /// Its bit in [`Levels::bits`].
    #[doc(hidden)]
    #[inline]
    pub const fn mask(self) -> u32 {
        1 << self as u32
    }
}

/// Levels of some or all wires. A `pins` step gives those it names; a capture
/// gives every wire of its bus.
///
/// ```
/// use panelbench_vectors::{Levels, Wire};
///
/// let before = Levels::NONE.and(Wire::Cs, false).and(Wire::Sck, false);
/// let after = before.overlaid(Levels::NONE.and(Wire::Sck, true));
/// assert!(after.high(Wire::Sck) && !after.high(Wire::Cs));
/// assert_eq!(after.level(Wire::Rst), None);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Levels {
    pub(crate) given: u32,
    /// A subset of `given`.
    pub(crate) high: u32,
}

impl Levels {
    /// No wire is given.
    pub const NONE: Self = Self { given: 0, high: 0 };

    /// Each of these wires at its idle level.
    pub fn idle(wires: &[Wire]) -> Self {
        let idle = |levels: Self, &wire: &Wire| levels.and(wire, wire.idles_high());
        wires.iter().fold(Self::NONE, idle)
    }

    /// These levels, and `wire` at `high`.
    #[must_use]
    #[inline]
    pub const fn and(self, wire: Wire, high: bool) -> Self {
        let given = wire.mask();
        let high = if high { given } else { 0 };
        self.overlaid(Self { given, high })
    }

    /// These levels, and `byte` on the parallel bus's low eight data lines.
    #[must_use]
    #[inline]
    pub const fn with_data(self, byte: u8) -> Self {
        self.with_word(byte as u16, 8)
    }

    /// These levels, and `word` on that many data `lines`, at most 16, from bit 0 up.
    #[must_use]
    #[inline]
    pub const fn with_word(self, word: u16, lines: u8) -> Self {
        let given = if lines < 16 { (1 << lines) - 1 } else { 0xFFFF };
        let high = word as u32 & given;
        self.overlaid(Self { given, high })
    }

    /// These levels, replaced by those that `changes` gives.
    #[must_use]
    #[inline]
    pub const fn overlaid(self, changes: Self) -> Self {
        Self {
            given: self.given | changes.given,
            high: (self.high & !changes.given) | changes.high,
        }
    }

    /// The level of `wire`, if it is given.
    #[inline]
    pub fn level(self, wire: Wire) -> Option<bool> {
        (self.given & wire.mask() != 0).then_some(self.high & wire.mask() != 0)
    }

    /// The level of `wire`, or its idle level if it is not given.
    #[inline]
    pub fn high(self, wire: Wire) -> bool {
        self.level(wire).unwrap_or(wire.idles_high())
    }

    /// The wires that are given high, each as its [`Wire::mask`].
    #[doc(hidden)]
    #[inline]
    pub const fn bits(self) -> u32 {
        self.high
    }

    /// The parallel bus's low eight data lines. Those not given read as low.
    #[inline]
    pub const fn data(self) -> u8 {
        self.high as u8
    }

    /// All sixteen data lines, likewise.
    #[inline]
    pub const fn word(self) -> u16 {
        self.high as u16
    }

    /// The wires that are given, with their levels.
    pub fn wires(self) -> impl Iterator<Item = (Wire, bool)> {
        let wires = Wire::ALL.iter();
        wires.filter_map(move |&wire| Some((wire, self.level(wire)?)))
    }
}

impl fmt::Debug for Levels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = self.wires().map(|(wire, high)| (wire, u8::from(high)));
        f.debug_map().entries(entries).finish()
    }
}
