//! Where the S3C2440's DMA reads: the address side of LCDCDMA.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::bundle;

bundle! {
    /// The part of the virtual screen that is shown. Sizes and places are in words.
    Viewport = "Viewport" from ViewportSource {
        /// LCDBANK.
        bank: Bits<9>,
        /// LCDBASEU.
        start: Bits<20>,
        /// LCDBASEL.
        stop: Bits<20>,
        /// PAGEWIDTH.
        width: Bits<10>,
        /// OFFSIZE.
        skip: Bits<10>,
    }
}

/// Reads `width` words, skips `skip`, and repeats until it lands on `stop`. It wraps within its
/// bank. `start` and `stop` are taken at `load`.
#[derive(Default, LogicBlock)]
pub struct Address {
    pub clock: Signal<In, Clock>,
    pub viewport: Viewport,
    /// A frame is about to start.
    pub load: Signal<In, Bit>,
    /// A word has been fetched.
    pub taken: Signal<In, Bit>,
    /// The next word to fetch.
    pub current: Signal<Out, Bits<29>>,
    /// The frame has words to fetch.
    pub more: Signal<Out, Bit>,
    word: Register<Bits<20>>,
    stop: Register<Bits<20>>,
    /// Words so far of this line.
    column: Register<Bits<10>>,
    next_column: Signal<Local, Bits<10>>,
    next_word: Signal<Local, Bits<20>>,
}

impl Logic for Address {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, word, stop, column);
        self.next_column.next = self.column.q.val() + 1;
        self.next_word.next = self.word.q.val() + 1;
        if self.load.val() {
            self.word.d.next = self.viewport.start.val();
            self.stop.d.next = self.viewport.stop.val();
            self.column.d.next = 0.into();
        } else if self.taken.val() {
            self.word.d.next = self.next_word.val();
            self.column.d.next = self.next_column.val();
            if self.next_column.val() == self.viewport.width.val() {
                self.word.d.next =
                    self.next_word.val() + bit_cast::<20, 10>(self.viewport.skip.val());
                self.column.d.next = 0.into();
            }
        }
        self.more.next = self.word.q.val() != self.stop.q.val();
        self.current.next = (bit_cast::<29, 9>(self.viewport.bank.val()) << 20)
            | bit_cast::<29, 20>(self.word.q.val());
    }
}
