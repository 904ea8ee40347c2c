//! Makes up the edges for an export that holds only words.

use std::collections::VecDeque;

use crate::capture::source::Sample;
use crate::pins::{Levels, Wire};
use crate::units::NANOSECOND;

/// The clock period where there is time for it, which every chip accepts. It is also the margin
/// around chip select.
const EASY: i128 = 100 * NANOSECOND as i128;
/// Words that are closer than this period allows have had their times rounded.
const FASTEST: i128 = 4 * NANOSECOND as i128;

#[derive(Clone, Copy)]
pub(super) struct Word {
    pub time: i128,
    pub mosi: u16,
    pub miso: u16,
    /// Chip select was released before it.
    pub after_release: bool,
}

/// Words start when the file says. Where the made-up edges need more room, all that follows moves
/// later, so that no wait comes out shorter than it was.
#[derive(Default)]
pub(super) struct Waveform {
    /// The edges not yet taken, with MISO on the D/C pin.
    pub samples: VecDeque<Sample>,
    levels: Levels,
    /// The time of the last edge.
    now: Option<i128>,
    delay: i128,
}

impl Waveform {
    /// Adds a word of `bits` bits. `next` is the time of the word after it.
    pub fn word(&mut self, word: Word, bits: u32, next: Option<i128>) {
        let room = next.map_or(EASY, |next| (next - word.time) / i128::from(bits));
        let period = if (FASTEST..EASY).contains(&room) {
            room
        } else {
            EASY
        };
        let first = self.now.is_none();
        if first {
            // A capture whose times are not negative keeps its origin.
            let floor = if word.time < 0 { i128::MIN } else { 0 };
            self.now = Some(floor.max(word.time - 2 * EASY));
            self.levels = Levels::NONE.and(Wire::Sck, false).and(Wire::Cs, true);
            self.after(0, self.data(word, bits - 1));
        } else if word.after_release {
            self.release();
        }
        let selecting = first || word.after_release;
        let lead = if selecting { EASY } else { 0 };
        let earliest = self.now.unwrap_or_default() + 2 * lead;
        let start = (word.time + self.delay).max(earliest);
        self.delay = start - word.time;
        self.now = Some(start - lead);
        if selecting {
            self.after(0, self.levels.and(Wire::Cs, false));
        }
        self.now = Some(start);
        for bit in (0..bits).rev() {
            self.after(0, self.data(word, bit));
            self.after(period / 2, self.levels.and(Wire::Sck, true));
            self.after(period - period / 2, self.levels.and(Wire::Sck, false));
        }
    }

    /// Raises chip select, if it is low.
    pub fn release(&mut self) {
        if self.levels.level(Wire::Cs) == Some(false) {
            self.after(EASY, self.levels.and(Wire::Cs, true));
        }
    }

    fn data(&self, word: Word, bit: u32) -> Levels {
        let levels = self.levels.and(Wire::Mosi, word.mosi >> bit & 1 != 0);
        levels.and(Wire::Dc, word.miso >> bit & 1 != 0)
    }

    fn after(&mut self, pause: i128, levels: Levels) {
        let time = self.now.unwrap_or_default() + pause;
        (self.now, self.levels) = (Some(time), levels);
        self.samples.push_back(Sample { time, levels });
    }
}
