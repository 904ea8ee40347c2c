//! Finds the lines of a frame, and the dots of its lines.

use std::collections::BTreeSet;
use std::ops::Range;

use super::modes::apart;
use super::monitor::{ROUNDING_PS, Signals, Sweep};

/// More than any mode has in a line.
const MOST_DOTS: u64 = 4400;

/// The stretches of a sweep in which something holds. One that began earlier is left out.
fn stretches(sweep: &Sweep, holds: impl Fn(Signals) -> bool) -> Vec<Range<u64>> {
    let (mut found, mut held): (Vec<Range<u64>>, _) = (Vec::new(), holds(sweep.before));
    for &(position, signals) in &sweep.changes {
        match (
            std::mem::replace(&mut held, holds(signals)),
            held,
            found.last_mut(),
        ) {
            (false, true, _) => found.push(position..sweep.length),
            (true, false, Some(last)) => last.end = position,
            _ => {}
        }
    }
    found
}

fn median(values: impl Iterator<Item = u64>) -> Option<u64> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}

fn usual_length(stretches: &[Range<u64>]) -> Option<u64> {
    median(stretches.iter().map(|stretch| stretch.end - stretch.start))
}

/// A frame in lines. Lengths are in the positions of its sweep.
pub(super) struct Raster<'a> {
    sweep: &'a Sweep,
    /// Where each line begins. The first may begin before the sweep.
    starts: Vec<i64>,
    pub line: u64,
    /// The shortest and the longest line.
    pub extremes: (u64, u64),
    /// The length and the level of each sync, if there is one.
    pub hsync: Option<(u64, bool)>,
    pub vsync: Option<(u64, bool)>,
    /// The active level of the data enable, if it moves, and its stretches.
    pub enable: Option<bool>,
    pub rows: Vec<Range<u64>>,
}

impl<'a> Raster<'a> {
    pub fn new(sweep: &'a Sweep, is_active_high: bool) -> Option<Self> {
        let syncs = [true, false].map(|level| (stretches(sweep, |s| s.hsync == level), level));
        let syncs = syncs
            .into_iter()
            .filter(|(pulses, level)| !pulses.is_empty() && (*level || !is_active_high));
        let hsync = syncs.min_by_key(|(pulses, _)| usual_length(pulses));
        let hsync = hsync.filter(|(pulses, _)| pulses.len() > 1 || is_active_high);
        // The enable is inactive in the sync.
        let at_rest = hsync
            .as_ref()
            .map(|(pulses, _)| at(sweep, pulses[0].start.midpoint(pulses[0].end)));
        let level = is_active_high || !at_rest.is_some_and(|signals| signals.enable);
        let rows = stretches(sweep, |signals| signals.enable == level);
        let marks = hsync.as_ref().map_or(&rows, |(pulses, _)| pulses);
        let lengths = || marks.windows(2).map(|pair| pair[1].start - pair[0].start);
        let line = median(lengths()).unwrap_or(sweep.length);
        let first = marks.first()?.start as i64;
        let mut starts: Vec<_> = marks.iter().map(|mark| mark.start as i64).collect();
        if hsync.is_none() {
            let last = starts[starts.len() - 1];
            let before = (1..=first / line as i64)
                .rev()
                .map(|count| first - count * line as i64);
            let after = (1..).map(|count| last + count * line as i64);
            let count = ((sweep.length + line / 2) / line).min(1 << 16) as usize;
            starts = before
                .take(count)
                .chain(starts)
                .chain(after)
                .take(count)
                .collect();
        } else if 2 * first > line as i64 {
            // The first line is that whose sync is nearest to the vertical one.
            starts.insert(0, first - line as i64);
            starts.pop();
        }
        let vsync_level = sweep.changes.first()?.1.vsync;
        let vsync = stretches(sweep, |signals| signals.vsync == vsync_level);
        Some(Self {
            sweep,
            starts,
            line,
            extremes: (
                lengths().min().unwrap_or(line),
                lengths().max().unwrap_or(line),
            ),
            hsync: hsync
                .as_ref()
                .and_then(|(pulses, level)| Some((usual_length(pulses)?, *level))),
            vsync: usual_length(&vsync).map(|length| (length, vsync_level)),
            enable: (!rows.is_empty()).then_some(level),
            rows,
        })
    }

    pub fn lines(&self) -> u32 {
        self.starts.len() as u32
    }

    /// The part of a line in which the enable is active.
    pub fn active_part(&self) -> Option<f64> {
        Some(usual_length(&self.rows)? as f64 / self.line as f64)
    }

    /// The fewest equal steps to a line on which all changes fall. Without a clock pin, a dot is
    /// such a step, a part of one, or several.
    pub fn steps(&self) -> Option<u64> {
        let offset = |&(position, _): &(u64, Signals)| {
            let line = self
                .starts
                .partition_point(|&start| start <= position as i64);
            Some(
                (position as i64 - self.starts[line.checked_sub(1).filter(|&line| line > 0)?])
                    as u64,
            )
        };
        let offsets: BTreeSet<_> = self.sweep.changes.iter().filter_map(offset).collect();
        (1..=4 * MOST_DOTS).find(|&steps| {
            offsets.iter().all(|&offset| {
                let rest = (u128::from(offset) * u128::from(steps) % u128::from(self.line)) as u64;
                rest.min(self.line - rest) <= ROUNDING_PS * steps
            })
        })
    }

    /// The dots of a line without a clock pin: the count that fits its changes and is near that of
    /// the mode, if there is a mode.
    pub fn dots(&self, standard: Option<u32>) -> u32 {
        let steps = self.steps();
        let Some(standard) = standard else {
            return steps.unwrap_or(MOST_DOTS).min(MOST_DOTS) as u32;
        };
        let steps = steps.map_or(standard, |steps| steps as u32);
        let multiple = (standard + steps / 2) / steps * steps;
        let parts = ((steps + standard / 2) / standard).max(1);
        let fitting = [
            multiple,
            steps / parts * u32::from(steps.is_multiple_of(parts)),
        ];
        let near = fitting
            .into_iter()
            .find(|&dots| apart(dots, standard) < 0.03);
        near.unwrap_or(standard)
    }

    /// The signals in the middle of each of `dots` dots of a line.
    pub fn scan(&self, line: u32, dots: u32) -> impl Iterator<Item = Signals> {
        let (start, changes) = (self.starts[line as usize], &self.sweep.changes);
        let mut next = changes.partition_point(|change| (change.0 as i64) < start);
        (0..u64::from(dots)).map(move |dot| {
            let position = start + ((2 * dot + 1) * self.line / (2 * u64::from(dots))) as i64;
            while changes
                .get(next)
                .is_some_and(|change| change.0 as i64 <= position)
            {
                next += 1;
            }
            next.checked_sub(1)
                .map_or(self.sweep.before, |last| changes[last].1)
        })
    }
}

fn at(sweep: &Sweep, position: u64) -> Signals {
    let next = sweep.changes.partition_point(|change| change.0 <= position);
    next.checked_sub(1)
        .map_or(sweep.before, |last| sweep.changes[last].1)
}
