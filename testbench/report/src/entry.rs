//! What the reports of a whole call keep of one case.

use panelbench_core::{Severity, Traffic};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::page::{self, Exhibit};
use crate::{Case, Standing, Verdict, text};

/// It is all put into words already, so a shard can save it and another call read it back.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    pub name: String,
    pub(crate) path: Option<String>,
    pub(crate) device: String,
    pub verdict: Verdict,
    pub(crate) traffic: Traffic,
    pub(crate) standing: Standing,
    pub(crate) has_faults: bool,
    pub(crate) has_mismatches: bool,
    pub(crate) has_failures: bool,
    pub(crate) headline: Option<String>,
    pub cycles: u64,
    pub(crate) skipped_cycles: u64,
    pub(crate) model_only: bool,
    /// Of each cause and each note, unless the case is routine.
    pub(crate) severities: Vec<Severity>,
    /// Why it failed, a line each.
    pub complaints: Vec<String>,
    /// Its part of the page, less the exhibit. None if it is only counted there.
    pub(crate) card: Option<Value>,
    pub(crate) exhibit: Option<Exhibit>,
    /// The files in its folder beside its report.
    pub files: Vec<String>,
    /// That report, if it has a folder.
    #[serde(skip)]
    pub(crate) json: Option<String>,
}

impl Entry {
    pub(crate) fn new(case: Case) -> Self {
        let has_failed = case.verdict == Verdict::Fail;
        let is_routine = !has_failed && case.exhibit.as_ref().is_none_or(Exhibit::is_routine);
        let severities: Vec<_> = case.severities().filter(|_| !is_routine).collect();
        let causes = case.diagnosis.iter().flat_map(text::cause);
        let complaints = case.complaints().into_iter().chain(causes);
        let is_listed = has_failed || case.exhibit.is_some();
        Self {
            standing: case.standing(),
            has_faults: case.has_faults(),
            has_mismatches: !case.mismatches.is_empty(),
            has_failures: !case.failures.is_empty(),
            complaints: complaints.take_while(|_| has_failed).collect(),
            card: is_listed.then(|| page::card(&case, &severities)),
            json: (is_listed || !case.quiet).then(|| case.json()),
            severities,
            name: case.name,
            path: case.path,
            device: case.device.to_owned(),
            verdict: case.verdict,
            traffic: case.traffic,
            headline: case.headline,
            cycles: case.cycles,
            skipped_cycles: case.skipped_cycles,
            model_only: case.model_only,
            exhibit: case.exhibit,
            files: case.files,
        }
    }

    /// Whether it has a folder with a report.
    pub fn is_saved(&self) -> bool {
        self.exhibit.is_some()
    }

    /// Whether it passed, and nothing more was asked of it.
    pub(crate) fn is_routine(&self) -> bool {
        self.verdict == Verdict::Pass && self.exhibit.as_ref().is_none_or(Exhibit::is_routine)
    }
}
