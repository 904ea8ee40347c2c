//! The chip with a frame memory, as the engines run it.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

use super::chip::Ili9335;
use super::register_file::LAYOUT;
use crate::Probe;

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

/// Group, name and place in the chip, in the order in which data flows.
const SIGNALS: &[(&str, &str, &str)] = &[
    ("link", "word_valid", "write_link.crossing.valid"),
    ("link", "word_is_data", "write_link.byte_is_data"),
    ("link", "word", "write_link.byte_value"),
    ("link", "overrun", "overrun"),
    ("decoder", "index", "decoder.index"),
    ("decoder", "held_bytes", "decoder.held.q"),
    ("cursor", "cursor_x", "cursor.x.position"),
    ("cursor", "cursor_y", "cursor.y.position"),
    ("memory", "write_enable", "write_enable"),
    ("memory", "write_x", "cell_x"),
    ("memory", "write_y", "cell_y"),
    ("memory", "write_colour", "write_colour"),
    ("read", "read_latch", "read_latch.word"),
    ("read", "data_out", "data_out"),
    ("read", "data_enable", "data_enable"),
    ("scan", "frame_start", "frame_start"),
    ("scan", "frame_end", "frame_end"),
    ("scan", "line", "scan.raster.line"),
    ("scan", "fmark", "fmark"),
    ("scan", "fetch_y", "fetch_y"),
    ("scan", "scan_valid", "scan_valid"),
    ("scan", "scan_x", "scan_x"),
    ("scan", "scan_y", "scan_y"),
    ("scan", "scan_colour", "scan_colour"),
];

/// The signals above, then the registers as `r01` to `re6`.
pub fn probes() -> Vec<Probe> {
    let probe = |group, name: &str, path: &str| Probe {
        name: name.to_owned(),
        path: format!("chip.{path}"),
        group,
    };
    let mut registers: Vec<_> = LAYOUT.iter().map(|entry| entry.0).zip(0..).collect();
    registers.sort_unstable();
    let registers = registers.into_iter().map(|(index, position): (u8, usize)| {
        let path = format!("registers.cells.stored_{position}.q");
        probe("registers", &format!("r{index:02x}"), &path)
    });
    let signals = SIGNALS.iter();
    let signals = signals.map(|&(group, name, path)| probe(group, name, path));
    signals.chain(registers).collect()
}
