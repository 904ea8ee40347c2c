//! The memory.

use rust_hdl::prelude::*;

use super::text;

/// A memory of `2^ADDRESS_BITS` words, all zero at the start, with one clocked write port and
/// asynchronous reads. Register what is read, and synthesis can use block RAM.
#[derive(Clone, Debug, LogicBlock)]
pub struct Memory<T: Synth, const ADDRESS_BITS: usize, const READ_PORTS: usize> {
    /// Writes on the rising edge.
    pub write_clock: Signal<In, Clock>,
    /// An edge writes only while this is high.
    pub write_enable: Signal<In, Bit>,
    /// The word to write.
    pub write_address: Signal<In, Bits<ADDRESS_BITS>>,
    /// What to write there.
    pub write_data: Signal<In, T>,
    /// The word that each read port shows.
    pub read_address: [Signal<In, Bits<ADDRESS_BITS>>; READ_PORTS],
    /// That word's content, with no clock in between.
    pub read_data: [Signal<Out, T>; READ_PORTS],
    _cells: Vec<T>,
}

impl<T: Synth, const ADDRESS_BITS: usize, const READ_PORTS: usize> Default
    for Memory<T, ADDRESS_BITS, READ_PORTS>
{
    fn default() -> Self {
        const { assert!(ADDRESS_BITS <= 20, "a memory holds at most 2^20 words") };
        Self {
            write_clock: Signal::default(),
            write_enable: Signal::default(),
            write_address: Signal::default(),
            write_data: Signal::default(),
            read_address: std::array::from_fn(|_| Signal::default()),
            read_data: std::array::from_fn(|_| Signal::default()),
            _cells: Vec::new(),
        }
    }
}

impl<T: Synth, const ADDRESS_BITS: usize, const READ_PORTS: usize> Logic
    for Memory<T, ADDRESS_BITS, READ_PORTS>
{
    fn update(&mut self) {
        if self.write_clock.pos_edge() && self.write_enable.val() && !super::powering_up() {
            // Cells appear when first written, so a block that is only lowered stays small.
            let address = self.write_address.val().index();
            if address >= self._cells.len() {
                self._cells.resize(address + 1, T::default());
            }
            self._cells[address] = self.write_data.val();
        }
        for (address, data) in self.read_address.iter().zip(&mut self.read_data) {
            let cell = self._cells.get(address.val().index());
            data.next = cell.copied().unwrap_or_default();
        }
    }

    fn connect(&mut self) {
        self.read_data.iter_mut().for_each(Logic::connect);
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom(text::memory(T::BITS, ADDRESS_BITS, READ_PORTS))
    }
}
