//! When each bit of an entry is on the wire.

use super::registers::Registers;
use crate::hosts::bits::bit;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum State {
    /// Disabled, or in the bit time that follows chip select.
    #[default]
    Settling,
    Idle,
    Shifting,
}

#[derive(Clone, Debug, Default)]
pub struct Engine {
    pub state: State,
    /// Clocks spent in this half of the bit time.
    pub elapsed: u32,
    pub second_half: bool,
    pub bits_sent: u32,
    pub sending: u32,
    pub receiving: u32,
}

impl Engine {
    pub fn busy(&self) -> bool {
        self.state == State::Shifting
    }

    /// The number, within the entry, of the bit on the wire.
    fn bit_number(&self, registers: &Registers) -> u32 {
        if registers.lowest_bit_first() {
            self.bits_sent
        } else {
            // The length may have been cut in mid-entry.
            (32 + registers.entry_bits() - 1 - self.bits_sent) % 32
        }
    }

    pub fn mosi(&self, registers: &Registers) -> bool {
        self.busy() && bit(self.sending, self.bit_number(registers))
    }

    pub fn sck(&self, registers: &Registers) -> bool {
        let (idle_high, late_phase) = registers.clock_mode();
        let in_pulse = self.busy() && self.second_half != late_phase;
        idle_high != in_pulse
    }

    /// One clock. While `running` is false the entry in progress is lost.
    pub fn tick(&mut self, registers: &mut Registers, running: bool, miso: bool) {
        // The pins are one clock behind, so this is when they show the sampling edge.
        if self.busy() && self.second_half && self.elapsed == 0 {
            let level = if registers.loopback() {
                self.mosi(registers)
            } else {
                miso
            };
            let number = self.bit_number(registers);
            self.receiving = self.receiving & !(1 << number) | u32::from(level) << number;
        }
        if !running {
            (self.state, self.elapsed, self.second_half) = (State::Settling, 0, false);
        } else if self.state == State::Idle {
            self.start(registers);
        } else if self.bit_time_passes(registers.half_bit()) {
            self.end_bit(registers);
        }
    }

    fn bit_time_passes(&mut self, half_bit: u32) -> bool {
        self.elapsed += 1;
        if self.elapsed < half_bit {
            return false;
        }
        self.elapsed = 0;
        self.second_half = !self.second_half;
        !self.second_half
    }

    fn end_bit(&mut self, registers: &mut Registers) {
        if self.busy() {
            self.bits_sent += 1;
            if self.bits_sent < registers.entry_bits() {
                return;
            }
            registers.receive(self.receiving);
        }
        self.start(registers);
    }

    fn start(&mut self, registers: &mut Registers) {
        let entry = registers.next_entry();
        self.state = entry.map_or(State::Idle, |_| State::Shifting);
        (self.sending, self.receiving, self.bits_sent) = (entry.unwrap_or(0), 0, 0);
    }
}
