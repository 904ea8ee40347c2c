//! From the watched bits to a panel's pins, and from those to words.

use panelbench_vectors::capture::PinMap;
use panelbench_vectors::{Levels, Link, Wire};

use crate::replay::Framing;

/// The watched bits at the end of a time step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sample {
    pub time_ps: u64,
    pub high: u64,
    /// The bits at x or z.
    pub unknown: u64,
}

/// Where a bus's wires are among the watched bits.
#[derive(Clone)]
pub struct Taps {
    pub link: Link,
    /// Each wire with its bit in a sample, as a mask.
    pub wires: Vec<(Wire, u64)>,
    pub inverted: u64,
}

impl Taps {
    /// Adds to `watched` what it lacks. `bit` names the bit of a channel as `watched` does.
    pub fn new<Bit: Copy + PartialEq>(
        map: &PinMap,
        watched: &mut Vec<Bit>,
        bit: impl Fn((usize, u32)) -> Bit,
    ) -> Self {
        let mut taps = Self {
            link: map.link(),
            wires: Vec::new(),
            inverted: 0,
        };
        for &wire in map.link().wires() {
            let Some(bit) = map.source(wire).map(&bit) else {
                continue;
            };
            if !watched.contains(&bit) {
                watched.push(bit);
            }
            let place = watched.iter().position(|&other| other == bit);
            let mask = place
                .and_then(|place| 1u64.checked_shl(place as u32))
                .unwrap_or(0);
            taps.wires.push((wire, mask));
            taps.inverted |= if map.inverted().any(|other| other == wire) {
                mask
            } else {
                0
            };
        }
        taps
    }

    /// 0 for a wire that is not connected.
    pub fn mask(&self, wire: Wire) -> u64 {
        self.wires
            .iter()
            .find(|tap| tap.0 == wire)
            .map_or(0, |tap| tap.1)
    }

    pub fn data_mask(&self) -> u64 {
        self.link
            .data_wires()
            .iter()
            .fold(0, |all, &wire| all | self.mask(wire))
    }

    /// The levels before any is known. A missing select is low, and an unknown clock starts high,
    /// so that its first known level is no rising edge.
    pub fn resting(&self) -> Levels {
        let idle = Levels::idle(self.link.wires());
        idle.and(Wire::Cs, self.mask(Wire::Cs) != 0)
            .and(self.link.strobe(), true)
    }

    /// While a level is unknown, a select, reset or strobe is inactive and data keeps its last level.
    #[inline]
    pub fn levels(&self, sample: Sample, before: Levels) -> Levels {
        self.wires
            .iter()
            .fold(before, |levels, &(wire, mask)| match wire {
                _ if sample.unknown & mask == 0 => {
                    levels.and(wire, (sample.high ^ self.inverted) & mask != 0)
                }
                Wire::Cs | Wire::Rst | Wire::Wr | Wire::Rd => levels.and(wire, true),
                _ => levels,
            })
    }
}

/// What a strobe takes from a pin that moves in the same instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// As when the strobe leaves through slower logic than the data.
    New,
    /// As a flip-flop does.
    Old,
}

impl Reading {
    /// The levels to give first, if a change has to be given in two steps.
    #[inline]
    pub fn first_step(self, link: Link, before: Levels, after: Levels) -> Option<Levels> {
        let rises = self == Self::Old && after.high(link.strobe()) && !before.high(link.strobe());
        Some(before.and(link.strobe(), true)).filter(|&step| rises && step != after)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Command(u8),
    Data(u16),
}

impl Word {
    /// Counts the data words since a command that may be a read, this one included.
    #[inline]
    pub fn since_question(self, before: Option<u64>) -> Option<u64> {
        match self {
            Self::Command(0x2A..=0x2C | 0x3C) => None,
            Self::Command(_) => Some(0),
            Self::Data(_) => before.map(|count| count + 1),
        }
    }
}

/// Gathers words, without judging them. A shield's word counts as two.
pub struct Decoder {
    link: Link,
    last: Levels,
    shift: u16,
    /// How many bits of the next word have come.
    pub bits: u8,
}

impl Decoder {
    pub fn new(link: Link, levels: Levels) -> Self {
        Self {
            link,
            last: levels,
            shift: 0,
            bits: 0,
        }
    }

    /// Strobes to a word.
    pub fn length(&self) -> u8 {
        match self.link {
            link if !link.is_serial() => 1,
            link if link.wires().contains(&Wire::Dc) => 8,
            _ => 9,
        }
    }

    #[inline]
    pub fn take(&mut self, levels: Levels) -> Option<Word> {
        let (before, strobe) = (
            std::mem::replace(&mut self.last, levels),
            self.link.strobe(),
        );
        if levels.high(Wire::Cs) {
            self.bits = 0;
            return None;
        } else if before.high(strobe) || !levels.high(strobe) {
            return None;
        }
        self.shift = self.shift << 1 | u16::from(levels.high(Wire::Mosi));
        self.bits = (self.bits + 1) % self.length();
        let (is_data, value) = match self.length() {
            _ if self.bits > 0 => return None,
            1 => (levels.high(Wire::Dc), levels.word()),
            8 => (levels.high(Wire::Dc), self.shift & 0xFF),
            _ => (self.shift & 0x100 != 0, self.shift & 0xFF),
        };
        Some(if is_data {
            Word::Data(value)
        } else {
            Word::Command(value as u8)
        })
    }
}

/// The times and levels that a panel would be given for a recording.
pub fn steps(
    taps: &Taps,
    samples: &[impl Copy + Into<Sample>],
    reading: Reading,
) -> impl Iterator<Item = (u64, Levels)> {
    let mut last = None;
    samples.iter().flat_map(move |&sample| {
        let sample = sample.into();
        let levels = taps.levels(sample, last.unwrap_or_else(|| taps.resting()));
        let first = last
            .replace(levels)
            .and_then(|last| reading.first_step(taps.link, last, levels));
        (sample.time_ps..).zip(first.into_iter().chain([levels]))
    })
}

/// The words of a recording.
pub fn decode(taps: &Taps, samples: &[impl Copy + Into<Sample>], reading: Reading) -> Vec<Word> {
    let mut decoder = Decoder::new(taps.link, taps.resting());
    steps(taps, samples, reading)
        .filter_map(|(_, levels)| decoder.take(levels))
        .collect()
}

/// What a recording says about the length of a word.
pub fn framing(taps: &Taps, samples: &[impl Copy + Into<Sample>], reading: Reading) -> Framing {
    let (mut framing, mut last) = (Framing::default(), taps.resting());
    for (_, step) in steps(taps, samples, reading) {
        let before = std::mem::replace(&mut last, step);
        if step.high(Wire::Cs) {
            framing.release();
        } else if step.high(Wire::Sck) && !before.high(Wire::Sck) {
            framing.clock(step);
        }
    }
    framing
}

/// How much the words look like a panel's set-up. Each command counts once, so that noise gains
/// nothing by its length.
pub fn sense(words: &[Word]) -> i32 {
    let (mut points, mut last) = ([None; 256], None);
    for run in words.chunk_by(|_, next| matches!(next, Word::Data(_))) {
        let Word::Command(code) = run[0] else {
            continue;
        };
        let is_index = last.replace((code, run.len())) == Some((0, 1));
        let worth = match (code, run.len() - 1) {
            (0x2A | 0x2B, 4 | 8) => 12,
            (0x36 | 0x3A, 1 | 2) | (0x2C, 1..) => 8,
            (0x22, 1..) if is_index => 8,
            (0x01 | 0x11 | 0x29, 0) => 4,
            (0x13 | 0x20 | 0x21 | 0x28 | 0x04, _) => 2,
            (_, 2) if is_index => 2,
            (0x00 | 0x09..=0x0F | 0x26 | 0x2C | 0x33..=0x38 | 0xB0..=0xFF, _) => 0,
            _ => -2,
        };
        let slot = &mut points[usize::from(code)];
        *slot = Some(worth).max(*slot);
    }
    points.iter().flatten().sum()
}

/// `early` or `late`, if the words make much more sense with each D/C level moved by one word.
pub fn misplaced_dc(words: &[Word]) -> Option<&'static str> {
    const MUCH_MORE: i32 = 24;
    let mixed = |level: Word, value: Word| {
        let value = match value {
            Word::Command(code) => u16::from(code),
            Word::Data(value) => value,
        };
        match level {
            Word::Command(_) => Word::Command(value as u8),
            Word::Data(_) => Word::Data(value),
        }
    };
    let fits = |level: usize, value: usize| {
        let moved: Vec<Word> = words
            .windows(2)
            .map(|pair| mixed(pair[level], pair[value]))
            .collect();
        sense(&moved) >= sense(words).max(0) + MUCH_MORE
    };
    if fits(0, 1) {
        Some("early")
    } else {
        fits(1, 0).then_some("late")
    }
}

/// The reading that makes more sense, and how much.
pub fn best_reading(taps: &Taps, samples: &[impl Copy + Into<Sample>]) -> (i32, Reading) {
    let [new, old] = [Reading::New, Reading::Old]
        .map(|reading| (sense(&decode(taps, samples, reading)), reading));
    if old.0 > new.0 { old } else { new }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dc_that_is_one_word_off_is_told() {
        let bytes: [u8; 14] = [0, 0x3A, 0x55, 0x2A, 0, 0, 0, 9, 0x2B, 0, 0, 0, 9, 0];
        let with_commands_at = |places: [usize; 4]| {
            let word = |(place, &byte): (usize, &u8)| match places.contains(&place) {
                true => Word::Command(byte),
                false => Word::Data(u16::from(byte)),
            };
            let words: Vec<Word> = bytes.iter().enumerate().map(word).collect();
            misplaced_dc(&words)
        };
        assert_eq!(with_commands_at([1, 3, 8, 13]), None);
        assert_eq!(with_commands_at([0, 2, 7, 12]), Some("early"));
        assert_eq!(with_commands_at([2, 4, 9, 14]), Some("late"));
    }
}
