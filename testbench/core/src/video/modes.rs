//! The standard modes, from VESA's Display Monitor Timing and CTA-861.

use super::VideoAxis;

pub(super) struct Mode {
    pub name: &'static str,
    pub pixel_khz: u32,
    pub horizontal: VideoAxis,
    pub vertical: VideoAxis,
}

/// Sync, back porch, active and front porch, and the level of the sync.
type Phases = ([u32; 4], bool);

const HIGH: bool = true;
const LOW: bool = false;

const fn mode(name: &'static str, pixel_khz: u32, across: Phases, down: Phases) -> Mode {
    Mode {
        name,
        pixel_khz,
        horizontal: VideoAxis::new(across.0, Some(across.1)),
        vertical: VideoAxis::new(down.0, Some(down.1)),
    }
}

#[rustfmt::skip]
const MODES: &[Mode] = &[
    mode("640 x 480 at 60 Hz", 25_175, ([96, 48, 640, 16], LOW), ([2, 33, 480, 10], LOW)),
    mode("640 x 480 at 72 Hz", 31_500, ([40, 128, 640, 24], LOW), ([3, 28, 480, 9], LOW)),
    mode("640 x 480 at 75 Hz", 31_500, ([64, 120, 640, 16], LOW), ([3, 16, 480, 1], LOW)),
    mode("640 x 400 at 70 Hz", 25_175, ([96, 48, 640, 16], LOW), ([2, 35, 400, 12], HIGH)),
    mode("640 x 350 at 70 Hz", 25_175, ([96, 48, 640, 16], HIGH), ([2, 60, 350, 37], LOW)),
    mode("720 x 400 at 70 Hz", 28_322, ([108, 54, 720, 18], LOW), ([2, 35, 400, 12], HIGH)),
    mode("720 x 480 at 60 Hz", 27_000, ([62, 60, 720, 16], LOW), ([6, 30, 480, 9], LOW)),
    mode("720 x 576 at 50 Hz", 27_000, ([64, 68, 720, 12], LOW), ([5, 39, 576, 5], LOW)),
    mode("800 x 600 at 56 Hz", 36_000, ([72, 128, 800, 24], HIGH), ([2, 22, 600, 1], HIGH)),
    mode("800 x 600 at 60 Hz", 40_000, ([128, 88, 800, 40], HIGH), ([4, 23, 600, 1], HIGH)),
    mode("800 x 600 at 72 Hz", 50_000, ([120, 64, 800, 56], HIGH), ([6, 23, 600, 37], HIGH)),
    mode("800 x 600 at 75 Hz", 49_500, ([80, 160, 800, 16], HIGH), ([3, 21, 600, 1], HIGH)),
    mode("1024 x 768 at 60 Hz", 65_000, ([136, 160, 1024, 24], LOW), ([6, 29, 768, 3], LOW)),
    mode("1024 x 768 at 70 Hz", 75_000, ([136, 144, 1024, 24], LOW), ([6, 29, 768, 3], LOW)),
    mode("1024 x 768 at 75 Hz", 78_750, ([96, 176, 1024, 16], HIGH), ([3, 28, 768, 1], HIGH)),
    mode("1280 x 720 at 50 Hz", 74_250, ([40, 220, 1280, 440], HIGH), ([5, 20, 720, 5], HIGH)),
    mode("1280 x 720 at 60 Hz", 74_250, ([40, 220, 1280, 110], HIGH), ([5, 20, 720, 5], HIGH)),
    mode("1280 x 800 at 60 Hz", 83_500, ([128, 200, 1280, 72], LOW), ([6, 22, 800, 3], HIGH)),
    mode("1280 x 1024 at 60 Hz", 108_000, ([112, 248, 1280, 48], HIGH), ([3, 38, 1024, 1], HIGH)),
    mode("1366 x 768 at 60 Hz", 85_500, ([143, 213, 1366, 70], HIGH), ([3, 24, 768, 3], HIGH)),
    mode("1440 x 900 at 60 Hz", 106_500, ([152, 232, 1440, 80], LOW), ([6, 25, 900, 3], HIGH)),
    mode("1600 x 1200 at 60 Hz", 162_000, ([192, 304, 1600, 64], HIGH), ([3, 46, 1200, 1], HIGH)),
    mode("1920 x 1080 at 30 Hz", 74_250, ([44, 148, 1920, 88], HIGH), ([5, 36, 1080, 4], HIGH)),
    mode("1920 x 1080 at 60 Hz", 148_500, ([44, 148, 1920, 88], HIGH), ([5, 36, 1080, 4], HIGH)),
    // No standard, but what RGB panels of these sizes are usually given.
    mode("320 x 240 at 60 Hz", 6_400, ([30, 38, 320, 20], LOW), ([3, 15, 240, 4], LOW)),
    mode("480 x 272 at 60 Hz", 9_000, ([41, 2, 480, 2], LOW), ([10, 2, 272, 2], LOW)),
    mode("800 x 480 at 60 Hz", 33_260, ([128, 88, 800, 40], LOW), ([2, 33, 480, 10], LOW)),
    mode("1024 x 600 at 60 Hz", 51_200, ([20, 140, 1024, 160], LOW), ([3, 20, 600, 12], LOW)),
];

/// What is known of a signal before its mode is.
#[derive(Clone, Copy)]
pub(super) struct Clues {
    pub lines: u32,
    pub frame_hz: f64,
    /// The part of a line that its sync takes, the lines of vertical sync, and both levels.
    pub syncs: Option<(f64, u32, [Option<bool>; 2])>,
    pub dots: Option<u32>,
    /// The rows in which the data enable is active.
    pub rows: Option<u32>,
    /// The part of a line in which it is.
    pub active_part: Option<f64>,
}

impl Mode {
    pub fn frame_hz(&self) -> f64 {
        1e3 * f64::from(self.pixel_khz) / f64::from(self.horizontal.total() * self.vertical.total())
    }

    /// The shape counts for much more than the rate, since a design's clock may be a guess.
    pub fn nearest(clues: Clues) -> &'static Self {
        let distance = |mode: &Mode| {
            let (across, down) = (mode.horizontal, mode.vertical);
            let part = |dots: u32| f64::from(dots) / f64::from(across.total());
            let syncs = clues.syncs.map_or(0.0, |(duty, lines, levels)| {
                let other_levels = levels != [across.sync_high, down.sync_high];
                (duty - part(across.sync)).abs()
                    + 0.002 * f64::from(lines.abs_diff(down.sync).min(5) + u32::from(other_levels))
            });
            apart(clues.lines, down.total())
                + syncs
                + clues.dots.map_or(0.0, |dots| apart(dots, across.total()))
                + clues
                    .rows
                    .map_or(0.0, |rows| 4.0 * apart(rows, down.active))
                + clues
                    .active_part
                    .map_or(0.0, |active| (active - part(across.active)).abs())
                + clues
                    .dots
                    .zip(clues.active_part)
                    .map_or(0.0, |(dots, part)| {
                        // It has a limit, since a clock may be a multiple of the dots' rate.
                        let width = (f64::from(dots) * part).round() as u32;
                        (4.0 * apart(width, across.active)).min(0.25)
                    })
                + 0.005 * (clues.frame_hz / mode.frame_hz()).ln().abs()
        };
        let nearest = MODES
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.unwrap_or(&MODES[0])
    }
}

/// How far a count is from a mode's, as a part of that.
pub(super) fn apart(count: u32, standard: u32) -> f64 {
    f64::from(count.abs_diff(standard)) / f64::from(standard)
}
