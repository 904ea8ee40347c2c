//! The LCD controller of Samsung's S3C2440, in TFT mode.
//!
//! Source: the S3C2440A user's manual, chapter 15.

mod address;
mod colour;
mod lines;
mod registers;
mod status;
mod swap;

use rust_hdl::prelude::*;

use self::address::{Address, ViewportSource};
use self::colour::{Colour, FormatSource};
use self::lines::Lines;
use self::registers::Registers;
use self::status::Status;
use self::swap::Swap;
use super::bus::{RegisterBus, Table};
use super::probes::Probes;
use super::system_memory::{MemorySetup, SystemMemory};
use super::video::{
    self, BeatSource, Fetch, LengthsSource, PolaritySource, Timing, Unpack, VideoPins, VideoPort,
};
use crate::Probe;

/// The LCD controller, with system memory behind a port.
#[derive(Default, LogicBlock)]
pub struct S3c2440 {
    /// HCLK.
    pub clock: Signal<In, Clock>,
    /// Synchronous; hold it for four clocks.
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<9>,
    /// The word last read, from the edge of its read.
    pub read_data: Signal<Out, Bits<32>>,
    /// INT_LCD.
    pub interrupt: Signal<Out, Bit>,
    /// High for a whole burst.
    pub memory_request: Signal<Out, Bit>,
    /// In words: bits 30 to 2 of the byte address.
    pub memory_address: Signal<Out, Bits<29>>,
    /// `memory_data` holds the word asked for.
    pub memory_ready: Signal<In, Bit>,
    /// Taken at each edge with request and ready high.
    pub memory_data: Signal<In, Bits<32>>,
    /// VCLK, HSYNC, VSYNC and VDEN.
    pub video: VideoPort,
    /// VD.
    pub video_data: Signal<Out, Bits<24>>,
    /// LEND.
    pub line_end: Signal<Out, Bit>,
    /// LCD_PWREN.
    pub power_enable: Signal<Out, Bit>,
    registers: Registers,
    timing: Timing,
    lines: Lines,
    address: Address,
    swap: Swap,
    fetch: Fetch<4, 5>,
    unpack: Unpack,
    colour: Colour,
    pins: VideoPins<24>,
    status: Status,
}

impl Logic for S3c2440 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, registers, timing, lines, address, fetch, unpack, colour, pins, status
        );
        self.registers.reset_n.next = self.reset_n.val();
        RegisterBus::<9>::link(&mut self.bus, &mut self.registers.bus);
        self.registers.load.next = self.timing.load.val();

        self.timing.enable.next = self.registers.enable.val();
        self.timing.half_period.next = self.registers.half_period.val();
        LengthsSource::join(&mut self.registers.line, &mut self.timing.line);
        LengthsSource::join(&mut self.registers.frame, &mut self.timing.frame);

        BeatSource::join(&mut self.timing.beat, &mut self.lines.beat);
        self.lines.load.next = self.timing.load.val();
        self.lines.line_over.next = self.timing.line_end.val();
        self.lines.last_pixel.next = self.timing.last_pixel.val();
        self.lines.last_line.next = self.registers.last_line.val();

        ViewportSource::join(&mut self.registers.viewport, &mut self.address.viewport);
        self.address.load.next = self.timing.load.val();
        self.address.taken.next = self.fetch.taken.val();
        self.memory_address.next = self.address.current.val();

        self.swap.swaps.next = self.registers.swaps.val();
        self.swap.word.next = self.memory_data.val();
        self.fetch.clear.next = self.timing.load.val();
        self.fetch.more.next = self.address.more.val();
        self.fetch.burst.next = 4.into();
        self.fetch.ready.next = self.memory_ready.val();
        self.fetch.data.next = self.swap.swapped.val();
        self.fetch.pop.next = self.unpack.word_used.val();
        self.memory_request.next = self.fetch.request.val();

        // After the swaps, pixels always come from the top of the word down.
        self.unpack.order.next = 0b11111.into();
        self.unpack.clear.next = self.timing.load.val();
        self.unpack.depth.next = self.registers.format.depth.val();
        self.unpack.due.next = self.timing.pixel_due.val();
        self.unpack.word_valid.next = self.fetch.fill.val().any();
        self.unpack.word.next = self.fetch.head.val();

        RegisterBus::<9>::link(&mut self.bus, &mut self.colour.bus);
        FormatSource::join(&mut self.registers.format, &mut self.colour.format);
        self.colour.pixel.next = self.unpack.pixel.val();
        self.colour.pixel_valid.next = self.unpack.pixel_valid.val();

        PolaritySource::join(&mut self.registers.invert, &mut self.pins.invert);
        BeatSource::join(&mut self.timing.beat, &mut self.pins.beat);
        self.pins.colour.next = self.colour.colour.val();
        VideoPort::link(&mut self.video, &mut self.pins.port);
        self.video_data.next = self.pins.data.val();
        if self.registers.invert_data.val() {
            self.video_data.next = !self.pins.data.val();
        }
        self.line_end.next = self.registers.invert_line_end.val()
            ^ (self.registers.line_end_enable.val() && self.lines.lend.val());
        self.power_enable.next = self.registers.power.val();

        self.status.reset_n.next = self.reset_n.val();
        RegisterBus::<9>::link(&mut self.bus, &mut self.status.bus);
        self.status.addressed.next = self.registers.addressed.val();
        self.status.palette_read.next = self.colour.palette_read.val();
        self.status.line_count.next = self.lines.count.val();
        self.status.line_phase.next = self.timing.beat.line_phase.val();
        self.status.frame_phase.next = self.timing.beat.frame_phase.val();
        self.status.frame_end.next = self.timing.frame_end.val();
        self.status.fifo_fill.next = self.fetch.fill.val();
        self.status.fifo_falling.next =
            self.unpack.word_used.val() && !self.fetch.taken.val() && self.address.more.val();
        self.status.interrupt_mask.next = self.registers.interrupt_mask.val();
        self.read_data.next = self.status.read_data.val();
        self.interrupt.next = self.status.interrupt.val();
    }
}

panelbench_netlist::top!(S3c2440 {
    clock, reset_n, bus.address, bus.lanes, bus.read, bus.write, bus.data, memory_ready, memory_data
});

/// The controller and one 4 MB bank of memory. The other banks read 0.
#[derive(Default, LogicBlock)]
pub struct S3c2440Bench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<9>,
    pub ram: MemorySetup<20>,
    /// Bits 30 to 22 of the bank's address.
    pub ram_bank: Signal<In, Bits<9>>,
    chip: S3c2440,
    memory: SystemMemory<20>,
}

impl Logic for S3c2440Bench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip, memory);
        self.chip.reset_n.next = self.reset_n.val();
        RegisterBus::<9>::link(&mut self.bus, &mut self.chip.bus);
        MemorySetup::<20>::link(&mut self.ram, &mut self.memory.setup);
        self.memory.request.next = self.chip.memory_request.val();
        self.memory.address.next = self.chip.memory_address.val().get_bits::<20>(0);
        self.chip.memory_ready.next = self.memory.ready.val();
        self.chip.memory_data.next = 0.into();
        if self.chip.memory_address.val().get_bits::<9>(20) == self.ram_bank.val() {
            self.chip.memory_data.next = self.memory.data.val();
        }
    }
}

panelbench_netlist::top!(S3c2440Bench {
    clock, reset_n, bus.address, bus.lanes, bus.read, bus.write, bus.data,
    ram.latency, ram.write, ram.address, ram.data, ram_bank
});

/// What is compared on every clock.
pub fn probes() -> Vec<Probe> {
    let mut probes = Probes::of_registers(&Registers::TABLE);
    probes.add("lcdsrcpnd", "status.source.flags");
    probes.add("lcdintpnd", "status.request.flags");
    probes.add("linecnt", "lines.count");
    probes.group("Viewport").add("stop_word", "address.stop.q");
    probes.add("column_word", "address.column.q");
    video::add_probes(&mut probes);
    probes.ports(&["line_end", "power_enable"]);
    probes.finish()
}
