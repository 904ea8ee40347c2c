//! The index and the byte phase.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Keeps the index, and gathers data bytes into register words and pixels.
///
/// `store` or `pixel` is high in the clock in which the last byte is offered.
#[derive(LogicBlock, Default)]
pub struct Decoder {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// A byte is offered in this clock. Never high during reset.
    pub byte_valid: Signal<In, Bit>,
    /// It was written with RS high.
    pub byte_is_data: Signal<In, Bit>,
    /// Its value.
    pub byte_value: Signal<In, Bits<8>>,
    /// TRI: a pixel takes three bytes.
    pub three_bytes: Signal<In, Bit>,
    /// STB or SLP: only R10 can be written.
    pub asleep: Signal<In, Bit>,
    /// The register that data goes to.
    pub index: Signal<Out, Bits<8>>,
    /// The index is 22h, frame memory.
    pub at_memory: Signal<Out, Bit>,
    /// The offered byte, below the two that came before it.
    pub bytes: Signal<Out, Bits<24>>,
    /// The low two of `bytes` are a word for the indexed register, if there is one.
    pub store: Signal<Out, Bit>,
    /// `bytes` end a pixel.
    pub pixel: Signal<Out, Bit>,
    /// The index.
    chosen: Register<Bits<8>>,
    /// Bytes so far of this word or pixel.
    held: Register<Bits<2>>,
    /// The last two bytes.
    earlier: Register<Bits<16>>,
    held_before_last: Signal<Local, Bits<2>>,
}

impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, chosen, held, earlier);
        self.index.next = self.chosen.q.val();
        self.at_memory.next = self.chosen.q.val() == 0x22;
        self.bytes.next = (bit_cast::<24, 16>(self.earlier.q.val()) << 8)
            | bit_cast::<24, 8>(self.byte_value.val());
        self.held_before_last.next = 1.into();
        if self.at_memory.val() & self.three_bytes.val() {
            self.held_before_last.next = 2.into();
        }

        self.store.next = false;
        self.pixel.next = false;
        if self.byte_valid.val() {
            self.earlier.d.next = self.bytes.val().get_bits::<16>(0);
            self.held.d.next = 0.into();
            if !self.byte_is_data.val() {
                self.chosen.d.next = self.byte_value.val();
            } else if self.held.q.val() != self.held_before_last.val() {
                self.held.d.next = self.held.q.val() + 1;
            } else if !self.asleep.val() | (self.chosen.q.val() == 0x10) {
                self.store.next = true;
                self.pixel.next = self.at_memory.val();
            }
        }
        if self.reset.val() {
            self.chosen.d.next = 0.into();
            self.held.d.next = 0.into();
        }
    }
}
