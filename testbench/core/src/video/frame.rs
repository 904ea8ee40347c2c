//! One frame, measured: its picture, its timing, its mode, and what is wrong with it.

use std::fmt;
use std::ops::Range;

use panelbench_vectors::Picture;
use serde::Serialize;

use super::modes::{Clues, Mode, apart};
use super::monitor::{Monitor, ROUNDING_PS, Signals};
use super::raster::Raster;
use crate::VideoTiming;

/// A raster of more dots than this is no video.
const LARGEST: u64 = 1 << 25;

/// The phases of a line in pixel clocks, or of a frame in lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct VideoAxis {
    /// The sync pulse; 0 if there is none.
    pub sync: u32,
    /// From the sync to the picture.
    pub back_porch: u32,
    /// The picture.
    pub active: u32,
    /// From the picture to the next sync.
    pub front_porch: u32,
    /// Whether the pulse is high, if there is one.
    pub sync_high: Option<bool>,
}

impl VideoAxis {
    pub(super) const fn new(
        [sync, back_porch, active, front_porch]: [u32; 4],
        sync_high: Option<bool>,
    ) -> Self {
        Self {
            sync,
            back_porch,
            active,
            front_porch,
            sync_high,
        }
    }

    fn measured(total: u32, sync: Option<(u32, bool)>, active: &Range<u32>) -> Self {
        let pulse = sync.map_or(0, |sync| sync.0);
        let phases = [
            pulse,
            active.start.saturating_sub(pulse),
            active.len() as u32,
            total - active.end,
        ];
        Self::new(phases, sync.map(|sync| sync.1))
    }

    pub(super) const fn total(self) -> u32 {
        self.sync + self.back_porch + self.active + self.front_porch
    }

    fn window(self) -> Range<u32> {
        let start = self.sync + self.back_porch;
        start..start + self.active
    }
}

/// Prints as `96 sync (low), 48 back porch, 640 active and 16 front porch`.
impl fmt::Display for VideoAxis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            sync,
            back_porch,
            active,
            front_porch,
            ..
        } = self;
        let Some(is_high) = self.sync_high else {
            return write!(f, "{active} active and {} blank", back_porch + front_porch);
        };
        let level = if is_high { "high" } else { "low" };
        write!(
            f,
            "{sync} sync ({level}), {back_porch} back porch, {active} active and {front_porch} front porch"
        )
    }
}

/// A whole frame.
pub struct Frame {
    /// The active picture, if anything says where that is.
    pub picture: Option<Picture>,
    /// What was measured.
    pub timing: VideoTiming,
    /// The shortest and the longest line in dots, if they differ.
    pub uneven_lines: Option<(f64, f64)>,
    /// The same for the active part of the rows.
    pub uneven_rows: Option<(u32, u32)>,
    /// The same for all frames but the first, in lines.
    pub uneven_frames: Option<(f64, f64)>,
    /// How many dots outside the picture have a colour.
    pub lit_in_blanking: u64,
    /// The data enable says where the picture is.
    pub has_enable: bool,
    pub(super) nearest: &'static Mode,
    /// A monitor would take the signal's shape for that mode's.
    pub(super) is_near: bool,
}

impl Frame {
    pub(super) fn measure(monitor: &Monitor, ticks: u64) -> Option<Self> {
        let raster = Raster::new(monitor.whole.as_ref()?, monitor.is_active_high)?;
        let (line, lines, is_clocked) = (raster.line, raster.lines(), monitor.dots > 0);
        let frame_hz = ticks as f64 / (monitor.times.1 - monitor.times.0) as f64;
        let vsync = raster
            .vsync
            .map(|(length, level)| (((length + line / 2) / line) as u32, level));
        let levels = [raster.hsync.map(|sync| sync.1), vsync.map(|sync| sync.1)];
        let counted = u32::try_from(line).ok().filter(|_| is_clocked);
        let nearest = Mode::nearest(Clues {
            lines,
            frame_hz,
            syncs: raster
                .hsync
                .zip(vsync)
                .map(|(h, v)| (h.0 as f64 / line as f64, v.0, levels)),
            dots: counted,
            rows: raster.enable.map(|_| raster.rows.len() as u32),
            active_part: raster.active_part(),
        });
        let has_its_lines = match raster.enable {
            Some(_) => raster.rows.len() as u32 == nearest.vertical.active,
            None => apart(lines, nearest.vertical.total()) < 0.02,
        };
        let standard = match raster.active_part() {
            Some(part) => (f64::from(nearest.horizontal.active) / part).round() as u32,
            None => nearest.horizontal.total(),
        };
        let dots = counted.unwrap_or_else(|| raster.dots(has_its_lines.then_some(standard.max(1))));
        if u64::from(dots) * u64::from(lines) > LARGEST {
            return None;
        }
        let is_near = has_its_lines && apart(dots, standard) < 0.05;
        let hsync = raster
            .hsync
            .map(|(length, level)| (((length * u64::from(dots) + line / 2) / line) as u32, level));

        let is_lit = |signals: &Signals| signals.colour != [0; 3];
        let shows = |signals: &Signals| {
            raster
                .enable
                .map_or(is_lit(signals), |level| signals.enable == level)
        };
        let all: Vec<Vec<_>> = (0..lines).map(|y| raster.scan(y, dots).collect()).collect();
        let spans: Vec<_> = all.iter().map(|row| span(row, shows)).collect();
        let across = spans
            .iter()
            .flatten()
            .cloned()
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        let shown = across.zip(span(&spans, Option::is_some));
        let window = match (raster.enable, is_near) {
            (None, true) => {
                let (across, down) = shown.unzip();
                Some((
                    adjusted(nearest.horizontal, across, dots),
                    adjusted(nearest.vertical, down, lines),
                ))
            }
            _ => shown,
        };
        let (across, down) = window.clone().unwrap_or_default();
        let picture = window.map(|_| {
            Picture::from_fn(across.len() as u32, down.len() as u32, |x, y| {
                let signals = &all[(down.start + y) as usize][(across.start + x) as usize];
                if shows(signals) {
                    signals.colour
                } else {
                    [0; 3]
                }
            })
        });
        let lit = all
            .iter()
            .flatten()
            .filter(|signals| is_lit(signals))
            .count();
        let lit_inside = picture
            .iter()
            .flat_map(Picture::pixels)
            .filter(|&&colour| colour != [0; 3])
            .count();

        let horizontal = VideoAxis::measured(dots, hsync, &across);
        let vertical = VideoAxis::measured(lines, vsync, &down);
        let is_standard = is_near
            && (dots, lines) == (nearest.horizontal.total(), nearest.vertical.total())
            && horizontal.active == nearest.horizontal.active
            && (frame_hz / nearest.frame_hz() - 1.0).abs() < 0.02;
        // An analyser that can show the picture misplaces an edge by less than this many dots.
        let loose = if monitor.is_sampled && !is_clocked {
            3
        } else {
            0
        };
        let slack = if is_clocked {
            0
        } else {
            ROUNDING_PS + u64::from(loose) * line / u64::from(dots)
        };
        let uneven = |(shortest, longest): (u64, u64), unit: f64| {
            (longest - shortest > slack).then(|| (shortest as f64 / unit, longest as f64 / unit))
        };
        let widths = spans
            .iter()
            .flatten()
            .map(|span| span.len() as u32)
            .filter(|_| raster.enable.is_some());
        let widths = widths.clone().min().zip(widths.max());
        Some(Self {
            timing: VideoTiming {
                clocks_per_line: dots,
                lines_per_frame: lines,
                frame_hz,
                scan_hz: None,
                horizontal,
                vertical,
                mode: is_standard.then_some(nearest.name),
                nearest_mode: nearest.name,
            },
            picture,
            uneven_lines: uneven(raster.extremes, line as f64 / f64::from(dots)),
            uneven_rows: widths.filter(|(narrowest, widest)| widest - narrowest > loose),
            uneven_frames: monitor
                .lengths
                .and_then(|lengths| uneven(lengths, line as f64)),
            lit_in_blanking: (lit - lit_inside) as u64,
            has_enable: raster.enable.is_some(),
            nearest,
            is_near,
        })
    }
}

/// From the first item that passes to the last.
fn span<T>(items: &[T], passes: impl Fn(&T) -> bool) -> Option<Range<u32>> {
    Some(items.iter().position(&passes)? as u32..items.iter().rposition(&passes)? as u32 + 1)
}

/// The mode's window, moved as little as will take in all that is `lit`, as a monitor adjusts itself.
fn adjusted(standard: VideoAxis, lit: Option<Range<u32>>, total: u32) -> Range<u32> {
    let (window, size) = (standard.window(), standard.active.min(total));
    let start = match lit.filter(|lit| lit.len() as u32 <= size) {
        Some(lit) => window.start.clamp(lit.end.saturating_sub(size), lit.start),
        None => window.start,
    };
    let start = start.min(total - size);
    start..start + size
}
