//! What the reports lead with.

use panelbench_core::{Cause, Outcome, Severity};
use panelbench_report::{Case, Report};
use serde_json::{Value, json};

use crate::{SET_UP, fill, report, run};

fn sound() -> Outcome {
    run(&[SET_UP, &fill([0, 0, 240, 135], 0x001F), "cmd: 0x29"])
}

fn blank() -> Outcome {
    run(&[SET_UP, &fill([0, 0, 240, 135], 0x001F)])
}

fn json(report: &Report, name: &str) -> Value {
    serde_json::from_str(&report.case_json(name).unwrap()).unwrap()
}

/// What a person reads of the page.
fn body(report: &Report) -> String {
    let page = report.html();
    let parts = page.split_once("<body>").unwrap().1.split('"');
    let short: String = parts
        .filter(|part| part.len() < 40 || part.contains(' '))
        .collect();
    short.split("<script").next().unwrap().to_owned()
}

#[test]
fn a_blank_screen_keeps_its_verdict_and_is_never_said_to_pass() {
    let outcome = blank();
    let report = report("boot", &outcome);
    let case = json(&report, "boot");
    assert_eq!(
        (&case["verdict"], &case["traffic"]),
        (&json!("pass"), &json!("faulty"))
    );
    let first = &case["diagnosis"][0];
    assert_eq!(
        (&first["cause"], &first["severity"]),
        (&json!("display-off"), &json!("error"))
    );
    assert!(first["message"].as_str().unwrap().contains("DISPON"));

    let mut case = Case::new("boot", "", "st7789", &outcome, false);
    case.headline = Some(outcome.headline());
    let (text, body) = (case.text(&[]), body(&report));
    assert!(
        text.starts_with(&format!("{}\nfaulty  boot", outcome.headline())),
        "{text}"
    );
    let lead = outcome.headline().split(' ').next().unwrap().to_owned();
    assert!(body.contains("<header class=faulty>") && body.contains(&format!("<h1><b>{lead}")));
    assert_eq!(report.tally(), "1 case: 1 faulty");
    assert!(!(text + &body).to_lowercase().contains("pass"));
}

#[test]
fn sound_traffic_passes_with_an_empty_diagnosis() {
    let report = report("boot", &sound());
    let case = json(&report, "boot");
    assert_eq!(
        (&case["traffic"], &case["diagnosis"]),
        (&json!("sound"), &json!([]))
    );
    assert!(body(&report).contains("<header class=pass>"));
    assert_eq!(report.tally(), "1 of 1 case passed");
}

#[test]
fn the_worst_of_several_cases_leads() {
    let mut report = report("good", &sound());
    report.add_outcome("bad", &blank());
    assert!(body(&report).contains("That is bad, the worst of 2 cases."));
    assert_eq!(report.tally(), "2 cases: 1 faulty, 1 sound");
}

#[test]
fn a_cause_with_no_finding_is_doubtful_and_fails_a_strict_run() {
    let mut outcome = sound();
    outcome.add_cause(Cause::new(
        "tearing",
        Severity::Warning,
        0,
        "frames tear",
        "2 do",
        "wait",
    ));
    let text = |strict| Case::new("boot", "", "st7789", &outcome, strict).text(&[]);
    let told = "boot  (model only)\n      warning[tearing] at 0 s: frames tear: 2 do; wait";
    assert!(
        text(false).starts_with(&format!("doubtful  {told}")),
        "{}",
        text(false)
    );
    assert!(text(true).starts_with(&format!("FAIL  {told}")));
}
