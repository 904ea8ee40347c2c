//! Colours by index.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

/// Half a word of the bus at each of `2^INDEX_BITS` addresses: a 16-bit colour. The bus and the
/// video side each have a read port, so neither disturbs the other.
#[derive(Default, LogicBlock)]
pub struct Palette<const INDEX_BITS: usize> {
    pub clock: Signal<In, Clock>,
    /// The entry that the bus touches.
    pub address: Signal<In, Bits<INDEX_BITS>>,
    /// Writes the low byte (bit 0) and the high byte (bit 1).
    pub write_lanes: Signal<In, Bits<2>>,
    pub write_data: Signal<In, Bits<16>>,
    pub read: Signal<In, Bit>,
    /// The entry last read. It is registered here so that the entries fit block RAM.
    pub read_data: Signal<Out, Bits<16>>,
    pub index: Signal<In, Bits<INDEX_BITS>>,
    /// The entry at `index`, in the same clock.
    pub colour: Signal<Out, Bits<16>>,
    low: Memory<Bits<8>, INDEX_BITS, 2>,
    high: Memory<Bits<8>, INDEX_BITS, 2>,
    low_read: Register<Bits<8>>,
    high_read: Register<Bits<8>>,
}

impl<const INDEX_BITS: usize> Logic for Palette<INDEX_BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, low_read, high_read);
        self.low.write_clock.next = self.clock.val();
        self.low.write_enable.next = self.write_lanes.val().get_bit(0);
        self.low.write_address.next = self.address.val();
        self.low.write_data.next = self.write_data.val().get_bits::<8>(0);
        self.high.write_clock.next = self.clock.val();
        self.high.write_enable.next = self.write_lanes.val().get_bit(1);
        self.high.write_address.next = self.address.val();
        self.high.write_data.next = self.write_data.val().get_bits::<8>(8);

        self.low.read_address[0].next = self.address.val();
        self.high.read_address[0].next = self.address.val();
        if self.read.val() {
            self.low_read.d.next = self.low.read_data[0].val();
            self.high_read.d.next = self.high.read_data[0].val();
        }
        self.read_data.next = (bit_cast::<16, 8>(self.high_read.q.val()) << 8)
            | bit_cast::<16, 8>(self.low_read.q.val());

        self.low.read_address[1].next = self.index.val();
        self.high.read_address[1].next = self.index.val();
        self.colour.next = (bit_cast::<16, 8>(self.high.read_data[1].val()) << 8)
            | bit_cast::<16, 8>(self.low.read_data[1].val());
    }
}
