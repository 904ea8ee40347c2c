//! One case's `report.json`.

use panelbench_core::{Failure, Findings, Mismatch, Outcome, VideoTiming};
use serde::Serialize;

use crate::page::Exhibit;
use crate::{FORMAT, to_json};

/// Whether a case, or a whole call, passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Pass,
    Fail,
}

impl Verdict {
    pub fn of(passed: bool) -> Self {
        if passed { Self::Pass } else { Self::Fail }
    }
}

/// What is kept of a run. The page limits the pictures, so a call can hold thousands.
#[derive(Clone, Debug, Serialize)]
pub struct Case {
    format: u32,
    /// Also the name of its folder.
    pub name: String,
    /// The file that it comes from, as it was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    pub about: String,
    pub device: &'static str,
    pub verdict: Verdict,
    pub cycles: u64,
    /// No RTL was run.
    #[serde(skip)]
    pub model_only: bool,
    pub mismatches: Vec<Mismatch>,
    pub failures: Vec<Failure>,
    pub findings: Findings,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub video: Option<VideoTiming>,
    /// The command that runs a failed random case again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeat: Option<String>,
    /// The other files in its folder.
    pub files: Vec<String>,
    /// What the page shows of it.
    #[serde(skip)]
    pub exhibit: Option<Exhibit>,
}

impl Case {
    /// With `strict`, a warning or an error fails the case.
    pub fn new(
        name: &str,
        about: &str,
        device: &'static str,
        outcome: &Outcome,
        strict: bool,
    ) -> Self {
        let is_faulted = strict && outcome.findings.faults().next().is_some();
        Self {
            format: FORMAT,
            name: name.to_owned(),
            path: None,
            about: about.to_owned(),
            device,
            verdict: Verdict::of(outcome.passed() && !is_faulted),
            cycles: outcome.cycles,
            model_only: outcome.model_only,
            mismatches: outcome.mismatches.clone(),
            failures: outcome.failures.iter().map(without_picture).collect(),
            findings: outcome.findings.clone(),
            video: outcome.video,
            repeat: None,
            files: Vec::new(),
            exhibit: None,
        }
    }

    /// The mismatches and failures, a line each.
    pub fn complaints(&self) -> Vec<String> {
        let mismatches = self.mismatches.iter().map(Mismatch::to_string);
        let failures = self.failures.iter().map(Failure::to_string);
        let repeat = self
            .repeat
            .iter()
            .map(|command| format!("to repeat it: {command}"));
        mismatches.chain(failures).chain(repeat).collect()
    }

    /// The text of its `report.json`.
    pub fn json(&self) -> String {
        to_json(self)
    }
}

fn without_picture(failure: &Failure) -> Failure {
    let mut failure = failure.clone();
    failure.difference = None;
    failure
}
