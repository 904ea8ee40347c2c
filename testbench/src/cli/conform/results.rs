//! The verdicts of `conform`, on the terminal and in files.

use std::path::Path;

use panelbench_core::Outcome;
use panelbench_core::conform::Fault;
use panelbench_core::words::counted;
use panelbench_report::{Case, Exhibit, Report};
use panelbench_vectors::{TestVector, printable};
use serde::Serialize;

use crate::cli::Exit;
use crate::cli::terminal::{say, shown};
use crate::conform::{Candidate, Verdict};
use crate::error::Result;
use crate::files::Folder;

const FAILURE: &str = "failure.yaml";

/// An entry of the report's `features`.
#[derive(Serialize)]
struct Entry {
    name: String,
    about: String,
    verdict: &'static str,
    /// The fault, or why it was skipped.
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<String>,
}

/// The results so far.
pub(super) struct Results<'a> {
    folder: &'a Folder,
    device: &'static str,
    pub report: Report,
    entries: Vec<Entry>,
}

impl<'a> Results<'a> {
    pub fn new(folder: &'a Folder, device: &'static str) -> Self {
        Self {
            folder,
            device,
            report: Report::default(),
            entries: Vec::new(),
        }
    }

    /// Prints a verdict, and writes the files of a failure. `input` is the vector that was run.
    pub fn add(
        &mut self,
        candidate: &Candidate,
        name: &str,
        about: &str,
        verdict: Verdict,
        input: Option<&Path>,
    ) -> Result<()> {
        let folder = self.folder.join(name);
        let previous = folder.withdraw_case();
        let mut entry = Entry {
            name: name.to_owned(),
            about: about.to_owned(),
            verdict: "pass",
            message: None,
            failure: None,
        };
        let mut outcome = Outcome::default();
        match verdict {
            Verdict::Pass => say(printable(&format!("pass  {name:<22}{about}"))),
            Verdict::Skipped(why) => {
                say(format!("skip  {name:<22}{why}"));
                (entry.verdict, entry.message) = ("skipped", Some(why));
            }
            Verdict::Fail(failure) => {
                let (vector, fault) = *failure;
                say(printable(&format!("FAIL  {name:<22}{about}")));
                say(format!("      {}", fault.message));
                outcome = save_failure(&folder, candidate, (&vector, &fault), input)?;
                let steps = counted(vector.steps.len() as u64, "step");
                say(format!(
                    "      {steps} in {}, with pictures and waves beside it",
                    shown(&folder.path().join(FAILURE))
                ));
                (entry.verdict, entry.message) = ("fail", Some(fault.message));
                entry.failure = Some(format!("{name}/{FAILURE}"));
            }
        }
        let mut case = Case::new(name, about, self.device, &outcome, false);
        case.model_only = true;
        if entry.failure.is_some() {
            folder.save_case(&mut case, &previous)?;
            case.exhibit = Some(Exhibit::new(&outcome, false));
        } else {
            // The files of an earlier failure would speak of a fault that is gone.
            previous.iter().try_for_each(|file| folder.remove(file))?;
            let _ = std::fs::remove_dir(folder.path());
        }
        if entry.verdict != "skipped" {
            self.report.add(case);
        }
        self.entries.push(entry);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Exit> {
        let count = |verdict| {
            self.entries
                .iter()
                .filter(|entry| entry.verdict == verdict)
                .count()
        };
        let [passed, failed, skipped] = ["pass", "fail", "skipped"].map(count);
        if passed + failed == 0 {
            let shortfall = "no feature was checked: choose others with --only and --skip";
            say(format!("FAIL  {shortfall}"));
            self.report.shortfalls.push(shortfall.to_owned());
        }
        self.report.put("device", self.device);
        self.report.put("features", &self.entries);
        self.folder.save_report(&self.report)?;
        say(format!(
            "{passed} passed, {failed} failed, {skipped} skipped; results in {}",
            shown(self.folder.path())
        ));
        if failed > 0 {
            say(format!(
                "to run a failure again, add its {FAILURE} to this command"
            ));
        }
        Ok(if failed == 0 && passed > 0 {
            Exit::Pass
        } else {
            Exit::Fail
        })
    }
}

fn save_failure(
    folder: &Folder,
    candidate: &Candidate,
    (vector, fault): (&TestVector, &Fault),
    input: Option<&Path>,
) -> Result<Outcome> {
    let target = folder.path().join(FAILURE).canonicalize().ok();
    if target.is_none() || input.and_then(|path| path.canonicalize().ok()) != target {
        folder.write(FAILURE, vector.to_yaml_in(folder.path()))?;
    }
    for (name, picture) in ["expected.png", "actual.png"]
        .iter()
        .zip(fault.pictures.iter().flatten())
    {
        folder.write(name, picture.to_png())?;
    }
    let mut outcome = fault.outcome();
    folder.save_pictures(&mut outcome)?;
    candidate.save_wave(folder, vector, fault)?;
    Ok(outcome)
}
