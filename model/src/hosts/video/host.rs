//! A video host and its memory, at the pins.

use super::{Controller, Events, Memory, Scan};
use crate::hosts::bus::BusPins;
use crate::hosts::mistake::Log;
use crate::hosts::{ClockedHost, Frames, Mistake};
use crate::{Clocked, Trace};

/// A video controller with system memory behind it: [`Pl111`](crate::hosts::Pl111) or
/// [`S3c2440`](crate::hosts::S3c2440).
#[derive(Clone, Debug)]
pub struct VideoHost<Chip> {
    bus: BusPins,
    chip: Chip,
    scan: Scan,
    memory: Memory,
    read_data: u32,
    log: Log,
    /// Stopped, with nothing left to change until the next access.
    at_rest: bool,
    /// Running, with nothing but the divider to change until this half of a pixel period ends.
    only_dividing: bool,
    settings_checked: bool,
    underrun_told: bool,
    registers_unreported: bool,
    /// Where the timing's signals start, and the registers'.
    group_starts: [usize; 2],
}

impl<Chip: Controller> Default for VideoHost<Chip> {
    fn default() -> Self {
        let mut host = Self {
            bus: BusPins::default(),
            chip: Chip::default(),
            scan: Scan::default(),
            memory: Memory::new(Chip::MEMORY_WORDS),
            read_data: 0,
            log: Log::default(),
            at_rest: false,
            only_dividing: false,
            settings_checked: false,
            underrun_told: false,
            registers_unreported: true,
            group_starts: [0; 2],
        };
        let moving = host.clock_signals().len() + host.scan_signals().len();
        let timing = moving + host.chip.scan_signals(&host.scan).into_iter().count();
        host.group_starts = [timing, timing + host.timing_signals().len()];
        host
    }
}

impl<Chip: Controller> VideoHost<Chip> {
    /// The levels of the pixel clock, VSYNC, HSYNC and data enable, and of the data pins.
    #[inline]
    pub fn pins(&self) -> ([bool; 4], u32) {
        let (polarity, shown) = (self.chip.polarity(), self.scan.shown);
        let levels = [
            self.scan.first_half != polarity.samples_rising,
            shown.vsync != polarity.vsync_low,
            shown.hsync != polarity.hsync_low,
            shown.visible != polarity.enable_low,
        ];
        (levels, self.chip.data_pins(shown.colour))
    }

    /// Whether the next edge will change no signal.
    #[inline]
    pub(in crate::hosts) fn rests(&self) -> bool {
        self.at_rest && self.bus.idle()
    }

    pub(in crate::hosts) fn interrupt(&self) -> bool {
        self.chip.interrupt()
    }

    #[inline(never)]
    fn busy_edge(&mut self) {
        let idle = self.bus.idle();
        if !idle {
            self.answer_bus();
        }
        let was_running = self.scan.running;
        let events = self.scan.tick(&mut self.chip, &mut self.memory);
        self.note_mistakes(&events);
        let changed = self.chip.edge(&events, self.bus.write()) || !idle;
        if changed {
            if self.bus.in_reset {
                self.chip.reset();
            }
            self.settings_checked &= self.bus.write().is_none();
            (self.registers_unreported, self.scan.moved) = (true, true);
        }
        self.at_rest = !(changed || was_running || self.scan.running);
        self.only_dividing = !changed && self.scan.awaits_the_divider(&self.chip);
    }

    /// The part of an edge that comes before the scan moves.
    fn answer_bus(&mut self) {
        if let Some(read) = self.bus.read() {
            self.read_data = self.chip.read(read.offset, &self.scan);
        }
        let access = self.bus.read().or(self.bus.write());
        if let Some(mistake) = access.and_then(|to| self.chip.check_access(to.offset, &self.scan)) {
            self.log.note(mistake);
        }
    }

    #[inline]
    fn note_mistakes(&mut self, events: &Events) {
        if events.frame_begun {
            self.underrun_told = false;
            if !std::mem::replace(&mut self.settings_checked, true) {
                for mistake in self.chip.check_settings() {
                    self.log.note(mistake);
                }
            }
        }
        if events.underrun && !std::mem::replace(&mut self.underrun_told, true) {
            let raster = &self.scan.raster;
            let (x, y) = (
                raster.line.active_position(),
                raster.frame.active_position(),
            );
            self.log.note(Mistake::Underrun { x, y });
        }
    }

    #[inline]
    fn clock_signals(&self) -> [(&'static str, u32); 3] {
        [
            ("divider", self.scan.elapsed),
            ("sync_over", self.scan.about_to_end_sync().into()),
            ("underrun", self.scan.about_to_underrun().into()),
        ]
    }

    #[inline]
    fn scan_signals(&self) -> [(&'static str, u32); 15] {
        let scan = &self.scan;
        let ([pixel_clock, vsync, hsync, data_enable], data) = self.pins();
        [
            ("running", scan.running.into()),
            ("line_position", scan.raster.line.position),
            ("frame_position", scan.raster.frame.position),
            ("memory_request", scan.requesting(&self.chip).into()),
            ("memory_address", self.chip.address()),
            ("burst_left", scan.burst_left as u32),
            ("fifo_fill", scan.fifo.len() as u32),
            ("pixel_offset", scan.bits_used),
            ("pixel_valid", scan.pixel_valid.into()),
            ("pixel", scan.pixel),
            ("pixel_clock", pixel_clock.into()),
            ("vsync", vsync.into()),
            ("hsync", hsync.into()),
            ("data_enable", data_enable.into()),
            ("video_data", data),
        ]
    }

    fn timing_signals(&self) -> [(&'static str, u32); 9] {
        let raster = &self.scan.raster;
        let (line, frame) = (raster.line.ends, raster.frame.ends);
        [
            ("half_period", raster.half_period - 1),
            ("line_sync_end", line[0]),
            ("line_active_start", line[1]),
            ("line_active_end", line[2]),
            ("line_total", line[3]),
            ("frame_sync_end", frame[0]),
            ("frame_active_start", frame[1]),
            ("frame_active_end", frame[2]),
            ("frame_total", frame[3]),
        ]
    }

    fn register_signals(&self) -> impl Iterator<Item = (&'static str, u32)> {
        let polarity = self.chip.polarity();
        let bus = [
            ("read_data", self.read_data),
            ("interrupt", self.chip.interrupt().into()),
            ("pixel_clock_inverted", polarity.samples_rising.into()),
            ("vsync_inverted", polarity.vsync_low.into()),
            ("hsync_inverted", polarity.hsync_low.into()),
            ("data_enable_inverted", polarity.enable_low.into()),
        ];
        bus.into_iter().chain(self.chip.registers())
    }

    /// As [`Clocked::report`], into a trace where this model's signals start at `first`.
    #[inline(always)]
    pub(crate) fn report_from(&mut self, first: usize, trace: &mut Trace) {
        trace.put_group(first, self.clock_signals().map(|(_, value)| value));
        // New timing or registers count as a move too.
        if std::mem::take(&mut self.scan.moved) {
            self.report_move(first, trace);
        }
    }

    #[inline(never)]
    fn report_move(&mut self, first: usize, trace: &mut Trace) {
        let value = |(_, value)| value;
        let moving = first + self.clock_signals().len();
        let common = self.scan_signals().map(value);
        trace.put_group(moving, common);
        let own = self.chip.scan_signals(&self.scan).into_iter();
        trace.put_all(moving + common.len(), own.map(value));
        if std::mem::take(&mut self.scan.retimed) {
            // A new frame may bring new polarities.
            self.registers_unreported = true;
            trace.put_all(
                first + self.group_starts[0],
                self.timing_signals().map(value),
            );
        }
        if std::mem::take(&mut self.registers_unreported) {
            trace.put_all(
                first + self.group_starts[1],
                self.register_signals().map(value),
            );
        }
    }
}

impl<Chip: Controller> Clocked for VideoHost<Chip> {
    fn inputs(&self) -> &'static [&'static str] {
        Chip::INPUTS
    }

    fn signals(&self) -> Vec<String> {
        let all = (self.clock_signals().into_iter())
            .chain(self.scan_signals())
            .chain(self.chip.scan_signals(&self.scan))
            .chain(self.timing_signals())
            .chain(self.register_signals());
        all.map(|(name, _)| name.to_owned()).collect()
    }

    fn set(&mut self, input: usize, value: u32) {
        match input.checked_sub(BusPins::INPUTS.len()) {
            Some(input) => self.memory.set(input, value),
            None => self.bus.set(input, value, Chip::SPAN),
        }
    }

    #[inline(always)]
    fn tick(&mut self, _clock: usize) {
        self.log.edges += 1;
        if self.bus.idle() && (self.at_rest || self.only_dividing && self.scan.divide()) {
            self.memory.tick(None);
        } else {
            self.busy_edge();
        }
    }

    #[inline(always)]
    fn report(&mut self, trace: &mut Trace) {
        self.report_from(0, trace);
    }
}

impl<Chip: Controller> ClockedHost for VideoHost<Chip> {
    fn read_data(&self) -> u32 {
        self.read_data
    }

    fn take_mistakes(&mut self) -> Vec<(u64, Mistake)> {
        self.log.take()
    }

    fn memory_word(&self, index: u32) -> u32 {
        self.memory.word(index)
    }

    fn frames(&self) -> Frames {
        Frames {
            started: self.scan.frames_started,
            finished: self.scan.frames_finished,
            stopped: (!self.chip.enabled()).then_some("video is switched off"),
        }
    }
}
