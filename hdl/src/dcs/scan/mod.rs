//! From frame memory to the screen.

mod areas;
mod gamma;
mod lines;
mod rates;
mod shade;
mod stage;
mod tearing;
mod timer;

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

pub use lines::Lines;
use rates::{Rates, ShapeSource};
pub use shade::Shade;
use stage::{DotSource, Stage};
use tearing::Tearing;
use timer::Timer;

use super::chips::Description;
use super::decoder::{Action, Modes, Orientation, Parameters};
use super::memory::{PlaceSource, Size};
use crate::parts::bundle;

bundle! {
    /// What the RGB port has seen, on the core clock. Each event lasts one clock.
    Events = "Events" from EventsSource {
        /// A period of DOTCLK has passed.
        dot: Bit,
        /// VSYNC has begun.
        vsync: Bit,
        /// HSYNC has begun.
        hsync: Bit,
        /// The picture's first line has begun.
        top: Bit,
        /// RAM bypass is selected. This one is a level.
        bypass: Bit,
        /// A pixel for RAM bypass, one clock behind its `dot`.
        pixel_valid: Bit,
        /// Its number in the line.
        pixel_number: Bits<8>,
        pixel_colour: Bits<18>,
    }
}

/// What the chip drives onto the glass, a pixel at a time.
#[derive(LogicInterface, Default)]
pub struct Screen {
    /// A pixel goes onto the glass.
    pub valid: Signal<Out, Bit>,
    /// Its column.
    pub x: Signal<Out, Bits<9>>,
    /// Its row: the gate line.
    pub y: Signal<Out, Bits<9>>,
    /// Red, green and blue, six bits each.
    pub colour: Signal<Out, Bits<18>>,
}

/// Sends out frame after frame. A pixel is addressed on `fetch` one clock after the timer's step,
/// comes back on the next, and is on `scan` on the third.
#[derive(LogicBlock, Default)]
pub struct ScanOut {
    pub clock: Signal<In, Clock>,
    /// This clock is one at the chip's own rate.
    pub tick: Signal<In, Bit>,
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub orientation: Orientation,
    pub size: Size,
    pub events: Events,
    pub fetch: PlaceSource,
    pub fetch_colour: Signal<In, Bits<18>>,
    pub scan: Screen,
    /// High for one clock, between the previous frame's `frame_end` and this one's first pixel.
    pub frame_start: Signal<Out, Bit>,
    /// High for one clock, with or after a frame's last pixel.
    pub frame_end: Signal<Out, Bit>,
    pub te: Signal<Out, Bit>,
    /// The line being scanned; 0 in the porches.
    pub line: Signal<Out, Bits<9>>,
    /// This frame needs every `dot`.
    pub follows_dots: Signal<Out, Bit>,
    rates: Rates,
    timer: Timer,
    lines: Lines,
    shade: Shade,
    tearing: Tearing,
    /// First clock: the pixel's place.
    addressed: Stage,
    /// Second clock: memory is read.
    fetched: Stage,
    /// Third clock: the levels.
    shaded: Stage,
    /// A frame began on the last edge.
    started: Register<Bit>,
    fetch_x: Register<Bits<9>>,
    fetch_y: Register<Bits<9>>,
    /// Pixels come straight from the RGB port.
    bypass: Signal<Local, Bit>,
    /// The pixel's number in its line.
    number: Signal<Local, Bits<9>>,
    /// The same, counted from the far end.
    mirrored: Signal<Local, Bits<9>>,
}

impl ScanOut {
    pub fn new(chip: &Description) -> Self {
        Self {
            rates: Rates::new(chip),
            timer: Timer::new(chip),
            lines: Lines::new(chip),
            shade: Shade::new(chip),
            tearing: Tearing::new(chip),
            ..Self::default()
        }
    }
}

impl Logic for ScanOut {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rates, timer, lines, shade, tearing);
        clock!(self, clock, addressed, fetched, shaded);
        dff_setup!(self, clock, started, fetch_x, fetch_y);
        Parameters::link(&mut self.parameters, &mut self.rates.parameters);
        Modes::link(&mut self.modes, &mut self.rates.modes);

        Parameters::link(&mut self.parameters, &mut self.timer.parameters);
        Size::link(&mut self.size, &mut self.timer.size);
        self.timer.tick.next = self.tick.val();
        Events::link(&mut self.events, &mut self.timer.events);
        ShapeSource::join(&mut self.rates.shape, &mut self.timer.shape);
        self.line.next = self.timer.active_line.val();
        self.follows_dots.next = self.timer.follows_dots.val();
        self.started.d.next = self.timer.starts.val();

        Parameters::link(&mut self.parameters, &mut self.tearing.parameters);
        Modes::link(&mut self.modes, &mut self.tearing.modes);
        self.tearing.frame_starts.next = self.timer.starts.val();
        self.tearing.active.next = self.timer.active.val();
        self.tearing.line.next = self.line.val();
        self.tearing.in_line.next = self.timer.in_line.val();
        self.te.next = self.tearing.te.val();

        Parameters::link(&mut self.parameters, &mut self.lines.parameters);
        Modes::link(&mut self.modes, &mut self.lines.modes);
        Orientation::link(&mut self.orientation, &mut self.lines.orientation);
        Size::link(&mut self.size, &mut self.lines.size);
        self.lines.action.next = self.action.val();
        self.lines.frame_starts.next = self.timer.starts.val();
        self.lines.line.next = self.line.val();

        // First clock: which pixel, and where its colour comes from.
        self.bypass.next = self.events.bypass.val() & self.follows_dots.val();
        self.number.next = self.timer.pixel.val().get_bits::<9>(0);
        if self.bypass.val() {
            self.number.next = bit_cast::<9, 8>(self.events.pixel_number.val());
        }
        self.mirrored.next = self.size.last_x.val() - self.number.val();
        self.fetch_y.d.next = self.lines.memory_y.val();
        self.fetch_x.d.next = self.number.val();
        if self.orientation.ss.val() {
            self.fetch_x.d.next = self.mirrored.val();
        }
        self.addressed.reset.next = self.parameters.reset.val();
        self.addressed.arriving.frame_start.next = self.started.q.val();
        self.addressed.arriving.frame_end.next = self.timer.finishes.val();
        self.addressed.arriving.x.next = self.number.val();
        self.addressed.arriving.y.next = self.lines.screen_y.val();
        self.addressed.arriving.colour.next = 0.into();
        if self.lines.white.val() {
            self.addressed.arriving.colour.next = 0x3FFFF.into();
        }
        if self.bypass.val() {
            self.addressed.arriving.valid.next =
                self.timer.active.val() & self.events.pixel_valid.val();
            self.addressed.arriving.blank.next = self.lines.blank.val();
            self.addressed.arriving.fetched.next = false;
            if self.orientation.mh.val() == self.orientation.ss.val() {
                self.addressed.arriving.x.next = self.mirrored.val();
            }
            if !self.lines.blank.val() {
                self.addressed.arriving.colour.next = self.events.pixel_colour.val();
            }
        } else {
            self.addressed.arriving.valid.next =
                self.timer.active.val() & self.timer.in_line.val() & self.timer.step.val();
            self.addressed.arriving.blank.next =
                self.lines.blank.val() | !self.lines.in_memory.val();
            self.addressed.arriving.fetched.next =
                !self.lines.blank.val() & self.lines.in_memory.val();
        }

        // Second clock: memory is read.
        self.fetch.enable.next =
            self.addressed.leaving.valid.val() & self.addressed.leaving.fetched.val();
        self.fetch.x.next = self.fetch_x.q.val();
        self.fetch.y.next = self.fetch_y.q.val();
        self.fetched.reset.next = self.parameters.reset.val();
        DotSource::join(&mut self.addressed.leaving, &mut self.fetched.arriving);

        // Third clock: the levels.
        Parameters::link(&mut self.parameters, &mut self.shade.parameters);
        Modes::link(&mut self.modes, &mut self.shade.modes);
        Orientation::link(&mut self.orientation, &mut self.shade.orientation);
        self.shade.frame_starts.next = self.timer.starts.val();
        self.shade.stored.next = self.fetched.leaving.colour.val();
        if self.fetched.leaving.fetched.val() {
            self.shade.stored.next = self.fetch_colour.val();
        }
        self.shaded.reset.next = self.parameters.reset.val();
        self.shaded.arriving.valid.next = self.fetched.leaving.valid.val();
        self.shaded.arriving.x.next = self.fetched.leaving.x.val();
        self.shaded.arriving.y.next = self.fetched.leaving.y.val();
        self.shaded.arriving.blank.next = self.fetched.leaving.blank.val();
        self.shaded.arriving.fetched.next = self.fetched.leaving.fetched.val();
        self.shaded.arriving.colour.next = self.fetched.leaving.colour.val();
        self.shaded.arriving.frame_start.next = self.fetched.leaving.frame_start.val();
        self.shaded.arriving.frame_end.next = self.fetched.leaving.frame_end.val();
        if !self.fetched.leaving.blank.val() {
            self.shaded.arriving.colour.next = self.shade.shown.val();
        }

        self.scan.valid.next = self.shaded.leaving.valid.val();
        self.scan.x.next = self.shaded.leaving.x.val();
        self.scan.y.next = self.shaded.leaving.y.val();
        self.scan.colour.next = self.shaded.leaving.colour.val();
        self.frame_start.next = self.shaded.leaving.frame_start.val();
        self.frame_end.next = self.shaded.leaving.frame_end.val();
    }
}
