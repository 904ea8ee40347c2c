//! The checksums of the exports and vectors that were written, since people edit those.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use panelbench_engines::cleanup::lock;
use panelbench_vectors::printable;

use crate::error::{Error, Result};

const NAME: &str = ".panelbench-files";
const HEADING: &str = "# What panelbench wrote here, and may replace: CRC-32, size and path.\n";

/// Lines are only added, so it stays true when a run is killed or shares the folder with another.
#[derive(Debug)]
pub(super) struct Ledger {
    folder: PathBuf,
    /// `None` if its name is taken by another file.
    lines: Option<Mutex<HashSet<String>>>,
}

impl Ledger {
    pub fn open(folder: &Path) -> Self {
        let path = folder.join(NAME);
        let text = match path.symlink_metadata() {
            Ok(found) if found.is_file() => fs::read_to_string(path).ok(),
            Ok(_) => None,
            Err(_) => Some(String::new()),
        };
        let text = text.filter(|text| text.starts_with(HEADING) || HEADING.starts_with(text));
        Self {
            folder: folder.to_owned(),
            lines: text.map(|text| Mutex::new(text.lines().map(str::to_owned).collect())),
        }
    }

    /// Whether a file is as it was written, if it is listed.
    pub fn is_unchanged(&self, path: &Path) -> Option<bool> {
        let (key, lines) = (self.key(path)?, lock(self.lines.as_ref()?));
        let is_listed = lines.iter().any(|line| line.ends_with(&key));
        is_listed.then(|| checksum(path).is_ok_and(|sum| lines.contains(&(sum + &key))))
    }

    /// Lists `path` with the content of `draft`.
    pub fn record(&self, draft: &Path, path: &Path) -> Result<()> {
        let Some((key, lines)) = self.key(path).zip(self.lines.as_ref()) else {
            return Ok(());
        };
        let line = checksum(draft).map_err(Error::writing(path))? + &key;
        let (mut lines, own) = (lock(lines), self.folder.join(NAME));
        // On a line of its own, even after one that a full disk has cut short.
        let start = if lines.is_empty() { HEADING } else { "" };
        let text = format!("{start}\n{line}");
        if !lines.contains(&line) {
            let file = File::options().create(true).append(true).open(&own);
            let written = file.and_then(|mut file| file.write_all(text.as_bytes()));
            written.map_err(Error::writing(&own))?;
            lines.insert(line);
        }
        Ok(())
    }

    /// The end of a file's line.
    fn key(&self, path: &Path) -> Option<String> {
        let inside = path.strip_prefix(&self.folder).ok()?;
        Some(format!("\t{}", printable(&inside.to_string_lossy())))
    }
}

fn checksum(path: &Path) -> io::Result<String> {
    let mut content = flate2::CrcReader::new(File::open(path)?);
    let size = io::copy(content.by_ref(), &mut io::sink())?;
    Ok(format!("{:08x} {size}", content.crc().sum()))
}
