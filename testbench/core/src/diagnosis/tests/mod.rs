//! Each fault gets its cause, and the same traffic without it is sound.

mod conformance;
mod host;
mod naming;
mod state;
mod wires;

use crate::Outcome;

/// The names in the diagnosis, in order.
fn names(outcome: &Outcome) -> Vec<&'static str> {
    outcome.diagnosis().iter().map(|it| it.name).collect()
}

/// The diagnosis and the findings, for the message of a failure.
fn told(outcome: &Outcome) -> String {
    let causes = outcome
        .diagnosis()
        .into_iter()
        .filter(|it| !it.is_finding());
    let causes: String = causes.map(|it| format!("{it}\n")).collect();
    format!("{}\n{causes}{}", outcome.headline(), outcome.findings)
}
