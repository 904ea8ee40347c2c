//! The user's files, laid out for a simulator.
//!
//! Both simulators stumble over quotes and dollars in paths. So they work in a scratch folder, on
//! copies and links with plain names, and the real names are put back into their messages.

#[cfg(unix)]
use std::os::unix::fs::symlink as link;
#[cfg(windows)]
use std::os::windows::fs::symlink_dir as link;
use std::path::{Path, PathBuf};
use std::{fs, io};

use panelbench_vectors::printable;

use super::Request;
use crate::error::{Error, Result};
use crate::files::Scratch;

/// The first file that a simulator reads.
const PRELUDE: &str = "prelude.v";

pub(super) struct Sources {
    scratch: Scratch,
    /// The name in the scratch folder, and the real path, of each file.
    files: Vec<(String, PathBuf)>,
    /// The same for each folder that is searched for includes and modules.
    folders: Vec<(String, PathBuf)>,
    /// All the files, one after another.
    pub text: String,
}

impl Sources {
    pub fn stage(request: &Request) -> Result<Self> {
        let mut sources = Self {
            scratch: Scratch::new()?,
            files: Vec::new(),
            folders: Vec::new(),
            text: String::new(),
        };
        sources.write(PRELUDE, prelude(&request.defines)?)?;
        for folder in &request.includes {
            sources.add_folder(folder)?;
        }
        for file in &request.files {
            sources.add_file(file)?;
        }
        sources.add_folder(Path::new("."))?;
        Ok(sources)
    }

    fn add_file(&mut self, path: &Path) -> Result<()> {
        let bytes = fs::read(path).map_err(unreadable(path, "give Verilog files"))?;
        // A pipe has no real path.
        let real = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if self.files.iter().any(|file| real(&file.1) == real(path)) {
            return Ok(());
        }
        let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&bytes);
        let name = format!("panelbench_file{}.v", self.files.len());
        self.write(&name, bytes)?;
        self.text += &String::from_utf8_lossy(bytes);
        self.text.push('\n');
        self.files.push((name, path.to_owned()));
        let folder = path.parent().filter(|folder| *folder != Path::new(""));
        self.add_folder(folder.unwrap_or(Path::new(".")))
    }

    fn add_folder(&mut self, folder: &Path) -> Result<()> {
        fs::read_dir(folder).map_err(unreadable(folder, "give --include a folder"))?;
        if self.folders.iter().all(|known| known.1 != folder) {
            let name = format!("panelbench_folder{}", self.folders.len());
            let linked = fs::canonicalize(folder).and_then(|real| link(real, self.path(&name)));
            linked.map_err(Error::writing(&self.path(&name)))?;
            self.folders.push((name, folder.to_owned()));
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

    /// The files to compile, in order.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        let files = self.files.iter().map(|file| file.0.as_str());
        [PRELUDE].into_iter().chain(files)
    }

    /// The folders to search, in order.
    pub fn folders(&self) -> impl Iterator<Item = &str> {
        self.folders.iter().map(|folder| folder.0.as_str())
    }

    /// A line that a simulator printed, with the real paths, and safe for a terminal.
    pub fn restore(&self, line: &str) -> String {
        let names = self.files.iter().chain(&self.folders).rev();
        let line = names.fold(line.replace('\t', "    "), |line, (name, real)| {
            line.replace(name, &real.to_string_lossy())
        });
        printable(&line)
    }

    /// Where to simulate. `$readmemh` looks only there, while synthesis also looks beside the
    /// source: so take the folder that holds most of the files named, and by choice the current one.
    pub fn working_folder(&self, parameters: &[(String, String)]) -> PathBuf {
        let values = parameters.iter().map(|(_, value)| value.trim_matches('"'));
        let lines = self.text.lines();
        let quoted = lines.flat_map(|line| line.split('"').skip(1).step_by(2));
        let named: Vec<_> = quoted.chain(values).collect();
        let is_data = |name: &&&str| !self.text.contains(&format!("`include \"{name}\""));
        let held = |folder: &PathBuf| {
            let found = named.iter().filter(|name| folder.join(name).is_file());
            found.filter(is_data).count()
        };
        let beside = self.folders.iter().map(|folder| folder.1.clone());
        let above = self.files.iter().map(|file| file.1.with_file_name(".."));
        let candidates = [PathBuf::from(".")].into_iter().chain(beside).chain(above);
        candidates.rev().max_by_key(held).unwrap_or_default()
    }
}

fn unreadable(path: &Path, cure: &'static str) -> impl Fn(io::Error) -> Error {
    move |error| Error::input(format!("cannot read {}: {error}", path.display()), cure)
}

/// Without a timescale, Icarus would take `#1` for a second.
fn prelude(defines: &[String]) -> Result<String> {
    let mut text = "`timescale 1ns / 1ps\n".to_owned();
    for define in defines {
        let (name, value) = define.split_once('=').unwrap_or((define, "1"));
        if !super::verilog::is_identifier(name) || value.contains(['\n', '\r']) {
            let cure = "write --define NAME or NAME=VALUE, on one line";
            return Err(Error::input(format!("cannot define `{define}`"), cure));
        }
        text += &format!("`define {name} {value}\n");
    }
    Ok(text)
}
