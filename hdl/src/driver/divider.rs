//! A slower pace.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::Fixed;

/// Raises `tick` for one clock in every so many.
#[derive(LogicBlock, Default)]
pub struct Divider {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// While this is low the count stays at its start.
    pub run: Signal<In, Bit>,
    /// A period has passed.
    pub tick: Signal<Out, Bit>,
    /// One less than the clocks in a period.
    last_count: Fixed<Bits<18>>,
    /// The bits that it takes to count so far. Synthesis drops the others.
    used_bits: Fixed<Bits<18>>,
    /// Clocks since the period began.
    count: Register<Bits<18>>,
    /// The count has just been at its end.
    due: Register<Bit>,
}

impl Divider {
    /// A divider by `clocks`, from 1 to 2^18.
    pub fn new(clocks: u64) -> Self {
        Self {
            last_count: Fixed::number(clocks - 1),
            used_bits: Fixed::number(clocks.next_power_of_two() - 1),
            ..Self::default()
        }
    }
}

impl Logic for Divider {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count, due);
        self.tick.next = self.due.q.val();
        self.due.d.next = self.run.val() & (self.count.q.val() == self.last_count.val());
        self.count.d.next = (self.count.q.val() + 1) & self.used_bits.val();
        if !self.run.val() | (self.count.q.val() == self.last_count.val()) {
            self.count.d.next = 0.into();
        }
    }
}
