//! One clock of the way from the timer to the screen.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::bundle;

bundle! {
    /// A pixel on its way out, and the frame marks that travel with it.
    Dot = "Dot" from DotSource {
        valid: Bit,
        x: Bits<9>,
        y: Bits<9>,
        /// `colour` goes out as it is.
        blank: Bit,
        /// The colour comes from memory instead.
        fetched: Bit,
        colour: Bits<18>,
        frame_start: Bit,
        frame_end: Bit,
    }
}

/// Delays a pixel by a clock. Between pixels it holds the last one's place and colour.
#[derive(LogicBlock, Default)]
pub struct Stage {
    pub clock: Signal<In, Clock>,
    /// Drops what is on its way.
    pub reset: Signal<In, Bit>,
    pub arriving: Dot,
    pub leaving: DotSource,
    valid: Register<Bit>,
    x: Register<Bits<9>>,
    y: Register<Bits<9>>,
    blank: Register<Bit>,
    fetched: Register<Bit>,
    colour: Register<Bits<18>>,
    frame_start: Register<Bit>,
    frame_end: Register<Bit>,
}

impl Logic for Stage {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, valid, x, y, blank, fetched, colour);
        dff_setup!(self, clock, frame_start, frame_end);
        self.valid.d.next = self.arriving.valid.val() & !self.reset.val();
        self.frame_start.d.next = self.arriving.frame_start.val() & !self.reset.val();
        self.frame_end.d.next = self.arriving.frame_end.val() & !self.reset.val();
        if self.arriving.valid.val() & !self.reset.val() {
            self.x.d.next = self.arriving.x.val();
            self.y.d.next = self.arriving.y.val();
            self.blank.d.next = self.arriving.blank.val();
            self.fetched.d.next = self.arriving.fetched.val();
            self.colour.d.next = self.arriving.colour.val();
        }
        self.leaving.valid.next = self.valid.q.val();
        self.leaving.x.next = self.x.q.val();
        self.leaving.y.next = self.y.q.val();
        self.leaving.blank.next = self.blank.q.val();
        self.leaving.fetched.next = self.fetched.q.val();
        self.leaving.colour.next = self.colour.q.val();
        self.leaving.frame_start.next = self.frame_start.q.val();
        self.leaving.frame_end.next = self.frame_end.q.val();
    }
}
