//! The cursor (the GRAM address counter).

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Says which cell the host writes and reads.
///
/// It steps on the edge that writes a pixel. It loads one clock after a register is stored, so
/// that it sees the new value; no pixel can come that soon.
#[derive(LogicBlock, Default)]
pub struct Cursor {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// The register that `store` writes.
    pub index: Signal<In, Bits<8>>,
    /// This edge stores a register.
    pub store: Signal<In, Bit>,
    /// This edge writes a pixel.
    pub advance: Signal<In, Bit>,
    /// R03: ORG, ID1, ID0 and AM.
    pub entry_mode: Signal<In, Bits<16>>,
    /// SS.
    pub mirror: Signal<In, Bit>,
    /// R20, R50 and R51.
    pub along_x: [Signal<In, Bits<8>>; 3],
    /// R21, R52 and R53.
    pub along_y: [Signal<In, Bits<9>>; 3],
    /// The column under the cursor, 0 to 239.
    pub cell_x: Signal<Out, Bits<8>>,
    /// The line under the cursor, 0 to 319.
    pub cell_y: Signal<Out, Bits<9>>,
    x: Axis<8>,
    y: Axis<9>,
    /// R20 or R21 was stored on the last edge.
    position_written: Register<Bit>,
    /// R03, or one of R50 to R53, was.
    window_written: Register<Bit>,
    /// ORG sends the cursor to the window's corner.
    to_corner: Signal<Local, Bit>,
    /// AM.
    y_first: Signal<Local, Bit>,
}

impl Logic for Cursor {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, position_written, window_written);
        clock!(self, clock, x, y);
        // The position is R20 and R21. R50 to R53 and R03 decide where the window starts.
        self.position_written.d.next = self.store.val() & ((self.index.val() & 0xFE) == 0x20);
        self.window_written.d.next =
            self.store.val() & (((self.index.val() & 0xFC) == 0x50) | (self.index.val() == 0x03));
        self.to_corner.next = self.entry_mode.val().get_bit(7)
            & (self.position_written.q.val() | self.window_written.q.val());
        self.y_first.next = self.entry_mode.val().get_bit(3);

        // Both axes load whichever was written: the revert quirk.
        self.x.reset.next = self.reset.val();
        self.x.load.next = self.position_written.q.val();
        self.x.to_corner.next = self.to_corner.val();
        self.x.step.next = self.advance.val() & (!self.y_first.val() | self.y.wraps.val());
        self.x.increasing.next = self.entry_mode.val().get_bit(4);
        self.x.written.next = self.along_x[0].val();
        self.x.lower.next = self.along_x[1].val();
        self.x.upper.next = self.along_x[2].val();

        self.y.reset.next = self.reset.val();
        self.y.load.next = self.position_written.q.val();
        self.y.to_corner.next = self.to_corner.val();
        self.y.step.next = self.advance.val() & (self.y_first.val() | self.x.wraps.val());
        self.y.increasing.next = self.entry_mode.val().get_bit(5);
        self.y.written.next = self.along_y[0].val();
        self.y.lower.next = self.along_y[1].val();
        self.y.upper.next = self.along_y[2].val();

        self.cell_x.next = self.x.position.val();
        if self.x.position.val() >= 240 {
            self.cell_x.next = self.x.position.val() - 240;
        }
        if self.mirror.val() {
            self.cell_x.next = bits::<8>(239) - self.cell_x.val();
        }
        self.cell_y.next = self.y.position.val();
        if self.y.position.val() >= 320 {
            self.cell_y.next = self.y.position.val() - 320;
        }
    }
}

/// One counter, which runs from one end of the window to the other and starts again.
#[derive(LogicBlock, Default)]
struct Axis<const BITS: usize> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// Go to the end at which a run starts. Overrides `load`.
    pub to_corner: Signal<In, Bit>,
    /// Go to `written`.
    pub load: Signal<In, Bit>,
    pub step: Signal<In, Bit>,
    pub increasing: Signal<In, Bit>,
    pub written: Signal<In, Bits<BITS>>,
    pub lower: Signal<In, Bits<BITS>>,
    /// Inclusive.
    pub upper: Signal<In, Bits<BITS>>,
    pub position: Signal<Out, Bits<BITS>>,
    /// The next step starts the run again.
    pub wraps: Signal<Out, Bit>,
    count: Register<Bits<BITS>>,
    /// The end at which a run starts.
    corner: Signal<Local, Bits<BITS>>,
    /// One step on.
    neighbour: Signal<Local, Bits<BITS>>,
}

impl<const BITS: usize> Logic for Axis<BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.position.next = self.count.q.val();
        self.corner.next = self.upper.val();
        self.neighbour.next = self.count.q.val() - 1;
        self.wraps.next = self.count.q.val() <= self.lower.val();
        if self.increasing.val() {
            self.corner.next = self.lower.val();
            self.neighbour.next = self.count.q.val() + 1;
            self.wraps.next = self.count.q.val() >= self.upper.val();
        }

        if self.reset.val() {
            self.count.d.next = 0.into();
        } else if self.to_corner.val() | (self.step.val() & self.wraps.val()) {
            self.count.d.next = self.corner.val();
        } else if self.load.val() {
            self.count.d.next = self.written.val();
        } else if self.step.val() {
            self.count.d.next = self.neighbour.val();
        }
    }
}
