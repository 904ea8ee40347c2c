//! The blocks that the two video hosts share.
//!
//! A pixel period has two halves of at least one clock each. The counters hold one position for
//! the whole period. Its pixel leaves the FIFO in the middle, passes the palette during the
//! second half, and reaches the pins at the `step` that ends the period. So the pins run one pixel
//! period behind the counters.

mod axis;
mod fetch;
mod palette;
mod pins;
mod timing;
mod unpack;

pub use axis::{LengthsSource, Phase};
pub use fetch::Fetch;
pub use palette::Palette;
pub use pins::{PolaritySource, VideoPins, VideoPort};
pub use timing::{Beat, BeatSource, Timing};
pub use unpack::Unpack;

use super::probes::Probes;

/// The probes of the children `timing`, `fetch`, `unpack` and `pins` of a video host, and of its
/// memory port.
pub fn add_probes(probes: &mut Probes) {
    probes.group("Timing").add("running", "timing.beat_running");
    probes.add("half_period", "timing.half.q");
    probes.add("divider", "timing.count.q");
    for axis in ["line", "frame"] {
        for name in [
            "position",
            "sync_end",
            "active_start",
            "active_end",
            "total",
        ] {
            probes.add(
                &format!("{axis}_{name}"),
                &format!("timing.{axis}_axis.{name}.q"),
            );
        }
    }
    probes.add("sync_over", "timing.sync_over");
    probes
        .group("DMA")
        .ports(&["memory_request", "memory_address"]);
    probes.add("burst_left", "fetch.burst_left.q");
    probes.add("fifo_fill", "fetch.fill");
    probes
        .group("Pixels")
        .add("pixel_offset", "unpack.offset.q");
    probes.add("pixel_valid", "unpack.pixel_valid");
    probes.add("pixel", "unpack.pixel");
    probes.add("underrun", "unpack.underrun");
    probes.group("Video pins");
    for pin in ["pixel_clock", "vsync", "hsync", "data_enable"] {
        probes.add(pin, &format!("video_{pin}"));
        probes.add(&format!("{pin}_inverted"), &format!("pins.invert_{pin}"));
    }
    probes.ports(&["video_data"]);
}
