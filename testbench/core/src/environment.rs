//! What a run is given from outside: whatever follows the model, and a place for its commands.

use std::io::{self, Write};

use crate::bench::{Follower, ModelAlone, Subject};
use crate::error::{Error, Result};

/// The choices that shape a run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// The fastest write clock to accept, in hertz, in place of the chip's rating.
    pub clock_limit_hz: Option<u64>,
    /// Only the verdict is wanted: the run ends at its first failure, and scans no last frame.
    pub verdict_only: bool,
    /// Frames that only repeat are run too.
    pub every_clock: bool,
    /// Nobody will look into the run: it has no diagnosis, no journal and no readable log.
    pub brief: bool,
}

/// The surroundings of a run. The defaults are the model alone, and no files.
pub trait Environment {
    /// The choices for the run.
    fn settings(&self) -> Settings {
        Settings::default()
    }

    /// What takes the model's stimulus and shows the signals to the monitor.
    fn follower(&self, subject: Subject<'_>) -> Result<Box<dyn Follower>> {
        Ok(Box::new(ModelAlone::new(&subject)))
    }

    /// Where the list of commands goes.
    fn command_sink(&self) -> Result<Box<dyn CommandSink>> {
        Ok(Box::new(io::sink()))
    }

    /// Where the readable log goes, if anywhere.
    fn log_sink(&self) -> Result<Option<Box<dyn CommandSink>>> {
        Ok(None)
    }
}

/// The environment that adds nothing.
pub struct Standalone;

impl Environment for Standalone {}

/// Takes the text of `commands.txt` or `commands.log` as it comes.
pub trait CommandSink: Write + Send {
    /// The list has ended. `written` says whether all of it was taken.
    fn close(self: Box<Self>, written: io::Result<()>) -> Result<()>;
}

impl CommandSink for io::Sink {
    fn close(self: Box<Self>, written: io::Result<()>) -> Result<()> {
        written.map_err(|error| Error::Environment(error.into()))
    }
}
