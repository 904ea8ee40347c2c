//! The 16-bit parameters: addresses and line numbers.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Parameters;
use crate::dcs::chips::Description;
use crate::parts::Fixed;

/// One value of a list that is sent high byte first. A chip that keeps short lists shows each byte
/// as it arrives; the others change nothing until the list's last byte.
#[derive(LogicBlock, Default)]
pub struct ListValue<const N: usize> {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    /// Loads `at_reset`, as a reset does.
    pub clear: Signal<In, Bit>,
    /// The value after a reset.
    pub at_reset: Signal<In, Bits<N>>,
    pub value: Signal<Out, Bits<N>>,
    /// With each byte as it came.
    arriving: Register<Bits<N>>,
    /// As it stood when the list last ended.
    complete: Register<Bits<N>>,
    bytewise: Fixed<Bit>,
    /// The command whose list this is.
    command: Fixed<Bits<8>>,
    /// The parameter that is the high byte.
    high_index: Fixed<Bits<7>>,
    /// The parameter that is the low byte.
    low_index: Fixed<Bits<7>>,
    /// The list's last parameter.
    last_index: Fixed<Bits<7>>,
    /// The bits of the high byte that are kept.
    high_mask: Fixed<Bits<N>>,
    /// A parameter of this command is showing.
    addressed: Signal<Local, Bit>,
    /// `arriving` with that parameter put in.
    merged: Signal<Local, Bits<N>>,
}

impl<const N: usize> ListValue<N> {
    /// Value number `position` of the `count` that `command` takes.
    pub fn new(chip: &Description, command: u8, position: u8, count: u8) -> Self {
        let kept = if chip.measured { 9 } else { N };
        Self {
            bytewise: Fixed::new(chip.keeps_short_lists),
            command: Fixed::number(command),
            high_index: Fixed::number(2 * position),
            low_index: Fixed::number(2 * position + 1),
            last_index: Fixed::number(2 * count - 1),
            high_mask: Fixed::number((1_u32 << kept) - 0x100),
            ..Self::default()
        }
    }
}

impl<const N: usize> Logic for ListValue<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, arriving, complete);
        self.addressed.next = self.parameters.command.val() == self.command.val();
        self.merged.next = self.arriving.q.val();
        if self.addressed.val() & (self.parameters.index.val() == self.high_index.val()) {
            self.merged.next = (self.arriving.q.val() & 0xFF)
                | ((bit_cast::<N, 8>(self.parameters.value.val()) << 8) & self.high_mask.val());
        }
        if self.addressed.val() & (self.parameters.index.val() == self.low_index.val()) {
            self.merged.next = (self.arriving.q.val() & self.high_mask.val())
                | bit_cast::<N, 8>(self.parameters.value.val());
        }
        self.arriving.d.next = self.merged.val();
        if self.addressed.val() & (self.parameters.index.val() == self.last_index.val()) {
            self.complete.d.next = self.merged.val();
        }
        if self.parameters.reset.val() | self.clear.val() {
            self.arriving.d.next = self.at_reset.val();
            self.complete.d.next = self.at_reset.val();
        }
        self.value.next = self.complete.q.val();
        if self.bytewise.val() {
            self.value.next = self.arriving.q.val();
        }
    }
}
