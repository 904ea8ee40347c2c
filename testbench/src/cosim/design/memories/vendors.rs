//! The vendors' formats for the contents of a memory.

use std::ops::Range;

use super::{no_number, without};

/// Words in hexadecimal or binary digits, each with its address.
type Words = Vec<(u64, String)>;

/// The words of a text in lower case, if it is in one of these formats.
pub(super) fn words(text: &str, depth: u64) -> Option<Result<Words, String>> {
    Some(if text.contains("memory_initialization_vector") {
        coe(text)
    } else if ["content", "begin", "depth"]
        .iter()
        .all(|key| text.contains(key))
    {
        mif(text, depth)
    } else if text.trim_start().starts_with(':') {
        intel_hex(text)
    } else {
        // Gowin's.
        let is_binary = text.strip_prefix("#file_format=")?.starts_with("bin");
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        listed(
            lines.flat_map(str::split_whitespace),
            if is_binary { 2 } else { 16 },
        )
    })
}

/// A word of any length in hexadecimal. The reader drops the digits that the memory has no room for.
fn hexadecimal(word: &str, radix: u32) -> Result<String, String> {
    match radix {
        _ if word.is_empty()
            || !word
                .trim_start_matches('-')
                .chars()
                .all(|c| c.is_digit(radix)) =>
        {
            None
        }
        16 => Some(word.to_owned()),
        2 => Some(
            word.as_bytes()
                .rchunks(4)
                .rev()
                .map(|bits| format!("{:x}", bits.iter().fold(0, |sum, bit| 2 * sum + (bit & 1))))
                .collect(),
        ),
        _ => i128::from_str_radix(word, radix)
            .ok()
            .map(|value| format!("{value:x}")),
    }
    .ok_or_else(|| no_number(word))
}

fn listed<'a>(words: impl Iterator<Item = &'a str>, radix: u32) -> Result<Words, String> {
    let word = |(address, word)| Ok((address, hexadecimal(word, radix)?));
    (0..)
        .zip(words.filter(|word| !word.is_empty()))
        .map(word)
        .collect()
}

/// The value of `key = value;`.
fn setting<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let value = text.split_once(key)?.1.trim_start().strip_prefix('=')?;
    Some(value.split(';').next()?.trim())
}

/// Xilinx's coefficient file.
fn coe(text: &str) -> Result<Words, String> {
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !line.trim_start().starts_with(';'))
        .collect();
    let text = lines.join("\n");
    let radix = setting(&text, "memory_initialization_radix").unwrap_or("10");
    let radix = radix
        .parse()
        .ok()
        .filter(|radix| [2, 10, 16].contains(radix));
    let words = setting(&text, "memory_initialization_vector").ok_or("it has no vector")?;
    let words = words.split(|c: char| c.is_whitespace() || c == ',');
    listed(words, radix.ok_or("its radix is not 2, 10 or 16")?)
}

/// Intel's memory initialization file. A range repeats its words.
fn mif(text: &str, depth: u64) -> Result<Words, String> {
    let text = without(&without(text, "--", "\n"), "%", "%");
    let radix = |key| match setting(&text, key) {
        Some("bin") => 2,
        Some("oct") => 8,
        Some("dec" | "uns") => 10,
        _ => 16,
    };
    let (address_radix, data_radix) = (radix("address_radix"), radix("data_radix"));
    let address = |word: &str| {
        u64::from_str_radix(word.trim(), address_radix).map_err(|_| no_number(word.trim()))
    };
    let content = text.split_once("begin").map_or("", |halves| halves.1);
    let mut words = Words::new();
    for (place, values) in content.split(';').filter_map(|entry| entry.split_once(':')) {
        let values = listed(values.split_whitespace(), data_radix)?;
        let (first, end) = match place.trim().trim_matches(['[', ']']).split_once("..") {
            Some((first, last)) => (address(first)?, address(last)?.min(depth) + 1),
            None => (
                address(place)?,
                address(place)?.saturating_add(values.len() as u64),
            ),
        };
        words.extend((first..end).zip(values.into_iter().map(|value| value.1).cycle()));
    }
    Ok(words)
}

/// As Quartus writes it: a record holds one word, and its address counts words.
fn intel_hex(text: &str) -> Result<Words, String> {
    let (mut words, mut base) = (Words::new(), 0);
    for record in text.split_whitespace() {
        let field = |range: Range<usize>| {
            let digits = record.get(range).ok_or_else(|| no_number(record))?;
            hexadecimal(digits, 16)
        };
        let number = |range| u64::from_str_radix(&field(range)?, 16).map_err(|_| no_number(record));
        let data = 9..record.len().saturating_sub(2);
        match number(7..9)? {
            0 => words.push((base + number(3..7)?, field(data)?)),
            2 => base = number(data)? << 4,
            4 => base = number(data)? << 16,
            _ => {}
        }
    }
    match words.windows(2).any(|pair| pair[1].0 == pair[0].0 + 1) || words.len() < 2 {
        true => Ok(words),
        false => Err("its records hold several words each".to_owned()),
    }
}
