//! What the driver has to know of a controller. The facts are in each chip's description.

use std::fmt;
use std::ops::RangeInclusive;

use super::{Fit, Steps};
use crate::{dcs, ili9335};

/// How a controller is wired and started.
pub(crate) struct Profile {
    /// The link on which its modules are sold.
    pub link: Link,
    /// Half a period of SCK or WR on that link, unless a bus clock is asked for.
    pub shortest_pulse_ns: u64,
    pub scan: Scan,
    pub start_up: StartUp,
}

/// The wires between the driver and a panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// 4-wire SPI.
    Spi,
    /// SPI with D/C as a ninth bit.
    ThreeWire,
    /// SPI into the shield's 16-bit shift register.
    Shield,
    /// The 8080 bus with 8 data lines.
    Parallel,
    /// The 8080 bus with 16.
    ParallelWide,
}

impl Link {
    /// Whether it has SCK and MOSI.
    pub fn is_serial(self) -> bool {
        !matches!(self, Self::Parallel | Self::ParallelWide)
    }
}

/// How a chip refreshes its glass once it is started, which writes that are paced by TE follow.
pub(crate) struct Scan {
    pub line_ns: u64,
    /// With the porches.
    pub lines: u64,
    pub stretch: Option<Stretch>,
}

/// A command with one parameter that makes the scan's lines longer.
pub(crate) struct Stretch {
    pub command: u8,
    pub name: &'static str,
    /// From the shortest line to the longest.
    pub values: RangeInclusive<u8>,
    pub line_ns: fn(u8) -> u64,
}

/// A command's code, its name and its parameters.
pub(crate) type VendorCommand = (u8, &'static str, &'static [u8]);

/// What follows the reset pulse.
pub(crate) enum StartUp {
    /// The DCS commands.
    Dcs {
        /// The wait after SLPOUT.
        sleep_out_ms: u16,
        /// The vendor's commands that its glass needs, which go before SLPOUT.
        registers: &'static [VendorCommand],
        /// Those that only its IPS glass needs.
        ips_registers: &'static [VendorCommand],
    },
    /// A script of the chip's own, of 16-bit indices and registers.
    Indexed(fn(&mut Steps, &Fit)),
}

/// A controller that the driver can start.
#[derive(Clone, Copy)]
pub struct Chip {
    name: &'static str,
    pub(super) profile: &'static Profile,
    /// Its own serial port takes 16-bit pixels.
    pub(super) serial_565: bool,
}

impl Chip {
    /// The controller whose design has this name.
    pub fn named(name: &str) -> Option<Self> {
        let dcs = dcs::chips::ALL.iter().map(Self::of);
        let ili9335 = Self {
            name: ili9335::NAME,
            profile: &ili9335::DRIVER,
            serial_565: false,
        };
        dcs.chain([ili9335]).find(|chip| chip.name == name)
    }

    pub(super) fn of(chip: &'static dcs::chips::Description) -> Self {
        Self {
            name: chip.name,
            profile: &chip.driver,
            serial_565: chip.serial_565,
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

    /// The link on which its modules are sold.
    pub fn link(self) -> Link {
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
