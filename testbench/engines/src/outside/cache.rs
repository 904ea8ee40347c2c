//! Keeps what outside compilers build, under a name made from all that went into it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, io};

use crate::cleanup::{Draft, sweep};
use crate::{Error, Result};

/// A file that is made from sources.
pub(super) struct Product<'a> {
    /// The name of the file that the build leaves.
    pub name: &'a str,
    /// The names and contents of the files that it starts from.
    pub sources: &'a [(&'a str, &'a str)],
    /// Whatever else decides the outcome, such as versions and options.
    pub recipe: &'a [&'a str],
}

impl Product<'_> {
    /// The product's path. If it is not there yet, `build` is run in a folder with the sources.
    ///
    /// Threads take turns. Processes may build at the same time: each has its own folder, and
    /// moves the whole product into place in one step.
    pub fn fetch(&self, build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        static BUILDING: Mutex<()> = Mutex::new(());
        let (cache, path) = (folder()?, place((self.sources, self.recipe), self.name)?);
        let _turn = BUILDING.lock().unwrap_or_else(PoisonError::into_inner);
        if !path.exists() {
            let failed = |error| unusable(&cache, &error);
            fs::create_dir_all(&cache).map_err(failed)?;
            sweep(&cache);
            let work = Draft::folder(&cache).map_err(failed)?;
            for (name, text) in self.sources {
                fs::write(work.path().join(name), text).map_err(failed)?;
            }
            build(work.path())?;
            fs::rename(work.path().join(self.name), &path).map_err(failed)?;
        }
        Ok(path)
    }
}

/// A text in the cache, under a name made from all that it depends on.
pub struct Memo(PathBuf);

impl Memo {
    /// The one for this recipe, whether it has been written or not.
    pub fn of(recipe: impl Hash) -> Result<Self> {
        place(recipe, "memo").map(Self)
    }

    /// What an earlier run wrote.
    pub fn read(&self) -> Option<String> {
        fs::read_to_string(&self.0).ok()
    }

    /// Writes it in one step.
    pub fn write(&self, text: &str) -> io::Result<()> {
        let (draft, _) = Draft::file(&self.0.with_file_name(""))?;
        fs::write(draft.path(), text)?;
        fs::rename(draft.path(), &self.0)
    }
}

fn place(recipe: impl Hash, name: &str) -> Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    (recipe, env::consts::ARCH).hash(&mut hasher);
    Ok(folder()?.join(format!("{:016x}-{name}", hasher.finish())))
}

fn folder() -> Result<PathBuf> {
    let variable = |name| {
        env::var_os(name)
            .filter(|value| !value.is_empty())
            .map(PathBuf::from)
    };
    let caches = variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    let folder = variable("PANELBENCH_CACHE").or_else(|| Some(caches?.join("panelbench")));
    let folder = folder.unwrap_or_else(|| PathBuf::from(".panelbench-cache"));
    std::path::absolute(&folder).map_err(|error| unusable(&folder, &error))
}

pub(super) fn unusable(folder: &Path, error: &io::Error) -> Error {
    Error::Tool(format!(
        "cannot build in {}: {error}; set PANELBENCH_CACHE to a folder that can be written",
        folder.display()
    ))
}
