//! Where the PL111's DMA reads.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// UPCURR. It takes the base near the end of frame sync and counts words until the next frame
/// starts, so it runs past the buffer's end by as much as the FIFO holds.
#[derive(Default, LogicBlock)]
pub struct Address {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    /// A frame is about to start.
    pub load: Signal<In, Bit>,
    /// Takes `base`.
    pub update_base: Signal<In, Bit>,
    /// In words.
    pub base: Signal<In, Bits<30>>,
    /// A word has been fetched.
    pub taken: Signal<In, Bit>,
    /// The next word to fetch.
    pub current: Signal<Out, Bits<30>>,
    /// This frame's base has been taken.
    pub more: Signal<Out, Bit>,
    word: Register<Bits<30>>,
    armed: Register<Bit>,
}

impl Logic for Address {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, word, armed);
        if self.update_base.val() {
            self.word.d.next = self.base.val();
            self.armed.d.next = true;
        } else if self.taken.val() {
            self.word.d.next = self.word.q.val() + 1;
        }
        if self.load.val() {
            self.armed.d.next = false;
        }
        if !self.reset_n.val() {
            self.word.d.next = 0.into();
        }
        self.current.next = self.word.q.val();
        self.more.next = self.armed.q.val();
    }
}
