//! Saleae Logic 2's save files (`.sal`): for each channel, chunks of run lengths.
//!
//! Saleae does not publish the layout. It was worked out from real files, so the runs of every chunk
//! must add up to its span, and the chunks must follow on each other, or else the file is refused.

use std::io::{self, Read};
use std::ops::Range;

use super::members::{Archive, Member};
use super::{check_size, no_logic};
use crate::capture::binary::MAGIC;
use crate::capture::channel::Channel;
use crate::capture::lanes::{Lane, Merge};
use crate::capture::source::{Opened, Tick};
use crate::capture::store::bytes;
use crate::error::{Error, Result};
use crate::text::{Input, buffered};
use crate::yaml::{Document, Node};

pub(super) const SETTINGS: &str = "meta.json";
const DIGITAL: u32 = 100;
const VERSIONS: Range<u32> = 1..5;
const EXPORT: &str = "in Logic 2, use File > Export Raw Data, as CSV or binary";

pub(super) fn open(archive: &Archive, sample_rate: Option<u64>) -> Result<Opened> {
    let number = |member: &Member| -> Option<u8> {
        let number = member.name.strip_prefix("digital-")?.strip_suffix(".bin")?;
        number.parse().ok()
    };
    let members = archive.members.iter();
    let numbered = members.filter_map(|member| Some((number(member)?, member.clone())));
    let mut lanes: Vec<_> = numbered.collect();
    lanes.sort_by_key(|&(number, _)| number);
    if lanes.is_empty() {
        return Err(no_logic());
    }
    check_size(lanes.iter().map(|(_, member)| member))?;
    // JSON is YAML too.
    let settings = Document::new(&archive.text(SETTINGS)?).and_then(|text| text.root());
    let settings = settings.map_err(|_| unknown("its settings cannot be read"))?;
    let channel = |(signal, &(number, _)): (usize, &(u8, Member))| {
        let plain = format!("Channel {number}");
        Channel::wire(name_of(&settings, number).unwrap_or(&plain), signal)
    };
    let channels: Vec<_> = lanes.iter().enumerate().map(channel).collect();
    let tick = sample_rate.map(Tick::of_rate).transpose()?;
    let open = move |signal: usize| -> Result<Box<dyn Lane>> {
        let runs = Runs::open(buffered(lanes[signal].1.open()), tick);
        Ok(Box::new(runs.map_err(unknown)?))
    };
    Ok(Opened {
        format: "Saleae session",
        source: Merge::of(channels.len(), open),
        channels,
        notes: Vec::new(),
    })
}

/// What the user has called a digital channel.
fn name_of(settings: &Node, number: u8) -> Option<&str> {
    let Node::List(rows) = settings.get("data")?.get("rowsSettings")? else {
        return None;
    };
    rows.iter().find_map(|row| {
        let channel = row.get("channel")?;
        let index = channel.get("deviceChannel").or(channel.get("index"))?;
        let fits = channel.get("type")?.text()? == "Digital" && index.text()?.parse() == Ok(number);
        row.get("name").filter(|_| fits)?.text()
    })
}

fn unknown(what: impl std::fmt::Display) -> Error {
    let cause = format!("the Saleae save file is damaged, or of a layout not known here: {what}");
    Error::new(cause, EXPORT)
}

fn word(input: &mut impl Read) -> io::Result<u64> {
    bytes(input).map(u64::from_le_bytes)
}

fn ensure(holds: bool, otherwise: &str) -> io::Result<()> {
    let failure = || io::Error::other(unknown(otherwise));
    holds.then_some(()).ok_or_else(failure)
}

struct Runs {
    input: Input,
    version: u32,
    tick: Tick,
    /// The samples that are left if the capture was trimmed.
    kept: Range<u64>,
    chunks_left: u64,
    /// The lengths of the chunk's runs, how many of their bytes are read, and the chunk's end.
    lengths: io::Cursor<Vec<u8>>,
    chunk_end: u64,
    /// The start and the level of the next run, until the end has been told.
    coming: Option<(u64, bool)>,
}

impl Runs {
    /// A chunk spans some milliseconds, and no run takes more bytes than it has samples.
    const CHUNK_BYTES: u64 = 64 << 20;

    fn open(mut input: Input, tick: Option<Tick>) -> io::Result<Self> {
        let magic: [u8; 8] = bytes(&mut input)?;
        let version = u32::from_le_bytes(bytes(&mut input)?);
        let kind = u32::from_le_bytes(bytes(&mut input)?);
        let [has_rate] = bytes(&mut input)?;
        if magic != MAGIC || !VERSIONS.contains(&version) || kind != DIGITAL || has_rate != 1 {
            let what = format!("a channel is of version {version} and type {kind}");
            return Err(io::Error::other(what));
        }
        let rate = Tick::of_rate(f64::from_le_bytes(bytes(&mut input)?).round() as u64);
        let _calendar_time: [u8; 16] = bytes(&mut input)?;
        let mut optional = |otherwise| match bytes(&mut input)? {
            [0] => Ok(otherwise),
            _ => word(&mut input),
        };
        let kept = optional(0)?..optional(u64::MAX)?;
        Ok(Self {
            chunks_left: word(&mut input)?,
            input,
            version,
            tick: tick.map_or(rate, Ok).map_err(io::Error::other)?,
            kept,
            lengths: io::Cursor::default(),
            chunk_end: 0,
            coming: None,
        })
    }

    fn start_chunk(&mut self) -> io::Result<()> {
        let input = &mut self.input;
        let (start, end) = (word(input)?, word(input)?);
        let follows = self.coming.is_none_or(|(due, _)| due == start);
        ensure(follows && start <= end, "its chunks do not join")?;
        let mut level = match self.version {
            1 => bytes::<24>(input).map(|_span_and_rate| 0)?,
            _ => bytes::<2>(input)?[0],
        };
        let size = word(input)?;
        ensure(size <= Self::CHUNK_BYTES, "a chunk is above the limit")?;
        let mut lengths = Vec::new();
        if (input.take(size).read_to_end(&mut lengths)? as u64) < size {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        if self.version == 1 {
            // An index follows. Each entry has a sample, its run's offset, and its level.
            let entries = word(input)?;
            ensure(entries > 0, "a chunk has no level")?;
            level = bytes::<20>(input)?[16];
            (1..entries).try_for_each(|_| bytes::<20>(input).map(drop))?;
        }
        ensure(level <= 1, "a level is neither 0 nor 1")?;
        (self.lengths, self.chunk_end) = (io::Cursor::new(lengths), end);
        self.coming = Some((start, level == 1));
        Ok(())
    }

    /// One less than a run's samples, highest bits first: six in the first byte and seven in the
    /// others, each below a bit that says whether more follow.
    fn length(&mut self) -> Option<u64> {
        let [first] = bytes(&mut self.lengths).ok()?;
        let (mut value, mut more) = (u64::from(first & 0x3F), first & 0x40 != 0);
        while more {
            let [byte] = bytes(&mut self.lengths).ok()?;
            value = value.checked_mul(128)? | u64::from(byte & 0x7F);
            more = byte & 0x80 != 0;
        }
        value.checked_add(1).filter(|_| first < 0x80)
    }

    /// The first sample and the level of the next run; after the last, its end.
    fn run(&mut self) -> io::Result<Option<(u64, bool)>> {
        const MISFIT: &str = "the runs of a chunk do not fill it";
        while self.coming.is_none_or(|(start, _)| start == self.chunk_end) {
            let is_used_up = self.lengths.position() == self.lengths.get_ref().len() as u64;
            ensure(is_used_up, MISFIT)?;
            if self.chunks_left == 0 {
                // The checksum of a member is compared at its end.
                io::copy(&mut self.input, &mut io::sink())?;
                return Ok(self.coming.take().map(|(end, level)| (end, !level)));
            }
            self.chunks_left -= 1;
            self.start_chunk()?;
        }
        let (start, level) = self.coming.unwrap_or_default();
        let end = self.length().and_then(|length| start.checked_add(length));
        ensure(end.is_some_and(|end| end <= self.chunk_end), MISFIT)?;
        self.coming = end.map(|end| (end, !level));
        Ok(Some((start, level)))
    }
}

impl Lane for Runs {
    fn next(&mut self) -> io::Result<Option<(i128, bool)>> {
        let run = self.run()?.filter(|&(start, _)| start <= self.kept.end);
        let time = |start: u64| self.tick.times(start.max(self.kept.start).into());
        Ok(run.map(|(start, level)| (time(start), level)))
    }
}
