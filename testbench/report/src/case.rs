//! One case's `report.json`.

use panelbench_core::{
    Cause, Failure, Finding, Findings, Mismatch, Outcome, Severity, Traffic, VideoTiming,
};
use panelbench_vectors::Picture;
use serde::{Deserialize, Serialize};

use crate::page::Exhibit;
use crate::{FORMAT, to_json};

/// Whether a case, or a whole call, passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

/// The word and the colour that a case is given. Only sound traffic is said to pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Pass,
    Doubtful,
    Faulty,
    Fail,
}

impl Standing {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Doubtful => "doubtful",
            Self::Faulty => "faulty",
            Self::Fail => "fail",
        }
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
    pub traffic: Traffic,
    /// What a person would see and why, where that is what the user has come for.
    #[serde(skip)]
    pub headline: Option<String>,
    /// Passing is all that is asked of it: it may break rules on purpose.
    #[serde(skip)]
    pub quiet: bool,
    pub cycles: u64,
    pub skipped_cycles: u64,
    /// No RTL was run.
    #[serde(skip)]
    pub model_only: bool,
    pub mismatches: Vec<Mismatch>,
    pub failures: Vec<Failure>,
    pub diagnosis: Vec<Cause>,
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
        let traffic = outcome.traffic();
        let is_faulted = strict && traffic != Traffic::Sound;
        Self {
            format: FORMAT,
            name: name.to_owned(),
            path: None,
            about: about.to_owned(),
            device,
            verdict: Verdict::of(outcome.passed() && !is_faulted),
            traffic,
            headline: None,
            quiet: false,
            cycles: outcome.cycles,
            skipped_cycles: outcome.skipped_cycles,
            model_only: outcome.model_only,
            mismatches: outcome.mismatches.clone(),
            failures: outcome.failures.iter().map(without_picture).collect(),
            diagnosis: outcome
                .diagnosis()
                .into_iter()
                .map(without_illustration)
                .collect(),
            findings: outcome.findings.clone(),
            video: outcome.video,
            repeat: None,
            files: Vec::new(),
            exhibit: None,
        }
    }

    pub fn standing(&self) -> Standing {
        match (self.verdict, self.traffic) {
            (Verdict::Fail, _) => Standing::Fail,
            _ if !self.has_faults() => Standing::Pass,
            (_, Traffic::Doubtful) => Standing::Doubtful,
            _ => Standing::Faulty,
        }
    }

    pub(crate) fn has_faults(&self) -> bool {
        self.traffic != Traffic::Sound && !self.quiet
    }

    /// The findings that the diagnosis does not hold.
    pub(crate) fn notes(&self) -> impl Iterator<Item = &Finding> {
        let is_alone = |it: &&Finding| it.severity == Severity::Note && it.follows_from().is_none();
        self.findings.iter().filter(is_alone)
    }

    /// Of each cause and each note.
    pub(crate) fn severities(&self) -> impl Iterator<Item = Severity> {
        let causes = self.diagnosis.iter().map(|cause| cause.severity);
        causes.chain(self.notes().map(|note| note.severity))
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

/// The name stays, for the file.
fn without_illustration(mut cause: Cause) -> Cause {
    if let Some(illustration) = &mut cause.illustration {
        illustration.picture = Picture::new(1, 1).into();
    }
    cause
}

fn without_picture(failure: &Failure) -> Failure {
    let mut failure = failure.clone();
    failure.difference = None;
    failure
}
