//! Cells of a row, and the numbers in them, however a spreadsheet has saved them.

use crate::capture::scanner::decode;

/// In the order in which they are tried: a comma may also be a decimal mark.
pub(super) const DELIMITERS: [u8; 5] = *b"\t;,| ";

/// The cells of a line, without their quotes and the blanks around them.
pub(super) fn split(line: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    let mut in_quotes = false;
    let cells = line.split(move |&byte| {
        in_quotes ^= byte == b'"';
        byte == delimiter && !in_quotes
    });
    cells
        .filter(move |cell| delimiter != b' ' || !cell.is_empty())
        .map(|cell| match cell.trim_ascii() {
            [b'"', inner @ .., b'"'] => inner.trim_ascii(),
            cell => cell,
        })
}

/// The cells as text, without empty ones at the end.
pub(super) fn texts(line: &[u8], delimiter: u8) -> Vec<String> {
    let text = |cell| decode(cell).trim().replace("\"\"", "\"");
    let mut cells: Vec<_> = split(line, delimiter).map(text).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// Whether a line holds nothing but delimiters.
pub(super) fn is_blank(line: &[u8]) -> bool {
    let empty = |byte: &u8| DELIMITERS.contains(byte) || b"\"\x1A".contains(byte);
    line.iter().all(empty)
}

/// The blank sets a comment apart from a row that starts with `#N/A` or with an empty cell.
pub(super) fn is_comment(line: &[u8]) -> bool {
    let line = line.trim_ascii_start();
    let line = line.strip_prefix(b"\"").unwrap_or(line);
    matches!(line, [b';' | b'#'] | [b';' | b'#', b' ', ..])
}

/// A level. The inner `None` is an unknown one.
#[inline]
pub(super) fn level(cell: &[u8]) -> Option<Option<bool>> {
    let is = |word: &str| cell.eq_ignore_ascii_case(word.as_bytes());
    match cell {
        b"0" => Some(Some(false)),
        b"1" => Some(Some(true)),
        _ if is("x") || is("z") => Some(None),
        _ if is("false") || is("low") => Some(Some(false)),
        _ if is("true") || is("high") => Some(Some(true)),
        _ => match Number::parse(cell)?.whole()? {
            value @ 0..=1 => Some(Some(value == 1)),
            _ => None,
        },
    }
}

/// `digits` times ten to the `exponent`. A float would lose picoseconds after a few hours.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Number {
    digits: i128,
    exponent: i32,
}

impl Number {
    /// Reads `12`, `-0.5`, `0,5` or `5.2e-006`.
    #[inline]
    pub fn parse(cell: &[u8]) -> Option<Self> {
        const MOST_DIGITS: i128 = 10i128.pow(30);
        let (negative, cell) = match cell {
            [b'-', rest @ ..] => (true, rest),
            [0xE2, 0x88, 0x92, rest @ ..] => (true, rest),
            [b'+', rest @ ..] => (false, rest),
            _ => (false, cell),
        };
        let (mut digits, mut exponent) = (0, 0);
        let (mut any, mut fraction) = (false, false);
        for (at, &byte) in cell.iter().enumerate() {
            match byte {
                b'0'..=b'9' if digits < MOST_DIGITS => {
                    digits = digits * 10 + i128::from(byte - b'0');
                    exponent -= i32::from(fraction);
                    any = true;
                }
                b'0'..=b'9' => exponent += i32::from(!fraction),
                b'.' | b',' if !fraction => fraction = true,
                b'e' | b'E' => {
                    let power: i16 = str::from_utf8(&cell[at + 1..]).ok()?.parse().ok()?;
                    exponent += i32::from(power);
                    break;
                }
                _ => return None,
            }
        }
        let digits = if negative { -digits } else { digits };
        any.then_some(Self { digits, exponent })
    }

    /// The number times ten to the `power`, rounded.
    #[inline]
    pub fn scaled(self, power: i32) -> i128 {
        let exponent = self.exponent + power;
        let factor = 10i128.saturating_pow(exponent.unsigned_abs());
        match exponent {
            0.. => self.digits.saturating_mul(factor),
            _ => (self.digits + factor / 2).div_euclid(factor),
        }
    }

    /// The nearest floating-point number.
    pub fn value(self) -> f64 {
        self.digits as f64 * 10f64.powi(self.exponent.clamp(-99, 99))
    }

    /// The number, if it has no fraction.
    #[inline]
    pub fn whole(self) -> Option<i128> {
        let divisor = 10i128.saturating_pow(self.exponent.min(0).unsigned_abs());
        (divisor == 1 || self.digits % divisor == 0).then(|| self.scaled(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seconds_become_picoseconds_exactly() {
        for (text, picoseconds) in [
            ("0.000882958333333", 882_958_333),
            ("36000,000000041", 36_000_000_000_041_000),
            ("5.2e-006", 5_200_000),
            ("4,13E-06", 4_130_000),
            ("-.5", -500_000_000_000),
            ("1e-999", 0),
        ] {
            let number = Number::parse(text.as_bytes()).unwrap();
            assert_eq!(number.scaled(12), picoseconds, "{text}");
        }
        for text in ["", "-", "1.2.3", "1,234.5", "e5", "1e", "0x10"] {
            assert_eq!(Number::parse(text.as_bytes()), None, "{text}");
        }
    }

    #[test]
    fn a_delimiter_inside_quotes_is_text() {
        let cells = texts(br#""0,5", "a ""b""" ,c,,"#, b',');
        assert_eq!(cells, ["0,5", "a \"b\"", "c"]);
    }
}
