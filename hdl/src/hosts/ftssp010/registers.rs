//! What software writes to the FTSSP010.

use rust_hdl::prelude::*;

use super::shifter::FormatSource;
use crate::hosts::bus::{RegisterBus, RegisterFile, Row, Table};

impl Table<5> for Registers {
    /// The reset values are those that TI's boot code leaves; the silicon's own are not known.
    const TABLE: [Row; 5] = [
        Row::new("cr0", 0x00, 0x0000_FFFF, 0x0000_182B),
        Row::new("cr1", 0x04, 0x007F_FFFF, 0x0002_000B),
        Row::new("cr2", 0x08, 0x0000_0F83, 0x0000_0100),
        Row::new("intctrl", 0x10, 0x0001_FFBF, 0x0000_0021),
        Row::new("data_upper", 0x18, 0xFFFF_FF00, 0),
    ];
}

/// The registers' fields, and the strobes of the writes that do more than store.
#[derive(Default, LogicBlock)]
pub struct Registers {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<5>,
    /// The stored register at the bus's address.
    pub addressed: Signal<Out, Bits<32>>,
    pub format: FormatSource,
    /// Enabled as an SPI master, and not being reset.
    pub run: Signal<Out, Bit>,
    /// Enabled, with the first chip select chosen.
    pub select: Signal<Out, Bit>,
    pub select_active_low: Signal<Out, Bit>,
    pub send_enable: Signal<Out, Bit>,
    pub receive_enable: Signal<Out, Bit>,
    /// CR0 bit 11: a receiver runs on although sending is enabled and has nothing to send.
    pub flash_mode: Signal<Out, Bit>,
    /// INTCTRL.
    pub interrupt_control: Signal<Out, Bits<32>>,
    pub clear_send: Signal<Out, Bit>,
    pub clear_receive: Signal<Out, Bit>,
    /// The low byte of DATA is being written.
    pub push: Signal<Out, Bit>,
    /// That byte, under the three that were latched before.
    pub entry: Signal<Out, Bits<32>>,
    file: RegisterFile<Self, 5, 5>,
    cr0: Signal<Local, Bits<32>>,
    cr1: Signal<Local, Bits<32>>,
    cr2: Signal<Local, Bits<32>>,
    /// The low byte of some register is being written.
    low_write: Signal<Local, Bit>,
    cr2_write: Signal<Local, Bit>,
    spi_master: Signal<Local, Bit>,
}

impl Logic for Registers {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, file);
        self.file.reset_n.next = self.reset_n.val();
        RegisterBus::<5>::link(&mut self.bus, &mut self.file.bus);
        self.addressed.next = self.file.addressed.val();
        self.cr0.next = self.file.values[0].val();
        self.cr1.next = self.file.values[1].val();
        self.cr2.next = self.file.values[2].val();
        self.interrupt_control.next = self.file.values[3].val();

        // CR2 is word 2, and DATA word 6.
        self.low_write.next = self.bus.write.val() && self.bus.lanes.val().get_bit(0);
        self.cr2_write.next = self.low_write.val() && (self.bus.address.val() == 2);
        self.clear_receive.next =
            !self.reset_n.val() || (self.cr2_write.val() && self.bus.data.val().get_bit(2));
        self.clear_send.next =
            !self.reset_n.val() || (self.cr2_write.val() && self.bus.data.val().get_bit(3));
        self.push.next = self.low_write.val() && (self.bus.address.val() == 6);
        self.entry.next = self.file.values[4].val() | (self.bus.data.val() & 0xFF);

        self.format.idle_high.next = self.cr0.val().get_bit(0);
        self.format.late_phase.next = self.cr0.val().get_bit(1);
        self.select_active_low.next = self.cr0.val().get_bit(5);
        self.format.lsb_first.next = self.cr0.val().get_bit(6);
        self.format.loopback.next = self.cr0.val().get_bit(7);
        self.flash_mode.next = self.cr0.val().get_bit(11);
        self.spi_master.next = (self.cr0.val().get_bits::<4>(12) == 1) && self.cr0.val().get_bit(3);
        self.format.half_period.next = self.cr1.val().get_bits::<16>(0);
        self.format.top_bit.next = self.cr1.val().get_bits::<5>(16);

        self.run.next = self.cr2.val().get_bit(0)
            && self.spi_master.val()
            && !(self.cr2_write.val() && self.bus.data.val().get_bit(6));
        self.select.next = self.cr2.val().get_bit(0) && !self.cr2.val().get_bits::<3>(9).any();
        self.receive_enable.next = self.cr2.val().get_bit(7);
        self.send_enable.next = self.cr2.val().get_bit(8);
    }
}
