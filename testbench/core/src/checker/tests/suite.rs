//! Mistakes that people make, and drivers that work.

use panelbench_vectors::suite;
use serde_json::Value;

use super::{faults, hear};
use crate::Findings;

fn findings(case: &str) -> Findings {
    findings_of(case, false)
}

fn findings_of(case: &str, excerpt: bool) -> Findings {
    let case = suite::case(case.trim_end_matches(".yaml")).unwrap();
    hear(&case.vector().unwrap(), excerpt)
}

#[test]
fn each_mistake_raises_its_rule_and_its_twin_nothing() {
    let index = suite::file("mistakes/index.json").unwrap();
    let index: Vec<Value> = serde_json::from_slice(index).unwrap();
    assert!(index.len() >= 28);
    for entry in index {
        let [file, fixed, rule] = ["file", "fixed", "rule"].map(|key| entry[key].as_str().unwrap());
        let found = findings(&format!("mistakes/{file}"));

        assert_eq!(faults(&found), rule, "{file}: {found}");
        let recorded = findings_of(&format!("mistakes/{file}"), true);
        assert_eq!(faults(&recorded), rule, "{file} as a capture: {recorded}");
        let found = findings(&format!("mistakes/{fixed}"));
        assert_eq!(faults(&found), "", "{fixed}: {found}");
    }
}

/// The counts are of the distinct waits that each driver leaves out.
#[test]
fn real_drivers_are_blamed_only_for_what_they_do() {
    let drivers = [
        ("adafruit-ili9341-240x320-shapes", 2, ""),
        ("adafruit-st7735r-128x160-r270", 2, ""),
        ("adafruit-st7789-135x240-r90", 2, ""),
        ("adafruit-st7789-240x240-r180", 2, ""),
        ("adafruit-st7789-240x320", 2, ""),
        ("luma-ili9341-320x240-update", 1, ""),
        ("luma-ili9486-320x480", 1, ""),
        ("luma-st7789-240x240-r90", 2, ""),
        // It sends the two bytes of C2h with the command C1h.
        ("pimoroni-st7735-80x160-r90", 0, "parameter-extra"),
        ("pimoroni-st7789-320x240-r180", 1, ""),
    ];
    for (name, waits, others) in drivers {
        let found = findings(&format!("drivers/{name}"));

        let expected = "wait-too-short ".repeat(waits) + others;
        assert_eq!(faults(&found), expected.trim(), "{name}: {found}");
    }
}
