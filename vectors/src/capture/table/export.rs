//! The columns and values of Saleae's SPI exports.

use super::cells::{DELIMITERS, split, texts};
use super::clock::Label;
use crate::capture::scanner::decode;
use crate::error::{Error, Result};
use crate::units::{marked_hex, parse_integer};

#[derive(Clone, Copy)]
pub(super) struct Columns {
    delimiter: u8,
    pub time: usize,
    pub power: i32,
    pub mosi: usize,
    miso: Option<usize>,
    pub packet: Option<usize>,
    /// The data table's `name` and `type`.
    pub analyser: Option<usize>,
    kind: Option<usize>,
}

impl Columns {
    /// The columns, if the line is the header of an SPI export.
    pub fn find(line: &[u8]) -> Option<Self> {
        DELIMITERS.into_iter().find_map(|delimiter| {
            let labels = texts(line, delimiter);
            let column = |name: &str| {
                let plain = |label: &String| label.to_lowercase().replace([' ', '_'], "");
                labels.iter().position(|label| plain(label) == name)
            };
            let (packet, kind) = (column("packetid"), column("type"));
            packet.or(kind)?;
            let mut times = labels.iter().map(|label| Label::read(label)).enumerate();
            let (time, label) = times.find(|(_, label)| label.is_some())?;
            Some(Self {
                delimiter,
                time,
                power: if let Some(Label::Unit(power)) = label {
                    power
                } else {
                    12
                },
                mosi: column("mosi")?,
                miso: column("miso"),
                packet,
                analyser: column("name"),
                kind,
            })
        })
    }

    pub fn cell<'a>(&self, row: &'a [u8], column: Option<usize>) -> &'a [u8] {
        let cell = column.and_then(|column| split(row, self.delimiter).nth(column));
        cell.unwrap_or_default()
    }

    pub fn is(&self, row: &[u8], kind: &str) -> bool {
        self.cell(row, self.kind)
            .eq_ignore_ascii_case(kind.as_bytes())
    }

    pub fn is_word(&self, row: &[u8]) -> bool {
        self.kind.is_none() || self.is(row, "result")
    }

    /// MOSI and MISO. An unused MISO reads as 0.
    pub fn values(&self, row: &[u8]) -> Result<[Value; 2]> {
        if split(row, self.delimiter).count() <= self.mosi.max(self.miso.unwrap_or(0)) {
            return Err(Error::new(
                "the row has too few cells",
                "mend or remove the line",
            ));
        }
        let miso = match self.cell(row, self.miso) {
            b"" => Value::default(),
            cell => Value::parse(cell)?,
        };
        Ok([Value::parse(self.cell(row, Some(self.mosi)))?, miso])
    }
}

/// A word's value, and how many bits its digits show.
#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    pub number: u16,
    pub shown: usize,
}

impl Value {
    /// Reads any of Saleae's radixes: `0x2A`, `0b 0010 1010`, `42`, `*`, `'0'` or `* (0x2A)`.
    fn parse(cell: &[u8]) -> Result<Self> {
        let text = decode(cell);
        let both = text
            .strip_suffix(')')
            .and_then(|text| text.rsplit_once('('));
        let text = both.map_or(&text[..], |(_, hex)| hex);
        let character = match text.as_bytes() {
            b"COMMA" => Some(b','),
            b"' '" => Some(b' '),
            b"\\t" => Some(b'\t'),
            b"\\n" => Some(b'\n'),
            b"\\r" => Some(b'\r'),
            b"\\0" => Some(0),
            &[only] if !only.is_ascii_digit() => Some(only),
            _ => None,
        };
        if let Some(number) = character.map(u16::from) {
            return Ok(Self { number, shown: 0 });
        }
        let digits = text
            .trim_matches('\'')
            .replace(' ', "")
            .replace("\\x", "0x");
        let number = parse_integer(&digits, "the word", u16::MAX.into()).map_err(|error| {
            Error::new(
                error.cause(),
                "export it again with the radix set to hexadecimal",
            )
        })? as u16;
        let binary = || digits.strip_prefix("0b").map(str::len);
        let shown = marked_hex(&digits).map(|hex| 4 * hex.len()).or_else(binary);
        let shown = shown.unwrap_or(0);
        Ok(Self { number, shown })
    }
}

/// What the first words of an analyser show.
#[derive(Default)]
pub(super) struct Analyser {
    pub name: Vec<u8>,
    /// The bits that are ever set, and the most that are shown.
    used: u16,
    pub shown: usize,
    /// Whether MISO was seen low, and high, at the end of a word.
    miso_ends: [bool; 2],
    /// All words, and those through which MISO stood still.
    words: usize,
    miso_steady: usize,
    /// Values in quotes are seen, so a bare digit is a character.
    pub characters: bool,
}

impl Analyser {
    pub fn named(name: &[u8]) -> Self {
        let name = name.to_vec();
        Self {
            name,
            ..Self::default()
        }
    }

    pub fn see(&mut self, [mosi, miso]: [Value; 2], cell: &[u8]) {
        self.used |= mosi.number | miso.number;
        self.shown = self.shown.max(mosi.shown);
        self.miso_ends[usize::from(miso.number & 1)] = true;
        self.words += 1;
        self.miso_steady += usize::from(matches!(miso.number, 0 | 0xFF | 0xFFFF));
        self.characters |= cell.starts_with(b"'");
    }

    pub fn bits(&self) -> u32 {
        match (self.used, self.shown) {
            (0x200.., _) => 16,
            (0x100.., _) | (_, 9..=12) => 9,
            (_, 13..) => 16,
            _ => 8,
        }
    }

    pub fn miso_is_dc(&self) -> bool {
        self.bits() != 9 && self.miso_ends == [true; 2] && 2 * self.miso_steady > self.words
    }
}
