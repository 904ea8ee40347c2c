//! The other engines face the same scoreboard, and must draw the same pictures.

use panelbench::vectors::Chip;
use panelbench::vectors::suite::{self, Case};
use panelbench::{EngineKind, Options};
use panelbench_core::Outcome;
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

/// Leaves out the cases in which more than `most_cycles` are compared. Gives the outcomes.
fn agree_with_compiled(kind: EngineKind, cases: &[Case], most_cycles: u64) -> Vec<Outcome> {
    let outcomes = cases.par_iter().with_max_len(1).filter_map(|case| {
        let vector = case.vector().unwrap();
        let run = |kind| {
            panelbench::run_vector(&vector, &Options::default().engine(kind).verdict_only())
                .unwrap()
        };
        let compiled = Some(run(EngineKind::Compiled)).filter(|it| it.cycles <= most_cycles)?;
        let other = run(kind);
        assert!(other.passed(), "{case} on {kind}:\n{other}");
        let clocks = |it: &Outcome| it.cycles + it.skipped_cycles;
        assert_eq!(clocks(&other), clocks(&compiled), "{case}");
        assert!(
            (&other.gram, &other.screen) == (&compiled.gram, &compiled.screen),
            "{case}"
        );
        Some(other)
    });
    outcomes.collect()
}

#[test]
fn short_cases_pass_on_rust_hdl() {
    // The other DCS chips have the same blocks, and meet rust-hdl with random pins in the engines' tests.
    let mut cases = short_cases();
    let unlike = ["st7789", "ili9486", "ili9335", "ti84pce"];
    cases.retain(|case| case.group() != "short" || unlike.contains(&case.name()));
    agree_with_compiled(EngineKind::RustHdl, &cases, u64::MAX);
}

#[test]
#[ignore = "needs iverilog"]
fn short_cases_pass_on_icarus() {
    agree_with_compiled(EngineKind::Icarus, &short_cases(), u64::MAX);
}

#[test]
#[ignore = "needs verilator"]
fn the_suite_passes_on_verilator() {
    let mut cases = suite::all();
    // These are about the checker, which no engine touches.
    cases.retain(|case| case.group() != "mistakes");
    // The longest cases take most of the time, for more frames and pixels of the same kind. The
    // calculator's are all long, so it keeps one.
    let (boot, mut others): (Vec<_>, Vec<_>) = cases
        .into_iter()
        .partition(|case| case.name() == "ti84pce-boot");
    others.retain(|case| case.group() != "ti84pce");
    agree_with_compiled(EngineKind::Verilator, &boot, u64::MAX);
    let outcomes = agree_with_compiled(EngineKind::Verilator, &others, 1_500_000);
    assert!(outcomes.len() > 180 && outcomes.iter().any(|it| it.skipped_cycles > 0));
}
