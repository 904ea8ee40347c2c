//! The files that a user means by paths, folders and `.f` lists.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::super::Request;
use super::super::files::{ending, language, real, unreadable, walk};
use crate::error::{Error, Result};

/// How many folders below a given one its sources may lie.
const DEEPEST: usize = 6;

/// The sources and options of a request, with its folders and lists spelt out.
#[derive(Default)]
pub(super) struct Listing {
    /// Each with whether it was named itself.
    pub files: Vec<(PathBuf, bool)>,
    pub includes: Vec<PathBuf>,
    pub defines: Vec<String>,
    lists: Vec<PathBuf>,
}

impl Listing {
    pub fn of(request: &Request) -> Result<Self> {
        let mut listing = Self {
            includes: request.includes.clone(),
            defines: request.defines.clone(),
            ..Self::default()
        };
        for path in &request.files {
            listing.add(path)?;
        }
        for folder in &listing.includes {
            fs::read_dir(folder).map_err(unreadable(folder, "give --include a folder"))?;
        }
        Ok(listing)
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        if path.is_dir() {
            let mut found = walk(path, DEEPEST);
            found.retain(|file| language(file).is_some());
            if found.is_empty() {
                let cause = format!("{} holds no .v, .sv, .vhd or .vhdl file", path.display());
                return Err(Error::input(cause, "name the folder of your sources"));
            }
            self.files
                .extend(found.into_iter().map(|file| (file, false)));
        } else if ["f", "flist"].contains(&&ending(path)[..]) {
            self.add_list(path)?;
        } else {
            self.files.push((path.to_owned(), true));
        }
        Ok(())
    }

    /// Paths in a list are relative to the list, or else to the current folder.
    fn add_list(&mut self, list: &Path) -> Result<()> {
        if self.lists.contains(&real(list)) {
            return Ok(());
        }
        self.lists.push(real(list));
        let bytes = fs::read(list).map_err(unreadable(list, "give a list of files"))?;
        let text = String::from_utf8_lossy(&bytes);
        for (number, line) in (1..).zip(text.trim_start_matches('\u{FEFF}').lines()) {
            let fault = |cause: String, cure: &str| {
                Error::input(format!("{}:{number}: {cause}", list.display()), cure)
            };
            let locate = |word: &str| {
                let path = PathBuf::from(expanded(word).map_err(|name| {
                    fault(
                        format!("`{name}` is not set"),
                        "set it, or write the path out",
                    )
                })?);
                let beside = list.with_file_name("").join(&path);
                let found = [beside, path].into_iter().find(|path| path.exists());
                found.ok_or_else(|| fault(format!("there is no `{word}`"), "correct the path"))
            };
            let is_code = |word: &&str| !word.starts_with("//") && !word.starts_with('#');
            let whole = locate(line.trim()).is_ok() && !line.trim().is_empty();
            let words: Vec<_> = match whole {
                true => vec![line.trim()],
                false => line.split_whitespace().take_while(is_code).collect(),
            };
            let mut words = words.into_iter();
            while let Some(word) = words.next() {
                let mut value = |option: &str| match &word[option.len()..] {
                    "" => words.next().unwrap_or_default(),
                    glued => glued,
                };
                if let Some(folders) = word.strip_prefix("+incdir+") {
                    for folder in folders.split_terminator('+') {
                        self.includes.push(locate(folder)?);
                    }
                } else if let Some(defines) = word.strip_prefix("+define+") {
                    self.defines
                        .extend(defines.split_terminator('+').map(str::to_owned));
                } else if word.starts_with("-I") || word == "-y" {
                    self.includes.push(locate(value("-I"))?);
                } else if word.starts_with("-D") {
                    self.defines.push(value("-D").to_owned());
                } else if word == "-f" || word == "-F" {
                    self.add_list(&locate(value("-f"))?)?;
                } else if word.starts_with("+libext+") || word == "-v" || word == "-sv" {
                    // Sources are known by their endings, and a library is a source like any other.
                } else if word.starts_with(['-', '+']) {
                    let cure = "keep to files, +incdir+, +define+, -I, -D, -y, -v and -f";
                    return Err(fault(format!("`{word}` is not understood"), cure));
                } else {
                    self.add(&locate(word)?)?;
                }
            }
        }
        Ok(())
    }
}

/// With `$NAME`, `${NAME}` and `$(NAME)` filled in. The error is a name that is not set.
fn expanded(word: &str) -> Result<String, String> {
    let mut parts = word.trim_matches('"').split('$');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.try_fold(first, |text, part| {
        let bare = part.trim_start_matches(['{', '(']);
        let end = bare.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let (name, rest) = bare.split_at(end.unwrap_or(bare.len()));
        let value = env::var(name).map_err(|_| name.to_owned())?;
        Ok(text + &value + rest.strip_prefix(['}', ')']).unwrap_or(rest))
    })
}
