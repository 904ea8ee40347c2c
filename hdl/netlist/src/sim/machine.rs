//! What the printed Rust implements, and all that it uses.

use super::END;

/// What [`Netlist::to_rust`](crate::Netlist::to_rust) prints: a design's state and logic, at time zero by default.
#[doc(hidden)]
pub trait Machine: Default + Send {
    /// The input that [`Machine::cycle`] drives.
    const MAIN_CLOCK: Option<u32>;

    /// Changes an input and settles. Returns false if there is no such input or no settling.
    fn set(&mut self, input: u32, value: u32) -> bool;

    /// Logs the probes that have changed, and closes the sample.
    fn sample(&mut self);

    /// Raises the main clock, samples and lowers it. Returns false if there is no settling.
    fn cycle(&mut self) -> bool;

    /// Where samples go.
    fn log(&mut self) -> &mut Log;

    /// The values of the inputs, then of the registers.
    fn slots(&self) -> impl Iterator<Item = u32>;

    /// A word of a memory.
    fn read(&self, memory: usize, address: u32) -> u32;
}

/// A [`Machine`]'s latest entries. It is emptied when half full, so a sample never lacks room.
#[doc(hidden)]
pub struct Log {
    entries: [(u32, u32); Self::SIZE],
    /// How many entries there are.
    pub used: usize,
}

impl Default for Log {
    fn default() -> Self {
        Self {
            entries: [(0, 0); Self::SIZE],
            used: 0,
        }
    }
}

impl Log {
    const SIZE: usize = 2048;
    pub(crate) const MOST_PROBES: usize = Self::SIZE / 2 - 1;

    /// Writes an entry at `place`, and returns the next place.
    #[inline(always)]
    pub fn put(&mut self, place: usize, signal: u32, value: u32) -> usize {
        self.entries[place % Self::SIZE] = (signal, value);
        place.wrapping_add(1)
    }

    /// Ends a sample at `place`.
    #[inline(always)]
    pub fn close(&mut self, place: usize) {
        self.used = self.put(place, END, 0);
    }

    #[inline(always)]
    pub(crate) fn make_room(&mut self, whole: &mut Vec<(u32, u32)>) {
        if self.used > Self::SIZE / 2 {
            self.empty_into(whole);
        }
    }

    #[cold]
    pub(crate) fn empty_into(&mut self, whole: &mut Vec<(u32, u32)>) {
        whole.extend_from_slice(&self.entries[..std::mem::take(&mut self.used)]);
    }
}
