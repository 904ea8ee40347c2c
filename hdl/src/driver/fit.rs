//! What a driver is built for.

use std::ops::RangeInclusive;

use panelbench_netlist::Top;

use super::parallel::ParallelDriver;
use super::serial::SerialDriver;
use super::{Chip, Link};
use crate::dcs::chips::ST7789;
use crate::omit::without_ports;

/// Half of 66 ns, the write cycle that every DCS chip takes on its 8080 bus, and the ILI9486 on
/// its own serial port.
const OTHER_PULSE_NS: u64 = 33;

/// A panel, a clock and the options. The default is a 240 x 320 ST7789 with IPS glass, at 25 MHz.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fit {
    /// The controller.
    pub chip: Chip,
    /// One that the chip has.
    pub link: Link,
    /// The picture's width and height, each from 1 to 511.
    pub size: (u16, u16),
    /// The picture's first and last column (CASET), or R50 and R51.
    pub columns: (u16, u16),
    /// The picture's first and last row (RASET), or R52 and R53.
    pub rows: (u16, u16),
    /// MADCTL, or the ILI9335's entry mode (R03).
    pub addressing: u16,
    /// The glass needs inversion on.
    pub inverted: bool,
    /// The module has a pin for chip select.
    pub has_select: bool,
    /// The frequency of `clock`, within [`Fit::CLOCKS_HZ`]. The waits and the bus clock are
    /// counted from it, so a slower clock is safe and a faster one is not.
    pub clock_hz: u32,
    /// What SCK or WR may run at, from [`Fit::SLOWEST_BUS_HZ`] up. None keeps to the chip's rating.
    pub bus_limit_hz: Option<u32>,
    /// SPI mode 3, and not 0.
    pub sck_rests_high: bool,
    /// What the user's design is given.
    pub ports: Ports,
}

/// The ports that come with options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ports {
    /// How pixels come.
    pub stream: Stream,
    /// Each frame of the stream fills a window that is asked for.
    pub window: bool,
    /// The user's own commands go between frames.
    pub commands: bool,
    /// Each frame waits for the panel's scan.
    pub te: bool,
}

/// The kinds of pixel stream.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stream {
    /// Valid, ready and a colour.
    #[default]
    Plain,
    /// The same, with a mark on each frame's first pixel.
    Marked,
    /// AXI4-Stream video.
    Axi,
}

impl Default for Fit {
    fn default() -> Self {
        Self {
            chip: Chip::of(&ST7789),
            link: Link::Spi,
            size: (240, 320),
            columns: (0, 239),
            rows: (0, 319),
            addressing: 0,
            inverted: true,
            has_select: true,
            clock_hz: 25_000_000,
            bus_limit_hz: None,
            sck_rests_high: false,
            ports: Ports::default(),
        }
    }
}

impl Fit {
    /// The clocks that the driver's counters are wide enough for.
    pub const CLOCKS_HZ: RangeInclusive<u32> = 1_000..=250_000_000;

    /// The same for the bus clock.
    pub const SLOWEST_BUS_HZ: u32 = 1_000;

    /// The default with every option, and this kind of stream on this link.
    pub fn with_every_option(link: Link, stream: Stream) -> Self {
        let ports = Ports {
            stream,
            window: true,
            commands: true,
            te: true,
        };
        Self {
            link,
            sck_rests_high: link.is_serial(),
            ports,
            ..Self::default()
        }
    }

    /// The driver, with just the ports that it has a use for.
    pub fn build(&self) -> Box<dyn Top> {
        let omitted = self.omitted_ports();
        match self.link {
            Link::Parallel => without_ports(ParallelDriver::<8>::new(self), omitted),
            Link::ParallelWide => without_ports(ParallelDriver::<16>::new(self), omitted),
            Link::Spi | Link::ThreeWire | Link::Shield => {
                without_ports(SerialDriver::new(self), omitted)
            }
        }
    }

    pub(crate) fn omitted_ports(&self) -> Vec<&'static str> {
        let optional = [
            ("pixel", self.ports.stream != Stream::Axi),
            ("pixel.first", self.ports.stream == Stream::Marked),
            ("s_axis", self.ports.stream == Stream::Axi),
            ("window", self.ports.window),
            ("command", self.ports.commands),
            ("lcd_te", self.ports.te),
            ("lcd_cs_n", self.has_select),
            ("lcd_dc", self.link != Link::ThreeWire),
        ];
        let omitted = optional.into_iter().filter(|&(_, is_present)| !is_present);
        omitted.map(|(port, _)| port).collect()
    }

    /// The fewest clocks in a period of SCK or WR. On 16 lines that is a whole pixel, whose place
    /// stands for three clocks before it is taken.
    pub fn least_divisor(&self) -> u64 {
        match self.link {
            Link::ParallelWide => 4,
            _ => 2,
        }
    }

    /// Clocks in a period of SCK or WR.
    pub fn divisor(&self) -> u64 {
        let profile = self.chip.profile;
        let is_own =
            self.link == profile.link || (self.link, profile.link) == (Link::ThreeWire, Link::Spi);
        let pulse = match self.bus_limit_hz {
            Some(hertz) => u64::from(self.clock_hz).div_ceil(2 * u64::from(hertz)),
            None if is_own => self.clocks_in(profile.shortest_pulse_ns),
            None => self.clocks_in(OTHER_PULSE_NS),
        };
        (2 * pulse).max(self.least_divisor())
    }

    /// The clocks that a pixel takes while the stream keeps up.
    pub fn clocks_per_pixel(&self) -> u64 {
        let bytes = if self.has_long_pixels() { 3 } else { 2 };
        let periods = match self.link {
            Link::Spi | Link::Shield => 8 * bytes,
            Link::ThreeWire => 9 * bytes,
            Link::Parallel => bytes,
            Link::ParallelWide => 1,
        };
        periods * self.divisor()
    }

    /// The clocks that a whole frame's pixels take.
    pub fn clocks_per_frame(&self) -> u64 {
        u64::from(self.size.0) * u64::from(self.size.1) * self.clocks_per_pixel()
    }

    /// The link takes no 16-bit pixels, so each is sent as three bytes.
    pub fn has_long_pixels(&self) -> bool {
        matches!(self.link, Link::Spi | Link::ThreeWire) && !self.chip.serial_565
    }

    /// Rounded up.
    pub(super) fn clocks_in(&self, nanoseconds: u64) -> u64 {
        (u64::from(self.clock_hz) * nanoseconds).div_ceil(1_000_000_000)
    }
}
