//! ARM's PrimeCell PL111 driving one TFT panel, as the TI-84 Plus CE has it.
//!
//! Sources: WikiTI, "84PCE:Ports:4000", and CEmu.

mod address;
mod colour;
mod registers;
mod status;

use rust_hdl::prelude::*;

use self::address::Address;
use self::colour::Colour;
use self::registers::Registers;
use self::status::Status;
use super::bus::{RegisterBus, Table};
use super::probes::Probes;
use super::system_memory::{MemorySetup, SystemMemory};
use super::video::{
    self, BeatSource, Fetch, LengthsSource, PolaritySource, Timing, Unpack, VideoPins, VideoPort,
};
use crate::Probe;

/// The video controller, with system memory behind a port.
#[derive(Default, LogicBlock)]
pub struct Pl111 {
    /// Twice the base clock, so that the undivided pixel clock also comes from a register.
    pub clock: Signal<In, Clock>,
    /// Synchronous; hold it for four clocks.
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<10>,
    /// The word last read, from the edge of its read.
    pub read_data: Signal<Out, Bits<32>>,
    /// High while an enabled bit of RIS is set.
    pub interrupt: Signal<Out, Bit>,
    /// High for a whole burst.
    pub memory_request: Signal<Out, Bit>,
    /// In words, within the 512 KB of RAM.
    pub memory_address: Signal<Out, Bits<17>>,
    /// `memory_data` holds the word asked for.
    pub memory_ready: Signal<In, Bit>,
    /// Taken at each edge with request and ready high.
    pub memory_data: Signal<In, Bits<32>>,
    /// CLCP, CLLP, CLFP and CLAC.
    pub video: VideoPort,
    /// CLD, as 5:6:5.
    pub video_data: Signal<Out, Bits<16>>,
    registers: Registers,
    timing: Timing,
    address: Address,
    fetch: Fetch<6, 7>,
    unpack: Unpack,
    colour: Colour,
    pins: VideoPins<16>,
    status: Status,
}

impl Logic for Pl111 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, registers, timing, address, fetch, unpack, colour, pins, status
        );
        self.registers.reset_n.next = self.reset_n.val();
        RegisterBus::<10>::link(&mut self.bus, &mut self.registers.bus);
        self.registers.load.next = self.timing.load.val();

        self.timing.enable.next = self.registers.enable.val();
        self.timing.half_period.next = self.registers.half_period.val();
        LengthsSource::join(&mut self.registers.line, &mut self.timing.line);
        LengthsSource::join(&mut self.registers.frame, &mut self.timing.frame);

        self.address.reset_n.next = self.reset_n.val();
        self.address.load.next = self.timing.load.val();
        self.address.update_base.next = self.timing.sync_over.val();
        self.address.base.next = self.registers.base.val();
        self.address.taken.next = self.fetch.taken.val();
        self.memory_address.next = self.address.current.val().get_bits::<17>(0);

        self.fetch.clear.next = self.timing.load.val();
        self.fetch.more.next = self.address.more.val();
        self.fetch.burst.next = self.registers.burst.val();
        self.fetch.ready.next = self.memory_ready.val();
        self.fetch.data.next = self.memory_data.val();
        self.fetch.pop.next = self.unpack.word_used.val();
        self.memory_request.next = self.fetch.request.val();

        self.unpack.clear.next = self.timing.load.val();
        self.unpack.depth.next = self.registers.depth.val();
        self.unpack.order.next = self.registers.order.val();
        self.unpack.due.next = self.timing.pixel_due.val();
        self.unpack.word_valid.next = self.fetch.fill.val().any();
        self.unpack.word.next = self.fetch.head.val();

        RegisterBus::<10>::link(&mut self.bus, &mut self.colour.bus);
        self.colour.format.next = self.registers.format.val();
        self.colour.bgr.next = self.registers.bgr.val();
        self.colour.pixel.next = self.unpack.pixel.val();
        self.colour.pixel_valid.next = self.unpack.pixel_valid.val();

        PolaritySource::join(&mut self.registers.invert, &mut self.pins.invert);
        BeatSource::join(&mut self.timing.beat, &mut self.pins.beat);
        self.pins.colour.next = self.colour.colour.val();
        VideoPort::link(&mut self.video, &mut self.pins.port);
        self.video_data.next = 0.into();
        if self.registers.power.val() {
            self.video_data.next = self.pins.data.val();
        }

        self.status.reset_n.next = self.reset_n.val();
        RegisterBus::<10>::link(&mut self.bus, &mut self.status.bus);
        self.status.addressed.next = self.registers.addressed.val();
        self.status.palette_addressed.next = self.colour.palette_addressed.val();
        self.status.palette_read.next = self.colour.palette_read.val();
        self.status.current.next = self.address.current.val();
        self.status.running.next = self.timing.beat.running.val();
        self.status.frame_phase.next = self.timing.beat.frame_phase.val();
        self.status.compare_phase.next = self.registers.compare_phase.val();
        self.status.base_updated.next = self.timing.sync_over.val();
        self.status.underrun.next = self.unpack.underrun.val();
        self.status.interrupt_enables.next = self.registers.interrupt_enables.val();
        self.read_data.next = self.status.read_data.val();
        self.interrupt.next = self.status.interrupt.val();
    }
}

panelbench_netlist::top!(Pl111 {
    clock, reset_n, bus.address, bus.lanes, bus.read, bus.write, bus.data, memory_ready, memory_data
});

/// The controller and the calculator's RAM.
#[derive(Default, LogicBlock)]
pub struct Pl111Bench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<10>,
    pub ram: MemorySetup<17>,
    pub interrupt: Signal<Out, Bit>,
    pub video: VideoPort,
    pub video_data: Signal<Out, Bits<16>>,
    chip: Pl111,
    memory: SystemMemory<17>,
}

impl Logic for Pl111Bench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip, memory);
        self.chip.reset_n.next = self.reset_n.val();
        RegisterBus::<10>::link(&mut self.bus, &mut self.chip.bus);
        MemorySetup::<17>::link(&mut self.ram, &mut self.memory.setup);
        self.memory.request.next = self.chip.memory_request.val();
        self.memory.address.next = self.chip.memory_address.val();
        self.chip.memory_ready.next = self.memory.ready.val();
        self.chip.memory_data.next = self.memory.data.val();
        self.interrupt.next = self.chip.interrupt.val();
        VideoPort::link(&mut self.video, &mut self.chip.video);
        self.video_data.next = self.chip.video_data.val();
    }
}

panelbench_netlist::top!(Pl111Bench {
    clock, reset_n, bus.address, bus.lanes, bus.read, bus.write, bus.data,
    ram.latency, ram.write, ram.address, ram.data
});

/// What is compared on every clock.
pub fn probes() -> Vec<Probe> {
    let mut probes = Probes::of_registers(&Registers::TABLE);
    probes.add("pending", "status.raw.flags");
    probes.add("upcurr_word", "address.current");
    video::add_probes(&mut probes);
    probes.finish()
}
