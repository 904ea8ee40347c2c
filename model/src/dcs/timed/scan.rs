//! When each pixel goes out: it is addressed on one clock, read on the next and shown on the third.

use super::timer::{Region, Timer};
use super::video::Events;
use crate::dcs::display::{Display, Source};
use crate::dcs::settings::{Pace, bit};
use crate::dcs::{Controller, Orientation};
use crate::{Frame, Pixel};

/// The steps of a line before its first pixel.
const BACK_PORCH: u16 = 10;

#[derive(Clone, Copy, Debug, Default)]
enum Colour {
    /// No pixel is in this place of the pipeline.
    #[default]
    Absent,
    /// It has yet to be read from this (x, y).
    Cell(u16, u16),
    /// It has yet to be shaded.
    Stored(Pixel),
    Final(Pixel),
}

impl Colour {
    #[inline(always)]
    fn read(self, memory: &Frame) -> Self {
        match self {
            Self::Cell(x, y) => Self::Stored(memory.get(x, y).unwrap_or_default()),
            known => known,
        }
    }
}

/// Coming clocks on which nothing happens but the usual, so that they can be taken more quickly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stretch {
    /// There are none, or it has not been worked out.
    Unknown,
    /// In the middle of a line: a pixel goes out on each, and no other signal changes.
    Pixels(u16),
    /// In a porch: no signal changes.
    Porch(u16),
}

/// A place in the pipeline.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    colour: Colour,
    x: u16,
    y: u16,
    frame_start: bool,
    frame_end: bool,
}

/// The scan-out pins.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pins {
    pub valid: bool,
    pub x: u16,
    pub y: u16,
    pub colour: Pixel,
    pub frame_start: bool,
    pub frame_end: bool,
    pub te: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Scan {
    pub timer: Timer,
    pub pins: Pins,
    pub stretch: Stretch,
    pub frames_started: u64,
    pub last_finished: u64,
    /// The frame whose end is in the pipeline.
    finishing: u64,
    just_started: bool,
    addressed: Slot,
    fetched: Slot,
    display: Display,
    orientation: Orientation,
    /// What the timer's line shows, and on which row.
    source: Source,
    row: u16,
    width: u16,
}

impl Scan {
    pub fn new(controller: &Controller) -> Self {
        let (width, height) = controller.config.memory;
        Self {
            timer: Timer::new(controller.timing(), height),
            pins: Pins::default(),
            stretch: Stretch::Unknown,
            frames_started: 0,
            last_finished: 0,
            finishing: 0,
            just_started: false,
            addressed: Slot::default(),
            fetched: Slot::default(),
            display: Display::new(controller),
            orientation: controller.orientation(),
            source: Source::Blank(Pixel::BLACK),
            row: 0,
            width,
        }
    }

    /// A clock on which the chip is reset: the frame is abandoned, and the pixel pins hold still.
    pub fn reset(&mut self, controller: &Controller) {
        let Pins { x, y, colour, .. } = self.pins;
        *self = Self {
            pins: Pins {
                x,
                y,
                colour,
                ..Pins::default()
            },
            frames_started: self.frames_started,
            last_finished: self.last_finished,
            ..Self::new(controller)
        };
    }

    /// Takes up the settings that act at once.
    pub fn follow(&mut self, controller: &Controller) {
        self.stretch = Stretch::Unknown;
        self.orientation = controller.orientation();
        self.timer.next_shape = controller.timing();
        self.timer.next_pace = controller.settings.video.unwrap_or_default().pace;
        self.locate();
    }

    /// The line of the picture being scanned; 0 in the porches.
    pub fn line(&self) -> u16 {
        match self.timer.region {
            Region::Active => self.timer.line,
            _ => 0,
        }
    }

    fn locate(&mut self) {
        self.source = self.display.source(self.line(), self.orientation);
        self.row = self.display.row(self.line(), self.orientation);
    }

    /// Counts frames that were not scanned, since they only repeat the last.
    pub fn skip_frames(&mut self, count: u64) {
        self.frames_started += count;
        self.finishing += count;
        self.last_finished += count;
    }

    /// A copy that does not count frames.
    pub fn uncounted(&self) -> Self {
        Self {
            frames_started: 0,
            finishing: 0,
            last_finished: 0,
            ..self.clone()
        }
    }

    /// An edge of the core clock, with `controller` and `memory` as they were before it. True if
    /// it may have changed more than the pixel on the pins.
    #[inline(always)]
    pub fn tick(&mut self, controller: &Controller, memory: &Frame, events: &Events) -> bool {
        match self.stretch {
            Stretch::Pixels(1..) => self.next_pixel(memory),
            Stretch::Porch(1..) => _ = self.cross_porch(1),
            _ => {
                self.any_tick(controller, memory, events);
                return true;
            }
        }
        false
    }

    /// An edge within [`Stretch::Pixels`].
    #[inline(always)]
    pub fn next_pixel(&mut self, memory: &Frame) {
        if let Stretch::Pixels(left) = &mut self.stretch {
            *left -= 1;
        }
        (self.pins.x, self.pins.colour) = (self.fetched.x, self.shaded().unwrap_or_default());
        (self.fetched.x, self.fetched.colour) =
            (self.addressed.x, self.addressed.colour.read(memory));
        self.addressed.x += 1;
        self.addressed.colour = self.address(self.addressed.x);
        self.timer.column += 1;
    }

    /// Takes up to `most` edges within [`Stretch::Porch`], and gives their number.
    #[inline(always)]
    pub fn cross_porch(&mut self, most: u32) -> u32 {
        let Stretch::Porch(left) = &mut self.stretch else {
            return 0;
        };
        let count = most.min((*left).into()) as u16;
        (*left, self.timer.column) = (*left - count, self.timer.column + count);
        count.into()
    }

    /// What follows an edge that left the timer in its line.
    fn coming_stretch(&self) -> Stretch {
        let (slots, pins) = ([&self.addressed, &self.fetched], &self.pins);
        let is_plain = |slot: &&Slot| slot.y == self.row && !slot.frame_start && !slot.frame_end;
        if self.just_started || pins.frame_start || pins.frame_end || !slots.iter().all(is_plain) {
            return Stretch::Unknown;
        }
        let (steps, column) = (self.timer.plain_steps(), self.timer.column);
        let end = BACK_PORCH + self.width;
        match (
            slots.map(|slot| !matches!(slot.colour, Colour::Absent)),
            pins.valid,
        ) {
            ([true, true], true) if pins.y == self.row => {
                Stretch::Pixels(steps.min(end.saturating_sub(column)))
            }
            ([false, false], false) if self.timer.region != Region::Active || column > end => {
                Stretch::Porch(steps)
            }
            _ => Stretch::Unknown,
        }
    }

    #[inline(never)]
    fn any_tick(&mut self, controller: &Controller, memory: &Frame, events: &Events) {
        self.show();
        self.fetched = self.addressed;
        self.fetched.colour = self.fetched.colour.read(memory);
        let number = self.timer.column.wrapping_sub(BACK_PORCH);
        let active = self.timer.region == Region::Active;
        (self.addressed.colour, self.addressed.x) = match events.bypass {
            _ if !active => (Colour::Absent, 0),
            true if self.timer.pace == Pace::Rgb => self.bypassed(controller, events),
            _ if number < self.width && self.timer.steps(events) => (self.address(number), number),
            _ => (Colour::Absent, 0),
        };
        self.addressed.y = self.row;
        self.pins.te = controller.registers.te_on && self.tearing(controller, number < self.width);

        let progress = self.timer.tick(events);
        self.addressed.frame_start = std::mem::replace(&mut self.just_started, progress.started);
        self.addressed.frame_end = progress.finished;
        if progress.moved {
            if progress.finished {
                self.finishing = self.frames_started;
            }
            if progress.started {
                self.frames_started += 1;
                self.display = Display::new(controller);
            }
            self.locate();
        }
        self.stretch = match progress.moved || self.timer.plain_steps() == 0 {
            true => Stretch::Unknown,
            false => self.coming_stretch(),
        };
    }

    /// The colour of the pixel that has been fetched, if one has.
    #[inline(always)]
    fn shaded(&self) -> Option<Pixel> {
        match self.fetched.colour {
            Colour::Stored(pixel) => Some(self.display.shade(pixel, self.orientation)),
            Colour::Final(pixel) => Some(pixel),
            Colour::Absent | Colour::Cell(..) => None,
        }
    }

    #[inline]
    fn show(&mut self) {
        let colour = self.shaded();
        let (slot, pins) = (&self.fetched, &mut self.pins);
        (pins.frame_start, pins.frame_end) = (slot.frame_start, slot.frame_end);
        if slot.frame_end {
            self.last_finished = self.finishing;
        }
        pins.valid = colour.is_some();
        if let Some(colour) = colour {
            (pins.x, pins.y, pins.colour) = (slot.x, slot.y, colour);
        }
    }

    #[inline]
    fn address(&self, x: u16) -> Colour {
        match self.source {
            Source::Blank(colour) => Colour::Final(colour),
            Source::Memory(y) if self.orientation.reverse_sources => {
                Colour::Cell(self.width - 1 - x, y)
            }
            Source::Memory(y) => Colour::Cell(x, y),
        }
    }

    /// A pixel that comes straight from the RGB port, and its x.
    fn bypassed(&self, controller: &Controller, events: &Events) -> (Colour, u16) {
        let Some((number, pixel)) = events.pixel else {
            return (Colour::Absent, 0);
        };
        let mh = bit(
            controller.registers.madctl ^ controller.stored.byte(0xC0),
            2,
        );
        // A line is latched from the far end, unless MH says otherwise.
        let column = if mh { number } else { self.width - 1 - number };
        let x = match self.orientation.reverse_sources {
            true => self.width - 1 - column,
            false => column,
        };
        let blank = self.display.blank(self.timer.line);
        (blank.map_or(Colour::Stored(pixel), Colour::Final), x)
    }

    fn tearing(&self, controller: &Controller, in_line: bool) -> bool {
        let active = self.timer.region == Region::Active;
        let marks_frame = match self.display.registers.te_line {
            0 => !active,
            line => active && self.timer.line == line,
        };
        let marks_line = controller.registers.te_lines && active && !in_line;
        !self.display.registers.asleep && (marks_frame || marks_line)
    }
}

/// One frame on the chip's own timing, during which nothing changes.
pub(in crate::dcs) fn scan_frame(controller: &Controller, memory: &Frame) -> Frame {
    let (width, height) = controller.config.memory;
    let (mut scan, mut screen) = (Scan::new(controller), Frame::new(width, height));
    while !scan.pins.frame_end {
        scan.tick(controller, memory, &Events::default());
        if scan.pins.valid {
            screen.set(scan.pins.x, scan.pins.y, scan.pins.colour);
        }
    }
    screen
}
