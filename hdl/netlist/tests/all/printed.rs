//! The printed Rust and Verilog, compiled and run against the interpreter.

use std::fs;
use std::path::Path;
use std::process::Command;

use panelbench_netlist::Step;

use crate::trial::{Samples, Trial};
use crate::{clocking, operators, statements, tangle};

fn output(folder: &Path, program: impl AsRef<Path>, arguments: &str) -> String {
    let mut command = Command::new(program.as_ref());
    command
        .current_dir(folder)
        .args(arguments.split_whitespace());
    let output = command
        .output()
        .unwrap_or_else(|e| panic!("{command:?}: {e}"));
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {complaints}");
    String::from_utf8(output.stdout).unwrap()
}

fn numbers(line: &str) -> Vec<u32> {
    let words = line.split_whitespace();
    words.map(|word| word.parse().unwrap()).collect()
}

/// Compiles all the trials into one program, and checks each.
fn check_rust(trials: Vec<Trial>) {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let mut source = include_str!("../support/driver.rs").to_owned() + "mod machine;\n";
    let mut calls = String::new();
    for (number, trial) in trials.iter().enumerate() {
        let line = |step: &Step| match step {
            Step::Set { input, value } => format!("{input} {value}\n"),
            _ => "sample\n".to_owned(),
        };
        let steps: String = trial.steps.iter().map(line).collect();
        write(&format!("steps{number}"), &steps);
        source += &format!("mod trial{number} {{\n{}}}\n", trial.netlist.to_rust());
        calls += &format!("drive::<trial{number}::Core>(\"steps{number}\");\n");
    }
    write("main.rs", &format!("{source}fn main() {{\n{calls}}}\n"));
    write("machine.rs", include_str!("../../src/sim/machine.rs"));
    let rustc = std::env::var("RUSTC").unwrap_or("rustc".to_owned());
    output(folder.path(), rustc, "--edition 2024 -A warnings main.rs");
    let printed = output(folder.path(), folder.path().join("main"), "");
    assert_eq!(printed.lines().count(), trials.len());
    for (number, (line, trial)) in printed.lines().zip(&trials).enumerate() {
        let log = numbers(line).chunks(2).map(|e| (e[0], e[1])).collect();
        assert!(trial.unfold(log) == trial.interpreted(), "trial {number}");
    }
}

fn plain_trials() -> impl Iterator<Item = Trial> {
    operators::trials().chain([statements::trial(), clocking::trial()])
}

#[test]
fn printed_rust_agrees_on_every_operator_statement_and_edge() {
    check_rust(plain_trials().collect());
}

#[test]
fn printed_rust_agrees_on_randomly_wired_registers() {
    check_rust(tangle::trials().collect());
}

fn in_icarus(trial: &Trial, folder: &Path) -> Samples {
    let (layout, verilog) = (trial.netlist.layout(), trial.netlist.circuit().to_verilog());
    let name = |path: &str| {
        let net = verilog.nets.iter().find(|net| net.path == path);
        net.and_then(|net| net.name.clone()).unwrap()
    };
    let probes = layout.signals[..layout.probes].iter();
    let shown: String = probes
        .map(|p| format!(", trial.{}, \" \"", name(&p.path)))
        .collect();
    let (mut inputs, mut ports) = (String::new(), Vec::new());
    for (number, input) in layout.inputs.iter().enumerate() {
        inputs += &format!("reg [{}:0] in{number} = 0;\n", input.width - 1);
        ports.push(format!(".{}(in{number})", name(&input.name)));
    }
    let step = |step: &Step| match step {
        Step::Set { input, value } => format!("#1 in{input} = 32'd{value};\n"),
        _ => format!("#1 $display(\"\"{shown});\n"),
    };
    let steps: String = trial.steps.iter().map(step).collect();
    let bench = format!(
        "module bench;\n{inputs}trial trial({});\ninitial begin\n{steps}end\nendmodule\n",
        ports.join(", ")
    );
    fs::write(folder.join("bench.v"), bench + &verilog.text).unwrap();
    output(folder, "iverilog", "-g2005 -o bench bench.v");
    output(folder, "vvp", "-n bench")
        .lines()
        .map(numbers)
        .collect()
}

#[test]
#[ignore = "needs iverilog"]
fn printed_verilog_agrees_on_every_operator_and_statement() {
    let folder = tempfile::tempdir().unwrap();
    for (number, trial) in operators::trials().chain([statements::trial()]).enumerate() {
        assert!(
            in_icarus(&trial, folder.path()) == trial.interpreted(),
            "trial {number}"
        );
    }
}
