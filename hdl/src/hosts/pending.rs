//! Interrupt flags.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Flags that an event sets and software clears. An event beats a clear in the same clock, so
/// that none is lost.
#[derive(Default, LogicBlock)]
pub struct Pending<const FLAGS: usize> {
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset_n: Signal<In, Bit>,
    /// Sets these flags on this edge.
    pub raise: Signal<In, Bits<FLAGS>>,
    /// Clears these.
    pub clear: Signal<In, Bits<FLAGS>>,
    pub flags: Signal<Out, Bits<FLAGS>>,
    held: Register<Bits<FLAGS>>,
}

impl<const FLAGS: usize> Logic for Pending<FLAGS> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        self.held.d.next = 0.into();
        if self.reset_n.val() {
            self.held.d.next = (self.held.q.val() & !self.clear.val()) | self.raise.val();
        }
        self.flags.next = self.held.q.val();
    }
}
