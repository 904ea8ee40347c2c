//! The running simulator, as a stream of samples.
//!
//! The harness shares standard output with the design's own `$display`. Its lines are the byte 01h,
//! the time in picoseconds, a space, and the pins in binary; all else goes to the log.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread;
use std::time::Duration;

use panelbench_engines::Process;

use super::simulator::failure;
use super::sources::Sources;
use crate::error::{Error, Result};
use panelbench_core::words::Time;

/// A simulator whose time stands still for this long is taken to be in an endless loop.
const PATIENCE: Duration = Duration::from_secs(30);
/// The name of the log, in the scratch folder and among the results.
pub(super) const LOG: &str = "simulator.log";
const LOG_BYTES: usize = 16 << 20;
const LINE_BYTES: u64 = 1 << 16;

/// The pins at the end of a time step. Bit `n` is `Wire::ALL[n]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Sample {
    pub time_ps: u64,
    pub high: u32,
    /// The pins at x or z.
    pub unknown: u32,
}

/// Dropping it ends the simulator.
pub(super) struct Stream<'a> {
    sources: &'a Sources,
    child: Process,
    batches: Receiver<Vec<Sample>>,
    time_ps: u64,
}

impl<'a> Stream<'a> {
    pub fn start(mut command: Command, sources: &'a Sources) -> Result<Self> {
        let path = sources.path(LOG);
        let log = File::create(&path).map_err(Error::writing(&path))?;
        let complaints = log.try_clone().map_err(Error::writing(&path))?;
        command.stdin(Stdio::null()).stdout(Stdio::piped());
        let child = Process::spawn(command.stderr(complaints));
        let mut child = child.map_err(|error| failure(format!("cannot simulate: {error}")))?;
        let (sender, batches) = sync_channel(16);
        if let Some(output) = child.stdout.take() {
            thread::spawn(move || read(output, log, &sender));
        }
        Ok(Self {
            sources,
            child,
            batches,
            time_ps: 0,
        })
    }

    /// The next samples, or `None` when the simulator has ended well.
    pub fn next_batch(&mut self) -> Result<Option<Vec<Sample>>> {
        let time = Time(self.time_ps);
        let what = match self.batches.recv_timeout(PATIENCE) {
            Ok(batch) => {
                self.time_ps = batch.last().map_or(0, |sample| sample.time_ps);
                return Ok(Some(batch));
            }
            Err(RecvTimeoutError::Timeout) => {
                format!("makes no progress after {time}; look for a loop that takes no time")
            }
            Err(RecvTimeoutError::Disconnected) => match self.child.wait() {
                Ok(status) if status.success() => return Ok(None),
                _ => format!("failed after {time}"),
            },
        };
        let log = self.sources.read(LOG)?;
        let last = log.lines().skip(log.lines().count().saturating_sub(20));
        let last: String = last
            .map(|line| format!("\n{}", self.sources.restore(line)))
            .collect();
        Err(failure(format!("the simulation {what}{last}")))
    }
}

fn read(output: ChildStdout, mut log: File, sender: &SyncSender<Vec<Sample>>) {
    let mut output = BufReader::with_capacity(1 << 16, output);
    let (mut line, mut batch, mut logged) = (Vec::new(), Vec::new(), 0);
    loop {
        line.clear();
        let length = (&mut output).take(LINE_BYTES).read_until(b'\n', &mut line);
        let (text, sample) = split(&line);
        batch.extend(sample);
        if !text.is_empty() && logged < LOG_BYTES {
            logged += text.len();
            // A log that cannot be written is no reason to stop the run.
            let _ = log.write_all(text);
        }
        let due = !batch.is_empty() && (output.buffer().is_empty() || batch.len() == 4096);
        if (due && sender.send(std::mem::take(&mut batch)).is_err()) || !matches!(length, Ok(1..)) {
            return;
        }
    }
}

/// A `$write` leaves its text in front of the harness's next line.
fn split(line: &[u8]) -> (&[u8], Option<Sample>) {
    let mark = line.iter().rposition(|&byte| byte == 1);
    match mark.and_then(|at| Some((at, sample(&line[at + 1..])?))) {
        Some((at, sample)) => (&line[..at], Some(sample)),
        None => (line, None),
    }
}

fn sample(text: &[u8]) -> Option<Sample> {
    let (time, pins) = str::from_utf8(text).ok()?.trim_end().split_once(' ')?;
    let mut sample = Sample {
        time_ps: time.parse().ok().filter(|_| pins.len() == 23)?,
        ..Sample::default()
    };
    for level in pins.bytes() {
        sample.high = sample.high << 1 | u32::from(level == b'1');
        sample.unknown = sample.unknown << 1 | u32::from(level > b'1');
    }
    Some(sample)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_is_told_from_the_design_s_own_text() {
        let sample = Sample {
            time_ps: 40,
            high: 0b1001,
            unknown: 0b0110,
        };
        let line = b"dots...\x0140 00000000000000000001xz1\n";
        assert_eq!(split(line), (&b"dots..."[..], Some(sample)));
        assert_eq!(split(b"\x0140 1\n"), (&b"\x0140 1\n"[..], None));
    }
}
