//! SPI into the chip's own serial port: four wires with D/C, or three with D/C as a ninth bit.

use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Levels, Link, Wire};

use super::{Change, LinkMonitor, ReadStrobe, Received, Signalling, WAIT_UNTIL_IDLE, Waveform};

/// Slow enough for every chip.
const READ_PERIOD_PS: u64 = 250 * NANOSECOND;

pub(super) struct Spi;

fn has_dc_pin(link: Link) -> bool {
    link.word_bits() == 8
}

impl Signalling for Spi {
    fn write(&self, host: &mut Waveform, is_data: bool, word: u16) {
        match has_dc_pin(host.link) {
            true => host.shift(Some(is_data), word, 8),
            false => host.shift(None, u16::from(is_data) << 8 | word, 9),
        }
        host.end_word();
    }

    fn period_before_read(&self, write_period: u64) -> u64 {
        write_period.max(READ_PERIOD_PS)
    }

    fn begin_reply(&self, host: &mut Waveform) -> ReadStrobe {
        ReadStrobe {
            wire: Wire::Sck,
            active: host.launch_level,
            half_period: host.period / 2,
        }
    }

    fn decode(&self, monitor: &mut LinkMonitor, change: Change) -> Option<Received> {
        if monitor.serial_edge(change) {
            return monitor.drop_word();
        }
        if change.high(Wire::Cs) || !change.rose(Wire::Sck) || monitor.replying {
            return None;
        }
        monitor.bits += 1;
        if monitor.bits < monitor.link.word_bits() {
            return None;
        }
        monitor.restart();
        let data = if has_dc_pin(monitor.link) {
            monitor.timing.dc_taken(change.time);
            change.high(Wire::Dc)
        } else {
            monitor.shifter & 0x100 != 0
        };
        let byte = monitor.shifter as u8;
        Some(Received::Byte { data, byte })
    }

    fn order(&self, after: Levels, is_first: bool) -> &'static [Wire] {
        use Wire::{Cs, Dc, Mosi, Rst, Sck};
        // A clock that falls as chip select rises still belongs to the word.
        let ends_word = after.high(Cs) && !after.high(Sck);
        match is_first || ends_word {
            true => &[Dc, Rst, Mosi, Sck, Cs],
            false => &[Dc, Rst, Mosi, Cs, Sck],
        }
    }

    fn cut_word(&self, link: Link, bits: u8) -> (String, &'static str) {
        let cure = match (has_dc_pin(link), bits) {
            (false, 8) => "the host sends 8-bit words: add the D/C bit, or use the bus spi8",
            (true, 1) => "look for a stray clock edge; if words have 9 bits, use the bus spi9",
            _ => WAIT_UNTIL_IDLE,
        };
        (link.word_bits().to_string(), cure)
    }
}
