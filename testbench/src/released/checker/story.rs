//! What a run did, in plain fields.

use panelbench_core::checker as open;
use panelbench_model::Frame;

/// The commands of a run, and the picture as it grew.
#[derive(Clone, Debug, Default)]
pub struct Story {
    /// The first commands.
    pub first: Vec<Entry>,
    /// How many commands between the first and the last are left out.
    pub omitted: u64,
    /// The last commands of a run too long for [`Story::first`].
    pub last: Vec<Entry>,
    /// Frame memory at even steps of the pixels written, and at the end.
    pub growth: Vec<Snapshot>,
    /// How the colours came out, if anything was drawn and is on show.
    pub colours: Option<Colours>,
}

/// A command with its bytes, or a pulse on the reset pin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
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

impl From<open::CommandLog> for Story {
    fn from(it: open::CommandLog) -> Self {
        Self {
            first: it.first.into_iter().map(Into::into).collect(),
            omitted: it.omitted,
            last: it.last.into_iter().map(Into::into).collect(),
            growth: it.growth.into_iter().map(Into::into).collect(),
            colours: it.colours.map(Into::into),
        }
    }
}

impl From<open::LogEntry> for Entry {
    fn from(it: open::LogEntry) -> Self {
        Self {
            time_ps: it.time_ps,
            code: it.code,
            name: it.name,
            meaning: it.meaning,
            bytes: it.bytes,
            length: it.length,
            reads: it.reads,
            pixels: it.pixels,
        }
    }
}

impl From<open::Snapshot> for Snapshot {
    fn from(it: open::Snapshot) -> Self {
        Self {
            time_ps: it.time_ps,
            pixels: it.pixels,
            memory: it.memory,
        }
    }
}

impl From<open::Colours> for Colours {
    fn from(it: open::Colours) -> Self {
        Self {
            two_bytes: it.two_bytes,
            negative: it.negative,
            exchanged: it.exchanged,
            to_invert: it.to_invert,
            to_exchange: it.to_exchange,
        }
    }
}
