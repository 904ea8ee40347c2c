//! SPI into the 16-bit shift register of a shield, which writes to the chip's parallel port. It
//! counts falling edges, and writes when the count wraps or chip select rises. Nothing comes back.

use panelbench_vectors::{Levels, Link, Select, Wire};

use super::spi::Spi;
use super::{
    Change, Limits, LinkMonitor, ReadStrobe, Received, Signalling, WAIT_UNTIL_IDLE, Waveform,
};

pub(super) struct Shield;

/// What the shift register writes to the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WideWord {
    /// The level of D/C.
    pub data: bool,
    pub word: u16,
    /// How many of the word's bits are new: 8 to 16.
    pub clocks: u8,
    /// D/C when the first eight bits had come.
    pub data_halfway: bool,
}

impl Limits {
    /// The shift register's, whatever chip is behind it.
    pub const SHIELD: Self = Self {
        write_period: 50,
        period_in_practice_ps: Some(31_250),
        ..Self::SERIAL
    };
}

/// Eight clocks, which the rise of chip select turns into a write.
fn write_short(host: &mut Waveform, is_data: bool, byte: u8) {
    host.shift(Some(is_data), byte.into(), 8);
    host.release();
}

fn take_word(monitor: &mut LinkMonitor, change: Change) -> Received {
    monitor.timing.dc_taken(change.time);
    let clocks = monitor.bits;
    monitor.restart();
    Received::Wide(WideWord {
        data: change.high(Wire::Dc),
        word: monitor.shifter,
        clocks,
        data_halfway: monitor.data_halfway,
    })
}

impl Signalling for Shield {
    fn write(&self, host: &mut Waveform, is_data: bool, word: u16) {
        host.shift(Some(is_data), word, 16);
        host.end_word();
    }

    fn write_command(&self, host: &mut Waveform, code: u8) {
        match host.select {
            Select::Always => self.write(host, false, code.into()),
            Select::Command | Select::Word => write_short(host, false, code),
        }
    }

    fn write_odd_byte(&self, host: &mut Waveform, byte: u8) {
        write_short(host, true, byte);
    }

    fn period_before_read(&self, write_period: u64) -> u64 {
        Spi.period_before_read(write_period)
    }

    fn begin_reply(&self, host: &mut Waveform) -> ReadStrobe {
        Spi.begin_reply(host)
    }

    fn decode(&self, monitor: &mut LinkMonitor, change: Change) -> Option<Received> {
        if monitor.serial_edge(change) {
            return match monitor.bits {
                8.. => Some(take_word(monitor, change)),
                _ => monitor.drop_word(),
            };
        }
        if change.high(Wire::Cs) || !change.moved(Wire::Sck) || change.high(Wire::Sck) {
            return None;
        }
        monitor.bits += 1;
        if monitor.bits == 8 {
            monitor.data_halfway = change.high(Wire::Dc) != change.moved(Wire::Dc);
        }
        (monitor.bits == 16).then(|| take_word(monitor, change))
    }

    fn order(&self, after: Levels, is_first: bool) -> &'static [Wire] {
        Spi.order(after, is_first)
    }

    fn cut_word(&self, _: Link, _: u8) -> (String, &'static str) {
        ("8 or 16".to_owned(), WAIT_UNTIL_IDLE)
    }
}
