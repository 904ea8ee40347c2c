//! Mistakes that people make, and drivers that work.

use panelbench_vectors::suite;
use serde_json::Value;

use super::{faults, outcome};
use crate::{Finding, Findings, Rule};

fn findings(case: &str) -> Findings {
    findings_of(case, false)
}

fn findings_of(case: &str, excerpt: bool) -> Findings {
    let case = suite::case(case.trim_end_matches(".yaml")).unwrap();
    outcome(&case.vector().unwrap(), excerpt).findings
}

#[test]
fn each_mistake_raises_its_rule_and_its_twin_nothing() {
    let index = suite::file("mistakes/index.json").unwrap();
    let index: Vec<Value> = serde_json::from_slice(index).unwrap();
    assert!(index.len() >= 28);
    for entry in index {
        let [file, fixed, rule] = ["file", "fixed", "rule"].map(|key| entry[key].as_str().unwrap());
        let found = findings(&format!("mistakes/{file}"));

        assert!(found.iter().all(|it| it.follows_from().is_none()), "{file}");
        assert_eq!(faults(&found), rule, "{file}: {found}");
        let recorded = findings_of(&format!("mistakes/{file}"), true);
        assert_eq!(faults(&recorded), rule, "{file} as a capture: {recorded}");
        let found = findings(&format!("mistakes/{fixed}"));
        assert_eq!(faults(&found), "", "{fixed}: {found}");
    }
}

/// Each cuts at least so many waits short, and is faulted for nothing else.
#[test]
fn real_drivers_are_blamed_only_for_what_they_do() {
    let drivers = [
        ("adafruit-ili9341-240x320-shapes", 2),
        ("adafruit-st7735r-128x160-r270", 2),
        ("adafruit-st7789-135x240-r90", 2),
        ("adafruit-st7789-240x240-r180", 2),
        ("adafruit-st7789-240x320", 2),
        ("luma-ili9341-320x240-update", 1),
        ("luma-ili9486-320x480", 1),
        ("luma-st7789-240x240-r90", 2),
        ("pimoroni-st7735-80x160-r90", 0),
        ("pimoroni-st7789-320x240-r180", 1),
    ];
    for (name, waits) in drivers {
        let found = findings(&format!("drivers/{name}"));

        let is_wait = |it: &&Finding| it.rule == Rule::WaitTooShort;
        assert!(
            found.iter().filter(is_wait).count() >= waits,
            "{name}: {found}"
        );
        assert!(found.faults().all(|it| is_wait(&it)), "{name}: {found}");
    }
}
