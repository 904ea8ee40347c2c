//! `report.html`: one page for a whole call, which needs no other file and runs no script.
//!
//! The templates escape everything but the style sheet and the pictures' data, so a user's text
//! stays text.

mod commands;
mod exhibit;
mod figures;

use std::collections::BTreeMap;

use minijinja::{Environment, context};
use panelbench_vectors::printable;
use serde_json::{Value, json};

pub(crate) use exhibit::Allowance;
pub use exhibit::Exhibit;

use crate::{Case, Report, Verdict};
use panelbench_core::words::{Time, counted, grouped};
use panelbench_core::{Finding, Severity};

/// Cases listed under one heading; the rest are counted.
const MOST_LISTED: usize = 300;

/// More cases than this start folded.
const MOST_OPEN: usize = 3;

pub(crate) fn document(summary: &Report) -> String {
    let mut environment = Environment::new();
    environment.set_trim_blocks(true);
    environment.add_filter("grouped", grouped);
    let mut problems: Vec<_> = summary
        .shortfalls
        .iter()
        .map(|s| problem("Shortfall", s))
        .collect();
    let unusable = summary.errors.iter().take(MOST_LISTED);
    problems.extend(unusable.map(|(name, why)| problem(&format!("{name} could not be run"), why)));
    let page = context! {
        style => include_str!("report.css"),
        version => crate::VERSION,
        verdict => summary.verdict(),
        headline => headline(summary),
        tiles => tiles(summary),
        report => summary.extra,
        problems,
        devices => devices(&summary.cases),
        groups => groups(&summary.cases),
    };
    let measures = environment.add_template("measures.html", include_str!("measures.html"));
    measures
        .and_then(|()| {
            environment.render_named_str("report.html", include_str!("report.html"), page)
        })
        .expect("the templates are valid, and take any text")
}

/// The findings of the cases in which they were asked for.
fn findings(summary: &Report) -> impl Iterator<Item = &Finding> {
    let cases = summary.cases.iter().filter(|case| !is_routine(case));
    cases.flat_map(|case| case.findings.iter())
}

fn is_routine(case: &Case) -> bool {
    let routine = case.exhibit.as_ref().is_none_or(|exhibit| exhibit.routine);
    routine && case.verdict == Verdict::Pass
}

fn headline(summary: &Report) -> &'static str {
    let cases = &summary.cases;
    let any = |test: fn(&Case) -> bool| cases.iter().any(test);
    let faulty = findings(summary).any(|finding| finding.severity > Severity::Note);
    let added = |key| summary.extra.get(key);
    if any(|case| !case.mismatches.is_empty()) {
        "RTL and model differ."
    } else if any(|case| !case.failures.is_empty()) {
        "An expectation does not hold."
    } else if !summary.errors.is_empty() {
        "Some input could not be used."
    } else if !summary.shortfalls.is_empty() {
        "A target was missed."
    } else if let Some(mutants) = added("mutants") {
        match mutants["survived"] == 0 {
            true => "No mutant survives.",
            false => "Some mutants survive.",
        }
    } else if added("proofs").is_some() {
        "Every property is proved."
    } else if added("timing_met").is_some() {
        "The design meets timing."
    } else if cases.is_empty() {
        "There was no case to run."
    } else if summary.is_model_only() {
        match faulty {
            true => "The model ran alone, and the traffic has faults.",
            false => "The model ran alone, and found no fault in the traffic.",
        }
    } else if faulty {
        "RTL and model agree, but the traffic has faults."
    } else {
        "RTL and model agree on every clock."
    }
}

/// The figures of the cases, for the top of the page, as (label, value).
fn tiles(summary: &Report) -> Vec<(String, String)> {
    let mut tiles = Vec::new();
    let total = summary.cases.len();
    if total > 0 {
        let passed = format!("{} of {total}", total - summary.failed());
        tiles.push(("cases passed".to_owned(), passed));
        if !summary.is_model_only() {
            tiles.push(("clocks compared".to_owned(), grouped(summary.cycles())));
        }
    }
    for (severity, count) in tally(findings(summary)) {
        let plural = if count == 1 { "" } else { "s" };
        tiles.push((format!("{severity}{plural}"), grouped(count)));
    }
    tiles
}

/// How many findings there are of each severity, the gravest first.
fn tally<'a>(findings: impl Iterator<Item = &'a Finding>) -> Vec<(Severity, u64)> {
    let mut counts = BTreeMap::new();
    findings.for_each(|finding| *counts.entry(finding.severity).or_default() += 1);
    counts.into_iter().rev().collect()
}

/// A row for each device, in a call with routine cases: most of those are not shown one by one.
fn devices(cases: &[Case]) -> Vec<Value> {
    if !cases.iter().any(is_routine) {
        return Vec::new();
    }
    let mut sums = BTreeMap::<_, [u64; 3]>::new();
    for case in cases {
        let [count, failed, cycles] = sums.entry(case.device).or_default();
        *count += 1;
        *failed += u64::from(case.verdict == Verdict::Fail);
        *cycles += case.cycles;
    }
    let row = |(name, [count, failed, cycles]): (&str, [u64; 3])| json!({"name": name, "cases": count, "failed": failed, "cycles": cycles});
    sums.into_iter().map(row).collect()
}

/// The cases under their headings, those that need attention first.
fn groups(cases: &[Case]) -> Vec<Value> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        let heading = match case.verdict {
            Verdict::Fail => (0, "Failed"),
            Verdict::Pass if case.exhibit.is_none() => continue,
            Verdict::Pass if is_routine(case) => (3, case.device),
            Verdict::Pass if case.findings.faults().next().is_some() => {
                (1, "Faults in the traffic")
            }
            Verdict::Pass => (2, "Passed"),
        };
        groups.entry(heading).or_default().push(case);
    }
    let first = groups.keys().next().copied();
    let group = |(heading, members): ((u8, &str), Vec<&Case>)| {
        let open = Some(heading) == first && heading.0 < 3 && members.len() <= MOST_OPEN;
        let listed = members.iter().take(MOST_LISTED);
        json!({
            "title": heading.1,
            "count": counted(members.len() as u64, "case"),
            "alone": cases.len() == 1,
            "open": open,
            "cases": listed.map(|case| card(case)).collect::<Value>(),
            "unlisted": members.len().saturating_sub(MOST_LISTED),
        })
    };
    groups.into_iter().map(group).collect()
}

fn problem(title: &str, text: &str) -> Value {
    json!({"title": printable(title), "text": printable(text)})
}

fn card(case: &Case) -> Value {
    let mismatches = (case.mismatches.iter()).map(|m| m.to_string());
    let failures = case.failures.iter().map(|failure| {
        let title = format!("Step {} fails at {}", failure.step, Time(failure.time_ps));
        problem(&title, &failure.message)
    });
    let tallies = tally(case.findings.iter().filter(|_| !is_routine(case)));
    let chip = |(severity, count): (Severity, _)| {
        json!([severity.name(), counted(count, severity.name())])
    };
    let mut findings: Vec<_> = case.findings.iter().collect();
    findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
    json!({
        "name": printable(&case.name),
        "path": case.path.as_deref().map(printable),
        "about": printable(&case.about),
        "device": case.device,
        "verdict": case.verdict,
        "tallies": tallies.into_iter().map(chip).collect::<Value>(),
        "mismatches": mismatches.collect::<Value>(),
        "failures": failures.collect::<Value>(),
        "repeat": case.repeat,
        "findings": findings.into_iter().map(finding).collect::<Value>(),
        "files": case.files,
        "exhibit": case.exhibit,
    })
}

fn finding(finding: &Finding) -> Value {
    let time = Time(finding.time_ps);
    json!({
        "severity": finding.severity.name(),
        "rule": finding.rule.name(),
        "when": match finding.count {
            1 => format!("at {time}"),
            count => format!("{} times, first at {time}", grouped(count)),
        },
        "cause": printable(&finding.cause),
        "cure": printable(&finding.cure),
    })
}

#[cfg(test)]
mod tests {
    use panelbench_vectors::Picture;

    use super::*;
    use panelbench_core::Outcome;

    #[test]
    fn a_thousand_noisy_cases_make_a_page_of_bounded_size() {
        let mut state = 1u32;
        let noise = Picture::from_fn(120, 120, |_, _| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            [24, 16, 8].map(|shift| (state >> shift) as u8)
        });
        let mut outcome = Outcome::default();
        outcome.screen = Some(noise);
        let mut case = Case::new("noise", "", "pl111", &outcome, false);
        case.exhibit = Some(Exhibit::new(&outcome, false));
        let mut summary = Report::default();
        (0..1000).for_each(|_| summary.add(case.clone()));
        case.verdict = Verdict::Fail;
        summary.add(case);

        let page = document(&summary);
        assert!(page.len() < 10 << 20, "{}", page.len());
        assert!(page.contains("700 more are listed"));
        let failed = page.split("<h2>").nth(1).unwrap();
        assert!(failed.starts_with("Failed") && failed.contains("<h3>Pictures"));
    }

    #[test]
    fn a_property_that_is_not_proved_is_flagged_under_its_design() {
        let proof = |design: &str, status: &str| json!({"design": design, "block": "queues.send", "name": "fifo.count", "about": "count < 17", "status": status});
        let mut summary = Report::default();
        let proofs = [proof("pl111", "proved"), proof("ftssp010", "vacuous")];
        summary.put("proofs", proofs);
        let page = document(&summary);
        let [_, proved, vacuous] = page.split("<h2>").collect::<Vec<_>>()[..] else {
            panic!("{page}");
        };
        assert!(proved.starts_with("pl111 <span>1 of 1 proved") && !proved.contains("flagged"));
        assert!(vacuous.starts_with("ftssp010 <span>0 of 1 proved") && vacuous.contains("flagged"));
        assert!(vacuous.contains("count &lt; 17"));
    }
}
