//! Files in GTKWave's own compressed format.

use std::io;
use std::path::{Path, PathBuf};

use fst_writer::{
    FstBodyWriter, FstFileType, FstHeaderWriter, FstInfo, FstScopeType, FstSignalId, FstSignalType,
    FstVarDirection, FstVarType, FstWriteError,
};

use super::digits::Digits;
use super::variables::{Content, Declaration};
use crate::error::{Error, Result};
use crate::files::{Folder, PendingFile};

/// How many bytes of changes are compressed together. It bounds the memory of a run.
const BLOCK_BYTES: usize = 8 << 20;

pub(super) struct Writer {
    body: FstBodyWriter<PendingFile>,
    path: PathBuf,
    signals: Vec<Option<FstSignalId>>,
    failure: Option<FstWriteError>,
}

impl Writer {
    pub fn new(folder: &Folder, stem: &str, content: &Content) -> Result<Self> {
        let file = folder.create(&format!("{stem}.fst"))?;
        let path = file.path().to_owned();
        let mut signals = vec![None; content.channels.len()];
        Ok(Self {
            body: header(file, content, &mut signals).map_err(failed(&path))?,
            path,
            signals,
            failure: None,
        })
    }

    pub fn stamp(&mut self, time: u64) {
        if let Err(failure) = self.body.time_change(time) {
            self.failure = Some(failure);
        }
    }

    #[inline(never)]
    pub fn number(&mut self, channel: usize, value: u32, width: usize) {
        self.change(channel, Digits::new(value, width).get());
    }

    pub fn change(&mut self, channel: usize, digits: &[u8]) {
        if let Some(signal) = self.signals[channel]
            && let Err(failure) = self.body.signal_change(signal, digits)
        {
            self.failure = Some(failure);
        }
    }

    pub fn write_out(&mut self) -> Result<()> {
        let written = match self.failure.take() {
            Some(failure) => Err(failure),
            None if self.body.size() > BLOCK_BYTES => self.body.flush(),
            None => Ok(()),
        };
        written.map_err(failed(&self.path))
    }

    pub fn finish(self) -> Result<String> {
        let file = self.failure.map_or_else(|| self.body.finish(), Err);
        file.map_err(failed(&self.path))?.keep()
    }
}

fn failed(path: &Path) -> impl Fn(FstWriteError) -> Error {
    move |failure| match failure {
        FstWriteError::Io(cause) => Error::writing(path)(cause),
        other => Error::writing(path)(io::Error::other(other)),
    }
}

fn header(
    file: PendingFile,
    content: &Content,
    signals: &mut [Option<FstSignalId>],
) -> fst_writer::Result<FstBodyWriter<PendingFile>> {
    let info = FstInfo {
        start_time: 0,
        timescale_exponent: -12,
        version: panelbench_report::VERSION.to_owned(),
        date: String::new(),
        file_type: FstFileType::Verilog,
    };
    let mut header = FstHeaderWriter::new(file, &info)?;
    for declaration in content.declarations() {
        match declaration {
            Declaration::Enter(scope) => header.scope(scope, "", FstScopeType::Module)?,
            Declaration::Leave => header.up_scope()?,
            Declaration::Variable { name, channel } => {
                let width = content.channels[channel].width;
                let name = match width {
                    1 => name.to_owned(),
                    _ => format!("{name} [{}:0]", width - 1),
                };
                let (shape, alias) = (FstSignalType::bit_vec(width), signals[channel]);
                let direction = FstVarDirection::Implicit;
                let signal = header.var(name, shape, FstVarType::Wire, direction, alias)?;
                signals[channel].get_or_insert(signal);
            }
        }
    }
    header.finish()
}
