//! What the driver has to know of a controller. The facts are in each chip's description.

use std::fmt;

use super::{Fit, Steps};
use crate::{dcs, ili9335};

/// How a controller is wired and started.
pub(crate) struct Profile {
    /// The link on which its modules are sold.
    pub link: Link,
    /// The shortest legal half period of SCK, or pulse of WR.
    pub shortest_pulse_ns: u64,
    pub start_up: StartUp,
}

/// The wires between the driver and a panel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Link {
    /// 4-wire SPI.
    Spi,
    /// SPI into the shield's 16-bit shift register.
    Shield,
    /// The 8-bit 8080 bus.
    Parallel,
}

/// What follows the reset pulse.
pub(crate) enum StartUp {
    /// The DCS commands.
    Dcs {
        /// The wait after SLPOUT.
        sleep_out_ms: u16,
        /// The vendor's commands that its glass needs, which go before SLPOUT.
        registers: &'static [(u8, &'static [u8])],
    },
    /// A script of the chip's own, of 16-bit indices and registers.
    Indexed(fn(&mut Steps, &Fit)),
}

/// A controller that the driver can start.
#[derive(Clone, Copy)]
pub struct Chip {
    name: &'static str,
    pub(super) profile: &'static Profile,
    /// Its link takes no 16-bit pixels, so each is sent as three bytes.
    pub(super) needs_18_bits: bool,
}

impl Chip {
    /// The controller whose design has this name.
    pub fn named(name: &str) -> Option<Self> {
        let dcs = dcs::chips::ALL.iter().map(Self::of);
        let ili9335 = Self {
            name: ili9335::NAME,
            profile: &ili9335::DRIVER,
            needs_18_bits: false,
        };
        dcs.chain([ili9335]).find(|chip| chip.name == name)
    }

    pub(super) fn of(chip: &'static dcs::chips::Description) -> Self {
        Self {
            name: chip.name,
            profile: &chip.driver,
            needs_18_bits: chip.driver.link == Link::Spi && !chip.serial_565,
        }
    }

    /// The name of its design.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether it has an index and 16-bit registers, in place of DCS commands. Such a chip's
    /// window names cells of memory, whichever way they are filled.
    pub fn is_indexed(self) -> bool {
        matches!(self.profile.start_up, StartUp::Indexed(_))
    }

    pub(crate) fn link(self) -> Link {
        self.profile.link
    }
}

impl PartialEq for Chip {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Chip {}

impl fmt::Debug for Chip {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name)
    }
}
