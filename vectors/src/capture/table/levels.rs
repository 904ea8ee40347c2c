//! Tables of levels: a row for each sample or change, and a column for each channel.

use super::cells::{level, split, texts};
use super::clock::Clock;
use super::rows::Rows;
use super::volts::{self, Census, Comparator};
use super::{Preamble, Writer, channels};
use crate::capture::detect::rescan;
use crate::capture::scanner::decode;
use crate::capture::source::{Activity, Doubt, Ending, Opened, Sample, Source, Tap};
use crate::capture::store::Store;
use crate::capture::wiring::PinMap;
use crate::error::{Error, Result, quoted};
use crate::pins::{Levels, Wire};
use crate::units::marked_hex;

/// Rows that are looked at to tell what the columns are.
const PREVIEW: usize = 4096;

pub(super) fn open(
    mut rows: Rows,
    preamble: &Preamble,
    store: Option<Store>,
    rate: Option<u64>,
) -> Result<Opened> {
    let (first_line, delimiter) = (rows.current.line, preamble.delimiter);
    let (first_rows, mut notes) = (rows.preview(PREVIEW)?, Vec::new());
    let clock = Clock::find(preamble, &first_rows, rate, &mut notes)?;
    let first = first_rows.first().copied().unwrap_or_default();
    let count = match preamble.labels.len() {
        0 => texts(first, preamble.delimiter).len(),
        count => count,
    };
    let columns: Vec<_> = (0..count).filter(|&c| Some(c) != clock.column()).collect();
    let radix = match columns[..] {
        [only] => preamble
            .labels
            .get(only)
            .and_then(|it| channels::packing(it)),
        _ => None,
    };
    let mut census = Census::new(if radix.is_none() { &columns } else { &[] });
    first_rows.iter().for_each(|row| census.see(row, delimiter));
    if let Some(store) = store.filter(|_| radix.is_none() && !census.is_digital()) {
        // A channel may not swing until late.
        census.see_all(Rows::new(rescan(&store)), first_line, delimiter)?;
    }
    let channels = match radix {
        Some(_) => channels::packed(columns[0]),
        None => channels::without_twins(channels::named(preamble, &columns), &census.analog()),
    };
    let is_sigrok = preamble.writer == Some(Writer::Sigrok) && clock.column() == Some(0);
    let doubt = is_sigrok.then(|| lost_waits(&first_rows, clock, delimiter));
    let doubts = Vec::from_iter(doubt.flatten());
    let layout = Layout {
        delimiter,
        count,
        clock,
        radix,
        taps: Vec::new(),
        comparators: Vec::new(),
        activity: Activity::default(),
    };
    Ok(Opened {
        format: match preamble.writer {
            Some(Writer::Sigrok) => "sigrok CSV",
            Some(Writer::DsView) => "DSView CSV",
            None => "CSV",
        },
        channels,
        notes,
        source: Box::new(Table {
            rows,
            layout,
            census,
            doubts,
            count: 0,
            last: None,
            clock_moved: false,
        }),
    })
}

/// With `dedup`, newer versions of sigrok count the rows that they write, and not the samples.
fn lost_waits(rows: &[&[u8]], clock: Clock, delimiter: u8) -> Option<Doubt> {
    const BEYOND_CHANCE: usize = 32;
    let time = |row| clock.time(0, split(row, delimiter).next()?).ok();
    let step = |pair: &[_]| Some(time(pair[1])?.saturating_sub(time(pair[0])?));
    let steps: Vec<_> = rows.windows(2).map(step).collect::<Option<_>>()?;
    let levels = |row| split(row, delimiter).skip(1);
    let repeats = rows.windows(2).filter(|it| levels(it[0]).eq(levels(it[1])));
    let is_even = steps.iter().all(|step| step.abs_diff(steps[0]) <= 1);
    (is_even && rows.len() > BEYOND_CHANCE * (1 + repeats.count())).then(|| Doubt {
        is_serious: true,
        ..Doubt::note(
            "the times count the rows that sigrok's `dedup` has left, so all waits are lost, \
             and no finding about timing holds",
            "export it again without `dedup`, or give the .sr itself",
        )
    })
}

struct Layout {
    delimiter: u8,
    /// Cells in a row.
    count: usize,
    clock: Clock,
    radix: Option<u32>,
    taps: Vec<Tap>,
    /// For each column that holds volts.
    comparators: Vec<Option<Comparator>>,
    activity: Activity,
}

impl Layout {
    #[inline]
    fn sample(&mut self, row: u64, text: &[u8]) -> Result<Sample> {
        let (mut levels, mut time_cell, mut filled) = (Levels::NONE, &[][..], 0);
        let mut count = 0;
        for (column, cell) in split(text, self.delimiter).enumerate() {
            count = column + 1;
            filled = if cell.is_empty() { filled } else { count };
            if Some(column) == self.clock.column() {
                time_cell = cell;
                continue;
            }
            let bits = self.bits(cell, column);
            if let Some((known, value)) = bits {
                self.activity.see(column, known, value);
            }
            for tap in self.taps.iter().filter(|tap| tap.signal == column) {
                let (known, value) = bits.ok_or_else(|| no_level(cell, column))?;
                let bit = |bits: u64| bits >> (tap.bit % 64) & 1 != 0;
                levels = levels.with_known(tap.pin, bit(known).then_some(bit(value)));
            }
        }
        // Notes beside the table may be left out of a row; levels may not.
        let short = count < self.count && self.taps.iter().any(|tap| tap.signal >= count);
        if short || filled > self.count {
            return Err(ragged(filled, self.count));
        }
        let time = self.clock.time(row, time_cell)?;
        Ok(Sample { time, levels })
    }

    /// The bits of a cell that are known, and their values.
    #[inline]
    fn bits(&mut self, cell: &[u8], column: usize) -> Option<(u64, u64)> {
        let Some(radix) = self.radix else {
            let level = match self.comparators.get_mut(column) {
                Some(Some(comparator)) => comparator.level(cell)?,
                _ => level(cell)?,
            };
            return Some((level.is_some().into(), (level == Some(true)).into()));
        };
        let text = str::from_utf8(cell).ok()?;
        let digits = match radix {
            2 => text.trim_start_matches("0b").replace(' ', ""),
            16 => marked_hex(text).unwrap_or(text).to_owned(),
            _ => text.to_owned(),
        };
        Some((u64::MAX, u64::from_str_radix(&digits, radix).ok()?))
    }
}

struct Table {
    rows: Rows,
    layout: Layout,
    census: Census,
    doubts: Vec<Doubt>,
    /// Rows so far.
    count: u64,
    last: Option<Sample>,
    /// The bus clock has moved at the time of the last row.
    clock_moved: bool,
}

impl Table {
    /// Rounded times would swallow clock pulses without a trace.
    #[inline]
    fn check_resolution(&mut self, sample: Sample) -> Result<()> {
        let Some(last) = self.last.replace(sample) else {
            return Ok(());
        };
        let moved = (last.levels.high ^ sample.levels.high) & (Wire::Sck.mask() | Wire::Wr.mask());
        let moved_before = self.clock_moved && last.time == sample.time;
        self.clock_moved = moved_before || moved != 0;
        if moved_before && moved != 0 {
            return Err(Error::new(
                "the clock moves twice at one time, so the times have too few digits",
                "export the capture again; a spreadsheet rounds times when it saves",
            ));
        }
        Ok(())
    }
}

impl Source for Table {
    fn connect(&mut self, wiring: &PinMap) -> Result<()> {
        self.layout.taps = wiring.taps().collect();
        let columns: Vec<_> = wiring.taps().map(|tap| tap.signal).collect();
        let comparators = self.census.comparators(&columns);
        let sliced = |tap: Tap| Some((tap.pin.name(), (*comparators.get(tap.signal)?)?));
        self.doubts
            .extend(volts::doubt(wiring.taps().filter_map(sliced)));
        self.layout.comparators = comparators;
        Ok(())
    }

    fn next(&mut self) -> Result<Option<Sample>> {
        let count = self.count;
        let Some(sample) = self
            .rows
            .parsed(|row| self.layout.sample(count, &row.text))?
        else {
            // Repeats that were skipped still took their time.
            let (Clock::Rows(tick), Some(last)) = (self.layout.clock, self.last.take()) else {
                return Ok(None);
            };
            let time = tick.times(count.into());
            return Ok(Some(Sample { time, ..last }));
        };
        self.count += 1 + self.rows.skip_repeats();
        self.check_resolution(sample)?;
        Ok(Some(sample))
    }

    fn ending(&self) -> Ending {
        self.rows.ending()
    }

    fn line(&self) -> Option<u64> {
        Some(self.rows.current.line)
    }

    fn moved(&self, signal: usize) -> u64 {
        self.layout.activity.moved(signal)
    }

    fn doubts(&self) -> Vec<Doubt> {
        self.doubts.clone()
    }
}

#[cold]
fn no_level(cell: &[u8], column: usize) -> Error {
    let (cell, column) = (quoted(&decode(cell)), column + 1);
    Error::new(
        format!("{cell} in column {column} is not a level"),
        "a digital channel holds 0, 1 or X; mend or remove the line",
    )
}

#[cold]
fn ragged(found: usize, due: usize) -> Error {
    let cure = match found > due {
        true => "with decimal commas, separate the cells by semicolons or tabs; or mend the line",
        false => "mend or remove the line",
    };
    Error::new(
        format!("the table has {due} columns, and this row has {found}"),
        cure,
    )
}
