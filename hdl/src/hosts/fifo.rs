//! The word queue of every host.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

/// A queue of `2^ADDRESS_BITS` words; `FILL_BITS` is one more. A pushed word is at `head` after
/// the edge. It trusts its owner not to push while full or pop while empty.
#[derive(Default, LogicBlock)]
pub struct Fifo<const ADDRESS_BITS: usize, const FILL_BITS: usize> {
    pub clock: Signal<In, Clock>,
    /// Empties the queue, and beats a push in the same clock.
    pub clear: Signal<In, Bit>,
    pub push: Signal<In, Bit>,
    pub push_data: Signal<In, Bits<32>>,
    pub pop: Signal<In, Bit>,
    /// The oldest word, if there is one.
    pub head: Signal<Out, Bits<32>>,
    /// How many words are held.
    pub fill: Signal<Out, Bits<FILL_BITS>>,
    words: Memory<Bits<32>, ADDRESS_BITS, 1>,
    /// The place of `head`.
    oldest: Register<Bits<ADDRESS_BITS>>,
    count: Register<Bits<FILL_BITS>>,
}

impl<const ADDRESS_BITS: usize, const FILL_BITS: usize> Logic for Fifo<ADDRESS_BITS, FILL_BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, oldest, count);
        self.words.write_clock.next = self.clock.val();
        self.words.write_enable.next = self.push.val();
        self.words.write_address.next =
            self.oldest.q.val() + self.count.q.val().get_bits::<ADDRESS_BITS>(0);
        self.words.write_data.next = self.push_data.val();
        self.words.read_address[0].next = self.oldest.q.val();
        self.head.next = self.words.read_data[0].val();
        self.fill.next = self.count.q.val();

        if self.pop.val() {
            self.oldest.d.next = self.oldest.q.val() + 1;
        }
        if self.clear.val() {
            self.count.d.next = 0.into();
        } else if self.push.val() && !self.pop.val() {
            self.count.d.next = self.count.q.val() + 1;
        } else if self.pop.val() && !self.push.val() {
            self.count.d.next = self.count.q.val() - 1;
        }
    }
}
