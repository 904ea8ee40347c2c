//! One case on the page: its causes first, each with the findings that follow from it.

use panelbench_core::words::{Time, counted, grouped};
use panelbench_core::{Cause, Finding, Severity};
use panelbench_vectors::printable;
use panelbench_vectors::units::NANOSECOND;
use serde_json::{Value, json};

use super::{problem, tally};
use crate::Case;

/// `severities` are those that it counts.
pub(crate) fn card(case: &Case, severities: &[Severity]) -> Value {
    let mismatches = (case.mismatches.iter()).map(|m| m.to_string());
    let failures = case.failures.iter().map(|failure| {
        let title = format!("Step {} fails at {}", failure.step, Time(failure.time_ps));
        problem(&title, &failure.message)
    });
    let tallies = tally(severities.iter().copied());
    let chip = |(severity, count): (Severity, _)| {
        json!([severity.name(), counted(count, severity.name())])
    };
    let causes = case.diagnosis.iter().map(cause);
    json!({
        "name": printable(&case.name),
        "path": case.path.as_deref().map(printable),
        "about": printable(&case.about),
        "device": case.device,
        "standing": case.standing(),
        "headline": case.headline.as_deref().map(printable),
        "tallies": tallies.into_iter().map(chip).collect::<Value>(),
        "mismatches": mismatches.collect::<Value>(),
        "failures": failures.collect::<Value>(),
        "repeat": case.repeat,
        "findings": causes.chain(case.notes().map(finding)).collect::<Value>(),
        "files": case.files,
    })
}

fn cause(cause: &Cause) -> Value {
    let followers = cause.findings.iter().map(finding);
    json!({
        "severity": cause.severity.name(),
        "name": cause.name,
        "time": cause.time_ps / NANOSECOND,
        "when": format!("at {}", Time(cause.time_ps)),
        "summary": (!cause.is_finding()).then(|| printable(&cause.summary)),
        "evidence": printable(&cause.evidence),
        "cure": printable(&cause.cure),
        "followers": followers.collect::<Value>(),
    })
}

fn finding(finding: &Finding) -> Value {
    let time = Time(finding.time_ps);
    json!({
        "severity": finding.severity.name(),
        "name": finding.rule.name(),
        "time": finding.time_ps / NANOSECOND,
        "when": match finding.count {
            1 => format!("at {time}"),
            count => format!("{} times, first at {time}", grouped(count)),
        },
        "evidence": printable(&finding.cause),
        "cure": printable(&finding.cure),
    })
}
