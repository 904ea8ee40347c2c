//! `report.html`: one page for a whole call, which needs no other file. Its script adds a debugger
//! to a page that is whole without it.
//!
//! The templates escape everything but the style sheet, the script and base64, so a user's text
//! stays text.

mod card;
mod commands;
mod debugger;
mod exhibit;
mod figures;
mod headline;

use std::collections::BTreeMap;

use minijinja::{Environment, context};
use panelbench_vectors::printable;
use serde_json::{Value, json};

pub(crate) use card::card;
pub(crate) use exhibit::Allowance;
pub use exhibit::Exhibit;

use crate::{Entry, Report, Standing, Verdict};
use headline::Headline;
use panelbench_core::Severity;
use panelbench_core::words::{counted, grouped};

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
        debugger_style => include_str!("debugger/debugger.css"),
        script => summary.cases.iter().any(has_debugger).then(debugger::script),
        version => crate::VERSION,
        headline => Headline::new(summary),
        tiles => tiles(summary),
        report => summary.extra,
        problems,
        devices => devices(&summary.cases),
        groups => groups(&summary.cases),
    };
    let measures = environment.add_template("measures.html", include_str!("measures.html"));
    measures
        .and_then(|()| {
            environment.add_template("debugger.html", include_str!("debugger/debugger.html"))
        })
        .and_then(|()| {
            environment.render_named_str("report.html", include_str!("report.html"), page)
        })
        .expect("the templates are valid, and take any text")
}

fn has_debugger(case: &Entry) -> bool {
    case.exhibit
        .as_ref()
        .is_some_and(|it| it.debugger.is_some())
}

/// The figures of the cases, for the top of the page, as (label, value).
fn tiles(summary: &Report) -> Vec<(String, String)> {
    let mut tiles = Vec::new();
    let total = summary.cases.len();
    if total > 0 {
        let count = |standing| {
            summary
                .cases
                .iter()
                .filter(|it| it.standing == standing)
                .count()
        };
        let passed = count(Standing::Pass);
        let label = match passed + count(Standing::Fail) == total {
            true => "cases passed",
            false => "cases sound",
        };
        tiles.push((label.to_owned(), format!("{passed} of {total}")));
        if !summary.is_model_only() {
            tiles.push(("clocks compared".to_owned(), grouped(summary.cycles())));
        }
        if summary.skipped_cycles() > 0 {
            tiles.push((
                "idle clocks skipped".to_owned(),
                grouped(summary.skipped_cycles()),
            ));
        }
    }
    let severities = summary.cases.iter().flat_map(|case| &case.severities);
    for (severity, count) in tally(severities.copied()) {
        let plural = if count == 1 { "" } else { "s" };
        tiles.push((format!("{severity}{plural}"), grouped(count)));
    }
    tiles
}

/// How many there are of each severity, the gravest first.
fn tally(severities: impl Iterator<Item = Severity>) -> Vec<(Severity, u64)> {
    let mut counts = BTreeMap::new();
    severities.for_each(|severity| *counts.entry(severity).or_default() += 1);
    counts.into_iter().rev().collect()
}

/// A row for each device, in a call with routine cases: most of those are not shown one by one.
fn devices(cases: &[Entry]) -> Vec<Value> {
    if !cases.iter().any(Entry::is_routine) {
        return Vec::new();
    }
    let mut sums = BTreeMap::<_, [u64; 3]>::new();
    for case in cases {
        let [count, failed, cycles] = sums.entry(&case.device[..]).or_default();
        *count += 1;
        *failed += u64::from(case.verdict == Verdict::Fail);
        *cycles += case.cycles;
    }
    let row = |(name, [count, failed, cycles]): (&str, [u64; 3])| json!({"name": name, "cases": count, "failed": failed, "cycles": cycles});
    sums.into_iter().map(row).collect()
}

/// The cases under their headings, those that need attention first.
fn groups(cases: &[Entry]) -> Vec<Value> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        let heading = match case.verdict {
            Verdict::Fail => (0, "Failed"),
            Verdict::Pass if case.exhibit.is_none() => continue,
            Verdict::Pass if case.is_routine() => (3, &case.device[..]),
            Verdict::Pass if case.has_faults => (1, "Faults in the traffic"),
            Verdict::Pass => (2, "Passed"),
        };
        groups.entry(heading).or_default().push(case);
    }
    let first = groups.keys().next().copied();
    let group = |(heading, members): ((u8, &str), Vec<&Entry>)| {
        let open = Some(heading) == first && heading.0 < 3 && members.len() <= MOST_OPEN;
        let listed = members.iter().take(MOST_LISTED);
        json!({
            "title": heading.1,
            "count": counted(members.len() as u64, "case"),
            "alone": cases.len() == 1,
            "open": open,
            "cases": listed.map(|case| with_exhibit(case)).collect::<Value>(),
            "unlisted": members.len().saturating_sub(MOST_LISTED),
        })
    };
    groups.into_iter().map(group).collect()
}

fn with_exhibit(case: &Entry) -> Value {
    let card = case.card.as_ref().and_then(Value::as_object);
    let mut card = card.cloned().unwrap_or_default();
    card.insert("exhibit".to_owned(), json!(case.exhibit));
    card.into()
}

fn problem(title: &str, text: &str) -> Value {
    json!({"title": printable(title), "text": printable(text)})
}

#[cfg(test)]
mod tests {
    use panelbench_vectors::Picture;

    use super::*;
    use crate::Case;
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
