//! Pictures and reports, into their folders.

use std::fs;

use panelbench_core::Outcome;
use panelbench_report::{Case, Report};
use panelbench_vectors::View;

use super::Folder;
use crate::error::Result;

const REPORT: &str = "report.json";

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

    /// Writes a whole call's results.
    pub fn save_report(&self, report: &Report) -> Result<()> {
        self.write("junit.xml", report.junit())?;
        self.write("report.html", report.html())?;
        self.write(REPORT, report.json())
    }

    /// Writes a case's report, and removes what only the folder's previous run wrote: a wave or a
    /// difference left over would speak of a run that is gone.
    pub fn save_case(&self, case: &mut Case) -> Result<()> {
        let previous = files_in_report(self);
        case.files = self.written();
        case.files.sort();
        case.files.dedup();
        self.write(REPORT, case.json())?;
        let is_stale = |name: &&String| !case.files.contains(name) && is_regenerable(name);
        for name in previous.iter().filter(is_stale) {
            // One that the user has moved away is gone already.
            let _ = fs::remove_file(self.path().join(name));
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
