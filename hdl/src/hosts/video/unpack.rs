//! Words into pixels.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Cuts the next pixel out of the FIFO's oldest word when one is due, and shows it after the edge.
/// If the FIFO is empty no pixel is used up: the rest of the frame comes late.
#[derive(Default, LogicBlock)]
pub struct Unpack {
    pub clock: Signal<In, Clock>,
    /// Goes back to the first pixel of a word.
    pub clear: Signal<In, Bit>,
    /// A pixel has `2^depth` bits, 1 to 32.
    pub depth: Signal<In, Bits<3>>,
    /// Pixels are taken from bit 0 upwards, with these bits of their position inverted. Bits 4
    /// and 3 reverse the bytes, and bits 2 to 0 the pixels within a byte.
    pub order: Signal<In, Bits<5>>,
    /// A pixel is wanted on this edge.
    pub due: Signal<In, Bit>,
    pub word_valid: Signal<In, Bit>,
    pub word: Signal<In, Bits<32>>,
    /// With the word's last pixel.
    pub word_used: Signal<Out, Bit>,
    /// The pixel in the low bits. It stays until the next.
    pub pixel: Signal<Out, Bits<32>>,
    /// The FIFO had a word for the last pixel that was due.
    pub pixel_valid: Signal<Out, Bit>,
    /// A pixel is due and the FIFO is empty.
    pub underrun: Signal<Out, Bit>,
    /// Bits of the word that are used up.
    offset: Register<Bits<5>>,
    held: Register<Bits<32>>,
    valid: Register<Bit>,
    /// The bits of a position that count within a pixel.
    low_bits: Signal<Local, Bits<5>>,
    next_offset: Signal<Local, Bits<5>>,
    /// The pixel's lowest bit in the word.
    position: Signal<Local, Bits<5>>,
    shifted: Signal<Local, Bits<32>>,
    cut: Signal<Local, Bits<32>>,
}

impl Logic for Unpack {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, offset, held, valid);
        // The bits of a position that count within one pixel.
        match self.depth.val().index() {
            0 => self.low_bits.next = 0.into(),
            1 => self.low_bits.next = 1.into(),
            2 => self.low_bits.next = 3.into(),
            3 => self.low_bits.next = 7.into(),
            4 => self.low_bits.next = 15.into(),
            _ => self.low_bits.next = 31.into(),
        }
        self.position.next = self.offset.q.val() ^ (self.order.val() & !self.low_bits.val());
        self.shifted.next = self.word.val() >> self.position.val();
        match self.depth.val().index() {
            0 => self.cut.next = self.shifted.val() & 0x1,
            1 => self.cut.next = self.shifted.val() & 0x3,
            2 => self.cut.next = self.shifted.val() & 0xF,
            3 => self.cut.next = self.shifted.val() & 0xFF,
            4 => self.cut.next = self.shifted.val() & 0xFFFF,
            _ => self.cut.next = self.shifted.val(),
        }

        self.next_offset.next = self.offset.q.val() + self.low_bits.val() + 1;
        self.word_used.next = false;
        self.underrun.next = self.due.val() && !self.word_valid.val();
        if self.due.val() {
            self.valid.d.next = self.word_valid.val();
            if self.word_valid.val() {
                self.held.d.next = self.cut.val();
                self.offset.d.next = self.next_offset.val();
                self.word_used.next = !self.next_offset.val().any();
            }
        }
        if self.clear.val() {
            self.offset.d.next = 0.into();
        }
        self.pixel.next = self.held.q.val();
        self.pixel_valid.next = self.valid.q.val();
    }
}
