//! The chips with a frame memory, as the engines run them.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

use super::chip::Chip;
use super::chips::Description;
use super::memory::{Place, PlaceSource, Write, WriteSource};
use super::plain::WithoutVideo;

/// An array of pixels with one write port, and `READS` read ports that need no clock.
#[derive(LogicBlock)]
struct Bank<const READS: usize> {
    pub clock: Signal<In, Clock>,
    pub write: Write,
    pub read: [Place; READS],
    pub colour: [Signal<Out, Bits<18>>; READS],
    cells: Memory<Bits<18>, 18, READS>,
    /// A cast cannot name a loop's variable, so each address passes through these.
    x: Signal<Local, Bits<9>>,
    y: Signal<Local, Bits<9>>,
}

impl<const READS: usize> Default for Bank<READS> {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            write: Write::default(),
            read: std::array::from_fn(|_| Place::default()),
            colour: std::array::from_fn(|_| Signal::default()),
            cells: Memory::default(),
            x: Signal::default(),
            y: Signal::default(),
        }
    }
}

impl<const READS: usize> Logic for Bank<READS> {
    #[hdl_gen]
    fn update(&mut self) {
        self.cells.write_clock.next = self.clock.val();
        self.cells.write_enable.next = self.write.enable.val();
        self.cells.write_address.next =
            (bit_cast::<18, 9>(self.write.y.val()) << 9) | bit_cast::<18, 9>(self.write.x.val());
        self.cells.write_data.next = self.write.colour.val();
        for i in 0..READS {
            self.x.next = self.read[i].x.val();
            self.y.next = self.read[i].y.val();
            self.cells.read_address[i].next =
                (bit_cast::<18, 9>(self.y.val()) << 9) | bit_cast::<18, 9>(self.x.val());
            self.colour[i].next = self.cells.read_data[i].val();
        }
    }
}

/// A chip without an RGB port. The inputs are those of [`Chip`].
#[derive(LogicBlock, Default)]
pub struct PlainBench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub quirks: Signal<In, Bit>,
    pub interface_mode: Signal<In, Bits<2>>,
    pub memory_size: Signal<In, Bits<2>>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    pub parallel_mode: Signal<In, Bits<2>>,
    pub wr_n: Signal<In, Bit>,
    pub rd_n: Signal<In, Bit>,
    pub data_in: Signal<In, Bits<16>>,
    chip: WithoutVideo,
    memory: Bank<2>,
    was_read: Register<Bits<18>>,
    was_fetched: Register<Bits<18>>,
}

impl PlainBench {
    pub fn new(chip: &Description) -> Self {
        Self {
            chip: WithoutVideo::new(chip, true),
            ..Self::default()
        }
    }
}

impl Logic for PlainBench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip, memory);
        self.chip.reset_n.next = self.reset_n.val();
        self.chip.quirks.next = self.quirks.val();
        self.chip.interface_mode.next = self.interface_mode.val();
        self.chip.memory_size.next = self.memory_size.val();
        self.chip.cs_n.next = self.cs_n.val();
        self.chip.dc.next = self.dc.val();
        self.chip.sck.next = self.sck.val();
        self.chip.mosi.next = self.mosi.val();
        for i in 0..self.chip.i8080.len() {
            self.chip.i8080[i].parallel_mode.next = self.parallel_mode.val();
            self.chip.i8080[i].wr_n.next = self.wr_n.val();
            self.chip.i8080[i].rd_n.next = self.rd_n.val();
            self.chip.i8080[i].data_in.next = self.data_in.val();
        }

        WriteSource::join(&mut self.chip.write, &mut self.memory.write);
        PlaceSource::join(&mut self.chip.read, &mut self.memory.read[0]);
        PlaceSource::join(&mut self.chip.fetch, &mut self.memory.read[1]);
        dff_setup!(self, clock, was_read, was_fetched);
        if self.chip.read.enable.val() {
            self.was_read.d.next = self.memory.colour[0].val();
        }
        if self.chip.fetch.enable.val() {
            self.was_fetched.d.next = self.memory.colour[1].val();
        }
        self.chip.read_colour.next = self.was_read.q.val();
        self.chip.fetch_colour.next = self.was_fetched.q.val();
    }
}

panelbench_netlist::top!(PlainBench {
    clock,
    reset_n,
    quirks,
    interface_mode,
    memory_size,
    cs_n,
    dc,
    sck,
    mosi,
    parallel_mode,
    wr_n,
    rd_n,
    data_in,
});

/// A chip with an RGB port. The inputs are those of [`Chip`].
///
/// Two clocks write its memory, so that is two banks, and a pixel is the exclusive or of both.
#[derive(LogicBlock, Default)]
pub struct VideoBench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub quirks: Signal<In, Bit>,
    pub interface_mode: Signal<In, Bits<2>>,
    pub memory_size: Signal<In, Bits<2>>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    pub parallel_mode: Signal<In, Bits<2>>,
    pub wr_n: Signal<In, Bit>,
    pub rd_n: Signal<In, Bit>,
    pub data_in: Signal<In, Bits<16>>,
    pub miso: Signal<Out, Bit>,
    pub miso_enable: Signal<Out, Bit>,
    pub dotclk: Signal<In, Clock>,
    pub vsync: Signal<In, Bit>,
    pub hsync: Signal<In, Bit>,
    pub data_enable: Signal<In, Bit>,
    pub rgb: Signal<In, Bits<18>>,
    chip: Chip,
    /// For the serial link and for the RGB port. Each is also read where the other is written.
    banks: [Bank<3>; 2],
    was_read: Register<Bits<18>>,
    was_fetched: Register<Bits<18>>,
}

impl VideoBench {
    pub fn new(chip: &Description, has_i8080: bool) -> Self {
        Self {
            chip: Chip::new(chip, has_i8080),
            ..Self::default()
        }
    }
}

impl Logic for VideoBench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip);
        self.chip.reset_n.next = self.reset_n.val();
        self.chip.quirks.next = self.quirks.val();
        self.chip.interface_mode.next = self.interface_mode.val();
        self.chip.memory_size.next = self.memory_size.val();
        self.chip.cs_n.next = self.cs_n.val();
        self.chip.dc.next = self.dc.val();
        self.chip.sck.next = self.sck.val();
        self.chip.mosi.next = self.mosi.val();
        for i in 0..self.chip.i8080.len() {
            self.chip.i8080[i].parallel_mode.next = self.parallel_mode.val();
            self.chip.i8080[i].wr_n.next = self.wr_n.val();
            self.chip.i8080[i].rd_n.next = self.rd_n.val();
            self.chip.i8080[i].data_in.next = self.data_in.val();
        }
        self.miso.next = self.chip.miso.val();
        self.miso_enable.next = self.chip.miso_enable.val();
        self.chip.dotclk.next = self.dotclk.val();
        self.chip.vsync.next = self.vsync.val();
        self.chip.hsync.next = self.hsync.val();
        self.chip.data_enable.next = self.data_enable.val();
        self.chip.rgb.next = self.rgb.val();

        self.banks[0].clock.next = self.clock.val();
        self.banks[0].write.enable.next = self.chip.write.enable.val();
        self.banks[0].write.x.next = self.chip.write.x.val();
        self.banks[0].write.y.next = self.chip.write.y.val();
        self.banks[1].read[2].enable.next = self.chip.write.enable.val();
        self.banks[1].read[2].x.next = self.chip.write.x.val();
        self.banks[1].read[2].y.next = self.chip.write.y.val();
        self.banks[0].write.colour.next =
            self.chip.write.colour.val() ^ self.banks[1].colour[2].val();

        self.banks[1].clock.next = self.dotclk.val();
        self.banks[1].write.enable.next = self.chip.video_write.enable.val();
        self.banks[1].write.x.next = self.chip.video_write.x.val();
        self.banks[1].write.y.next = self.chip.video_write.y.val();
        self.banks[0].read[2].enable.next = self.chip.video_write.enable.val();
        self.banks[0].read[2].x.next = self.chip.video_write.x.val();
        self.banks[0].read[2].y.next = self.chip.video_write.y.val();
        self.banks[1].write.colour.next =
            self.chip.video_write.colour.val() ^ self.banks[0].colour[2].val();

        for i in 0..2 {
            PlaceSource::join(&mut self.chip.read, &mut self.banks[i].read[0]);
            PlaceSource::join(&mut self.chip.fetch, &mut self.banks[i].read[1]);
        }
        dff_setup!(self, clock, was_read, was_fetched);
        if self.chip.read.enable.val() {
            self.was_read.d.next = self.banks[0].colour[0].val() ^ self.banks[1].colour[0].val();
        }
        if self.chip.fetch.enable.val() {
            self.was_fetched.d.next = self.banks[0].colour[1].val() ^ self.banks[1].colour[1].val();
        }
        self.chip.read_colour.next = self.was_read.q.val();
        self.chip.fetch_colour.next = self.was_fetched.q.val();
    }
}

panelbench_netlist::top!(VideoBench {
    clock,
    reset_n,
    quirks,
    interface_mode,
    memory_size,
    cs_n,
    dc,
    sck,
    mosi,
    parallel_mode,
    wr_n,
    rd_n,
    data_in,
    dotclk,
    vsync,
    hsync,
    data_enable,
    rgb,
});
