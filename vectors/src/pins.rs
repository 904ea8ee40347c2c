//! The controller's input pins and their levels.

use std::fmt;

use crate::names::named_enum;

named_enum! {
    /// The role of a wire that the host drives.
    pub enum Pin as "pin" {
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
    }
}

impl Pin {
    /// The data lines of the parallel bus, bit 0 first.
    pub const DATA: [Self; 8] = {
        use Pin::*;
        [D0, D1, D2, D3, D4, D5, D6, D7]
    };

    /// The level of a pin that nothing drives: strobes and selects are
    /// inactive, and D/C says data.
    #[inline]
    pub const fn idles_high(self) -> bool {
        matches!(self, Self::Cs | Self::Dc | Self::Rst | Self::Wr | Self::Rd)
    }

    #[inline]
    pub(crate) const fn mask(self) -> u16 {
        1 << self as u16
    }
}

/// Levels of some or all pins. A `pins` step gives those it names; a capture
/// gives every pin of its bus.
///
/// ```
/// use panelbench_vectors::{Levels, Pin};
///
/// let before = Levels::NONE.with(Pin::Cs, false).with(Pin::Sck, false);
/// let after = before.overlaid(Levels::NONE.with(Pin::Sck, true));
/// assert!(after.is_high(Pin::Sck) && !after.is_high(Pin::Cs));
/// assert_eq!(after.get(Pin::Rst), None);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Levels {
    pub(crate) given: u16,
    /// A subset of `given`.
    pub(crate) high: u16,
}

impl Levels {
    /// No pin is given.
    pub const NONE: Self = Self { given: 0, high: 0 };

    /// These levels, and `pin` at `high`.
    #[must_use]
    #[inline]
    pub const fn with(self, pin: Pin, high: bool) -> Self {
        let given = pin.mask();
        let high = if high { given } else { 0 };
        self.overlaid(Self { given, high })
    }

    /// These levels, and `byte` on the parallel bus's data lines.
    #[must_use]
    #[inline]
    pub const fn with_data(self, byte: u8) -> Self {
        let (given, high) = (0xFF, byte as u16);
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

    /// The level of `pin`, if it is given.
    #[inline]
    pub fn get(self, pin: Pin) -> Option<bool> {
        (self.given & pin.mask() != 0).then_some(self.high & pin.mask() != 0)
    }

    /// The level of `pin`, or its idle level if it is not given.
    #[inline]
    pub fn is_high(self, pin: Pin) -> bool {
        self.get(pin).unwrap_or(pin.idles_high())
    }

    /// The pins that are given high, each as the bit `1 << pin as u16`.
    #[inline]
    pub const fn high_bits(self) -> u16 {
        self.high
    }

    /// The parallel bus's data lines. Those not given read as low.
    #[inline]
    pub const fn data(self) -> u8 {
        self.high as u8
    }

    /// The pins that are given, with their levels.
    pub fn iter(self) -> impl Iterator<Item = (Pin, bool)> {
        let pins = Pin::ALL.into_iter();
        pins.filter_map(move |pin| Some((pin, self.get(pin)?)))
    }
}

impl fmt::Debug for Levels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = self.iter().map(|(pin, high)| (pin, u8::from(high)));
        f.debug_map().entries(entries).finish()
    }
}
