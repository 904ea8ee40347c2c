//! What a vector may say, although its writer is likely to have meant something else.

use crate::error::{Error, quoted};
use crate::units::marked_hex;
use crate::yaml::Node;

/// Says so if a step's hex text looks like a list of numbers that has lost its brackets.
pub(super) fn of_step(step: &Node) -> Option<Error> {
    let text = step.get("rgb").unwrap_or(step).get("data")?.text()?;
    let word = misleading_word(text)?;
    Some(Error::new(
        format!(
            "`data` has no brackets, so {} was read as hexadecimal",
            quoted(word)
        ),
        "for decimal or binary, write a list like [0, 79]; for hexadecimal, write \"00 79\"",
    ))
}

fn misleading_word(text: &str) -> Option<&str> {
    let words = text.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
    let (marked, bare): (Vec<_>, Vec<_>) = words
        .filter(|word| !word.is_empty())
        .partition(|word| marked_hex(word).is_some());
    let is_binary = |word: &&str| {
        let digits = word.strip_prefix("0b").unwrap_or_default();
        digits.len() > 1 && digits.bytes().all(|digit| b"01".contains(&digit))
    };
    let is_decimal = |word: &&str| word.bytes().all(|digit| digit.is_ascii_digit());
    let is_padded = |word: &&str| word.len() > 1 && word.starts_with('0');
    // A letter or a leading zero shows that the writer thinks in hexadecimal.
    let may_be_decimal = bare.iter().all(|word| is_decimal(word) && !is_padded(word));
    let is_like_a_list =
        text.contains(',') || !marked.is_empty() || bare.iter().any(|word| word.len() == 1);
    let differs = |word: &&str| word.len() > 1 && may_be_decimal && is_like_a_list;
    bare.iter()
        .copied()
        .find(|word| is_binary(word) || differs(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_looks_like_other_numbers_is_doubted() {
        for (text, word) in [
            ("0, 0, 0, 79", Some("79")),
            ("0 0 0 79", Some("79")),
            ("16, 32", Some("16")),
            ("0x00, 0x00, 0x00, 79", Some("79")),
            ("0b1010", Some("0b1010")),
            ("00 00 00 79", None),
            ("00, 00, 00, 79", None),
            ("0, 0, 1, 3F", None),
            ("0, 1, 0x79", None),
            ("55", None),
            ("12 34", None),
            ("0b 10", None),
        ] {
            assert_eq!(misleading_word(text), word, "{text}");
        }
    }
}
