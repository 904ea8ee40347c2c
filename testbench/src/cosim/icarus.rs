//! A user's design under Icarus Verilog.

use std::process::Command;

use panelbench_engines::Tool;

use super::inputs::{Guess, Inputs};
use super::simulator::{Job, Trouble, Wording};
use super::verilog::{Direction, Port};
use crate::error::{Error, Result};

/// The bench reports in once in this many periods, even if no pin moves.
const BEAT_PERIODS: u64 = 512;

/// Compiles to `bench.vvp`. Icarus only warns of a parameter that the top lacks.
fn compile(job: &Job, top: &str, options: &[String], files: &[&str]) -> Result<(), Trouble> {
    let mut command = Command::new(Tool::IVERILOG.program);
    command.arg(match job.wording {
        Wording::SystemVerilog => "-g2012",
        Wording::Verilog => "-g2005",
    });
    if job.wording == Wording::Verilog {
        command.arg("-gno-xtypes");
    }
    command.args(["-grelative-include", "-Y.sv", "-o", "bench.vvp", "-s", top]);
    for folder in job.sources.folders() {
        command.args(["-I", folder, "-y", folder]);
    }
    command.args(options).args(job.sources.files()).args(files);
    let printed = job.compile(Tool::IVERILOG, &mut command)?;
    for (name, _) in &job.request.parameters {
        if printed.contains(&format!("parameter {name} not found")) {
            let top = &job.request.top;
            let cause = format!("`{top}` has no parameter `{name}` that can be set");
            return Err(Error::input(cause, "check --param").into());
        }
    }
    Ok(())
}

pub(super) fn ports(job: &Job) -> Result<Vec<Port>, Trouble> {
    let top = &job.request.top;
    compile(job, top, &job.numeric_parameters(&format!("-P{top}.")), &[])?;
    let program = job.sources.read("bench.vvp")?;
    let scope = format!(".scope module, \"{top}\" \"{top}\"");
    let after = program.lines().skip_while(|line| !line.contains(&scope));
    let own = after.skip(1).take_while(|line| !line.contains(" .scope "));
    Ok(own.filter_map(port).collect())
}

/// Reads a line such as `.port_info 1 /INPUT 8 "data";`.
fn port(line: &str) -> Option<Port> {
    let mut fields = line.trim().strip_prefix(".port_info ")?.splitn(4, ' ');
    let direction = match fields.nth(1)? {
        "/INPUT" => Direction::Input,
        _ => Direction::Output,
    };
    Some(Port {
        direction,
        width: fields.next()?.parse().ok().filter(|&width| width > 0)?,
        name: fields.next()?.trim_matches(['"', ';']).to_owned(),
    })
}

pub(super) fn build(job: &Job, inputs: &Inputs) -> Result<()> {
    let toggle = |(n, half)| format!("always #(64'd{half}) clocks[{n}] = !clocks[{n}]; ");
    let clocks: String = inputs.half_periods().enumerate().map(toggle).collect();
    let bench = format!(
        "`define BENCH_CLOCKS {clocks}\n`define BENCH_BEAT 64'd{}\n\
         `define BENCH_RELEASE 64'd{}\n`define BENCH_END 64'd{}\n{}",
        BEAT_PERIODS * inputs.period(),
        inputs.release(),
        job.request.duration_ps,
        include_str!("bench.v")
    );
    job.sources.write("bench.v", bench)?;
    Ok(compile(
        job,
        "panelbench_bench",
        &[],
        &["harness.v", "bench.v"],
    )?)
}

/// `-n` makes `$stop` end the run, and `-none` keeps `$dumpvars` from writing among the sources.
pub(super) fn command(job: &Job, guess: Guess) -> Command {
    let mut command = Command::new(Tool::VVP.program);
    command.arg("-n").arg(job.sources.path("bench.vvp"));
    command.arg("-none");
    command.arg(format!("+panelbench_guess={}", guess as u8));
    command
}
