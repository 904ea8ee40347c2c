//! The ports behind which a board or a bench puts frame memory.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::bundle;

bundle! {
    /// Columns and rows of memory, as the highest of each.
    Size = "Size" from SizeSource {
        /// The last column.
        last_x: Bits<9>,
        /// The last row.
        last_y: Bits<9>,
    }
}

bundle! {
    /// A place in memory. As a read port, it is answered one clock later.
    Place = "Place" from PlaceSource {
        /// This is a place in memory, and it is wanted.
        enable: Bit,
        /// The column: along a gate line.
        x: Bits<9>,
        /// The row: which gate line.
        y: Bits<9>,
    }
}

bundle! {
    /// A pixel for memory or for the screen. The rest holds still while `enable` is low.
    Write = "Write" from WriteSource {
        /// Write on this edge.
        enable: Bit,
        /// The column: along a gate line.
        x: Bits<9>,
        /// The row: which gate line.
        y: Bits<9>,
        /// Three levels of six bits, the first on top.
        colour: Bits<18>,
    }
}

/// Offers a write one clock after it is asked for.
#[derive(LogicBlock, Default)]
pub struct WritePort {
    pub clock: Signal<In, Clock>,
    /// Nothing is written unless this is a place in memory.
    pub place: Place,
    /// Write `pixel` at that place.
    pub store: Signal<In, Bit>,
    pub pixel: Signal<In, Bits<18>>,
    pub write: WriteSource,
    enable: Register<Bit>,
    x: Register<Bits<9>>,
    y: Register<Bits<9>>,
    colour: Register<Bits<18>>,
}

impl Logic for WritePort {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, enable, x, y, colour);
        self.enable.d.next = self.store.val() & self.place.enable.val();
        if self.store.val() & self.place.enable.val() {
            self.x.d.next = self.place.x.val();
            self.y.d.next = self.place.y.val();
            self.colour.d.next = self.pixel.val();
        }
        self.write.enable.next = self.enable.q.val();
        self.write.x.next = self.x.q.val();
        self.write.y.next = self.y.q.val();
        self.write.colour.next = self.colour.q.val();
    }
}
