//! Finds what a user has named, in any letter case.

use panelbench_model::module::Module;

use crate::error::{Error, Result};

/// The item of `all` whose name is `word`. `kind` says what is looked for.
pub(crate) fn choose<'a, T>(
    kind: &str,
    word: &str,
    all: &'a [T],
    name: impl Fn(&T) -> &str,
) -> Result<&'a T> {
    let is_meant = |item: &&T| name(item).eq_ignore_ascii_case(word.trim());
    all.iter().find(is_meant).ok_or_else(|| {
        let names: Vec<_> = all.iter().map(&name).collect();
        let cure = format!("use one of {}", names.join(", "));
        Error::input(format!("unknown {kind} `{word}`"), cure)
    })
}

/// A module of any chip.
pub(crate) fn module(name: &str) -> Result<Module> {
    choose("module", name, Module::all(), |module| module.name).copied()
}
