//! From write strobes to bytes on the core clock.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::crossing::Crossing;
use crate::dcs::links::WordSource;

/// Takes a word as WR rises with chip select low. Its low byte shows on `word` after the third core
/// clock; a word of pixels on 16 lines shows as two bytes on two clocks, the high one first.
#[derive(LogicBlock, Default)]
pub struct WritePort {
    pub clock: Signal<In, Clock>,
    /// The reset pin, which clears `overrun`.
    pub reset_n: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub wr_n: Signal<In, Bit>,
    pub data_in: Signal<In, Bits<16>>,
    /// Both bytes of a data word count.
    pub splits: Signal<In, Bit>,
    pub word: WordSource,
    /// A word came too fast and was lost.
    pub overrun: Signal<Out, Bit>,
    /// Bit 16 is D/C.
    crossing: Crossing<17>,
    is_data: Signal<Local, Bit>,
    /// The first byte of a pair shows in this clock.
    high_byte: Signal<Local, Bit>,
    /// The second does.
    low_byte: Register<Bit>,
}

impl Logic for WritePort {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, crossing, low_byte);
        self.crossing.bus_clock.next = self.wr_n.val().into();
        self.crossing.bus_valid.next = !self.cs_n.val();
        self.crossing.bus_data.next =
            bit_cast::<17, 16>(self.data_in.val()).replace_bit(16, self.dc.val());
        self.crossing.clear_overrun.next = !self.reset_n.val();
        self.overrun.next = self.crossing.overrun.val();

        self.is_data.next = self.crossing.data.val().get_bit(16);
        self.high_byte.next = self.crossing.valid.val() & self.is_data.val() & self.splits.val();
        self.crossing.hold.next = self.high_byte.val();
        self.low_byte.d.next = self.high_byte.val();
        self.word.valid.next = self.crossing.valid.val() | self.low_byte.q.val();
        self.word.is_data.next = self.is_data.val();
        self.word.value.next = self.crossing.data.val().get_bits::<8>(0);
        if self.high_byte.val() {
            self.word.value.next = self.crossing.data.val().get_bits::<8>(8);
        }
    }
}
