//! Clocks a second on each engine and peer, into `target/bench.json`.

use std::time::{Duration, Instant};

use anyhow::Result;
use panelbench::Options;
use panelbench_engines::{Kind, Tool, time_verilator};
use serde_json::json;

use crate::workload::{Workload, lock_step};
use crate::{cocotb, in_target, timed};

const WORKLOADS: [&str; 4] = [
    "st7789-frame-write",
    "st7789-start-up",
    "ti84pce-boot",
    "s3c2440-480x272",
];

/// The slow engines run this many clocks from the start of a workload.
const SLICE: usize = 500;
/// The fast ones take turns this many times, and the best time of each counts.
const ROUNDS: usize = 5;

/// Clocks a second, or none for a peer that is not installed.
type Rates = Vec<(&'static str, Option<f64>)>;

pub fn compare() -> Result<()> {
    println!("million clocks a second; icarus, cocotb and rust-hdl run the first {SLICE} clocks");
    let mut workloads = Vec::new();
    for name in WORKLOADS {
        let workload = Workload::record(name, Options::default())?;
        let rates = [fast(&workload)?, slow(&workload)?].concat();
        println!("{name}, {} clocks", workload.cycles);
        show(&rates);
        let rates = rates
            .iter()
            .map(|&(who, rate)| (who.to_owned(), json!(rate)));
        let rates: serde_json::Map<_, _> = rates.collect();
        workloads.push(json!({ "name": name, "cycles_per_second": rates }));
    }
    let path = in_target("bench.json");
    std::fs::write(&path, format!("{:#}\n", json!({ "workloads": workloads })))?;
    println!("written to {}", path.display());
    Ok(())
}

pub fn has_verilator() -> bool {
    let answers = |tool: Tool| tool.run(|command| command.arg("--version")).is_ok();
    answers(Tool::VERILATOR) && answers(Tool::CXX)
}

fn fast(workload: &Workload) -> Result<Rates> {
    let steps = has_verilator().then(|| workload.batches.concat());
    let (mut cosim, mut compiled, mut verilator) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..ROUNDS {
        cosim.push(lock_step(&workload.vector, &Options::default())?);
        let (taken, end) = workload.compiled(&workload.batches)?;
        compiled.push(taken);
        if let Some(steps) = &steps {
            let run = time_verilator(workload.design, steps)?;
            verilator.push(workload.checked("Verilator", run, &end)?);
        }
    }
    let rate =
        |times: Vec<Duration>| Some(workload.cycles as f64 / times.iter().min()?.as_secs_f64());
    Ok(vec![
        ("cosim", rate(cosim)),
        ("compiled", rate(compiled)),
        ("verilator", rate(verilator)),
    ])
}

fn slow(workload: &Workload) -> Result<Rates> {
    let slice = [workload.slice(SLICE)];
    let (_, end) = workload.compiled(&slice)?;
    let has_icarus = Tool::IVERILOG.run(|command| command.arg("-V")).is_ok();
    let icarus = has_icarus.then(|| workload.replay(Kind::Icarus, &slice, by_the_wall));
    let python = cocotb::python().filter(|_| has_icarus);
    let cocotb = python.map(|python| cocotb::run(&python, workload.design, &slice[0]));
    let rust_hdl = workload.replay(Kind::RustHdl, &slice, |work| timed(work).1);
    let runs = [
        ("icarus", icarus),
        ("cocotb", cocotb),
        ("rust-hdl", Some(rust_hdl)),
    ];
    let mut rates = Rates::new();
    for (who, run) in runs {
        let taken = run
            .map(|run| workload.checked(who, run?, &end))
            .transpose()?;
        rates.push((who, taken.map(|taken| SLICE as f64 / taken.as_secs_f64())));
    }
    Ok(rates)
}

/// For work that another process does.
fn by_the_wall(work: &mut dyn FnMut()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn show(rates: &Rates) {
    let of = |name| rates.iter().find(|rate| rate.0 == name)?.1;
    for &(who, rate) in rates {
        let Some(rate) = rate else {
            println!("  {who:10} missing");
            continue;
        };
        print!("  {who:10} {:9.4}", rate / 1e6);
        let peers = match who {
            "cosim" => &["verilator"][..],
            "compiled" => &["verilator", "rust-hdl"],
            _ => &[],
        };
        for (peer, theirs) in peers.iter().filter_map(|&peer| Some((peer, of(peer)?))) {
            print!("   {:.1} x {peer}", rate / theirs);
        }
        println!();
    }
}
