//! Times as cells spell them: a number, a number with its unit, or a calendar's.

use super::cells::Number;
use crate::capture::scanner::decode;
use crate::error::{Error, Result, quoted};
use crate::units::SECOND;

/// Units of time in the singular, by the power of ten that turns them into picoseconds.
const UNITS: [(&str, i32); 6] = [
    ("s sec second", 12),
    ("ms msec milli millisec millisecond", 9),
    (
        "us \u{B5}s \u{3BC}s usec \u{B5}sec micro microsec microsecond",
        6,
    ),
    ("ns nsec nano nanosec nanosecond", 3),
    ("ps psec picosecond", 0),
    ("fs femtosecond", -3),
];

/// The power of ten of a unit in lower case.
pub(super) fn power_of(unit: &str) -> Option<i32> {
    let singular = unit.strip_suffix('s').filter(|stem| stem.len() > 2);
    let names = |name: &str| name == singular.unwrap_or(unit);
    let found = UNITS.iter().find(|(list, _)| list.split(' ').any(names));
    found.map(|&(_, power)| power)
}

/// A time in picoseconds. A bare number has the unit of `power`.
#[inline]
pub(super) fn time(cell: &[u8], power: i32) -> Result<i128> {
    let plain = Number::parse(cell).map(|number| number.scaled(power));
    plain
        .or_else(|| complete(cell))
        .ok_or_else(|| bad_time(cell, "a plain number"))
}

/// A time that needs no unit from the header.
pub(super) fn complete(cell: &[u8]) -> Option<i128> {
    let text = decode(cell).to_lowercase();
    with_unit(&text).or_else(|| of_calendar(&text))
}

/// `5 ms`, or ScanaStudio's `4.860 530 ms`.
fn with_unit(text: &str) -> Option<i128> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let power = power_of(&text[number.len()..])?;
    let digits = number.replace(char::is_whitespace, "");
    Some(Number::parse(digits.as_bytes())?.scaled(power))
}

/// ISO 8601, like `2024-01-02t10:00:00.000000125+01:00`. The date and the zone may be left out.
fn of_calendar(text: &str) -> Option<i128> {
    let (day, clock) = match text.split_once(['t', ' ']) {
        Some((date, clock)) => (day_number(date)?, clock),
        None => (0, text),
    };
    let (clock, zone) = clock.split_at(clock.find(['z', '+', '-']).unwrap_or(clock.len()));
    let mut parts = clock.trim_end().splitn(3, ':');
    let (hour, minute) = (within(parts.next()?, 23)?, within(parts.next()?, 59)?);
    let second = Number::parse(parts.next()?.as_bytes())?.scaled(12);
    let second = Some(second).filter(|&second| second < 61 * i128::from(SECOND))?;
    let minutes = (24 * day + hour) * 60 + minute - zone_minutes(zone)?;
    Some(minutes * 60 * i128::from(SECOND) + second)
}

fn zone_minutes(zone: &str) -> Option<i128> {
    let Some(digits) = zone.strip_prefix(['+', '-']) else {
        return matches!(zone, "" | "z").then_some(0);
    };
    let digits = format!("{:0<4}", digits.replace(':', ""));
    let (hours, minutes) = digits.split_at_checked(2)?;
    let minutes = 60 * within(hours, 23)? + within(minutes, 59)?;
    Some(if zone.starts_with('-') {
        -minutes
    } else {
        minutes
    })
}

/// Days since 1970.
fn day_number(date: &str) -> Option<i128> {
    const EPOCH: i128 = 719_469;
    let mut parts = date.splitn(3, '-');
    let year = within(parts.next()?, 9999).filter(|&year| year > 1000)?;
    let (month, day) = (within(parts.next()?, 12)?, within(parts.next()?, 31)?);
    // A year that starts in March has its leap day last.
    let (year, month) = (year - i128::from(month < 3), (month + 9) % 12);
    let leap_days = year / 4 - year / 100 + year / 400;
    Some(365 * year + leap_days + (153 * month + 2) / 5 + day - EPOCH)
}

fn within(digits: &str, most: u16) -> Option<i128> {
    let number = digits.parse::<u16>().ok();
    number.filter(|&number| number <= most).map(i128::from)
}

#[cold]
pub(super) fn bad_time(cell: &[u8], what: &str) -> Error {
    let text = decode(cell);
    let cure = match super::clock::Label::of_unit(&text) {
        Some(_) => "remove this row of units, and put the unit in the header, like `Time [ms]`",
        None => "export the capture again; a spreadsheet may have rounded it or grouped its digits",
    };
    Error::new(format!("the time {} is not {what}", quoted(&text)), cure)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn calendar_times_count_from_1970_in_any_zone() {
        // The seconds are those of `date +%s`.
        for (text, seconds, picoseconds) in [
            ("1970-01-01T00:00:00Z", 0, 0),
            ("2024-02-29T23:59:59.000000125+00:00", 1709251199, 125_000),
            ("2024-03-01T01:30:00.5+01:30", 1709251200, 500_000_000_000),
            ("2023-12-31 19:00:00-05", 1704067200, 0),
            ("00:01:02,25", 62, 250_000_000_000),
        ] {
            let expected = seconds * i128::from(SECOND) + picoseconds;
            assert_eq!(complete(text.as_bytes()), Some(expected), "{text}");
        }
        for text in ["2024-13-01T00:00:00", "2024-01-02", "25:00:00", "10:00"] {
            assert_eq!(complete(text.as_bytes()), None, "{text}");
        }
    }
}
