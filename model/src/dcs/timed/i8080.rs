//! The 8080 bus: words across to the core, and replies on the data lines.
//!
//! A write is taken as WRX rises, and a reply is driven while RDX is low: ST7789V 8.2.1 and 8.2.2,
//! ILI9341 7.1.3 and 7.1.4. Every read command's table begins with one dummy cycle.

use super::link::{Arrival, Readable};
use crate::crossing::{Crossing, Delay};
use crate::dcs::controller::{RAMRD, RAMRDC};
use crate::dcs::{Bus, Format, Phase, Reply};

/// What the host is doing. Each flag is true when its pin is active.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pins {
    pub selected: bool,
    pub is_data: bool,
    pub writing: bool,
    pub reading: bool,
    pub in_reset: bool,
    pub data: u16,
}

#[derive(Clone, Debug, Default)]
pub(super) struct I8080 {
    pub pins: Pins,
    /// Each word with the level of D/C.
    crossing: Crossing<(bool, u16)>,
    low_byte: Option<u8>,
    /// Read cycles that have ended since the last write.
    cycles: u64,
    /// The last byte of a pixel, while its word waits for the next pixel's first.
    left_over: u8,
    /// Pixels that the host is done with, and how many of those the core has acted on.
    pixels_read: u64,
    pixels_seen: Delay<u64>,
    pixels_served: u64,
}

/// The format of the memory read in force, if one is.
fn pixel_format(from: Readable<'_>) -> Option<Format> {
    let chip = from.controller;
    let reads_memory = matches!(chip.command, RAMRD | RAMRDC) && chip.phase == Phase::ReadPixels;
    reads_memory.then(|| chip.read_format())
}

/// A reply's bytes, with zeros after its end.
fn bytes(reply: Option<Reply>) -> [u8; 4] {
    reply
        .map_or(0, |reply| reply.value << (32 - reply.bits))
        .to_be_bytes()
}

impl I8080 {
    /// Moves the pins. `from` is what a read that ends now was answered from.
    pub fn set(&mut self, change: impl FnOnce(&mut Pins), from: Readable<'_>) {
        let before = self.pins;
        change(&mut self.pins);
        let Pins {
            selected,
            is_data,
            data,
            ..
        } = self.pins;
        self.crossing.clear_overrun(self.pins.in_reset);
        if before.writing && !self.pins.writing {
            self.crossing.bus_edge(selected.then_some((is_data, data)));
        }
        if before.reading && !self.pins.reading && selected && is_data {
            self.end_read_cycle(from);
        }
        if self.pins.in_reset || (selected && self.pins.writing) {
            self.cycles = 0;
        }
    }

    /// Where in a pixel the read cycle under way begins, and how many bytes that pixel has.
    fn place_in_pixel(&self, from: Readable<'_>) -> Option<(usize, usize)> {
        let size = u64::from(Reply::of_pixel(from.pixel, pixel_format(from)?).bits / 8);
        let sent = self.cycles.checked_sub(1)? << u8::from(is_wide(from));
        Some(((sent % size) as usize, size as usize))
    }

    fn end_read_cycle(&mut self, from: Readable<'_>) {
        if let Some((place, size)) = self.place_in_pixel(from) {
            // On 16 lines the pointer moves on early if the next word needs two pixels.
            let done = match is_wide(from) {
                true => place < 2,
                false => place + 1 == size,
            };
            self.pixels_read += u64::from(done);
            self.left_over = from.pixel.0[2] << 2;
        }
        self.cycles += 1;
    }

    /// The word that the chip drives, if any.
    pub fn data_out(&self, from: Readable<'_>) -> Option<u16> {
        self.is_driving().then(|| {
            let Some((place, _)) = self.place_in_pixel(from) else {
                let reply = bytes(from.controller.reply(from.controller.command, from.line));
                let byte = self
                    .cycles
                    .checked_sub(1)
                    .and_then(|at| reply.get(at as usize));
                return byte.map_or(0, |&byte| byte.into());
            };
            let pixel = bytes(pixel_format(from).map(|it| Reply::of_pixel(from.pixel, it)));
            u16::from_be_bytes(match (is_wide(from), place) {
                (false, _) => [0, pixel[place]],
                (true, 2) => [self.left_over, pixel[0]],
                (true, _) => [pixel[place], pixel[place + 1]],
            })
        })
    }

    #[inline]
    pub fn is_driving(&self) -> bool {
        self.pins.selected && self.pins.is_data && self.pins.reading
    }

    /// An edge of the core clock. True if on this one the pointer passes a pixel that was read.
    pub fn pixel_was_read(&mut self) -> bool {
        let seen = self.pixels_seen.shift(self.pixels_read);
        (seen - std::mem::replace(&mut self.pixels_served, seen)) % 2 == 1
    }

    /// The same edge, after which the decoder is in `phase`.
    pub fn tick(&mut self, phase: Phase, bus: Bus) -> Option<Arrival> {
        let owed = self.low_byte.take();
        let word = self.crossing.tick(owed.is_some());
        owed.map(Arrival::Data).or(word.map(|(is_data, word)| {
            let [high, low] = word.to_be_bytes();
            match is_data {
                false => Arrival::Command(low),
                true if bus == Bus::I8080Wide && phase == Phase::Pixels => {
                    self.low_byte = Some(low);
                    Arrival::Data(high)
                }
                true => Arrival::Data(low),
            }
        }))
    }

    #[inline]
    pub fn overrun(&self) -> bool {
        self.crossing.overrun()
    }
}

fn is_wide(from: Readable<'_>) -> bool {
    from.controller.config.bus == Bus::I8080Wide
}
