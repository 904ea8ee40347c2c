//! The controllers that speak MIPI DCS: one set of blocks, and a description of each chip.
//!
//! ```text
//! SCK, WR > links ─> decoder ─> pixels ─> pointer ─┬─> memory ─> scan ─> screen, TE
//! DOTCLK ─> video ─────────────────────────────────┘     │
//! SDO <──── reads <──────────────────────────────────────┘
//! ```
//!
//! x runs along a gate line, and y across the gate lines.

mod bench;
mod chip;
pub(crate) mod chips;
pub(crate) mod decoder;
mod i8080;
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
pub(crate) use bench::VideoBench;
use chips::Description;
use i8080::OnI8080;
use panelbench_netlist::Top;
use plain::WithoutVideo;
pub(crate) use probes::probes;

/// Defines `ALL` and `DESIGNS` for a list of descriptions. It is a macro because a design holds
/// plain functions, which cannot capture a description.
macro_rules! register {
    ($($chip:path,)+) => {
        /// Every DCS chip.
        pub const ALL: &[Description] = &[$($chip),+];

        /// The design of each.
        pub const DESIGNS: &[Design] = &[$(Design {
            name: $chip.name,
            export: Some(|| $chip.export()),
            bench: || $chip.bench(),
            initial_inputs: $chip.initial_inputs(),
            probes: || super::probes(&$chip, true),
        }),+];
    };
}
use register;

impl Description {
    fn export(&self) -> Box<dyn Top> {
        match self.video {
            true => Box::new(chip::Chip::new(self, false)),
            false => Box::new(WithoutVideo::new(self, false)),
        }
    }

    /// The export for an 8080 bus of 8 or of 16 data lines.
    pub(crate) fn export_on_i8080(&self, wide: bool) -> Box<dyn Top> {
        match wide {
            true => Box::new(OnI8080::<16>::new(self)),
            false => Box::new(OnI8080::<8>::new(self)),
        }
    }

    fn bench(&self) -> Box<dyn Top> {
        match self.video {
            true => Box::new(VideoBench::new(self, true)),
            false => Box::new(PlainBench::new(self)),
        }
    }

    const fn initial_inputs(&self) -> &'static [(&'static str, u32)] {
        match self.video {
            true => &[
                ("reset_n", 1),
                ("quirks", 1),
                ("cs_n", 1),
                ("wr_n", 1),
                ("rd_n", 1),
                ("vsync", 1),
                ("hsync", 1),
            ],
            false => &[
                ("reset_n", 1),
                ("quirks", 1),
                ("cs_n", 1),
                ("wr_n", 1),
                ("rd_n", 1),
            ],
        }
    }

    /// The path of the [`chip::Chip`] in the exported block, with a dot after it if it has one.
    pub(crate) fn core_path(&self) -> &'static str {
        if self.video { "" } else { "dcs." }
    }
}
