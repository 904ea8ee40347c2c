//! The in-order scoreboard: what a design showed against what was due, at any latency.

use std::fmt;
use std::ops::Range;

use panelbench_vectors::Picture;

use super::{Due, Plan, Script, Source, Word, Write};
use crate::words::Time;
use crate::{Failure, Outcome};

/// Something that the design showed, and when.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seen<T> {
    pub time_ps: u64,
    pub item: T,
}

impl<T: Copy> Seen<T> {
    /// What it means, if anything.
    pub fn try_map<U>(&self, read: impl Fn(T) -> Option<U>) -> Option<Seen<U>> {
        let time_ps = self.time_ps;
        read(self.item).map(|item| Seen { time_ps, item })
    }
}

/// The parts of a write that are compared. One that is known to be wrong would fail every feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checks {
    pub places: bool,
    pub colours: bool,
}

impl Checks {
    pub const ALL: Self = Self {
        places: true,
        colours: true,
    };
}

/// The first item that is missing, extra or wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The word that caused it; for an extra item, the last word before it.
    pub source: Source,
    /// When it showed, or should have.
    pub time_ps: u64,
    pub message: String,
    /// What should have been drawn, and what was.
    pub pictures: Option<[Picture; 2]>,
}

impl Fault {
    /// The fault as the result of a run, for reports.
    pub fn outcome(&self) -> Outcome {
        let difference = self.pictures.as_ref().and_then(super::screen::close_up);
        let failure = Failure {
            step: self.source.step.max(1),
            time_ps: self.time_ps,
            message: self.message.clone(),
            picture: None,
            difference: difference.map(|picture| (Failure::CLOSE_UP.to_owned(), picture)),
        };
        Outcome {
            time_ps: self.time_ps,
            failures: vec![failure],
            model_only: true,
            ..Outcome::default()
        }
    }
}

/// Compares a design's outputs with one script.
pub struct Scoreboard<'a> {
    pub plan: &'a Plan,
    pub script: &'a Script,
}

/// How one kind of item is compared.
struct Rules<'a, T> {
    noun: &'a str,
    agrees: &'a dyn Fn(&T, &T) -> bool,
    /// Whether the design may leave an item out.
    is_optional: &'a dyn Fn(&T) -> bool,
    /// To show an item twice in a row is the same as to show it once.
    is_idempotent: bool,
    /// Times in which the design may show what it likes.
    free: &'a [Range<u64>],
}

impl Scoreboard<'_> {
    /// Compares the words that a design says it has received.
    pub fn words(&self, seen: &[Seen<Word>]) -> Option<Fault> {
        let agrees = |due: &Word, seen: &Word| {
            let differing = u32::from(due.value ^ seen.value);
            differing.trailing_zeros() >= due.bits.min(seen.bits).into()
                && seen.is_data.is_none_or(|level| Some(level) == due.is_data)
        };
        let free = [&self.script.resets[..], &self.script.reads].concat();
        let rules = Rules {
            noun: "word",
            agrees: &agrees,
            is_optional: &|_| false,
            is_idempotent: false,
            free: &free,
        };
        self.first_fault(&self.script.words, seen, &rules)
    }

    /// Compares its writes, on the bits that both its port and the pixel format carry.
    pub fn writes(&self, seen: &[Seen<Write>], checks: Checks) -> Option<Fault> {
        let mut fault = self.write_fault(seen, checks)?;
        let start = self.script.resets.first().map_or(0, |reset| reset.end);
        let shown = seen.iter().filter(|seen| seen.time_ps >= start);
        let bits = seen.first().map_or([8; 3], |seen| seen.item.bits);
        let bits = [0, 1, 2].map(|field| bits[field].min(self.script.coarsest()[field]));
        fault.pictures = Some([
            self.draw(self.script.writes.iter().map(|due| due.item), bits),
            self.draw(shown.map(|seen| seen.item), bits),
        ]);
        Some(fault)
    }

    /// Whether [`Self::writes`] would find no fault. It draws no pictures.
    pub fn agrees_on_writes(&self, seen: &[Seen<Write>], checks: Checks) -> bool {
        self.write_fault(seen, checks).is_none()
    }

    fn write_fault(&self, seen: &[Seen<Write>], checks: Checks) -> Option<Fault> {
        let agrees = |due: &Write, seen: &Write| {
            let bits = [0, 1, 2].map(|field| due.bits[field].min(seen.bits[field]));
            (!checks.places || (due.x, due.y) == (seen.x, seen.y))
                && (!checks.colours || same_colour(due.colour, seen.colour, bits))
        };
        let rules = Rules {
            noun: "write",
            agrees: &agrees,
            is_optional: &|write| !self.plan.area.contains((write.x, write.y)),
            is_idempotent: true,
            free: &self.script.resets,
        };
        self.first_fault(&self.script.writes, seen, &rules)
    }

    /// Compares its replies. `level` gives its data lines just before a time, if they are driven.
    pub fn replies(&self, level: impl Fn(u64) -> Option<u16>) -> Option<Fault> {
        self.script.replies.iter().find_map(|Due { item, source }| {
            let mut levels = item.times_ps.iter().map(|&time| level(time));
            let found = levels.try_fold(0, |value: u16, part| Some(value << 1 | part?));
            if item.mask == 0 || found.is_some_and(|found| (found ^ item.value) & item.mask == 0) {
                return None;
            }
            let found = found.map_or("not driven".to_owned(), |found| format!("{found:02X}h"));
            let counted = match item.mask {
                0xFF | 0xFFFF => String::new(),
                mask => format!(" in the bits {mask:02X}h"),
            };
            let (command, time) = (self.command(source.command), Time(source.time_ps));
            Some(Fault {
                source: *source,
                time_ps: source.time_ps,
                message: format!(
                    "value {} of the reply to {command} is wrong at {time}: it is {found}, and should be {:02X}h{counted}",
                    source.byte, item.value
                ),
                pictures: None,
            })
        })
    }

    /// A fault that no one word has caused.
    pub fn fault_at_end(&self, message: &str) -> Fault {
        let source = self
            .script
            .words
            .last()
            .map(|word| word.source)
            .unwrap_or_default();
        Fault {
            source,
            time_ps: source.time_ps,
            message: message.to_owned(),
            pictures: None,
        }
    }

    fn first_fault<T: PartialEq + fmt::Display>(
        &self,
        due: &[Due<T>],
        seen: &[Seen<T>],
        rules: &Rules<T>,
    ) -> Option<Fault> {
        let (mut next, mut shown) = (0, 0);
        let agree = |next: usize, shown: usize| {
            let pair = due.get(next).zip(seen.get(shown));
            pair.is_some_and(|(due, seen)| (rules.agrees)(&due.item, &seen.item))
        };
        loop {
            let (wanted, found) = (due.get(next), seen.get(shown));
            // What was due before a free time may still come in it.
            let is_free = found.is_some_and(|found| {
                rules.free.iter().any(|free| {
                    free.contains(&found.time_ps)
                        && wanted.is_none_or(|wanted| wanted.source.time_ps > free.start)
                })
            });
            let is_echo = |at: usize, same: &dyn Fn(usize) -> bool| {
                rules.is_idempotent && at > 0 && same(at - 1)
            };
            match (wanted, found) {
                (None, None) => return None,
                _ if is_free => shown += 1,
                _ if agree(next, shown) => (next, shown) = (next + 1, shown + 1),
                (_, Some(found)) if is_echo(shown, &|at| seen[at].item == found.item) => shown += 1,
                (Some(wanted), _)
                    if (rules.is_optional)(&wanted.item)
                        || is_echo(next, &|at| due[at].item == wanted.item) =>
                {
                    next += 1;
                }
                _ => break,
            }
        }
        let (noun, number) = (rules.noun, next + 1);
        // Where the next items fit either way, the count decides.
        let is_extra = agree(next, shown + 1);
        let is_missing = agree(next + 1, shown) && !(is_extra && seen.len() > due.len());
        let (source, time_ps, message) = match (due.get(next), seen.get(shown)) {
            (Some(Due { item, source }), found) if found.is_none() || is_missing => {
                let text = format!("{noun} {number} is missing: {item} is due from");
                (*source, source.time_ps, text)
            }
            (Some(Due { item, source }), Some(found)) if !is_extra => {
                let (time, got) = (Time(found.time_ps), &found.item);
                let text = format!(
                    "{noun} {number} is wrong at {time}: it is {got}, and should be {item}, from"
                );
                (*source, found.time_ps, text)
            }
            (_, found) => {
                let Seen { time_ps, item } = found?;
                let words = self.script.words.iter().map(|word| word.source);
                let last = words.take_while(|word| word.time_ps <= *time_ps).last();
                let text = format!("an extra {noun} comes at {}: {item}, after", Time(*time_ps));
                (last.unwrap_or_default(), *time_ps, text)
            }
        };
        Some(Fault {
            source,
            time_ps,
            message: format!("{message} {}", self.describe(source)),
            pictures: None,
        })
    }

    /// `byte 2 (1Fh) of RAMWR (2Ch) at 3 us`.
    pub(super) fn describe(&self, source: Source) -> String {
        let (command, time) = (self.command(source.command), Time(source.time_ps));
        match source.byte {
            0 if source.command.is_none() => "power-on".to_owned(),
            0 => format!("{command} at {time}"),
            byte => format!("byte {byte} ({:02X}h) of {command} at {time}", source.value),
        }
    }

    fn command(&self, code: Option<u8>) -> String {
        match code.map(|code| (code, self.plan.chip.command(code))) {
            Some((code, Some(known))) => format!("{} ({code:02X}h)", known.name),
            Some((code, None)) => format!("the unknown command {code:02X}h"),
            None => "no command".to_owned(),
        }
    }

    fn draw(&self, writes: impl Iterator<Item = Write>, bits: [u8; 3]) -> Picture {
        let (width, height) = self.plan.turn(self.plan.config.memory);
        let mut picture = Picture::from_fn(width.into(), height.into(), |_, _| UNWRITTEN);
        for write in writes.filter(|write| write.x < width && write.y < height) {
            let at = usize::from(write.y) * usize::from(width) + usize::from(write.x);
            picture.pixels_mut()[at] = cut(write.colour, bits);
        }
        picture
    }
}

/// A grey that no pixel can have, so that a black one shows.
const UNWRITTEN: [u8; 3] = [0x31; 3];

/// The top `bits` of each field.
pub(super) fn cut(colour: [u8; 3], bits: [u8; 3]) -> [u8; 3] {
    [0, 1, 2].map(|field| colour[field] & !(0xFF_u16 >> bits[field]) as u8)
}

pub(super) fn same_colour(one: [u8; 3], other: [u8; 3], bits: [u8; 3]) -> bool {
    cut(one, bits) == cut(other, bits)
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self.is_data {
            Some(true) => "data ",
            Some(false) => "command ",
            None => "",
        };
        let digits = usize::from(self.bits.div_ceil(4));
        write!(f, "{kind}{:0digits$X}h", self.value)
    }
}

/// Prints as `#F80000 at (5, 3)`.
impl fmt::Display for Write {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = cut(self.colour, self.bits);
        write!(
            f,
            "#{red:02X}{green:02X}{blue:02X} at ({}, {})",
            self.x, self.y
        )
    }
}
