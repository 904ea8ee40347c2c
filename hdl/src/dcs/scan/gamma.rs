//! The ST7789's digital gamma.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

use crate::dcs::decoder::Parameters;
use crate::parts::Fixed;

/// One table, DGMLUTR or DGMLUTB. The chip never reads the odd entries, so they are not kept.
///
/// Each entry has two slots. A write goes to the one not in use, and all that were written change
/// over when a frame starts, so nothing is ever copied.
#[derive(LogicBlock, Default)]
pub struct GammaTable {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub frame_starts: Signal<In, Bit>,
    pub level: Signal<In, Bits<6>>,
    /// Follows `level` with no clock in between.
    pub corrected: Signal<Out, Bits<6>>,
    slots: Memory<Bits<6>, 6, 1>,
    /// For each entry: which slot is in use.
    in_use: Register<Bits<32>>,
    /// The other slot waits for the next frame.
    waiting: Register<Bits<32>>,
    /// The entry no longer has its reset value, which is its own level.
    changed: Register<Bits<32>>,
    /// The command that fills this table.
    command: Fixed<Bits<8>>,
    /// The entries that change slots on this edge.
    changing: Signal<Local, Bits<32>>,
    /// For each entry: the slot that is not in use.
    spare: Signal<Local, Bits<32>>,
    writes: Signal<Local, Bit>,
    /// The entry that this parameter is for.
    written: Signal<Local, Bits<5>>,
    /// The entry that `level` selects.
    wanted: Signal<Local, Bits<5>>,
}

impl GammaTable {
    pub fn new(command: u8) -> Self {
        Self {
            command: Fixed::number(command),
            ..Self::default()
        }
    }
}

impl Logic for GammaTable {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, in_use, waiting, changed);
        self.changing.next = 0.into();
        if self.frame_starts.val() {
            self.changing.next = self.waiting.q.val();
        }
        self.in_use.d.next = self.in_use.q.val() ^ self.changing.val();
        self.spare.next = !(self.in_use.q.val() ^ self.changing.val());
        self.changed.d.next = self.changed.q.val() | self.changing.val();
        self.waiting.d.next = self.waiting.q.val() ^ self.changing.val();

        self.written.next = self.parameters.index.val().get_bits::<5>(1);
        self.writes.next = (self.parameters.command.val() == self.command.val())
            & ((self.parameters.index.val() & 0x41) == 0);
        self.slots.write_clock.next = self.clock.val();
        self.slots.write_enable.next = self.writes.val();
        self.slots.write_address.next = bit_cast::<6, 5>(self.written.val())
            .replace_bit(5, self.spare.val().get_bit(self.written.val().index()));
        self.slots.write_data.next = self.parameters.value.val().get_bits::<6>(2);
        if self.writes.val() {
            self.waiting.d.next = (self.waiting.q.val() ^ self.changing.val())
                | (bits::<32>(1) << self.written.val());
        }
        if self.parameters.reset.val() {
            self.waiting.d.next = 0.into();
            self.changed.d.next = 0.into();
        }

        self.wanted.next = self.level.val().get_bits::<5>(1);
        self.slots.read_address[0].next = bit_cast::<6, 5>(self.wanted.val())
            .replace_bit(5, self.in_use.q.val().get_bit(self.wanted.val().index()));
        self.corrected.next = self.level.val() & 62;
        if self.changed.q.val().get_bit(self.wanted.val().index()) {
            self.corrected.next = self.slots.read_data[0].val();
        }
    }
}
