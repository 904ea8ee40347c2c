//! The results of a whole call.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::{Case, FORMAT, Folder, REPORT, Verdict, junit};
use crate::error::Result;
use crate::page::{self, Allowance};

/// What `DIR/report.json`, `DIR/junit.xml` and `DIR/report.html` are made from.
#[derive(Debug, Default)]
pub(crate) struct Summary {
    pub cases: Vec<Case>,
    /// The name of each case that could not be run, and why.
    pub errors: Vec<(String, String)>,
    /// What fails the call although it is no case, such as a missed target.
    pub shortfalls: Vec<String>,
    /// Keys that one command adds to the report.
    pub extra: Map<String, Value>,
    pub allowance: Allowance,
}

impl Summary {
    /// Adds a case, with as much of its exhibit as the page has room for.
    pub fn add(&mut self, mut case: Case) {
        if let Some(exhibit) = &mut case.exhibit {
            self.allowance.admit(exhibit, case.verdict == Verdict::Fail);
        }
        self.cases.push(case);
    }

    /// Adds a key to the report.
    pub fn put(&mut self, key: &str, value: impl Serialize) {
        self.extra.insert(key.to_owned(), json!(value));
    }

    pub fn failed(&self) -> usize {
        let cases = self.cases.iter();
        cases.filter(|case| case.verdict == Verdict::Fail).count()
    }

    pub fn cycles(&self) -> u64 {
        self.cases.iter().map(|case| case.cycles).sum()
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.failed() == 0 && self.errors.is_empty() && self.shortfalls.is_empty())
    }

    pub fn save(&self, folder: &Folder) -> Result<()> {
        let result = |case: &Case| json!({"name": case.name, "device": case.device, "verdict": case.verdict, "cycles": case.cycles});
        let error = |(name, message): &(String, String)| json!({"name": name, "message": message});
        let mut report = self.extra.clone();
        let entries = [
            ("format", json!(FORMAT)),
            ("verdict", json!(self.verdict())),
            ("cases", json!(self.cases.len())),
            ("cycles", json!(self.cycles())),
            ("errors", self.errors.iter().map(error).collect()),
            ("results", self.cases.iter().map(result).collect()),
        ];
        report.extend(entries.map(|(key, value)| (key.to_owned(), value)));
        folder.write("junit.xml", junit::document(self))?;
        folder.write("report.html", page::document(self))?;
        folder.write_json(REPORT, &report)
    }
}
