//! Legal and distinct Verilog identifiers.

use std::collections::HashSet;

/// The keywords of Verilog and SystemVerilog, since tools often read the one as the other, and the
/// C++ words that Verilator objects to in a port.
const RESERVED: &str = include_str!("reserved.txt");

/// `name` with `_` for each character that Verilog forbids, and after a reserved word.
pub(super) fn identifier(name: &str) -> String {
    let bare = name.strip_prefix("r#").unwrap_or(name);
    let mut name = bare.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        name.insert(0, '_');
    }
    if RESERVED.split_whitespace().any(|word| word == name) {
        name.push('_');
    }
    name
}

/// Whether Verilog takes `name` as it is.
pub fn is_identifier(name: &str) -> bool {
    identifier(name) == name
}

/// `SerialLink` as `serial_link`.
pub(super) fn snake_case(name: &str) -> String {
    let mut words = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && words.ends_with(char::is_alphanumeric) {
            words.push('_');
        }
        words.extend(letter.to_lowercase());
    }
    words
}

/// The identifiers in use in one scope.
#[derive(Default)]
pub(super) struct Namespace(HashSet<String>);

impl Namespace {
    /// An unused identifier: `wish`, with a number if that is taken.
    pub fn claim(&mut self, wish: &str) -> String {
        let base = identifier(wish);
        let mut name = base.clone();
        let mut number = 1;
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{base}_{number}");
        }
        name
    }
}
