//! The shortest times that each chip allows between edges.

use panelbench_vectors::units::{NANOSECOND, SECOND};
use panelbench_vectors::{Bus, Device};

use crate::checker::Setup;

/// A time between two edges that has a lower limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    WritePeriod,
    ReadPeriod,
    /// The clock's high or low time.
    Pulse,
    DataSetup,
    DataHold,
    DcSetup,
    DcHold,
    SelectSetup,
    SelectHold,
    SelectPause,
}

impl Gap {
    pub const ALL: [Self; 10] = [
        Self::WritePeriod,
        Self::ReadPeriod,
        Self::Pulse,
        Self::DataSetup,
        Self::DataHold,
        Self::DcSetup,
        Self::DcHold,
        Self::SelectSetup,
        Self::SelectHold,
        Self::SelectPause,
    ];

    /// The limit in picoseconds. Apart from the periods these are the ST7789's figures, which
    /// stand in for the other chips'. A faster clock limit shrinks them to fit its period.
    pub fn limit(self, setup: &Setup) -> u64 {
        let period = write_period(setup);
        let within_half_a_period =
            |nanoseconds: u64| (nanoseconds * NANOSECOND).min(period * 2 / 5);
        match self {
            Self::WritePeriod => period,
            Self::ReadPeriod if setup.bus.is_serial() => 150 * NANOSECOND,
            Self::ReadPeriod => 300 * NANOSECOND,
            Self::DataSetup | Self::DataHold | Self::DcSetup | Self::DcHold => {
                within_half_a_period(10)
            }
            Self::Pulse | Self::SelectSetup | Self::SelectHold => within_half_a_period(15),
            Self::SelectPause => (40 * NANOSECOND).min(period * 4 / 5),
        }
    }
}

fn write_period(setup: &Setup) -> u64 {
    let rated = match (setup.device, setup.bus) {
        (_, Bus::Spi16) => 50,
        (Device::Ili9341 | Device::Ili9335, _) => 100,
        (Device::St7789 | Device::St7735 | Device::Ili9486, _) => 66,
    };
    let given = setup.clock_limit_hz.map(|hertz| SECOND / hertz.max(1));
    given.unwrap_or(rated * NANOSECOND)
}

/// The shortest write period that boards are commonly reported to work at, in picoseconds.
pub(super) fn period_in_practice(setup: &Setup) -> Option<u64> {
    match (setup.device, setup.bus) {
        _ if setup.clock_limit_hz.is_some() => None,
        (_, Bus::Spi16) => Some(31_250),
        (Device::St7789, _) => Some(16_000),
        (Device::Ili9341, _) => Some(25_000),
        (Device::St7735, _) => Some(37_000),
        (Device::Ili9486 | Device::Ili9335, _) => None,
    }
}
