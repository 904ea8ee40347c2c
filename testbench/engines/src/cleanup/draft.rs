//! Files and folders that last only as long as their maker.
//!
//! Each is held under a file lock, which the system releases however the program ends. One that can
//! be locked was therefore left by a run that was killed.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use super::lock;

const FILE_PREFIX: &str = ".partial-";
const FOLDER_PREFIX: &str = "panelbench-scratch-";
/// A folder is locked by this file in it, since NFS shares no locks of folders.
const LOCK_FILE: &str = ".lock";

/// The path of every [`Draft`].
pub(super) static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A file or a folder that is removed when this is dropped, by a signal, or else by a later run.
#[derive(Debug)]
pub struct Draft {
    path: PathBuf,
    _lock: File,
}

impl Draft {
    /// A hidden file in `folder`, open for writing.
    pub fn file(folder: &Path) -> io::Result<(Self, File)> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        Self::begin(|| {
            let (process, serial) = (std::process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
            let path = folder.join(format!("{FILE_PREFIX}{process}-{serial}"));
            File::create_new(&path).map(|file| (path, file))
        })
    }

    /// A folder in `parent`.
    pub fn folder(parent: &Path) -> io::Result<Self> {
        let made = Self::begin(|| {
            let folder = tempfile::TempDir::with_prefix_in(FOLDER_PREFIX, parent)?;
            let file = File::create_new(folder.path().join(LOCK_FILE))?;
            Ok((folder.keep(), file))
        });
        made.map(|(draft, _)| draft)
    }

    /// No signal can come between the making and the listing.
    fn begin(make: impl Fn() -> io::Result<(PathBuf, File)>) -> io::Result<(Self, File)> {
        let mut drafts = lock(&DRAFTS);
        loop {
            let (path, file) = match make() {
                // A program in another container may have the same process number.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => continue,
                made => made?,
            };
            // Another run's sweep may have come before the lock. Without locks, none sweeps.
            let is_swept = try_lock(&file).is_err_and(|it| it.kind() == io::ErrorKind::WouldBlock);
            if !is_swept && path.exists() {
                let _lock = file.try_clone()?;
                drafts.push(path.clone());
                return Ok((Self { path, _lock }, file));
            }
        }
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        remove(&self.path);
        lock(&DRAFTS).retain(|path| *path != self.path);
    }
}

/// Removes the drafts in `folder` whose makers are gone.
pub fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (name, path) = (entry.file_name(), entry.path());
        let text = name.to_string_lossy();
        let numbers = text
            .strip_prefix(FILE_PREFIX)
            .and_then(|it| it.split_once('-'));
        let locked = match numbers.map(|(a, b)| a.parse::<u32>().and(b.parse::<u64>())) {
            Some(Ok(_)) => path.clone(),
            _ if text.starts_with(FOLDER_PREFIX) && !path.is_symlink() => path.join(LOCK_FILE),
            _ => continue,
        };
        // On NFS, a program's own locks do not stop it.
        let is_own = lock(&DRAFTS).iter().any(|own| own.ends_with(&name));
        if !is_own
            && locked.symlink_metadata().is_ok_and(|it| it.is_file())
            && let Ok(file) = File::options().write(true).open(locked)
            && try_lock(&file).is_ok()
        {
            remove(&path);
        }
    }
}

/// Links are not followed. A file that has been given its name is gone already.
pub(super) fn remove(path: &Path) {
    // A tool that has just been killed may still have added a file.
    let again = |_| fs::remove_dir_all(path);
    let _ = fs::remove_file(path).or_else(again).or_else(again);
}

#[cfg(unix)]
fn try_lock(file: &File) -> io::Result<()> {
    use rustix::fs::{FlockOperation, flock};
    Ok(flock(file, FlockOperation::NonBlockingLockExclusive)?)
}

#[cfg(not(unix))]
fn try_lock(_: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
