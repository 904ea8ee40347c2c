//! What the printed Rust implements, and all that it uses.

use super::END;

/// What [`Netlist::to_rust`](crate::Netlist::to_rust) prints: a design's state and logic, at time zero by default.
#[doc(hidden)]
pub trait Machine: Default + Send {
    /// What [`Machine::detail`] keeps from one call to the next.
    type Detail: Default + Send;

    /// The design's name, and how many inputs it has.
    const NAME: &str;
    const INPUTS: u32;

    /// The wires beyond the probes that are tied to something other than 0, with their values.
    const TIED: &[(u32, u32)];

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

    /// Appends what each register holds.
    fn registers(&self, values: &mut Vec<u32>);

    /// Counts the writes to its memories, and wraps.
    fn writes(&self) -> u32;

    /// Logs those of [`Layout::wires_beyond_probes`](crate::Layout::wires_beyond_probes) that have
    /// changed, constants aside. `clocked` may be false if the main clock has not risen meanwhile.
    fn detail(&self, detail: &mut Self::Detail, clocked: bool, log: &mut Vec<(u32, u32)>);
}

/// A log of probes is emptied when half full, so a sample never lacks room.
const PROBE_LOG_SIZE: usize = 2048;
pub(crate) const MOST_PROBES: usize = PROBE_LOG_SIZE / 2 - 1;

/// A [`Machine`]'s latest entries.
#[doc(hidden)]
pub struct Log<const SIZE: usize = PROBE_LOG_SIZE> {
    entries: [(u32, u32); SIZE],
    /// How many entries there are.
    pub used: usize,
}

impl<const SIZE: usize> Default for Log<SIZE> {
    fn default() -> Self {
        Self {
            entries: [(0, 0); SIZE],
            used: 0,
        }
    }
}

impl<const SIZE: usize> Log<SIZE> {
    /// Writes an entry at `place`, and returns the next place.
    #[inline(always)]
    pub fn put(&mut self, place: usize, signal: u32, value: u32) -> usize {
        self.entries[place % SIZE] = (signal, value);
        place.wrapping_add(1)
    }

    /// Writes an entry after the last.
    #[inline(always)]
    pub fn push(&mut self, signal: u32, value: u32) {
        self.used = self.put(self.used, signal, value);
    }

    /// Ends a sample at `place`.
    #[inline(always)]
    pub fn close(&mut self, place: usize) {
        self.used = self.put(place, END, 0);
    }

    #[inline(always)]
    pub(crate) fn make_room(&mut self, whole: &mut Vec<(u32, u32)>) {
        if self.used > SIZE / 2 {
            self.empty_into(whole);
        }
    }

    /// Moves all entries to the end of `whole`.
    #[inline(never)]
    pub fn empty_into(&mut self, whole: &mut Vec<(u32, u32)>) {
        whole.extend_from_slice(&self.entries[..std::mem::take(&mut self.used)]);
    }
}
