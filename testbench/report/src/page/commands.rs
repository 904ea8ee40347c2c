//! The table of commands.

use serde::Serialize;

use super::grouped;
use panelbench_core::Findings;
use panelbench_core::checker::{CommandLog, LogEntry};
use panelbench_core::words::{Time, counted};

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Table {
    first: Vec<Row>,
    omitted: u64,
    last: Vec<Row>,
    count: String,
}

#[derive(Clone, Debug, Serialize)]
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
#[derive(Clone, Debug, Serialize)]
struct Flag {
    severity: &'static str,
    rule: &'static str,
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
    let shown = if entry.pixels > 0 { 6 } else { usize::MAX };
    let bytes = entry.bytes.iter().take(shown);
    let bytes: Vec<_> = bytes.map(|byte| format!("{byte:02X}")).collect();
    let mut amounts = Vec::new();
    if entry.length > bytes.len() as u64 {
        amounts.push(format!("… {}", counted(entry.length, "byte")));
    }
    if entry.pixels > 0 {
        amounts.push(counted(entry.pixels, "pixel"));
    }
    if entry.reads > 0 {
        amounts.push(format!("{} read", counted(entry.reads, "byte")));
    }
    let here = findings.iter().filter(|f| f.time_ps == entry.time_ps);
    Row {
        time: Time(entry.time_ps).to_string(),
        code: entry
            .code
            .map_or(String::new(), |code| format!("{code:02X}")),
        name: entry.name.clone(),
        meaning: entry.meaning.clone(),
        bytes: bytes.join(" "),
        amount: amounts.join(", "),
        flag: here.max_by_key(|f| f.severity).map(|finding| Flag {
            severity: finding.severity.name(),
            rule: finding.rule.name(),
        }),
    }
}
