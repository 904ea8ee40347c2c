//! Finds the top module, and the files that it needs.
//!
//! A folder holds more than a design: benches, other boards' tops, old copies, templates. Only what
//! the top uses is compiled, and what it lacks is looked for nearby.

mod listing;
mod nearby;
mod needs;
mod top;

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use listing::Listing;

use super::files::{File, real};
use super::lexer::Language;
use super::outline::{Instance, Unit};
use super::{Request, primitives};
use crate::error::Result;

/// How well a module with these ports suits the caller as the top; 0 if not at all.
pub(crate) type Fitness = fn(&[String]) -> usize;

pub(crate) struct Project {
    pub(super) files: Vec<File>,
    pub(super) includes: Vec<PathBuf>,
    pub(super) defines: Vec<String>,
    /// The files that the top needs, each after those that it needs itself.
    pub(super) needed: Vec<usize>,
    /// For each `include that was found: the file, the include's number in it, and what it names.
    pub(super) included: Vec<(usize, usize, usize)>,
    pub top: String,
    top_file: usize,
    /// Other modules that could be the top, the likeliest first.
    pub rivals: Vec<String>,
    /// The files from here on were found by searching.
    given: usize,
}

impl Project {
    pub fn gather(request: &Request, fitness: Fitness) -> Result<Self> {
        request.check_names()?;
        let listing = Listing::of(request)?;
        let mut project = Self {
            files: Vec::new(),
            includes: listing.includes,
            defines: listing.defines,
            needed: Vec::new(),
            included: Vec::new(),
            top: String::new(),
            top_file: 0,
            rivals: Vec::new(),
            given: 0,
        };
        for (path, is_named) in &listing.files {
            let file = project.load(path, *is_named)?;
            project.files[file].is_named |= is_named;
        }
        project.find_includes(0);
        project.given = project.files.len();
        project.choose_top(request.top.as_deref(), fitness)?;
        project.choose_files();
        if project
            .undefined()
            .any(|each| !primitives::exists(&each.module))
        {
            project.search_nearby();
            project.choose_files();
        }
        Ok(project)
    }

    fn load(&mut self, path: &Path, is_named: bool) -> Result<usize> {
        let same = |file: &File| {
            (file.path.file_name() == path.file_name()
                || path.is_symlink()
                || file.path.is_symlink())
                && real(&file.path) == real(path)
        };
        if let Some(known) = self.files.iter().position(same) {
            return Ok(known);
        }
        self.files.push(File::read(path, is_named)?);
        Ok(self.files.len() - 1)
    }

    /// The folders in which files are looked for, in order.
    pub(super) fn folders(&self) -> Vec<PathBuf> {
        let beside = self.files.iter().map(File::folder);
        let all = self.includes.iter().cloned().chain(beside);
        let mut seen = BTreeSet::new();
        all.chain([".".into()])
            .filter(|folder| seen.insert(folder.clone()))
            .collect()
    }

    fn units(&self) -> impl Iterator<Item = (usize, &Unit)> {
        let files = self.files.iter().enumerate();
        files.flat_map(|(number, file)| file.outline.units.iter().map(move |unit| (number, unit)))
    }

    /// The definition of a module. Of several, it is one that the user gave, then the one whose path
    /// is most like the top's, then the one in a file of its name.
    pub(super) fn definition(&self, name: &str) -> Option<(usize, &Unit)> {
        let is_it = |(file, unit): &(usize, &Unit)| match self.files[*file].language {
            Language::Verilog => unit.name == name,
            Language::Vhdl => unit.name.eq_ignore_ascii_case(name),
        };
        let home = self.files[self.top_file].path.to_string_lossy();
        let found = self.units().filter(is_it);
        let found = found.filter(|(file, unit)| {
            // The stub of a vendor's cell must not hide its model.
            !unit.is_black_box || *file < self.given && !primitives::exists(name)
        });
        found.min_by_key(|&(number, unit)| {
            let file = &self.files[number];
            let path = file.path.to_string_lossy();
            let shared = parts(&path).intersection(&parts(&home)).count();
            let is_namesake = file.path.file_stem().is_some_and(|stem| stem == name);
            let order = (
                number != self.top_file,
                !file.is_named,
                number >= self.given,
            );
            (unit.is_black_box, order, Reverse(shared), !is_namesake)
        })
    }

    /// A module and all below it.
    fn tree<'a>(&'a self, root: &'a Unit) -> Vec<&'a Unit> {
        let (mut tree, mut next) = (vec![root], 0);
        let mut seen = BTreeSet::from([&root.name]);
        while let Some(unit) = tree.get(next).copied() {
            let fresh = unit
                .instances
                .iter()
                .filter(|each| seen.insert(&each.module));
            tree.extend(fresh.filter_map(|each| Some(self.definition(&each.module)?.1)));
            next += 1;
        }
        tree
    }

    pub(super) fn needed_files(&self) -> impl Iterator<Item = &File> {
        self.needed.iter().map(|&file| &self.files[file])
    }

    /// The instances whose modules have no definition.
    pub(super) fn undefined(&self) -> impl Iterator<Item = &Instance> {
        let units = self.needed_files().flat_map(|file| &file.outline.units);
        let instances = units.flat_map(|unit| &unit.instances);
        instances.filter(|each| self.definition(&each.module).is_none())
    }

    /// The instances for which there is no more than a stub.
    pub(super) fn unresolved(&self) -> impl Iterator<Item = &Instance> {
        let instances = self
            .hierarchy()
            .into_iter()
            .flat_map(|unit| &unit.instances);
        instances.filter(|each| {
            self.definition(&each.module)
                .is_none_or(|(_, unit)| unit.is_black_box)
        })
    }

    /// The top and all below it.
    pub(super) fn hierarchy(&self) -> Vec<&Unit> {
        let top = self.definition(&self.top);
        top.map(|(_, top)| self.tree(top)).unwrap_or_default()
    }

    /// Whether it uses an FPGA's own oscillator.
    pub(super) fn has_oscillator(&self) -> bool {
        self.undefined().any(|each| each.module.contains("OSC"))
    }

    pub(super) fn top_file(&self) -> &File {
        &self.files[self.top_file]
    }

    /// The files that are needed, and that the user neither gave nor included.
    pub fn found_files(&self) -> Vec<&Path> {
        let is_included = |file: usize| self.included.iter().any(|include| include.2 == file);
        let found = self
            .needed
            .iter()
            .filter(|&&file| file >= self.given && !is_included(file));
        found.map(|&file| &*self.files[file].path).collect()
    }

    /// The file that holds the top.
    pub fn top_path(&self) -> &Path {
        &self.top_file().path
    }

    /// Texts that may say what the design is for, the most telling first: the top's name and ports,
    /// the other modules' names, the files' paths, and all that is written in them.
    pub fn clues(&self) -> [String; 4] {
        let hierarchy = self.hierarchy();
        let own = hierarchy
            .iter()
            .take(1)
            .flat_map(|top| top.ports.iter().chain([&top.name]));
        let paths = self.needed_files().map(|file| {
            let path = real(&file.path);
            let last: Vec<_> = path
                .iter()
                .rev()
                .take(3)
                .map(|part| part.to_string_lossy())
                .collect();
            last.join(" ") + " "
        });
        [
            own.map(|name| format!("{name} ")).collect(),
            hierarchy
                .iter()
                .map(|unit| format!("{} ", unit.name))
                .collect(),
            paths.collect(),
            self.needed_files().map(|file| &file.text[..]).collect(),
        ]
    }
}

/// The folders in a path, and the pieces of one such as `xc7-dvi`.
fn parts(path: &str) -> BTreeSet<&str> {
    let folders = path.rsplit_once(['/', '\\']).map_or("", |halves| halves.0);
    folders.split(['/', '\\', '-', '_']).collect()
}
