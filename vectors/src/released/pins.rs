//! `Pin`, and all that takes one.

use std::fmt;

use super::{Bus, Device, successor};
use crate::capture::{Assignment, Capture, Channel, Events, PinMap};
use crate::names::named_enum;
use crate::{Error, Levels, Result, Wire};

named_enum! {
    /// A wire that the host drives, with eight data lines at most. [`Wire`] has them all.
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

successor!(Pin => Wire {
    D0 => D0, D1 => D1, D2 => D2, D3 => D3, D4 => D4, D5 => D5, D6 => D6, D7 => D7,
    Sck => Sck, Mosi => Mosi, Cs => Cs, Dc => Dc, Rst => Rst, Wr => Wr, Rd => Rd,
});

impl Pin {
    /// The data lines of the parallel bus, bit 0 first.
    pub const DATA: [Self; 8] = {
        use Pin::*;
        [D0, D1, D2, D3, D4, D5, D6, D7]
    };

    /// See [`Wire::idles_high`].
    #[inline]
    pub const fn idles_high(self) -> bool {
        self.successor().idles_high()
    }
}

impl Levels {
    /// [`Levels::and`] for a [`Pin`].
    #[must_use]
    #[inline]
    pub const fn with(self, pin: Pin, high: bool) -> Self {
        self.and(pin.successor(), high)
    }

    /// [`Levels::level`] for a [`Pin`].
    #[inline]
    pub fn get(self, pin: Pin) -> Option<bool> {
        self.level(pin.into())
    }

    /// [`Levels::high`] for a [`Pin`].
    #[inline]
    pub fn is_high(self, pin: Pin) -> bool {
        self.high(pin.into())
    }

    /// The pins that are given high, each as the bit `1 << pin as u16`.
    #[inline]
    pub const fn high_bits(self) -> u16 {
        let controls = (self.bits() >> Wire::Sck as u32) as u16 & 0x7F;
        controls << Pin::Sck as u16 | self.data() as u16
    }

    /// Those of [`Levels::wires`] that are a [`Pin`].
    pub fn iter(self) -> impl Iterator<Item = (Pin, bool)> {
        let pins = Pin::ALL.into_iter();
        pins.filter_map(move |pin| Some((pin, self.get(pin)?)))
    }
}

/// A [`PinMap`] for a [`Device`] on a [`Bus`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Wiring {
    map: PinMap,
    bus: Bus,
}

impl Wiring {
    /// See [`PinMap::guess`].
    ///
    /// # Errors
    /// As there, and if the channels are those of a link that is no [`Bus`].
    pub fn guess(
        channels: &[Channel],
        device: Device,
        bus: Option<Bus>,
        named: &[Assignment],
    ) -> Result<Self> {
        let map = PinMap::guess(channels, device.into(), bus.map(Into::into), named)?;
        let bus = map.link().try_into()?;
        Ok(Self { map, bus })
    }

    /// The bus.
    pub fn bus(&self) -> Bus {
        self.bus
    }

    /// See [`PinMap::change_link`].
    pub fn change_bus(&mut self, bus: Bus) {
        self.bus = bus;
        self.map.change_link(bus.into());
    }

    /// See [`PinMap::has`].
    pub fn has(&self, pin: Pin) -> bool {
        self.map.has(pin.into())
    }

    /// See [`PinMap::source`].
    pub fn source(&self, pin: Pin) -> Option<(usize, u32)> {
        self.map.source(pin.into())
    }

    /// See [`PinMap::inverted`].
    pub fn inverted(&self) -> impl Iterator<Item = Pin> {
        self.map.inverted().filter_map(|wire| wire.try_into().ok())
    }

    /// See [`PinMap::is_named`].
    pub fn is_named(&self, pin: Pin) -> bool {
        self.map.is_named(pin.into())
    }

    /// See [`PinMap::describe`].
    pub fn describe(&self, pin: Pin) -> String {
        self.map.describe(pin.into())
    }

    /// Disconnects a guessed reset that may be the simulated design's own. Says whether it did.
    pub fn drop_doubtful_reset(&mut self) -> bool {
        self.map.drop_doubtful_reset()
    }

    /// The error for traffic that needs `pin`, which has no channel. `reason` says how that shows.
    pub fn lacks(pin: Pin, reason: &str, channels: &[Channel]) -> Error {
        PinMap::lacks(pin.into(), reason, channels)
    }
}

impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.map.fmt(f)
    }
}

impl Capture {
    /// [`Capture::read`] for a [`Wiring`].
    pub fn events(self, wiring: &Wiring) -> Result<Events> {
        self.read(&wiring.map)
    }
}
