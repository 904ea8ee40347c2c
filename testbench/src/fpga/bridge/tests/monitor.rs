//! The bridge's outputs, on the video monitor.

use panelbench_core::video::{Monitor, Signals, VideoAxis};
use panelbench_vectors::Picture;

use crate::fpga::bridge::stimulus::{Dot, ENABLE, HSYNC_N, VSYNC_N};

/// Each level at the top of its byte.
fn colour(dot: Dot) -> [u8; 3] {
    [12, 6, 0].map(|shift| ((dot.0 >> shift & 63) << 2) as u8)
}

/// One whole frame.
pub struct Frame {
    pub picture: Picture,
    /// Sync, back porch, active and front porch: of a line in dots, and of the frame in lines.
    pub timing: [[usize; 4]; 2],
}

/// The last whole frame. Panics if its lines are not all alike, or a blank dot has colour.
pub fn last_frame(dots: &[Dot]) -> Frame {
    let mut monitor = Monitor::default();
    for (time, &dot) in (0..).zip(dots) {
        let [hsync, vsync, enable] = [HSYNC_N, VSYNC_N, ENABLE].map(|pin| dot.is_high(pin));
        let colour = colour(dot);
        assert!(enable || colour == [0; 3]);
        monitor.dot(
            time,
            Signals {
                hsync,
                vsync,
                enable,
                colour,
            },
        );
    }
    let frame = monitor.frame(1).unwrap();
    assert_eq!((frame.uneven_lines, frame.uneven_rows), (None, None));
    let phases = |axis: VideoAxis| {
        assert_eq!(axis.sync_high, Some(false));
        [axis.sync, axis.back_porch, axis.active, axis.front_porch].map(|phase| phase as usize)
    };
    Frame {
        picture: frame.picture.unwrap(),
        timing: [frame.timing.horizontal, frame.timing.vertical].map(phases),
    }
}
