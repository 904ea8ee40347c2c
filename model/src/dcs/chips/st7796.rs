//! The Sitronix ST7796. Sections are those of the ST7796S datasheet 1.0.

use super::{Description, Deviation, Dialect};
use crate::dcs::format::{Fill, Format};
use crate::dcs::settings::{Orientation, Settings, Timing};
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

/// Frame rate in normal, idle and partial mode.
const RATES: [u8; 3] = [0xB1, 0xB2, 0xB3];
const BPC: u8 = 0xB5;
const DFC: u8 = 0xB6;
const EM: u8 = 0xB7;

const NAME: &str = "st7796";
const TN: DisplayModule = DisplayModule::plain(NAME, (320, 480)).bgr().mirror();

#[rustfmt::skip]
const MODULES: &[DisplayModule] = &[
    TN.sold("st7796-320x480", "3.5\" and 4\" TN"),
    TN.sold("st7796-320x480-ips", "3.5\" IPS").ips(),
    TN.sold("st7796-222x480", "2.33\" IPS, as in the T-Display-S3-Pro").shows((222, 480), (49, 0)).ips(),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    dialect: Dialect::Plain,
    deviations: &[Deviation::WholeColmod, Deviation::ReadsRgb565], // 9.2.8, 8.2.10
    buses: &[Bus::Spi8, Bus::Spi9],
    memories: &[(320, 480)],
    // Twice the oscillator, so that the shortest line has a clock for each pixel.
    clock_hz: 20_000_000,
    lacks: &[0x22, 0x23, 0x68], // 9.2
    // 9.3
    stored: &[
        (0x51, &[0]),
        (0x53, &[0]),
        (0x55, &[0]),
        (0x5E, &[0]),
        (0xB0, &[0x00]),
        (RATES[0], &[0xA0, 0x10]),
        (RATES[1], &[0x00, 0x10]),
        (RATES[2], &[0x00, 0x10]),
        (0xB4, &[0x01]),
        (BPC, &[0x02, 0x02, 0x00, 0x04]),
        (DFC, &[0x80, 0x02, 0x3B]),
        (EM, &[0x06]),
        (0xC0, &[0x80, 0x25]),
        (0xC1, &[0x13]),
        (0xC2, &[0]),
        (0xC5, &[0x1C]),
        (0xE0, &[0; 14]),
        (0xE1, &[0; 14]),
        (0xE8, &[0x40, 0x8A, 0x00, 0x00, 0x25, 0x0A, 0x38, 0x33]),
    ],
    accepted: &[0xC6, 0xD0, 0xD1, 0xD2, 0xE2, 0xE3, 0xF0, 0xFB],
    pixel_dummy_clocks: 8,
    part_number: Some(0x7796), // 9.3.17
    settings,
    modules: MODULES,
};

fn settings(stored: &Stored, registers: &Registers, _: Bus) -> Settings {
    let [_, scan] = stored.bytes(DFC);
    let [front, back] = stored.bytes(BPC);
    // 9.3.2 to 9.3.4: only normal mode has a divider.
    let control = stored.byte(RATES[0]);
    let [_, rtn] = stored.bytes(registers.by_mode(RATES));
    let line_clocks = 168 + u16::from(rtn & 31) + 32 * (15 - u16::from(control >> 4));
    let divider = registers.by_mode([control & 3, 0, 0]);
    let fills = [Fill::Zero, Fill::One, Fill::TopBits, Fill::Green]; // 9.3.8
    Settings {
        flips: Orientation::of_ilitek_scan(scan), // 9.3.7
        format: Format::of(registers.colmod, &[Format::Rgb565]),
        fill: fills[usize::from(stored.byte(EM) >> 6)],
        ..Settings::plain([0; 3], Timing::new(divider, 2 * line_clocks, back, front))
    }
}
