//! Cuts a video signal into frames as it comes, and keeps the last whole one.

use super::frame::Frame;

/// A frame with more changes than this is no frame. It bounds the memory.
const MOST_CHANGES: usize = 5 << 20;

/// How far a simulator may misplace an edge.
pub(super) const ROUNDING_PS: u64 = 3;

/// The levels of the pins, apart from the clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Signals {
    /// Horizontal sync.
    pub hsync: bool,
    /// Vertical sync.
    pub vsync: bool,
    /// Data enable; always low if there is none.
    pub enable: bool,
    /// Red, green and blue.
    pub colour: [u8; 3],
}

/// A moment. Its position counts pixel clocks, or without a clock is the time itself.
#[derive(Clone, Copy, Debug, Default)]
struct Moment {
    position: u64,
    time: u64,
}

/// One frame as it came, from the start of its vertical sync or else of its first row.
pub(super) struct Sweep {
    /// The signals just before it.
    pub before: Signals,
    /// Positions from its start, with the signals from there on.
    pub changes: Vec<(u64, Signals)>,
    pub length: u64,
}

/// Takes either [`dot`](Self::dot)s or [`change`](Self::change)s, never both.
#[derive(Default)]
pub struct Monitor {
    /// Syncs and enable are known to be active high. Otherwise a sync is its shorter level.
    pub(super) is_active_high: bool,
    /// Times are only as exact as an analyser's clock.
    pub(super) is_sampled: bool,
    pub(super) dots: u64,
    last: Option<Signals>,
    /// The changes since the first of `edges`, and the signals before them.
    changes: Vec<(u64, Signals)>,
    before: Signals,
    /// The edges of vertical sync that may yet begin a frame.
    edges: Vec<Moment>,
    /// For a source without syncs: the last two rises of the enable, and the start of the frame.
    rises: [u64; 2],
    first_row: Option<Moment>,
    has_vsync: bool,
    pub(super) whole: Option<Sweep>,
    /// When that frame began and ended.
    pub(super) times: (u64, u64),
    /// The shortest and the longest frame, leaving out the first, which power-on may distort.
    pub(super) lengths: Option<(u64, u64)>,
    frames: u64,
    repeats: bool,
}

impl Monitor {
    /// For a source whose syncs and enable are given as active high.
    pub fn active_high() -> Self {
        Self {
            is_active_high: true,
            last: Some(Signals::default()),
            ..Self::default()
        }
    }

    pub(super) fn with_sampled_times(is_sampled: bool) -> Self {
        Self {
            is_sampled,
            ..Self::default()
        }
    }

    /// Takes the signals at a sampling edge of the pixel clock.
    #[inline]
    pub fn dot(&mut self, time: u64, signals: Signals) {
        self.dots += 1;
        self.take(self.dots, time, signals);
    }

    /// Takes the signals of a source that has no clock pin.
    #[inline]
    pub fn change(&mut self, time: u64, signals: Signals) {
        self.take(time, time, signals);
    }

    /// The source has stopped: the frame in progress is dropped, and the last whole one stays.
    pub fn interrupt(&mut self) {
        self.edges.clear();
        self.changes.clear();
        (self.first_row, self.last) = (None, self.is_active_high.then(Signals::default));
    }

    /// How many whole frames have come.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// When the last whole frame began and ended.
    pub fn times(&self) -> (u64, u64) {
        self.times
    }

    /// Whether the last frame was the same as the one before.
    pub fn repeats(&self) -> bool {
        self.repeats
    }

    /// Whether the last frame had no more than one colour beside black.
    pub fn is_plain(&self) -> bool {
        let all = self.whole.iter().flat_map(|sweep| &sweep.changes);
        let mut lit = all
            .map(|change| change.1.colour)
            .filter(|&colour| colour != [0; 3]);
        lit.next()
            .is_none_or(|first| lit.all(|colour| colour == first))
    }

    /// The last whole frame, measured. Its times were given in `ticks` to the second.
    pub fn frame(&self, ticks: u64) -> Option<Frame> {
        Frame::measure(self, ticks)
    }

    #[inline]
    fn take(&mut self, position: u64, time: u64, signals: Signals) {
        let Some(last) = self.last.replace(signals).filter(|&last| last != signals) else {
            return;
        };
        let now = Moment { position, time };
        if last.vsync != signals.vsync {
            self.vsync_moves(now, signals.vsync, last);
        }
        if signals.enable && !last.enable && !self.is_active_high {
            self.enable_rises(now, last);
        }
        if self.changes.len() == MOST_CHANGES {
            self.interrupt();
        } else if !self.edges.is_empty() || self.first_row.is_some() {
            self.changes.push((position, signals));
        }
    }

    fn vsync_moves(&mut self, now: Moment, is_high: bool, last: Signals) {
        // One edge may be no more than the pin leaving its power-on level.
        self.has_vsync |= !self.edges.is_empty();
        if self.has_vsync {
            self.first_row = None;
        }
        match self.edges[..] {
            [start, end] => {
                let is_pulse = match self.is_active_high {
                    true => is_high,
                    false => end.position - start.position < now.position - end.position,
                };
                if is_pulse {
                    self.close(start, now, last);
                    self.edges.clear();
                } else {
                    self.edges.remove(0);
                }
            }
            [] if self.first_row.is_none() => self.before = last,
            _ => {}
        }
        self.edges.push(now);
        self.forget_before(self.first_row.unwrap_or(self.edges[0]).position);
    }

    /// Without syncs, a frame begins with the row that follows a gap.
    fn enable_rises(&mut self, now: Moment, last: Signals) {
        let [earlier, latest] = self.rises;
        self.rises = [latest, now.position];
        if self.has_vsync || earlier == 0 || 2 * (now.position - latest) <= 3 * (latest - earlier) {
            return;
        }
        match self.first_row.replace(now) {
            Some(start) => self.close(start, now, last),
            None => self.forget_before(now.position),
        }
        self.before = last;
    }

    fn forget_before(&mut self, position: u64) {
        let count = self.changes.partition_point(|change| change.0 < position);
        self.before = self
            .changes
            .drain(..count)
            .next_back()
            .map_or(self.before, |change| change.1);
    }

    fn close(&mut self, start: Moment, end: Moment, last: Signals) {
        self.forget_before(start.position);
        let mut changes = std::mem::take(&mut self.changes);
        changes
            .iter_mut()
            .for_each(|change| change.0 -= start.position);
        let length = end.position - start.position;
        let sweep = Sweep {
            before: std::mem::replace(&mut self.before, last),
            changes,
            length,
        };
        if let Some(earlier) = &self.whole {
            // A PLL's edges are rounded to picoseconds.
            let slack = if self.dots == 0 { ROUNDING_PS } else { 0 };
            let is_alike = |(a, b): (&(u64, Signals), &(u64, Signals))| {
                a.1 == b.1 && a.0.abs_diff(b.0) <= slack
            };
            self.repeats = earlier.changes.len() == sweep.changes.len()
                && earlier.changes.iter().zip(&sweep.changes).all(is_alike);
            let (shortest, longest) = self.lengths.unwrap_or((length, length));
            self.lengths = Some((shortest.min(length), longest.max(length)));
        }
        (self.whole, self.times) = (Some(sweep), (start.time, end.time));
        self.frames += 1;
    }
}
