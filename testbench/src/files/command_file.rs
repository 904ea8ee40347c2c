//! Where the checker's list of commands goes.

use std::io::{self, Write};

use panelbench_core::environment::CommandSink;

use super::{Folder, PendingFile};
use crate::error::{Error, Result};

/// The list of commands, on its way to `commands.txt` or `commands.log`.
pub(crate) struct CommandFile(PendingFile);

impl CommandFile {
    pub fn new(folder: &Folder, name: &str) -> Result<Self> {
        folder.create(name).map(Self)
    }
}

impl CommandSink for CommandFile {
    fn close(mut self: Box<Self>, written: io::Result<()>) -> panelbench_core::Result<()> {
        written.map_err(Error::writing(self.0.path()))?;
        Ok(self.0.keep().map(drop)?)
    }
}

impl Write for CommandFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
