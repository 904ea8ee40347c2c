//! A model at its pins, cycle by cycle.

/// A model with the inputs of the RTL that it is compared with, and signals of the same names.
pub trait Clocked {
    /// The names of the inputs, clocks included. [`Clocked::set`] takes a position in this list.
    fn inputs(&self) -> &'static [&'static str];

    /// The names of the signals. A [`Trace`] knows them by their position in this list.
    fn signals(&self) -> Vec<String>;

    /// Changes an input other than a free-running clock.
    fn set(&mut self, input: usize, value: u32);

    /// One rising edge of the free-running clock that is input number `clock`.
    fn tick(&mut self, clock: usize);

    /// Puts into `trace` every signal that may have changed since the last call; at the first
    /// call, all of them.
    fn report(&mut self, trace: &mut Trace);
}

/// A panel at its pins.
pub trait ClockedPanel: Clocked {
    /// The period of the core clock, which is the input `clock`, in picoseconds.
    fn clock_period_ps(&self) -> u64;

    /// Columns and rows of frame memory.
    fn memory_size(&self) -> (u16, u16);

    /// How many frames have started.
    fn frames_started(&self) -> u64;

    /// The number, counted from 1, of the last frame that was scanned to its end.
    fn last_frame_finished(&self) -> u64;

    /// Why no frame can come while the pins are idle, if none can.
    fn scan_stopped(&self) -> Option<&'static str>;

    /// What the chip drives onto the data pins, if it drives them.
    fn read_data(&self) -> Option<u8>;
}

/// The values of a model's signals, and the changes that led to them.
#[derive(Clone, Debug)]
pub struct Trace {
    values: Vec<u32>,
    changes: Vec<(u32, u32)>,
}

impl Trace {
    /// In [`Trace::changes`], the signal number that closes a sample.
    pub const END: u32 = u32::MAX;

    /// A trace of this many signals, all zero.
    pub fn new(signals: usize) -> Self {
        Self {
            values: vec![0; signals],
            changes: Vec::new(),
        }
    }

    /// Gives a signal a value.
    #[inline]
    pub fn put(&mut self, signal: usize, value: impl Into<u32>) {
        let value = value.into();
        if self.values[signal] != value {
            self.values[signal] = value;
            self.changes.push((signal as u32, value));
        }
    }

    /// Gives values to consecutive signals, from number `first` on.
    #[inline]
    pub fn put_all(&mut self, first: usize, values: impl IntoIterator<Item = u32>) {
        for (offset, value) in values.into_iter().enumerate() {
            self.put(first + offset, value);
        }
    }

    /// Closes a sample.
    #[inline]
    pub fn end_sample(&mut self) {
        self.changes.push((Self::END, 0));
    }

    /// The latest value of every signal.
    pub fn values(&self) -> &[u32] {
        &self.values
    }

    /// Signal and value of each change since [`Trace::forget_changes`], sample after sample.
    pub fn changes(&self) -> &[(u32, u32)] {
        &self.changes
    }

    /// Empties [`Trace::changes`].
    pub fn forget_changes(&mut self) {
        self.changes.clear();
    }
}
