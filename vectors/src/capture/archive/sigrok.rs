//! sigrok's sessions (`.sr`): raw samples of all channels together.

use std::io::Read;

use super::keys::Keys;
use super::members::{Archive, Content, Member};
use super::{check_size, no_logic};
use crate::capture::channel::Channel;
use crate::capture::scanner::matching;
use crate::capture::source::{
    Activity, Ending, Opened, Sample, Source, Tap, Tick, damaged, ends_early,
};
use crate::capture::wiring::PinMap;
use crate::error::Result;
use crate::pins::Levels;

pub(super) const METADATA: &str = "metadata";
const CHUNK: u64 = 256 << 10;
const PACKED: &str = "the file was taken for an export of DSView, which numbers its probes with \
                      gaps and packs their samples without";

pub(super) fn open(archive: Archive, sample_rate: Option<u64>) -> Result<Opened> {
    let text = archive.text(METADATA)?;
    let keys = Keys::of(&text, "[device");
    let stem = keys.text("capturefile").ok_or_else(no_logic)?;
    let chunks = archive.series(1, |name| match name.strip_prefix(stem)? {
        "" => Some(1),
        rest => rest.strip_prefix('-')?.parse().ok(),
    })?;
    check_size(&chunks)?;
    let unit = keys.number("unitsize").filter(|it| (1..=64).contains(it));
    let unit = unit.ok_or_else(|| damaged("its `unitsize` is missing, or not from 1 to 64"))?;
    let unit = unit as usize;

    let probes = keys.probes();
    let highest = probes.keys().last().map_or(0, |&number| u64::from(number));
    // sigrok itself wrote no numbered chunks at 0.2, from which DSView's library was forked.
    let global = Keys::of(&text, "[global");
    let version = global.text("sigrok version").unwrap_or_default();
    let is_fork = (version == "0.2.0" || version.starts_with("1."))
        && archive.find(stem).is_none()
        && keys.text("total analog").is_none();
    let room = keys.number("total probes").unwrap_or(u64::MAX);
    let is_packed =
        highest > probes.len() as u64 && (is_fork || highest > room.min(8 * unit as u64));
    // A channel's signal is the byte of a sample that holds it.
    let channel = |(place, (&number, name)): (usize, (&u16, &&str))| {
        let bit = if is_packed {
            place
        } else {
            usize::from(number.checked_sub(1)?)
        };
        let shift = (bit % 8) as u32;
        (bit < 8 * unit).then(|| Channel {
            shift,
            ..Channel::wire(name, bit / 8)
        })
    };
    let samples = Samples {
        chunks: chunks.into_iter(),
        content: None,
        cut: !archive.is_whole,
        tick: keys.tick(sample_rate)?,
        unit,
        taps: Vec::new(),
        activity: Activity::default(),
        buffer: Vec::new(),
        at: 0,
        count: 0,
        levels: None,
    };
    Ok(Opened {
        format: "sigrok session",
        channels: probes.iter().enumerate().filter_map(channel).collect(),
        notes: Vec::from_iter(is_packed.then(|| PACKED.to_owned())),
        source: Box::new(samples),
    })
}

struct Samples {
    chunks: std::vec::IntoIter<Member>,
    content: Option<Content>,
    cut: bool,
    tick: Tick,
    /// Bytes in a sample.
    unit: usize,
    taps: Vec<Tap>,
    activity: Activity,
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
                self.content = Some(chunk.open());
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
            for (signal, &byte) in rest[..unit].iter().enumerate() {
                self.activity.see(signal, 0xFF, byte.into());
            }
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

    fn moved(&self, signal: usize) -> u64 {
        self.activity.moved(signal)
    }
}
