//! The latch through which pixels are read.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Takes the pixel under the cursor, as RGB565, on the third edge from `refill`: one for the
/// cursor to settle, one for memory to answer.
#[derive(LogicBlock, Default)]
pub struct ReadLatch {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// The host has taken the latch's word.
    pub refill: Signal<In, Bit>,
    /// BGR.
    pub bgr: Signal<In, Bit>,
    /// The cell that was under the cursor a clock ago.
    pub read_colour: Signal<In, Bits<18>>,
    /// The latch.
    pub word: Signal<Out, Bits<16>>,
    addressing: Register<Bit>,
    fetched: Register<Bit>,
    kept: Register<Bits<16>>,
    red: Signal<Local, Bits<5>>,
    blue: Signal<Local, Bits<5>>,
}

impl Logic for ReadLatch {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, addressing, fetched, kept);
        self.word.next = self.kept.q.val();
        self.red.next = self.read_colour.val().get_bits::<5>(13);
        self.blue.next = self.read_colour.val().get_bits::<5>(1);
        if self.bgr.val() {
            self.red.next = self.read_colour.val().get_bits::<5>(1);
            self.blue.next = self.read_colour.val().get_bits::<5>(13);
        }

        self.addressing.d.next = self.refill.val();
        self.fetched.d.next = self.addressing.q.val();
        if self.fetched.q.val() {
            self.kept.d.next = (bit_cast::<16, 5>(self.red.val()) << 11)
                | (bit_cast::<16, 6>(self.read_colour.val().get_bits::<6>(6)) << 5)
                | bit_cast::<16, 5>(self.blue.val());
        }
        if self.reset.val() {
            self.addressing.d.next = false;
            self.fetched.d.next = false;
            self.kept.d.next = 0.into();
        }
    }
}
