//! The GalaxyCore GC9A01. Sections are those of the GC9A01A datasheet 1.0.

use super::{Description, Deviation, Dialect};
use crate::dcs::format::Format;
use crate::dcs::settings::{Orientation, Settings, Timing};
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

const PORCHES: u8 = 0xB5;
const DISPLAY_FUNCTION: u8 = 0xB6;

const CLOCK_HZ: u64 = 20_000_000;
/// The datasheet gives no frame rate, so we take 60 Hz for the 256 lines that a reset leaves.
const LINE_CLOCKS: u16 = (CLOCK_HZ / (60 * 256)) as u16;

const NAME: &str = "gc9a01";
const IPS: DisplayModule = DisplayModule::plain(NAME, (240, 240)).bgr().mirror().ips();

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    dialect: Dialect::Plain,
    deviations: &[Deviation::NoBottomFixedArea, Deviation::NoScrollInPartial], // 6.2.15, 6.2.19
    buses: &[Bus::Spi8, Bus::Spi9],
    memories: &[(240, 240)],
    clock_hz: CLOCK_HZ,
    // 6.1. That also lacks 01h and 0Ah to 0Fh, which 6.4.8 and 4.1.10 speak of, and 2Eh.
    lacks: &[
        0x05, 0x22, 0x23, 0x3E, 0x52, 0x54, 0x56, 0x5F, 0x68, 0xAA, 0xAF,
    ],
    stored: &[
        (0x51, &[0]),
        (0x53, &[0]),
        (0xA7, &[0x48]),
        (0xB0, &[0x01]),
        (PORCHES, &[0x08, 0x08, 0x14]),
        (DISPLAY_FUNCTION, &[0x00, 0x00, 0x1D]),
        (0xBA, &[0x00]),
        (0xC1, &[0x00]),
        (0xC3, &[0x3C]),
        (0xC4, &[0x3C]),
        (0xC9, &[0x28]),
        (0xE8, &[0x11, 0x40]),
        (0xE9, &[0x00]),
        (0xF0, &[0x80, 0x03, 0x08, 0x06, 0x05, 0x2B]),
        (0xF1, &[0x41, 0x97, 0x98, 0x13, 0x17, 0xCD]),
        (0xF2, &[0x40, 0x03, 0x08, 0x0B, 0x08, 0x2E]),
        (0xF3, &[0x3F, 0x98, 0xB4, 0x14, 0x18, 0xCD]),
        (0xF6, &[0xC0]),
    ],
    // Three of 6.1, and then the undocumented ones that libraries send.
    accepted: &[
        0xEC, 0xEF, 0xFE, 0x62, 0x63, 0x64, 0x66, 0x67, 0x70, 0x74, 0x84, 0x85, 0x86, 0x87, 0x88,
        0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8E, 0x8F, 0x90, 0x98, 0x99, 0xAE, 0xBC, 0xBD, 0xBE, 0xCD,
        0xDF, 0xE1, 0xEB, 0xED, 0xFF,
    ],
    // As LovyanGFX reads it.
    pixel_dummy_clocks: 16,
    part_number: None,
    settings,
    modules: &[IPS.sold("gc9a01-240x240", "1.28\" round IPS").disc()],
};

fn settings(stored: &Stored, registers: &Registers, _: Bus) -> Settings {
    let [_, scan] = stored.bytes(DISPLAY_FUNCTION);
    let [front, back] = stored.bytes(PORCHES);
    let timing = Timing::new(0, LINE_CLOCKS, back & 127, front & 127); // 6.3.2
    Settings {
        flips: Orientation::of_ilitek_scan(scan), // 6.3.3
        format: Format::of(registers.colmod, &[Format::Rgb444, Format::Rgb565]), // 6.2.22
        ..Settings::plain([0x00, 0x9A, 0x01], timing)  // 6.2.1
    }
}
