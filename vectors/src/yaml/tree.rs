//! Drives serde_yaml. It gives either a value's kind or a scalar's spelling,
//! and `55.50` or `0x10` need their spelling, so the text is read twice.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::Node;
use super::outline::{too_deep, too_many_values};
use crate::error::{Error, Result};
use crate::limits;

/// Parses text that begins on `first_line` of its file.
pub(super) fn parse(text: &str, first_line: u32) -> Result<Node> {
    let budget = Budget::default();
    let failed = |error: serde_yaml::Error| {
        let line = error.location().map(|place| place.line());
        let (error, line) = match budget.refusal.take() {
            Some(refusal) => (refusal, line),
            None => explain(&error.to_string(), text, line),
        };
        error.at_line(line.map(|line| line as u64 + u64::from(first_line) - 1))
    };
    let input = || serde_yaml::Deserializer::from_str(text);
    let (budget, depth) = (&budget, 0);
    let shape = Shape { budget, depth }.deserialize(input());
    let mut node = shape.map_err(failed)?;
    if node != Node::Null {
        let node = &mut node;
        let spelled = Spelling { budget, node }.deserialize(input());
        spelled.map_err(failed)?;
    }
    Ok(node)
}

/// A syntax error with a cure, and the line most likely at fault.
fn explain(message: &str, text: &str, line: Option<usize>) -> (Error, Option<usize>) {
    let problem = message.split(" at line ").next().unwrap_or(message);
    let problem = problem.split(" at position ").next().unwrap_or(problem);
    let unclosed = message.contains("flow ") || message.contains("quoted scalar");
    let opened_on = || {
        message
            .rsplit(" at line ")
            .next()?
            .split(' ')
            .next()?
            .parse()
            .ok()
    };
    let line = opened_on().filter(|_| unclosed).or(line);
    let last_line = text.trim_end().lines().count().max(1);
    let line = line.map(|line| line.min(last_line));
    let source = line.and_then(|line| text.lines().nth(line.saturating_sub(1)));
    let indent = source.map(|source| &source[..source.len() - source.trim_start().len()]);
    let cure = match problem {
        _ if indent.is_some_and(|indent| indent.contains('\t')) => "indent with spaces, not tabs",
        _ if source.is_some_and(|source| source.starts_with("```")) => "remove the code fence",
        _ if problem.contains("escape") || problem.contains("hexdecimal") => {
            "write paths with `/`, or in single quotes"
        }
        _ if unclosed => "check the brackets, commas and quotes from this line on",
        _ if problem.contains("more than one document") => "keep one vector in a file",
        _ if problem.contains("control characters") => "save the vector as UTF-8 text",
        _ if problem.contains("repetition") => "use `repeat` in place of aliases",
        _ if problem.contains("anchor") => "define it with `&` first, or put the text in quotes",
        _ if problem.contains("mapping values") => {
            "quote text that holds `: `, and line up the keys of a step"
        }
        _ => "check the indentation, and the space after each `:` and `-`",
    };
    let cause = match problem.contains("repetition") {
        true => "aliases are repeated beyond the limit".to_owned(),
        false => format!("this is not valid YAML: {problem}"),
    };
    (Error::new(cause, cure), line)
}

/// What has been built so far, since aliases can multiply a small file.
#[derive(Default)]
struct Budget {
    values: Cell<usize>,
    bytes: Cell<u64>,
    refusal: Cell<Option<Error>>,
}

impl Budget {
    fn refuse<T, E: de::Error>(&self, error: Error) -> Result<T, E> {
        self.refusal.set(Some(error));
        Err(E::custom("refused"))
    }

    /// Counts a scalar, which is seen once in each reading.
    fn spend_text<E: de::Error>(&self, text: &str) -> Result<(), E> {
        self.bytes.set(self.bytes.get() + text.len() as u64);
        if self.bytes.get() <= 2 * limits::YAML_BYTES {
            return Ok(());
        }
        let most = limits::YAML_BYTES >> 20;
        let cause = format!("aliases take the vector above the limit of {most} MiB");
        self.refuse(Error::new(cause, "use `repeat` in place of aliases"))
    }
}

/// The first reading: the tree, with its scalars still blank.
#[derive(Clone, Copy)]
struct Shape<'a> {
    budget: &'a Budget,
    depth: usize,
}

impl<'de> DeserializeSeed<'de> for Shape<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Node, D::Error> {
        let Self { budget, depth } = self;
        budget.values.set(budget.values.get() + 1);
        // The slack is for the small steps that share a batch with a large one.
        if budget.values.get() > limits::YAML_VALUES + super::Document::BATCH {
            return budget.refuse(too_many_values());
        }
        if depth > limits::YAML_DEPTH {
            return budget.refuse(too_deep());
        }
        let depth = depth + 1;
        input.deserialize_any(Self { budget, depth })
    }
}

fn blank(integer: bool) -> Node {
    let text = Box::default();
    Node::Text { text, integer }
}

macro_rules! blank_scalars {
    ($($method:ident($type:ty) => $integer:literal,)+) => {
        $(fn $method<E>(self, _: $type) -> Result<Node, E> {
            Ok(blank($integer))
        })+
    };
}

impl<'de> Visitor<'de> for Shape<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    blank_scalars! {
        visit_bool(bool) => false,
        visit_f64(f64) => false,
        visit_i64(i64) => true,
        visit_i128(i128) => true,
        visit_u64(u64) => true,
        visit_u128(u128) => true,
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        self.budget.spend_text(text).map(|()| blank(false))
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_none<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_enum<A: de::EnumAccess<'de>>(self, _: A) -> Result<Node, A::Error> {
        let cure = "remove the tag, or put text that begins with `!` in quotes";
        let error = Error::new("a YAML tag has no meaning in a vector", cure);
        self.budget.refuse(error)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let items = std::iter::from_fn(|| list.next_element_seed(self).transpose());
        items.collect::<Result<_, _>>().map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let entries = std::iter::from_fn(|| map.next_entry_seed(self, self).transpose());
        entries.collect::<Result<_, _>>().map(Node::Map)
    }
}

/// The second reading: fills in the scalars.
struct Spelling<'a> {
    budget: &'a Budget,
    node: &'a mut Node,
}

impl<'de> DeserializeSeed<'de> for Spelling<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        match self.node {
            Node::Null => input.deserialize_ignored_any(de::IgnoredAny).map(drop),
            Node::Text { .. } => input.deserialize_str(self),
            Node::List(_) => input.deserialize_seq(self),
            Node::Map(_) => input.deserialize_map(self),
        }
    }
}

impl<'de> Visitor<'de> for Spelling<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value read before")
    }

    fn visit_str<E: de::Error>(self, spelled: &str) -> Result<(), E> {
        self.budget.spend_text(spelled)?;
        if let Node::Text { text, .. } = self.node {
            *text = spelled.into();
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let budget = self.budget;
        if let Node::List(items) = self.node {
            for node in items {
                list.next_element_seed(Spelling { budget, node })?;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let budget = self.budget;
        if let Node::Map(entries) = self.node {
            for (key, node) in entries {
                map.next_entry_seed(Spelling { budget, node: key }, Spelling { budget, node })?;
            }
        }
        Ok(())
    }
}
