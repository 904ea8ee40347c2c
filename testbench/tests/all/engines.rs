//! The other engines face the same scoreboard, and must draw the same pictures.

use panelbench::vectors::Chip;
use panelbench::vectors::suite::{self, Case};
use panelbench::{EngineKind, Options};
use rayon::prelude::*;

/// A few thousand clocks each, which reach every block of their design.
fn short_cases() -> Vec<Case> {
    let of_hosts = ["ftssp010-loopback", "pl111-4bpp", "s3c2440-2bpp-bswp"];
    let mut cases = suite::all();
    cases.retain(|case| case.group() == "short" || of_hosts.contains(&case.name()));
    // One for each chip and each host, and one for the calculator.
    assert_eq!(cases.len(), Chip::ALL.len() + of_hosts.len() + 1);
    cases
}

fn agree_with_compiled(kind: EngineKind, cases: &[Case]) {
    cases.par_iter().with_max_len(1).for_each(|case| {
        let vector = case.vector().unwrap();
        let run = |kind| {
            panelbench::run_vector(&vector, &Options::default().engine(kind).verdict_only())
                .unwrap()
        };
        let (other, compiled) = (run(kind), run(EngineKind::Compiled));
        assert!(other.passed(), "{case} on {kind}:\n{other}");
        assert_eq!(
            (
                other.cycles + other.skipped_cycles,
                other.gram,
                other.screen
            ),
            (
                compiled.cycles + compiled.skipped_cycles,
                compiled.gram,
                compiled.screen
            )
        );
    });
}

#[test]
fn short_cases_pass_on_rust_hdl() {
    agree_with_compiled(EngineKind::RustHdl, &short_cases());
}

#[test]
#[ignore = "needs iverilog"]
fn short_cases_pass_on_icarus() {
    agree_with_compiled(EngineKind::Icarus, &short_cases());
}

#[test]
#[ignore = "needs verilator"]
fn the_suite_passes_on_verilator() {
    let mut cases = suite::all();
    // These are about the checker, which no engine touches.
    cases.retain(|case| case.group() != "mistakes");
    // The calculator's cases are long, and its chips have cases of their own.
    cases.retain(|case| case.group() != "ti84pce" || case.name() == "ti84pce-boot");
    agree_with_compiled(EngineKind::Verilator, &cases);
}
