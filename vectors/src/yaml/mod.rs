//! YAML text to a plain tree. This is the only module that uses serde_yaml.

mod outline;
mod tree;

use std::borrow::Cow;

use crate::error::{Error, Result};
use outline::Outline;

/// Reads one of the program's own data files.
pub fn from_yaml<T: serde::de::DeserializeOwned>(text: &str) -> Result<T> {
    serde_yaml::from_str(text).map_err(|error| Error::new(error.to_string(), "correct the file"))
}

/// A YAML value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Node {
    /// `null`, `~` or nothing.
    Null,
    /// A scalar, spelled as in the file.
    Text {
        text: Box<str>,
        /// Whether YAML takes it for a whole number, as `10` and unlike `"10"`.
        integer: bool,
    },
    List(Vec<Node>),
    /// Keys and values in the file's order, duplicates included.
    Map(Vec<(Node, Node)>),
}

impl Node {
    /// The value of a key, if this is a map that has it.
    pub(crate) fn get(&self, key: &str) -> Option<&Self> {
        let Self::Map(entries) = self else {
            return None;
        };
        let is_key = |name: &Self| name.text().is_some_and(|it| it.eq_ignore_ascii_case(key));
        entries
            .iter()
            .find(|(name, _)| is_key(name))
            .map(|(_, value)| value)
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Self::Text { text, .. } => Some(text),
            _ => None,
        }
    }
}

/// A vector's text. serde_yaml holds some 150 bytes for each value of what it
/// is given, so the steps are handed to it a few at a time where that can be done.
pub(crate) struct Document<'a> {
    text: Cow<'a, str>,
    outline: Outline,
}

impl<'a> Document<'a> {
    /// Bytes of steps parsed in one go.
    const BATCH: usize = 16 << 10;

    pub(crate) fn new(text: &'a str) -> Result<Self> {
        const BREAKS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
        let mut text = Cow::from(text.trim_start_matches('\u{FEFF}'));
        if text.contains(BREAKS) {
            text = text.replace("\r\n", "\n").replace(BREAKS, "\n").into();
        }
        let outline = Outline::scan(&text)?;
        Ok(Self { text, outline })
    }

    /// The top of the tree. Its `steps` are for [`Self::each_step`] alone.
    pub(crate) fn root(&self) -> Result<Node> {
        if !self.outline.can_split() {
            return tree::parse(&self.text, 1).map_err(|error| self.in_its_step(error));
        }
        let (start, end) = (self.outline.start_of(0), self.outline.steps_end);
        let steps = &self.text[start..end];
        let indent = &steps[..steps.len() - steps.trim_start().len()];
        let lines = "\n".repeat(steps.matches('\n').count());
        let (before, after) = (&self.text[..start], &self.text[end..]);
        tree::parse(&format!("{before}{indent}- []{lines}{after}"), 1)
    }

    /// The last line on which a top-level key stands, if that is known.
    pub(crate) fn line_of(&self, key: &str) -> Option<u32> {
        let mut keys = self.outline.keys.iter().rev();
        let found = keys.find(|(name, _)| name.eq_ignore_ascii_case(key));
        found.map(|&(_, line)| line)
    }

    /// Visits each step with its line. `listed` is the root's `steps`.
    pub(crate) fn each_step(
        &self,
        listed: &[Node],
        mut visit: impl FnMut(&Node, Option<u32>) -> Result<()>,
    ) -> Result<()> {
        let outline = &self.outline;
        let mut visit_from = |first: usize, nodes: &[Node]| {
            let line = |index: usize| outline.steps.get(index).map(|step| step.line);
            let mut numbered = nodes.iter().zip(first..);
            numbered.try_for_each(|(node, index)| visit(node, line(index)))
        };
        if !outline.can_split() {
            return visit_from(0, listed);
        }
        let mut first = 0;
        while let Some(step) = outline.steps.get(first) {
            let start = outline.start_of(first);
            let near = |next: &outline::Item| (next.start as usize) < start + Self::BATCH;
            let next = outline.steps.partition_point(near);
            let batch = tree::parse(&self.text[start..outline.start_of(next)], step.line);
            match batch.map_err(|error| self.in_its_step(error))? {
                Node::List(nodes) => visit_from(first, &nodes)?,
                other => visit_from(first, &[other])?,
            }
            first = next;
        }
        Ok(())
    }

    fn in_its_step(&self, error: Error) -> Error {
        let line = error.line().unwrap_or(0);
        let steps = &self.outline.steps;
        match steps.partition_point(|step| u64::from(step.line) <= line) {
            0 => error,
            number => error.in_step(number),
        }
    }
}
