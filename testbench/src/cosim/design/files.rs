//! Source files, and the search of a folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::lexer::Language;
use super::outline::Outline;
use super::vhdl;
use crate::error::{Error, Result};

/// A search of folders ends after this many entries, so that a wrong folder costs little.
const MOST_ENTRIES: usize = 20_000;

/// A file that has been read.
pub(super) struct File {
    pub path: PathBuf,
    pub language: Language,
    /// If the file is no UTF-8, each byte is one character.
    pub text: String,
    pub is_utf8: bool,
    pub outline: Outline,
    /// The user named this very file.
    pub is_named: bool,
}

impl File {
    pub fn read(path: &Path, is_named: bool) -> Result<Self> {
        let bytes = fs::read(path).map_err(unreadable(path, "give Verilog or VHDL files"))?;
        let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&bytes);
        let utf8 = str::from_utf8(bytes).map(str::to_owned);
        let is_utf8 = utf8.is_ok();
        let text = utf8.unwrap_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect());
        let language = language(path).unwrap_or(Language::Verilog);
        Ok(Self {
            path: path.to_owned(),
            outline: match language {
                Language::Verilog => Outline::of_verilog(&text),
                Language::Vhdl => vhdl::outline(&text),
            },
            language,
            text,
            is_utf8,
            is_named,
        })
    }

    pub fn folder(&self) -> PathBuf {
        folder_of(&self.path)
    }

    /// A text that was made from this file's, in the file's own encoding.
    pub fn encode(&self, text: String) -> Vec<u8> {
        match self.is_utf8 {
            true => text.into_bytes(),
            false => text.chars().map(|c| c as u8).collect(),
        }
    }

    /// The line of a place in the text.
    pub fn line(&self, at: usize) -> usize {
        1 + self.text[..at].matches('\n').count()
    }
}

pub(super) fn folder_of(path: &Path) -> PathBuf {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    folder.unwrap_or(Path::new(".")).to_owned()
}

/// A pipe has no real path.
pub(super) fn real(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

pub(super) fn unreadable(path: &Path, cure: &'static str) -> impl Fn(io::Error) -> Error {
    move |error| Error::input(format!("cannot read {}: {error}", path.display()), cure)
}

pub(super) fn ending(path: &Path) -> String {
    let ending = path.extension().unwrap_or_default();
    ending.to_string_lossy().to_lowercase()
}

pub(super) fn language(path: &Path) -> Option<Language> {
    match &ending(path)[..] {
        "v" | "sv" => Some(Language::Verilog),
        "vhd" | "vhdl" => Some(Language::Vhdl),
        _ => None,
    }
}

/// The files in a folder and up to `depth` folders below it, the nearest first. Hidden folders and
/// links to folders are passed over.
pub(super) fn walk(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let (mut files, mut level, mut seen) = (Vec::new(), vec![folder.to_owned()], 0);
    for _ in 0..=depth {
        let entries = level.iter().flat_map(fs::read_dir).flatten().flatten();
        let mut entries: Vec<_> = entries.take(MOST_ENTRIES - seen).collect();
        seen += entries.len();
        entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
        entries.sort_by_key(fs::DirEntry::path);
        let is_folder = |entry: &fs::DirEntry| entry.file_type().is_ok_and(|kind| kind.is_dir());
        let (folders, others): (Vec<_>, Vec<_>) = entries.into_iter().partition(is_folder);
        files.extend(
            others
                .iter()
                .map(fs::DirEntry::path)
                .filter(|path| path.is_file()),
        );
        level = folders.iter().map(fs::DirEntry::path).collect();
    }
    files
}
