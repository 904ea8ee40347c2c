//! Clocks a second on each engine and peer, into `target/bench.json`.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use anyhow::Result;
use panelbench::Options;
use panelbench_engines::{Kind, Tool, time_verilator};
use serde_json::json;

use crate::workload::{Workload, run};
use crate::{cocotb, in_target, timed, verilators};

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
type Rates = Vec<(String, Option<f64>)>;

pub fn compare() -> Result<()> {
    println!("million clocks a second; icarus, cocotb and rust-hdl run the first {SLICE} clocks");
    let (mut workloads, verilators) = (Vec::new(), verilators::all());
    for name in WORKLOADS {
        let workload = Workload::record(name, Options::default().every_clock())?;
        let [fast, versions] = fast(&workload, &verilators)?;
        let rates = [fast, slow(&workload)?].concat();
        println!("{name}, {} clocks", workload.cycles);
        show(&[&rates[..4], &versions, &rates[4..]].concat());
        let [rates, versions] = [rates, versions].map(BTreeMap::from_iter);
        workloads.push(json!({ "name": name, "cycles_per_second": rates, "verilators": versions }));
    }
    let path = in_target("bench.json");
    std::fs::write(&path, format!("{:#}\n", json!({ "workloads": workloads })))?;
    println!("written to {}", path.display());
    Ok(())
}

/// The rates of the fast engines, of which `verilator` is that of its fastest version, and those of
/// each version.
fn fast(workload: &Workload, verilators: &[(String, Tool)]) -> Result<[Rates; 2]> {
    let steps = workload.batches.concat();
    let options = Options::default().every_clock();
    let mut best = vec![Duration::MAX; 3 + verilators.len()];
    for _ in 0..ROUNDS {
        let (compiled, end) = workload.compiled(&workload.batches)?;
        let mut times = vec![
            run(&workload.vector, &options)?,
            compiled,
            run(&workload.vector, &options.clone().model_only())?,
        ];
        for &(_, verilator) in verilators {
            let measured = time_verilator(verilator, workload.design, &steps)?;
            times.push(workload.checked("Verilator", measured, &end)?);
        }
        (best.iter_mut().zip(times)).for_each(|(best, time)| *best = time.min(*best));
    }
    let rate = |time: &Duration| workload.cycles as f64 / time.as_secs_f64();
    let mut rates = best.iter().map(rate);
    let mut next = |who: &str| (who.to_owned(), rates.next());
    let mut ours = Vec::from(["cosim", "compiled", "model"].map(&mut next));
    let versions: Rates = verilators.iter().map(|it| next(&it.0)).collect();
    let fastest = versions.iter().filter_map(|it| it.1).reduce(f64::max);
    ours.push(("verilator".to_owned(), fastest));
    Ok([ours, versions])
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
    for (who, measured) in runs {
        let taken = measured
            .map(|it| workload.checked(who, it?, &end))
            .transpose()?;
        rates.push((
            who.to_owned(),
            taken.map(|taken| SLICE as f64 / taken.as_secs_f64()),
        ));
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
    let of = |name: &str| rates.iter().find(|rate| rate.0 == name)?.1;
    for (who, rate) in rates {
        let Some(rate) = rate else {
            println!("  {who:10} missing");
            continue;
        };
        print!("  {who:10} {:9.4}", rate / 1e6);
        let peers = match &who[..] {
            "cosim" | "model" => &["verilator"][..],
            "compiled" => &["verilator", "rust-hdl"],
            _ => &[],
        };
        for (peer, theirs) in peers.iter().filter_map(|&peer| Some((peer, of(peer)?))) {
            print!("   {:.1} x {peer}", rate / theirs);
        }
        println!();
    }
}
