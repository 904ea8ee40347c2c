//! Quantities as findings and reports word them.

use std::fmt;

use panelbench_vectors::units::{MICROSECOND, MILLISECOND, NANOSECOND, SECOND};

/// Picoseconds, printed to three places in the largest unit reached. Digits are cut, not rounded,
/// so that a time just under a limit never prints as the limit.
#[derive(Clone, Copy)]
pub struct Time(pub u64);

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, size) = match self.0 {
            0 | SECOND.. => ("s", SECOND),
            MILLISECOND.. => ("ms", MILLISECOND),
            MICROSECOND.. => ("us", MICROSECOND),
            _ => ("ns", NANOSECOND),
        };
        let thousandths = self.0 / (size / 1000);
        write!(f, "{} {unit}", thousandths as f64 / 1000.0)
    }
}

/// A period in picoseconds, printed as its frequency.
pub(crate) struct Rate(pub u64);

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let megahertz = MICROSECOND as f64 / self.0.max(1) as f64;
        write!(f, "{} MHz", (megahertz * 100.0).round() / 100.0)
    }
}

/// `1 byte`, `2 bytes`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The names of the bits that are set. `names` runs down from bit 15, with a dash for a gap.
pub(crate) fn flags(word: u16, names: &str) -> String {
    let bits = names.split(' ').enumerate();
    let set = bits.filter(|&(place, name)| name != "-" && word << place & 0x8000 != 0);
    let set: Vec<_> = set.map(|(_, name)| name).collect();
    if set.is_empty() {
        return "no flags".to_owned();
    }
    set.join(" ")
}

/// `1,234,567`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The words of a name, in lower case: `iClk25MHz_p` is `i clk 25 mhz p`.
pub fn of_name(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut last = '_';
    for c in name.chars() {
        let hump = last.is_ascii_lowercase() && c.is_ascii_uppercase() && last != 'k';
        let unit = last == 'k' && c.is_ascii_uppercase() && c != 'H';
        if hump || unit || last.is_ascii_digit() != c.is_ascii_digit() {
            spaced.push(' ');
        }
        spaced.push(c.to_ascii_lowercase());
        last = c;
    }
    let words = spaced.split(|c: char| !c.is_ascii_alphanumeric());
    let words = words.filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

/// Whether a list of words with spaces between them has this one.
pub fn among(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}
