//! From words to bytes.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::{Fit, Link};
use crate::parts::Fixed;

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
    /// Its value. The top half is for 16 data lines.
    pub value: Signal<Out, Bits<16>>,
    /// This edge takes it.
    pub ready: Signal<In, Bit>,
    /// The link has sent everything, and released chip select.
    pub idle: Signal<In, Bit>,
}

/// The bytes to send.
#[derive(LogicInterface, Default)]
#[join = "BytesOut"]
pub struct BytesIn {
    /// Drops the byte in progress.
    pub reset: Signal<In, Bit>,
    /// A byte is on offer.
    pub valid: Signal<In, Bit>,
    /// It goes with D/C high.
    pub is_data: Signal<In, Bit>,
    /// Its value. The top half is for 16 data lines.
    pub value: Signal<In, Bits<16>>,
    /// This edge takes it.
    pub ready: Signal<Out, Bit>,
    /// All is sent, and chip select released.
    pub idle: Signal<Out, Bit>,
}

/// Holds one word, and offers its high byte and then its low one, or the low one alone, or
/// the three fields of a pixel as a byte each. On 16 data lines a word goes whole.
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
    /// It is a wide word, an RGB565 pixel, and is sent as three bytes.
    pub word_is_long: Signal<In, Bit>,
    /// Its value.
    pub word: Signal<In, Bits<16>>,
    /// Every byte has left the pins.
    pub drained: Signal<Out, Bit>,
    /// To the link.
    pub bytes: BytesOut,
    whole_words: Fixed<Bit>,
    /// A word is held.
    full: Register<Bit>,
    /// The word is long, and its red byte has yet to go.
    red_first: Register<Bit>,
    /// Its high byte, or its green one, has yet to go.
    high_first: Register<Bit>,
    is_long: Register<Bit>,
    is_data: Register<Bit>,
    held: Register<Bits<16>>,
    /// Red or blue, of a long word.
    short_field: Signal<Local, Bits<8>>,
    /// The byte whose turn it is.
    part: Signal<Local, Bits<8>>,
}

impl Splitter {
    pub fn new(fit: &Fit) -> Self {
        Self {
            whole_words: Fixed::new(fit.link == Link::ParallelWide),
            ..Self::default()
        }
    }
}

impl Logic for Splitter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, full, red_first, high_first, is_long, is_data, held
        );
        self.word_ready.next = !self.full.q.val();
        self.drained.next = !self.full.q.val() & self.bytes.idle.val();
        self.bytes.reset.next = self.reset.val();
        self.bytes.valid.next = self.full.q.val();
        self.bytes.is_data.next = self.is_data.q.val();
        self.part.next = self.held.q.val().get_bits::<8>(0);
        if self.high_first.q.val() {
            self.part.next = self.held.q.val().get_bits::<8>(8);
        }
        self.short_field.next = bit_cast::<8, 5>(self.held.q.val().get_bits::<5>(0));
        if self.red_first.q.val() {
            self.short_field.next = bit_cast::<8, 5>(self.held.q.val().get_bits::<5>(11));
        }
        if self.is_long.q.val() {
            // The top bits are repeated, so that full scale stays full scale.
            self.part.next = (self.short_field.val() << 3) | (self.short_field.val() >> 2);
            if self.high_first.q.val() & !self.red_first.q.val() {
                self.part.next = self.held.q.val().get_bits::<8>(3) & 0xFC;
            }
        }
        self.bytes.value.next = bit_cast::<16, 8>(self.part.val());
        if self.whole_words.val() {
            self.bytes.value.next = self.held.q.val();
        }

        if !self.full.q.val() {
            self.full.d.next = self.word_valid.val();
            self.red_first.d.next = self.word_is_long.val();
            self.is_long.d.next = self.word_is_long.val();
            self.high_first.d.next = self.word_is_wide.val() & !self.whole_words.val();
            self.is_data.d.next = self.word_is_data.val();
            self.held.d.next = self.word.val();
        } else if self.bytes.ready.val() {
            self.full.d.next = self.high_first.q.val();
            self.high_first.d.next = self.red_first.q.val();
            self.red_first.d.next = false;
        }
        if self.reset.val() {
            self.full.d.next = false;
        }
    }
}
