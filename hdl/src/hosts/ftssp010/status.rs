//! What software reads from the FTSSP010, and its interrupt.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::hosts::bus::RegisterBus;
use crate::hosts::pending::Pending;

/// Answers a read after its edge. Reading INTSTATUS clears the two fault flags, and reading the
/// low byte of DATA pops.
#[derive(Default, LogicBlock)]
pub struct Status {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<5>,
    /// The stored register at the bus's address.
    pub addressed: Signal<In, Bits<32>>,
    /// INTCTRL.
    pub interrupt_control: Signal<In, Bits<32>>,
    pub busy: Signal<In, Bit>,
    pub send_fill: Signal<In, Bits<5>>,
    pub receive_fill: Signal<In, Bits<5>>,
    /// Bit 0: a receive overrun. Bit 1: a send underrun.
    pub faults: Signal<In, Bits<2>>,
    pub pop: Signal<Out, Bit>,
    pub pop_data: Signal<In, Bits<32>>,
    pub read_data: Signal<Out, Bits<32>>,
    pub interrupt: Signal<Out, Bit>,
    pending: Pending<2>,
    answer: Register<Bits<32>>,
    receive_threshold: Signal<Local, Bits<5>>,
    send_threshold: Signal<Local, Bits<5>>,
    /// Bit 2: the receive FIFO has reached its threshold.
    receive_high: Signal<Local, Bits<4>>,
    /// Bit 3: the send FIFO has fallen to its own.
    send_low: Signal<Local, Bits<4>>,
    intstatus: Signal<Local, Bits<4>>,
    status: Signal<Local, Bits<32>>,
    /// The bits of CR0 that its protocol shows.
    cr0_mask: Signal<Local, Bits<32>>,
}

impl Logic for Status {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, answer);
        clock!(self, clock, pending);
        self.pending.reset_n.next = self.reset_n.val();
        self.pending.raise.next = self.faults.val();
        self.pending.clear.next = 0.into();
        // INTSTATUS is word 5, and DATA word 6.
        if self.bus.read.val() && (self.bus.address.val() == 5) {
            self.pending.clear.next = 3.into();
        }
        self.pop.next =
            self.bus.read.val() && self.bus.lanes.val().get_bit(0) && (self.bus.address.val() == 6);

        self.receive_threshold.next = self.interrupt_control.val().get_bits::<5>(7);
        self.send_threshold.next = self.interrupt_control.val().get_bits::<5>(12);
        self.receive_high.next = 0.into();
        if self.receive_threshold.val().any()
            && (self.receive_fill.val() >= self.receive_threshold.val())
        {
            self.receive_high.next = 4.into();
        }
        self.send_low.next = 0.into();
        if self.send_threshold.val().any() && (self.send_fill.val() <= self.send_threshold.val()) {
            self.send_low.next = 8.into();
        }
        self.intstatus.next = self.send_low.val()
            | self.receive_high.val()
            | bit_cast::<4, 2>(self.pending.flags.val());
        self.interrupt.next =
            (self.intstatus.val() & self.interrupt_control.val().get_bits::<4>(0)) != 0;

        self.status.next = (bit_cast::<32, 5>(self.send_fill.val()) << 12)
            | (bit_cast::<32, 5>(self.receive_fill.val()) << 4)
            | (bit_cast::<32, 1>(self.busy.val().into()) << 2)
            | (bit_cast::<32, 1>((self.send_fill.val() != 16).into()) << 1)
            | bit_cast::<32, 1>(self.receive_fill.val().get_bits::<1>(4));

        // A read of CR0 hides the bits that its protocol does not use.
        match self.addressed.val().get_bits::<3>(12).index() {
            0 => self.cr0_mask.next = 0xF18C.into(),
            1 => self.cr0_mask.next = 0xF8EF.into(),
            2 => self.cr0_mask.next = 0xF0AC.into(),
            3 => self.cr0_mask.next = 0xF3FC.into(),
            4 => self.cr0_mask.next = 0xF18C.into(),
            5 => self.cr0_mask.next = 0xF4C0.into(),
            _ => self.cr0_mask.next = 0xF3AC.into(),
        }
        if self.addressed.val().get_bits::<4>(12) == 9 {
            self.cr0_mask.next = 0xFBEF.into();
        }

        if self.bus.read.val() {
            match self.bus.address.val().index() {
                // CR0, STATUS, INTSTATUS and DATA.
                0 => self.answer.d.next = self.addressed.val() & self.cr0_mask.val(),
                3 => self.answer.d.next = self.status.val(),
                5 => self.answer.d.next = bit_cast::<32, 4>(self.intstatus.val()),
                6 => self.answer.d.next = self.pop_data.val(),
                // FEATURE's copy, REVISION and FEATURE.
                7 => self.answer.d.next = 0x0E0F_0F1F.into(),
                24 => self.answer.d.next = 0x0001_2100.into(),
                25 => self.answer.d.next = 0x0E0F_0F1F.into(),
                _ => self.answer.d.next = self.addressed.val(),
            }
        }
        self.read_data.next = self.answer.q.val();
    }
}
