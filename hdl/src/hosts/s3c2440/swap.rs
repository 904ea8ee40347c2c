//! BSWP and HWSWP.

use rust_hdl::prelude::*;

/// Reorders the bytes of a word on its way into the FIFO.
#[derive(Default, LogicBlock)]
pub struct Swap {
    /// Bit 1 reverses the four bytes. Bit 0 exchanges the two halves.
    pub swaps: Signal<In, Bits<2>>,
    pub word: Signal<In, Bits<32>>,
    pub swapped: Signal<Out, Bits<32>>,
    bytes_swapped: Signal<Local, Bits<32>>,
}

impl Logic for Swap {
    #[hdl_gen]
    fn update(&mut self) {
        // Reversing four bytes is exchanging the bytes of each half, and then the halves.
        self.bytes_swapped.next = self.word.val();
        if self.swaps.val().get_bit(1) {
            self.bytes_swapped.next =
                ((self.word.val() & 0x00FF_00FF) << 8) | ((self.word.val() >> 8) & 0x00FF_00FF);
        }
        self.swapped.next = self.bytes_swapped.val();
        if self.swaps.val().xor() {
            self.swapped.next = (self.bytes_swapped.val() << 16) | (self.bytes_swapped.val() >> 16);
        }
    }
}
