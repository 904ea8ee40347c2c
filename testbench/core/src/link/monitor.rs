//! From pin levels to words, with every edge timed: the part that all links' monitors share.
//!
//! This decoder shares nothing with the links of the RTL or of the model. All changes of one time
//! stamp are applied first, and the pins are read afterwards.

use panelbench_model::serial::SerialWord;
use panelbench_vectors::{Levels, Link, LinkKind, Wire};

use super::timing::TimingCheck;
use super::{Signalling, WideWord, signalling};
use crate::config::PanelConfig;

/// What the controller is handed. `data` is the level of D/C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Received {
    Byte {
        data: bool,
        byte: u8,
    },
    /// A write on 16 data lines.
    Word {
        data: bool,
        word: u16,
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

/// The pins after one time stamp, and those that moved, a bit for each.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub time: u64,
    high: u32,
    moved: u32,
}

impl Change {
    #[inline]
    pub fn high(self, wire: Wire) -> bool {
        self.high & wire.mask() != 0
    }

    #[inline]
    pub(super) fn moved(self, wire: Wire) -> bool {
        self.moved & wire.mask() != 0
    }

    #[inline]
    pub fn rose(self, wire: Wire) -> bool {
        self.moved(wire) && self.high(wire)
    }

    /// The data lines.
    #[inline]
    pub(super) fn word(self) -> u16 {
        self.high as u16
    }

    #[inline]
    pub(super) fn word_moved(self) -> bool {
        self.moved as u16 != 0
    }
}

/// A listener on one link.
#[derive(Clone)]
pub(crate) struct LinkMonitor {
    pub timing: TimingCheck,
    pub(super) link: Link,
    signalling: &'static dyn Signalling,
    levels: Levels,
    /// The pins that have to stand still for [`Self::shift`]. It is all of them while the chip is
    /// not taking serial bits.
    steady: u32,
    /// Bits are counted as SCK falls.
    counts_falls: bool,
    started: bool,
    pub(super) shifter: u16,
    pub(super) bits: u8,
    pub(super) data_halfway: bool,
    /// The clocks that follow belong to the chip's reply.
    pub(super) replying: bool,
}

impl LinkMonitor {
    pub fn new(config: &PanelConfig) -> Self {
        Self {
            timing: TimingCheck::new(config),
            link: config.link,
            signalling: signalling(config.link),
            levels: Levels::idle(Wire::ALL),
            steady: u32::MAX,
            counts_falls: config.link.kind() == LinkKind::ShiftRegister,
            started: false,
            shifter: 0,
            bits: 0,
            data_halfway: false,
            replying: false,
        }
    }

    /// The word just received asks the chip to talk. Over SPI it does so until chip select rises.
    pub fn expect_reply(&mut self, of_memory: bool) {
        self.timing.reads_memory = of_memory;
        self.replying = self.link.outputs().contains(&Wire::Miso);
        self.steady = u32::MAX;
    }

    pub fn is_replying(&self) -> bool {
        self.replying
    }

    /// All the pins as they stand.
    #[inline]
    pub fn levels(&self) -> Levels {
        self.levels
    }

    /// The next levels are where the pins stand, and no edge.
    pub fn resume(&mut self) {
        (self.started, self.steady) = (false, u32::MAX);
    }

    /// Bits of a word that has not been finished.
    pub fn loose_bits(&self) -> u8 {
        self.bits
    }

    #[inline]
    pub fn change(&mut self, time: u64, changes: Levels) -> Change {
        let before = self.levels.bits();
        self.levels = self.levels.overlaid(changes);
        let high = self.levels.bits();
        let moved = before ^ high;
        Change { time, high, moved }
    }

    /// Takes the change if it is a serial clock's edge that ends no byte, as nearly all are.
    #[inline(always)]
    pub fn shift(&mut self, change: Change) -> bool {
        let rising = change.high(Wire::Sck);
        let counts = rising != self.counts_falls;
        let plain = change.moved & self.steady == 0 && change.moved(Wire::Sck);
        if !plain || (counts && self.bits >= 7) {
            return false;
        }
        self.timing.data(change.time, change.moved(Wire::Mosi));
        self.timing.clock(change.time, rising, false);
        if rising {
            self.shifter = self.shifter << 1 | u16::from(change.high(Wire::Mosi));
        }
        self.bits += u8::from(counts);
        true
    }

    /// Does what [`Self::shift`] would with all edges of a word before its eighth rising one, if
    /// that would take them all.
    #[inline(always)]
    pub fn shift_seven(&mut self, word: SerialWord) -> bool {
        let is_ready = self.steady != u32::MAX && self.bits == 0 && self.levels.high(Wire::Sck);
        if !is_ready || self.counts_falls || word.length < 8 {
            return false;
        }
        let byte = (word.value >> (word.length - 8)) as u8;
        let earlier = byte >> 1 | u8::from(self.levels.high(Wire::Mosi)) << 7;
        if !self.timing.seven_clocks(word, byte ^ earlier) {
            return false;
        }
        (self.shifter, self.bits) = (self.shifter << 7 | u16::from(byte >> 1), 7);
        self.levels = self
            .levels
            .and(Wire::Sck, false)
            .and(Wire::Mosi, byte & 1 != 0);
        true
    }

    /// Takes any change.
    #[inline]
    pub fn pins(&mut self, mut change: Change) -> Option<Received> {
        // Where the pins stand at the very start is no edge.
        if !std::mem::replace(&mut self.started, true) {
            change.moved = 0;
        }
        let received = self.decode(change);
        let selected = change.high(Wire::Rst) && !change.high(Wire::Cs);
        self.steady = match selected && self.link.is_serial() && !self.replying {
            true => !(Wire::Sck.mask() | Wire::Mosi.mask()),
            false => u32::MAX,
        };
        received
    }

    #[inline]
    fn decode(&mut self, change: Change) -> Option<Received> {
        if !change.high(Wire::Rst) {
            self.restart();
            return None;
        }
        if change.moved(Wire::Dc) {
            self.timing.dc_moved(change.time);
        }
        self.signalling.decode(self, change)
    }

    /// The next bit is a word's first.
    pub(super) fn restart(&mut self) {
        (self.bits, self.replying) = (0, false);
        self.timing.restart_pace();
    }

    /// Chip select has risen, and the bits so far make no word.
    pub(super) fn drop_word(&mut self) -> Option<Received> {
        let bits = self.bits;
        self.restart();
        (bits > 0).then_some(Received::Aborted { bits })
    }

    /// Shifts and times a change on a serial link. True if chip select has risen.
    #[inline]
    pub(super) fn serial_edge(&mut self, change: Change) -> bool {
        let time = change.time;
        (self.timing).data(time, change.moved(Wire::Mosi) && !self.replying);
        if change.rose(Wire::Sck) {
            self.shifter = self.shifter << 1 | u16::from(change.high(Wire::Mosi));
        }
        if change.rose(Wire::Cs) {
            self.timing.released(time);
            return true;
        }
        if change.moved(Wire::Cs) {
            self.timing.selected(time);
        }
        if !change.high(Wire::Cs) && change.moved(Wire::Sck) {
            (self.timing).clock(time, change.high(Wire::Sck), self.replying);
        }
        false
    }
}
