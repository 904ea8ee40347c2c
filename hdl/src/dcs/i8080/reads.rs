//! Replies on the data lines.

use panelbench_netlist::primitives::{BusRegister, Register};
use rust_hdl::prelude::*;

/// Drives the lines while RD is low with D/C high. The first cycle after a write is a dummy. Each
/// later one gives a byte on the low lines, or on 16 lines two bytes of pixels. Chip select only
/// pauses a reply.
///
/// The cycles are counted on RD itself, and `answer` comes from the core with no handshake: the
/// dummy cycle, and the 450 ns that a cycle of memory takes, leave it time to settle. GSCAN's line
/// may change between its two bytes.
#[derive(LogicBlock, Default)]
pub struct ReadPort {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub wr_n: Signal<In, Bit>,
    pub rd_n: Signal<In, Bit>,
    /// The bus has 16 lines.
    pub wide: Signal<In, Bit>,
    /// The reply, its first byte on top.
    pub answer: Signal<In, Bits<32>>,
    /// That is a pixel, and the next comes after `pixel_read`.
    pub of_pixels: Signal<In, Bit>,
    /// It has two bytes, not three.
    pub as_565: Signal<In, Bit>,
    /// 0 while not `driving`.
    pub data_out: Signal<Out, Bits<16>>,
    /// Drive `data_out` onto the data lines.
    pub driving: Signal<Out, Bit>,
    /// High for one clock, from the second edge after the cycle that used up a pixel.
    pub pixel_read: Signal<Out, Bit>,

    /// 0 for the dummy, then from 1. It stops at 5, or goes round the cycles of its pixels.
    cycle: BusRegister<Bits<3>>,
    /// The third byte of a pixel, which on 16 lines shares a word with the next pixel's first.
    left_over: BusRegister<Bits<8>>,
    /// Toggles with each pixel, since RD may never come again.
    used: BusRegister<Bit>,
    /// `used` on its way to the core clock.
    used_early: Register<Bit>,
    /// Its second stage.
    used_seen: Register<Bit>,
    /// That, a clock ago.
    used_before: Register<Bit>,
    reading: Signal<Local, Bit>,
    /// A cycle carries two bytes.
    pairs: Signal<Local, Bit>,
    /// The cycle after which the pixels' bytes repeat.
    last_cycle: Signal<Local, Bits<3>>,
    round_ends: Signal<Local, Bit>,
    byte_out: Signal<Local, Bits<8>>,
}

impl Logic for ReadPort {
    #[hdl_gen]
    fn update(&mut self) {
        self.reading.next = !self.cs_n.val() & self.dc.val();
        self.driving.next = self.reading.val() & !self.rd_n.val();
        self.pairs.next = self.wide.val() & self.of_pixels.val();

        // Three cycles carry one pixel of 18 bits on 8 lines, and two on 16.
        self.last_cycle.next = 3.into();
        if self.as_565.val() & self.wide.val() {
            self.last_cycle.next = 1.into();
        } else if self.as_565.val() {
            self.last_cycle.next = 2.into();
        }
        self.round_ends.next = self.of_pixels.val() & (self.cycle.q.val() == self.last_cycle.val());
        self.cycle.clock.next = self.rd_n.val().into();
        self.cycle.clear.next = !self.reset_n.val() | (!self.cs_n.val() & !self.wr_n.val());
        self.cycle.enable.next = self.reading.val() & (self.cycle.q.val() != 5);
        self.cycle.d.next = self.cycle.q.val() + 1;
        if self.round_ends.val() {
            self.cycle.d.next = 1.into();
        }

        self.left_over.clock.next = self.rd_n.val().into();
        self.left_over.clear.next = false;
        self.left_over.enable.next = self.reading.val();
        self.left_over.d.next = self.answer.val().get_bits::<8>(8);

        self.used.clock.next = self.rd_n.val().into();
        self.used.clear.next = false;
        self.used.enable.next = self.reading.val()
            & (self.round_ends.val() | (self.pairs.val() & (self.cycle.q.val() == 1)));
        self.used.d.next = !self.used.q.val();
        dff_setup!(self, clock, used_early, used_seen, used_before);
        self.used_early.d.next = self.used.q.val();
        self.used_seen.d.next = self.used_early.q.val();
        self.used_before.d.next = self.used_seen.q.val();
        self.pixel_read.next = self.used_seen.q.val() ^ self.used_before.q.val();

        self.byte_out.next = 0.into();
        if self.cycle.q.val() == 1 {
            self.byte_out.next = self.answer.val().get_bits::<8>(24);
        } else if self.cycle.q.val() == 2 {
            self.byte_out.next = self.answer.val().get_bits::<8>(16);
        } else if self.cycle.q.val() == 3 {
            self.byte_out.next = self.answer.val().get_bits::<8>(8);
        } else if self.cycle.q.val() == 4 {
            self.byte_out.next = self.answer.val().get_bits::<8>(0);
        }
        self.data_out.next = bit_cast::<16, 8>(self.byte_out.val());
        if !self.driving.val() {
            self.data_out.next = 0.into();
        } else if self.pairs.val() & (self.cycle.q.val() == 1) {
            self.data_out.next = self.answer.val().get_bits::<16>(16);
        } else if self.pairs.val() & (self.cycle.q.val() == 2) {
            self.data_out.next = (bit_cast::<16, 8>(self.left_over.q.val()) << 8)
                | bit_cast::<16, 8>(self.answer.val().get_bits::<8>(24));
        } else if self.pairs.val() & (self.cycle.q.val() == 3) {
            self.data_out.next = self.answer.val().get_bits::<16>(8);
        }
    }
}
