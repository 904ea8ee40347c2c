//! The reset pin.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::Fixed;

/// Turns the reset pin into a synchronous reset, and rejects short pulses.
///
/// `reset` is high for the first clock after power-on. Later it rises once the pin has been low for
/// the given number of clocks, and both its edges are two more clocks late.
#[derive(LogicBlock, Default)]
pub struct ResetFilter {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// The pin.
    pub reset_n: Signal<In, Bit>,
    /// Only the clocks on which this is high are counted.
    pub tick: Signal<In, Bit>,
    /// Resets the core.
    pub reset: Signal<Out, Bit>,
    /// Samples the pin uninverted, since its inverse is the links' asynchronous clear.
    high_early: Register<Bit>,
    /// The synchroniser's second stage, inverted.
    low: Register<Bit>,
    /// How long the pin has been low.
    clocks_low: Register<Bits<8>>,
    /// The shortest pulse that counts.
    least_clocks: Fixed<Bits<8>>,
}

impl ResetFilter {
    /// A filter that passes pulses of `least_clocks` or more.
    pub fn new(least_clocks: u8) -> Self {
        Self {
            high_early: Register::new(true),
            clocks_low: Register::new(least_clocks.to_bits()),
            least_clocks: Fixed::number(least_clocks),
            ..Self::default()
        }
    }
}

impl Logic for ResetFilter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, high_early, low, clocks_low);
        self.high_early.d.next = self.reset_n.val();
        self.low.d.next = !self.high_early.q.val();
        self.reset.next = self.clocks_low.q.val() == self.least_clocks.val();
        if !self.low.q.val() {
            self.clocks_low.d.next = 0.into();
        } else if !self.reset.val() & self.tick.val() {
            self.clocks_low.d.next = self.clocks_low.q.val() + 1;
        }
    }
}
