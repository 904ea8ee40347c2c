//! The 8080 bus: a word is written as WR rises, and read while RD is low.

use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Levels, Wire};

use super::{
    Change, Limits, LinkMonitor, QUIET_PS, ReadStrobe, Received, Signalling, Waveform, one,
};

/// Slow enough for the registers of every chip.
const READ_PERIOD_PS: u64 = 400 * NANOSECOND;

pub(super) struct Parallel;

impl Limits {
    /// The ILI9341's figures for this bus (18.3.1), which most chips share. D/C has to stand from
    /// the fall of WR, and chip select is counted to its rise.
    pub const I8080: Self = Self {
        read_period: 160,
        read_pulse: 45,
        memory_read: (450, 355),
        dc: (15, 0),
        select: (15, 0),
        select_pause: 0,
        // 20 MHz, at which LovyanGFX and ESP-IDF drive these panels.
        period_in_practice_ps: Some(50_000),
        ..Self::SERIAL
    };

    /// Sitronix's chips also ask for D/C and chip select to be held.
    pub const I8080_SITRONIX: Self = Self {
        dc: (15, 10),
        select: (15, 10),
        ..Self::I8080
    };
}

impl Signalling for Parallel {
    fn write(&self, host: &mut Waveform, is_data: bool, word: u16) {
        host.open(None);
        let levels = one(Wire::Wr, false).and(Wire::Dc, is_data);
        host.set(
            levels.with_word(word, host.link.word_bits()),
            host.period / 2,
        );
        host.set(one(Wire::Wr, true), host.period - host.period / 2);
        host.end_word();
    }

    fn write_odd_byte(&self, host: &mut Waveform, byte: u8) {
        self.write(host, true, u16::from_be_bytes([byte, 0]));
    }

    fn period_before_read(&self, write_period: u64) -> u64 {
        write_period
    }

    fn begin_reply(&self, host: &mut Waveform) -> ReadStrobe {
        let half_period = (READ_PERIOD_PS / 2).max(host.limits.memory_read.1 * NANOSECOND);
        host.pause(QUIET_PS);
        host.set(one(Wire::Dc, true), half_period);
        ReadStrobe {
            wire: Wire::Rd,
            active: false,
            half_period,
        }
    }

    fn decode(&self, monitor: &mut LinkMonitor, change: Change) -> Option<Received> {
        let (time, timing) = (change.time, &mut monitor.timing);
        timing.data(time, change.word_moved());
        if change.rose(Wire::Cs) {
            timing.released(time);
        } else if change.moved(Wire::Cs) {
            timing.selected(time);
        }
        if change.high(Wire::Cs) {
            return None;
        }
        let (data, word) = (change.high(Wire::Dc), change.word());
        if change.moved(Wire::Wr) {
            timing.write_strobe(time, change.high(Wire::Wr));
        }
        if change.rose(Wire::Wr) {
            return Some(match monitor.link.word_bits() {
                16 => Received::Word { data, word },
                _ => Received::Byte {
                    data,
                    byte: word as u8,
                },
            });
        }
        if change.moved(Wire::Rd) {
            timing.read_strobe(time, change.high(Wire::Rd));
        }
        change.rose(Wire::Rd).then_some(Received::Read { data })
    }

    fn order(&self, _: Levels, _: bool) -> &'static [Wire] {
        &[Wire::Dc, Wire::Rst, Wire::Cs, Wire::Wr, Wire::Rd]
    }
}
