//! What logic analysers and simulators record, as a stream of timed pin levels.
//!
//! A [`Capture`] tells its format by content and lists its channels. A [`PinMap`] gives channels
//! the roles of pins. Together they give [`Events`], in constant memory.
//!
//! ```
//! use panelbench_vectors::capture::{Capture, PinMap};
//! use panelbench_vectors::{Chip, Wire};
//!
//! let csv = "Time [s],SCL,SDA,D/C\n0,0,1,0\n0.000001,1,1,0\n";
//! let capture = Capture::from_reader("boot.csv", csv.as_bytes(), None)?;
//! let wiring = PinMap::guess(capture.channels(), Chip::ST7789, None, &[])?;
//! let events: Vec<_> = capture.read(&wiring)?.collect::<Result<_, _>>()?;
//! let (time_ps, levels) = events[1];
//! assert_eq!(time_ps, 1_000_000);
//! assert!(levels.high(Wire::Sck) && !levels.high(Wire::Cs));
//! # Ok::<(), panelbench_vectors::Error>(())
//! ```

mod archive;
mod binary;
mod channel;
mod detect;
mod dump;
mod events;
#[cfg(feature = "fst")]
mod fst;
mod gzip;
mod lanes;
mod scanner;
mod source;
mod store;
mod table;
mod vcd;
mod wiring;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use crate::released::Wiring;
pub use channel::Channel;
pub use events::{Events, Remark};
#[doc(hidden)]
pub use source::Doubt;
use source::Opened;
use store::Store;
pub use wiring::{Assignment, PinMap};

use crate::error::Result;
use crate::text::buffered;

/// A recording whose header has been read.
pub struct Capture {
    name: String,
    opened: Opened,
}

impl Capture {
    /// Opens a file, or the folder of a Saleae binary export. `sample_rate` is for files that count
    /// samples and do not say how long one is; it replaces what a file does say.
    pub fn open(path: impl AsRef<Path>, sample_rate: Option<u64>) -> Result<Self> {
        let path = path.as_ref();
        let opened = detect::open(path, sample_rate)?;
        let name = path.display().to_string();
        Ok(Self { name, opened })
    }

    /// Reads a stream, such as a simulator's pipe. Messages call it `name`.
    pub fn from_reader(
        name: &str,
        reader: impl Read + Send + 'static,
        sample_rate: Option<u64>,
    ) -> Result<Self> {
        Self::named(name, detect::read(buffered(reader), None, sample_rate))
    }

    /// Reads a capture that is in memory, without touching the disk. Messages call it `name`.
    pub fn from_bytes(name: &str, bytes: Arc<[u8]>, sample_rate: Option<u64>) -> Result<Self> {
        Self::named(name, detect::stored(Store::of_bytes(bytes), sample_rate))
    }

    fn named(name: &str, opened: Result<Opened>) -> Result<Self> {
        let opened = opened.map_err(|error| error.in_file(name))?;
        let name = name.to_owned();
        Ok(Self { name, opened })
    }

    /// The captures that `paths` name. The files of a Saleae binary export are one capture, which
    /// is named by their folder.
    pub fn group(paths: &[PathBuf]) -> Vec<PathBuf> {
        let mut captures = Vec::new();
        for path in paths {
            match binary::folder_of(path) {
                Some(folder) if captures.contains(&folder) => {}
                Some(folder) => captures.push(folder),
                None => captures.push(path.clone()),
            }
        }
        captures
    }

    /// The format's name, such as `sigrok session`.
    pub fn format(&self) -> &'static str {
        self.opened.format
    }

    /// The recorded signals, in the file's order.
    pub fn channels(&self) -> &[Channel] {
        &self.opened.channels
    }

    /// Starts reading. `wiring` must have been made from this capture's channels.
    pub fn read(mut self, wiring: &PinMap) -> Result<Events> {
        let connected = self.opened.source.connect(wiring);
        connected.map_err(|error| error.in_file(&self.name))?;
        Ok(Events::new(self.name, self.opened, wiring))
    }
}
