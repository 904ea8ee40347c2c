//! The 8080 bus: a word is written as WR rises, and read while RD is low.

use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Levels, Wire};

use super::limits::Gap;
use super::{Change, LinkMonitor, QUIET_PS, Received, Signalling, Waveform, one};

/// Slow enough for every chip.
const READ_PERIOD_PS: u64 = 400 * NANOSECOND;

pub(super) struct Parallel;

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

    fn period_before_read(&self, write_period: u64) -> u64 {
        write_period
    }

    fn begin_reply(&self, host: &mut Waveform) -> (Wire, u64) {
        host.pause(QUIET_PS);
        host.set(one(Wire::Dc, true), READ_PERIOD_PS / 2);
        (Wire::Rd, READ_PERIOD_PS / 2)
    }

    fn decode(&self, monitor: &mut LinkMonitor, change: Change) -> Option<Received> {
        let (time, byte) = (change.time, change.word() as u8);
        monitor.timing.data(time, change.word_moved());
        if change.high(Wire::Cs) {
            return None;
        }
        let data = change.high(Wire::Dc);
        if change.rose(Wire::Wr) {
            monitor.timing.strobe(time, Gap::WritePeriod);
            return Some(Received::Byte { data, byte });
        }
        change.rose(Wire::Rd).then(|| {
            monitor.timing.strobe(time, Gap::ReadPeriod);
            Received::Read { data }
        })
    }

    fn order(&self, _: Levels, _: bool) -> &'static [Wire] {
        &[Wire::Dc, Wire::Rst, Wire::Cs, Wire::Wr, Wire::Rd]
    }
}
