//! How a run is made.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use panelbench_core::Outcome;
use panelbench_core::bench::{Follower, ModelAlone, Subject};
use panelbench_core::environment::{CommandSink, Environment, Settings, Standalone};
use panelbench_engines::{Engine, Kind};

use super::follower::Lockstep;
use crate::error::Result;
use crate::files::{CommandFile, Folder};
use crate::waves::WaveOptions;

/// Starts the RTL of the design with the given name.
type StartEngine = dyn Fn(&str) -> panelbench_engines::Result<Box<dyn Engine>> + Send + Sync;

/// The choices for one run. The default uses the compiled engine and writes no file.
#[derive(Clone)]
pub struct Options {
    /// None for the model alone.
    pub(crate) engine: Option<Arc<StartEngine>>,
    pub(crate) folder: Option<Folder>,
    pub(crate) wave: Option<WaveOptions>,
    pub(crate) settings: Settings,
}

impl Default for Options {
    fn default() -> Self {
        let options = Self {
            engine: None,
            folder: None,
            wave: None,
            settings: Settings::default(),
        };
        options.engine(Kind::Compiled)
    }
}

impl Options {
    /// Runs the RTL on this engine.
    #[must_use]
    pub fn engine(self, kind: Kind) -> Self {
        self.custom_engine(move |design| panelbench_engines::start(kind, design))
    }

    /// Runs no RTL: the model alone gives the pictures, and nothing is compared.
    #[must_use]
    pub fn model_only(mut self) -> Self {
        self.engine = None;
        self
    }

    /// Runs the RTL on whatever `start` gives for a design's name: one with a fault put in, or one
    /// that is being watched.
    #[doc(hidden)]
    #[must_use]
    pub fn custom_engine(
        mut self,
        start: impl Fn(&str) -> panelbench_engines::Result<Box<dyn Engine>> + Send + Sync + 'static,
    ) -> Self {
        self.engine = Some(Arc::new(start));
        self
    }

    /// Writes pictures, the commands and waves into this folder.
    #[must_use]
    pub fn folder(mut self, path: impl Into<PathBuf>) -> Self {
        self.folder = Some(Folder::new(path));
        self
    }

    /// Writes waves, if there is a folder for them.
    #[must_use]
    pub fn wave(mut self, wave: WaveOptions) -> Self {
        self.wave = Some(wave);
        self
    }

    /// Takes this write clock, in hertz, as the chip's rating.
    #[must_use]
    pub fn clock_limit_hz(mut self, hertz: u64) -> Self {
        self.settings.clock_limit_hz = Some(hertz);
        self
    }

    /// Runs the idle frames too that are known to repeat. That changes no result.
    #[must_use]
    pub fn every_clock(mut self) -> Self {
        self.settings.every_clock = true;
        self
    }

    /// Ends the run at its first failure, and scans no frame after the last step.
    #[doc(hidden)]
    #[must_use]
    pub fn verdict_only(mut self) -> Self {
        self.settings.verdict_only = true;
        self
    }

    /// A design's bench on the chosen engine, or with none on the compiled one.
    pub(crate) fn start(&self, design: &str) -> Result<Box<dyn Engine>> {
        Ok(match &self.engine {
            Some(start) => start(design)?,
            None => panelbench_engines::start(Kind::Compiled, design)?,
        })
    }

    /// The outcome of a run, once its pictures are in the folder.
    pub(crate) fn saved(&self, mut outcome: Outcome) -> Result<Outcome> {
        if let Some(folder) = &self.folder {
            folder.save_pictures(&mut outcome)?;
        }
        Ok(outcome)
    }
}

impl Environment for Options {
    fn settings(&self) -> Settings {
        Settings {
            brief: self.settings.brief || self.folder.is_none(),
            ..self.settings
        }
    }

    fn follower(&self, subject: Subject<'_>) -> panelbench_core::Result<Box<dyn Follower>> {
        let has_waves = self.folder.is_some() && self.wave.is_some();
        Ok(match self.engine.is_some() || has_waves {
            true => Box::new(Lockstep::new(subject, self)?),
            false => Box::new(ModelAlone::new(&subject)),
        })
    }

    fn command_sink(&self) -> panelbench_core::Result<Box<dyn CommandSink>> {
        match &self.folder {
            Some(folder) => Ok(Box::new(CommandFile::new(folder, "commands.txt")?)),
            None => Standalone.command_sink(),
        }
    }

    fn log_sink(&self) -> panelbench_core::Result<Option<Box<dyn CommandSink>>> {
        match &self.folder {
            Some(folder) => Ok(Some(Box::new(CommandFile::new(folder, "commands.log")?))),
            None => Ok(None),
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("folder", &self.folder)
            .field("wave", &self.wave)
            .finish_non_exhaustive()
    }
}
