//! Tables of levels: a row for each sample or change, and a column for each channel.

use super::cells::{level, split, texts};
use super::clock::Clock;
use super::rows::Rows;
use super::{Preamble, Writer};
use crate::capture::channel::Channel;
use crate::capture::scanner::decode;
use crate::capture::source::{Ending, Opened, Sample, Source, Tap};
use crate::capture::wiring::PinMap;
use crate::error::{Error, Result, quoted};
use crate::pins::{Levels, Wire};
use crate::units::marked_hex;

/// Rows that are looked at to tell what the first column is.
const PREVIEW: usize = 64;
/// Channels of the largest analyser that packs them into one number.
const PACKED_CHANNELS: u32 = 32;

pub(super) fn open(mut rows: Rows, preamble: &Preamble, rate: Option<u64>) -> Result<Opened> {
    let (first_rows, mut notes) = (rows.preview(PREVIEW)?, Vec::new());
    let clock = Clock::find(preamble, &first_rows, rate, &mut notes)?;
    let first = first_rows.first().copied().unwrap_or_default();
    let count = match preamble.labels.len() {
        0 => texts(first, preamble.delimiter).len(),
        count => count,
    };
    let columns: Vec<_> = (0..count).filter(|&c| Some(c) != clock.column()).collect();
    let radix = match columns[..] {
        [only] => preamble.labels.get(only).and_then(|label| packing(label)),
        _ => None,
    };
    let channels = match radix {
        Some(_) => packed_channels(columns[0]),
        None => channels(preamble, &columns),
    };
    let layout = Layout {
        delimiter: preamble.delimiter,
        count,
        clock,
        radix,
        taps: Vec::new(),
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
            count: 0,
            last: None,
            clock_moved: false,
        }),
    })
}

/// The base of Saleae's column that packs all channels, from its label.
fn packing(label: &str) -> Option<u32> {
    match label.to_lowercase().replace(' ', "").as_str() {
        "data[hex]" => Some(16),
        "data[dec]" => Some(10),
        "data[bin]" => Some(2),
        _ => None,
    }
}

fn packed_channels(column: usize) -> Vec<Channel> {
    let channel = |shift| Channel {
        shift,
        ..Channel::wire(&format!("Channel {shift}"), column)
    };
    (0..PACKED_CHANNELS).map(channel).collect()
}

/// sigrok labels the columns with their units, such as `logic`, and names the channels in a comment.
fn channels(preamble: &Preamble, columns: &[usize]) -> Vec<Channel> {
    let named = |&column: &usize| {
        preamble
            .labels
            .get(column)
            .is_none_or(|label| !label.is_empty())
    };
    let columns: Vec<_> = columns.iter().copied().filter(named).collect();
    let listed = (preamble.names.len() == columns.len()).then_some(&preamble.names);
    let labels_are_units = preamble
        .labels
        .iter()
        .any(|label| label.eq_ignore_ascii_case("logic"));
    let channel = |(index, &column): (usize, &usize)| {
        let label = preamble.labels.get(column).filter(|_| !labels_are_units);
        let name = label.or(listed.map(|names| &names[index])).cloned();
        Channel::wire(&name.unwrap_or_else(|| format!("Channel {index}")), column)
    };
    columns.iter().enumerate().map(channel).collect()
}

struct Layout {
    delimiter: u8,
    /// Cells in a row.
    count: usize,
    clock: Clock,
    radix: Option<u32>,
    taps: Vec<Tap>,
}

impl Layout {
    #[inline]
    fn sample(&self, row: u64, text: &[u8]) -> Result<Sample> {
        let (mut levels, mut time_cell, mut filled) = (Levels::NONE, &[][..], 0);
        let mut count = 0;
        for (column, cell) in split(text, self.delimiter).enumerate() {
            count = column + 1;
            filled = if cell.is_empty() { filled } else { count };
            if Some(column) == self.clock.column() {
                time_cell = cell;
            }
            for tap in self.taps.iter().filter(|tap| tap.signal == column) {
                let level = self
                    .level(cell, tap.bit)
                    .ok_or_else(|| no_level(cell, column))?;
                levels = levels.with_known(tap.pin, level);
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

    #[inline]
    fn level(&self, cell: &[u8], bit: u32) -> Option<Option<bool>> {
        let Some(radix) = self.radix else {
            return level(cell);
        };
        let text = str::from_utf8(cell).ok()?;
        let digits = match radix {
            2 => text.trim_start_matches("0b").replace(' ', ""),
            16 => marked_hex(text).unwrap_or(text).to_owned(),
            _ => text.to_owned(),
        };
        let value = u64::from_str_radix(&digits, radix).ok()?;
        Some(Some(value.checked_shr(bit)? & 1 != 0))
    }
}

struct Table {
    rows: Rows,
    layout: Layout,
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
