//! Numbers, times and frequencies as people write them. The command line can
//! take the same spellings as a vector.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quoted};

/// A nanosecond, in picoseconds.
pub const NANOSECOND: u64 = 1_000;
/// A microsecond, in picoseconds.
pub const MICROSECOND: u64 = 1_000 * NANOSECOND;
/// A millisecond, in picoseconds.
pub const MILLISECOND: u64 = 1_000 * MICROSECOND;
/// A second, in picoseconds.
pub const SECOND: u64 = 1_000 * MILLISECOND;

/// Units with their size, the largest first.
type Units = [(&'static str, u64)];

const TIME_UNITS: &Units = &[
    ("s", SECOND),
    ("ms", MILLISECOND),
    ("us", MICROSECOND),
    ("ns", NANOSECOND),
    ("ps", 1),
];
const FREQUENCY_UNITS: &Units = &[
    ("GHz", 1_000_000_000),
    ("MHz", 1_000_000),
    ("kHz", 1_000),
    ("Hz", 1),
];

/// Reads a time such as `120ms`, `1.5 us` or `0,5 s`, in picoseconds.
pub fn parse_time(text: &str) -> Result<u64> {
    quantity(text, TIME_UNITS, "time", "120ms (s, ms, us, ns or ps)")
}

/// Reads a frequency such as `40MHz` or `62.5 MHz`, in hertz.
pub fn parse_frequency(text: &str) -> Result<u64> {
    let example = "40MHz (Hz, kHz, MHz or GHz)";
    quantity(text, FREQUENCY_UNITS, "frequency", example)
}

/// Writes a time exactly, in the largest unit that it reaches: `1.5us`.
pub fn format_time(picoseconds: u64) -> String {
    format_quantity(picoseconds, TIME_UNITS)
}

/// Writes a frequency exactly, in the largest unit that it reaches: `62.5MHz`.
pub fn format_frequency(hertz: u64) -> String {
    format_quantity(hertz, FREQUENCY_UNITS)
}

fn quantity(text: &str, units: &Units, kind: &str, example: &str) -> Result<u64> {
    let fail = |what: &str| {
        let cause = format!("the {kind} {} {what}", quoted(text));
        Error::new(cause, format!("write it like {example}"))
    };
    let spelled = text.trim().replace(['\u{B5}', '\u{3BC}'], "u");
    let number = spelled.trim_end_matches(|c: char| c.is_alphabetic());
    let unit = &spelled[number.len()..];
    if unit.is_empty() {
        return Err(fail("has no unit"));
    }
    let mut known = units.iter();
    let Some(&(_, size)) = known.find(|(name, _)| name.eq_ignore_ascii_case(unit)) else {
        return Err(fail("has no known unit"));
    };
    let number: Decimal = number.parse()?;
    let scaled = u128::from(number.digits) * u128::from(size);
    let divisor = 10u128.pow(number.places.into());
    if !scaled.is_multiple_of(divisor) {
        return Err(fail(&format!(
            "is finer than 1{}",
            units[units.len() - 1].0
        )));
    }
    u64::try_from(scaled / divisor).map_err(|_| fail("is too large"))
}

fn format_quantity(value: u64, units: &Units) -> String {
    let reached = units.iter().find(|(_, size)| value >= *size);
    let &(unit, size) = reached.unwrap_or(&units[units.len() - 1]);
    let (mut digits, mut places) = (value, size.ilog10() as u8);
    while places > 0 && digits.is_multiple_of(10) {
        digits /= 10;
        places -= 1;
    }
    format!("{}{unit}", Decimal { digits, places })
}

/// A decimal fraction that remembers how many places were written, so that
/// `55.50` asks for more than `55.5`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Decimal {
    digits: u64,
    places: u8,
}

impl Decimal {
    const MOST_PLACES: usize = 18;

    /// The nearest floating-point number.
    pub fn value(self) -> f64 {
        self.digits as f64 / 10f64.powi(self.places.into())
    }

    /// Whether `measured` rounds to this number, at the places written.
    pub fn matches(self, measured: f64) -> bool {
        (measured * 10f64.powi(self.places.into()) - self.digits as f64).abs() <= 0.5
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
        let written = format!("{whole}{fraction}");
        let plain = written.bytes().all(|b| b.is_ascii_digit());
        let digits = written.parse().ok();
        let Some(digits) = digits.filter(|_| plain && fraction.len() <= Self::MOST_PLACES) else {
            return Err(Error::new(
                format!("{} is not a plain decimal number", quoted(text)),
                "write up to 18 digits with no sign or exponent, like 120 or 1.5",
            ));
        };
        let could_be_thousands =
            fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if text.contains(',') && could_be_thousands {
            return Err(Error::new(
                format!(
                    "the comma in {} may mark thousands or a fraction",
                    quoted(text)
                ),
                format!("write {written} or {whole}.{fraction}"),
            ));
        }
        let places = fraction.len() as u8;
        Ok(Self { digits, places })
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (one, places) = (10u64.pow(self.places.into()), self.places.into());
        write!(f, "{}", self.digits / one)?;
        if places > 0 {
            write!(f, ".{:0places$}", self.digits % one)?;
        }
        Ok(())
    }
}

/// The digits of `0x2A` or `2Ah`, in any letter case.
pub(crate) fn marked_hex(text: &str) -> Option<&str> {
    let prefixed = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
    prefixed.or_else(|| text.strip_suffix(['h', 'H']))
}

/// Reads a whole number from 0 to `most`: `42`, `0x2A`, `2Ah` or `0b101010`.
pub(crate) fn parse_integer(text: &str, what: &str, most: u64) -> Result<u64> {
    let text = text.trim();
    let fail = |why: &str, cure: &str| Error::new(format!("{what} {} {why}", quoted(text)), cure);
    let binary = || text.strip_prefix("0b").or_else(|| text.strip_prefix("0B"));
    let (digits, radix) = match (marked_hex(text), binary()) {
        (Some(digits), _) => (digits, 16),
        (None, Some(digits)) => (digits, 2),
        (None, None) => (text, 10),
    };
    let mut values = digits.chars().filter(|&c| c != '_').peekable();
    if values.peek().is_none() || !values.clone().all(|c| c.is_digit(radix)) {
        let bare_hex = text.len() <= 4 && u16::from_str_radix(text, 16).is_ok();
        let cure = match bare_hex {
            true => format!("write 0x{text} if it is hexadecimal, or else plain decimal digits"),
            false => "write it in decimal (42) or in hexadecimal (0x2A or 2Ah)".to_owned(),
        };
        return Err(fail("is not a whole number", &cure));
    }
    let value = values.try_fold(0u64, |value, c| {
        let digit = c.to_digit(radix)?;
        value.checked_mul(radix.into())?.checked_add(digit.into())
    });
    // Up to 7, a leading zero changes nothing in any base.
    if radix == 10 && text.starts_with('0') && value.is_some_and(|value| value > 7) {
        let decimal = text.trim_start_matches('0');
        return Err(fail(
            "has a leading zero, so it may be octal, decimal or hexadecimal",
            &format!("write 0x{decimal} for hexadecimal or {decimal} for decimal"),
        ));
    }
    value.filter(|&value| value <= most).ok_or_else(|| {
        let cure = format!("use a value from 0 to {most}");
        fail(&format!("is above {most}"), &cure)
    })
}

/// Reads `true` or `false`, also spelled yes and no, on and off, or 1 and 0.
pub(crate) fn parse_switch(text: &str, what: &str) -> Result<bool> {
    match text.trim().to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Ok(true),
        "false" | "no" | "off" | "0" => Ok(false),
        _ => Err(Error::new(
            format!("{what} is {}", quoted(text)),
            "write true or false",
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_read_exactly_however_they_are_spelled() {
        for text in [
            "1.5ms",
            "1,5 ms",
            "1500 US",
            "1500\u{B5}s",
            "0,0015s",
            ".0015 s",
        ] {
            assert_eq!(parse_time(text), Ok(1_500_000_000), "{text}");
        }
    }

    #[test]
    fn doubtful_times_are_refused() {
        for (text, cause) in [
            ("5", "no unit"),
            ("5 min", "no known unit"),
            ("1,500ms", "thousands"),
            ("1e3ms", "not a plain"),
            ("-1ms", "not a plain"),
            ("0.5ps", "finer"),
            ("99999999999s", "too large"),
        ] {
            let error = parse_time(text).unwrap_err();
            assert!(error.cause().contains(cause), "{text}: {error}");
        }
    }

    #[test]
    fn quantities_print_in_their_largest_unit() {
        assert_eq!(format_time(120_000_000_000), "120ms");
        assert_eq!(format_time(1_000_001), "1.000001us");
        assert_eq!(format_time(0), "0ps");
        assert_eq!(format_frequency(62_500_000), "62.5MHz");
    }

    #[test]
    fn a_decimal_matches_to_the_places_written() {
        let matches = |text: &str, value| text.parse::<Decimal>().unwrap().matches(value);
        assert!(matches("55.5", 55.54));
        assert!(!matches("55.50", 55.54));
        assert!(matches("55.50", 55.496));
    }

    #[test]
    fn integers_take_the_usual_marks_of_their_base() {
        for text in ["42", "0x2A", "0X2a", "2Ah", "02aH", "0b0010_1010"] {
            assert_eq!(parse_integer(text, "byte", 255), Ok(42), "{text}");
        }
        assert_eq!(parse_integer("0Bh", "byte", 255), Ok(11));
        for text in ["036", "1e3", "2A", "-1", "1.0", "256", "0x", ""] {
            assert!(parse_integer(text, "byte", 255).is_err(), "{text}");
        }
    }
}
