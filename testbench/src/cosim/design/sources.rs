//! The user's files, laid out for a simulator.
//!
//! The simulators stumble over quotes and dollars in paths. So they work in a scratch folder, on
//! copies and links with plain names, and the real names are put back into their messages.

use std::fs;
#[cfg(unix)]
use std::os::unix::fs::symlink as link;
#[cfg(windows)]
use std::os::windows::fs::symlink_dir as link;
use std::path::{Path, PathBuf};

use panelbench_vectors::printable;

use super::clocks::InnerClock;
use super::files::unreadable;
use super::lexer::{Language, edited, tokens};
use super::outline::{Instance, Outline};
use super::project::Project;
use super::verilog::is_identifier;
use super::{Request, edits, primitives, vhdl};
use crate::error::{Error, Result};
use crate::files::Scratch;

/// The files that are written for the design, and not copied from it. Verilator would take a user's
/// file of the same name in place of one.
const PRELUDE: &str = "panelbench_prelude.v";
const TRANSLATION: &str = "panelbench_vhdl.v";
const PRIMITIVES: &str = "panelbench_primitives.v";
/// How the names of the links to the user's folders begin.
pub(super) const LINKED_FOLDER: &str = "panelbench_folder";

pub(super) struct Sources {
    scratch: Scratch,
    /// The name in the scratch folder, and the real path, of each file and folder.
    names: Vec<(String, PathBuf)>,
    /// The Verilog to compile, in order.
    pub verilog: Vec<String>,
    pub vhdl: Vec<String>,
    /// The folders to search for includes, in order.
    pub folders: Vec<String>,
    /// Where tools run, so that they find the files that the design names.
    pub working_folder: PathBuf,
    /// The vendors' cells that are supplied.
    pub cells: Vec<String>,
    /// The modules that only give an [`InnerClock`].
    stand_ins: Vec<String>,
    /// Advice for an error, if other modules could be the top.
    pub other_tops: String,
}

impl Sources {
    pub fn stage(request: &Request, project: &Project, clocks: &[InnerClock]) -> Result<Self> {
        let mut sources = Self {
            scratch: Scratch::new()?,
            names: Vec::new(),
            verilog: vec![PRELUDE.to_owned()],
            vhdl: Vec::new(),
            folders: Vec::new(),
            working_folder: working_folder(request, project),
            cells: Vec::new(),
            stand_ins: clocks.iter().map(|clock| clock.module.clone()).collect(),
            other_tops: match request.top.is_none() && !project.rivals.is_empty() {
                true => format!(
                    " (the top is a guess; --top could be {})",
                    project.rivals.join(", ")
                ),
                false => String::new(),
            },
        };
        sources.write(PRELUDE, prelude(&project.defines)?)?;
        for &file in &project.needed {
            sources.add_file(project, file, Vec::new())?;
            let is_included = |include: &(usize, usize, usize)| {
                include.2 == file && project.needed.contains(&include.0)
            };
            let name = staged_name(project, file);
            sources
                .names
                .push((name.clone(), project.files[file].path.clone()));
            match project.files[file].language {
                Language::Verilog if project.included.iter().any(is_included) => {}
                Language::Verilog => sources.verilog.push(name),
                Language::Vhdl => sources.vhdl.push(name),
            }
        }
        for folder in project.folders() {
            sources.add_folder(folder)?;
        }
        sources.supply(request, project, clocks)?;
        Ok(sources)
    }

    /// Writes the copy of a file. `edits` are made in it if it is Verilog.
    pub fn add_file(
        &self,
        project: &Project,
        number: usize,
        mut edits: Vec<edits::Edit>,
    ) -> Result<()> {
        let file = &project.files[number];
        let text = if file.language == Language::Vhdl {
            vhdl::without_reserved_names(&file.text)
        } else {
            edits.extend(edits::of(project, number, &self.stand_ins));
            edited(&file.text, edits)
        };
        self.write(&staged_name(project, number), file.encode(text))
    }

    fn add_folder(&mut self, folder: PathBuf) -> Result<()> {
        let name = format!("{LINKED_FOLDER}{}_", self.folders.len());
        let linked = fs::canonicalize(&folder).and_then(|real| link(real, self.path(&name)));
        linked.map_err(Error::writing(&self.path(&name)))?;
        self.folders.push(name.clone());
        self.names.push((name, folder));
        Ok(())
    }

    /// Adds the translation of any VHDL, and the models of what is still not defined.
    fn supply(
        &mut self,
        request: &Request,
        project: &Project,
        clocks: &[InnerClock],
    ) -> Result<()> {
        let translation = match self.vhdl.is_empty() {
            true => String::new(),
            false => vhdl::translate(request, project, self)?,
        };
        let translated = Outline::of_verilog(&translation).units;
        let own = project
            .needed_files()
            .filter(|file| file.language == Language::Verilog);
        let units = own.flat_map(|file| &file.outline.units).chain(&translated);
        let is_undefined = |instance: &&Instance| {
            self.stand_ins.contains(&instance.module)
                || project.definition(&instance.module).is_none()
        };
        let undefined: Vec<_> = units
            .flat_map(|unit| &unit.instances)
            .filter(is_undefined)
            .collect();
        let (library, cells) = primitives::library(&undefined, clocks);
        self.cells = cells;
        for (name, text) in [(TRANSLATION, translation), (PRIMITIVES, library)] {
            if !text.is_empty() {
                self.write(name, format!("`default_nettype wire\n{text}"))?;
                self.verilog.push(name.to_owned());
            }
        }
        Ok(())
    }

    /// The scratch folder, in which the simulators compile.
    pub fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.scratch().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        self.scratch.write(name, content)
    }

    pub fn read(&self, name: &str) -> Result<String> {
        let path = self.path(name);
        let bytes = fs::read(&path).map_err(unreadable(&path, "try the other --simulator"))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// A line that a tool printed, with the real paths, and safe for a terminal.
    pub fn restore(&self, line: &str) -> String {
        let mut line = line.replace('\t', "    ");
        if line.contains("panelbench_f") {
            line = line.replace(&format!("{}/", self.scratch().display()), "");
            line = line.replace("./panelbench_file", "panelbench_file");
            for (name, real) in &self.names {
                line = line.replace(name, &real.to_string_lossy());
            }
        }
        printable(&line)
    }
}

pub(super) fn staged_name(project: &Project, file: usize) -> String {
    match project.files[file].language {
        Language::Verilog => format!("panelbench_file{file}.v"),
        Language::Vhdl => format!("panelbench_file{file}.vhd"),
    }
}

/// A design opens its files in the current folder, while synthesis also looks beside the source:
/// so take the folder that holds most of the files named, and by choice the current one.
fn working_folder(request: &Request, project: &Project) -> PathBuf {
    let mut named: Vec<_> = request
        .parameters
        .iter()
        .map(|(_, value)| &value[..])
        .collect();
    for file in project.needed_files() {
        let all = tokens(&file.text, file.language);
        let is_data = |pair: &&[super::lexer::Token]| {
            pair[1].text.starts_with('"')
                && pair[1].text.contains('.')
                && pair[0].text != "`include"
        };
        named.extend(all.windows(2).filter(is_data).map(|pair| pair[1].text));
    }
    let held = |folder: &PathBuf| {
        let paths = named.iter().map(|name| folder.join(name.trim_matches('"')));
        paths.filter(|path| path.is_file()).count()
    };
    let beside = project.folders();
    let above: Vec<_> = beside.iter().map(|folder| folder.join("..")).collect();
    let candidates = [PathBuf::from(".")].into_iter().chain(beside).chain(above);
    candidates.rev().max_by_key(held).unwrap_or_default()
}

/// Without a timescale, Icarus would take `#1` for a second.
fn prelude(defines: &[String]) -> Result<String> {
    let mut text = "`timescale 1ns / 1ps\n".to_owned();
    for define in defines {
        let (name, value) = define.split_once('=').unwrap_or((define, "1"));
        if !is_identifier(name) || value.contains(['\n', '\r']) {
            let cure = "write --define NAME or NAME=VALUE, on one line";
            return Err(Error::input(format!("cannot define `{define}`"), cure));
        }
        text += &format!("`define {name} {value}\n");
    }
    Ok(text)
}
