//! A slower pace.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::Fixed;

/// Raises `tick` for one clock in every so many.
#[derive(LogicBlock, Default)]
pub struct Divider<const BITS: usize> {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// While this is low the count stays at its start.
    pub run: Signal<In, Bit>,
    /// A period has passed.
    pub tick: Signal<Out, Bit>,
    last: Fixed<Bits<BITS>>,
    count: Register<Bits<BITS>>,
    due: Register<Bit>,
}

impl<const BITS: usize> Divider<BITS> {
    /// A divider by `clocks`, from 1 to `2^BITS`.
    pub fn new(clocks: u64) -> Self {
        Self {
            last: Fixed::number(clocks - 1),
            ..Self::default()
        }
    }
}

impl<const BITS: usize> Logic for Divider<BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count, due);
        self.tick.next = self.due.q.val();
        self.due.d.next = self.run.val() & (self.count.q.val() == self.last.val());
        self.count.d.next = self.count.q.val() + 1;
        if !self.run.val() | (self.count.q.val() == self.last.val()) {
            self.count.d.next = 0.into();
        }
    }
}
