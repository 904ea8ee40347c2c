//! `mutate`, and the two short cuts that it rests on: many mutants in one pass, and proofs.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use panelbench::Options;
use panelbench::vectors::{TestVector, suite};
use panelbench_netlist::Interpreter;
use panelbench_netlist::mutation::FaultSimulator;
use serde_json::Value;

use crate::workdir::{Workdir, printed};

/// Runs an even spread of faults all at once, and then each alone against the model.
fn fault_simulation_agrees_with_scoreboard(vector: &TestVector) {
    let netlist = panelbench_engines::netlist(vector.device_name()).unwrap();
    let sites = netlist.mutation_sites("chip");
    let spread = sites
        .iter()
        .step_by(sites.len().div_ceil(FaultSimulator::SIZE));
    let mutants: Vec<_> = spread.map(|site| site[site.len() / 2].clone()).collect();
    let killed = Arc::new(AtomicU64::new(0));
    let shown = Arc::new(AtomicU64::new(0));
    let (all, noted, at_ports) = (mutants.clone(), killed.clone(), shown.clone());
    let together = Options::default().verdict_only().custom_engine(move |_| {
        let all: Vec<_> = all.iter().collect();
        let simulator = FaultSimulator::new(netlist.clone(), "chip", &all, noted.clone())?;
        Ok(Box::new(simulator.until_ports("chip", at_ports.clone())))
    });
    assert!(panelbench::run_vector(vector, &together).unwrap().passed());
    let killed = killed.load(Ordering::Relaxed);
    assert!((10..55).contains(&killed.count_ones()), "{killed:b}");
    // Some faults stay inside for the length of one case, and none shows only at a port.
    let shown = shown.load(Ordering::Relaxed);
    assert!(
        shown != 0 && shown != killed && shown & !killed == 0,
        "{shown:b}"
    );
    for (lane, mutant) in mutants.iter().enumerate() {
        let faulty = netlist.with_mutant("chip", mutant).unwrap();
        let alone = Options::default().verdict_only();
        let alone = alone.custom_engine(move |_| Ok(Box::new(Interpreter::new(faulty.clone()))));
        let caught = !panelbench::run_vector(vector, &alone)
            .unwrap()
            .mismatches
            .is_empty();
        assert_eq!(killed >> lane & 1 == 1, caught, "{mutant:?}");
    }
}

#[test]
fn fault_simulation_kills_just_the_mutants_that_the_scoreboard_catches() {
    let full_fifos = suite::case("ftssp010/ftssp010-full-fifos").unwrap();
    fault_simulation_agrees_with_scoreboard(&full_fifos.vector().unwrap());
    // Three clocks, one of them made by logic, and asynchronous clears.
    let workdir = Workdir::with(
        "shield.yaml",
        "{device: ili9486, bus: spi16, steps: [{cmd: 0x3A, data: [0x55]}, {abort: 5}, \
         {cmd: 0x2A, data: [0, 1, 0, 3]}, {cmd: 0x2C, data: [1, 200], repeat: 9}, {wait: 100us}]}",
    );
    fault_simulation_agrees_with_scoreboard(
        &TestVector::load(workdir.path("shield.yaml")).unwrap(),
    );
}

/// Runs `mutate` with no outside tool in reach.
fn without_tools(workdir: &Workdir, code: i32, words: &str) -> String {
    printed(code, workdir.command(words).env("PATH", workdir.path("")))
}

#[test]
fn without_a_prover_a_mutant_stays_a_survivor_and_the_output_says_why() {
    let workdir = Workdir::new();
    let text = without_tools(&workdir, 1, "mutate ftssp010 --cases 0 --at-least 98");
    assert!(text.contains("apt install yosys"), "{text}");
    assert!(text.contains("FAIL  ftssp010: under 98%"), "{text}");
    let mutants = &workdir.json("out/report.json")["mutants"];
    let survivors = mutants["survivors"].as_array().unwrap();
    let count = |key: &str| mutants[key].as_u64().unwrap() as usize;
    assert_eq!(count("killed") + count("equivalent") + survivors.len(), 300);
    let block = survivors[0]["block"].as_str().unwrap();
    assert!(block.starts_with("ftssp010"), "{block}");
    assert!(text.contains(survivors[0]["signal"].as_str().unwrap()));
}

#[test]
fn the_seed_alone_decides_the_result() {
    let result = |words| {
        let workdir = Workdir::new();
        without_tools(
            &workdir,
            0,
            &format!("mutate ftssp010 --cases 3 --mutants 70 {words}"),
        );
        workdir.text("out/mutants.json")
    };
    assert_eq!(result("--jobs 1"), result("--jobs 3"));
    assert_ne!(result("--jobs 1"), result("--seed 2"));
}

#[test]
fn an_unknown_design_is_refused() {
    let text = Workdir::new().call(2, "mutate st7788", None);
    assert!(text.contains("did you mean `st7789`"), "{text}");
}

fn fates(words: &str) -> Vec<Value> {
    let workdir = Workdir::new();
    workdir.call(0, words, None);
    workdir.json("out/mutants.json").as_array().unwrap().clone()
}

#[test]
#[ignore = "needs yosys"]
fn no_mutant_that_traffic_kills_is_proved_equivalent() {
    // With no random cases, every mutant goes to the prover first.
    let proved = fates("mutate ftssp010 --mutants 150 --cases 0");
    let hunted = fates("mutate ftssp010 --mutants 150");
    assert!(proved.iter().any(|mutant| mutant["by"] == "ABC"));
    for (proved, hunted) in proved.iter().zip(&hunted) {
        let is_equivalent = |mutant: &Value| mutant["fate"] == "equivalent";
        assert_eq!(is_equivalent(proved), is_equivalent(hunted), "{hunted}");
    }
}

#[test]
#[ignore = "needs yosys"]
fn a_few_cases_kill_most_of_a_sample_on_every_design() {
    let designs = "st7789 ili9486 ili9341 st7735 st7796 ili9488 gc9a01 ili9342 ili9335 ftssp010 pl111 s3c2440";
    let words = format!("mutate {designs} --mutants 40 --cases 4 --at-least 80");
    assert_eq!(fates(&words).len(), 12 * 40);
}

/// It takes ten cases to reach each of the driver's links twice, and the bridge's last line.
#[test]
fn the_scenarios_kill_most_of_a_sample_of_the_driver_and_the_bridge() {
    let words = "mutate driver bridge --mutants 30 --cases 10 --at-least 65";
    without_tools(&Workdir::new(), 0, words);
}
