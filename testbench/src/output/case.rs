//! One case's `report.json`.

use std::fs;

use serde::Serialize;

use super::{FORMAT, Folder, REPORT};
use crate::checker::Findings;
use crate::error::Result;
use crate::page::Exhibit;
use crate::{Failure, Mismatch, Outcome, VideoTiming};

/// Whether a case, or a whole call, passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Verdict {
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
pub(crate) struct Case {
    format: u32,
    /// Also the name of its folder.
    pub name: String,
    pub about: String,
    pub device: &'static str,
    pub verdict: Verdict,
    pub cycles: u64,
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
            about: about.to_owned(),
            device,
            verdict: Verdict::of(outcome.passed() && !is_faulted),
            cycles: outcome.cycles,
            mismatches: outcome.mismatches.clone(),
            failures: outcome.failures.clone(),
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

    /// Writes the report, and removes what only the folder's previous run wrote: a wave or a
    /// difference left over would speak of a run that is gone.
    pub fn save(&mut self, folder: &Folder) -> Result<()> {
        let previous = files_in_report(folder);
        self.files = folder.written();
        self.files.sort();
        self.files.dedup();
        folder.write_json(REPORT, self)?;
        let is_stale = |name: &&String| !self.files.contains(name) && is_regenerable(name);
        for name in previous.iter().filter(is_stale) {
            // One that the user has moved away is gone already.
            let _ = fs::remove_file(folder.path().join(name));
        }
        Ok(())
    }
}

fn files_in_report(folder: &Folder) -> Vec<String> {
    #[derive(serde::Deserialize)]
    struct Report {
        files: Vec<String>,
    }
    let text = fs::read(folder.path().join(REPORT)).unwrap_or_default();
    serde_json::from_slice(&text).map_or(Vec::new(), |report: Report| report.files)
}

/// A picture or a wave in the folder itself. A saved vector or a viewer's layout may hold work.
fn is_regenerable(name: &str) -> bool {
    let endings = [".png", ".vcd", ".fst", "commands.txt"];
    !name.contains(['/', '\\']) && endings.iter().any(|ending| name.ends_with(ending))
}
