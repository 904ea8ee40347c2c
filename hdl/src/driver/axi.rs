//! The AXI4-Stream video port, as in AMD's UG934.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// AXI4-Stream video on `clock`: a pixel a beat, row by row from the top left.
#[derive(LogicInterface, Default)]
pub struct AxiVideo {
    /// RGB565, red on top.
    pub tdata: Signal<In, Bits<16>>,
    /// A beat is on offer.
    pub tvalid: Signal<In, Bit>,
    /// The driver can take a beat.
    pub tready: Signal<Out, Bit>,
    /// The beat is a frame's first.
    pub tuser: Signal<In, Bit>,
    /// The beat is a line's last.
    pub tlast: Signal<In, Bit>,
}

/// Holds one beat, so that `tready` depends on no input.
#[derive(LogicBlock, Default)]
pub struct AxiBuffer {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// Drops the beat, and takes none.
    pub reset: Signal<In, Bit>,
    /// The port.
    pub s_axis: AxiVideo,
    /// A beat is held.
    pub valid: Signal<Out, Bit>,
    /// This edge takes it.
    pub ready: Signal<In, Bit>,
    /// Its `tdata`.
    pub colour: Signal<Out, Bits<16>>,
    /// Its `tuser`.
    pub starts_frame: Signal<Out, Bit>,
    /// Its `tlast`.
    pub ends_line: Signal<Out, Bit>,
    full: Register<Bit>,
    data: Register<Bits<16>>,
    user: Register<Bit>,
    last: Register<Bit>,
}

impl Logic for AxiBuffer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, full, data, user, last);
        self.s_axis.tready.next = !self.full.q.val() & !self.reset.val();
        self.valid.next = self.full.q.val();
        self.colour.next = self.data.q.val();
        self.starts_frame.next = self.user.q.val();
        self.ends_line.next = self.last.q.val();
        if self.s_axis.tready.val() {
            self.full.d.next = self.s_axis.tvalid.val();
            self.data.d.next = self.s_axis.tdata.val();
            self.user.d.next = self.s_axis.tuser.val();
            self.last.d.next = self.s_axis.tlast.val();
        } else if self.ready.val() | self.reset.val() {
            self.full.d.next = false;
        }
    }
}
