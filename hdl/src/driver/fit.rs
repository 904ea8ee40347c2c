//! What a driver is built for.

use std::ops::RangeInclusive;

use panelbench_netlist::Top;

use super::parallel::ParallelDriver;
use super::serial::SerialDriver;
use super::{Chip, Link};
use crate::Probe;
use crate::dcs::chips::ST7789;

/// A panel and a clock. The default is a 240 x 320 ST7789 with IPS glass, at 25 MHz.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fit {
    /// The controller.
    pub chip: Chip,
    /// The picture's width and height, each from 1 to 512.
    pub size: (u16, u16),
    /// The window's first and last column (CASET), or R50 and R51.
    pub columns: (u16, u16),
    /// The window's first and last row (RASET), or R52 and R53.
    pub rows: (u16, u16),
    /// MADCTL, or the ILI9335's entry mode (R03).
    pub addressing: u16,
    /// The glass needs inversion on.
    pub inverted: bool,
    /// The frequency of `clock`, within [`Fit::CLOCKS_HZ`]. The waits and the bus clock are
    /// counted from it, so a slower clock is safe and a faster one is not.
    pub clock_hz: u32,
}

impl Default for Fit {
    fn default() -> Self {
        Self {
            chip: Chip::of(&ST7789),
            size: (240, 320),
            columns: (0, 239),
            rows: (0, 319),
            addressing: 0,
            inverted: true,
            clock_hz: 25_000_000,
        }
    }
}

impl Fit {
    /// The clocks that the driver's counters are wide enough for.
    pub const CLOCKS_HZ: RangeInclusive<u32> = 1_000..=250_000_000;

    /// The driver, on the link on which the chip's modules are sold.
    pub fn build(&self) -> Box<dyn Top> {
        match self.chip.link() {
            Link::Parallel => Box::new(ParallelDriver::new(self)),
            Link::Spi | Link::Shield => Box::new(SerialDriver::new(self)),
        }
    }

    /// The outputs of the block that [`Fit::build`] gives.
    pub fn probes(&self) -> Vec<Probe> {
        let bus: &[&str] = match self.chip.link() {
            Link::Parallel => &["lcd_wr_n", "lcd_rd_n", "lcd_data"],
            Link::Spi | Link::Shield => &["lcd_sck", "lcd_mosi"],
        };
        let groups: [(_, &[&str]); 3] = [
            ("panel", &["lcd_reset_n", "lcd_backlight"]),
            ("bus", &[&["lcd_cs_n", "lcd_dc"], bus].concat()),
            ("stream", &["pixel_ready", "pixel_x", "pixel_y"]),
        ];
        let probes = groups.into_iter().flat_map(|(group, names)| {
            names.iter().map(move |&name| Probe {
                name: name.to_owned(),
                path: name.to_owned(),
                group,
            })
        });
        probes.collect()
    }

    /// Clocks in half a period of SCK, or in a third of a write cycle.
    pub(super) fn clocks_per_pulse(&self) -> u64 {
        (u64::from(self.clock_hz) * self.chip.profile.shortest_pulse_ns).div_ceil(1_000_000_000)
    }

    pub(super) fn clocks_per_millisecond(&self) -> u64 {
        self.clock_hz.div_ceil(1_000).into()
    }
}
