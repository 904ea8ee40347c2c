//! Seeded choices for the generators.

use std::ops::RangeInclusive;

use quickcheck::Gen;

/// quickcheck's generator, with the draws that traffic is made of.
pub struct Dice {
    source: Gen,
    /// Which of its design's cases this is. Cycling through a list by it, and not by chance, makes
    /// sure that every entry comes up on any seed.
    pub case: u64,
}

const BYTES: [u8; 256] = {
    let mut bytes = [0; 256];
    let mut place = 0;
    while place < 256 {
        bytes[place] = place as u8;
        place += 1;
    }
    bytes
};

impl Dice {
    /// The dice for one case. They depend on nothing else, so any job or shard draws the same.
    pub fn new(seed: u64, design: &str, case: u64) -> Self {
        // FNV-1a: the standard hasher may change between releases of Rust.
        let bytes = seed
            .to_le_bytes()
            .into_iter()
            .chain(design.bytes())
            .chain(case.to_le_bytes());
        let mixed = bytes.fold(0xCBF2_9CE4_8422_2325, |hash: u64, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
        });
        Self {
            source: Gen::from_size_and_seed(100, mixed),
            case,
        }
    }

    /// One of these, each as likely.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        self.source
            .choose(choices)
            .expect("there is a choice")
            .clone()
    }

    /// The entry of a list whose turn it is in this case.
    pub fn in_turn<T: Clone>(&self, choices: &[T]) -> T {
        choices[(self.case % choices.len() as u64) as usize].clone()
    }

    /// Any byte, each as likely.
    pub fn byte(&mut self) -> u8 {
        self.pick(&BYTES)
    }

    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.byte()).collect()
    }

    /// A number in the range, each as likely.
    pub fn range(&mut self, range: RangeInclusive<u64>) -> u64 {
        let draw = u64::from_le_bytes(std::array::from_fn(|_| self.byte()));
        range.start() + draw % (range.end() - range.start()).saturating_add(1)
    }

    /// A number in the range, half of the time at or next to one of its ends.
    pub fn edgy(&mut self, range: RangeInclusive<u64>) -> u64 {
        let (low, high) = (*range.start(), *range.end());
        if self.chance(50) {
            return self.range(range);
        }
        self.pick(&[low, low + 1, high.saturating_sub(1), high])
            .clamp(low, high)
    }

    /// True this many times in a hundred.
    pub fn chance(&mut self, percent: u64) -> bool {
        self.range(0..=99) < percent
    }
}
