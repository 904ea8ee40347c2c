//! The memory that a bench puts behind a video host's DMA port.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

/// How the bench fills the memory and sets its speed.
#[derive(Default, LogicInterface)]
pub struct MemorySetup<const ADDRESS_BITS: usize> {
    /// Clocks that the first word of each burst is kept waiting.
    pub latency: Signal<In, Bits<16>>,
    /// High to store a word at the edge.
    pub write: Signal<In, Bit>,
    /// Where, in words.
    pub address: Signal<In, Bits<ADDRESS_BITS>>,
    pub data: Signal<In, Bits<32>>,
}

/// Answers `latency` clocks after a request rises, and then with a word every clock for as long
/// as the request stays high.
#[derive(Default, LogicBlock)]
pub struct SystemMemory<const ADDRESS_BITS: usize> {
    pub clock: Signal<In, Clock>,
    pub setup: MemorySetup<ADDRESS_BITS>,
    pub request: Signal<In, Bit>,
    /// In words.
    pub address: Signal<In, Bits<ADDRESS_BITS>>,
    pub ready: Signal<Out, Bit>,
    pub data: Signal<Out, Bits<32>>,
    words: Memory<Bits<32>, ADDRESS_BITS, 1>,
    waited: Register<Bits<16>>,
}

impl<const ADDRESS_BITS: usize> Logic for SystemMemory<ADDRESS_BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, waited);
        self.words.write_clock.next = self.clock.val();
        self.words.write_enable.next = self.setup.write.val();
        self.words.write_address.next = self.setup.address.val();
        self.words.write_data.next = self.setup.data.val();
        self.words.read_address[0].next = self.address.val();
        self.data.next = self.words.read_data[0].val();

        self.ready.next = self.waited.q.val() >= self.setup.latency.val();
        if !self.request.val() {
            self.waited.d.next = 0.into();
        } else if !self.ready.val() {
            self.waited.d.next = self.waited.q.val() + 1;
        }
    }
}
