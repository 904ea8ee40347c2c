//! What blocks and signals are called, and what is said of them.

use super::comments::words;
use super::names::{is_identifier, snake_case};
use super::plan::Plan;
use crate::circuit::Role;

impl<'a> Plan<'a> {
    /// A signal's name in its own block. The ports of the top keep theirs.
    pub fn signal_name(&self, signal: usize) -> String {
        let signal = &self.circuit.signals[signal];
        match signal.role {
            Role::Input | Role::Output if signal.block != 0 => {
                self.labelled(signal.block, &signal.name)
            }
            _ => signal.name.clone(),
        }
    }

    /// Where a block has a list of constants whose notes are names, those stand for the places in
    /// its other lists: `held$0` becomes `held$cr0`.
    fn labelled(&self, block: usize, name: &str) -> String {
        let label = |(list, place): (&str, &str)| {
            let signals = self.circuit.blocks[block].signals.iter();
            let signals = signals.map(|&signal| &self.circuit.signals[signal]);
            let beside = signals.filter(|it| it.name.rsplit('$').next() == Some(place));
            let mut notes = beside.filter_map(|it| it.note.as_deref());
            let note = notes.find(|note| self.is_export && is_identifier(note))?;
            Some(format!("{list}${}", note.to_lowercase()))
        };
        let labelled = name.rsplit_once('$').and_then(label);
        labelled.unwrap_or_else(|| name.to_owned())
    }

    /// Names for a block's module, from the plainest to the most telling: its struct's, that with
    /// its widths, and that with its place.
    pub fn module_names(&self, block: usize) -> Vec<String> {
        let list = |block: usize| {
            self.circuit.blocks[block]
                .name
                .split('$')
                .next()
                .unwrap_or_default()
        };
        let Some(parent) = self.circuit.blocks[block].parent else {
            return Vec::new();
        };
        let field = list(block);
        let Some(kind) = self.items[block].and_then(|item| item.names.last()) else {
            return vec![field.to_owned()];
        };
        let written = self.items[parent].and_then(|item| item.field(field));
        let arguments =
            written.and_then(|it| it.kind.split_once(&format!("{kind}<"))?.1.rsplit_once('>'));
        let widths = words(arguments.unwrap_or_default().0);
        let widths = widths.filter(|word| word.parse::<u32>().is_ok());
        let kind = snake_case(kind);
        let sized = widths.fold(kind.clone(), |name, width| format!("{name}_{width}"));
        let placed = match field == kind && parent != 0 {
            true => format!("{}_{kind}", list(parent)),
            false => format!("{kind}_{field}"),
        };
        vec![kind, sized, placed]
    }

    /// The name of a block within the module of `home`. It is empty for what stands for the module.
    pub fn block_name(&self, block: usize, home: usize) -> String {
        let own = &self.circuit.blocks[block];
        let Some(parent) = own
            .parent
            .filter(|_| block != home && Some(block) != self.core())
        else {
            return String::new();
        };
        let mut siblings = self.circuit.blocks[parent].children.iter();
        let name = match own.name.strip_suffix("$0").filter(|_| self.is_export) {
            Some(list)
                if !siblings.any(|&s| self.circuit.blocks[s].name == format!("{list}$1")) =>
            {
                list
            }
            _ => &own.name,
        };
        joined(&self.block_name(parent, home), &self.labelled(parent, name))
    }

    /// The only child of a top that just wraps it.
    fn core(&self) -> Option<usize> {
        let children = self.circuit.blocks[0].children.iter().copied();
        match children.filter(|&c| self.is_live(c)).collect::<Vec<_>>()[..] {
            [child] if self.homes[child] == 0 && !self.circuit.blocks[child].primitive => {
                Some(child)
            }
            _ => None,
        }
    }

    /// What its parent's struct says of a block.
    pub fn about_field(&self, block: usize) -> &'a str {
        let block = &self.circuit.blocks[block];
        let field = block.parent.and_then(|p| self.items[p]?.field(&block.name));
        field.map_or("", |field| &field.about)
    }

    /// What is said of a signal's interface, and of the signal. A wrapper's port may leave that to
    /// the port of the same name inside.
    pub fn about_signal(&self, index: usize) -> [&'a str; 2] {
        let signal = &self.circuit.signals[index];
        let own = self.items[signal.block].and_then(|it| self.comments.of_signal(it, &signal.name));
        let mut children = self.circuit.blocks[signal.block].children.iter();
        let inner = children.find_map(|&child| {
            let is_block = signal.block == 0 && !self.circuit.blocks[child].primitive;
            self.circuit.port(child, &signal.name).filter(|_| is_block)
        });
        match (own.unwrap_or_default(), inner) {
            (["", ""], Some(inner)) => self.about_signal(inner),
            (own, _) => own,
        }
    }
}

/// Two parts of a name, of which the first may be empty.
pub(super) fn joined(outer: &str, inner: &str) -> String {
    match outer {
        "" => inner.to_owned(),
        _ => format!("{outer}_{inner}"),
    }
}
