//! What the names in a block's syntax tree stand for.

use std::collections::HashMap;

use super::Lowered;
use crate::circuit::{Circuit, Role};

/// The names that one block's logic can use.
pub(super) struct Names {
    /// Its own signals, and its children's ports as `child$port`.
    signals: HashMap<String, usize>,
    /// `Type$Variant` and its value.
    variants: HashMap<String, u64>,
    /// The variables of the open loops, innermost last.
    pub loops: Vec<(String, u64)>,
}

impl Names {
    pub fn new(circuit: &Circuit, block: usize) -> Self {
        let own = &circuit.blocks[block];
        let mut visible: Vec<(String, usize)> = Vec::new();
        visible.extend(
            own.signals
                .iter()
                .map(|&s| (circuit.signals[s].name.clone(), s)),
        );
        // Two enums may share a name. The one that the block itself holds comes first and wins.
        let mut children: Vec<_> = own.children.iter().map(|&c| &circuit.blocks[c]).collect();
        children.sort_by_key(|child| !child.primitive);
        for child in children {
            for &index in &child.signals {
                let port = &circuit.signals[index];
                if matches!(port.role, Role::Input | Role::Output) {
                    visible.push((format!("{}${}", child.name, port.name), index));
                }
            }
        }
        let mut variants = HashMap::new();
        for &(_, signal) in &visible {
            for (value, name) in (0..).zip(circuit.signals[signal].variants.iter()) {
                variants.entry(name.replace("::", "$")).or_insert(value);
            }
        }
        Self {
            signals: visible.into_iter().collect(),
            variants,
            loops: Vec::new(),
        }
    }

    /// The value of a loop variable or an enum variant.
    pub fn number(&self, name: &str) -> Option<u64> {
        let name = name.replace(char::is_whitespace, "");
        let modules = name.rmatch_indices('$').nth(1).map_or(0, |(at, _)| at + 1);
        let variant = || self.variants.get(&name[modules..]).copied();
        self.variable(&name).or_else(variant)
    }

    /// The signal that a name such as `bank[i+1]$d$next` refers to.
    pub fn signal(&self, written: &str) -> Lowered<usize> {
        let compact = written.replace(char::is_whitespace, "").replace('.', "$");
        let mut rest = compact.strip_suffix("$next").unwrap_or(&compact);
        let shown = rest.replace('$', ".");
        let mut name = String::new();
        while let Some((before, after)) = rest.split_once('[') {
            let (index, after) = after.split_once(']').unwrap_or((after, ""));
            let index = self.index(index).ok_or_else(|| {
                format!("the index in `{shown}` must be made of numbers and loop variables")
            })?;
            name += &format!("{before}${index}");
            rest = after;
        }
        name += rest;
        self.signals.get(&name).copied().ok_or_else(|| {
            format!(
                "`{shown}` ({name}) is not a signal, a child's port or a variant of a signal's \
                 enum; put other values in a `Constant`"
            )
        })
    }

    fn variable(&self, name: &str) -> Option<u64> {
        let found = self.loops.iter().rfind(|(variable, _)| variable == name);
        found.map(|&(_, value)| value)
    }

    /// Evaluates `+ - * / %` and brackets by splitting at the loosest operator.
    fn index(&self, text: &str) -> Option<u64> {
        let split = last_outside_brackets(text, "+-").or(last_outside_brackets(text, "*/%"));
        let Some(at) = split else {
            return match text.strip_prefix('(') {
                Some(inner) => self.index(inner.strip_suffix(')')?),
                None => text.parse().ok().or_else(|| self.variable(text)),
            };
        };
        let (left, right) = (self.index(&text[..at])?, self.index(&text[at + 1..])?);
        match &text[at..=at] {
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            "/" => left.checked_div(right),
            _ => left.checked_rem(right),
        }
    }
}

fn last_outside_brackets(text: &str, operators: &str) -> Option<usize> {
    let mut depth = 0;
    text.rfind(|character| {
        depth += i32::from(character == ')') - i32::from(character == '(');
        depth == 0 && operators.contains(character)
    })
}
