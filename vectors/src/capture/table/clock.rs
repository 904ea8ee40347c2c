//! How a table tells time.

use super::cells::{Number, level, split};
use super::{Preamble, Writer};
use crate::capture::scanner::decode;
use crate::capture::source::{Tick, no_sample_rate, parse_rate};
use crate::error::{Error, Result, quoted};

/// Units of time, by the power of ten that turns them into picoseconds.
const UNITS: [(&[&str], i32); 6] = [
    (&["s", "sec", "secs", "second", "seconds"], 12),
    (&["ms", "msec", "milliseconds"], 9),
    (&["us", "\u{B5}s", "\u{3BC}s", "usec", "microseconds"], 6),
    (&["ns", "nsec", "nanoseconds"], 3),
    (&["ps", "picoseconds"], 0),
    (&["fs", "femtoseconds"], -3),
];

/// What a column's label says about time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Unit(i32),
    Samples,
    /// It is a time, of some unit.
    Bare,
}

impl Label {
    pub fn read(label: &str) -> Option<Self> {
        let label = label.to_lowercase();
        let mut words = label
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty());
        match words.next()? {
            "time" | "timestamp" | "t" | "start" => match words.find_map(power_of) {
                Some(power) => Some(Self::Unit(power)),
                None if label.contains("sample") => Some(Self::Samples),
                None => (label.len() == 1 || label.contains("time")).then_some(Self::Bare),
            },
            "sample" | "samples" => Some(Self::Samples),
            word if word.ends_with("seconds") => power_of(word).map(Self::Unit),
            _ => None,
        }
    }

    /// What a cell in a row of units says, such as `ms` or `[ms]`.
    pub fn of_unit(cell: &str) -> Option<Self> {
        let cell = cell.to_lowercase();
        match cell.trim_matches(['[', ']', '(', ')', ' ']) {
            "sample" | "samples" => Some(Self::Samples),
            unit => power_of(unit).map(Self::Unit),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Clock {
    /// Each row is a sample.
    Rows(Tick),
    /// A column holds times.
    Times { column: usize, power: i32 },
    /// A column counts samples, in steps of `step` and from `first` steps.
    Counts {
        column: usize,
        step: i128,
        first: i128,
        tick: Tick,
    },
}

impl Clock {
    /// Works out the clock from the header and the first rows. What it assumes goes to `notes`.
    pub fn find(
        preamble: &Preamble,
        first_rows: &[&[u8]],
        sample_rate: Option<u64>,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let stated = || preamble.rate.as_deref().map(parse_rate).transpose();
        let rate = sample_rate.map_or_else(stated, |rate| Ok(Some(rate)))?;
        let cells = |column| {
            first_rows
                .iter()
                .filter_map(move |row| split(row, preamble.delimiter).nth(column))
        };
        let unlabelled = preamble.labels.is_empty() && cells(0).any(|cell| level(cell).is_none());
        let first_column = unlabelled.then_some((0, Label::Bare));
        let Some((column, label)) = labelled(&preamble.labels).or(first_column) else {
            return Ok(Self::Rows(tick(rate, "no column is labelled `Time`")?));
        };
        if cells(column).any(|cell| with_unit(cell).is_some()) && label == Label::Bare {
            return Ok(Self::Times { column, power: 12 });
        }
        let whole: Option<Vec<_>> = cells(column)
            .filter_map(Number::parse)
            .map(Number::whole)
            .collect();
        let counts = |step, first| {
            let tick = tick(rate, "a column counts samples")?;
            Ok(Self::Counts {
                column,
                step,
                first,
                tick,
            })
        };
        if let (Some(Writer::Sigrok), Some(rate @ 1..)) = (preamble.writer, rate) {
            let (step, power) = sigrok_period(rate);
            let is_step = |value: &i128| *value > 0 && value % step == 0;
            match &whole {
                Some(values) if values.iter().all(is_step) => return counts(step, 1),
                _ if label != Label::Bare => {}
                Some(_) => return Ok(Self::Times { column, power }),
                // sigrok writes no fractions, so the first one is refused in its line.
                None => return counts(1, 0),
            }
        }
        match (label, whole) {
            (Label::Unit(power), _) => Ok(Self::Times { column, power }),
            (Label::Samples, _) => counts(1, 0),
            (Label::Bare, Some(_)) if rate.is_some() => counts(1, 0),
            (Label::Bare, None) => {
                notes.push("the times have no unit, and were taken for seconds".to_owned());
                Ok(Self::Times { column, power: 12 })
            }
            (Label::Bare, Some(_)) => Err(Error::new(
                "the times have no unit",
                "put it in the header, like `Time [ns]`; if they count samples, add --sample-rate",
            )),
        }
    }

    pub fn column(self) -> Option<usize> {
        match self {
            Self::Rows(_) => None,
            Self::Times { column, .. } | Self::Counts { column, .. } => Some(column),
        }
    }

    /// The time of row number `row`, counted from 0, whose time column holds `cell`.
    #[inline]
    pub fn time(self, row: u64, cell: &[u8]) -> Result<i128> {
        match self {
            Self::Rows(tick) => Ok(tick.times(row.into())),
            Self::Times { power, .. } => time(cell, power),
            Self::Counts {
                step, first, tick, ..
            } => {
                let value = Number::parse(cell).and_then(Number::whole);
                let value = value.filter(|value| value % step == 0);
                let value = value.ok_or_else(|| bad_time(cell, "a whole number of samples"))?;
                Ok(tick.times((value / step).saturating_sub(first)))
            }
        }
    }
}

/// The length of a sample, which is needed for this `reason`.
fn tick(rate: Option<u64>, reason: &str) -> Result<Tick> {
    Tick::of_rate(rate.ok_or_else(|| no_sample_rate(reason))?)
}

/// The column that tells the time. One with a unit is preferred to a count of samples.
fn labelled(labels: &[String]) -> Option<(usize, Label)> {
    let read = |(column, label): (usize, &String)| Some((column, Label::read(label)?));
    let found = labels.iter().enumerate().filter_map(read);
    found.min_by_key(|&(_, label)| !matches!(label, Label::Unit(_)))
}

/// sigrok counts in the largest unit that is no longer than a sample, and libsigrok 0.5 drops the
/// period's fraction: at 24 MHz the times run 41, 82, 123. Gives that step and the unit.
fn sigrok_period(rate: u64) -> (i128, i32) {
    let (mut per_second, mut power) = (1, 12);
    while per_second < i128::from(rate) {
        (per_second, power) = (per_second * 1000, power - 3);
    }
    (per_second / i128::from(rate), power)
}

#[inline]
pub(super) fn time(cell: &[u8], power: i32) -> Result<i128> {
    let plain = Number::parse(cell).map(|number| number.scaled(power));
    plain
        .or_else(|| with_unit(cell))
        .ok_or_else(|| bad_time(cell, "a plain number"))
}

/// A time like `5 ms`, in picoseconds.
fn with_unit(cell: &[u8]) -> Option<i128> {
    let text = decode(cell).to_lowercase();
    let number = text.trim_end_matches(char::is_alphabetic);
    let power = power_of(&text[number.len()..])?;
    Some(Number::parse(number.trim_end().as_bytes())?.scaled(power))
}

fn power_of(unit: &str) -> Option<i32> {
    let found = UNITS.iter().find(|(names, _)| names.contains(&unit));
    found.map(|&(_, power)| power)
}

#[cold]
fn bad_time(cell: &[u8], what: &str) -> Error {
    let cure = match cell.get(4..11) {
        Some([b'-', _, _, b'-', _, _, b'T']) => "export it again without ISO 8601 timestamps",
        _ if Label::of_unit(&decode(cell)).is_some() => {
            "remove this row of units, and put the unit in the header, like `Time [ms]`"
        }
        _ => "export the capture again; a spreadsheet may have rounded it or grouped its digits",
    };
    let cause = format!("the time {} is not {what}", quoted(&decode(cell)));
    Error::new(cause, cure)
}
