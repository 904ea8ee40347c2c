//! A panel with no controller of its own, on a video host's pins.

use panelbench_model::Pixel;
use panelbench_vectors::Picture;

use crate::VideoTiming;
use crate::bench::Ports;
use crate::error::Result;

/// The probes of a pin, and of whether the host is set to invert it.
#[derive(Clone, Copy)]
struct SyncPin {
    level: usize,
    inverted: usize,
}

impl SyncPin {
    #[inline]
    fn is_active(self, values: &[u32]) -> bool {
        values[self.level] != values[self.inverted]
    }
}

/// What has come since a vertical sync began.
#[derive(Default)]
struct Sweep {
    /// Of the host's clock.
    edges: u64,
    pixel_clocks: u32,
    lines: u32,
    /// Lines that had a pixel.
    rows: u32,
    line_has_pixel: bool,
    data: Vec<u32>,
    /// The host is set for a panel that samples on the rising edge.
    for_rising_edge: bool,
}

/// Samples the pins on the edge that the host is set for, and finds lines and frames by their syncs.
pub(super) struct RgbPanel {
    running: usize,
    clock: SyncPin,
    hsync: SyncPin,
    vsync: SyncPin,
    enable: SyncPin,
    data: usize,
    has_24_bits: bool,
    clock_hz: u64,
    /// Whether clock, HSYNC and VSYNC were active when last looked at.
    was: [bool; 3],
    sweep: Option<Sweep>,
    whole: Option<Sweep>,
}

impl RgbPanel {
    /// For the host whose probes' names begin with `prefix`, and whose clock has this rate. It has 24 data
    /// lines, or 16.
    pub fn new(ports: &Ports, prefix: &str, clock_hz: u64, has_24_bits: bool) -> Result<Self> {
        let find = |name: &str| ports.signal(&format!("{prefix}{name}"));
        let pin = |name| -> Result<_> {
            Ok(SyncPin {
                level: find(name)?,
                inverted: find(&format!("{name}_inverted"))?,
            })
        };

        Ok(Self {
            running: find("running")?,
            clock: pin("pixel_clock")?,
            hsync: pin("hsync")?,
            vsync: pin("vsync")?,
            enable: pin("data_enable")?,
            data: find("video_data")?,
            has_24_bits,
            clock_hz,
            was: [false; 3],
            sweep: None,
            whole: None,
        })
    }

    /// Takes the probes after an edge of the host's clock.
    #[inline]
    pub fn sample(&mut self, values: &[u32]) {
        if values[self.running] == 0 {
            (self.sweep, self.was) = (None, [false; 3]);
            return;
        }
        if let Some(sweep) = &mut self.sweep {
            sweep.edges += 1;
        }
        let clock = self.clock.is_active(values);
        if std::mem::replace(&mut self.was[0], clock) && !clock {
            self.take_pins(values);
        }
    }

    fn take_pins(&mut self, values: &[u32]) {
        let (hsync, vsync) = (self.hsync.is_active(values), self.vsync.is_active(values));
        let line_begins = !std::mem::replace(&mut self.was[1], hsync) && hsync;
        if !std::mem::replace(&mut self.was[2], vsync) && vsync {
            self.whole = self.sweep.replace(Sweep::default()).or(self.whole.take());
        }
        let Some(sweep) = &mut self.sweep else { return };
        sweep.pixel_clocks += 1;
        sweep.for_rising_edge = values[self.clock.inverted] != 0;
        if line_begins {
            (sweep.lines, sweep.line_has_pixel) = (sweep.lines + 1, false);
        }
        if self.enable.is_active(values) {
            sweep.rows += u32::from(!std::mem::replace(&mut sweep.line_has_pixel, true));
            sweep.data.push(values[self.data]);
        }
    }

    /// The last whole frame.
    pub fn screen(&self) -> Option<Picture> {
        let Sweep { rows, data, .. } = self.whole.as_ref()?;
        let width = (data.len() as u32).checked_div(*rows)?;
        let colour = |x, y| self.colour(data[(y * width + x) as usize]);
        Some(Picture::from_fn(width, *rows, colour))
    }

    /// Whether the host sent that frame for a panel that samples on the rising edge.
    pub fn for_rising_edge(&self) -> Option<bool> {
        Some(self.whole.as_ref()?.for_rising_edge)
    }

    /// That frame's timing.
    pub fn timing(&self) -> Option<VideoTiming> {
        let sweep = self.whole.as_ref()?;
        Some(VideoTiming {
            clocks_per_line: sweep.pixel_clocks.checked_div(sweep.lines)?,
            lines_per_frame: sweep.lines,
            frame_hz: self.clock_hz as f64 / sweep.edges as f64,
            scan_hz: None,
        })
    }

    /// Sixteen lines are wired as in the calculator: red lowest, and six bits made of five.
    fn colour(&self, data: u32) -> [u8; 3] {
        let [_, red, green, blue] = data.to_be_bytes();
        if self.has_24_bits {
            return [red, green, blue];
        }
        let widened = |field: u32| field << 1 | field >> 4;
        let levels = [widened(data & 31), data >> 5 & 63, widened(data >> 11)];
        Pixel(levels.map(|level| level as u8)).to_rgb8()
    }
}
