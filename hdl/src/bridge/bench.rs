//! The bridge with a frame memory, as the engines run it.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

use super::Fit;
use super::top::Bridge;

/// The inputs are those of [`Bridge`].
#[derive(LogicBlock, Default)]
pub struct Bench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub three_wire: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    pub dot_clock: Signal<In, Clock>,
    pub bit_clock: Signal<In, Clock>,
    chip: Bridge,
    memory: Memory<Bits<18>, 17, 1>,
    was_read: Register<Bits<18>>,
}

impl Bench {
    pub fn new(fit: &Fit) -> Self {
        Self {
            chip: Bridge::new(fit, true),
            ..Self::default()
        }
    }
}

impl Logic for Bench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip);
        dff_setup!(self, clock, was_read);
        self.chip.reset_n.next = self.reset_n.val();
        self.chip.three_wire.next = self.three_wire.val();
        self.chip.cs_n.next = self.cs_n.val();
        self.chip.dc.next = self.dc.val();
        self.chip.sck.next = self.sck.val();
        self.chip.mosi.next = self.mosi.val();
        self.chip.dot_clock.next = self.dot_clock.val();
        self.chip.bit_clock.next = self.bit_clock.val();

        self.memory.write_clock.next = self.clock.val();
        self.memory.write_enable.next = self.chip.memory.write.val();
        self.memory.write_address.next = self.chip.memory.address.val();
        self.memory.write_data.next = self.chip.memory.write_colour.val();
        self.memory.read_address[0].next = self.chip.memory.address.val();
        self.was_read.d.next = self.memory.read_data[0].val();
        self.chip.memory.read_colour.next = self.was_read.q.val();
    }
}

panelbench_netlist::top!(Bench {
    clock,
    reset_n,
    three_wire,
    cs_n,
    dc,
    sck,
    mosi,
    dot_clock,
    bit_clock,
});
