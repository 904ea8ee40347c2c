//! `commands.log`: the commands for a person, with their times, names and fields.

use std::io::{self, BufWriter, Write};

use panelbench_vectors::units::{MILLISECOND, NANOSECOND};

use super::LogEntry;
use crate::Result;
use crate::environment::CommandSink;
use crate::words::Time;

/// A silence this long gets a line of its own.
const PAUSE_PS: u64 = MILLISECOND;

pub(super) struct ReadableLog {
    out: BufWriter<Box<dyn CommandSink>>,
    last_end_ps: Option<u64>,
    /// The first failure, which waits for the end.
    result: io::Result<()>,
}

impl ReadableLog {
    pub fn new(sink: Box<dyn CommandSink>) -> Self {
        let mut out = BufWriter::new(sink);
        Self {
            result: writeln!(out, "    time (ms)  code  name       meaning [data]"),
            out,
            last_end_ps: None,
        }
    }

    /// Takes an entry that has its name and meaning.
    pub fn entry(&mut self, entry: &LogEntry) {
        if self.result.is_ok() {
            self.result = self.write(entry);
        }
    }

    fn write(&mut self, entry: &LogEntry) -> io::Result<()> {
        let (out, time) = (&mut self.out, entry.time_ps);
        let last = self.last_end_ps.replace(entry.end_ps).unwrap_or(time);
        if time >= last + PAUSE_PS {
            writeln!(out, "{:21}(wait {})", "", Time(time - last))?;
        }
        let (whole, part) = (time / MILLISECOND, time % MILLISECOND / NANOSECOND);
        let (code, name, meaning) = (entry.hex_code(), &entry.name, &entry.meaning);
        write!(out, "{whole:6}.{part:06}  {code:4}  {name:10} {meaning}")?;
        match entry.data() {
            _ if entry.code.is_none() && entry.end_ps > time => {
                writeln!(out, ", low for {}", Time(entry.end_ps - time))
            }
            data if data.is_empty() => writeln!(out),
            data => writeln!(out, " [{data}]"),
        }
    }

    pub fn close(mut self) -> Result<()> {
        let written = self.result.and_then(|()| self.out.flush());
        self.out.into_parts().0.close(written)
    }
}
