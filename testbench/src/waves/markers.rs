//! Findings as named markers in GTKWave's layout. They are known only after the wave has ended.

use std::fs;

use panelbench_core::Outcome;

use crate::error::{Error, Result};
use crate::files::Folder;

const LAYOUT: &str = "wave.gtkw";

/// Marks the causes and findings in the layout that the run has written into `folder`, if any.
pub(crate) fn mark_findings(folder: &Folder, outcome: &Outcome) -> Result<()> {
    let causes = outcome.diagnosis();
    let causes = causes.iter().map(|cause| (cause.time_ps, cause.name));
    let findings = outcome
        .findings
        .iter()
        .map(|it| (it.time_ps, it.rule.name()));
    let marks: Vec<_> = causes.chain(findings).collect();
    if marks.is_empty() || !folder.written().iter().any(|name| name == LAYOUT) {
        return Ok(());
    }
    let path = folder.path().join(LAYOUT);
    let layout = fs::read_to_string(&path).map_err(Error::writing(&path))?;
    folder.write(LAYOUT, marked(&layout, &marks))
}

/// There are 26 markers, which go to the first marks. Those of one time share a marker.
fn marked(layout: &str, marks: &[(u64, &str)]) -> String {
    let mut markers: Vec<(u64, Vec<&str>)> = Vec::new();
    for &(time, name) in marks {
        match markers.iter_mut().find(|marker| marker.0 == time) {
            Some((_, names)) if names.contains(&name) => {}
            Some((_, names)) => names.push(name),
            None => markers.push((time, vec![name])),
        }
    }
    let mut text = String::new();
    for line in layout.lines() {
        if !line.starts_with('*') {
            text += &format!("{line}\n");
            continue;
        }
        // The zoom and the cursor come first, and then the time of each marker.
        let mut words: Vec<_> = line.split(' ').map(String::from).collect();
        let mut labels = String::new();
        for ((letter, word), (time, names)) in ('A'..='Z').zip(&mut words[2..]).zip(&markers) {
            *word = time.to_string();
            labels += &format!("[markername] {letter}{}\n", names.join(", "));
        }
        text += &format!("{}\n{labels}", words.join(" "));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_of_one_time_share_a_marker_and_the_rest_stays() {
        let marks = [
            (70, "tearing"),
            (5, "clock"),
            (70, "late"),
            (70, "tearing"),
            (9, "no room"),
        ];
        assert_eq!(
            marked("[size] 1\n*-2.5 33 -1 -1\n@28\n", &marks),
            "[size] 1\n*-2.5 33 70 5\n[markername] Atearing, late\n[markername] Bclock\n@28\n"
        );
    }
}
