//! The Ilitek ILI9486, as on the 480 x 320 SPI shields.

use super::{Description, Dialect};
use crate::dcs::format::Format;
use crate::dcs::settings::{Orientation, Settings, Timing};
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

/// Frame rate in normal, idle and partial mode.
const RATES: [u8; 3] = [0xB1, 0xB2, 0xB3];
const PORCHES: u8 = 0xB5;
const DISPLAY_FUNCTION: u8 = 0xB6;

const CLOCK_HZ: u64 = 20_000_000;
/// The frame rates that hold with the porches at their reset values, which make 484 lines.
const FRAME_HZ: [u64; 16] = [
    28, 30, 32, 34, 36, 39, 42, 46, 50, 56, 62, 70, 81, 96, 117, 117,
];

const NAME: &str = "ili9486";
const TN: DisplayModule = DisplayModule::plain(NAME, (320, 480)).bgr().mirror();

#[rustfmt::skip]
const MODULES: &[DisplayModule] = &[
    TN.sold("ili9486-320x480", "3.5\" (A) and 4\" shield"),
    TN.sold("ili9486-320x480-ips", "3.5\" (B) IPS shield").ips(),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    dialect: Dialect::Plain,
    buses: &[Bus::Spi16, Bus::Spi8, Bus::Spi9],
    memories: &[(320, 480)],
    clock_hz: CLOCK_HZ,
    lacks: &[],
    stored: &[
        (0x51, &[0]),
        (0x53, &[0]),
        (0x55, &[0]),
        (0x5E, &[0]),
        (0xB0, &[0x00]),
        (RATES[0], &[0xB0, 0x11]),
        (RATES[1], &[0xB0, 0x11]),
        (RATES[2], &[0xB0, 0x11]),
        (0xB4, &[0x00]),
        (PORCHES, &[0x02, 0x02, 0x0A, 0x04]),
        (DISPLAY_FUNCTION, &[0x02, 0x02, 0x3B]),
        (0xB7, &[0x06]),
        (0xC0, &[0x0E, 0x0E]),
        (0xC1, &[0x43, 0x00]),
        (0xC2, &[0x33]),
        (0xC3, &[0]),
        (0xC4, &[0]),
        (0xC5, &[0x00, 0x40, 0x00, 0x40]),
        (0xE0, &[0; 15]),
        (0xE1, &[0; 15]),
    ],
    accepted: &[0xE2, 0xE3, 0xF1, 0xF2, 0xF4, 0xF8, 0xF9],
    id_dummy_clocks: 8,
    part_number: Some(0x9486),
    settings,
    modules: MODULES,
};

fn settings(stored: &Stored, registers: &Registers, bus: Bus) -> Settings {
    let [_, scan] = stored.bytes(DISPLAY_FUNCTION);
    let [front, back] = stored.bytes(PORCHES);
    let hertz = FRAME_HZ[usize::from(stored.byte(registers.by_mode(RATES)) >> 4)];
    let line_clocks = (CLOCK_HZ / (hertz * 484)) as u16;
    // The chip's own serial port has no 16-bit format.
    let formats: &[_] = match bus {
        Bus::Spi16 => &[Format::Rgb565],
        Bus::Spi8 | Bus::Spi9 => &[],
    };
    Settings {
        flips: Orientation::of_ilitek_scan(scan),
        format: Format::of(registers.colmod, formats),
        ..Settings::plain([0x54, 0x80, 0x66], Timing::new(0, line_clocks, back, front))
    }
}
