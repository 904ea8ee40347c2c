//! Columns of voltages, as oscilloscopes save them, and the thresholds that make levels of them.

use super::cells::{Number, level, split};
use super::rows::Rows;
use crate::capture::source::Doubt;
use crate::error::{Result, printable};

/// Between the levels of all logic from 1.8 V to 5 V. It serves where nothing swings.
const USUAL_THRESHOLD: f64 = 1.2;
/// Less is noise, even through a tenfold probe.
const LEAST_SWING: f64 = 0.15;
/// A channel that covers less of the pins' whole range stands still. 1.8 V beside 5 V is 0.36.
const LEAST_SHARE: f64 = 0.3;
/// How far past the threshold, as a share of the swing, a voltage must go to change the level.
const HYSTERESIS: f64 = 0.1;

/// What the cells of a column hold.
#[derive(Clone, Copy)]
struct Values {
    lowest: f64,
    highest: f64,
    ones: u64,
    /// Numbers that are no levels, and whether any has a fraction.
    others: u64,
    has_fractions: bool,
}

/// The values of each column that is a channel.
pub(super) struct Census(Vec<Option<Values>>);

impl Census {
    pub fn new(channels: &[usize]) -> Self {
        let mut columns = vec![None; channels.last().map_or(0, |last| last + 1)];
        for &column in channels {
            columns[column] = Some(Values {
                lowest: f64::INFINITY,
                highest: f64::NEG_INFINITY,
                ones: 0,
                others: 0,
                has_fractions: false,
            });
        }
        Self(columns)
    }

    pub fn see(&mut self, row: &[u8], delimiter: u8) {
        for (cell, values) in split(row, delimiter).zip(&mut self.0) {
            let Some(values) = values else { continue };
            let (level, number) = (level(cell), Number::parse(cell));
            values.ones += u64::from(level == Some(Some(true)));
            let Some(number) = number else { continue };
            values.others += u64::from(level.is_none());
            values.has_fractions |= number.whole().is_none();
            values.lowest = values.lowest.min(number.value());
            values.highest = values.highest.max(number.value());
        }
    }

    /// Takes in the table from the line `first` on, until it has shown that it holds only levels.
    pub fn see_all(&mut self, mut rows: Rows, first: u64, delimiter: u8) -> Result<()> {
        let mut count = 0u64;
        while (!count.is_multiple_of(4096) || !self.is_digital()) && rows.advance()? {
            if rows.current.line >= first && !rows.current.unterminated {
                self.see(&rows.current.text, delimiter);
                rows.skip_repeats();
            }
            count += 1;
        }
        Ok(())
    }

    fn has_levels(&self) -> bool {
        self.0.iter().flatten().any(|it| it.ones > it.others)
    }

    pub fn is_digital(&self) -> bool {
        self.has_levels() && !self.analog().contains(&true)
    }

    /// Whether each column holds voltages. Beside levels, a whole number is rather a mistake.
    pub fn analog(&self) -> Vec<bool> {
        let has_levels = self.has_levels();
        let has_volts = self.0.iter().flatten().any(|it| it.others > 0);
        let is_analog = |values: &Option<Values>| match values {
            Some(values) if has_levels => values.others > values.ones && values.has_fractions,
            values => values.is_some_and(|it| it.lowest.is_finite()) && has_volts,
        };
        self.0.iter().map(is_analog).collect()
    }

    /// A comparator for each column of voltages. The columns of the `pins` set the scale.
    pub fn comparators(&self, pins: &[usize]) -> Vec<Option<Comparator>> {
        let analog = self.analog();
        let values = |column: usize| self.0.get(column)?.filter(|_| analog[column]);
        let pins: Vec<_> = pins.iter().filter_map(|&column| values(column)).collect();
        let lowest = pins.iter().map(|it| it.lowest).fold(f64::MAX, f64::min);
        let highest = pins.iter().map(|it| it.highest).fold(f64::MIN, f64::max);
        let least = LEAST_SWING.max(LEAST_SHARE * (highest - lowest));
        let own = |values: &Values| {
            let swing = values.highest - values.lowest;
            (swing >= least).then(|| Comparator::new(values.lowest + swing / 2.0, swing))
        };
        let swinging = pins.iter().filter_map(own);
        let shared = swinging.min_by(|a, b| a.threshold.total_cmp(&b.threshold));
        let shared = shared.unwrap_or(Comparator::new(USUAL_THRESHOLD, USUAL_THRESHOLD));
        let comparator = |column| Some(own(&values(column)?).unwrap_or(shared));
        (0..self.0.len()).map(comparator).collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Comparator {
    threshold: f64,
    margin: f64,
    level: Option<bool>,
}

impl Comparator {
    fn new(threshold: f64, swing: f64) -> Self {
        Self {
            threshold,
            margin: HYSTERESIS * swing,
            level: None,
        }
    }

    /// The level after a cell; the inner `None` is an unknown one. An empty cell changes nothing.
    pub fn level(&mut self, cell: &[u8]) -> Option<Option<bool>> {
        if !cell.is_empty() {
            let above = Number::parse(cell)?.value() - self.threshold;
            if above.abs() > self.margin || self.level.is_none() {
                self.level = Some(above > 0.0);
            }
        }
        Some(self.level)
    }
}

/// Tells the thresholds of the pins.
pub(super) fn doubt<'a>(pins: impl Iterator<Item = (&'a str, Comparator)>) -> Option<Doubt> {
    let tell = |(name, it): (&str, Comparator)| format!("{:.2} for {name}", it.threshold);
    let list = printable(&pins.map(tell).collect::<Vec<_>>().join(", "));
    let cause = format!("the file holds volts, and the threshold was guessed: {list}");
    let cure = "if that is wrong, export the channels as logic levels";
    (!list.is_empty()).then(|| Doubt::note(cause, cure))
}
