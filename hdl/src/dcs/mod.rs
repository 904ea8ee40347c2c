//! The controllers that speak MIPI DCS: one set of blocks, and a description of each chip.
//!
//! ```text
//! SCK ────> links ─> decoder ─> pixels ─> pointer ─┬─> memory ─> scan ─> screen, TE
//! DOTCLK ─> video ─────────────────────────────────┘     │
//! SDO <──── reads <──────────────────────────────────────┘
//! ```
//!
//! x runs along a gate line, and y across the gate lines.

mod bench;
mod chip;
pub(crate) mod chips;
pub(crate) mod decoder;
pub(crate) mod links;
pub(crate) mod memory;
mod pixels;
mod plain;
mod pointer;
mod probes;
mod reads;
pub(crate) mod scan;
mod video;
pub(crate) mod write_path;

use bench::PlainBench;
pub(crate) use bench::St7789Bench;
use chips::{ILI9341, ILI9486, ST7735, ST7789};
use plain::WithoutVideo;

use crate::{Design, Probe};

/// The probes of [`St7789Bench`].
pub(crate) fn st7789_probes() -> Vec<Probe> {
    probes::probes(&ST7789)
}

/// The design of a chip that has no RGB port.
macro_rules! plain {
    ($name:literal, $chip:ident) => {
        Design {
            name: $name,
            export: Some(|| Box::new(WithoutVideo::new(&$chip))),
            bench: || Box::new(PlainBench::new(&$chip)),
            initial_inputs: &[("reset_n", 1), ("quirks", 1), ("cs_n", 1)],
            probes: || probes::probes(&$chip),
        }
    };
}

pub(crate) const DESIGNS: &[Design] = &[
    Design {
        name: "st7789",
        export: Some(|| Box::new(chip::Chip::new(&ST7789))),
        bench: || Box::new(St7789Bench::new()),
        initial_inputs: &[
            ("reset_n", 1),
            ("quirks", 1),
            ("cs_n", 1),
            ("vsync", 1),
            ("hsync", 1),
        ],
        probes: st7789_probes,
    },
    plain!("ili9486", ILI9486),
    plain!("ili9341", ILI9341),
    plain!("st7735", ST7735),
];
