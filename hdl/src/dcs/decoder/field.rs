//! One setting out of a vendor's register.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Parameters;
use crate::dcs::chips::{Description, Origin, Setting};
use crate::parts::Fixed;

/// Catches some bits of one parameter as it goes by. It lives in the block that uses it, and is a
/// constant on a chip that lacks the setting.
#[derive(LogicBlock, Default)]
pub struct Field<const N: usize> {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    /// The setting, from the clock after its parameter.
    pub value: Signal<Out, Bits<N>>,
    held: Register<Bits<N>>,
    writable: Fixed<Bit>,
    /// The command that carries the setting.
    command: Fixed<Bits<8>>,
    /// Which of its parameters, counted from 0.
    index: Fixed<Bits<7>>,
    /// The setting's bits in that byte.
    mask: Fixed<Bits<8>>,
    /// Those that count inverted.
    flip: Fixed<Bits<8>>,
    /// The lowest bit of the mask.
    lowest_bit: Fixed<Bits<3>>,
    /// The setting after a reset.
    at_reset: Fixed<Bits<N>>,
    picked: Signal<Local, Bits<8>>,
}

impl<const N: usize> Field<N> {
    pub fn new(chip: &Description, setting: Setting) -> Self {
        Self::at(chip, chip.origin(setting).unwrap_or(Origin::Always(0)))
    }

    /// The field at `origin`, or 0 if the chip does not store that command.
    pub fn at(chip: &Description, origin: Origin) -> Self {
        let (command, index, mask, flip) = match origin {
            Origin::At(command, index, mask) => (command, index, mask, 0),
            Origin::Not(command, index, mask) => (command, index, mask, mask),
            Origin::Always(value) => return Self::constant(value),
        };
        let Some((_, bytes)) = chip.stored().find(|entry| entry.0 == command) else {
            return Self::constant(0);
        };
        let lowest_bit = mask.trailing_zeros();
        let at_reset = ((bytes[usize::from(index)] ^ flip) & mask) >> lowest_bit;
        Self {
            held: Register::new(at_reset.to_bits()),
            writable: Fixed::new(true),
            command: Fixed::number(command),
            index: Fixed::number(index),
            mask: Fixed::number(mask),
            flip: Fixed::number(flip),
            lowest_bit: Fixed::number(lowest_bit),
            ..Self::constant(at_reset)
        }
    }

    fn constant(value: u8) -> Self {
        Self {
            at_reset: Fixed::number(value),
            ..Self::default()
        }
    }
}

impl<const N: usize> Logic for Field<N> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, held);
        self.picked.next = ((self.parameters.value.val() ^ self.flip.val()) & self.mask.val())
            >> self.lowest_bit.val();
        if self.parameters.reset.val() {
            self.held.d.next = self.at_reset.val();
        } else if (self.parameters.command.val() == self.command.val())
            & (self.parameters.index.val() == self.index.val())
        {
            self.held.d.next = self.picked.val().get_bits::<N>(0);
        }
        self.value.next = self.at_reset.val();
        if self.writable.val() {
            self.value.next = self.held.q.val();
        }
    }
}
