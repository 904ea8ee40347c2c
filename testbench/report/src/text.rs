//! Results as lines for a terminal.

use panelbench_core::words::{Time, counted, grouped};
use panelbench_core::{Cause, Finding};
use panelbench_vectors::printable;

use crate::{Case, Report, Standing};

impl Case {
    /// What a terminal is told of it, apart from the findings that it has been `told` already.
    pub fn text(&self, told: &[Finding]) -> String {
        let notes = self.notes().filter(|note| !told.contains(note));
        let is_told = |it: &Cause| told.iter().any(|old| old.cause == it.evidence);
        let causes = self
            .diagnosis
            .iter()
            .filter(|it| !is_told(it))
            .flat_map(cause);
        let findings = causes.chain(notes.map(Finding::to_string));
        let findings = findings.filter(|_| !self.quiet);
        let standing = match self.standing() {
            Standing::Fail => "FAIL",
            standing => standing.name(),
        };
        let compared = match self.model_only {
            true => "model only".to_owned(),
            false => format!(
                "{} cycles{}",
                grouped(self.cycles),
                skipped(self.skipped_cycles)
            ),
        };
        let mut lines: Vec<_> = self.headline.iter().map(|it| printable(it)).collect();
        let path = (self.path.as_ref()).map_or(String::new(), |path| format!("  {path}"));
        let name = &self.name;
        lines.push(printable(&format!(
            "{standing}  {name}  ({compared}){path}"
        )));
        let details = self.complaints().into_iter().chain(findings);
        lines.extend(details.map(|line| format!("      {line}")));
        lines.join("\n")
    }
}

/// What follows a count of the clocks that were compared.
pub fn skipped(cycles: u64) -> String {
    match cycles {
        0 => String::new(),
        _ => format!(", {} idle ones skipped", grouped(cycles)),
    }
}

/// Its own line, and one for all the findings that follow from it.
pub(crate) fn cause(cause: &Cause) -> Vec<String> {
    let (time, message) = (Time(cause.time_ps), printable(&cause.message()));
    let mut lines = vec![format!(
        "{}[{}] at {time}: {message}",
        cause.severity, cause.name
    )];
    if let Some(illustration) = &cause.illustration {
        lines[0] += &format!("; see {}.png", illustration.name);
    }
    let mut rules: Vec<_> = cause.findings.iter().map(|it| it.rule.name()).collect();
    rules.sort_unstable();
    rules.dedup();
    if !rules.is_empty() {
        let count = counted(cause.findings.len() as u64, "finding");
        lines.push(format!("  that explains {count}: {}", rules.join(", ")));
    }
    lines
}

impl Report {
    /// How the cases stand: `3 of 4 cases passed`, or `4 cases: 1 faulty, 3 sound`.
    #[doc(hidden)]
    pub fn tally(&self) -> String {
        let count = |standing| (self.cases.iter().filter(|it| it.standing == standing)).count();
        let cases = counted(self.cases.len() as u64, "case");
        if count(Standing::Faulty) + count(Standing::Doubtful) == 0 {
            return format!("{} of {cases} passed", count(Standing::Pass));
        }
        let kinds = [
            (count(Standing::Fail), "failed"),
            (count(Standing::Faulty), "faulty"),
            (count(Standing::Doubtful), "doubtful"),
            (count(Standing::Pass), "sound"),
        ];
        let present = kinds.iter().filter(|(count, _)| *count > 0);
        let parts: Vec<_> = present
            .map(|(count, word)| format!("{count} {word}"))
            .collect();
        format!("{cases}: {}", parts.join(", "))
    }
}
