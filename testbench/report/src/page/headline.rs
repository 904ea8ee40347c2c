//! The first line of the page.

use std::cmp::Reverse;

use panelbench_vectors::printable;
use serde::Serialize;

use crate::{Entry, Report, Standing, Verdict};

#[derive(Serialize)]
pub(super) struct Headline {
    /// It gives the colour.
    pub standing: Standing,
    /// The words that have that colour.
    lead: String,
    rest: String,
    /// A smaller line below.
    aside: Option<String>,
}

impl Headline {
    pub fn new(summary: &Report) -> Self {
        let judged = || summary.cases.iter().filter(|case| !case.is_routine());
        let worst = judged().min_by_key(|case| Reverse((case.standing, case.traffic)));
        let standing = match summary.verdict() {
            Verdict::Fail => Standing::Fail,
            Verdict::Pass => worst.map_or(Standing::Pass, |case| case.standing),
        };
        let trouble = trouble(summary);
        let Some((case, seen)) = worst.and_then(|case| Some((case, case.headline.as_ref()?)))
        else {
            let faulty = judged().any(|case| case.has_faults);
            return Self {
                standing,
                lead: format!("{}.", standing.name()),
                rest: format!(" {}", trouble.unwrap_or_else(|| result(summary, faulty))),
                aside: None,
            };
        };
        let seen = printable(seen);
        let (lead, rest) = seen.split_at(seen.find(": ").map_or(seen.len(), |colon| colon + 1));
        let (name, total) = (printable(&case.name), summary.cases.len());
        let strict = standing == Standing::Fail && trouble.is_none();
        let asides = [
            (total > 1 && case.has_faults)
                .then(|| format!("That is {name}, the worst of {total} cases.")),
            trouble.map(str::to_owned),
            strict.then(|| "With --strict, that fails the run.".to_owned()),
        ];
        let asides: Vec<_> = asides.into_iter().flatten().collect();
        Self {
            standing,
            lead: lead.to_owned(),
            rest: rest.to_owned(),
            aside: (!asides.is_empty()).then(|| asides.join(" ")),
        }
    }
}

/// What has failed the call, whatever its traffic is like.
fn trouble(summary: &Report) -> Option<&'static str> {
    let any = |test: fn(&Entry) -> bool| summary.cases.iter().any(test);
    let troubles = [
        (any(|case| case.has_mismatches), "RTL and model differ."),
        (
            summary.failed() > 0 && summary.extra.contains_key("features"),
            "The design departs from the chip.",
        ),
        (
            any(|case| case.has_failures),
            "An expectation does not hold.",
        ),
        (!summary.errors.is_empty(), "Some input could not be used."),
        (!summary.shortfalls.is_empty(), "A target was missed."),
    ];
    troubles.into_iter().find(|it| it.0).map(|it| it.1)
}

fn result(summary: &Report, faulty: bool) -> &'static str {
    let added = |key| summary.extra.get(key);
    if let Some(mutants) = added("mutants") {
        match mutants["survived"] == 0 {
            true => "No mutant survives.",
            false => "Some mutants survive.",
        }
    } else if added("features").is_some() {
        "The design does as the chip does in every feature that was checked."
    } else if added("proofs").is_some() {
        "Every property is proved."
    } else if added("timing_met").is_some() {
        "The design meets timing."
    } else if summary.cases.is_empty() {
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
