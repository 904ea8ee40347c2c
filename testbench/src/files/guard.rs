//! Decides whether a file may be replaced or removed.

use std::collections::HashSet;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::SystemTime;

use panelbench_engines::cleanup::lock;
use panelbench_vectors::printable;

use super::ledger::Ledger;
use super::marks;
use crate::error::{Error, Result};

/// That of the command which this process runs, so that no folder can be opened without it.
static OF_COMMAND: OnceLock<Arc<Guard>> = OnceLock::new();

/// An input is never replaced. Without `--force`, a command replaces only what panelbench wrote.
#[derive(Debug, Default)]
pub(crate) struct Guard {
    inputs: Mutex<HashSet<Identity>>,
    /// The library has none, and replaces what is in the folder that it is given.
    ledger: Option<Ledger>,
    pub forced: bool,
}

impl Guard {
    /// Guards every folder that is opened from now on, for a command that writes into `out`.
    pub fn install(out: &Path, forced: bool) {
        let _ = OF_COMMAND.set(Arc::new(Self {
            inputs: Mutex::default(),
            ledger: Some(Ledger::open(out)),
            forced,
        }));
    }

    pub fn current() -> Arc<Self> {
        OF_COMMAND.get().cloned().unwrap_or_default()
    }

    pub fn protect(&self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) {
        let files = inputs.into_iter().filter_map(|it| identity(it.as_ref()));
        lock(&self.inputs).extend(files);
    }

    fn is_input(&self, path: &Path) -> bool {
        identity(path).is_some_and(|file| lock(&self.inputs).contains(&file))
    }

    /// Whether there is a file that panelbench wrote, which nobody has changed or reads now.
    pub fn may_remove(&self, path: &Path) -> bool {
        !self.is_input(path) && self.foreign(path).is_none()
    }

    /// Fails unless a file may be put at `path`.
    pub fn check(&self, path: &Path) -> Result<()> {
        self.check_with(path, || self.foreign(path))
    }

    /// The same, where `foreign` says why a file that is there is not ours, if it is not.
    pub fn check_with(
        &self,
        path: &Path,
        foreign: impl FnOnce() -> Option<&'static str>,
    ) -> Result<()> {
        let Ok(found) = path.symlink_metadata() else {
            return Ok(());
        };
        let is_lenient = self.forced || self.ledger.is_none();
        let (what, cure) = if self.is_input(path) {
            ("is an input", "move it, or choose another --out")
        } else if found.is_dir() {
            ("is a folder", "move it, or choose another --out")
        } else if let Some(what) = (!is_lenient).then(foreign).flatten() {
            (what, "move it, choose another --out, or add --force")
        } else {
            return Ok(());
        };
        let name = printable(&path.to_string_lossy());
        let cause = format!("`{name}` {what}, and a result would replace it");
        Err(Error::input(cause, cure))
    }

    fn foreign(&self, path: &Path) -> Option<&'static str> {
        let listed = || self.ledger.as_ref()?.is_unchanged(path);
        if !path.symlink_metadata().is_ok_and(|found| found.is_file()) {
            return Some(NOT_OURS);
        }
        match marks::is_result(path, path) || listed().unwrap_or_else(|| marks::is_export(path)) {
            true => None,
            false if listed().is_some() => Some("was changed after panelbench wrote it"),
            false => Some(NOT_OURS),
        }
    }

    /// Notes that `draft` is about to become `path`, unless its content will show whose it is.
    pub fn record(&self, draft: &Path, path: &Path) -> Result<()> {
        match &self.ledger {
            Some(ledger) if !marks::is_result(path, draft) => ledger.record(draft, path),
            _ => Ok(()),
        }
    }
}

pub(crate) const NOT_OURS: &str = "was not written by panelbench";

/// A file, by whatever path or link. The time tells it from a later one that got its number.
type Identity = (Place, Option<SystemTime>);

#[cfg(unix)]
type Place = (u64, u64);
#[cfg(not(unix))]
type Place = std::path::PathBuf;

fn identity(path: &Path) -> Option<Identity> {
    let found = path.metadata().ok().filter(|found| found.is_file())?;
    #[cfg(unix)]
    let place = {
        use std::os::unix::fs::MetadataExt;
        (found.dev(), found.ino())
    };
    #[cfg(not(unix))]
    let place = path.canonicalize().ok()?;
    Some((place, found.modified().ok()))
}
