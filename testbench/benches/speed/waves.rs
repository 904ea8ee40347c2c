//! A run that writes a VCD, against Verilator's `--trace` of the same signals.

use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use panelbench::{Options, WaveOptions};
use panelbench_engines::trace_verilator;

use crate::verilators;
use crate::workload::{Workload, run};

pub fn compare() -> Result<()> {
    let verilators = verilators::all();
    for (signals, detail) in [("the compared signals", false), ("every signal", true)] {
        let folder = tempfile::tempdir()?;
        let wave = WaveOptions::default().signals(detail.then_some("all"));
        let options = Options::default().folder(folder.path()).wave(wave);
        let options = options.verdict_only();
        let workload = Workload::record("st7789-waves", options.clone())?;
        println!("{signals}, {} clocks", workload.cycles);
        let ours = run(&workload.vector, &options)?;
        show("cosim", ours, &folder.path().join("wave.vcd"))?;
        let (_, end) = workload.compiled(&workload.batches)?;
        let (file, steps) = (folder.path().join("peer.vcd"), workload.batches.concat());
        if verilators.is_empty() {
            println!("  verilator  missing");
        }
        for (version, verilator) in &verilators {
            let measured = trace_verilator(*verilator, workload.design, &steps, detail, &file)?;
            let theirs = workload.checked("Verilator", measured, &end)?;
            show(version, theirs, &file)?;
            println!("  cosim is {:.2} x as fast", theirs.div_duration_f64(ours));
        }
    }
    Ok(())
}

fn show(who: &str, taken: Duration, file: &Path) -> Result<()> {
    let megabytes = file.metadata()?.len() as f64 / 1e6;
    println!(
        "  {who:10} {:.3} s for {megabytes:.0} MB",
        taken.as_secs_f64()
    );
    Ok(())
}
