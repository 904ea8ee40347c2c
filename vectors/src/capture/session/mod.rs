//! sigrok sessions (`.sr`): a ZIP archive of raw samples.

mod archive;
mod metadata;

use std::fs::File;
use std::io::Read;

use archive::{Content, Member};
use metadata::Metadata;

use super::detect::KNOWN_FORMATS;
use super::scanner::{decode, matching};
use super::source::{Ending, Opened, Sample, Source, Tap, Tick, damaged, ends_early};
use super::wiring::PinMap;
use crate::error::{Error, Result};
use crate::limits::{LINE_BYTES, UNPACKED_BYTES};
use crate::pins::Levels;

const CHUNK: u64 = 256 << 10;

pub(super) fn open(file: File, sample_rate: Option<u64>) -> Result<Opened> {
    let (members, whole) = archive::members(&file)?;
    let found = members.iter().find(|member| member.name == "metadata");
    let member = found.ok_or_else(|| not_a_session(&members, whole))?;
    let mut text = Vec::new();
    let content = member.open(&file).map_err(damaged)?;
    let read = content.take(LINE_BYTES as u64).read_to_end(&mut text);
    read.map_err(damaged)?;
    let metadata = Metadata::parse(&decode(&text));
    let chunks = chunks(members, metadata.stem()?, whole)?;
    let unit = metadata.unit()?;
    let samples = Samples {
        file,
        chunks: chunks.into_iter(),
        content: None,
        cut: !whole,
        tick: metadata.tick(sample_rate)?,
        unit,
        taps: Vec::new(),
        buffer: Vec::new(),
        at: 0,
        count: 0,
        levels: None,
    };
    Ok(Opened {
        format: "sigrok session",
        channels: metadata.channels(unit),
        notes: Vec::new(),
        source: Box::new(samples),
    })
}

fn not_a_session(members: &[Member], whole: bool) -> Error {
    let has = |name: &str| members.iter().any(|member| member.name == name);
    let (what, cure) = if has("meta.json") {
        let cure = "in Logic 2, use File > Export Raw Data, as CSV or binary";
        ("a Saleae save file (.sal)", cure)
    } else if has("header") {
        let cure = "in DSView, use File > Export, as CSV or VCD";
        ("a DSView save file (.dsl)", cure)
    } else if has("[Content_Types].xml") || has("mimetype") {
        ("a spreadsheet", "save it as CSV")
    } else if whole {
        ("a ZIP archive, but no sigrok session", KNOWN_FORMATS)
    } else {
        return damaged("it is a ZIP archive that ends before any `metadata`");
    };
    Error::new(format!("the file is {what}"), cure)
}

/// The members that hold samples, in numeric order.
fn chunks(members: Vec<Member>, stem: &str, whole: bool) -> Result<Vec<Member>> {
    let numbered = |member: Member| match member.name.strip_prefix(stem)? {
        "" => Some((1, member)),
        rest => Some((rest.strip_prefix('-')?.parse::<usize>().ok()?, member)),
    };
    let mut chunks: Vec<_> = members.into_iter().filter_map(numbered).collect();
    chunks.sort_by_key(|&(number, _)| number);
    let gap = (1..).zip(&chunks).position(|(due, chunk)| due != chunk.0);
    match gap {
        Some(gap) if whole => return Err(damaged(format!("chunk {} is missing", gap + 1))),
        _ => chunks.truncate(gap.unwrap_or(usize::MAX)),
    }
    let size: u128 = chunks.iter().map(|(_, chunk)| u128::from(chunk.size)).sum();
    if size > UNPACKED_BYTES.into() {
        let (size, most) = (size >> 30, UNPACKED_BYTES >> 30);
        return Err(Error::new(
            format!("the session unpacks to {size} GiB, above the limit of {most} GiB"),
            "save a part of it, or export it as VCD",
        ));
    }
    Ok(chunks.into_iter().map(|(_, chunk)| chunk).collect())
}

struct Samples {
    file: File,
    chunks: std::vec::IntoIter<Member>,
    content: Option<Content>,
    cut: bool,
    tick: Tick,
    /// Bytes in a sample.
    unit: usize,
    taps: Vec<Tap>,
    buffer: Vec<u8>,
    /// Where the next sample is in the buffer, and how many came before it.
    at: usize,
    count: u64,
    /// The levels last handed out, until the end has been.
    levels: Option<Levels>,
}

impl Samples {
    /// Makes a whole sample available. `false` at the end.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        self.buffer.drain(..self.at);
        self.at = 0;
        while self.buffer.len() < self.unit {
            let Some(content) = &mut self.content else {
                let Some(chunk) = self.chunks.next() else {
                    return Ok(false);
                };
                self.content = Some(chunk.open(&self.file).map_err(damaged)?);
                continue;
            };
            match content.take(CHUNK).read_to_end(&mut self.buffer) {
                Ok(0) => self.content = None,
                Ok(_) => {}
                Err(error) => {
                    ends_early(error)?;
                    (self.content, self.chunks, self.cut) = (None, Default::default(), true);
                }
            }
        }
        Ok(true)
    }
}

impl Source for Samples {
    fn connect(&mut self, wiring: &PinMap) -> Result<()> {
        self.taps = wiring.taps().filter(|tap| tap.signal < self.unit).collect();
        Ok(())
    }

    fn next(&mut self) -> Result<Option<Sample>> {
        let unit = self.unit;
        while self.at + unit <= self.buffer.len() || self.refill()? {
            let (rest, count) = (&self.buffer[self.at..], self.count);
            let levels = self.taps.iter().fold(Levels::NONE, |levels, tap| {
                levels.and(tap.pin, rest[tap.signal] >> (tap.bit % 8) & 1 != 0)
            });
            let run = 1 + matching(rest, &rest[unit..]) / unit;
            self.at += run * unit;
            self.count += run as u64;
            if self.levels.replace(levels) != Some(levels) {
                let time = self.tick.times(count.into());
                return Ok(Some(Sample { time, levels }));
            }
        }
        let time = self.tick.times(self.count.into());
        Ok(self.levels.take().map(|levels| Sample { time, levels }))
    }

    fn ending(&self) -> Ending {
        Ending::cut_if(self.cut || !self.buffer.is_empty())
    }
}
