//! The Ilitek ILI9486, as on the 480 x 320 SPI shields. Sections are those of the ILI9486L
//! datasheet.

use super::{Description, Deviation, Dialect};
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
    // Against 7.1.4, but fbcp-ili9341 has to send it whole windows.
    // MCUFRIEND_kbv reads 16-bit pixels back from it, of which the datasheet is silent.
    deviations: &[Deviation::WholeLists, Deviation::ReadsRgb565],
    buses: &[Bus::Spi16, Bus::Spi8, Bus::Spi9],
    memories: &[(320, 480)],
    clock_hz: CLOCK_HZ,
    // Its list (8.1) lacks 22h and 23h, but the shield's users describe them.
    lacks: &[],
    stored: &[
        (0x51, &[0]),
        (0x53, &[0]),
        (0x55, &[0]),
        (0x5E, &[0]),
        (0xB0, &[0x00]),
        (RATES[0], &[0xB0, 0x11]),
        (RATES[1], &[0x00, 0x11]),
        (RATES[2], &[0x00, 0x11]),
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
    // 8.1, and then what Waveshare's driver sends.
    accepted: &[
        0xC6, 0xC8, 0xC9, 0xCA, 0xCB, 0xCC, 0xCD, 0xCE, 0xCF, 0xD0, 0xD1, 0xD2, 0xE2, 0xE3, 0xFB,
        0xF1, 0xF2, 0xF4, 0xF8, 0xF9,
    ],
    pixel_dummy_clocks: 8,
    part_number: Some(0x9486),
    settings,
    modules: MODULES,
};

fn settings(stored: &Stored, registers: &Registers, bus: Bus) -> Settings {
    let [_, scan] = stored.bytes(DISPLAY_FUNCTION);
    let [front, back] = stored.bytes(PORCHES);
    // 8.2.51 to 8.2.53. The table of rates is for 17 clocks a line, and only B1h picks from it.
    let [divider, clocks] = stored.bytes(registers.by_mode(RATES));
    let hertz = FRAME_HZ[usize::from(stored.byte(RATES[0]) >> 4)];
    let usual = (CLOCK_HZ / (hertz * 484)) as i16;
    let line_clocks = usual + usual / 17 * (i16::from(clocks & 31).max(16) - 17);
    let timing = Timing::new(divider & 3, line_clocks as u16, back, front);
    // The chip's own serial port has no 16-bit format (7.5.1, 7.5.2).
    let formats: &[_] = match bus {
        Bus::Spi16 | Bus::I8080 | Bus::I8080Wide => &[Format::Rgb565],
        Bus::Spi8 | Bus::Spi9 => &[],
    };
    Settings {
        flips: Orientation::of_ilitek_scan(scan),
        format: Format::of(registers.colmod, formats),
        ..Settings::plain([0x54, 0x80, 0x66], timing)
    }
}
