//! The vendor's registers, byte for byte.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Parameters;
use crate::dcs::chips::Description;
use crate::parts::Fixed;

/// Up to four parameters of one command, the first in the top byte.
pub struct StoredWord {
    pub command: u8,
    /// 0 for the first four parameters, 1 for the next four, and so on.
    pub part: u8,
    at_reset: u32,
    /// The bytes that exist.
    mask: u32,
}

/// The words of a chip's [`StoredBank`], in order.
pub fn stored_words(chip: &Description) -> Vec<StoredWord> {
    let mut words = Vec::new();
    for (command, bytes) in chip.stored() {
        for (part, bytes) in (0..).zip(bytes.chunks(4)) {
            let spare = 32 - 8 * bytes.len();
            let value = bytes
                .iter()
                .fold(0, |word, &byte| word << 8 | u32::from(byte));
            words.push(StoredWord {
                command,
                part,
                at_reset: value << spare,
                mask: u32::MAX << spare,
            });
        }
    }
    words
}

/// Keeps every parameter of the vendor's commands, for waveforms and for the scoreboard. Nothing
/// reads it, so synthesis removes it; a setting that has an effect also has a [`super::Field`].
#[derive(LogicBlock, Default)]
pub struct StoredBank {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    words: Vec<Register<Bits<32>>>,
    /// Command and part.
    addresses: Vec<Fixed<Bits<13>>>,
    at_reset: Vec<Fixed<Bits<32>>>,
    masks: Vec<Fixed<Bits<32>>>,
    address: Signal<Local, Bits<13>>,
    shift: Signal<Local, Bits<5>>,
    others: Signal<Local, Bits<32>>,
    placed: Signal<Local, Bits<32>>,
}

impl StoredBank {
    pub fn new(chip: &Description) -> Self {
        let mut bank = Self::default();
        for word in stored_words(chip) {
            let address = u16::from(word.command) << 5 | u16::from(word.part);
            bank.words.push(Register::new(word.at_reset.to_bits()));
            bank.addresses.push(Fixed::number(address));
            bank.at_reset.push(Fixed::number(word.at_reset));
            bank.masks.push(Fixed::number(word.mask));
        }
        bank
    }
}

impl Logic for StoredBank {
    #[hdl_gen]
    fn update(&mut self) {
        self.address.next = (bit_cast::<13, 8>(self.parameters.command.val()) << 5)
            | bit_cast::<13, 5>(self.parameters.index.val().get_bits::<5>(2));
        self.shift.next = (bit_cast::<5, 2>(self.parameters.index.val().get_bits::<2>(0)) ^ 3) << 3;
        self.others.next = !(bits::<32>(0xFF) << self.shift.val());
        self.placed.next = bit_cast::<32, 8>(self.parameters.value.val()) << self.shift.val();
        for i in 0..self.words.len() {
            self.words[i].clock.next = self.clock.val();
            self.words[i].d.next = self.words[i].q.val();
            if self.parameters.reset.val() {
                self.words[i].d.next = self.at_reset[i].val();
            } else if self.address.val() == self.addresses[i].val() {
                self.words[i].d.next = ((self.words[i].q.val() & self.others.val())
                    | self.placed.val())
                    & self.masks[i].val();
            }
        }
    }
}
