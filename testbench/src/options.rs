//! How a run is made.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use panelbench_engines::{Engine, Kind};

use crate::output::Folder;
use crate::wave::WaveOptions;

/// Starts the RTL of the design with the given name.
type StartEngine = dyn Fn(&str) -> panelbench_engines::Result<Box<dyn Engine>> + Send + Sync;

/// The choices for one run. The default uses the compiled engine and writes no file.
#[derive(Clone)]
pub struct Options {
    pub(crate) engine: Arc<StartEngine>,
    pub(crate) folder: Option<Folder>,
    pub(crate) wave: Option<WaveOptions>,
    pub(crate) clock_limit_hz: Option<u64>,
    /// Only the verdict is wanted: the run ends at its first failure, and scans no last frame.
    pub(crate) verdict_only: bool,
    /// A panel's clock runs for no more than this many picoseconds of a `wait`.
    pub(crate) longest_wait_ps: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Arc::new(|design| panelbench_engines::start(Kind::Compiled, design)),
            folder: None,
            wave: None,
            clock_limit_hz: None,
            verdict_only: false,
            longest_wait_ps: u64::MAX,
        }
    }
}

impl Options {
    /// Runs the RTL on this engine.
    #[must_use]
    pub fn engine(self, kind: Kind) -> Self {
        self.custom_engine(move |design| panelbench_engines::start(kind, design))
    }

    /// Runs the RTL on whatever `start` gives for a design's name: one with a fault put in, or one
    /// that is being watched.
    #[doc(hidden)]
    #[must_use]
    pub fn custom_engine(
        mut self,
        start: impl Fn(&str) -> panelbench_engines::Result<Box<dyn Engine>> + Send + Sync + 'static,
    ) -> Self {
        self.engine = Arc::new(start);
        self
    }

    /// Writes pictures, `commands.txt` and waves into this folder.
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
        self.clock_limit_hz = Some(hertz);
        self
    }

    /// Ends the run at its first failure, and scans no frame after the last step.
    #[doc(hidden)]
    #[must_use]
    pub fn verdict_only(mut self) -> Self {
        self.verdict_only = true;
        self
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
