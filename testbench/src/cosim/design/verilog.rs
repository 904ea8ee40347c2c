//! The little that must be known of Verilog's spelling. Ports are learnt from the simulator.

use serde::{Deserialize, Serialize};

/// Which way a port goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Direction {
    Input,
    Output,
    Inout,
}

/// A port of the top module.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Port {
    pub name: String,
    pub direction: Direction,
    pub width: u32,
}

/// One bit of a port: the port's place among the top's, and the bit's, counted from the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bit {
    pub port: usize,
    pub place: u32,
}

pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && name.chars().all(in_word)
}

pub(super) fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '$')
}

/// A whole number as a person or Verilog writes it: `42`, `0x2A`, `8'h2a`, `27_000_000`.
pub(super) fn number(text: &str) -> Option<u64> {
    let text = text.trim().replace('_', "").to_ascii_lowercase();
    let based = match text.split_once('\'') {
        Some((size, rest)) if size.bytes().all(|b| b.is_ascii_digit()) => {
            rest.trim_start_matches('s')
        }
        _ if text.starts_with("0x") || text.starts_with("0b") => &text[1..],
        _ => return text.parse().ok(),
    };
    let (base, digits) = based.split_at_checked(1)?;
    let radix = match base {
        "b" => 2,
        "o" => 8,
        "d" => 10,
        "h" | "x" => 16,
        _ => return None,
    };
    u64::from_str_radix(digits, radix).ok()
}

/// A parameter's value from the command line as a literal. What is no number is a string.
pub(super) fn literal(text: &str) -> String {
    let real = text.parse::<f64>().is_ok() && text.ends_with(|c: char| c.is_ascii_digit());
    match number(text) {
        Some(_) if text.contains('\'') => text.trim().to_owned(),
        Some(value) if i32::try_from(value).is_ok() => value.to_string(),
        Some(value) => format!("64'd{value}"),
        None if real => text.to_owned(),
        None => {
            let bare = text.strip_prefix('"').and_then(|t| t.strip_suffix('"'));
            let escape = |byte: u8| match byte {
                b' '..=b'~' if !b"\"\\".contains(&byte) => char::from(byte).to_string(),
                _ => format!("\\{byte:03o}"),
            };
            let escaped: String = bare.unwrap_or(text).bytes().map(escape).collect();
            format!("\"{escaped}\"")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_a_number_or_else_an_escaped_string() {
        for (given, written) in [
            ("0x2A", "42"),
            ("16'hF8_00", "16'hF8_00"),
            ("5_000_000_000", "64'd5000000000"),
            ("-1.5", "-1.5"),
            ("inf", "\"inf\""),
            ("\"12\"", "\"12\""),
            ("a\")); $stop; \\", "\"a\\042)); $stop; \\134\""),
        ] {
            assert_eq!(literal(given), written);
        }
    }
}
