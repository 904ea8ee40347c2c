//! All engines log the same on the same stimulus.

use panelbench_engines::{END, Engine, Kind, Step, layout, start, start_faulty};
use panelbench_hdl::designs;

use crate::stimulus;

/// What an engine logs for each sample, in the order of the signals. The steps go in uneven
/// batches, since an engine must carry its state from one to the next.
fn samples(mut engine: Box<dyn Engine>, steps: &[Step], detail: bool) -> Vec<Vec<(u32, u32)>> {
    let mut log = Vec::new();
    for batch in steps.chunks(997) {
        engine.run(batch, detail, &mut log).unwrap();
    }
    let sorted = |sample: &[(u32, u32)]| {
        let mut sample = sample.to_vec();
        sample.sort_unstable();
        sample
    };
    log.split(|entry| entry.0 == END).map(sorted).collect()
}

/// Checks `kind` against the interpreter, on every design.
fn agrees(kind: Kind, detail: bool, bursts: usize, longest_wait: u32) {
    let mut changes = 0;
    for (seed, design) in (1..).zip(designs()) {
        let (name, layout) = (design.name, layout(design.name).unwrap());
        let steps = stimulus::random(layout, seed, bursts, longest_wait);
        let mut expected = samples(start_faulty(name, &[]).unwrap(), &steps, detail);
        if kind == Kind::Compiled {
            // It logs a wire under only one of its names.
            let wires = layout.wires_beyond_probes();
            let is_logged = |signal| signal < layout.probes || wires.binary_search(&signal).is_ok();
            for sample in &mut expected {
                sample.retain(|entry| is_logged(entry.0 as usize));
            }
        }
        let found = samples(start(kind, name).unwrap(), &steps, detail);
        changes += expected[1..].iter().map(Vec::len).sum::<usize>();
        assert_eq!(found.len(), expected.len(), "{name} on {kind}");
        let named = |sample: &[(u32, u32)]| -> Vec<_> {
            let name =
                |&(signal, value): &(u32, u32)| (&layout.signals[signal as usize].path, value);
            sample.iter().map(name).collect()
        };
        if let Some(at) = (0..found.len()).find(|&at| found[at] != expected[at]) {
            let (found, expected) = (named(&found[at]), named(&expected[at]));
            panic!("{name}, sample {at}: {kind} logs {found:x?}, the interpreter {expected:x?}");
        }
    }
    assert!(changes > bursts * designs().len(), "only {changes} changes");
}

#[test]
fn compiled_probes_agree_with_the_interpreter() {
    agrees(Kind::Compiled, false, 6000, 600);
}

#[test]
fn compiled_detail_agrees_with_the_interpreter() {
    agrees(Kind::Compiled, true, 2000, 100);
}

#[test]
fn rust_hdl_agrees_with_the_interpreter() {
    agrees(Kind::RustHdl, true, 40, 10);
}

#[test]
#[ignore = "needs verilator"]
fn verilator_agrees_with_the_interpreter() {
    agrees(Kind::Verilator, true, 1000, 100);
}

#[test]
#[ignore = "needs iverilog"]
fn icarus_agrees_with_the_interpreter() {
    agrees(Kind::Icarus, true, 100, 10);
}
