//! The 3-wire and 4-wire serial receiver.

use panelbench_netlist::primitives::{BusRegister, Register};
use rust_hdl::prelude::*;

/// Shifts on SCK itself, because hosts run it faster than a small FPGA could oversample.
///
/// The outputs describe the coming rising edge, so the last bit is taken straight from the pin and
/// a word needs no further edge. Chip select clears the count, which cancels a word in progress.
#[derive(LogicBlock, Default)]
pub struct SerialLink {
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    /// A word has nine bits, and the first is D/C.
    pub three_wire: Signal<In, Bit>,
    /// This edge brings a word's last bit.
    pub complete: Signal<Out, Bit>,
    /// With `complete`: the word's D/C.
    pub is_data: Signal<Out, Bit>,
    /// With `complete`: its byte.
    pub value: Signal<Out, Bits<8>>,
    /// The last eight bits, the newest lowest.
    shift: Register<Bits<8>>,
    /// Bits so far of this word.
    count: BusRegister<Bits<4>>,
    /// Decoded an edge early, to keep the path short.
    last_bit: BusRegister<Bit>,
}

impl Logic for SerialLink {
    #[hdl_gen]
    fn update(&mut self) {
        self.complete.next = self.last_bit.q.val();
        self.value.next = (self.shift.q.val() << 1).replace_bit(0, self.mosi.val());
        self.shift.clock.next = self.sck.val();
        self.shift.d.next = self.value.val();

        self.count.clock.next = self.sck.val();
        self.count.clear.next = self.cs_n.val();
        self.count.enable.next = true;
        self.count.d.next = self.count.q.val() + 1;
        if self.last_bit.q.val() {
            self.count.d.next = 0.into();
        }
        self.last_bit.clock.next = self.sck.val();
        self.last_bit.clear.next = self.cs_n.val();
        self.last_bit.enable.next = true;
        if self.three_wire.val() {
            self.last_bit.d.next = self.count.q.val() == 7;
            self.is_data.next = self.shift.q.val().get_bit(7);
        } else {
            self.last_bit.d.next = self.count.q.val() == 6;
            self.is_data.next = self.dc.val();
        }
    }
}
