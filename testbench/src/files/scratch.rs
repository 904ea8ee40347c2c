//! Scratch folders, which outlive neither their owner nor a signal.

use std::path::Path;
use std::{env, fs, io};

use panelbench_engines::cleanup::Draft;

use crate::error::{Error, Result};

/// A temporary folder for an outside tool to work in.
pub(crate) struct Scratch(Draft);

impl Scratch {
    pub fn new() -> Result<Self> {
        Draft::folder(&env::temp_dir()).map(Self).map_err(unusable)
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
