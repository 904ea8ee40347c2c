//! A user's design under Icarus Verilog.

use std::process::Command;

use panelbench_engines::Tool;

use super::harness::{Harness, Run};
use super::simulator::{Compilation, HARNESS, Standard, TRACE, Trouble};
use super::verilog::{Direction, Port, literal};
use crate::error::{Error, Result};

/// The bench reports in once in this many periods, even if no pin moves.
const BEAT_PERIODS: u64 = 512;

/// Compiles to `bench.vvp`. Icarus only warns of a parameter that the top lacks.
fn compile(
    compilation: &Compilation,
    top: &str,
    options: &[String],
    files: &[&str],
) -> Result<(), Trouble> {
    let mut command = Command::new(Tool::IVERILOG.program);
    command.arg(match compilation.standard {
        Standard::SystemVerilog => "-g2012",
        Standard::Verilog => "-g2005",
    });
    if compilation.standard == Standard::Verilog {
        command.arg("-gno-xtypes");
    }
    command.args(["-grelative-include", "-Y.sv", "-o", "bench.vvp", "-s", top]);
    for folder in &compilation.sources.folders {
        command.args(["-I", folder, "-y", folder]);
    }
    command
        .args(options)
        .args(&compilation.sources.verilog)
        .args(files);
    let printed = compilation.compile(Tool::IVERILOG, &mut command)?;
    for (name, _) in compilation.parameters {
        if printed.contains(&format!("parameter {name} not found")) {
            let top = compilation.top;
            let cause = format!("`{top}` has no parameter `{name}` that can be set");
            return Err(Error::input(cause, "check --param").into());
        }
    }
    Ok(())
}

pub(super) fn ports(compilation: &Compilation) -> Result<Vec<Port>, Trouble> {
    let top = compilation.top;
    compile(
        compilation,
        top,
        &compilation.numeric_parameters(&format!("-P{top}.")),
        &[],
    )?;
    let program = compilation.sources.read("bench.vvp")?;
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
        "/INOUT" => Direction::Inout,
        _ => Direction::Output,
    };
    Some(Port {
        direction,
        width: fields.next()?.parse().ok().filter(|&width| width > 0)?,
        name: fields.next()?.trim_matches(['"', ';']).to_owned(),
    })
}

/// Icarus compiles in a moment, so each run has a bench of its own.
pub(super) fn command(compilation: &Compilation, harness: &Harness, run: &Run) -> Result<Command> {
    compilation.sources.write(
        "bench.v",
        macros(compilation, harness, run) + include_str!("bench.v"),
    )?;
    compile(compilation, "panelbench_bench", &[], &[HARNESS, "bench.v"])?;
    let mut command = Command::new(Tool::VVP.program);
    // `-n` makes `$stop` end the run.
    command.arg("-n").arg(compilation.sources.path("bench.vvp"));
    Ok(command)
}

fn macros(compilation: &Compilation, harness: &Harness, run: &Run) -> String {
    let (high, resets, clocks) = harness.stimulus(run.inputs);
    let level = |bit| if high.contains(&bit) { '1' } else { '0' };
    let start: String = (0..harness.input_bits).rev().map(level).collect();
    let flip = |bit: &u32| format!("inputs[{bit}] = !inputs[{bit}]; ");
    let toggle = |(bit, half): &(u32, u64)| format!("always #(64'd{half}) {}", flip(bit));
    let mut processes: String = clocks.iter().map(toggle).collect();
    if let Some(length) = run.inputs.release().checked_sub(1) {
        let flips: String = resets.iter().map(flip).collect();
        processes += &format!("initial begin #1 {flips} #(64'd{length}) {flips} end ");
    }
    if let Some(span) = &run.trace {
        let file = literal(&compilation.sources.path(TRACE).to_string_lossy());
        let (from, length) = (span.start, span.end - span.start);
        processes += &format!(
            "initial begin #(64'd{from}) $dumpfile({file}); $dumpvars(0, harness.dut); \
             #(64'd{length}) $dumpflush; #1 $dumpoff; end"
        );
    }
    let watched = run
        .watched
        .iter()
        .rev()
        .map(|&bit| format!("outputs[{}]", harness.output(bit)));
    let mut all = vec![
        ("INPUTS", harness.input_bits.to_string()),
        ("OUTPUTS", harness.output_bits.to_string()),
        ("START", format!("{}'b{start}", harness.input_bits)),
        ("COUNT", run.watched.len().to_string()),
        (
            "WATCHED",
            format!("{{{}}}", watched.collect::<Vec<_>>().join(", ")),
        ),
        ("PROCESSES", processes),
        (
            "BEAT",
            format!("64'd{}", BEAT_PERIODS * run.inputs.period()),
        ),
        ("END", format!("64'd{}", run.end_ps)),
    ];
    let drive = |(at, &bit)| {
        let (level, enable) = (harness.input(bit), harness.enable(bit));
        format!("inputs[{level}] = high[{at}]; inputs[{enable}] = enabled[{at}]; ")
    };
    all.push((
        "DRIVE",
        run.driven().iter().enumerate().map(drive).collect(),
    ));
    if let Some(stimulus) = &run.stimulus {
        all.push(("STIMULUS", literal(&stimulus.file.to_string_lossy())));
    }
    if let Some(feedback) = &run.feedback {
        all.push(("STROBE", format!("64'd{}", feedback.strobe)));
        all.push(("ASK_PERIOD", format!("64'd{}", feedback.period_ps)));
    }
    all.iter()
        .map(|(name, value)| format!("`define BENCH_{name} {value}\n"))
        .collect()
}
