//! Pictures and reports, into their folders.

use std::fs;

use panelbench_core::Outcome;
use panelbench_report::{Case, Report, Verdict};
use panelbench_vectors::View;
use serde_json::Value;

use super::Folder;
use crate::error::{Error, Result};

const REPORT: &str = "report.json";
const JUNIT: &str = "junit.xml";
const PAGE: &str = "report.html";
/// What a shard leaves for `merge`.
pub(crate) const SHARD: &str = "shard.json";
/// The files that speak for a whole call.
pub(crate) const CALL_FILES: [&str; 4] = [REPORT, JUNIT, PAGE, SHARD];

impl Folder {
    /// Writes `gram.png`, `screen.png` and `glass.png`, as far as there are such pictures, and the
    /// difference that each failure has.
    pub fn save_pictures(&self, outcome: &mut Outcome) -> Result<()> {
        for failure in &mut outcome.failures {
            if let Some((name, picture)) = &failure.difference {
                self.write(name, picture.to_png())?;
                failure.picture = Some(name.clone());
            }
        }
        for view in View::ALL {
            if let Some(picture) = outcome.picture(view) {
                self.write(&format!("{view}.png"), picture.to_png())?;
            }
        }
        Ok(())
    }

    /// Writes the pictures that go with the causes, such as `cured.png`. Of two with one name, the
    /// likelier cause's stays.
    pub fn save_illustrations(&self, outcome: &Outcome) -> Result<()> {
        let causes = outcome.diagnosis().into_iter().rev();
        let mut shown = causes.filter_map(|cause| cause.illustration);
        shown.try_for_each(|it| self.write(&format!("{}.png", it.name), it.picture.to_png()))
    }

    /// Writes a whole call's results, as many of them as can be. The small ones go first.
    pub fn save_report(&self, report: &Report) -> Result<()> {
        let junit = self.write(JUNIT, report.junit());
        let json = self.write(REPORT, report.json());
        let saved = junit.and(json).and(self.write(PAGE, report.html()));
        if saved.is_err() && report.verdict() == Verdict::Pass {
            // The call ends in an error after all.
            let _ = self.withdraw_report();
        }
        saved
    }

    pub fn has_report(&self) -> bool {
        self.guard.may_remove(&self.path().join(JUNIT))
    }

    /// Removes an earlier call's verdict, and fails unless this one's can take its place.
    pub fn withdraw_report(&self) -> Result<()> {
        let withdrawn = [REPORT, JUNIT, PAGE].map(|name| {
            self.remove(name)?;
            self.check(name)
        });
        withdrawn.into_iter().chain([self.remove(SHARD)]).collect()
    }

    /// The cases of the report here, if `verify` wrote it.
    pub fn verified_cases(&self) -> Vec<String> {
        let report = self.report();
        let results = report["results"]
            .as_array()
            .filter(|_| report["seed"].is_u64());
        texts(results.into_iter().flatten().map(|result| &result["name"]))
    }

    /// Removes an earlier run's verdict on a case, and gives the files that it listed. If that
    /// fails, so will the writing of the new one.
    pub fn withdraw_case(&self) -> Vec<String> {
        let report = self.report();
        let _ = self.remove(REPORT);
        texts(report["files"].as_array().into_iter().flatten())
    }

    /// Fails unless a case's report may be written, which should show before the case is run.
    pub fn check_case(&self) -> Result<()> {
        self.check(REPORT)
    }

    /// Writes a case's report. `previous` is from [`Self::withdraw_case`].
    pub fn save_case(&self, case: &mut Case, previous: &[String]) -> Result<()> {
        case.files = self.written();
        case.files.sort();
        case.files.dedup();
        self.clear_stale(previous)?;
        self.write(REPORT, case.json())
    }

    /// Removes what only an earlier run of a case wrote: a wave or a difference left over would
    /// speak of a run that is gone.
    pub fn clear_stale(&self, previous: &[String]) -> Result<()> {
        let written = self.written();
        let entries = fs::read_dir(self.path()).into_iter().flatten().flatten();
        let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
        let mut stale = names.filter(|it| !written.contains(it) && is_regenerable(it, previous));
        stale.try_for_each(|name| self.remove(&name))
    }

    /// Removes a file, if it is ours and no input.
    pub fn remove(&self, name: &str) -> Result<()> {
        let path = self.path().join(name);
        match self.guard.may_remove(&path).then(|| fs::remove_file(&path)) {
            Some(Err(error)) if path.exists() => Err(Error::writing(&path)(error)),
            _ => Ok(()),
        }
    }

    fn report(&self) -> Value {
        let path = self.path().join(REPORT);
        let text = path.is_file().then(|| fs::read(path).ok()).flatten();
        serde_json::from_slice(&text.unwrap_or_default()).unwrap_or_default()
    }
}

fn texts<'a>(values: impl Iterator<Item = &'a Value>) -> Vec<String> {
    values
        .filter_map(|it| Some(it.as_str()?.to_owned()))
        .collect()
}

/// A picture or a wave under a name that a run gave it. A saved vector or a viewer's layout may hold
/// work, and so may a copy. A run that failed or was killed has left no list of its files.
fn is_regenerable(name: &str, listed: &[String]) -> bool {
    const USUAL: [&str; 5] = ["gram", "screen", "glass", "wave", "mismatch"];
    let Some((stem, "png" | "vcd" | "fst" | "txt" | "log")) = name.rsplit_once('.') else {
        return false;
    };
    let is_difference = stem.starts_with("step-") && stem.ends_with(".diff");
    USUAL.contains(&stem) || is_difference || listed.iter().any(|it| it == name)
}
