//! The running simulator, as a stream of samples.

mod lines;

use std::fs::File;
use std::io::Write;
use std::process::{ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::Duration;
use std::{thread, vec};

use panelbench_engines::Process;

use lines::{Batch, read};

use super::simulator::failure;
use super::{Design, LOG};
use crate::error::{Error, Result};
use panelbench_core::words::Time;

/// A simulator whose time stands still for this long is taken to be in an endless loop.
const PATIENCE: Duration = Duration::from_secs(30);
/// A stream can be read again if it has had no more samples than this.
const MOST_REMEMBERED: usize = 1 << 19;

/// Why a sample was taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Change,
    /// The simulator waits for a [`Grant`].
    Asks,
    /// The design's state has stopped changing, and the run ends.
    Halted,
    /// Some time has passed. The trace is whole up to here.
    Beat,
}

/// The watched bits at the end of a time step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    pub mark: Mark,
    pub time_ps: u64,
    pub high: u64,
    /// The bits at x or z.
    pub unknown: u64,
}

impl From<Sample> for panelbench_core::attach::taps::Sample {
    #[inline]
    fn from(sample: Sample) -> Self {
        Self {
            time_ps: sample.time_ps,
            high: sample.high,
            unknown: sample.unknown,
        }
    }
}

/// The levels of the bits that are fed back, and when the simulator is to ask again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grant {
    /// After this many edges of the strobe.
    pub edges: u64,
    /// When one of these watched bits moves.
    pub wake: u64,
    pub high: u64,
    /// The inouts that are driven at all.
    pub enabled: u64,
}

impl Grant {
    /// Drives nothing, and need not be asked again.
    pub const FREE: Self = Self {
        edges: u64::MAX,
        wake: 0,
        high: 0,
        enabled: 0,
    };
}

/// Dropping it ends the simulator.
pub(crate) struct Stream<'a> {
    design: &'a Design<'a>,
    child: Process,
    answers: Option<ChildStdin>,
    batches: Receiver<Batch>,
    batch: vec::IntoIter<Sample>,
    /// All samples so far, for as long as they are remembered.
    past: Option<Vec<Sample>>,
    /// How far it has been read.
    pub time_ps: u64,
}

impl<'a> Stream<'a> {
    pub(super) fn start(mut command: Command, design: &'a Design<'a>) -> Result<Self> {
        let path = design.sources.path(LOG);
        let log = File::create(&path).map_err(Error::writing(&path))?;
        let complaints = log.try_clone().map_err(Error::writing(&path))?;
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let child = Process::spawn(command.stderr(complaints));
        let mut child = child.map_err(|error| failure(format!("cannot simulate: {error}")))?;
        let (sender, batches) = sync_channel(4);
        if let Some(output) = child.stdout.take() {
            thread::spawn(move || read(output, log, &sender));
        }
        Ok(Self {
            design,
            answers: child.stdin.take(),
            child,
            batches,
            batch: Vec::new().into_iter(),
            past: None,
            time_ps: 0,
        })
    }

    /// The next sample, or `None` when the simulator has ended well.
    #[inline]
    pub fn next(&mut self) -> Result<Option<Sample>> {
        loop {
            if let Some(sample) = self.batch.next() {
                self.time_ps = sample.time_ps;
                return Ok(Some(sample));
            } else if !self.refill()? {
                return Ok(None);
            }
        }
    }

    /// Makes a stream that has not been read yet keep its samples, for [`Self::rewind`].
    pub fn remember(&mut self) {
        self.past = Some(Vec::new());
    }

    /// The same run from its start, unless it has been too long. That saves simulating it again.
    pub fn rewind(mut self) -> Option<Self> {
        (self.batch, self.time_ps) = (self.past.take()?.into_iter(), 0);
        Some(self)
    }

    /// Answers a sample that [`Mark::Asks`].
    pub fn grant(&mut self, grant: Grant) {
        let Grant {
            edges,
            wake,
            high,
            enabled,
        } = grant;
        self.answer(&format!("{edges:x} {wake:x} {high:x} {enabled:x}\n"));
    }

    /// Goes on until the trace holds all that has been read.
    pub fn complete_trace(mut self) -> Result<()> {
        while let Some(sample) = self.next()?.filter(|sample| sample.mark != Mark::Beat) {
            if sample.mark == Mark::Asks {
                self.grant(Grant::FREE);
            }
        }
        Ok(())
    }

    /// A simulator that has ended takes no answer, and the next read says why.
    fn answer(&mut self, line: &str) {
        if let Some(answers) = &mut self.answers {
            let _ = answers.write_all(line.as_bytes());
        }
    }

    fn refill(&mut self) -> Result<bool> {
        let time = Time(self.time_ps);
        let what = match self.batches.recv_timeout(PATIENCE) {
            Ok(Batch::Samples(batch)) => {
                self.past.take_if(|past| past.len() > MOST_REMEMBERED);
                self.past.iter_mut().for_each(|past| past.extend(&batch));
                self.batch = batch.into_iter();
                return Ok(true);
            }
            Ok(Batch::Reads(request)) => {
                self.answer(&self.design.provide_memory(&request)?);
                return Ok(true);
            }
            Err(RecvTimeoutError::Timeout) => {
                format!("makes no progress after {time}; look for a loop that takes no time")
            }
            Err(RecvTimeoutError::Disconnected) => match self.child.wait() {
                Ok(status) if status.success() => return Ok(false),
                Ok(status) => format!("failed after {time} ({status})"),
                Err(error) => format!("failed after {time}: {error}"),
            },
        };
        let log = self.design.log();
        let last = log.lines().skip(log.lines().count().saturating_sub(20));
        let last: String = last.map(|line| format!("\n{line}")).collect();
        Err(failure(format!("the simulation {what}{last}")))
    }
}
