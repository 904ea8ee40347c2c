//! Where the checker's list of commands goes.

use std::io::{self, Write};
use std::path::PathBuf;

use crate::checker::{Checker, Setup};
use crate::error::{Error, Result};
use crate::output::PendingFile;
use crate::{Options, Outcome};

const NAME: &str = "commands.txt";

/// The list of commands, on its way to `commands.txt` or to nowhere.
pub(crate) struct CommandFile(Option<PendingFile>);

impl CommandFile {
    pub fn new(options: &Options) -> Result<Self> {
        let file = options.folder.as_ref().map(|folder| folder.create(NAME));
        Ok(Self(file.transpose()?))
    }

    /// Ends a checker's run at `time`: its findings and story go into the outcome, and its list of
    /// commands gets its name.
    pub fn close(
        checker: Checker<Self>,
        time: u64,
        setup: Setup,
        outcome: &mut Outcome,
    ) -> Result<()> {
        let file = checker.list().0.as_ref();
        let path = file.map_or(PathBuf::from(NAME), |file| file.path().to_owned());
        let (review, Self(file)) = checker.finish_into(time).map_err(Error::writing(&path))?;
        outcome.findings.extend(review.findings);
        outcome.story = Some((setup, review.story));
        file.map_or(Ok(()), |mut file| file.keep().map(drop))
    }
}

impl Write for CommandFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0
            .as_mut()
            .map_or(Ok(bytes.len()), |file| file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.as_mut().map_or(Ok(()), Write::flush)
    }
}
