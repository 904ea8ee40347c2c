//! The logic chips of the 480 x 320 shields, and the parallel bus behind them.

use panelbench_netlist::primitives::{BusRegister, Register};
use rust_hdl::prelude::*;

use super::WordSource;
use crate::crossing::Crossing;

/// A 16-bit shift register whose write strobe comes from a counter of SCK's falling edges.
///
/// WR is low while the count is 8 to 15, so it rises after the 16th clock, or with chip select
/// after the 8th. A word of pixels leaves as two bytes on two clocks; any other as its low byte.
#[derive(LogicBlock, Default)]
pub struct ShieldLink {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    /// This link is the one in use.
    pub selected: Signal<In, Bit>,
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    /// The command in force takes pixels.
    pub takes_pixels: Signal<In, Bit>,
    pub word: WordSource,
    /// A word came too fast and was lost.
    pub overrun: Signal<Out, Bit>,
    /// The two 74HC4094s. They shift even while chip select is high.
    shift: Register<Bits<16>>,
    /// The 74HC4040.
    count: BusRegister<Bits<4>>,
    /// Keeps WR's first rise, as power comes up, from counting as a write.
    clocked: Register<Bit>,
    wr_n: Signal<Local, Bit>,
    crossing: Crossing<17>,
    /// The first byte of a pixel shows in this clock.
    high_byte: Signal<Local, Bit>,
    /// The second does.
    low_byte: Register<Bit>,
}

impl ShieldLink {
    pub fn new() -> Self {
        Self {
            count: BusRegister::falling(bits(0)),
            ..Self::default()
        }
    }
}

impl Logic for ShieldLink {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, sck, shift, clocked);
        self.shift.d.next = (self.shift.q.val() << 1).replace_bit(0, self.mosi.val());
        self.clocked.d.next = true;
        self.count.clock.next = self.sck.val();
        self.count.clear.next = self.cs_n.val();
        self.count.enable.next = true;
        self.count.d.next = self.count.q.val() + 1;
        self.wr_n.next = !self.count.q.val().get_bit(3);

        clock!(self, clock, crossing, low_byte);
        self.crossing.bus_clock.next = self.wr_n.val().into();
        self.crossing.bus_valid.next = self.selected.val() & self.clocked.q.val();
        self.crossing.bus_data.next =
            bit_cast::<17, 16>(self.shift.q.val()).replace_bit(16, self.dc.val());
        self.crossing.clear_overrun.next = !self.reset_n.val();
        self.overrun.next = self.crossing.overrun.val();

        self.word.is_data.next = self.crossing.data.val().get_bit(16);
        self.high_byte.next =
            self.crossing.valid.val() & self.word.is_data.val() & self.takes_pixels.val();
        self.crossing.hold.next = self.high_byte.val();
        self.low_byte.d.next = self.high_byte.val();
        self.word.valid.next = self.crossing.valid.val() | self.low_byte.q.val();
        self.word.value.next = self.crossing.data.val().get_bits::<8>(0);
        if self.high_byte.val() {
            self.word.value.next = self.crossing.data.val().get_bits::<8>(8);
        }
    }
}
