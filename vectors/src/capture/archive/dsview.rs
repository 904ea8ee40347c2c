//! DSView's save files (`.dsl`): a bit for each sample, lowest first, in blocks for each channel.

use std::io::{self, BufRead};

use super::keys::Keys;
use super::members::{Archive, Member};
use super::{check_size, no_logic};
use crate::capture::channel::Channel;
use crate::capture::lanes::{Lane, Merge};
use crate::capture::scanner::matching;
use crate::capture::source::{Opened, Tick, damaged};
use crate::error::{Error, Result};
use crate::text::{Input, buffered};

pub(super) const HEADER: &str = "header";
/// The largest DSLogic has 32 channels.
const MOST_PROBES: usize = 64;

pub(super) fn open(archive: &Archive, sample_rate: Option<u64>) -> Result<Opened> {
    let keys = Keys::of(&archive.text(HEADER)?, "[header");
    if keys.number("device mode").is_some_and(|mode| mode != 0) {
        return Err(no_logic());
    }
    if archive.find("data").is_some() {
        let cure = "open it in DSView and save it again, or export it as VCD";
        return Err(Error::new("the file is of DSView's first version", cure));
    }
    let samples = keys.number("total samples");
    let samples = samples.ok_or_else(|| damaged("its header gives no `total samples`"))?;
    let (tick, mut channels, mut lanes) = (keys.tick(sample_rate)?, Vec::new(), Vec::new());
    for (number, name) in keys.probes().into_iter().take(MOST_PROBES) {
        let blocks = archive.series(0, |name| {
            name.strip_prefix(&format!("L-{number}/"))?.parse().ok()
        })?;
        if blocks.is_empty() {
            return Err(damaged(format!("probe {number} has no samples")));
        }
        channels.push(Channel::wire(name, lanes.len()));
        lanes.push(blocks);
    }
    check_size(lanes.iter().flatten())?;
    let open = move |signal: usize| -> Result<Box<dyn Lane>> {
        Ok(Box::new(Bits {
            blocks: lanes[signal].clone().into_iter(),
            input: Box::new(io::empty()),
            tick,
            samples,
            position: 0,
            level: None,
        }))
    };
    Ok(Opened {
        format: "DSView session",
        source: Merge::of(channels.len(), open),
        channels,
        notes: Vec::new(),
    })
}

struct Bits {
    blocks: std::vec::IntoIter<Member>,
    /// It stands at the byte that holds the sample at `position`.
    input: Input,
    tick: Tick,
    samples: u64,
    position: u64,
    /// The level last told, until the end has been.
    level: Option<bool>,
}

impl Lane for Bits {
    fn next(&mut self) -> io::Result<Option<(i128, bool)>> {
        while self.position < self.samples {
            let bytes = self.input.fill_buf()?;
            let Some(&byte) = bytes.first() else {
                let block = self.blocks.next().ok_or(io::ErrorKind::UnexpectedEof)?;
                self.input = buffered(block.open());
                continue;
            };
            let place = self.position % 8;
            let level = byte >> place & 1 != 0;
            if self.level.replace(level) != Some(level) {
                return Ok(Some((self.tick.times(self.position.into()), level)));
            }
            let differing = if level { !byte } else { byte };
            if differing >> place != 0 {
                self.position += u64::from((differing >> place).trailing_zeros());
                continue;
            }
            let run = match differing {
                0 => 1 + matching(bytes, &bytes[1..]),
                _ => 1,
            };
            self.input.consume(run);
            self.position += 8 * run as u64 - place;
        }
        // The checksum of a block is compared at its end.
        io::copy(&mut self.input, &mut io::sink())?;
        let end = self.tick.times(self.samples.into());
        Ok(self.level.take().map(|level| (end, level)))
    }
}
