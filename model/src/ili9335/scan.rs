//! On which clock each pixel, line and frame goes out.

use super::{Display, Ili9335, Registers, Row, Source, Timing, WIDTH};
use crate::{Frame, Pixel, Trace};

/// Core clocks in a period of the oscillator, at one frame a second.
pub(super) const CLOCKS_PER_PERIOD: u16 = 2048;

/// `frame_end` comes after this many periods of the last scanned line.
const FRAME_END_PERIODS: u16 = 13;

/// The names of what [`Scan::report`] gives.
pub(super) const SIGNALS: [&str; 9] = [
    "frame_start",
    "frame_end",
    "line",
    "fmark",
    "fetch_y",
    "scan_valid",
    "scan_x",
    "scan_y",
    "scan_colour",
];

/// A line's pixels on their way out: fetched on one clock, shown on the next.
#[derive(Clone, Copy, Debug, Default)]
struct Beam {
    y: u16,
    line: Option<u16>,
    x: u16,
    fetched: Option<Pixel>,
    shown_x: u16,
    shown: Option<Pixel>,
}

impl Beam {
    #[inline]
    fn tick(&mut self, begins: Option<Row>, display: &Display, memory: &Frame) {
        (self.shown_x, self.shown) = (self.x, self.fetched.take());
        if let Some(row) = begins {
            (self.x, self.y) = (0, row.y);
            self.line = match row.source {
                Source::Memory(line) => Some(line),
                Source::NonDisplay => None,
            };
        } else if self.shown.is_some() && self.x + 1 < WIDTH {
            self.x += 1;
        } else {
            return;
        }
        let source = self.line.map_or(Source::NonDisplay, Source::Memory);
        self.fetched = Some(display.pixel(memory, source, self.x));
    }

    fn stop(&mut self) {
        (self.shown_x, self.shown, self.fetched) = (self.x, None, None);
    }
}

/// The scan, a core clock at a time.
#[derive(Clone, Debug)]
pub(super) struct Scan {
    pub started: u64,
    pub finished: u64,
    display: Display,
    timing: Timing,
    scanning: bool,
    after_reset: bool,
    rate: u16,
    phase: u16,
    periods: u16,
    line: u16,
    line_start: bool,
    frame_start: bool,
    frame_end: bool,
    marked_line: Option<u16>,
    frames_unmarked: u16,
    fmark: bool,
    beam: Beam,
}

impl Scan {
    pub fn new(registers: &Registers) -> Self {
        Self {
            started: 0,
            finished: 0,
            display: Display::new(registers),
            timing: Timing::new(registers),
            scanning: false,
            after_reset: false,
            rate: 0,
            phase: 0,
            periods: 0,
            line: 0,
            line_start: false,
            frame_start: false,
            frame_end: false,
            marked_line: None,
            frames_unmarked: 0,
            fmark: false,
            beam: Beam::default(),
        }
    }

    /// One edge. `chip` has not yet taken this edge's byte.
    #[inline]
    pub fn tick(&mut self, reset: bool, chip: &Ili9335) {
        let registers = chip.registers();
        let period_ends = self.oscillate(registers);
        let line_start = std::mem::take(&mut self.line_start);
        (self.frame_start, self.frame_end) = (false, false);
        if reset {
            self.beam.stop();
            (self.after_reset, self.line, self.fmark) = (true, 0, false);
            return;
        }

        let mut row = None;
        if line_start {
            self.fmark = self.marked_line == Some(self.line);
            let nth = self.line.checked_sub(self.timing.back_porch);
            row = nth.and_then(|nth| self.display.row(nth));
        }
        self.beam.tick(row, &self.display, chip.memory());

        if self.after_reset || (!self.scanning && registers.scanning()) {
            self.begin_frame(registers);
        } else if period_ends {
            self.end_period(registers);
        }
    }

    /// Whether a period of the oscillator ends on this edge.
    #[inline]
    fn oscillate(&mut self, registers: &Registers) -> bool {
        let phase = self.phase + self.rate;
        self.phase = phase % CLOCKS_PER_PERIOD;
        self.rate = registers.nominal_rate();
        phase >= CLOCKS_PER_PERIOD
    }

    fn end_period(&mut self, registers: &Registers) {
        self.periods += 1;
        let lines_done = self.line + 1;
        if self.periods < self.timing.line_periods {
            let last_scanned = lines_done == self.timing.back_porch + self.timing.scanned;
            if last_scanned && self.periods == FRAME_END_PERIODS {
                (self.frame_end, self.finished) = (true, self.started);
            }
        } else if lines_done < self.timing.lines() {
            self.begin_line(lines_done);
        } else {
            self.begin_frame(registers);
        }
    }

    fn begin_line(&mut self, line: u16) {
        (self.line, self.periods, self.line_start) = (line, 0, true);
    }

    fn begin_frame(&mut self, registers: &Registers) {
        self.display = Display::new(registers);
        self.timing = Timing::new(registers);
        self.scanning = registers.scanning();
        (self.after_reset, self.frame_start) = (false, true);
        self.started += 1;
        self.begin_line(0);

        // The first frame with the marker on has a pulse.
        (self.marked_line, self.frames_unmarked) = match self.timing.marker_line {
            None => (None, 0),
            Some(_) if self.frames_unmarked > 0 => (None, self.frames_unmarked - 1),
            line => (line, self.timing.marker_interval - 1),
        };
    }

    /// A copy that does not count frames.
    pub fn uncounted(&self) -> Self {
        Self {
            started: 0,
            finished: 0,
            ..self.clone()
        }
    }

    /// The clocks after which the frames, their marker and the oscillator are all where they were.
    pub fn period(registers: &Registers) -> u64 {
        let timing = Timing::new(registers);
        let frames = timing.marker_line.map_or(1, |_| timing.marker_interval);
        let factors = [
            frames,
            timing.lines(),
            timing.line_periods,
            CLOCKS_PER_PERIOD,
        ];
        let phase: u64 = factors.into_iter().map(u64::from).product();
        let rate = u64::from(registers.nominal_rate());
        let common = (1..=rate).rfind(|&it| rate.is_multiple_of(it) && phase.is_multiple_of(it));
        phase / common.unwrap_or(1)
    }

    /// Gives [`SIGNALS`] their values, from number `first` on.
    #[inline]
    pub fn report(&self, trace: &mut Trace, first: usize) {
        let beam = &self.beam;
        trace.put(first, self.frame_start);
        trace.put(first + 1, self.frame_end);
        trace.put(first + 2, self.line);
        trace.put(first + 3, self.fmark);
        trace.put(first + 4, beam.line.unwrap_or(0));
        trace.put(first + 5, beam.shown.is_some());
        trace.put(first + 6, beam.shown_x);
        trace.put(first + 7, beam.y);
        trace.put(first + 8, beam.shown.map_or(0, Pixel::pack));
    }
}
