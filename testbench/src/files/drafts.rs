//! Files and folders that must not outlive the process, even if it is interrupted.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use crate::error::{Error, Result};

/// The path of every [`Draft`].
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft and ends the process. No new one can begin meanwhile.
pub(crate) fn abandon_and_exit(code: i32) -> ! {
    let drafts = lock(&DRAFTS);
    drafts.iter().for_each(|path| remove(path));
    std::process::exit(code)
}

/// Links are not followed. A file that has been given its name is gone already.
fn remove(path: &Path) {
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}

/// A file or a folder that is removed when this is dropped, or by an interrupt.
pub(super) struct Draft(PathBuf);

impl Draft {
    /// `make` creates it and gives its path. No interrupt can come between that and its listing.
    pub fn new<T>(make: impl FnOnce() -> io::Result<(PathBuf, T)>) -> io::Result<(Self, T)> {
        let mut drafts = lock(&DRAFTS);
        let (path, made) = make()?;
        drafts.push(path.clone());
        Ok((Self(path), made))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        remove(&self.0);
        lock(&DRAFTS).retain(|path| *path != self.0);
    }
}

/// A temporary folder for an outside tool to work in.
pub(crate) struct Scratch(Draft);

impl Scratch {
    pub fn new() -> Result<Self> {
        let made = Draft::new(|| Ok((tempfile::tempdir()?.keep(), ())));
        Ok(Self(made.map_err(unusable)?.0))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        fs::write(self.path().join(name), content).map_err(unusable)
    }
}

fn unusable(error: io::Error) -> Error {
    let cause = format!("cannot write a scratch folder: {error}");
    Error::input(cause, "set TMPDIR to a folder that can be written")
}
