//! Reads what a simulator prints.
//!
//! The harness shares standard output with the design's own `$display`. Its lines start with a
//! [`Mark`]; all else goes to the log. Most of them then have the time in picoseconds, a space, and
//! the watched bits in binary. Under Verilator one line announces many changes. A line that asks for
//! something is answered on standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::ChildStdout;
use std::sync::mpsc::SyncSender;

use super::{Mark, Sample};

const LOG_BYTES: usize = 16 << 20;
const LINE_BYTES: u64 = 1 << 16;

/// The byte of a line that names a memory's file.
const READS: u8 = 3;
/// The byte of a line that counts the changes which follow it in binary.
const CHANGES: u8 = 6;

pub(super) enum Batch {
    Samples(Vec<Sample>),
    /// What follows the mark in a request for a memory's file.
    Reads(String),
}

/// Sorts the output into samples, requests and the log, until it ends or nobody listens.
pub(super) fn read(output: ChildStdout, mut log: File, sender: &SyncSender<Batch>) {
    let mut output = BufReader::with_capacity(1 << 16, output);
    let (mut line, mut batch, mut logged) = (Vec::new(), Vec::new(), 0);
    loop {
        line.clear();
        let length = (&mut output).take(LINE_BYTES).read_until(b'\n', &mut line);
        // A simulator that is stopped leaves half a sample.
        if !line.ends_with(b"\n") {
            line.truncate(
                line.iter()
                    .position(|&byte| byte <= CHANGES)
                    .unwrap_or(line.len()),
            );
        }
        if let Some(at) = line.iter().rposition(|&byte| byte == CHANGES)
            && let Ok(count) = String::from_utf8_lossy(&line[at + 1..]).trim_end().parse()
        {
            line.truncate(at);
            // A simulator that is stopped leaves them unfinished.
            let _ = changes(count, &mut output, &mut batch);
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
        let is_due = !batch.is_empty() && (output.buffer().is_empty() || batch.len() >= 4096);
        let due = is_due.then(|| Batch::Samples(std::mem::take(&mut batch)));
        let mut all = due.into_iter().chain(request);
        if all.any(|batch| sender.send(batch).is_err()) || !matches!(length, Ok(1..)) {
            return;
        }
    }
}

/// Each is a time and the levels, in 64 bits apiece.
fn changes(count: u16, output: &mut impl Read, batch: &mut Vec<Sample>) -> io::Result<()> {
    let mut bytes = vec![0; 16 * usize::from(count)];
    output.read_exact(&mut bytes)?;
    let change = |pair: &[[u8; 8]]| Sample {
        mark: Mark::Change,
        time_ps: u64::from_ne_bytes(pair[0]),
        high: u64::from_ne_bytes(pair[1]),
        unknown: 0,
    };
    batch.extend(bytes.as_chunks().0.chunks_exact(2).map(change));
    Ok(())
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
