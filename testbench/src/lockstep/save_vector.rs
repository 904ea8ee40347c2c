//! Writes a capture's traffic down as a vector that expects the capture's pictures.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use panelbench_vectors::limits::{STEPS, YAML_BYTES};
use panelbench_vectors::units::{MICROSECOND, MILLISECOND, NANOSECOND};
use panelbench_vectors::{
    Action, Asset, Expect, Levels, Payload, Picture, PictureFile, Source, TestVector, Wire,
    case_name,
};

use crate::error::{Error, Result};
use crate::files::{Folder, Guard};
use panelbench_core::checker::Transaction;
use panelbench_core::replay::Assumed;
use panelbench_core::{Finding, Outcome, Severity};

/// More bytes than this go into a file beside the vector.
const INLINE_BYTES: usize = 256;
/// Bytes held at once. Pixels of one and a half, two and three bytes all fill it evenly.
const STEP_BYTES: usize = 6 << 17;
/// A shorter pause is the host's own pace.
const SHORTEST_WAIT_PS: u64 = 500 * MICROSECOND;
/// No chip needs a longer one.
const LONGEST_WAIT_PS: u64 = 200 * MILLISECOND;
/// A pulse this long resets every chip. A shorter one is kept as it was.
const SURE_RESET_PS: u64 = MILLISECOND;
const READ_STROBE_PS: u64 = 500 * NANOSECOND;

/// Fails unless a new vector can be saved as `file`.
pub(crate) fn check_destination(file: &Path) -> Result<()> {
    let is_yaml = |ending: &std::ffi::OsStr| ending == "yaml" || ending == "yml";
    let (what, cure) = if !file.extension().is_some_and(is_yaml) {
        ("is no name for a vector", "end it in .yaml")
    } else if file.symlink_metadata().is_ok() && !Guard::current().forced {
        ("exists", "remove it, choose another name, or add --force")
    } else {
        return Guard::current().check(file);
    };
    Err(Error::input(format!("`{}` {what}", file.display()), cure))
}

pub(super) struct VectorRecorder {
    vector: TestVector,
    file: PathBuf,
    folder: Folder,
    /// The step being gathered.
    command: Option<u8>,
    bytes: Vec<u8>,
    /// When the chip was last told anything.
    last: Option<u64>,
    /// At least the size of the YAML so far.
    size: u64,
}

impl VectorRecorder {
    /// Continues `vector` with the traffic of `capture`, to be saved as `file`.
    pub fn new(mut vector: TestVector, capture: &Path, file: &Path) -> Self {
        let name = capture.file_name().unwrap_or_default();
        vector.about = format!("the traffic of {}", name.display());
        let folder = file.parent().filter(|folder| *folder != Path::new(""));
        Self {
            size: vector.to_yaml().len() as u64,
            vector,
            file: file.to_owned(),
            folder: Folder::new(folder.unwrap_or(Path::new("."))),
            command: None,
            bytes: Vec::new(),
            last: None,
        }
    }

    pub fn take(&mut self, time: u64, transaction: Transaction) -> Result<()> {
        let pause = time - self.last.replace(time).unwrap_or(time);
        if let Transaction::Data(byte) = transaction {
            self.bytes.push(byte);
            return if self.bytes.len() < STEP_BYTES {
                Ok(())
            } else {
                self.close_step()
            };
        }
        self.close_step()?;
        let pin = |pin, high| Levels::NONE.and(pin, high);
        let pulse = |levels, hold, after| {
            [(levels, Some(hold)), (after, Some(READ_STROBE_PS))]
                .map(|(levels, hold)| Action::Pins { levels, hold })
        };
        if pause >= SHORTEST_WAIT_PS && transaction != Transaction::ResetEnds {
            let wait = pause.min(LONGEST_WAIT_PS) / MICROSECOND * MICROSECOND;
            self.push([Action::Wait(wait)])?;
        }
        match transaction {
            Transaction::Command(code) => self.command = Some(code),
            Transaction::ResetEnds if pause >= SURE_RESET_PS => self.push([Action::Reset])?,
            Transaction::ResetEnds => {
                self.push(pulse(pin(Wire::Rst, false), pause, pin(Wire::Rst, true)))?
            }
            Transaction::Read => {
                let reading = pin(Wire::Rd, false)
                    .and(Wire::Cs, false)
                    .and(Wire::Dc, true);
                self.push(pulse(reading, READ_STROBE_PS, pin(Wire::Rd, true)))?;
            }
            Transaction::ResetBegins | Transaction::Data(_) => {}
        }
        Ok(())
    }

    /// Saves the vector and runs it. Says so if it does not give the pictures of `outcome`.
    pub fn save(mut self, outcome: &Outcome) -> Result<Option<Finding>> {
        self.close_step()?;
        let gram = self.picture(outcome.gram.as_ref(), "gram.png")?;
        let screen = self.picture(outcome.screen.as_ref(), "screen.png")?;
        let expect = Expect {
            gram,
            screen,
            ..Expect::default()
        };
        self.push([Action::Frames(1), Action::Expect(Box::new(expect))])?;
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        self.folder
            .write(&name, self.vector.to_yaml_in(self.folder.path()))?;
        let trial = panelbench_core::run(&TestVector::load(&self.file)?)?;
        Ok(trial.failures.first().map(|failure| {
            let cause = format!("the saved vector fails: {failure}");
            let cure = "a vector has clean edges, so keep the capture if the fault is in the wires";
            Assumed::Saved.finding(Severity::Warning, outcome.time_ps, cause, cure)
        }))
    }

    fn close_step(&mut self) -> Result<()> {
        let (command, mut bytes) = (self.command.take(), std::mem::take(&mut self.bytes));
        if command.is_none() && bytes.is_empty() {
            return Ok(());
        }
        let repeat = bytes.len().checked_div(period(&bytes)).unwrap_or(1);
        bytes.truncate(bytes.len() / repeat);
        let source = if bytes.len() <= INLINE_BYTES {
            self.size += 4 * bytes.len() as u64;
            Source::Bytes(bytes)
        } else {
            Source::File(Asset::open(self.attach(&bytes, "bin")?)?)
        };
        let payload = Payload {
            source,
            repeat: repeat as u32,
        };
        self.push([Action::Send { command, payload }])
    }

    fn push<const N: usize>(&mut self, actions: [Action; N]) -> Result<()> {
        const STEP_OVERHEAD: usize = 32;
        self.size += (N * STEP_OVERHEAD) as u64;
        self.vector.extend(actions);
        if self.size > YAML_BYTES || self.vector.steps.len() > STEPS {
            let cause = "the capture has too many commands for the limits of a vector";
            return Err(Error::input(
                cause,
                "save a part of it, or keep the capture itself",
            ));
        }
        Ok(())
    }

    fn picture(&self, picture: Option<&Picture>, ending: &str) -> Result<Option<PictureFile>> {
        let save =
            |picture: &Picture| Ok(PictureFile::open(self.attach(&picture.to_png(), ending)?)?);
        picture.map(save).transpose()
    }

    /// Writes a file beside the vector. It is named for its content, so it replaces nothing that
    /// another vector needs, and a frame that is sent again is kept once.
    fn attach(&self, content: &[u8], ending: &str) -> Result<PathBuf> {
        let mut hasher = DefaultHasher::new();
        content.hash(&mut hasher);
        let name = format!(
            "{}.{:016x}.{ending}",
            case_name(&self.file),
            hasher.finish()
        );
        let path = self.folder.path().join(&name);
        if !path.is_file() || !std::fs::read(&path).is_ok_and(|there| there == content) {
            self.folder.write(&name, content)?;
        }
        Ok(path)
    }
}

/// A vector that could not be saved leaves none of its files.
impl Drop for VectorRecorder {
    fn drop(&mut self) {
        let written = self.folder.written();
        if !written.iter().any(|name| self.file.ends_with(name)) {
            for name in written {
                let _ = std::fs::remove_file(self.folder.path().join(name));
            }
        }
    }
}

/// The length of a pixel or two that a long run of bytes merely repeats; else its whole length.
fn period(bytes: &[u8]) -> usize {
    let repeats = |&period: &usize| {
        let is_long = bytes.len() > 8 * period && bytes.len().is_multiple_of(period);
        is_long && bytes[period..] == bytes[..bytes.len() - period]
    };
    [2, 3, 4, 6]
        .into_iter()
        .find(repeats)
        .unwrap_or(bytes.len())
}
