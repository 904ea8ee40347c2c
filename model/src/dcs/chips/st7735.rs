//! The Sitronix ST7735, as an ST7735S. Sections are those of that part's datasheet 1.1.

use super::{Description, Deviation, Dialect};
use crate::dcs::format::Format;
use crate::dcs::settings::{Settings, Timing};
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

/// Frame rate in normal, idle and partial mode.
const RATES: [u8; 3] = [0xB1, 0xB2, 0xB3];

const CLOCK_HZ: u64 = 10_000_000;
const OSCILLATOR_HZ: u64 = 850_000;

const NAME: &str = "st7735";
const MEMORY_128X160: DisplayModule = DisplayModule::plain(NAME, (128, 160));
const MEMORY_132X162: DisplayModule = DisplayModule::plain(NAME, (132, 162));
const MEMORY_132X132: DisplayModule = DisplayModule::plain(NAME, (132, 132));

#[rustfmt::skip]
const MODULES: &[DisplayModule] = &[
    MEMORY_132X162.sold("st7735-128x160", "1.8\" green tab").shows((128, 160), (2, 1)).bgr(),
    MEMORY_132X162.sold("st7735-128x160-rgb", "1.8\" Waveshare").shows((128, 160), (2, 1)),
    MEMORY_128X160.sold("st7735-128x160-red", "1.8\" red tab").bgr(),
    MEMORY_128X160.sold("st7735-128x160-black", "1.8\" black tab"),
    MEMORY_132X132.sold("st7735-128x128", "1.44\" green tab").shows((128, 128), (2, 1)).bgr(),
    MEMORY_128X160.sold("st7735-128x128-tall", "1.44\", 160-row memory").shows((128, 128), (0, 0)).bgr(),
    MEMORY_132X162.sold("st7735-80x160", "0.96\" IPS").shows((80, 160), (26, 1)).bgr().ips(),
    MEMORY_128X160.sold("st7735-80x160-early", "0.96\", early").shows((80, 160), (24, 0)),
    MEMORY_128X160.sold("st7735-80x160-bgr", "0.96\" TN, blue first").shows((80, 160), (24, 0)).bgr(),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    dialect: Dialect::Plain,
    // Against 10.1.20, but Waveshare's Pico-LCD-1.8 demo shows its picture only so.
    deviations: &[Deviation::RowTurnsAtEdge],
    buses: &[Bus::Spi8, Bus::Spi9],
    memories: &[(132, 162), (128, 160), (132, 132)],
    clock_hz: CLOCK_HZ,
    lacks: &[
        0x05, 0x22, 0x23, 0x3C, 0x3E, 0x44, 0x45, 0x52, 0x54, 0x56, 0x5F, 0x68, 0xAA, 0xAF,
    ],
    stored: &[
        (0x26, &[0x01]),
        (RATES[0], &[0x05, 0x3A, 0x3A]),
        (RATES[1], &[0x05, 0x3A, 0x3A]),
        (RATES[2], &[0x05, 0x3A, 0x3A, 0x05, 0x3A, 0x3A]),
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
    // The first ST7735 also has F0h and FFh (its 10.2.21, 10.2.22).
    accepted: &[0x2D, 0xF0, 0xFF],
    // LovyanGFX and TFT_eSPI agree on this; the datasheet is silent.
    pixel_dummy_clocks: 9,
    part_number: None,
    settings,
    modules: MODULES,
};

fn settings(stored: &Stored, registers: &Registers, _: Bus) -> Settings {
    let [rate, front, back] = stored.bytes(registers.by_mode(RATES));
    // 10.2.1. A frame has two lines more than its porches say, and we give each porch one.
    let line_clocks = CLOCK_HZ * (2 * u64::from(rate & 15) + 40) / OSCILLATOR_HZ;
    let timing = Timing::new(0, line_clocks as u16, (back & 63) + 1, (front & 63) + 1);
    Settings {
        format: Format::of(registers.colmod, &[Format::Rgb444, Format::Rgb565]),
        ..Settings::plain([0x7C, 0x89, 0xF0], timing)
    }
}
