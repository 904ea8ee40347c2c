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
    decode_counting(taps, samples, reading).0
}

/// The same, and how many more the select cut short.
pub(super) fn decode_counting(
    taps: &Taps,
    samples: &[impl Copy + Into<Sample>],
    reading: Reading,
) -> (Vec<Word>, usize) {
    let (mut decoder, mut cut_short) = (Decoder::new(taps.link, taps.resting()), 0);
    let words = steps(taps, samples, reading).filter_map(|(_, levels)| {
        cut_short += usize::from(levels.high(Wire::Cs) && decoder.bits > 0);
        decoder.take(levels)
    });
    (words.collect(), cut_short)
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
