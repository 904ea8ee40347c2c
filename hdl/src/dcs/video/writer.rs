//! The RGB port's own pointer.

use panelbench_netlist::primitives::{BusRegister, Register};
use rust_hdl::prelude::*;

use crate::dcs::chips::Description;
use crate::dcs::decoder::Orientation;
use crate::dcs::memory::{PlaceSource, Size, WritePort, WriteSource};
use crate::dcs::pointer::{Bounds, Cursor};

/// Takes a pixel on any dot, and offers it to memory on the next. It begins two dots after RM is
/// set, from where the window started at that moment.
#[derive(LogicBlock, Default)]
pub struct Writer {
    pub clock: Signal<In, Clock>,
    pub size: Size,
    pub orientation: Orientation,
    pub bounds: Bounds,
    /// RM.
    pub owns_memory: Signal<In, Bit>,
    /// WEMODE1: stop at the window's end, and start over at VSYNC.
    pub once_a_frame: Signal<In, Bit>,
    pub dotclk: Signal<In, Clock>,
    pub vsync_begins: Signal<In, Bit>,
    pub pixel_valid: Signal<In, Bit>,
    pub pixel_colour: Signal<In, Bits<18>>,
    /// RM as DOTCLK sees it.
    pub owning: Signal<Out, Bit>,
    pub write: WriteSource,
    /// The window's first column before RM was set.
    origin_fast: Register<Bits<16>>,
    /// Its first row.
    origin_slow: Register<Bits<16>>,
    /// Cleared at once, so that RM going off and on counts even while DOTCLK stands still.
    owned: BusRegister<Bits<2>>,
    /// The write has stopped at the window's end.
    full: Register<Bit>,
    cursor: Cursor,
    port: WritePort,
    /// VSYNC sends the pointer back to the start.
    rewinds: Signal<Local, Bit>,
    still_full: Signal<Local, Bit>,
    /// A pixel is taken on this edge.
    take: Signal<Local, Bit>,
}

impl Writer {
    pub fn new(chip: &Description) -> Self {
        Self {
            cursor: Cursor::new(chip),
            ..Self::default()
        }
    }
}

impl Logic for Writer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, origin_fast, origin_slow);
        if !self.owns_memory.val() {
            self.origin_fast.d.next = self.bounds.fast_first.val();
            self.origin_slow.d.next = self.bounds.slow_first.val();
        }

        clock!(self, dotclk, owned, full, cursor, port);
        self.owned.clear.next = !self.owns_memory.val();
        self.owned.enable.next = true;
        self.owned.d.next = (self.owned.q.val() << 1) | 1;
        self.owning.next = self.owned.q.val().get_bit(1);

        self.rewinds.next = self.vsync_begins.val() & self.once_a_frame.val();
        self.still_full.next = self.owning.val() & self.full.q.val() & !self.rewinds.val();
        self.take.next = self.owning.val()
            & self.pixel_valid.val()
            & !(self.still_full.val() & self.once_a_frame.val());
        self.full.d.next = self.still_full.val();
        if self.take.val() {
            self.full.d.next = self.cursor.at_end.val() & self.once_a_frame.val();
        }

        Size::link(&mut self.size, &mut self.cursor.size);
        Orientation::link(&mut self.orientation, &mut self.cursor.orientation);
        Bounds::link(&mut self.bounds, &mut self.cursor.bounds);
        self.cursor.load.next = !self.owning.val() | (self.rewinds.val() & !self.take.val());
        if self.owning.val() {
            self.cursor.load_fast.next = self.bounds.fast_first.val();
            self.cursor.load_slow.next = self.bounds.slow_first.val();
        } else {
            self.cursor.load_fast.next = self.origin_fast.q.val();
            self.cursor.load_slow.next = self.origin_slow.q.val();
        }
        self.cursor.restart.next = self.rewinds.val();
        self.cursor.step.next = self.take.val();
        self.cursor.wrap.next = !self.once_a_frame.val();
        self.cursor.slow_early.next = false;

        PlaceSource::join(&mut self.cursor.place, &mut self.port.place);
        WriteSource::link(&mut self.write, &mut self.port.write);
        self.port.store.next = self.take.val();
        self.port.pixel.next = self.pixel_colour.val();
    }
}
