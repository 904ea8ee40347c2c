//! The page and the other reports, from runs of the model.

mod browser;
mod debugger;
mod headline;
mod long_runs;

use panelbench_core::Outcome;
use panelbench_report::Report;
use panelbench_vectors::TestVector;

/// Wakes 135 x 240 glass in landscape.
const SET_UP: &str = "cmd: 0x11, wait: 120ms, {cmd: 0x3A, data: [0x55]}, \
    {cmd: 0x36, data: [0x60]}, cmd: 0x21";

/// Fills a rectangle of that glass.
fn fill([x, y, width, height]: [u16; 4], colour: u16) -> String {
    let span = |first: u16, count: u16| [first, first + count - 1].map(u16::to_be_bytes).concat();
    let (columns, rows) = (span(x + 40, width), span(y + 53, height));
    let (colour, count) = (colour.to_be_bytes(), width * height);
    format!(
        "{{cmd: 0x2A, data: {columns:?}}}, {{cmd: 0x2B, data: {rows:?}}}, \
         {{cmd: 0x2C, data: {colour:?}, repeat: {count}}}"
    )
}

fn run(steps: &[&str]) -> Outcome {
    let head = "device: st7789\nbus: spi8\nclock: 10MHz\nmodule: st7789-135x240";
    let text = format!("{head}\nsteps: [{}]", steps.join(", "));
    panelbench_core::run(&TestVector::from_yaml(&text, ".").unwrap()).unwrap()
}

fn report(name: &str, outcome: &Outcome) -> Report {
    let mut report = Report::default();
    report.add_outcome(name, outcome);
    report
}
