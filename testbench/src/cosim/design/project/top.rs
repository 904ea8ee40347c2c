//! Chooses the top module.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Fitness, Project};
use crate::error::{Error, Result};

impl Project {
    pub(super) fn choose_top(&mut self, given: Option<&str>, fitness: Fitness) -> Result<()> {
        // A bench has no ports, and what it instantiates may still be the top.
        let designs = || self.units().filter(|(_, unit)| !unit.ports.is_empty());
        let inner = designs().flat_map(|(_, unit)| &unit.instances);
        let inner: BTreeSet<_> = inner.map(|each| each.module.to_lowercase()).collect();
        let mut ranked: Vec<_> = designs().collect();
        ranked.sort_by_cached_key(|&(file, unit)| {
            let (tree, name) = (self.tree(unit), unit.name.to_lowercase());
            let fits = fitness(&unit.ports) > 0;
            let holds_fit = tree.iter().any(|unit| fitness(&unit.ports) > 0);
            let is_root = !inner.contains(&name);
            let is_named = self.files[file].is_named;
            Reverse((
                holds_fit,
                is_root,
                is_named,
                fits,
                tree.len(),
                name.contains("top"),
            ))
        });
        let chosen = match given {
            Some(name) => self.definition(name),
            None => ranked.first().copied().or(self.units().next()),
        };
        let Some((file, top)) = chosen else {
            let names: Vec<_> = self
                .units()
                .map(|(_, unit)| &unit.name[..])
                .take(40)
                .collect();
            return Err(match given.filter(|_| !names.is_empty()) {
                Some(name) => Error::input(
                    format!("the sources have no module `{name}`"),
                    format!("--top must be one of its modules ({})", names.join(", ")),
                ),
                None => Error::input(
                    "the sources hold no module or entity",
                    "give Verilog or VHDL files",
                ),
            });
        };
        let mut seen = BTreeSet::from([&top.name]);
        let rivals = ranked
            .iter()
            .filter(|(_, unit)| fitness(&unit.ports) > 0 && seen.insert(&unit.name));
        let rivals = rivals.take(4).map(|(_, unit)| unit.name.clone()).collect();
        (self.top, self.top_file, self.rivals) = (top.name.clone(), file, rivals);
        Ok(())
    }
}
