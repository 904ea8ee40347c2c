//! The rules on whole vectors. The checker hears the pins alone, so no RTL is run.

mod datasheets;
mod dcs;
mod glass;
mod ili9335;
mod noise;
mod severity;
mod suite;
mod wire;

use panelbench_vectors::{Levels, TestVector};

use super::Checker;
use crate::config::PanelConfig;
use crate::error::Result;
use crate::panel::{Master, Target};
use crate::{Findings, Outcome};

/// A checker alone on the wires, and the time.
struct Listener(Checker<std::io::Sink>, u64);

impl Target for Listener {
    fn pins(&mut self, time: u64, changes: Levels) -> Result<()> {
        self.0.pins(time, changes);
        Ok(())
    }

    fn idle_until(&mut self, time: u64) -> Result<()> {
        self.1 = time;
        Ok(())
    }

    fn read_data(&self) -> Option<u16> {
        None
    }
}

fn hear(vector: &TestVector, excerpt: bool) -> Findings {
    listen(vector, excerpt, |_| {}).findings
}

/// The findings and the causes of a vector.
pub(crate) fn outcome(vector: &TestVector, excerpt: bool) -> Outcome {
    listen(vector, excerpt, Checker::diagnose)
}

fn listen(vector: &TestVector, excerpt: bool, prepare: fn(&mut Checker<std::io::Sink>)) -> Outcome {
    let mut config = PanelConfig::of(vector).unwrap();
    config.excerpt = excerpt;
    let mut checker = Checker::new(config, std::io::sink());
    prepare(&mut checker);
    let mut master = Master::new(Listener(checker, 0), vector).unwrap();
    for step in &vector.steps {
        master.act(&step.action).unwrap();
    }
    master.end_traffic().unwrap();
    let Listener(checker, time) = master.target;
    finish(checker, time)
}

pub(crate) fn finish(checker: Checker<std::io::Sink>, time: u64) -> Outcome {
    let review = checker.finish(time).unwrap();
    Outcome {
        findings: review.findings,
        causes: review.causes,
        ..Outcome::default()
    }
}

/// A vector with the keys of `header`. Its steps are parted by semicolons: `2A 00 05` is a command
/// with its bytes, `2C F8 00 *9` repeats the bytes, and anything with a colon is YAML.
pub(crate) fn vector(header: &str, steps: &str) -> TestVector {
    let step = |step: &str| {
        if step.contains(':') {
            return format!("{{{step}}}");
        }
        let key = if header.contains("ili9335") {
            "reg"
        } else {
            "cmd"
        };
        let (bytes, repeat) = step.split_once('*').unwrap_or((step, "1"));
        match bytes.trim().split_once(' ') {
            Some((code, data)) => {
                format!("{{{key}: 0x{code}, data: \"{data}\", repeat: {repeat}}}")
            }
            None => format!("{{{key}: 0x{bytes}}}"),
        }
    };
    let steps = steps.split(';').map(str::trim).filter(|s| !s.is_empty());
    let steps: Vec<_> = steps.map(step).collect();
    let text = format!("{{{header}, steps: [{}]}}", steps.join(", "));
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The names of the rules raised as warnings or errors, in order of time.
fn faults(findings: &Findings) -> String {
    let names: Vec<_> = findings.faults().map(|f| f.rule.name()).collect();
    names.join(" ")
}

/// Asserts that exactly the rules in `expected` are raised, and that some finding says `words`.
#[track_caller]
fn check(header: &str, steps: &str, expected: &str, words: &str) {
    let findings = hear(&vector(header, steps), false);
    assert_eq!(faults(&findings), expected, "{findings}");
    assert!(findings.to_string().contains(words), "{findings}");
}

/// CASET and RASET for a rectangle.
pub(crate) fn window((x, y): (u16, u16), (width, height): (u16, u16)) -> String {
    let span = |start: u16, size: u16| {
        let ([a, b], [c, d]) = (start.to_be_bytes(), (start + size - 1).to_be_bytes());
        format!("{a:02X} {b:02X} {c:02X} {d:02X}")
    };
    format!("2A {}; 2B {}", span(x, width), span(y, height))
}

/// Wakes a DCS chip and shows 16-bit pixels.
pub(crate) const WAKE: &str = "11; wait: 120ms; 3A 55; 29";
