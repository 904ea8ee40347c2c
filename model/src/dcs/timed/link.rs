//! The host's pins: bits in, words across to the core, and replies out.

use crate::Pixel;
use crate::crossing::Crossing;
use crate::dcs::{Bus, Controller, Format, Phase, Reply};

/// What the core is handed in one clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrival {
    Command(u8),
    Data(u8),
    /// The host has reached the last byte of the pixel that it is reading.
    PixelRead,
}

#[derive(Clone, Copy, Debug)]
enum Word {
    Plain(Arrival),
    /// Data from the shield's shift register, of which only pixels use the high byte.
    Wide(u16),
}

/// A read command, from its last bit until chip select rises.
#[derive(Clone, Copy, Debug)]
struct Reading {
    command: u8,
    dummy_clocks: u64,
    /// Falling edges so far.
    edges: u64,
    /// What is left to send, the bit on the pin first.
    bits: Option<u32>,
    /// The format, if it reads memory.
    pixels: Option<Format>,
}

/// What a reply can be made from.
#[derive(Clone, Copy)]
pub(super) struct Readable<'a> {
    pub controller: &'a Controller,
    pub line: u16,
    pub pixel: Pixel,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Link {
    pub mosi: bool,
    pub dc: bool,
    selected: bool,
    reset_low: bool,
    shift: u16,
    /// Bits of the word so far; on the shield, falling edges.
    count: u8,
    /// SCK has risen since power-on.
    clocked: bool,
    reading: Option<Reading>,
    crossing: Crossing<Word>,
    low_byte: Option<u8>,
}

impl Link {
    /// A change of chip select.
    pub fn select(&mut self, selected: bool, bus: Bus) {
        self.selected = selected;
        if !selected {
            self.reading = None;
            if std::mem::take(&mut self.count) >= 8 && bus == Bus::Spi16 {
                self.strobe();
            }
        }
    }

    /// Takes the `leading` bits of a word of `length`, if it is the next that the chip is waiting
    /// for. Three more rising edges must follow before it ends: only those matter to the crossing.
    #[inline]
    pub fn take_leading(&mut self, bits: u16, leading: u8, length: u8, bus: Bus) -> bool {
        let listens = self.selected && !self.reset_low && self.reading.is_none();
        let fits = self.count == 0 && matches!((bus, length), (Bus::Spi8, 8) | (Bus::Spi9, 9));
        if listens && fits {
            (self.shift, self.count) = (self.shift << leading | bits, leading);
        }
        listens && fits
    }

    /// A rising edge of SCK. True if it sent a word.
    #[inline]
    pub fn rise(&mut self, controller: &Controller) -> bool {
        self.shift = self.shift << 1 | u16::from(self.mosi);
        self.clocked = true;
        if controller.config.bus == Bus::Spi16 {
            return false;
        }
        let arrival = match self.reading {
            _ if !self.selected => None,
            Some(reading) => {
                let sent = reading.edges.saturating_sub(reading.dummy_clocks);
                let bits = |format| u64::from(Reply::of_pixel(Pixel::BLACK, format).bits);
                let last_byte = reading
                    .pixels
                    .map(bits)
                    .is_some_and(|bits| (sent + 7) % bits == 0);
                last_byte.then_some(Arrival::PixelRead)
            }
            None if self.reset_low => None,
            None => self.count_bit(controller),
        };
        self.crossing.bus_edge(arrival.map(Word::Plain));
        arrival.is_some()
    }

    #[inline]
    fn count_bit(&mut self, controller: &Controller) -> Option<Arrival> {
        let (length, is_data) = match controller.config.bus {
            Bus::Spi9 => (9, self.shift & 0x100 != 0),
            _ => (8, self.dc),
        };
        self.count += 1;
        if self.count < length {
            return None;
        }
        self.count = 0;
        let byte = self.shift as u8;
        if is_data {
            return Some(Arrival::Data(byte));
        }
        let dummy_clocks = controller.config.chip.dummy_clocks(byte);
        self.reading = dummy_clocks.map(|clocks| Reading {
            command: byte,
            dummy_clocks: clocks.into(),
            edges: 0,
            bits: None,
            pixels: controller
                .reply(byte, 0)
                .is_none()
                .then(|| controller.read_format()),
        });
        Some(Arrival::Command(byte))
    }

    /// A falling edge of SCK. True if it sent a word or may have changed MISO.
    #[inline]
    pub fn fall(&mut self, readable: Readable<'_>) -> bool {
        if let Some(reading) = &mut self.reading {
            reading.fall(readable);
            return true;
        }
        if readable.controller.config.bus != Bus::Spi16 || !self.selected {
            return false;
        }
        self.count = (self.count + 1) % 16;
        if self.count == 0 {
            self.strobe();
        }
        self.count == 0
    }

    /// The shield's WR rises.
    fn strobe(&mut self) {
        let word = match self.dc {
            true => Word::Wide(self.shift),
            false => Word::Plain(Arrival::Command(self.shift as u8)),
        };
        self.crossing.bus_edge(self.clocked.then_some(word));
    }

    /// An edge of the core clock, after which the decoder is in `phase`.
    #[inline]
    pub fn tick(&mut self, phase: Phase) -> Option<Arrival> {
        let owed = self.low_byte.take();
        let word = self.crossing.tick(owed.is_some());
        owed.map(Arrival::Data).or(match word {
            None => None,
            Some(Word::Plain(arrival)) => Some(arrival),
            Some(Word::Wide(word)) if phase == Phase::Pixels => {
                self.low_byte = Some(word as u8);
                Some(Arrival::Data((word >> 8) as u8))
            }
            Some(Word::Wide(word)) => Some(Arrival::Data(word as u8)),
        })
    }

    /// A change of the reset pin. The shield's counter is outside the chip, and does not see it.
    pub fn reset(&mut self, low: bool, bus: Bus) {
        self.reset_low = low;
        self.crossing.clear_overrun(low);
        if low && bus != Bus::Spi16 {
            self.count = 0;
        }
    }

    #[inline]
    pub fn overrun(&self) -> bool {
        self.crossing.overrun()
    }

    /// The level that the chip drives, if any.
    #[inline]
    pub fn miso(&self) -> Option<bool> {
        self.reading?.bits.map(|bits| bits >> 31 == 1)
    }
}

impl Reading {
    fn fall(&mut self, from: Readable<'_>) {
        let sent = self.edges.checked_sub(self.dummy_clocks);
        self.edges += 1;
        let pixel = self
            .pixels
            .map(|format| Reply::of_pixel(from.pixel, format));
        let reply = match (sent, pixel) {
            (Some(sent), Some(pixel)) if sent % u64::from(pixel.bits) == 0 => Some(pixel),
            (Some(0), None) => from.controller.reply(self.command, from.line),
            _ => None,
        };
        let loaded = reply.map(|reply| reply.value << (32 - reply.bits));
        self.bits = loaded.or(self.bits.map(|bits| bits << 1));
    }
}
