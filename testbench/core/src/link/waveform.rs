//! The host's pins over time, as every link's master moves them.

use panelbench_model::serial::SerialWord;
use panelbench_vectors::units::{MICROSECOND, NANOSECOND, SECOND};
use panelbench_vectors::{ClockMode, Levels, Link, Select, TestVector, Wire};

use super::Limits;
use crate::config::PanelConfig;

/// The shortest time from chip select or D/C to a clock, and back. It is legal on every chip.
const LEAST_GAP_PS: u64 = 25 * NANOSECOND;
/// On three wires Ilitek's chips ask for this long from the last rising edge to chip select.
const THREE_WIRE_HOLD_PS: u64 = 65 * NANOSECOND;
/// From the last rising edge to a change of D/C, on every chip.
const DC_HOLD_PS: u64 = 10 * NANOSECOND;
/// Time for earlier words to take effect before a read or a reset, and for a reset to end.
pub(crate) const QUIET_PS: u64 = 2 * MICROSECOND;

pub(crate) const fn one(wire: Wire, high: bool) -> Levels {
    Levels::NONE.and(wire, high)
}

/// A word's changes of SCK and MOSI from its period number `first` on, with their times.
#[inline]
pub(crate) fn edges(word: SerialWord, first: u8) -> impl Iterator<Item = (u64, Levels)> {
    (first..word.length).flat_map(move |number| {
        let offer = one(Wire::Sck, false).and(Wire::Mosi, word.bit(number));
        [
            (word.fall(number), offer),
            (word.rise(number), one(Wire::Sck, true)),
        ]
    })
}

/// What a host does to its pins.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    /// The changes of one time stamp.
    Pins(u64, Levels),
    Word(SerialWord),
}

/// The changes that a host has made and not yet handed on, and its habits.
pub(crate) struct Waveform {
    pub link: Link,
    pub select: Select,
    /// Of the bus clock, in picoseconds.
    pub period: u64,
    /// When the next change can come.
    pub now: u64,
    pub changes: Vec<Move>,
    /// The chip's, for a host that reads slowly enough.
    pub(super) limits: Limits,
    /// The level that SCK goes to as serial data moves, and the picoseconds by which data lags.
    pub(super) launch_level: bool,
    lag: u64,
    sck_rests_high: bool,
    levels: Levels,
}

impl Waveform {
    /// Sets the pins idle at time zero, for the link and the habits that the vector names.
    pub fn new(vector: &TestVector) -> Self {
        let mut host = Self {
            link: vector.link,
            select: vector.select,
            period: 0,
            now: 0,
            changes: Vec::new(),
            limits: Limits::of(&PanelConfig::new(vector.chip, vector.link)),
            launch_level: false,
            lag: 0,
            sck_rests_high: false,
            levels: Levels::NONE,
        };
        host.set_clock(vector.clock_hz);
        host.set_mode(vector.spi_mode, vector.data_lag_ps);
        let mut idle = Levels::idle(host.link.wires());
        if host.link.is_serial() {
            idle = idle.and(Wire::Sck, host.sck_rests_high);
        }
        host.set(idle, host.gap());
        host
    }

    pub fn set_clock(&mut self, hertz: u64) {
        self.period = SECOND.div_ceil(hertz.max(1));
    }

    pub fn set_mode(&mut self, mode: ClockMode, lag: Option<u64>) {
        (self.launch_level, self.sck_rests_high) = (mode.moves_data_on_rise(), mode.rests_high());
        self.lag = lag.unwrap_or(u64::from(self.launch_level) * TestVector::DEFAULT_DATA_LAG_PS);
    }

    /// Moves pins, and holds them for so many picoseconds.
    #[inline]
    pub fn set(&mut self, changes: Levels, hold: u64) {
        self.levels = self.levels.overlaid(changes);
        self.changes.push(Move::Pins(self.now, changes));
        self.pause(hold);
    }

    #[inline]
    pub fn pause(&mut self, duration: u64) {
        self.now = self.now.saturating_add(duration);
    }

    /// Makes ready for a word. D/C waits for the last clock to end, when the shield reads it.
    #[inline]
    pub fn open(&mut self, dc: Option<bool>) {
        let dc = dc.filter(|&dc| dc != self.levels.high(Wire::Dc));
        if dc.is_none() && !self.levels.high(Wire::Cs) {
            return;
        }
        self.rest_clock();
        if self.sck_rests_high && !self.levels.high(Wire::Cs) {
            self.pause(DC_HOLD_PS.saturating_sub(self.period / 2));
        }
        let selected = one(Wire::Cs, false);
        self.set(
            dc.map_or(selected, |dc| selected.and(Wire::Dc, dc)),
            self.gap(),
        );
    }

    /// Releases chip select after a word, if that is the host's habit.
    #[inline]
    pub fn end_word(&mut self) {
        if self.select == Select::Word {
            self.release();
        }
    }

    pub fn release(&mut self) {
        if self.levels.high(Wire::Cs) {
            return;
        }
        self.rest_clock();
        let owed = match self.link.word_bits() {
            9 => THREE_WIRE_HOLD_PS.saturating_sub(self.period / 2),
            _ => 0,
        };
        self.pause(owed.max(LEAST_GAP_PS));
        self.set(one(Wire::Cs, true), 2 * self.gap());
    }

    /// Clocks out the low `bits` of `value`, the highest first, with the chip selected.
    #[inline]
    pub fn shift(&mut self, dc: Option<bool>, value: u16, bits: u8) {
        self.open(dc);
        self.clock_out(value, bits);
    }

    /// The same, whatever chip select and D/C are.
    #[inline]
    pub fn clock_out(&mut self, value: u16, bits: u8) {
        let is_plain = !self.launch_level && self.lag == 0 && self.levels.high(Wire::Sck);
        let end = self.now.checked_add(u64::from(bits) * self.period);
        if let Some(end) = end.filter(|_| is_plain) {
            self.changes.push(Move::Word(SerialWord {
                start: std::mem::replace(&mut self.now, end),
                period: self.period,
                value: value & (u16::MAX >> (16 - bits)),
                length: bits,
            }));
            self.levels = self.levels.and(Wire::Mosi, value & 1 != 0);
            return;
        }
        for bit in (0..bits).rev() {
            self.offer_bit(value >> bit & 1 != 0);
            self.clock_bit();
        }
    }

    /// The first half of a serial clock, which puts the bit out.
    #[inline]
    pub fn offer_bit(&mut self, bit: bool) {
        let (edge, half) = (one(Wire::Sck, self.launch_level), self.period / 2);
        // At a clock so fast that the lag would pass the next edge, data comes just before that.
        match self.lag.min(half.saturating_sub(1)) {
            0 => self.set(edge.and(Wire::Mosi, bit), half),
            lag => {
                self.set(edge, lag);
                self.set(one(Wire::Mosi, bit), half - lag);
            }
        }
    }

    /// The second half, at whose start a receiver in the host's mode takes the bit.
    #[inline]
    pub fn clock_bit(&mut self) {
        self.set(
            one(Wire::Sck, !self.launch_level),
            self.period - self.period / 2,
        );
    }

    pub fn rest_clock(&mut self) {
        if self.link.is_serial() && self.levels.high(Wire::Sck) != self.sck_rests_high {
            self.set(one(Wire::Sck, self.sck_rests_high), self.gap());
        }
    }

    fn gap(&self) -> u64 {
        (self.period / 2).max(LEAST_GAP_PS)
    }
}
