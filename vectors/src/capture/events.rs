//! From a reader's samples to one event for each instant at which a pin moves.

use super::channel::Channel;
use super::source::{Doubt, Ending, Opened, Sample, Source};
use super::wiring::PinMap;
use crate::error::{Error, Result};
use crate::pins::{Levels, Wire};
use crate::units::{SECOND, format_time};

/// A clock that starts later than this is a calendar's, and its origin tells a user nothing.
const LATEST_START: i128 = 86_400 * SECOND as i128;

/// Something to tell the user about a capture.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Remark {
    /// When, in picoseconds.
    pub time: u64,
    /// Whether the file was cut short. Other remarks say what was assumed.
    pub cut_short: bool,
    /// The words.
    pub text: String,
}

/// The times in picoseconds at which pins move, each with the levels of all pins of the bus.
///
/// The first event is at time 0 and says where the pins start; later times rise strictly. A missing
/// chip select is low, and a missing reset or read strobe is high. While a level is unknown
/// (`x` or `z`), a select, reset or strobe is inactive and any other pin keeps its last level.
/// The first error ends the stream.
pub struct Events {
    name: String,
    source: Box<dyn Source>,
    channels: Vec<Channel>,
    notes: Vec<String>,
    /// The pins that have a channel, and those of them that are inverted.
    connected: u32,
    inverted: u32,
    /// Where the pins stand before anything is known.
    resting: Levels,
    origin: Option<i128>,
    /// The latest sample of an instant to which more may belong.
    pending: Option<Sample>,
    /// What the last event said.
    levels: Option<Levels>,
    start: u64,
    end: u64,
    finished: bool,
    /// The first clock edge that took an unknown level, and how many did.
    unknown: Option<(u64, u64)>,
}

impl Events {
    pub(super) fn new(name: String, opened: Opened, wiring: &PinMap) -> Self {
        // An unknown clock rests high, so that its first known level is no rising edge.
        let rest = |pin: Wire| match pin {
            Wire::Cs => wiring.has(pin),
            _ => pin == Wire::Sck || pin.idles_high(),
        };
        let pins = wiring.link().wires().iter();
        Self {
            name,
            source: opened.source,
            channels: opened.channels,
            notes: opened.notes,
            connected: wiring.taps().fold(0, |mask, tap| mask | tap.pin.mask()),
            inverted: wiring.inverted().fold(0, |mask, pin| mask | pin.mask()),
            resting: pins.fold(Levels::NONE, |levels, &pin| levels.and(pin, rest(pin))),
            origin: None,
            pending: None,
            levels: None,
            start: 0,
            end: 0,
            finished: false,
            unknown: None,
        }
    }

    /// The time up to which the capture has been read. It may go on after its last event.
    pub fn end(&self) -> u64 {
        self.end
    }

    /// The time of the first sample, whose levels the first event has.
    #[doc(hidden)]
    pub fn start(&self) -> u64 {
        self.start
    }

    /// How the capture may have been misread, once the stream has ended. `wiring` may have lost pins
    /// since the stream began.
    #[doc(hidden)]
    pub fn doubts(&self, wiring: &PinMap) -> Vec<Doubt> {
        let mut doubts = self.source.doubts();
        doubts.extend(wiring.doubts(&self.channels, |signal| self.source.moved(signal)));
        doubts
    }

    /// What the user should know. It is complete once the stream has ended.
    pub fn remarks(&self) -> Vec<Remark> {
        let remark = |time, cut_short, text| Remark {
            time,
            cut_short,
            text,
        };
        let notes = self.notes.iter();
        let mut remarks: Vec<_> = notes.map(|note| remark(0, false, note.clone())).collect();
        if let Some((time, edges)) = self.unknown {
            let text = format!(
                "data or D/C was unknown (x or z) at {edges} of the clock's edges; \
                 the last known level was taken"
            );
            remarks.push(remark(time, false, text));
        }
        if self.finished && self.is_cut() {
            let text = format!("the file is cut short after {}", format_time(self.end));
            remarks.push(remark(self.end, true, text));
        }
        remarks
    }

    fn is_cut(&self) -> bool {
        match self.source.ending() {
            Ending::Whole => false,
            Ending::Abrupt => self.levels.is_some_and(|levels| !levels.high(Wire::Cs)),
            Ending::Cut => true,
        }
    }

    fn advance(&mut self) -> Result<Option<(u64, Levels)>> {
        while !self.finished {
            let sample = self.source.next()?;
            self.finished = sample.is_none();
            let earlier = std::mem::replace(&mut self.pending, sample);
            match (earlier, sample) {
                (None, None) if self.levels.is_none() => return Err(no_samples()),
                (Some(earlier), Some(sample)) if sample.time < earlier.time => {
                    return Err(backwards(earlier.time.abs_diff(sample.time)));
                }
                (Some(earlier), Some(sample)) if sample.time == earlier.time => {}
                (Some(earlier), _) => {
                    if let Some(event) = self.settle(earlier)? {
                        return Ok(Some(event));
                    }
                }
                (None, _) => {}
            }
        }
        Ok(None)
    }

    /// Takes the last sample of an instant.
    #[inline]
    fn settle(&mut self, sample: Sample) -> Result<Option<(u64, Levels)>> {
        const ACTIVE_LOW: u32 =
            Wire::Cs.mask() | Wire::Rst.mask() | Wire::Wr.mask() | Wire::Rd.mask();
        self.end = self.elapsed(sample.time)?;
        let mut known = sample.levels;
        known.given &= self.resting.given;
        known.high = (known.high ^ self.inverted) & known.given;
        let mut levels = self.levels.unwrap_or(self.resting);
        levels.high |= ACTIVE_LOW & self.connected;
        let levels = levels.overlaid(known);
        let Some(before) = self.levels.replace(levels) else {
            self.start = self.end;
            return Ok(Some((0, levels)));
        };
        let unknown = self.connected & self.resting.given & !known.given & !ACTIVE_LOW;
        if unknown != 0 && takes_data(before, levels) {
            self.unknown.get_or_insert((self.end, 0)).1 += 1;
        }
        Ok((levels != before).then_some((self.end, levels)))
    }

    #[inline]
    fn elapsed(&mut self, time: i128) -> Result<u64> {
        let origin = *self.origin.get_or_insert_with(|| {
            if (0..=LATEST_START).contains(&time) {
                return 0;
            }
            let seconds = time as f64 / SECOND as f64;
            let note = format!("times are counted from the first sample, at {seconds} s");
            self.notes.push(note);
            time
        });
        // Half the range is left for what comes before and after a capture.
        let elapsed = i64::try_from(time.saturating_sub(origin));
        elapsed.map(i64::unsigned_abs).map_err(|_| {
            let cure = "check the unit of its times";
            Error::new("the capture is longer than the limit of 106 days", cure)
        })
    }
}

impl Iterator for Events {
    type Item = Result<(u64, Levels)>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let event = self.advance().map_err(|error| {
            self.finished = true;
            error.at_line(self.source.line()).in_file(&self.name)
        });
        event.transpose()
    }
}

fn takes_data(before: Levels, after: Levels) -> bool {
    let rose = after.high & !before.high & (Wire::Sck.mask() | Wire::Wr.mask()) != 0;
    rose && !after.high(Wire::Cs) && after.high(Wire::Rst)
}

fn no_samples() -> Error {
    let cure = "check that it was saved in full";
    Error::new("the file holds no samples", cure)
}

fn backwards(by: u128) -> Error {
    let by = format_time(u64::try_from(by).unwrap_or(u64::MAX));
    Error::new(
        format!("time goes back by {by}"),
        "put the samples in the order of their times, or export the capture again",
    )
}
