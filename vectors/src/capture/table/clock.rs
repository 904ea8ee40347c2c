//! How a table tells time.

use super::cells::{Number, level, split};
use super::stamp::{bad_time, complete, power_of, time};
use super::{Preamble, Writer};
use crate::capture::source::{Tick, no_sample_rate, parse_rate};
use crate::error::{Error, Result, quoted};
use crate::units::MICROSECOND;

/// Were the times seconds, no two rows would be closer than this many picoseconds. No bus is so slow.
const TOO_SLOW_PS: i128 = 100 * MICROSECOND as i128;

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
        let mut words = words(&label);
        match words.next()? {
            "time" | "times" | "timestamp" | "timestamps" | "t" | "start" => {
                match words.find_map(power_of) {
                    Some(power) => Some(Self::Unit(power)),
                    None if label.contains("sample") => Some(Self::Samples),
                    None => (label.len() == 1 || label.contains("time")).then_some(Self::Bare),
                }
            }
            "sample" | "samples" => Some(Self::Samples),
            word if word.ends_with("seconds") => power_of(word).map(Self::Unit),
            _ => None,
        }
    }

    /// What any label says of a column whose cells have shown that it is the time.
    fn of_time(label: &str) -> Self {
        let label = label.to_lowercase();
        let unit = |word: &str| power_of(word.strip_prefix("time").unwrap_or(word));
        words(&label).find_map(unit).map_or(Self::Bare, Self::Unit)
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
        let rate = sample_rate.or_else(|| parse_rate(preamble.rate.as_deref()?).ok());
        let cells = |column| {
            first_rows
                .iter()
                .filter_map(move |row| split(row, preamble.delimiter).nth(column))
        };
        let text = |column: usize| preamble.labels.get(column).map_or("", String::as_str);
        // Under another label, the time is known by its cells. It may follow the rows' numbers.
        let rising = |column| rises(cells(column)).then(|| (column, Label::of_time(text(column))));
        let unlabelled = preamble.labels.is_empty() && cells(0).any(|cell| level(cell).is_none());
        let leading = || rising(1).or_else(|| rising(0));
        let first_column = unlabelled.then_some((0, Label::Bare));
        let found = labelled(&preamble.labels).or_else(leading);
        let Some((column, label)) = found.or(first_column) else {
            return Ok(Self::Rows(tick(rate, "no column is labelled `Time`")?));
        };
        if cells(column).any(|cell| complete(cell).is_some()) && label == Label::Bare {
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
        let seconds: Vec<_> = cells(column).flat_map(|cell| time(cell, 12)).collect();
        let steps = seconds.windows(2).map(|it| it[1].saturating_sub(it[0]));
        let shortest = steps.filter(|&step| step > 0).min().unwrap_or(0);
        let may_be_seconds = shortest < TOO_SLOW_PS && !text(column).contains(['[', '(']);
        match (label, whole) {
            (Label::Unit(power), _) => Ok(Self::Times { column, power }),
            (Label::Samples, _) => counts(1, 0),
            (Label::Bare, Some(_)) if rate.is_some() => counts(1, 0),
            (Label::Bare, None) if may_be_seconds => {
                notes.push("the times have no unit, and were taken for seconds".to_owned());
                Ok(Self::Times { column, power: 12 })
            }
            (Label::Bare, _) => Err(Error::new(
                match text(column) {
                    "" => "the times have no unit".to_owned(),
                    label => format!("the times have no unit that is known in {}", quoted(label)),
                },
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

fn words(label: &str) -> impl Iterator<Item = &str> {
    let words = label.split(|c: char| !c.is_alphabetic());
    words.filter(|word| !word.is_empty())
}

/// Whether cells are times: they never fall, and mostly rise. No channel does that.
fn rises<'a>(cells: impl Iterator<Item = &'a [u8]>) -> bool {
    let times: Vec<_> = cells.flat_map(|cell| time(cell, 12)).collect();
    let rises = times.windows(2).filter(|pair| pair[0] < pair[1]).count();
    rises >= 2.max(times.len() / 4) && times.is_sorted()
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
