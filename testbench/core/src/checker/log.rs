//! What a run did, kept small enough for a page however long the run is.

use std::collections::VecDeque;

use panelbench_model::{Frame, Pixel};

use super::LogEntry;
use super::journal::{Journal, JournalWriter};
use super::readable::ReadableLog;
use super::rules::ChipRules;

/// The commands of a run, and the picture as it grew.
#[derive(Clone, Debug, Default)]
pub struct CommandLog {
    /// The first commands.
    pub first: Vec<LogEntry>,
    /// How many commands between the first and the last are left out.
    pub omitted: u64,
    /// The last commands of a run too long for [`CommandLog::first`].
    pub last: Vec<LogEntry>,
    /// Frame memory at even steps of the pixels written, and at the end.
    pub growth: Vec<Snapshot>,
    /// How the colours came out, if anything was drawn and is on show.
    pub colours: Option<Colours>,
    /// All of the run, unless it was to be brief.
    pub journal: Option<Journal>,
}

/// Frame memory part of the way through a run, as the model has it.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// When, in picoseconds.
    pub time_ps: u64,
    /// How many pixels had been written.
    pub pixels: u64,
    /// The memory.
    pub memory: Frame,
}

/// What lies between the pixels as they were sent and the picture as it is seen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Colours {
    /// The pixels had 16 bits, so their two bytes could have been exchanged.
    pub two_bytes: bool,
    /// They are seen as a negative.
    pub negative: bool,
    /// They are seen with red and blue exchanged.
    pub exchanged: bool,
    /// What to send to get the negative of the present picture.
    pub to_invert: String,
    /// What to send to exchange its red and blue.
    pub to_exchange: String,
}

const FIRST_ENTRIES: usize = 150;
const LAST_ENTRIES: usize = 30;
const MOST_SNAPSHOTS: usize = 8;

/// Collects a [`CommandLog`].
pub(super) struct Logger {
    log: CommandLog,
    open: Option<LogEntry>,
    recent: VecDeque<LogEntry>,
    pixels: u64,
    last_pixel: u64,
    /// Pixels between snapshots: a power of two.
    stride: u64,
    pub journal: Option<Box<JournalWriter>>,
    pub readable: Option<ReadableLog>,
}

impl Default for Logger {
    fn default() -> Self {
        Self {
            log: CommandLog::default(),
            open: None,
            recent: VecDeque::new(),
            pixels: 0,
            last_pixel: 0,
            stride: 1024,
            journal: None,
            readable: None,
        }
    }
}

impl Logger {
    /// A command, or with no code the fall of the reset pin. `rules` has yet to see it.
    pub fn begin(&mut self, time_ps: u64, code: Option<u8>, rules: &dyn ChipRules) {
        self.close(rules);
        self.open = Some(LogEntry {
            time_ps,
            end_ps: time_ps,
            code,
            ..LogEntry::default()
        });
    }

    pub fn reset_released(&mut self, time_ps: u64) {
        if let Some(entry) = &mut self.open {
            entry.end_ps = time_ps;
        }
    }

    /// Ends the entry in progress.
    pub fn close(&mut self, rules: &dyn ChipRules) {
        let Some(mut entry) = self.open.take() else {
            return;
        };
        if let Some(journal) = &mut self.journal {
            journal.entry(&entry, rules);
        }
        if let Some(readable) = &mut self.readable {
            entry.explain(rules);
            readable.entry(&entry);
        }
        if self.log.first.len() < FIRST_ENTRIES {
            return self.log.first.push(entry);
        }
        self.recent.push_back(entry);
        if self.recent.len() > LAST_ENTRIES {
            self.recent.pop_front();
            self.log.omitted += 1;
        }
    }

    /// Bytes have crossed the bus, whatever they mean.
    #[inline]
    pub fn heard(&mut self, time_ps: u64, bytes: u8) {
        if let Some(journal) = &mut self.journal {
            (0..bytes).for_each(|_| journal.byte(time_ps));
        }
    }

    #[inline]
    pub fn data(&mut self, time_ps: u64, byte: u8) {
        if let Some(entry) = &mut self.open {
            entry.push(time_ps, byte);
        }
    }

    pub fn read(&mut self, time_ps: u64) {
        if let Some(entry) = &mut self.open {
            (entry.reads, entry.end_ps) = (entry.reads + 1, time_ps);
        }
    }

    /// The length of the run is not known, so whenever the album is full every second picture
    /// goes, and pictures are taken half as often.
    #[inline]
    pub fn pixel(&mut self, time_ps: u64, stored: (u16, u16, Pixel), rules: &dyn ChipRules) {
        if let Some(journal) = &mut self.journal {
            journal.pixel(time_ps, stored);
        }
        if let Some(entry) = &mut self.open {
            entry.pixels += 1;
        }
        self.pixels += 1;
        self.last_pixel = time_ps;
        if self.pixels & (self.stride - 1) != 0 {
            return;
        }
        self.snapshot(rules);
        if self.log.growth.len() == MOST_SNAPSHOTS {
            let stride = self.stride * 2;
            self.log.growth.retain(|shot| shot.pixels % stride == 0);
            self.stride = stride;
        }
    }

    fn snapshot(&mut self, rules: &dyn ChipRules) {
        self.log.growth.push(Snapshot {
            time_ps: self.last_pixel,
            pixels: self.pixels,
            memory: rules.memory().clone(),
        });
    }

    pub fn finish(mut self, rules: &dyn ChipRules, colours: Option<Colours>) -> CommandLog {
        if !self.pixels.is_multiple_of(self.stride) {
            self.snapshot(rules);
        }
        let mut log = self.log;
        log.last = self.recent.into();
        log.colours = colours;
        log.journal = self.journal.map(|journal| journal.finish(rules));
        for entry in log.first.iter_mut().chain(&mut log.last) {
            entry.explain(rules);
        }
        log
    }
}
