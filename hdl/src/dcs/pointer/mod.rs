//! Where the host's pixels go, and where its reads come from.

mod cursor;
mod window;

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

pub use cursor::Cursor;
pub use window::{Bounds, BoundsSource, Window};

use super::chips::{Description, Setting};
use super::decoder::{Action, Field, Orientation, Parameters};
use super::memory::{PlaceSource, Size, WritePort, WriteSource};
use crate::parts::Fixed;

/// Takes a pixel on any clock, and offers it to memory on the next.
#[derive(LogicBlock, Default)]
pub struct Pointer {
    pub clock: Signal<In, Clock>,
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    pub size: Size,
    pub orientation: Orientation,
    pub bounds: Bounds,
    /// On the ST7789, 2Ch waits for a pixel before it moves the pointer, and 3Ch has its fault.
    pub quirks: Signal<In, Bit>,
    pub pixel_valid: Signal<In, Bit>,
    pub pixel_colour: Signal<In, Bits<18>>,
    /// The command in force reads memory.
    pub reading: Signal<In, Bit>,
    /// The host is done with the pixel at `read`.
    pub pixel_read: Signal<In, Bit>,
    pub write: WriteSource,
    pub read: PlaceSource,
    cursor: Cursor,
    port: WritePort,
    /// A write ends at the window's last pixel.
    stop_at_end: Field<1>,
    /// RM: the RGB port has the memory.
    video_owns: Field<1>,
    /// Not placed since the last reset, so 3Ch acts as 2Ch.
    fresh: Register<Bit>,
    /// A write has stopped at the window's end.
    full: Register<Bit>,
    /// The write in force has had no pixel yet.
    opening: Register<Bit>,
    /// That write is 2Ch.
    from_start: Register<Bit>,
    measured: Fixed<Bit>,
    /// The ST7789's measured faults are kept.
    faulty: Signal<Local, Bit>,
    stops: Signal<Local, Bit>,
    /// Pixels are dropped.
    blocked: Signal<Local, Bit>,
    write_begins: Signal<Local, Bit>,
    read_begins: Signal<Local, Bit>,
    /// A pixel is taken on this edge.
    take: Signal<Local, Bit>,
    /// The write goes on from where the last one ended.
    resumes: Signal<Local, Bit>,
    /// This pixel suffers the 3Ch fault.
    slips: Signal<Local, Bit>,
    /// A pixel here fills the window, and the write stops.
    fills: Signal<Local, Bit>,
}

impl Pointer {
    pub fn new(chip: &Description) -> Self {
        Self {
            cursor: Cursor::new(chip),
            stop_at_end: Field::new(chip, Setting::StopAtEnd),
            video_owns: Field::new(chip, Setting::VideoOwnsMemory),
            measured: Fixed::new(chip.measured),
            ..Self::default()
        }
    }
}

impl Logic for Pointer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, fresh, full, opening, from_start);
        clock!(self, clock, cursor, port, stop_at_end, video_owns);
        Parameters::link(&mut self.parameters, &mut self.stop_at_end.parameters);
        Parameters::link(&mut self.parameters, &mut self.video_owns.parameters);
        Size::link(&mut self.size, &mut self.cursor.size);
        Orientation::link(&mut self.orientation, &mut self.cursor.orientation);
        Bounds::link(&mut self.bounds, &mut self.cursor.bounds);

        self.faulty.next = self.quirks.val() & self.measured.val();
        self.stops.next = self.stop_at_end.value.val().any();
        self.blocked.next =
            self.video_owns.value.val().any() | (self.full.q.val() & self.stops.val());
        // On the ST7789 not even 2Ch frees a full window.
        self.write_begins.next =
            (self.action.val() == Action::Write) & !(self.blocked.val() & self.measured.val());
        self.read_begins.next = (self.action.val() == Action::Read)
            | ((self.action.val() == Action::ReadOn) & self.fresh.q.val());
        self.take.next = self.pixel_valid.val() & !self.blocked.val();
        self.resumes.next = !self.from_start.q.val() & !self.fresh.q.val();
        self.slips.next =
            self.take.val() & self.opening.q.val() & self.resumes.val() & self.faulty.val();
        self.fills.next = self.cursor.at_end.val() & self.stops.val();

        self.cursor.load.next = (self.write_begins.val() & !self.faulty.val())
            | self.read_begins.val()
            | self.parameters.reset.val();
        self.cursor.load_fast.next = self.bounds.fast_first.val();
        self.cursor.load_slow.next = self.bounds.slow_first.val();
        self.cursor.restart.next = self.take.val() & self.opening.q.val() & !self.resumes.val();
        self.cursor.step.next = self.take.val() | (self.pixel_read.val() & self.reading.val());
        self.cursor.wrap.next = self.reading.val() | !self.stops.val();
        self.cursor.slow_early.next = self.slips.val();

        PlaceSource::join(&mut self.cursor.place, &mut self.port.place);
        WriteSource::link(&mut self.write, &mut self.port.write);
        self.port.store.next = self.take.val() & !(self.slips.val() & self.fills.val());
        self.port.pixel.next = self.pixel_colour.val();
        self.read.enable.next = self.reading.val() & self.cursor.place.enable.val();
        self.read.x.next = self.cursor.place.x.val();
        self.read.y.next = self.cursor.place.y.val();

        if self.action.val() != Action::Nothing {
            self.opening.d.next = true;
            self.from_start.d.next = self.action.val() == Action::Write;
        }
        if self.write_begins.val() | self.read_begins.val() | self.take.val() {
            self.fresh.d.next = false;
        }
        if self.write_begins.val() & !self.measured.val() {
            self.full.d.next = false;
        }
        if self.take.val() {
            self.opening.d.next = false;
            self.full.d.next = self.fills.val();
        }
        if self.parameters.reset.val() {
            self.cursor.load_fast.next = 0.into();
            self.cursor.load_slow.next = 0.into();
            self.fresh.d.next = self.measured.val();
            self.full.d.next = false;
        }
    }
}
