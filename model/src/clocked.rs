//! A model at its pins, cycle by cycle.

use crate::serial::Shift;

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

    /// `count` rising edges of one clock, each with its sample.
    fn run(&mut self, clock: usize, count: u32, trace: &mut Trace) {
        for _ in 0..count {
            self.tick(clock);
            self.report(trace);
            trace.end_sample();
        }
    }

    /// Takes a serial word and the edges of the free-running clock that fall within it, if it has a
    /// quicker way than one edge at a time. Gives the number of those edges.
    #[doc(hidden)]
    fn shift(&mut self, _shift: Shift, _trace: &mut Trace) -> Option<u32> {
        None
    }

    /// Its state, if it has one free-running clock and comes to repeat itself while no pin moves.
    #[doc(hidden)]
    fn idle(&self) -> Option<Idle> {
        None
    }

    /// Counts frames that were skipped, since they only repeat.
    #[doc(hidden)]
    fn skip_frames(&mut self, _count: u64) {}
}

/// A model at one moment of a silence.
#[doc(hidden)]
pub struct Idle {
    /// Where two of these are equal, the model does the same from both on. It is the derived `Debug`
    /// text of the model's parts, which leaves out no field. Memory changes only with a word, and
    /// words are counted in it.
    pub state: String,
    /// How many frames have started, which is no part of the state.
    pub frames: u64,
    /// The clocks after which it is likely to repeat.
    pub period: u64,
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

    /// How the chip would read the bytes of a pixel now.
    fn pixel_coding(&self) -> PixelCoding;

    /// [`ClockedPanel::read_data`] for a chip that may have 16 data lines.
    #[doc(hidden)]
    fn read_word(&self) -> Option<u16> {
        self.read_data().map(u16::from)
    }

    /// Where it is given, this takes the place of [`ClockedPanel::pixel_coding`].
    #[doc(hidden)]
    fn word_layout(&self) -> Option<WordLayout> {
        None
    }

    /// How many clocks a host must give between a read command and its answer.
    fn dummy_clocks(&self, _command: u8) -> u8 {
        0
    }
}

/// A way of sending pixels as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PixelCoding {
    /// Four bits a field; two pixels in three bytes.
    Rgb444,
    /// Five, six and five bits; high byte first.
    Rgb565,
    /// Five, six and five bits; low byte first.
    Rgb565Swapped,
    /// The top six bits of each of three bytes.
    Rgb666,
    /// The low 18 bits of three bytes.
    Rgb666Packed,
}

/// A pixel that has one or two words of 16 bits to itself.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordLayout {
    /// 2 or 4, the highest first.
    pub bytes: u8,
    /// Of each field.
    pub bits: u8,
    /// Where each field's lowest bit lies.
    pub shifts: [u8; 3],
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
    #[inline(always)]
    pub fn put(&mut self, signal: usize, value: impl Into<u32>) {
        let value = value.into();
        if self.values[signal] != value {
            self.values[signal] = value;
            self.changes.push((signal as u32, value));
        }
    }

    /// Gives values to consecutive signals, from number `first` on.
    #[inline(always)]
    pub fn put_all(&mut self, first: usize, values: impl IntoIterator<Item = u32>) {
        for (offset, value) in values.into_iter().enumerate() {
            self.put(first + offset, value);
        }
    }

    /// As [`Trace::put_all`], with one check of the bounds for all.
    #[inline(always)]
    pub(crate) fn put_group<const N: usize>(&mut self, first: usize, values: [u32; N]) {
        let held = &mut self.values[first..first + N];
        for offset in 0..N {
            if held[offset] != values[offset] {
                held[offset] = values[offset];
                self.changes.push(((first + offset) as u32, values[offset]));
            }
        }
    }

    /// Closes a sample.
    #[inline]
    pub fn end_sample(&mut self) {
        self.changes.push((Self::END, 0));
    }

    /// Closes this many samples in which nothing has changed.
    #[inline]
    pub(crate) fn end_samples(&mut self, count: usize) {
        self.changes
            .extend(std::iter::repeat_n((Self::END, 0), count));
    }

    /// The latest value of every signal.
    pub fn values(&self) -> &[u32] {
        &self.values
    }

    /// Signal and value of each change since [`Trace::move_changes_to`], sample after sample.
    pub fn changes(&self) -> &[(u32, u32)] {
        &self.changes
    }

    /// Empties [`Trace::changes`] into `changes`, whose own content is dropped.
    pub fn move_changes_to(&mut self, changes: &mut Vec<(u32, u32)>) {
        changes.clear();
        std::mem::swap(&mut self.changes, changes);
    }

    /// Empties [`Trace::changes`].
    #[doc(hidden)]
    pub fn forget_changes(&mut self) {
        self.changes.clear();
    }
}
