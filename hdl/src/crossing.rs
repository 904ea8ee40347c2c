//! Carries words from a bus's clock to the core clock.

use panelbench_netlist::primitives::{BusRegister, Memory, Register};
use rust_hdl::prelude::*;

/// An asynchronous FIFO of eight words, with Gray-coded counts.
///
/// A word is written on the bus edge that completes it, so the last word of a burst needs no
/// further edge. It shows on `data`, with `valid`, after the third rising edge of `clock`. One word
/// leaves on each clock, which bounds the rate that the bus can keep up.
#[derive(LogicBlock, Default)]
pub struct Crossing<const BITS: usize> {
    /// The bus's clock or strobe. It may stop at any time.
    pub bus_clock: Signal<In, Clock>,
    /// This edge of `bus_clock` brings a word.
    pub bus_valid: Signal<In, Bit>,
    /// That word.
    pub bus_data: Signal<In, Bits<BITS>>,
    /// Clears `overrun`, with no need of a bus edge.
    pub clear_overrun: Signal<In, Bit>,
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// No word leaves on an edge at which this is high.
    pub hold: Signal<In, Bit>,
    /// High for one clock with each word.
    pub valid: Signal<Out, Bit>,
    /// The last word that left.
    pub data: Signal<Out, Bits<BITS>>,
    /// A word found the FIFO full and was lost. Follows two clocks later, and stays.
    pub overrun: Signal<Out, Bit>,
    /// Twice the depth, so that a word which finds the FIFO full lands in a free slot. That keeps
    /// `full` out of the write enable, the longest path on the bus's clock.
    slots: Memory<Bits<BITS>, 4, 1>,
    written: GrayCount,
    taken: GrayCount,
    /// Set on the bus's clock by a word that found no room.
    lost: BusRegister<Bit>,
    /// `lost` on its way to the core clock.
    lost_early: Register<Bit>,
    /// Its second stage.
    lost_seen: Register<Bit>,
    leaving: Register<Bit>,
    word: Register<Bits<BITS>>,
    full: Signal<Local, Bit>,
    /// A word leaves on this edge.
    take: Signal<Local, Bit>,
}

impl<const BITS: usize> Logic for Crossing<BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        // Counts that are eight apart differ, in Gray code, in their top two bits alone.
        self.full.next = self.written.gray.val() == (self.taken.seen.val() ^ 0b1100);
        self.written.clock.next = self.bus_clock.val();
        self.written.far_clock.next = self.clock.val();
        self.written.step.next = self.bus_valid.val() & !self.full.val();
        self.slots.write_clock.next = self.bus_clock.val();
        self.slots.write_enable.next = self.bus_valid.val();
        self.slots.write_address.next = self.written.slot.val();
        self.slots.write_data.next = self.bus_data.val();
        self.lost.clock.next = self.bus_clock.val();
        self.lost.clear.next = self.clear_overrun.val();
        self.lost.enable.next = self.bus_valid.val() & self.full.val();
        self.lost.d.next = true;

        dff_setup!(self, clock, lost_early, lost_seen, leaving, word);
        self.take.next = (self.taken.gray.val() != self.written.seen.val()) & !self.hold.val();
        self.taken.clock.next = self.clock.val();
        self.taken.far_clock.next = self.bus_clock.val();
        self.taken.step.next = self.take.val();
        self.slots.read_address[0].next = self.taken.slot.val();
        self.leaving.d.next = self.take.val();
        if self.take.val() {
            self.word.d.next = self.slots.read_data[0].val();
        }
        self.lost_early.d.next = self.lost.q.val();
        self.lost_seen.d.next = self.lost_early.q.val();

        self.valid.next = self.leaving.q.val();
        self.data.next = self.word.q.val();
        self.overrun.next = self.lost_seen.q.val();
    }
}

/// A count of words, and its copy in the other clock domain, two edges late.
#[derive(LogicBlock, Default)]
struct GrayCount {
    pub clock: Signal<In, Clock>,
    /// Count one on this edge.
    pub step: Signal<In, Bit>,
    /// The count, in binary.
    pub slot: Signal<Out, Bits<4>>,
    /// The count, in Gray code.
    pub gray: Signal<Out, Bits<4>>,
    /// The other domain's clock.
    pub far_clock: Signal<In, Clock>,
    /// `gray` as that domain sees it.
    pub seen: Signal<Out, Bits<4>>,
    count: Register<Bits<4>>,
    code: Register<Bits<4>>,
    /// The synchroniser's first stage.
    far_early: Register<Bits<4>>,
    /// Its second stage.
    far: Register<Bits<4>>,
    following: Signal<Local, Bits<4>>,
}

impl Logic for GrayCount {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count, code);
        dff_setup!(self, far_clock, far_early, far);
        self.following.next = self.count.q.val() + 1;
        if self.step.val() {
            self.count.d.next = self.following.val();
            self.code.d.next = self.following.val() ^ (self.following.val() >> 1);
        }
        self.far_early.d.next = self.code.q.val();
        self.far.d.next = self.far_early.q.val();
        self.slot.next = self.count.q.val();
        self.gray.next = self.code.q.val();
        self.seen.next = self.far.q.val();
    }
}
