//! The program round some printed machines. `printed.rs` adds the machines and `main`.
extern crate self as panelbench_netlist;

pub use machine::{Log, Machine};

const END: u32 = u32::MAX;

/// Takes the steps in a file, a line for each, and prints the log on one line.
fn drive<M: Machine>(path: &str) {
    let (mut machine, mut log) = (M::default(), Vec::new());
    for step in std::fs::read_to_string(path).unwrap().lines() {
        match step.split_once(' ') {
            Some((input, value)) => {
                assert!(machine.set(input.parse().unwrap(), value.parse().unwrap()));
            }
            None => machine.sample(),
        }
        machine.log().empty_into(&mut log);
    }
    let entries = log.iter().map(|(probe, value)| format!("{probe} {value} "));
    println!("{}", entries.collect::<String>());
}
