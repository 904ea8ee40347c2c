//! When a word from the bus reaches the core.

use std::collections::VecDeque;

const DEPTH: u64 = 8;

/// A queue between two clocks. Each side learns of the other's progress two of its own edges late.
#[derive(Clone, Debug)]
pub(crate) struct Crossing<T> {
    words: VecDeque<T>,
    written: u64,
    taken: u64,
    lost: bool,
    clearing: bool,
    taken_seen: Delay<u64>,
    written_seen: Delay<u64>,
    lost_seen: Delay<bool>,
}

impl<T> Default for Crossing<T> {
    fn default() -> Self {
        Self {
            words: VecDeque::new(),
            written: 0,
            taken: 0,
            lost: false,
            clearing: false,
            taken_seen: Delay::default(),
            written_seen: Delay::default(),
            lost_seen: Delay::default(),
        }
    }
}

impl<T> Crossing<T> {
    /// An edge of the bus's clock, with the word that it completes, if any.
    #[inline]
    pub fn bus_edge(&mut self, word: Option<T>) {
        let full = self.written - self.taken_seen.shift(self.taken) == DEPTH;
        match word {
            Some(_) if full => self.lost = !self.clearing,
            Some(word) => {
                self.words.push_back(word);
                self.written += 1;
            }
            None => {}
        }
    }

    /// While this is on, a loss is forgotten.
    pub fn clear_overrun(&mut self, on: bool) {
        self.clearing = on;
        self.lost &= !on;
    }

    /// An edge of the core clock. Gives the word that shows after it, unless told to `hold`.
    #[inline]
    pub fn tick(&mut self, hold: bool) -> Option<T> {
        self.lost_seen.shift(self.lost);
        if self.written_seen.shift(self.written) == self.taken || hold {
            return None;
        }
        self.taken += 1;
        self.words.pop_front()
    }

    /// Whether the core knows of a lost word.
    #[inline]
    pub fn overrun(&self) -> bool {
        self.lost_seen.late
    }
}

/// A value as another clock sees it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Delay<T> {
    early: T,
    late: T,
}

impl<T: Copy> Delay<T> {
    #[inline]
    pub fn is_all(&self, value: T) -> bool
    where
        T: PartialEq,
    {
        self.early == value && self.late == value
    }

    /// One edge. Gives what was put in two edges ago.
    #[inline]
    pub fn shift(&mut self, value: T) -> T {
        let out = self.late;
        (self.early, self.late) = (value, self.early);
        out
    }
}
