//! The columns of the exports of SPI decoders.

use super::cells::{DELIMITERS, split, texts};
use super::clock::Label;
use super::value::Value;
use crate::capture::scanner::decode;
use crate::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Saleae's analyser export and data table: a word in each cell.
    Saleae,
    /// The search results of Saleae Logic 1: `MOSI: 0x2A;  MISO: 0x00` in the last column.
    Results,
    /// DSView: bare digits of this radix, for one word or for all of a transfer.
    DsView { radix: u32, transfers: bool },
}

#[derive(Clone, Copy)]
pub(super) struct Columns {
    delimiter: u8,
    pub style: Style,
    pub time: usize,
    pub power: i32,
    mosi: usize,
    miso: Option<usize>,
    pub packet: Option<usize>,
    /// The data table's `name` and `type`.
    pub analyser: Option<usize>,
    kind: Option<usize>,
}

impl Columns {
    /// The columns, if the line is the header of an SPI export. That of an I2C export is an error.
    pub fn find(line: &[u8]) -> Result<Option<Self>> {
        let found = DELIMITERS
            .into_iter()
            .find_map(|it| Self::split_at(line, it));
        found.transpose()
    }

    fn split_at(line: &[u8], delimiter: u8) -> Option<Result<Self>> {
        let labels = texts(line, delimiter);
        let plain = |label: &String| label.to_lowercase().replace([' ', '_'], "");
        let plain: Vec<_> = labels.iter().map(plain).collect();
        let column = |name: &str| plain.iter().position(|label| label == name);
        let decoded = |row: &str| plain.iter().position(|it| it.ends_with(&format!(":{row}")));
        let mut times = labels.iter().map(|label| Label::read(label)).enumerate();
        let (time, label) = times.find(|(_, label)| label.is_some())?;
        let (packet, kind) = (column("packetid"), column("type"));
        let saleae = |name| packet.or(kind).and(column(name));
        let dsview = |transfers| Style::DsView {
            radix: 16,
            transfers,
        };
        let (style, mosi, miso) = if let Some(mosi) = saleae("mosi") {
            (Style::Saleae, mosi, column("miso"))
        } else if let Some(results) = column("decodedprotocolresult") {
            (Style::Results, results, None)
        } else if let Some(mosi) = decoded("mosidata") {
            (dsview(false), mosi, decoded("misodata"))
        } else if let Some(mosi) = decoded("mositransfer") {
            (dsview(true), mosi, decoded("misotransfer"))
        } else {
            let address = saleae("address").or(decoded("address/data"));
            return address.map(|_| Err(is_i2c()));
        };
        Some(Ok(Self {
            delimiter,
            style,
            time,
            power: if let Some(Label::Unit(power)) = label {
                power
            } else {
                12
            },
            mosi,
            miso,
            // Each row of transfers is one pulse of chip select.
            packet: if style == dsview(true) {
                Some(time)
            } else {
                packet
            },
            analyser: column("name").or(column("analyzername")),
            kind,
        }))
    }

    /// Tells DSView's radix from some rows. Hexadecimal words have two digits at least.
    pub fn learn_radix(&mut self, rows: &[&[u8]]) {
        let cells = rows.iter().map(|row| self.cell(row, Some(self.mosi)));
        let words = cells.flat_map(|cell| cell.split(u8::is_ascii_whitespace));
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let only = |digits: &[u8]| words.concat().iter().all(|it| digits.contains(it));
        let is_padded = words.iter().any(|word| matches!(word, [b'0', _, ..]));
        let found = if only(b"01") && words.iter().all(|word| word.len() >= 8) {
            2
        } else if only(b"0123456789") && !is_padded && words.iter().any(|word| word.len() == 1) {
            10
        } else {
            16
        };
        if let Style::DsView { radix, .. } = &mut self.style {
            *radix = found;
        }
    }

    pub fn cell<'a>(&self, row: &'a [u8], column: Option<usize>) -> &'a [u8] {
        let cell = column.and_then(|column| split(row, self.delimiter).nth(column));
        cell.unwrap_or_default()
    }

    pub fn is(&self, row: &[u8], kind: &str) -> bool {
        self.cell(row, self.kind)
            .eq_ignore_ascii_case(kind.as_bytes())
    }

    /// MOSI and MISO of each word in a row. An unused MISO reads as 0.
    pub fn words(&self, row: &[u8]) -> Result<Vec<[Value; 2]>> {
        let (mosi, miso) = (self.cell(row, Some(self.mosi)), self.cell(row, self.miso));
        let pair = |mosi: &[u8], miso: &[u8]| {
            let miso = (!miso.is_empty()).then(|| Value::parse(miso)).transpose()?;
            Ok(vec![[Value::parse(mosi)?, miso.unwrap_or_default()]])
        };
        match self.style {
            _ if self.kind.is_some() && !self.is(row, "result") => Ok(Vec::new()),
            _ if split(row, self.delimiter).count() <= self.mosi.max(self.miso.unwrap_or(0)) => {
                let cause = "the row has too few cells";
                Err(Error::new(cause, "mend or remove the line"))
            }
            Style::Saleae => pair(mosi, miso),
            Style::Results => {
                // A spreadsheet that separates by semicolons has quoted the cell, or cut it in two.
                let rest = split(row, self.delimiter).skip(self.mosi);
                let text = decode(&rest.collect::<Vec<_>>().join(&self.delimiter));
                let text = text.trim_end_matches(char::from(self.delimiter));
                let Some(text) = text.strip_prefix("MOSI:") else {
                    return Ok(Vec::new());
                };
                let (mosi, miso) = text.rsplit_once("MISO:").unwrap_or((text, ""));
                let mosi = mosi.trim_end().strip_suffix(';').unwrap_or(mosi);
                pair(mosi.trim().as_bytes(), miso.trim().as_bytes())
            }
            Style::DsView { radix, .. } => {
                let values = |cell| -> Result<Vec<_>> {
                    let value = |digits| Value::in_radix(digits, radix);
                    decode(cell).split_whitespace().map(value).collect()
                };
                let unused = std::iter::repeat(Value::default());
                let miso = values(miso)?.into_iter().chain(unused);
                Ok(values(mosi)?
                    .into_iter()
                    .zip(miso)
                    .map(Into::into)
                    .collect())
            }
        }
    }

    /// Whether a row is an I2C analyser's, among the results of any kind.
    pub fn is_i2c(&self, row: &[u8]) -> bool {
        let result = self.cell(row, Some(self.mosi));
        self.is(row, "address") || result.starts_with(b"Setup Write to")
    }
}

pub(super) fn is_i2c() -> Error {
    Error::new(
        "the export holds I2C traffic, and none of these controllers has an I2C port",
        "record the display's SPI or 8080 pins",
    )
}
