//! What a run did, kept small enough for a page however long the run is.

use std::collections::VecDeque;

use panelbench_model::Frame;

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
}

/// A command with its bytes, or a pulse on the reset pin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LogEntry {
    /// When it came, in picoseconds.
    pub time_ps: u64,
    /// The command byte or index. None for the reset pin.
    pub code: Option<u8>,
    /// Its mnemonic.
    pub name: String,
    /// What it does, with its fields decoded.
    pub meaning: String,
    /// Its first data bytes.
    pub bytes: Vec<u8>,
    /// How many data bytes it had.
    pub length: u64,
    /// How many bytes were read over the parallel bus.
    pub reads: u64,
    /// How many pixels it stored.
    pub pixels: u64,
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
const BYTES_KEPT: usize = 16;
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
        }
    }
}

impl Logger {
    pub fn reset(&mut self, time_ps: u64) {
        self.begin(time_ps, None);
    }

    pub fn command(&mut self, time_ps: u64, code: u8) {
        self.begin(time_ps, Some(code));
    }

    fn begin(&mut self, time_ps: u64, code: Option<u8>) {
        self.close();
        self.open = Some(LogEntry {
            time_ps,
            code,
            ..LogEntry::default()
        });
    }

    fn close(&mut self) {
        if self.log.first.len() < FIRST_ENTRIES {
            return self.log.first.extend(self.open.take());
        }
        self.recent.extend(self.open.take());
        if self.recent.len() > LAST_ENTRIES {
            self.recent.pop_front();
            self.log.omitted += 1;
        }
    }

    #[inline]
    pub fn data(&mut self, byte: u8) {
        if let Some(entry) = &mut self.open {
            entry.length += 1;
            if entry.bytes.len() < BYTES_KEPT {
                entry.bytes.push(byte);
            }
        }
    }

    pub fn read(&mut self) {
        if let Some(entry) = &mut self.open {
            entry.reads += 1;
        }
    }

    /// The length of the run is not known, so whenever the album is full every second picture
    /// goes, and pictures are taken half as often.
    #[inline]
    pub fn pixel(&mut self, time_ps: u64, rules: &dyn ChipRules) {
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
        self.close();
        if !self.pixels.is_multiple_of(self.stride) {
            self.snapshot(rules);
        }
        let mut log = self.log;
        log.last = self.recent.into();
        log.colours = colours;
        for entry in log.first.iter_mut().chain(&mut log.last) {
            (entry.name, entry.meaning) = match entry.code {
                Some(code) => rules.explain(code, &entry.bytes),
                None => ("RESET".to_owned(), "a pulse on the reset pin".to_owned()),
            };
        }
        log
    }
}
