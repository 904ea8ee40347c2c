//! The Sitronix ST7735, with the ST7735S's identity and the ST7735R's frame rate.

use super::{Description, Dialect};
use crate::dcs::format::Format;
use crate::dcs::settings::{Settings, Timing};
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

/// Frame rate in normal, idle and partial mode.
const RATES: [u8; 3] = [0xB1, 0xB2, 0xB3];

const NAME: &str = "st7735";
const MEMORY_128X160: DisplayModule = DisplayModule::plain(NAME, (128, 160));
const MEMORY_132X162: DisplayModule = DisplayModule::plain(NAME, (132, 162));
const MEMORY_132X132: DisplayModule = DisplayModule::plain(NAME, (132, 132));

#[rustfmt::skip]
const MODULES: &[DisplayModule] = &[
    MEMORY_132X162.sold("st7735-128x160", "1.8\" green tab").shows((128, 160), (2, 1)).bgr(),
    MEMORY_128X160.sold("st7735-128x160-red", "1.8\" red tab").bgr(),
    MEMORY_128X160.sold("st7735-128x160-black", "1.8\" black tab"),
    MEMORY_132X132.sold("st7735-128x128", "1.44\" green tab").shows((128, 128), (2, 1)).bgr(),
    MEMORY_128X160.sold("st7735-128x128-tall", "1.44\", 160-row memory").shows((128, 128), (0, 0)).bgr(),
    MEMORY_132X162.sold("st7735-80x160", "0.96\" IPS").shows((80, 160), (26, 1)).bgr().ips(),
    MEMORY_128X160.sold("st7735-80x160-early", "0.96\", early").shows((80, 160), (24, 0)),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    dialect: Dialect::Plain,
    buses: &[Bus::Spi8, Bus::Spi9],
    memories: &[(132, 162), (128, 160), (132, 132)],
    // Sixteen times the oscillator's 625 kHz, so that a line has a clock for each pixel.
    clock_hz: 10_000_000,
    lacks: &[
        0x22, 0x23, 0x3C, 0x3E, 0x44, 0x45, 0x52, 0x54, 0x56, 0x5F, 0x68,
    ],
    stored: &[
        (0x26, &[0x01]),
        (RATES[0], &[0x01, 0x2C, 0x2D]),
        (RATES[1], &[0x01, 0x2C, 0x2D]),
        (RATES[2], &[0x01, 0x2C, 0x2D, 0x01, 0x2C, 0x2D]),
        (0xB4, &[0x07]),
        (0xB6, &[0x15, 0x02]),
        (0xC0, &[0xA2, 0x02, 0x84]),
        (0xC1, &[0xC5]),
        (0xC2, &[0x0A, 0x00]),
        (0xC3, &[0x8A, 0x2A]),
        (0xC4, &[0x8A, 0xEE]),
        (0xC5, &[0x0E, 0x00]),
        (0xC7, &[0]),
        (0xD1, &[0]),
        (0xD2, &[0]),
        (0xD9, &[0]),
        (0xDE, &[0; 2]),
        (0xDF, &[0; 2]),
        (0xE0, &[0; 16]),
        (0xE1, &[0; 16]),
        (0xFC, &[0; 2]),
    ],
    accepted: &[0x2D],
    id_dummy_clocks: 1,
    part_number: None,
    settings,
    modules: MODULES,
};

fn settings(stored: &Stored, registers: &Registers, _: Bus) -> Settings {
    let [rate, front, back] = stored.bytes(registers.by_mode(RATES));
    let timing = Timing::new(0, 640 + 32 * u16::from(rate & 15), back & 63, front & 63);
    Settings {
        format: Format::of(registers.colmod, &[Format::Rgb444, Format::Rgb565]),
        ..Settings::plain([0x7C, 0x89, 0xF0], timing)
    }
}
