//! The running simulator, as a stream of samples.
//!
//! The harness shares standard output with the design's own `$display`. Its lines start with a
//! [`Mark`]; all else goes to the log. Most of them then have the time in picoseconds, a space, and
//! the watched bits in binary. A line that asks for something is answered on standard input.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;
use std::{thread, vec};

use panelbench_engines::Process;

use super::simulator::failure;
use super::{Design, LOG};
use crate::error::{Error, Result};
use panelbench_core::words::Time;

/// A simulator whose time stands still for this long is taken to be in an endless loop.
const PATIENCE: Duration = Duration::from_secs(30);
const LOG_BYTES: usize = 16 << 20;
const LINE_BYTES: u64 = 1 << 16;

/// The byte of a line that names a memory's file.
const READS: u8 = 3;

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

enum Batch {
    Samples(Vec<Sample>),
    /// What follows the mark in a request for a memory's file.
    Reads(String),
}

/// Dropping it ends the simulator.
pub(crate) struct Stream<'a> {
    design: &'a Design<'a>,
    child: Process,
    answers: Option<ChildStdin>,
    batches: Receiver<Batch>,
    batch: vec::IntoIter<Sample>,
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

fn read(output: ChildStdout, mut log: File, sender: &SyncSender<Batch>) {
    let mut output = BufReader::with_capacity(1 << 16, output);
    let (mut line, mut batch, mut logged) = (Vec::new(), Vec::new(), 0);
    loop {
        line.clear();
        let length = (&mut output).take(LINE_BYTES).read_until(b'\n', &mut line);
        // A simulator that is stopped leaves half a sample.
        if !line.ends_with(b"\n") {
            line.truncate(
                line.iter()
                    .position(|&byte| byte <= 5)
                    .unwrap_or(line.len()),
            );
        }
        let (mut text, sample) = split(&line);
        batch.extend(sample);
        let request = text.iter().position(|&byte| byte == READS).map(|at| {
            let request = String::from_utf8_lossy(&text[at + 1..]).into_owned();
            text = &text[..at];
            Batch::Reads(request)
        });
        if !text.is_empty() && logged < LOG_BYTES {
            logged += text.len();
            // A log that cannot be written is no reason to stop the run.
            let _ = log.write_all(text);
        }
        let is_due = !batch.is_empty() && (output.buffer().is_empty() || batch.len() == 4096);
        let due = is_due.then(|| Batch::Samples(std::mem::take(&mut batch)));
        let mut all = due.into_iter().chain(request);
        if all.any(|batch| sender.send(batch).is_err()) || !matches!(length, Ok(1..)) {
            return;
        }
    }
}

/// A `$write` leaves its text in front of the harness's next line.
fn split(line: &[u8]) -> (&[u8], Option<Sample>) {
    let mark = line.iter().rposition(|&byte| byte <= 5);
    match mark.and_then(|at| Some((at, sample(&line[at..])?))) {
        Some((at, sample)) => (&line[..at], Some(sample)),
        None => (line, None),
    }
}

fn sample(text: &[u8]) -> Option<Sample> {
    let mark = match text[0] {
        1 => Mark::Change,
        2 => Mark::Asks,
        4 => Mark::Halted,
        5 => Mark::Beat,
        _ => return None,
    };
    let (time, levels) = str::from_utf8(&text[1..])
        .ok()?
        .trim_end()
        .split_once(' ')?;
    let (mut high, mut unknown) = (0, 0);
    for level in levels.bytes() {
        high = high << 1 | u64::from(level == b'1');
        unknown = unknown << 1 | u64::from(level > b'1');
    }
    let time_ps = time.parse().ok()?;
    Some(Sample {
        mark,
        time_ps,
        high,
        unknown,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_is_told_from_the_design_s_own_text() {
        let sample = Sample {
            mark: Mark::Change,
            time_ps: 40,
            high: 0b1001,
            unknown: 0b0110,
        };
        assert_eq!(
            split(b"dots...\x0140 01xz1\n"),
            (&b"dots..."[..], Some(sample))
        );
        assert_eq!(split(b"\x01no 1\n"), (&b"\x01no 1\n"[..], None));
    }
}
