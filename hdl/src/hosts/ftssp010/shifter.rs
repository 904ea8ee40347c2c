//! The FTSSP010's shift engine.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::bundle;

bundle! {
    /// How an entry goes over the wire.
    Format = "Format" from FormatSource {
        /// Clocks in half a bit time, less one.
        half_period: Bits<16>,
        /// Bits in an entry, less one.
        top_bit: Bits<5>,
        lsb_first: Bit,
        /// CPOL.
        idle_high: Bit,
        /// CPHA: data is sampled on the second edge of each clock pulse.
        late_phase: Bit,
        loopback: Bit,
    }
}

/// Waits one bit time after `run` rises, then shifts entries with no gap between them. `sck` and
/// `mosi` are for the pin registers, so the receiver samples one clock into a bit's second half:
/// at the edge that the pin shows.
#[derive(Default, LogicBlock)]
pub struct Shifter {
    pub clock: Signal<In, Clock>,
    pub format: Format,
    /// While low, the entry in progress is lost.
    pub run: Signal<In, Bit>,
    /// An entry may start at this edge.
    pub free: Signal<Out, Bit>,
    /// One does.
    pub start: Signal<In, Bit>,
    pub entry: Signal<In, Bits<32>>,
    pub busy: Signal<Out, Bit>,
    /// An entry ends at this edge.
    pub finish: Signal<Out, Bit>,
    /// With `finish`, what came in.
    pub received: Signal<Out, Bits<32>>,
    pub sck: Signal<Out, Bit>,
    pub mosi: Signal<Out, Bit>,
    pub miso: Signal<In, Bit>,
    /// The bit time after `run` rose is over.
    settled: Register<Bit>,
    shifting: Register<Bit>,
    /// Clocks so far in this half of a bit time.
    count: Register<Bits<16>>,
    second_half: Register<Bit>,
    bits_sent: Register<Bits<5>>,
    sending: Register<Bits<32>>,
    receiving: Register<Bits<32>>,
    idle: Signal<Local, Bit>,
    half_over: Signal<Local, Bit>,
    bit_over: Signal<Local, Bit>,
    /// Which bit of the entry is on the wire.
    position: Signal<Local, Bits<5>>,
    bit_in: Signal<Local, Bit>,
}

impl Logic for Shifter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            settled,
            shifting,
            count,
            second_half,
            bits_sent,
            sending
        );
        clock!(self, clock, receiving);
        self.busy.next = self.shifting.q.val();
        self.idle.next = self.settled.q.val() && !self.busy.val();
        // "At least", so that a smaller divider or length written in mid-entry cannot be missed.
        self.half_over.next = self.count.q.val() >= self.format.half_period.val();
        self.bit_over.next = self.half_over.val() && self.second_half.q.val();
        self.finish.next = self.run.val()
            && self.busy.val()
            && self.bit_over.val()
            && (self.bits_sent.q.val() >= self.format.top_bit.val());
        self.free.next = self.finish.val()
            || (self.run.val()
                && !self.busy.val()
                && (self.settled.q.val() || self.bit_over.val()));

        self.position.next = self.format.top_bit.val() - self.bits_sent.q.val();
        if self.format.lsb_first.val() {
            self.position.next = self.bits_sent.q.val();
        }
        self.mosi.next =
            self.busy.val() && self.sending.q.val().get_bit(self.position.val().index());
        self.sck.next = self.format.idle_high.val()
            ^ (self.busy.val() && (self.second_half.q.val() ^ self.format.late_phase.val()));
        self.bit_in.next = self.miso.val();
        if self.format.loopback.val() {
            self.bit_in.next = self.mosi.val();
        }
        self.received.next = self.receiving.q.val();
        if self.busy.val() && self.second_half.q.val() && !self.count.q.val().any() {
            self.received.next = self
                .receiving
                .q
                .val()
                .replace_bit(self.position.val().index(), self.bit_in.val());
        }
        self.receiving.d.next = self.received.val();

        if !self.run.val() {
            self.settled.d.next = false;
            self.shifting.d.next = false;
            self.count.d.next = 0.into();
            self.second_half.d.next = false;
        } else if !self.idle.val() {
            self.count.d.next = self.count.q.val() + 1;
            if self.half_over.val() {
                self.count.d.next = 0.into();
                self.second_half.d.next = !self.second_half.q.val();
            }
            if self.bit_over.val() {
                self.bits_sent.d.next = self.bits_sent.q.val() + 1;
            }
        }
        if self.free.val() {
            self.settled.d.next = true;
            self.shifting.d.next = self.start.val();
            self.bits_sent.d.next = 0.into();
            self.sending.d.next = self.entry.val();
            self.receiving.d.next = 0.into();
        }
    }
}
