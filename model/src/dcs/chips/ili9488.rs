//! The Ilitek ILI9488. No datasheet was read: drivers treat it as an ILI9486 with more commands.

use super::{Description, Deviation, ili9486};
use crate::dcs::Bus;
use crate::module::DisplayModule;

const NAME: &str = "ili9488";
const TN: DisplayModule = DisplayModule::plain(NAME, (320, 480)).bgr().mirror();

const MODULES: &[DisplayModule] = &[
    TN.sold("ili9488-320x480", "3.5\" TN"),
    TN.sold("ili9488-320x480-ips", "3.5\" IPS").ips(),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    deviations: &[Deviation::WholeLists],
    buses: &[Bus::Spi8, Bus::Spi9],
    // The ILI9486's documented ones, and then those that start-ups for this chip send.
    accepted: &[
        0xC6, 0xC8, 0xC9, 0xCA, 0xCB, 0xCC, 0xCD, 0xCE, 0xCF, 0xD0, 0xD1, 0xD2, 0xE2, 0xE3, 0xFB,
        0xB9, 0xBA, 0xBE, 0xD7, 0xE9, 0xF2, 0xF7, 0xF8, 0xF9, 0xFC, 0xFF,
    ],
    part_number: Some(0x9488),
    modules: MODULES,
    ..ili9486::DESCRIPTION
};
