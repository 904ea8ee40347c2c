//! The findings that say what was assumed.

use panelbench_core::words::counted;
use panelbench_core::{Finding, Rule, Severity};

use super::design::{Design, LOG};

/// The subjects of `cosim-assumption`, which keep its findings apart.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Inputs,
    Pins,
    Chip,
    Ending,
    Pixels,
    Slant,
    Printed,
    Sources,
    Warning,
}

pub(super) fn note(subject: Subject, time: u64, cause: String, cure: &str) -> Finding {
    Finding::new(Rule::CosimAssumption, Severity::Note, time, cause, cure).about(subject as u32)
}

pub(super) fn warning(subject: u32, time: u64, cause: String, cure: &str) -> Finding {
    Finding::new(Rule::CosimAssumption, Severity::Warning, time, cause, cure).about(subject)
}

/// What is said of the sources, and of what the design printed.
pub(super) fn remarks(design: &Design, log: &str) -> Vec<Finding> {
    let (warnings, notes): (Vec<_>, Vec<_>) = design
        .remarks()
        .into_iter()
        .partition(|remark| remark.is_warning);
    let warnings = (Subject::Warning as u32..).zip(warnings);
    let mut findings: Vec<_> = warnings
        .map(|(subject, remark)| warning(subject, 0, remark.cause, remark.cure))
        .collect();
    // One rule has room for only a few subjects.
    if let Some((last, others)) = notes.split_last() {
        let others: String = others
            .iter()
            .map(|remark| format!("{} ({}); ", remark.cause, remark.cure))
            .collect();
        findings.push(note(Subject::Sources, 0, others + &last.cause, last.cure));
    }
    if let Some(first) = log.lines().next() {
        let count = counted(log.lines().count() as u64, "line");
        let first: String = first.chars().take(120).collect();
        let cause = format!("the simulation printed {count}, starting `{first}`");
        findings.push(note(Subject::Printed, 0, cause, &format!("see {LOG}")));
    }
    findings
}
