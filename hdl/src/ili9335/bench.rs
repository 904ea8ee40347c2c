//! The chip with a frame memory, as the engines run it.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

use super::chip::Ili9335;

/// The inputs are those of [`Ili9335`].
#[derive(LogicBlock, Default)]
pub struct Bench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub quirks: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub wr_n: Signal<In, Bit>,
    pub rd_n: Signal<In, Bit>,
    pub data_in: Signal<In, Bits<8>>,
    chip: Ili9335,
    memory: Memory<Bits<18>, 17, 2>,
    cell_read: Register<Bits<18>>,
    cell_fetched: Register<Bits<18>>,
    cell_address: Signal<Local, Bits<17>>,
}

impl Bench {
    pub fn new() -> Self {
        Self {
            chip: Ili9335::new(),
            ..Self::default()
        }
    }
}

impl Logic for Bench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip, cell_read, cell_fetched);
        self.chip.reset_n.next = self.reset_n.val();
        self.chip.quirks.next = self.quirks.val();
        self.chip.cs_n.next = self.cs_n.val();
        self.chip.dc.next = self.dc.val();
        self.chip.wr_n.next = self.wr_n.val();
        self.chip.rd_n.next = self.rd_n.val();
        self.chip.data_in.next = self.data_in.val();

        self.cell_address.next = (bit_cast::<17, 9>(self.chip.cell_y.val()) << 8)
            | bit_cast::<17, 8>(self.chip.cell_x.val());
        self.memory.write_clock.next = self.clock.val();
        self.memory.write_enable.next = self.chip.write_enable.val();
        self.memory.write_address.next = self.cell_address.val();
        self.memory.write_data.next = self.chip.write_colour.val();
        self.memory.read_address[0].next = self.cell_address.val();
        self.memory.read_address[1].next = (bit_cast::<17, 9>(self.chip.fetch_y.val()) << 8)
            | bit_cast::<17, 8>(self.chip.fetch_x.val());
        self.cell_read.d.next = self.memory.read_data[0].val();
        self.cell_fetched.d.next = self.memory.read_data[1].val();
        self.chip.read_colour.next = self.cell_read.q.val();
        self.chip.fetch_colour.next = self.cell_fetched.q.val();
    }
}

panelbench_netlist::top!(Bench {
    clock,
    reset_n,
    quirks,
    cs_n,
    dc,
    wr_n,
    rd_n,
    data_in,
});
