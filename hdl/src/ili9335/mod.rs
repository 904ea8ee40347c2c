//! The ILI9335: 240 x 320 pixels behind an index and 16-bit registers, on an 8080 bus.
//!
//! ```text
//! WR ─> link ─> decoder ─┬─> register file ─> cursor ─┐
//!                        └─> pixel assembly ──────────┴─> memory ─> scan-out ─> screen, FMARK
//! RD <─ link <─ read latch <─────────────────────────────────┘
//! ```
//!
//! Register numbers are hexadecimal, so R22 is index 22h. x runs along a gate line.

mod bench;
mod chip;
mod cursor;
mod decoder;
mod gates;
mod images;
mod line_out;
mod link;
mod marker;
mod oscillator;
mod pixel;
mod probes;
mod raster;
mod read_latch;
mod register_file;
mod scan_out;
mod start_up;

pub(crate) use start_up::DRIVER;

use crate::Design;

pub(crate) const NAME: &str = "ili9335";

pub(crate) const DESIGNS: &[Design] = &[Design {
    name: NAME,
    export: Some(|| Box::new(chip::Ili9335::new())),
    bench: || Box::new(bench::Bench::new()),
    initial_inputs: &[
        ("reset_n", 1),
        ("quirks", 1),
        ("cs_n", 1),
        ("dc", 1),
        ("wr_n", 1),
        ("rd_n", 1),
    ],
    probes: probes::probes,
}];
