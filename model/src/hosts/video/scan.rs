//! On which clock a word is fetched, and its pixels reach the pins.

use std::collections::VecDeque;

use super::{Controller, Memory, Phase, Raster};

/// What happened at one clock edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Events {
    /// The frame entered this phase one clock ago.
    pub entered: Option<Phase>,
    /// Line sync ended in the last line of frame sync.
    pub sync_over: bool,
    /// A frame ended, and the next began.
    pub frame_over: bool,
    /// A frame began, after another or from rest.
    pub frame_begun: bool,
    /// A pixel was due and the FIFO was empty.
    pub underrun: bool,
    /// The FIFO lost a word and now holds this many, and the frame has words to fetch.
    pub fifo_fell_to: Option<usize>,
}

/// What the pins show, before any inversion: the position one pixel period ago.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shown {
    pub hsync: bool,
    pub vsync: bool,
    pub visible: bool,
    /// This is a line's last pixel.
    pub last_pixel: bool,
    pub colour: u32,
}

/// The moving parts of a video host.
#[derive(Clone, Debug)]
pub struct Scan {
    pub running: bool,
    pub raster: Raster,
    pub shown: Shown,
    /// In the first half of a pixel period.
    pub(super) first_half: bool,
    /// Clocks spent in this half.
    pub(super) elapsed: u32,
    pub(super) fifo: VecDeque<u32>,
    pub(super) burst_left: usize,
    /// Bits used of the FIFO's oldest word.
    pub(super) bits_used: u32,
    pub(super) pixel: u32,
    pub(super) pixel_valid: bool,
    pub(super) frames_started: u64,
    /// A frame is over once a panel has sampled the VSYNC of the next.
    pub(super) frames_finished: u64,
    /// Something other than `elapsed` changed, and has not been reported.
    pub(super) moved: bool,
    /// The timing was taken anew, and has not been reported.
    pub(super) retimed: bool,
    entered: Option<Phase>,
}

impl Default for Scan {
    fn default() -> Self {
        Self {
            running: false,
            raster: Raster {
                half_period: 1,
                ..Raster::default()
            },
            shown: Shown::default(),
            first_half: false,
            elapsed: 0,
            fifo: VecDeque::new(),
            burst_left: 0,
            bits_used: 0,
            pixel: 0,
            pixel_valid: false,
            frames_started: 0,
            frames_finished: 0,
            moved: true,
            retimed: true,
            entered: None,
        }
    }
}

impl Scan {
    /// The next edge ends half a pixel period.
    #[inline]
    fn half_ends(&self) -> bool {
        self.running && self.elapsed + 1 == self.raster.half_period
    }

    /// The next edge finds a pixel due and the FIFO empty.
    #[inline]
    pub(super) fn about_to_underrun(&self) -> bool {
        self.fifo.is_empty() && self.half_ends() && self.first_half && self.raster.visible()
    }

    /// The next edge ends line sync in the last line of frame sync.
    #[inline]
    pub(super) fn about_to_end_sync(&self) -> bool {
        self.half_ends() && !self.first_half && self.raster.at_end_of_sync()
    }

    #[inline]
    pub(super) fn requesting(&self, chip: &impl Controller) -> bool {
        self.burst_left > 0 && chip.more_to_fetch()
    }

    #[inline]
    fn burst_can_begin<Chip: Controller>(&self, chip: &Chip, fill: usize) -> bool {
        self.burst_left == 0 && fill + chip.burst_words() <= Chip::FIFO_WORDS
    }

    /// Running, with no word to fetch and no event to give.
    #[inline]
    pub(super) fn awaits_the_divider(&self, chip: &impl Controller) -> bool {
        let fetches = self.requesting(chip) || self.burst_can_begin(chip, self.fifo.len());
        self.running && self.entered.is_none() && !fetches
    }

    /// Counts one clock, unless it would end half a pixel period.
    #[inline]
    pub(super) fn divide(&mut self) -> bool {
        let counts = self.elapsed + 1 < self.raster.half_period;
        self.elapsed += u32::from(counts);
        counts
    }

    /// One clock edge. Every decision goes by the state before it.
    #[inline]
    pub(super) fn tick<Chip: Controller>(
        &mut self,
        chip: &mut Chip,
        memory: &mut Memory,
    ) -> Events {
        let mut events = Events::default();
        let (fill, more) = (self.fifo.len(), chip.more_to_fetch());
        let word = memory.tick(self.requesting(chip).then(|| chip.address()));
        if self.running {
            events.entered = self.entered.take();
            self.count(chip, &mut events);
        }
        if let Some(word) = word {
            chip.fetched();
            self.fifo.push_back(word);
            self.burst_left -= 1;
            self.moved = true;
        } else if self.burst_can_begin(chip, fill) {
            self.burst_left = chip.burst_words();
            self.moved = true;
        }
        events.fifo_fell_to = (more && self.fifo.len() < fill).then_some(self.fifo.len());

        if !self.running {
            (self.shown, self.elapsed, self.first_half) = (Shown::default(), 0, chip.enabled());
        }
        if !self.running || events.frame_over {
            self.begin_frame(chip);
            events.frame_begun = chip.enabled();
            self.frames_started += u64::from(events.frame_begun);
        }
        if self.running != chip.enabled() {
            (self.running, self.moved) = (chip.enabled(), true);
        }
        events
    }

    fn begin_frame(&mut self, chip: &mut impl Controller) {
        self.raster = chip.take_settings();
        self.fifo.clear();
        (self.burst_left, self.bits_used) = (0, 0);
        self.entered = Some(Phase::Sync);
        (self.moved, self.retimed) = (true, true);
    }

    #[inline]
    fn count(&mut self, chip: &impl Controller, events: &mut Events) {
        self.elapsed += 1;
        if self.elapsed < self.raster.half_period {
            return;
        }
        (self.elapsed, self.moved) = (0, true);
        self.first_half = !self.first_half;
        if self.first_half {
            self.end_period(chip, events);
        } else if self.raster.visible() {
            self.take_pixel(chip, events);
        } else if (self.raster.line.position, self.raster.frame.position) == (1, 0) {
            self.frames_finished = self.frames_started - 1;
        }
    }

    #[inline]
    fn take_pixel(&mut self, chip: &impl Controller, events: &mut Events) {
        self.pixel_valid = !self.fifo.is_empty();
        let Some(&word) = self.fifo.front() else {
            events.underrun = true;
            return;
        };
        let bits = chip.pixel_bits();
        self.pixel = chip.unpack(word, self.bits_used >> bits.ilog2());
        self.bits_used += bits;
        if self.bits_used == 32 {
            self.bits_used = 0;
            self.fifo.pop_front();
        }
    }

    #[inline]
    fn end_period(&mut self, chip: &impl Controller, events: &mut Events) {
        let (visible, phase) = (self.raster.visible(), self.raster.frame.phase);
        let pixel = self.pixel_valid.then_some(self.pixel);
        self.shown = Shown {
            hsync: self.raster.line.phase == Phase::Sync,
            vsync: phase == Phase::Sync,
            visible,
            last_pixel: visible && self.raster.line.position + 1 == self.raster.line.ends[2],
            colour: if visible { chip.colour(pixel) } else { 0 },
        };
        events.sync_over = self.raster.at_end_of_sync();
        events.frame_over = self.raster.advance();
        if self.raster.frame.phase != phase {
            self.entered = Some(self.raster.frame.phase);
        }
    }
}
