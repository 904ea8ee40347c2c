//! The register bus that all hosts share, and the registers that only software changes.

use std::marker::PhantomData;

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::Fixed;

/// One access a clock, with no wait states. A write takes effect at the edge. A read leaves the
/// whole word on the host's `read_data` after the edge, until the next read.
#[derive(Default, LogicInterface)]
pub struct RegisterBus<const ADDRESS_BITS: usize> {
    /// The offset in words: the byte offset without its two low bits.
    pub address: Signal<In, Bits<ADDRESS_BITS>>,
    /// The bytes of the word that are touched; bit 0 is the byte at the lowest offset.
    pub lanes: Signal<In, Bits<4>>,
    /// High to read.
    pub read: Signal<In, Bit>,
    /// High to write.
    pub write: Signal<In, Bit>,
    /// What is written, each byte in its own lane.
    pub data: Signal<In, Bits<32>>,
}

/// A row of a register table.
pub struct Row {
    /// The datasheet's name, which is also the name of the register's probe.
    pub name: &'static str,
    /// The offset in bytes.
    pub offset: u64,
    /// The bits that are stored.
    pub stored: u64,
    /// The value at power-on and after a reset.
    pub reset: u64,
}

impl Row {
    /// A row, in the order of the fields.
    pub const fn new(name: &'static str, offset: u64, stored: u64, reset: u64) -> Self {
        Self {
            name,
            offset,
            stored,
            reset,
        }
    }
}

/// A host's registers.
pub trait Table<const ROWS: usize> {
    /// Their rows.
    const TABLE: [Row; ROWS];
}

/// Holds the registers of a table. A write shows in `values` after its edge.
#[derive(LogicBlock)]
pub struct RegisterFile<Host: Table<ROWS>, const ADDRESS_BITS: usize, const ROWS: usize> {
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<ADDRESS_BITS>,
    /// The registers, in the order of the table.
    pub values: [Signal<Out, Bits<32>>; ROWS],
    /// The register at the bus's address, or 0 if the table has none there.
    pub addressed: Signal<Out, Bits<32>>,
    held: [Register<Bits<32>>; ROWS],
    lane_mask: [Signal<Local, Bits<32>>; 4],
    /// The bits of the lanes that are written.
    mask: Signal<Local, Bits<32>>,
    /// The addressed register with those bits replaced.
    merged: Signal<Local, Bits<32>>,
    lane_bits: [Constant<Bits<32>>; 4],
    address: [Fixed<Bits<ADDRESS_BITS>>; ROWS],
    stored: [Constant<Bits<32>>; ROWS],
    reset_value: [Constant<Bits<32>>; ROWS],
    _host: PhantomData<Host>,
}

impl<Host: Table<ROWS>, const ADDRESS_BITS: usize, const ROWS: usize> Default
    for RegisterFile<Host, ADDRESS_BITS, ROWS>
{
    fn default() -> Self {
        let table = Host::TABLE;
        let rows = table.each_ref();
        Self {
            clock: Signal::default(),
            reset_n: Signal::default(),
            bus: RegisterBus::default(),
            values: rows.map(|_| Signal::default()),
            addressed: Signal::default(),
            held: rows.map(|row| Register::new(bits(row.reset))),
            lane_mask: Default::default(),
            mask: Signal::default(),
            merged: Signal::default(),
            lane_bits: [0, 8, 16, 24].map(|shift| Constant::new(bits(0xFF << shift))),
            address: rows.map(|row| Fixed::number(row.offset / 4).noted(row.name)),
            stored: rows.map(|row| Constant::new(bits(row.stored))),
            reset_value: rows.map(|row| Constant::new(bits(row.reset))),
            _host: PhantomData,
        }
    }
}

impl<Host: Table<ROWS>, const ADDRESS_BITS: usize, const ROWS: usize> Logic
    for RegisterFile<Host, ADDRESS_BITS, ROWS>
{
    #[hdl_gen]
    fn update(&mut self) {
        self.addressed.next = 0.into();
        for row in 0..ROWS {
            self.values[row].next = self.held[row].q.val();
            if self.bus.address.val() == self.address[row].val() {
                self.addressed.next = self.held[row].q.val();
            }
        }

        // One merge serves every register, since only the addressed one can be written.
        for lane in 0..4 {
            self.lane_mask[lane].next = 0.into();
            if self.bus.lanes.val().get_bit(lane) {
                self.lane_mask[lane].next = self.lane_bits[lane].val();
            }
        }
        self.mask.next = self.lane_mask[0].val()
            | self.lane_mask[1].val()
            | self.lane_mask[2].val()
            | self.lane_mask[3].val();
        self.merged.next =
            (self.addressed.val() & !self.mask.val()) | (self.bus.data.val() & self.mask.val());

        for row in 0..ROWS {
            self.held[row].clock.next = self.clock.val();
            self.held[row].d.next = self.held[row].q.val();
            if !self.reset_n.val() {
                self.held[row].d.next = self.reset_value[row].val();
            } else if self.bus.write.val() && (self.bus.address.val() == self.address[row].val()) {
                self.held[row].d.next = self.merged.val() & self.stored[row].val();
            }
        }
    }
}
