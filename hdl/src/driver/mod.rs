//! The other end of the wires: RTL that drives a real panel.
//!
//! ```text
//! script, TE, the user's commands ─> sequencer ─> splitter ─> serial or parallel link ─> pins
//! test picture ─────────┬─> source ──────┘
//! pixel or AXI stream ──┤
//! window ───────────────┘
//! ```
//!
//! It knows a panel only by a [`Fit`], and shares nothing with the panels' RTL or models.

mod axi;
mod bench;
mod bytes;
mod chip;
mod divider;
mod fit;
mod pace;
mod parallel;
mod picture;
mod player;
mod script;
mod sequencer;
mod serial;
mod source;
mod stream;
mod window;

pub use bench::lanes;
pub use chip::{Chip, Link};
pub(crate) use chip::{Profile, Scan, StartUp, Stretch, VendorCommand};
pub use fit::{Fit, Ports, Stream};
pub(crate) use script::Steps;
pub(crate) use window::{Address, Side};

use crate::Design;

pub(crate) const DESIGNS: &[Design] = &[Design {
    name: "driver",
    export: Some(|| Fit::default().build()),
    bench: || Box::new(bench::Bench::new()),
    initial_inputs: &[("reset_n", 1)],
    probes: bench::probes,
}];

/// Makes a block with the sequencer's inputs, and these others, a `Top`.
macro_rules! driver_top {
    ($block:ty $(, $other:ident)*) => {
        panelbench_netlist::top!($block {
            clock, reset_n, use_stream,
            pixel.valid, pixel.colour, pixel.first,
            s_axis.tdata, s_axis.tvalid, s_axis.tuser, s_axis.tlast,
            window.valid, window.left, window.right, window.top, window.bottom,
            command.valid, command.data, command.last,
            lcd_te, $($other),*
        });
    };
}
use driver_top;
