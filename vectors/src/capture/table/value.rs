//! The words of an SPI export, in any radix.

use crate::capture::scanner::decode;
use crate::error::{Error, Result};
use crate::units::{marked_hex, parse_integer};

/// A word's value, and how many bits its digits show.
#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    pub number: u16,
    pub shown: usize,
    /// The code of a lone digit, which may be a character.
    pub digit: Option<u8>,
    in_quotes: bool,
}

impl Value {
    /// Reads DSView's digits, which do not show their radix, or its `[2A]`.
    pub fn in_radix(digits: &str, radix: u32) -> Result<Self> {
        let digits = digits.trim_matches(['[', ']']);
        let mark = match radix {
            _ if marked_hex(digits).is_some() => "",
            16 => "0x",
            2 => "0b",
            _ => "",
        };
        let value = Self::parse(format!("{mark}{digits}").as_bytes())?;
        Ok(Self {
            digit: None,
            ..value
        })
    }

    /// Reads any of Saleae's radixes: `0x2A`, `0b 0010 1010`, `42`, `*`, `'0'` or `* (0x2A)`.
    pub fn parse(cell: &[u8]) -> Result<Self> {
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
            return Ok(Self {
                number,
                ..Self::default()
            });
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
        Ok(Self {
            number,
            shown: shown.unwrap_or(0),
            digit: cell.first().copied().filter(|_| cell.len() == 1),
            in_quotes: cell.starts_with(b"'"),
        })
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

    pub fn see(&mut self, [mosi, miso]: [Value; 2]) {
        self.used |= mosi.number | miso.number;
        self.shown = self.shown.max(mosi.shown);
        self.miso_ends[usize::from(miso.number & 1)] = true;
        self.words += 1;
        self.miso_steady += usize::from(matches!(miso.number, 0 | 0xFF | 0xFFFF));
        self.characters |= mosi.in_quotes;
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
