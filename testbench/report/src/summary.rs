//! The results of a whole call.

use std::collections::HashMap;

use panelbench_core::Outcome;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::page::{self, Allowance, Exhibit};
use crate::{Case, Entry, FORMAT, Verdict, junit, to_json};

/// The results of any number of runs.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Report {
    #[doc(hidden)]
    pub cases: Vec<Entry>,
    /// The name of each case that could not be run, and why.
    #[doc(hidden)]
    pub errors: Vec<(String, String)>,
    /// What fails the call although it is no case, such as a missed target.
    #[doc(hidden)]
    pub shortfalls: Vec<String>,
    /// Keys that one command adds to the report.
    pub(crate) extra: Map<String, Value>,
    #[serde(skip)]
    allowance: Allowance,
}

impl Report {
    /// Adds a run under this name.
    pub fn add_outcome(&mut self, name: &str, outcome: &Outcome) {
        let mut case = Case::new(name, "", outcome.design, outcome, false);
        case.headline = Some(outcome.headline());
        case.exhibit = Some(Exhibit::new(outcome, false));
        self.add(case);
    }

    /// Adds a case, with as much of its exhibit as the page has room for.
    #[doc(hidden)]
    pub fn add(&mut self, case: Case) {
        self.admit(Entry::new(case));
    }

    /// The report of a run that was made in parts. `order` names its cases.
    #[doc(hidden)]
    pub fn join<'a>(parts: Vec<Self>, order: impl Iterator<Item = &'a String>) -> Self {
        let places: HashMap<_, _> = order.zip(0..).collect();
        let place = |name: &String| places.get(name).copied().unwrap_or(usize::MAX);
        let (mut whole, mut cases) = (Self::default(), Vec::new());
        for part in parts {
            cases.extend(part.cases);
            whole.errors.extend(part.errors);
            whole.shortfalls.extend(part.shortfalls);
            whole.extra.extend(part.extra);
        }
        cases.sort_by_cached_key(|case| place(&case.name));
        cases.into_iter().for_each(|case| whole.admit(case));
        whole.errors.sort_by_key(|(name, _)| place(name));
        whole
    }

    fn admit(&mut self, mut case: Entry) {
        if let Some(exhibit) = &mut case.exhibit {
            self.allowance.admit(exhibit, case.verdict == Verdict::Fail);
        }
        self.cases.push(case);
    }

    /// Adds a key to the report.
    #[doc(hidden)]
    pub fn put(&mut self, key: &str, value: impl Serialize) {
        self.extra.insert(key.to_owned(), json!(value));
    }

    /// The value of such a key.
    #[doc(hidden)]
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.extra.get(key)
    }

    #[doc(hidden)]
    pub fn failed(&self) -> usize {
        let cases = self.cases.iter();
        cases.filter(|case| case.verdict == Verdict::Fail).count()
    }

    #[doc(hidden)]
    pub fn cycles(&self) -> u64 {
        self.cases.iter().map(|case| case.cycles).sum()
    }

    #[doc(hidden)]
    pub fn skipped_cycles(&self) -> u64 {
        self.cases.iter().map(|case| case.skipped_cycles).sum()
    }

    /// Whether it has cases, and none of them ran any RTL.
    #[doc(hidden)]
    pub fn is_model_only(&self) -> bool {
        !self.cases.is_empty() && self.cases.iter().all(|case| case.model_only)
    }

    #[doc(hidden)]
    pub fn verdict(&self) -> Verdict {
        Verdict::of(self.failed() == 0 && self.errors.is_empty() && self.shortfalls.is_empty())
    }

    /// The text of `junit.xml`, which CI servers read.
    pub fn junit(&self) -> String {
        junit::document(self)
    }

    /// The text of `report.html`: one page, which needs no other file.
    pub fn html(&self) -> String {
        page::document(self)
    }

    /// The text of a case's own `report.json`, with its findings, if there is a case of this name.
    pub fn case_json(&self, name: &str) -> Option<String> {
        self.cases
            .iter()
            .find(|case| case.name == name)
            .and_then(|case| case.json.clone())
    }

    /// The text of `report.json`: the verdict, and a line for each case.
    pub fn json(&self) -> String {
        let result = |case: &Entry| json!({"name": case.name, "path": case.path, "device": case.device, "verdict": case.verdict, "traffic": case.traffic, "cycles": case.cycles, "skipped_cycles": case.skipped_cycles});
        let error = |(name, message): &(String, String)| json!({"name": name, "message": message});
        let mut report = self.extra.clone();
        let entries = [
            ("format", json!(FORMAT)),
            ("verdict", json!(self.verdict())),
            ("cases", json!(self.cases.len())),
            ("cycles", json!(self.cycles())),
            ("skipped_cycles", json!(self.skipped_cycles())),
            ("errors", self.errors.iter().map(error).collect()),
            ("results", self.cases.iter().map(result).collect()),
        ];
        report.extend(entries.map(|(key, value)| (key.to_owned(), value)));
        to_json(&report)
    }
}
