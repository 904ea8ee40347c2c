//! Typed access to the YAML tree, with errors that name the key.

use crate::error::{Error, Result, quoted};
use crate::names::{choose, either};
use crate::units::{marked_hex, parse_integer, parse_switch, parse_time};
use crate::yaml::Node;

/// A node, and the key that it stands under.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) key: &'a str,
    pub(super) node: &'a Node,
}

impl<'a> Value<'a> {
    /// The error for a value that is not of the `wanted` kind.
    pub(super) fn misshapen(self, wanted: &str) -> Error {
        let found = match self.node {
            Node::Null => "has no value".to_owned(),
            Node::Text { text, .. } => format!("is {}", quoted(text)),
            Node::List(_) => "is a list".to_owned(),
            Node::Map(_) => "is a map".to_owned(),
        };
        Error::new(format!("`{}` {found}", self.key), format!("give {wanted}"))
    }

    pub(super) fn text(self) -> Result<&'a str> {
        match self.node {
            Node::Text { text, .. } if text.contains(char::REPLACEMENT_CHARACTER) => {
                let cause = format!("{} is in an unknown encoding", quoted(text));
                Err(Error::new(cause, "save the vector as UTF-8"))
            }
            Node::Text { text, .. } => Ok(text),
            _ => Err(self.misshapen("a single value")),
        }
    }

    /// A whole number from 0 to `most`.
    pub(super) fn integer<T: Copy + Into<u64> + TryFrom<u64>>(self, most: T) -> Result<T> {
        let value = parse_integer(self.text()?, self.key, most.into())?;
        Ok(T::try_from(value).unwrap_or(most))
    }

    pub(super) fn switch(self) -> Result<bool> {
        parse_switch(self.text()?, &format!("`{}`", self.key))
    }

    pub(super) fn level(self) -> Result<bool> {
        match self.text()?.trim().to_ascii_lowercase().as_str() {
            "1" | "high" | "true" => Ok(true),
            "0" | "low" | "false" => Ok(false),
            _ => Err(self.misshapen("0 or 1")),
        }
    }

    pub(super) fn time(self) -> Result<u64> {
        parse_time(self.text()?)
    }

    /// The items of a list, which messages call `item`. A lone value is a list of one.
    pub(super) fn items(self, item: &'a str) -> Result<impl Iterator<Item = Value<'a>>> {
        let nodes = match self.node {
            Node::List(nodes) => nodes,
            Node::Null => return Err(self.misshapen("a list")),
            lone => std::slice::from_ref(lone),
        };
        Ok(nodes.iter().map(move |node| Value { key: item, node }))
    }

    /// Bytes, as a list of numbers or as hex text.
    pub(super) fn bytes(self) -> Result<Vec<u8>> {
        match self.node {
            Node::List(_) => self
                .items("byte")?
                .map(|byte| byte.integer(u8::MAX))
                .collect(),
            Node::Text {
                text,
                integer: true,
            } if text.len() > 1 && marked_hex(text).is_none() => {
                let cause = format!("the data {} may be decimal or hex text", quoted(text));
                Err(Error::new(
                    cause,
                    "put it in brackets for decimal, or in quotes for hex",
                ))
            }
            Node::Text { .. } => hex_text(self.text()?),
            _ => Err(self.misshapen("a list like [0x2A, 0] or hex text like \"2A 00\"")),
        }
    }

    /// The entries of a map whose keys are free.
    pub(super) fn entries(self) -> Result<Vec<Value<'a>>> {
        let Node::Map(entries) = self.node else {
            return Err(self.misshapen("keys with values, like {key: value}"));
        };
        let mut seen = std::collections::HashSet::new();
        let checked = entries.iter().map(|(name, node)| {
            let key = Value {
                key: "key",
                node: name,
            }
            .text()?
            .trim();
            match seen.insert(key.to_lowercase()) {
                true => Ok(Value { key, node }),
                false => Err(twice(key)),
            }
        });
        checked.collect()
    }

    /// The entries of a map whose keys are among `known`.
    pub(super) fn fields(self, known: &[&'static str]) -> Result<Fields<'a>> {
        let named = self.entries()?.into_iter().map(|entry| {
            let key = known_key(entry.key, known)?;
            Ok(Value { key, ..entry })
        });
        named.collect::<Result<_>>().map(Fields)
    }
}

pub(super) fn twice(key: &str) -> Error {
    let cause = format!("the key {} is given twice", quoted(key));
    Error::new(cause, "remove one, or start a new step with a dash")
}

/// The one of `known` that `key` spells.
pub(super) fn known_key(key: &str, known: &[&'static str]) -> Result<&'static str> {
    choose("key", &key.replace('-', "_"), known, |key| key).map_err(|error| {
        let cure = match key {
            _ if key.contains(':') => "put a space after the colon",
            _ if key.starts_with(|c: char| c.is_ascii_digit()) => {
                "inside braces a comma ends a value: put lists in brackets, and write 1.5 for 1,5"
            }
            _ => error.cure(),
        };
        Error::new(format!("unknown key {}", quoted(key)), cure)
    })
}

fn hex_text(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let words = text.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
    for word in words.filter(|word| !word.is_empty()) {
        if marked_hex(word).is_some() {
            bytes.push(parse_integer(word, "byte", 255)? as u8);
            continue;
        }
        let fault = match word.len() {
            _ if !word.bytes().all(|digit| digit.is_ascii_hexdigit()) => "is not hexadecimal",
            length if length > 1 && length % 2 == 1 => "has an odd number of digits",
            _ => {
                let digit = |&digit: &u8| char::from(digit).to_digit(16).unwrap_or(0) as u8;
                let byte =
                    |pair: &[u8]| pair.iter().map(digit).fold(0, |high, low| high << 4 | low);
                bytes.extend(word.as_bytes().chunks(2).map(byte));
                continue;
            }
        };
        let cause = format!("{} in the hex text {fault}", quoted(word));
        return Err(Error::new(
            cause,
            "write bytes from 00 to FF, like \"2A 00 EF\"",
        ));
    }
    bytes.shrink_to_fit();
    Ok(bytes)
}

/// A map whose keys are known and differ.
pub(super) struct Fields<'a>(pub(super) Vec<Value<'a>>);

impl<'a> Fields<'a> {
    pub(super) fn get(&self, key: &str) -> Option<Value<'a>> {
        self.0.iter().find(|value| value.key == key).copied()
    }

    /// Reads the value of `key`, if it is there.
    pub(super) fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(Value<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub(super) fn require(&self, key: &str, example: &str) -> Result<Value<'a>> {
        let cure = || format!("add it, like `{key}: {example}`");
        self.get(key)
            .ok_or_else(|| Error::new(format!("`{key}` is missing"), cure()))
    }

    /// Fails if any key but those of `allowed` stands beside `lead`.
    pub(super) fn only(&self, lead: &str, allowed: &[&str]) -> Result<()> {
        let mut keys = self.0.iter().map(|value| value.key);
        let Some(stray) = keys.find(|key| *key != lead && !allowed.contains(key)) else {
            return Ok(());
        };
        let mut cure = "start a new step with a dash".to_owned();
        if !allowed.is_empty() {
            cure += &format!(" (`{lead}` goes with {})", either(allowed));
        }
        Err(Error::new(
            format!("`{stray}` cannot stand beside `{lead}`"),
            cure,
        ))
    }
}
