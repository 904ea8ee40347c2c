//! What software reads from the S3C2440's LCD controller, and its interrupts.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::hosts::bus::RegisterBus;
use crate::hosts::pending::Pending;
use crate::hosts::video::Phase;

/// Keeps LCDSRCPND and LCDINTPND, and answers a read after its edge.
#[derive(Default, LogicBlock)]
pub struct Status {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<9>,
    /// The stored register at the bus's address.
    pub addressed: Signal<In, Bits<32>>,
    pub palette_read: Signal<In, Bits<16>>,
    pub line_count: Signal<In, Bits<10>>,
    pub line_phase: Signal<In, Phase>,
    pub frame_phase: Signal<In, Phase>,
    pub frame_end: Signal<In, Bit>,
    pub fifo_fill: Signal<In, Bits<5>>,
    /// The fill falls by one at this edge, and the frame has words to fetch.
    pub fifo_falling: Signal<In, Bit>,
    /// LCDINTMSK.
    pub interrupt_mask: Signal<In, Bits<3>>,
    pub read_data: Signal<Out, Bits<32>>,
    pub interrupt: Signal<Out, Bit>,
    /// LCDSRCPND.
    source: Pending<2>,
    /// LCDINTPND.
    request: Pending<2>,
    answer: Register<Bits<32>>,
    from_palette: Register<Bit>,
    /// One word more than the FIFO's trigger level.
    above_trigger: Signal<Local, Bits<5>>,
    fifo_low: Signal<Local, Bit>,
    line_code: Signal<Local, Bits<2>>,
    frame_code: Signal<Local, Bits<2>>,
}

impl Logic for Status {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, answer, from_palette);
        clock!(self, clock, source, request);
        self.above_trigger.next = 5.into();
        if self.interrupt_mask.val().get_bit(2) {
            self.above_trigger.next = 9.into();
        }
        self.fifo_low.next =
            self.fifo_falling.val() && (self.fifo_fill.val() == self.above_trigger.val());

        self.source.reset_n.next = self.reset_n.val();
        self.source.raise.next = (bit_cast::<2, 1>(self.frame_end.val().into()) << 1)
            | bit_cast::<2, 1>(self.fifo_low.val().into());
        self.request.reset_n.next = self.reset_n.val();
        self.request.raise.next =
            self.source.flags.val() & !self.interrupt_mask.val().get_bits::<2>(0);
        self.request.clear.next = 0.into();
        self.source.clear.next = 0.into();
        // LCDINTPND is word 21, and LCDSRCPND word 22.
        if self.bus.write.val() && self.bus.lanes.val().get_bit(0) {
            if self.bus.address.val() == 21 {
                self.request.clear.next = self.bus.data.val().get_bits::<2>(0);
            }
            if self.bus.address.val() == 22 {
                self.source.clear.next = self.bus.data.val().get_bits::<2>(0);
            }
        }
        self.interrupt.next = self.request.flags.val().any();

        self.line_code.next = self.line_phase.val().into();
        self.frame_code.next = self.frame_phase.val().into();
        if self.bus.read.val() {
            self.from_palette.d.next = self.bus.address.val().get_bit(8);
            match self.bus.address.val().index() {
                // LCDCON1 and LCDCON5 have fields that are only read.
                0 => {
                    self.answer.d.next =
                        self.addressed.val() | (bit_cast::<32, 10>(self.line_count.val()) << 18);
                }
                4 => {
                    self.answer.d.next = self.addressed.val()
                        | (bit_cast::<32, 2>(self.frame_code.val()) << 15)
                        | (bit_cast::<32, 2>(self.line_code.val()) << 13);
                }
                21 => self.answer.d.next = bit_cast::<32, 2>(self.request.flags.val()),
                22 => self.answer.d.next = bit_cast::<32, 2>(self.source.flags.val()),
                // TCONSEL's two test bits.
                24 => self.answer.d.next = self.addressed.val() | 0xC00,
                _ => self.answer.d.next = self.addressed.val(),
            }
        }
        self.read_data.next = self.answer.q.val();
        if self.from_palette.q.val() {
            self.read_data.next = bit_cast::<32, 16>(self.palette_read.val());
        }
    }
}
