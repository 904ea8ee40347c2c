//! One design's coverage, as `coverage.json` holds it.

use panelbench_vectors::suite;
use serde::Serialize;

use super::{Seen, Subject};

#[derive(Serialize)]
pub(crate) struct Report {
    pub design: &'static str,
    pub hit: usize,
    pub total: usize,
    /// The bits that were seen both to rise and to fall, and those that are not tied.
    pub toggled: u32,
    pub bits: u32,
    plan: Vec<Behaviour>,
    still: Vec<Still>,
}

#[derive(Serialize)]
struct Behaviour {
    behaviour: String,
    checks: Vec<String>,
    cases: Vec<String>,
    hit: Vec<String>,
    missed: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    omitted: Option<String>,
}

/// A signal with bits that were not seen to toggle, as masks.
#[derive(Serialize)]
struct Still {
    signal: String,
    never_rose: u32,
    never_fell: u32,
}

impl Report {
    pub(super) fn new(subject: &Subject) -> Self {
        let seen = subject.seen();
        let (plan, still) = (behaviours(subject, &seen), still(subject, &seen));
        let hit = plan.iter().map(|it| it.hit.len()).sum();
        let bits = subject.toggling.iter().map(|it| it.bits.count_ones()).sum();
        let idle = |it: &Still| (it.never_rose | it.never_fell).count_ones();
        Self {
            design: subject.design,
            hit,
            total: seen.bins.iter().map(Vec::len).sum(),
            toggled: bits - still.iter().map(idle).sum::<u32>(),
            bits,
            plan,
            still,
        }
    }

    /// The names of the bins that were missed.
    pub fn missed(&self) -> impl Iterator<Item = String> {
        let bins = self.plan.iter().flat_map(|behaviour| &behaviour.missed);
        bins.map(|bin| format!("{}: {bin}", self.design))
    }
}

fn behaviours(subject: &Subject, seen: &Seen) -> Vec<Behaviour> {
    let suite: Vec<_> = suite::all().iter().map(ToString::to_string).collect();
    let mut list = Vec::new();
    for entry in &subject.plan.entries {
        let starts = entry.cases.replace("DESIGN", subject.design);
        let is_named = |case: &&String| starts.split_whitespace().any(|it| case.starts_with(it));
        list.push(Behaviour {
            behaviour: entry.behaviour.clone(),
            checks: entry.checks.split_whitespace().map(str::to_owned).collect(),
            cases: suite.iter().filter(is_named).cloned().collect(),
            hit: Vec::new(),
            missed: Vec::new(),
            omitted: entry.omitted.clone(),
        });
    }
    for (point, bins) in subject.plan.points.iter().zip(&seen.bins) {
        let Behaviour { hit, missed, .. } = &mut list[point.entry];
        for (label, &was_hit) in point.labels().into_iter().zip(bins) {
            if was_hit { &mut *hit } else { &mut *missed }.push(label);
        }
    }
    list
}

fn still(subject: &Subject, seen: &Seen) -> Vec<Still> {
    let registers = subject.plan.signals.inputs().end;
    let all = subject.toggling.iter().filter_map(|signal| {
        let place = signal.probe.or(signal.register.map(|it| registers + it))?;
        let (rose, fell) = seen.edges[place];
        Some(Still {
            signal: signal.path.clone(),
            never_rose: signal.bits & !rose,
            never_fell: signal.bits & !fell,
        })
    });
    all.filter(|it| it.never_rose | it.never_fell != 0)
        .collect()
}
