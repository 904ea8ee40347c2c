//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use panelbench_engines::cleanup::{Draft, lock};

use super::Guard;
use crate::error::{Error, Result};

/// A folder for results. It is made when its first file is.
#[derive(Clone, Debug)]
pub(crate) struct Folder {
    path: PathBuf,
    written: Arc<Mutex<Vec<String>>>,
    pub guard: Arc<Guard>,
}

impl Folder {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            written: Arc::default(),
            guard: Guard::current(),
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// A folder inside this one.
    pub fn join(&self, name: &str) -> Self {
        Self {
            path: self.path.join(name),
            written: Arc::default(),
            guard: self.guard.clone(),
        }
    }

    /// The names of the files that have been written through this handle and its clones.
    pub fn written(&self) -> Vec<String> {
        lock(&self.written).clone()
    }

    /// Fails unless a file of this name may be written.
    pub fn check(&self, name: &str) -> Result<()> {
        self.guard.check(&self.path.join(name))
    }

    /// Begins a file. One of the same name stays as it is until [`PendingFile::keep`].
    pub fn create(&self, name: &str) -> Result<PendingFile> {
        self.check(name)?;
        fs::create_dir_all(&self.path).map_err(Error::writing(&self.path))?;
        let path = self.path.join(name);
        let (draft, file) = Draft::file(&self.path).map_err(Error::writing(&path))?;
        Ok(PendingFile {
            file: BufWriter::with_capacity(1 << 16, file),
            draft,
            path,
            name: name.to_owned(),
            folder: Box::new(self.clone()),
        })
    }

    /// Writes a whole file.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let mut file = self.create(name)?;
        let written = file.write_all(content.as_ref());
        written.map_err(Error::writing(file.path()))?;
        file.keep().map(drop)
    }

    pub fn write_json(&self, name: &str, value: &impl serde::Serialize) -> Result<()> {
        let text = serde_json::to_string_pretty(value).map_err(io::Error::from);
        self.write(
            name,
            text.map_err(Error::writing(&self.path.join(name)))? + "\n",
        )
    }
}

/// A file under a hidden name. Dropped without [`PendingFile::keep`], it leaves no trace.
pub(crate) struct PendingFile {
    file: BufWriter<File>,
    draft: Draft,
    path: PathBuf,
    name: String,
    folder: Box<Folder>,
}

impl PendingFile {
    /// Where the file will be.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Gives the file its name, and returns that.
    pub fn keep(&mut self) -> Result<String> {
        self.file.flush().map_err(Error::writing(&self.path))?;
        self.folder.guard.record(self.draft.path(), &self.path)?;
        fs::rename(self.draft.path(), &self.path).map_err(Error::writing(&self.path))?;
        lock(&self.folder.written).push(self.name.clone());
        Ok(self.name.clone())
    }
}

impl Write for PendingFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Seek for PendingFile {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abandoned_file_leaves_the_old_one_and_nothing_else() {
        let place = tempfile::tempdir().unwrap();
        let folder = Folder::new(place.path());
        folder.write("report.json", "old").unwrap();
        let mut file = folder.create("report.json").unwrap();
        file.write_all(b"half").unwrap();
        file.flush().unwrap();
        drop(file);
        assert_eq!(fs::read(place.path().join("report.json")).unwrap(), b"old");
        assert_eq!(fs::read_dir(place.path()).unwrap().count(), 1);
    }
}
