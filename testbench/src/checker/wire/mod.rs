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
    /// The pins that have to stand still for [`Wire::shift`]. It is all of them while the chip is
    /// not taking serial bits.
    steady: u16,
    started: bool,
    shifter: u16,
    bits: u8,
    data_halfway: bool,
    /// The clocks that follow belong to the chip's reply.
    replying: bool,
    pub stopwatch: Stopwatch,
}

#[inline]
const fn bit(pin: Pin) -> u16 {
    1 << pin as u16
}

/// The pins after one time stamp, and those that moved, a bit for each.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub time: u64,
    high: u16,
    moved: u16,
}

impl Change {
    #[inline]
    pub fn high(self, pin: Pin) -> bool {
        self.high & bit(pin) != 0
    }

    #[inline]
    fn moved(self, pin: Pin) -> bool {
        self.moved & bit(pin) != 0
    }

    #[inline]
    fn rose(self, pin: Pin) -> bool {
        self.moved(pin) && self.high(pin)
    }
}

impl Wire {
    pub fn new(setup: &Setup) -> Self {
        let idle = |levels: Levels, pin: Pin| levels.with(pin, pin.idles_high());
        Self {
            bus: setup.bus,
            levels: Pin::ALL.into_iter().fold(Levels::NONE, idle),
            steady: u16::MAX,
            started: false,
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
        self.steady = u16::MAX;
    }

    /// Bits of a word that has not been finished.
    pub fn loose_bits(&self) -> u8 {
        self.bits
    }

    #[inline]
    pub fn change(&mut self, time: u64, changes: Levels) -> Change {
        let before = self.levels.high_bits();
        self.levels = self.levels.overlaid(changes);
        let high = self.levels.high_bits();
        let moved = before ^ high;
        Change { time, high, moved }
    }

    /// Takes the change if it is a clock edge that ends no word, as nearly all are.
    #[inline(always)]
    pub fn shift(&mut self, change: Change) -> bool {
        let rising = change.high(Pin::Sck);
        // The shield counts falling edges, and has to look at D/C halfway.
        let counts = rising != (self.bus == Bus::Spi16);
        let plain = change.moved & self.steady == 0 && change.moved(Pin::Sck);
        if !plain || (counts && self.bits >= 7) {
            return false;
        }
        self.stopwatch.data(change.time, change.moved(Pin::Mosi));
        self.stopwatch.clock(change.time, rising, false);
        if rising {
            self.shifter = self.shifter << 1 | u16::from(change.high(Pin::Mosi));
        }
        self.bits += u8::from(counts);
        true
    }

    /// Takes any change.
    #[inline]
    pub fn pins(&mut self, mut change: Change) -> Option<Heard> {
        // Where the pins stand at the very start is no edge.
        if !std::mem::replace(&mut self.started, true) {
            change.moved = 0;
        }
        let heard = self.decode(change);
        let selected = change.high(Pin::Rst) && !change.high(Pin::Cs);
        self.steady = match selected && self.bus.is_serial() && !self.replying {
            true => !(bit(Pin::Sck) | bit(Pin::Mosi)),
            false => u16::MAX,
        };
        heard
    }

    #[inline]
    fn decode(&mut self, change: Change) -> Option<Heard> {
        let time = change.time;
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
        self.stopwatch
            .data(time, change.moved(Pin::Mosi) && !self.replying);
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
            self.data_halfway = change.high(Pin::Dc) != change.moved(Pin::Dc);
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
        let (time, byte) = (change.time, change.high as u8);
        self.stopwatch.data(time, change.moved as u8 != 0);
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
