//! A word on a serial link, taken as a whole in place of its single edges.

/// Bits with their clock, which is high before and after. The clock falls as each bit is put out,
/// and rises half a period later. Times are in picoseconds.
#[derive(Clone, Copy, Debug)]
pub struct SerialWord {
    /// When the clock first falls.
    pub start: u64,
    pub period: u64,
    /// The low `length` bits go out, the highest first.
    pub value: u16,
    pub length: u8,
}

impl SerialWord {
    /// The bit that goes out in this period, counted from 0.
    #[inline]
    pub fn bit(&self, number: u8) -> bool {
        self.value >> (self.length - 1 - number) & 1 != 0
    }

    /// When the clock falls in this period.
    #[inline]
    pub fn fall(&self, number: u8) -> u64 {
        self.start + u64::from(number) * self.period
    }

    /// When it rises.
    #[inline]
    pub fn rise(&self, number: u8) -> u64 {
        self.fall(number) + self.period / 2
    }

    /// When it rises for the last time.
    #[inline]
    pub fn end(&self) -> u64 {
        self.rise(self.length - 1)
    }
}

/// A word on its way into a model, while a free-running clock goes on.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    pub word: SerialWord,
    /// The inputs of the word's clock and data, and that of the free-running clock.
    pub inputs: [u32; 3],
    /// The time of that clock's next edge, and its period.
    pub next_edge: u64,
    pub period: u64,
}

impl Shift {
    /// Moves past the free-running clock's edges up to and including `time`, and counts them.
    #[inline]
    pub fn edges_until(&mut self, time: u64) -> u32 {
        let mut count = 0;
        // There are too few to be worth a division.
        while self.next_edge <= time {
            (self.next_edge, count) = (self.next_edge + self.period, count + 1);
        }
        count
    }
}
