//! DMA bursts into the FIFO. The host supplies the addresses.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::hosts::fifo::Fifo;

/// Asks for a burst whenever the FIFO has room for all of it. The request stays high for the
/// burst, a word is taken in each clock that the memory is ready, and the request then falls for
/// at least one clock.
#[derive(LogicBlock)]
pub struct Fetch<const ADDRESS_BITS: usize, const FILL_BITS: usize> {
    pub clock: Signal<In, Clock>,
    /// Abandons the burst and empties the FIFO.
    pub clear: Signal<In, Bit>,
    /// The frame has words to fetch.
    pub more: Signal<In, Bit>,
    /// Words in a burst, 1 or more.
    pub burst: Signal<In, Bits<FILL_BITS>>,
    pub request: Signal<Out, Bit>,
    /// `data` holds the word asked for.
    pub ready: Signal<In, Bit>,
    pub data: Signal<In, Bits<32>>,
    /// `data` is taken at this edge.
    pub taken: Signal<Out, Bit>,
    pub pop: Signal<In, Bit>,
    /// The FIFO's oldest word.
    pub head: Signal<Out, Bits<32>>,
    /// How many words it holds.
    pub fill: Signal<Out, Bits<FILL_BITS>>,
    fifo: Fifo<ADDRESS_BITS, FILL_BITS>,
    burst_left: Register<Bits<FILL_BITS>>,
    room: Signal<Local, Bits<FILL_BITS>>,
    /// How many words the FIFO can hold.
    depth: Constant<Bits<FILL_BITS>>,
}

impl<const ADDRESS_BITS: usize, const FILL_BITS: usize> Default for Fetch<ADDRESS_BITS, FILL_BITS> {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            clear: Signal::default(),
            more: Signal::default(),
            burst: Signal::default(),
            request: Signal::default(),
            ready: Signal::default(),
            data: Signal::default(),
            taken: Signal::default(),
            pop: Signal::default(),
            head: Signal::default(),
            fill: Signal::default(),
            fifo: Fifo::default(),
            burst_left: Register::default(),
            room: Signal::default(),
            depth: Constant::new(bits(1 << ADDRESS_BITS)),
        }
    }
}

impl<const ADDRESS_BITS: usize, const FILL_BITS: usize> Logic for Fetch<ADDRESS_BITS, FILL_BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, burst_left);
        clock!(self, clock, fifo);
        self.request.next = self.burst_left.q.val().any() && self.more.val();
        self.taken.next = self.request.val() && self.ready.val();
        self.fifo.clear.next = self.clear.val();
        self.fifo.push.next = self.taken.val();
        self.fifo.push_data.next = self.data.val();
        self.fifo.pop.next = self.pop.val();
        self.head.next = self.fifo.head.val();
        self.fill.next = self.fifo.fill.val();

        self.room.next = self.depth.val() - self.fill.val();
        if self.clear.val() {
            self.burst_left.d.next = 0.into();
        } else if self.taken.val() {
            self.burst_left.d.next = self.burst_left.q.val() - 1;
        } else if !self.burst_left.q.val().any() && (self.room.val() >= self.burst.val()) {
            self.burst_left.d.next = self.burst.val();
        }
    }
}
