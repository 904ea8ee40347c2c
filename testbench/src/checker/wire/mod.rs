//! From pin levels to words, with a stopwatch on every edge.
//!
//! This decoder shares nothing with the links of the RTL or of the model. All changes of one time
//! stamp are applied first, and the pins are read afterwards.

mod limits;
mod stopwatch;

use panelbench_vectors::{Bus, Levels, Pin};

use super::Setup;
use limits::Gap;
pub(super) use stopwatch::Stopwatch;

/// What the controller is handed. `data` is the level of D/C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Heard {
    Byte {
        data: bool,
        byte: u8,
    },
    /// The shield's shift register is written to the controller.
    Wide(WideWord),
    /// The end of a read strobe.
    Read {
        data: bool,
    },
    /// Chip select rose, and these bits are lost.
    Aborted {
        bits: u8,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct WideWord {
    pub data: bool,
    pub word: u16,
    /// How many of the word's bits are new: 8 to 16.
    pub clocks: u8,
    /// D/C when the first eight bits had come.
    pub data_halfway: bool,
}

pub(super) struct Wire {
    bus: Bus,
    levels: Levels,
    shifter: u16,
    bits: u8,
    data_halfway: bool,
    /// The clocks that follow belong to the chip's reply.
    replying: bool,
    pub stopwatch: Stopwatch,
}

/// The pins before and after one time stamp.
#[derive(Clone, Copy)]
struct Change {
    time: u64,
    before: Levels,
    after: Levels,
}

impl Change {
    #[inline]
    fn high(self, pin: Pin) -> bool {
        self.after.is_high(pin)
    }

    #[inline]
    fn moved(self, pin: Pin) -> bool {
        self.before.is_high(pin) != self.high(pin)
    }

    #[inline]
    fn rose(self, pin: Pin) -> bool {
        self.moved(pin) && self.high(pin)
    }
}

impl Wire {
    pub fn new(setup: &Setup) -> Self {
        Self {
            bus: setup.bus,
            levels: Levels::NONE,
            shifter: 0,
            bits: 0,
            data_halfway: false,
            replying: false,
            stopwatch: Stopwatch::new(setup),
        }
    }

    /// The command just heard asks the chip to talk, until chip select rises.
    pub fn expect_reply(&mut self) {
        self.replying = matches!(self.bus, Bus::Spi8 | Bus::Spi9);
    }

    /// Bits of a word that has not been finished.
    pub fn loose_bits(&self) -> u8 {
        self.bits
    }

    #[inline]
    pub fn pins(&mut self, time: u64, changes: Levels) -> Option<Heard> {
        let after = self.levels.overlaid(changes);
        // Where the pins stand at the very start is no edge.
        let first = self.levels == Levels::NONE;
        let before = if first { after } else { self.levels };
        self.levels = after;
        let change = Change {
            time,
            before,
            after,
        };
        if !change.high(Pin::Rst) {
            self.restart();
            return None;
        }
        if change.moved(Pin::Dc) {
            self.stopwatch.dc_moved(time);
        }
        match self.bus {
            Bus::I8080 => self.parallel(change),
            _ => self.serial(change),
        }
    }

    fn restart(&mut self) {
        (self.bits, self.replying) = (0, false);
        self.stopwatch.restart_pace();
    }

    #[inline]
    fn serial(&mut self, change: Change) -> Option<Heard> {
        let time = change.time;
        if change.moved(Pin::Mosi) && !self.replying {
            self.stopwatch.data_moved(time);
        }
        if change.rose(Pin::Sck) {
            self.shifter = self.shifter << 1 | u16::from(change.high(Pin::Mosi));
        }
        if change.moved(Pin::Cs) {
            if change.high(Pin::Cs) {
                return self.release(change);
            }
            self.stopwatch.selected(time);
        }
        if change.high(Pin::Cs) || !change.moved(Pin::Sck) {
            return None;
        }
        let rising = change.high(Pin::Sck);
        self.stopwatch.clock(time, rising, self.replying);
        match (self.bus, rising) {
            (Bus::Spi16, false) => self.count_wide(change),
            (Bus::Spi8 | Bus::Spi9, true) if !self.replying => self.count(change),
            _ => None,
        }
    }

    #[inline]
    fn count(&mut self, change: Change) -> Option<Heard> {
        self.bits += 1;
        if self.bits < self.bus.word_bits() {
            return None;
        }
        self.restart();
        let data = if self.bus == Bus::Spi9 {
            self.shifter & 0x100 != 0
        } else {
            self.stopwatch.dc_taken(change.time);
            change.high(Pin::Dc)
        };
        let byte = self.shifter as u8;
        Some(Heard::Byte { data, byte })
    }

    /// The shield counts falling edges, and writes when the count wraps.
    #[inline]
    fn count_wide(&mut self, change: Change) -> Option<Heard> {
        self.bits += 1;
        if self.bits == 8 {
            self.data_halfway = change.before.is_high(Pin::Dc);
        }
        (self.bits == 16).then(|| self.write_wide(change))
    }

    fn write_wide(&mut self, change: Change) -> Heard {
        self.stopwatch.dc_taken(change.time);
        let clocks = self.bits;
        self.restart();
        Heard::Wide(WideWord {
            data: change.high(Pin::Dc),
            word: self.shifter,
            clocks,
            data_halfway: self.data_halfway,
        })
    }

    fn release(&mut self, change: Change) -> Option<Heard> {
        self.stopwatch.released(change.time);
        let bits = self.bits;
        if self.bus == Bus::Spi16 && bits >= 8 {
            return Some(self.write_wide(change));
        }
        self.restart();
        (bits > 0).then_some(Heard::Aborted { bits })
    }

    #[inline]
    fn parallel(&mut self, change: Change) -> Option<Heard> {
        let (time, byte) = (change.time, change.after.data());
        if byte != change.before.data() {
            self.stopwatch.data_moved(time);
        }
        if change.high(Pin::Cs) {
            return None;
        }
        let data = change.high(Pin::Dc);
        if change.rose(Pin::Wr) {
            self.stopwatch.strobe(time, Gap::WritePeriod);
            return Some(Heard::Byte { data, byte });
        }
        change.rose(Pin::Rd).then(|| {
            self.stopwatch.strobe(time, Gap::ReadPeriod);
            Heard::Read { data }
        })
    }
}
