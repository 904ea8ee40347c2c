//! CSV and its kin. What stands above the first row tells whose it is.

mod cells;
mod channels;
mod clock;
mod export;
mod header;
mod levels;
mod rows;
mod stamp;
mod value;
mod volts;
mod waveform;
mod words;

use cells::{DELIMITERS, Number, level, texts};
use rows::Rows;

use super::detect::KNOWN_FORMATS;
use super::scanner::{Scanner, decode};
use super::source::Opened;
use super::store::Store;
use crate::error::{Error, Result};
use crate::limits::{EMPTY_LINES, LINE_BYTES};

/// What is known when the first row of samples is reached.
#[derive(Default)]
struct Preamble {
    delimiter: u8,
    /// The cells of the header row, if there is one.
    labels: Vec<String>,
    /// What comments say: the program, the names of the channels and the sample rate.
    writer: Option<Writer>,
    names: Vec<String>,
    rate: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Writer {
    Sigrok,
    DsView,
}

/// `store` holds the same file, if it can be read again.
pub(super) fn open(
    scanner: Scanner,
    store: Option<Store>,
    sample_rate: Option<u64>,
) -> Result<Opened> {
    let mut rows = Rows::new(scanner);
    let (mut preamble, mut above) = (Preamble::default(), Vec::<Vec<u8>>::new());
    let mut size = 0;
    while above.len() < EMPTY_LINES && size <= LINE_BYTES && rows.advance()? {
        let line = &rows.current.text;
        if let Some(columns) = export::Columns::find(line)? {
            return words::open(rows, columns);
        }
        if let Some((delimiter, count)) = shape_of_samples(line, &preamble.names) {
            preamble.delimiter = delimiter;
            match header::of_sequence(&above, delimiter) {
                Some((labels, rate)) => (preamble.labels, preamble.rate) = (labels, Some(rate)),
                None => preamble.labels = header::labels(&above, delimiter, count)?,
            }
            rows.put_back();
            return levels::open(rows, &preamble, store, sample_rate);
        }
        preamble.note(&decode(line));
        size += line.len();
        above.push(line.clone());
    }
    Err(no_table(&above))
}

/// The delimiter and the number of cells, if the line is a row of samples.
fn shape_of_samples(line: &[u8], names: &[String]) -> Option<(u8, usize)> {
    let is_value = |cell: &&String| {
        let packed = cell.starts_with(|c: char| c.is_ascii_hexdigit())
            && cell
                .chars()
                .all(|c| c.is_ascii_hexdigit() || "xXhH".contains(c));
        packed || is_number(cell)
    };
    DELIMITERS.into_iter().find_map(|delimiter| {
        let cells = texts(line, delimiter);
        let filled: Vec<_> = cells.iter().filter(|cell| !cell.is_empty()).collect();
        // Probes are often named 0, 1, 2, and an oscilloscope's 1, 2, 3.
        let counts_from = |first: usize| {
            (first..)
                .zip(&cells)
                .all(|(n, cell)| *cell == n.to_string())
        };
        let header = cells == names || ((counts_from(0) || counts_from(1)) && cells.len() > 2);
        let is_level = |cell: &&&String| level(cell.as_bytes()).is_some();
        let (first, rest) = filled.split_first()?;
        let packed = rest.len() == 1 && delimiter != b' ' && filled.iter().all(is_value);
        let is_fraction = |cell: &&&String| is_number(cell) && cell.contains(['.', ',']);
        let (fractions, all_numbers) = (
            rest.iter().filter(is_fraction).count(),
            rest.iter().all(|cell| is_number(cell)),
        );
        let volts = fractions >= 2 || (rest.len() >= 2 && all_numbers && delimiter != b' ');
        let is_time = is_number(first) || stamp::complete(first.as_bytes()).is_some();
        let plain = is_time && (packed || volts || filled.iter().filter(is_level).count() >= 2);
        // A row whose time is garbled must be refused, and not be taken for a header. An
        // oscilloscope's settings look alike: `Vertical Offset,0,0,0,0`.
        let is_setting = first.len() > 4
            && first.starts_with(char::is_alphabetic)
            && !first.contains(char::is_numeric);
        let garbled = delimiter != b' '
            && !is_setting
            && rest.len() >= 3
            && (fractions == rest.len() || rest.iter().all(|cell| is_level(&cell)));
        ((plain || garbled) && !header).then_some((delimiter, cells.len()))
    })
}

fn is_number(cell: &str) -> bool {
    Number::parse(cell.as_bytes()).is_some() || level(cell.as_bytes()).is_some()
}

impl Preamble {
    /// Takes what a comment says. A spreadsheet may have cut it into cells and quoted them.
    fn note(&mut self, line: &str) {
        let line = line.replace('"', "");
        let (key, value) = line.split_once(':').unwrap_or((&line, ""));
        let key = key.to_lowercase().replace(' ', "");
        let separates = |c: char| ",;\t|".contains(c);
        if key.contains("libsigrok4dsl") {
            self.writer = Some(Writer::DsView);
        } else if key.contains("libsigrok") {
            self.writer = Some(Writer::Sigrok);
        } else if key.contains("channels(") {
            let names = value.split(separates).map(str::trim);
            self.names = names
                .filter(|name| !name.is_empty())
                .map(str::to_owned)
                .collect();
        } else if key.ends_with("samplerate") {
            let rate = value.trim_matches(|c: char| separates(c) || c.is_whitespace());
            self.rate = Some(rate.to_owned());
        }
    }
}

fn no_table(lines: &[Vec<u8>]) -> Error {
    if lines.iter().any(|line| line.starts_with(b"steps:")) {
        let cure = "use `panelbench run` for it";
        return Error::new("the file is a vector, not a capture", cure);
    }
    let cause = "the file is no VCD, and no row of samples was found in it";
    Error::new(cause, KNOWN_FORMATS)
}
