//! The 8-bit 8080 bus.

use panelbench_netlist::primitives::{BusRegister, Register};
use rust_hdl::prelude::*;

use crate::crossing::Crossing;

/// Takes a byte on each rising edge of WR, and offers it to the core three clocks later.
#[derive(LogicBlock, Default)]
pub struct WriteLink {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset. Bytes that arrive during it are thrown away.
    pub reset: Signal<In, Bit>,
    /// The reset pin, which clears `overrun`.
    pub reset_n: Signal<In, Bit>,
    /// Chip select.
    pub cs_n: Signal<In, Bit>,
    /// RS: low for the index, high for data.
    pub dc: Signal<In, Bit>,
    /// The write strobe.
    pub wr_n: Signal<In, Bit>,
    /// The data lines.
    pub data_in: Signal<In, Bits<8>>,
    /// High for one clock with each byte.
    pub byte_valid: Signal<Out, Bit>,
    /// The last byte was written with RS high.
    pub byte_is_data: Signal<Out, Bit>,
    /// The last byte.
    pub byte_value: Signal<Out, Bits<8>>,
    /// A byte came too fast and was lost.
    pub overrun: Signal<Out, Bit>,
    crossing: Crossing<9>,
}

impl Logic for WriteLink {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, crossing);
        self.crossing.bus_clock.next = self.wr_n.val().into();
        self.crossing.bus_valid.next = !self.cs_n.val();
        self.crossing.bus_data.next = bit_cast::<9, 8>(self.data_in.val());
        if self.dc.val() {
            self.crossing.bus_data.next = bit_cast::<9, 8>(self.data_in.val()) | 0x100;
        }
        self.crossing.clear_overrun.next = !self.reset_n.val();
        self.crossing.hold.next = false;
        self.byte_valid.next = self.crossing.valid.val() & !self.reset.val();
        self.byte_is_data.next = self.crossing.data.val().get_bit(8);
        self.byte_value.next = self.crossing.data.val().get_bits::<8>(0);
        self.overrun.next = self.crossing.overrun.val();
    }
}

/// Hands a word to the host as two bytes, the high one first.
///
/// A read cycle of 300 ns is shorter than a trip to the core and back, so the byte phase is
/// clocked by RD itself, and the core hears only of each word that was begun. The price: `word`
/// comes from the core's clock with no handshake, so a read must wait for the write before it.
#[derive(LogicBlock, Default)]
pub struct ReadLink {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// The reset pin, which abandons a half-read word.
    pub reset_n: Signal<In, Bit>,
    /// Chip select.
    pub cs_n: Signal<In, Bit>,
    /// RS: low for the status, which is 0, high for data.
    pub dc: Signal<In, Bit>,
    /// The write strobe, which also abandons a half-read word.
    pub wr_n: Signal<In, Bit>,
    /// The read strobe.
    pub rd_n: Signal<In, Bit>,
    /// The word that a read would begin.
    pub word: Signal<In, Bits<16>>,
    /// The byte for the data lines.
    pub data_out: Signal<Out, Bits<8>>,
    /// Drive the data lines.
    pub data_enable: Signal<Out, Bit>,
    /// High for one clock, from the second edge after a word's first byte was read.
    pub word_begun: Signal<Out, Bit>,
    /// The high byte has been read.
    in_word: BusRegister<Bit>,
    low_byte: BusRegister<Bits<8>>,
    /// Toggles with each word, since RD may never come again.
    begun: BusRegister<Bit>,
    /// `begun` on its way to the core clock.
    begun_early: Register<Bit>,
    /// Its second stage.
    begun_seen: Register<Bit>,
    /// That, a clock ago.
    begun_before: Register<Bit>,
    reading: Signal<Local, Bit>,
}

impl Logic for ReadLink {
    #[hdl_gen]
    fn update(&mut self) {
        self.reading.next = !self.cs_n.val() & self.dc.val();
        self.in_word.clock.next = self.rd_n.val().into();
        self.in_word.enable.next = self.reading.val();
        self.in_word.clear.next = !self.reset_n.val() | (!self.cs_n.val() & !self.wr_n.val());
        self.in_word.d.next = !self.in_word.q.val();
        self.low_byte.clock.next = self.rd_n.val().into();
        self.low_byte.enable.next = self.reading.val();
        self.low_byte.clear.next = false;
        self.low_byte.d.next = self.word.val().get_bits::<8>(0);

        // A toggle, since RD may never come again.
        self.begun.clock.next = self.rd_n.val().into();
        self.begun.enable.next = self.reading.val() & !self.in_word.q.val();
        self.begun.clear.next = false;
        self.begun.d.next = !self.begun.q.val();
        dff_setup!(self, clock, begun_early, begun_seen, begun_before);
        self.begun_early.d.next = self.begun.q.val();
        self.begun_seen.d.next = self.begun_early.q.val();
        self.begun_before.d.next = self.begun_seen.q.val();
        self.word_begun.next = self.begun_seen.q.val() ^ self.begun_before.q.val();

        self.data_enable.next = !self.cs_n.val() & !self.rd_n.val();
        self.data_out.next = self.word.val().get_bits::<8>(8);
        if !self.dc.val() {
            self.data_out.next = 0.into();
        } else if self.in_word.q.val() {
            self.data_out.next = self.low_byte.q.val();
        }
    }
}
