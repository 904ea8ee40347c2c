//! From words to bytes.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Bytes on their way to a link.
#[derive(LogicInterface, Default)]
#[join = "BytesIn"]
pub struct BytesOut {
    /// The link drops what it is doing.
    pub reset: Signal<Out, Bit>,
    /// A byte is on offer.
    pub valid: Signal<Out, Bit>,
    /// It goes with D/C high.
    pub is_data: Signal<Out, Bit>,
    /// Its value.
    pub value: Signal<Out, Bits<8>>,
    /// This edge takes it.
    pub ready: Signal<In, Bit>,
    /// The link has sent everything, and released chip select.
    pub idle: Signal<In, Bit>,
}

/// The link's side of [`BytesOut`].
#[derive(LogicInterface, Default)]
#[join = "BytesOut"]
pub struct BytesIn {
    pub reset: Signal<In, Bit>,
    pub valid: Signal<In, Bit>,
    pub is_data: Signal<In, Bit>,
    pub value: Signal<In, Bits<8>>,
    pub ready: Signal<Out, Bit>,
    pub idle: Signal<Out, Bit>,
}

/// Holds one word, and offers its high byte and then its low one, or the low one alone.
#[derive(LogicBlock, Default)]
pub struct Splitter {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// A word is on offer.
    pub word_valid: Signal<In, Bit>,
    /// This edge takes it.
    pub word_ready: Signal<Out, Bit>,
    /// It goes with D/C high.
    pub word_is_data: Signal<In, Bit>,
    /// Both its bytes are sent.
    pub word_is_wide: Signal<In, Bit>,
    /// Its value.
    pub word: Signal<In, Bits<16>>,
    /// Every byte has left the pins.
    pub drained: Signal<Out, Bit>,
    /// To the link.
    pub bytes: BytesOut,
    full: Register<Bit>,
    high_first: Register<Bit>,
    is_data: Register<Bit>,
    held: Register<Bits<16>>,
}

impl Logic for Splitter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, full, high_first, is_data, held);
        self.word_ready.next = !self.full.q.val();
        self.drained.next = !self.full.q.val() & self.bytes.idle.val();
        self.bytes.reset.next = self.reset.val();
        self.bytes.valid.next = self.full.q.val();
        self.bytes.is_data.next = self.is_data.q.val();
        self.bytes.value.next = self.held.q.val().get_bits::<8>(0);
        if self.high_first.q.val() {
            self.bytes.value.next = self.held.q.val().get_bits::<8>(8);
        }

        if !self.full.q.val() {
            self.full.d.next = self.word_valid.val();
            self.high_first.d.next = self.word_is_wide.val();
            self.is_data.d.next = self.word_is_data.val();
            self.held.d.next = self.word.val();
        } else if self.bytes.ready.val() {
            self.full.d.next = self.high_first.q.val();
            self.high_first.d.next = false;
        }
        if self.reset.val() {
            self.full.d.next = false;
        }
    }
}
