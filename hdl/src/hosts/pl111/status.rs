//! What software reads from the PL111, and its interrupts.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::hosts::bus::RegisterBus;
use crate::hosts::pending::Pending;
use crate::hosts::video::Phase;

/// Keeps RIS, and answers a read after its edge.
#[derive(Default, LogicBlock)]
pub struct Status {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<10>,
    /// The stored register at the bus's address.
    pub addressed: Signal<In, Bits<32>>,
    pub palette_addressed: Signal<In, Bit>,
    pub palette_read: Signal<In, Bits<32>>,
    /// UPCURR, in words.
    pub current: Signal<In, Bits<30>>,
    pub running: Signal<In, Bit>,
    pub frame_phase: Signal<In, Phase>,
    pub compare_phase: Signal<In, Bits<2>>,
    pub base_updated: Signal<In, Bit>,
    pub underrun: Signal<In, Bit>,
    /// IMSC bits 3 to 1.
    pub interrupt_enables: Signal<In, Bits<3>>,
    pub read_data: Signal<Out, Bits<32>>,
    pub interrupt: Signal<Out, Bit>,
    /// RIS bits 3 to 1: vertical compare, base update, underflow.
    raw: Pending<3>,
    was_running: Register<Bit>,
    previous_phase: Register<Phase>,
    answer: Register<Bits<32>>,
    from_palette: Register<Bit>,
    phase_code: Signal<Local, Bits<2>>,
    /// The phase that LcdVComp names begins.
    compare: Signal<Local, Bit>,
    /// MIS bits 3 to 1.
    masked: Signal<Local, Bits<3>>,
}

impl Logic for Status {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, answer, from_palette);
        clock!(self, clock, raw, previous_phase, was_running);
        self.previous_phase.d.next = self.frame_phase.val();
        self.was_running.d.next = self.running.val();
        self.phase_code.next = self.frame_phase.val().into();
        self.compare.next = self.running.val()
            && (self.phase_code.val() == self.compare_phase.val())
            && (!self.was_running.q.val()
                || (self.frame_phase.val() != self.previous_phase.q.val()));

        self.raw.reset_n.next = self.reset_n.val();
        self.raw.raise.next = (bit_cast::<3, 1>(self.compare.val().into()) << 2)
            | (bit_cast::<3, 1>(self.base_updated.val().into()) << 1)
            | bit_cast::<3, 1>(self.underrun.val().into());
        self.raw.clear.next = 0.into();
        // ICR is word 10.
        if self.bus.write.val() && self.bus.lanes.val().get_bit(0) && (self.bus.address.val() == 10)
        {
            self.raw.clear.next = self.bus.data.val().get_bits::<3>(1);
        }
        self.masked.next = self.raw.flags.val() & self.interrupt_enables.val();
        self.interrupt.next = self.masked.val().any();

        if self.bus.read.val() {
            self.from_palette.d.next = self.palette_addressed.val();
            match self.bus.address.val().index() {
                // RIS, MIS and UPCURR.
                8 => self.answer.d.next = bit_cast::<32, 3>(self.raw.flags.val()) << 1,
                9 => self.answer.d.next = bit_cast::<32, 3>(self.masked.val()) << 1,
                11 => self.answer.d.next = bit_cast::<32, 30>(self.current.val()) << 2,
                // The identification bytes, from offset FE0h. The fourth is 0.
                1016 => self.answer.d.next = 0x11.into(),
                1017 => self.answer.d.next = 0x11.into(),
                1018 => self.answer.d.next = 0x14.into(),
                1020 => self.answer.d.next = 0x0D.into(),
                1021 => self.answer.d.next = 0xF0.into(),
                1022 => self.answer.d.next = 0x05.into(),
                1023 => self.answer.d.next = 0xB1.into(),
                _ => self.answer.d.next = self.addressed.val(),
            }
        }
        self.read_data.next = self.answer.q.val();
        if self.from_palette.q.val() {
            self.read_data.next = self.palette_read.val();
        }
    }
}
