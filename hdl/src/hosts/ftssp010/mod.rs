//! Faraday's FTSSP010 as an SPI master, as the TI-84 Plus CE has it.
//!
//! Sources: WikiTI, "84PCE:Ports:D000", and CEmu.

mod queues;
mod registers;
mod shifter;
mod status;

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use self::queues::Queues;
use self::registers::Registers;
use self::shifter::{FormatSource, Shifter};
use self::status::Status;
use super::bus::{RegisterBus, Table};
use super::probes::Probes;
use crate::Probe;

/// The serial controller. Every pin comes from a register.
#[derive(LogicBlock)]
pub struct Ftssp010 {
    /// Twice the base clock, so that a divider of 1 still gives both edges of `sck`.
    pub clock: Signal<In, Clock>,
    /// Synchronous; hold it for two clocks.
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<5>,
    /// The word last read, from the edge of its read.
    pub read_data: Signal<Out, Bits<32>>,
    /// High while an enabled status bit is set.
    pub interrupt: Signal<Out, Bit>,
    /// Chip select, active low unless CR0 bit 5 is cleared.
    pub cs: Signal<Out, Bit>,
    /// The serial clock.
    pub sck: Signal<Out, Bit>,
    /// Serial data out.
    pub mosi: Signal<Out, Bit>,
    /// Serial data in.
    pub miso: Signal<In, Bit>,
    registers: Registers,
    queues: Queues,
    shifter: Shifter,
    status: Status,
    cs_pin: Register<Bit>,
    sck_pin: Register<Bit>,
    mosi_pin: Register<Bit>,
    cs_next: Signal<Local, Bit>,
}

impl Default for Ftssp010 {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            reset_n: Signal::default(),
            bus: RegisterBus::default(),
            read_data: Signal::default(),
            interrupt: Signal::default(),
            cs: Signal::default(),
            sck: Signal::default(),
            mosi: Signal::default(),
            miso: Signal::default(),
            registers: Registers::default(),
            queues: Queues::default(),
            shifter: Shifter::default(),
            status: Status::default(),
            cs_pin: Register::new(true),
            sck_pin: Register::new(true),
            mosi_pin: Register::default(),
            cs_next: Signal::default(),
        }
    }
}

impl Logic for Ftssp010 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, registers, queues, shifter, status, cs_pin, mosi_pin
        );
        dff_setup!(self, clock, sck_pin);
        self.registers.reset_n.next = self.reset_n.val();
        RegisterBus::<5>::link(&mut self.bus, &mut self.registers.bus);

        self.queues.send_enable.next = self.registers.send_enable.val();
        self.queues.receive_enable.next = self.registers.receive_enable.val();
        self.queues.flash_mode.next = self.registers.flash_mode.val();
        self.queues.clear_send.next = self.registers.clear_send.val();
        self.queues.clear_receive.next = self.registers.clear_receive.val();
        self.queues.push.next = self.registers.push.val();
        self.queues.push_data.next = self.registers.entry.val();
        self.queues.pop.next = self.status.pop.val();
        self.queues.free.next = self.shifter.free.val();
        self.queues.finish.next = self.shifter.finish.val();
        self.queues.received.next = self.shifter.received.val();

        FormatSource::join(&mut self.registers.format, &mut self.shifter.format);
        self.shifter.run.next = self.registers.run.val();
        self.shifter.start.next = self.queues.start.val();
        self.shifter.entry.next = self.queues.entry.val();
        self.shifter.miso.next = self.miso.val();

        self.status.reset_n.next = self.reset_n.val();
        RegisterBus::<5>::link(&mut self.bus, &mut self.status.bus);
        self.status.addressed.next = self.registers.addressed.val();
        self.status.interrupt_control.next = self.registers.interrupt_control.val();
        self.status.busy.next = self.shifter.busy.val();
        self.status.send_fill.next = self.queues.send_fill.val();
        self.status.receive_fill.next = self.queues.receive_fill.val();
        self.status.faults.next = self.queues.faults.val();
        self.status.pop_data.next = self.queues.pop_data.val();
        self.read_data.next = self.status.read_data.val();
        self.interrupt.next = self.status.interrupt.val();

        // SCK stands still while chip select moves, or a cancelled word could gain a last edge.
        self.cs_next.next = self.registers.select.val() ^ self.registers.select_active_low.val();
        self.cs_pin.d.next = self.cs_next.val();
        if self.cs_next.val() == self.cs_pin.q.val() {
            self.sck_pin.d.next = self.shifter.sck.val();
        }
        self.mosi_pin.d.next = self.shifter.mosi.val();
        self.cs.next = self.cs_pin.q.val();
        self.sck.next = self.sck_pin.q.val();
        self.mosi.next = self.mosi_pin.q.val();
    }
}

panelbench_netlist::top!(Ftssp010 {
    clock, reset_n, bus.address, bus.lanes, bus.read, bus.write, bus.data, miso
});

/// The controller as the child `chip`, like that of every other bench.
#[derive(Default, LogicBlock)]
pub struct Ftssp010Bench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<5>,
    pub miso: Signal<In, Bit>,
    pub chip: Ftssp010,
}

impl Logic for Ftssp010Bench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip);
        self.chip.reset_n.next = self.reset_n.val();
        RegisterBus::<5>::link(&mut self.bus, &mut self.chip.bus);
        self.chip.miso.next = self.miso.val();
    }
}

panelbench_netlist::top!(Ftssp010Bench {
    clock, reset_n, bus.address, bus.lanes, bus.read, bus.write, bus.data, miso
});

/// What is compared on every clock.
pub fn probes() -> Vec<Probe> {
    let mut probes = Probes::of_registers(&Registers::TABLE);
    probes.add("intstatus", "status.intstatus");
    probes.group("FIFOs").add("send_fill", "queues.send_fill");
    probes.add("receive_fill", "queues.receive_fill");
    probes.add("oldest_received", "queues.pop_data");
    probes.group("Shift engine").add("busy", "shifter.busy");
    probes.add("divider", "shifter.count.q");
    for name in [
        "settled",
        "second_half",
        "bits_sent",
        "sending",
        "receiving",
    ] {
        probes.add(name, &format!("shifter.{name}.q"));
    }
    probes.group("Serial pins").ports(&["cs", "sck", "mosi"]);
    probes.finish()
}
