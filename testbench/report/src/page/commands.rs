//! The table of commands.

use serde::{Deserialize, Serialize};

use super::grouped;
use panelbench_core::Findings;
use panelbench_core::checker::{CommandLog, LogEntry};
use panelbench_core::words::Time;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Table {
    first: Vec<Row>,
    omitted: u64,
    last: Vec<Row>,
    count: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Row {
    time: String,
    code: String,
    name: String,
    meaning: String,
    bytes: String,
    amount: String,
    flag: Option<Flag>,
}

/// The gravest finding that first arose at a command.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Flag {
    severity: String,
    rule: String,
}

impl Table {
    pub fn new(log: &CommandLog, findings: &Findings) -> Self {
        let rows =
            |entries: &[LogEntry]| entries.iter().map(|entry| row(entry, findings)).collect();
        let listed = log.first.len() + log.last.len();
        Self {
            first: rows(&log.first),
            omitted: log.omitted,
            last: rows(&log.last),
            count: grouped(listed as u64 + log.omitted),
        }
    }

    /// Roughly the bytes that it adds to the page.
    pub fn weight(&self) -> usize {
        200 * (self.first.len() + self.last.len())
    }
}

fn row(entry: &LogEntry, findings: &Findings) -> Row {
    let here = findings.iter().filter(|f| f.time_ps == entry.time_ps);
    Row {
        time: Time(entry.time_ps).to_string(),
        code: entry.hex_code(),
        name: entry.name.clone(),
        meaning: entry.meaning.clone(),
        bytes: entry.hex_bytes(),
        amount: entry.amount(),
        flag: here.max_by_key(|f| f.severity).map(|finding| Flag {
            severity: finding.severity.name().to_owned(),
            rule: finding.rule.name().to_owned(),
        }),
    }
}
