//! An FPGA that stands in for an ST7789, and shows its picture on an RGB panel or a monitor.
//!
//! ```text
//!        sck |              clock                 |        dot_clock
//! host ─> links ─> write path ─> frame memory     |
//!            |                       │            |
//!            |           walk ───> fetch ───> line buffer ─> raster ─> video pins ─> DVI
//!            |             └──────── asks for each row ────────┘
//! ```
//!
//! Frame memory has one port, as the iCE40's SPRAM does. The host's writes always get it, and rows
//! are fetched in the gaps, one row ahead of the video.

mod axis;
mod bench;
mod dvi;
mod fetch;
mod fit;
mod raster;
mod tmds;
mod top;
mod walk;

pub use fit::{Fit, Video};

use crate::{Design, Probe};

pub(crate) const DESIGNS: &[Design] = &[Design {
    name: "bridge",
    export: Some(|| Fit::default().build()),
    bench: || Fit::default().bench(),
    initial_inputs: &[("reset_n", 1), ("cs_n", 1)],
    probes,
}];

fn probes() -> Vec<Probe> {
    let sync = ["video_hsync_n", "video_vsync_n", "video_enable"];
    let groups: [(_, &[_]); 5] = [
        ("status", &["te", "overrun", "underrun"]),
        ("video", &sync),
        ("video", &["video_red", "video_green", "video_blue"]),
        (
            "dvi",
            &["tmds_red", "tmds_green", "tmds_blue", "tmds_clock"],
        ),
        ("memory", &["memory_write"]),
    ];
    let probes = groups.into_iter().flat_map(|(group, names)| {
        names.iter().map(move |&name| Probe {
            name: name.to_owned(),
            path: format!("chip.{name}"),
            group,
        })
    });
    probes.collect()
}
