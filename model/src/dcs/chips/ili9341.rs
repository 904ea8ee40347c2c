//! The Ilitek ILI9341. Sections are those of its datasheet.

use super::{Description, Deviation, Dialect};
use crate::dcs::format::{Fill, Format};
use crate::dcs::settings::{Orientation, Settings, Timing, bit};
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

/// Frame rate in normal, idle and partial mode.
const RATES: [u8; 3] = [0xB1, 0xB2, 0xB3];
const PORCHES: u8 = 0xB5;
const DISPLAY_FUNCTION: u8 = 0xB6;
const INTERFACE: u8 = 0xF6;

const NAME: &str = "ili9341";
const TN: DisplayModule = DisplayModule::plain(NAME, (240, 320)).bgr().mirror();

#[rustfmt::skip]
const MODULES: &[DisplayModule] = &[
    TN.sold("ili9341-240x320", "2.2\" to 3.2\""),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    dialect: Dialect::Plain,
    deviations: &[Deviation::NoScrollInPartial], // 8.2.30
    buses: &[Bus::Spi8, Bus::Spi9],
    memories: &[(240, 320)],
    // Sixteen times the oscillator's 615 kHz, so that a line has a clock for each pixel.
    clock_hz: 9_840_000,
    lacks: &[0x05, 0x22, 0x23, 0xAA, 0xAF],
    stored: &[
        (0x26, &[0x01]),
        (0x51, &[0]),
        (0x53, &[0]),
        (0x55, &[0]),
        (0x5E, &[0]),
        (0xB0, &[0x40]), // 8.3.1
        (RATES[0], &[0x00, 0x1B]),
        (RATES[1], &[0x00, 0x1B]),
        (RATES[2], &[0x00, 0x1B]),
        (0xB4, &[0x02]),
        (PORCHES, &[0x02, 0x02, 0x0A, 0x14]),
        (DISPLAY_FUNCTION, &[0x0A, 0x82, 0x27, 0x04]),
        (0xB7, &[0x06]),
        (0xC0, &[0x21]),
        (0xC1, &[0]),
        (0xC5, &[0x31, 0x3C]),
        (0xC7, &[0xC0]),
        (0xCB, &[0x39, 0x2C, 0x00, 0x34, 0x02]),
        (0xCF, &[0x00, 0xA2, 0xF0]), // 8.4.2
        (0xD9, &[0]),
        (0xE0, &[0; 15]),
        (0xE1, &[0; 15]),
        (0xE8, &[0x04, 0x11, 0x7A]),
        (0xEA, &[0x66, 0x00]),
        (0xED, &[0x55, 0x01, 0x23, 0x01]),
        (0xEF, &[0x03, 0x80, 0x02]),
        (0xF2, &[0x02]),
        (INTERFACE, &[0x01, 0x00, 0x00]),
        (0xF7, &[0x10]),
    ],
    // The tables, the backlight, the NV memory (8.1), and a second driver timing (8.4.4).
    accepted: &[
        0x2D, 0xE2, 0xE3, 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBE, 0xBF, 0xD0, 0xD1, 0xD2, 0xE9,
    ],
    pixel_dummy_clocks: 8,
    part_number: Some(0x9341),
    settings,
    modules: MODULES,
};

/// 8.3.2 to 8.3.4, 8.3.6, 8.3.7 and 8.3.28.
pub(super) fn settings(stored: &Stored, registers: &Registers, bus: Bus) -> Settings {
    let [_, scan] = stored.bytes(DISPLAY_FUNCTION);
    let [flips, packing, transfer] = stored.bytes(INTERFACE);
    let [front, back] = stored.bytes(PORCHES);
    let [divider, rate] = stored.bytes(registers.by_mode(RATES));
    let line_clocks = 16 * u16::from(rate & 31).max(16);
    let timing = Timing::new(divider & 3, line_clocks, back & 127, front & 127);
    Settings {
        flips: Orientation {
            mirror_y: bit(flips, 7),
            mirror_x: bit(flips, 6),
            exchange: bit(flips, 5),
            bgr: bit(flips, 3),
            inverted: !bit(scan, 7),
            ..Orientation::of_ilitek_scan(scan)
        },
        format: Format::of(registers.colmod, &[Format::Rgb565]),
        fill: match packing >> 4 & 3 {
            1 => Fill::ZeroUnlessFull,
            2 => Fill::OneUnlessEmpty,
            _ => Fill::TopBits,
        },
        low_byte_first: bit(transfer, 5) && bus == Bus::I8080,
        mdt: packing & 3,
        wrap: bit(flips, 0),
        ..Settings::plain([0; 3], timing)
    }
}
