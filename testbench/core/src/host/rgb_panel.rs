//! A panel with no controller of its own, on a video host's pins.

use panelbench_model::Pixel;
use panelbench_vectors::Picture;

use crate::VideoTiming;
use crate::bench::Ports;
use crate::error::Result;
use crate::video::{Monitor, Signals};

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

/// Samples the pins on the edge that the host is set for, for the video monitor.
pub(super) struct RgbPanel {
    running: usize,
    clock: SyncPin,
    hsync: SyncPin,
    vsync: SyncPin,
    enable: SyncPin,
    data: usize,
    has_24_bits: bool,
    clock_hz: u64,
    /// Edges of the host's clock, which are the monitor's time.
    edges: u64,
    was_running: bool,
    clock_was_active: bool,
    monitor: Monitor,
    /// The host is set for a panel that samples on the rising edge: now, and in the last whole frame.
    for_rising_edge: bool,
    whole_for_rising_edge: Option<bool>,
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
            edges: 0,
            was_running: false,
            clock_was_active: false,
            monitor: Monitor::active_high(),
            for_rising_edge: false,
            whole_for_rising_edge: None,
        })
    }

    /// Takes the probes after an edge of the host's clock.
    #[inline(always)]
    pub fn sample(&mut self, values: &[u32]) {
        if values[self.running] == 0 {
            if std::mem::take(&mut self.was_running) {
                self.clock_was_active = false;
                self.monitor.interrupt();
            }
            return;
        }
        (self.edges, self.was_running) = (self.edges + 1, true);
        let clock = self.clock.is_active(values);
        if std::mem::replace(&mut self.clock_was_active, clock) && !clock {
            let signals = Signals {
                hsync: self.hsync.is_active(values),
                vsync: self.vsync.is_active(values),
                enable: self.enable.is_active(values),
                colour: self.colour(values[self.data]),
            };
            let frames = self.monitor.frames();
            self.monitor.dot(self.edges, signals);
            if self.monitor.frames() != frames {
                self.whole_for_rising_edge = Some(self.for_rising_edge);
            }
            self.for_rising_edge = values[self.clock.inverted] != 0;
        }
    }

    /// The last whole frame.
    pub fn screen(&self) -> Option<Picture> {
        let frame = self.monitor.frame(self.clock_hz)?;
        frame.picture.filter(|_| frame.has_enable)
    }

    /// Whether the host sent that frame for a panel that samples on the rising edge.
    pub fn for_rising_edge(&self) -> Option<bool> {
        self.whole_for_rising_edge
    }

    /// That frame's timing.
    pub fn timing(&self) -> Option<VideoTiming> {
        Some(self.monitor.frame(self.clock_hz)?.timing)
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
