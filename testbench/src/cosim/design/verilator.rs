//! A user's design under Verilator.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use panelbench_engines::{Tool, link_verilated_once};

use super::harness::{Harness, Run};
use super::simulator::{Compilation, HARNESS, Standard, TRACE, Trouble};
use super::verilog::{Direction, Port};
use crate::error::Result;

/// State starts at zero, as in an FPGA, and what synthesis tools let pass is let pass.
const OPTIONS: &str = "--cc --timing -O3 --x-assign 0 --x-initial 0 --relative-includes \
    -Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Wno-ZERODLY --error-limit 200";
const SMALL_MODEL_BYTES: u64 = 400_000;

fn verilate(compilation: &Compilation, top: &str, more: &[String]) -> Result<String, Trouble> {
    let mut command = Command::new(Tool::VERILATOR.program);
    command.args(OPTIONS.split(' ')).args(["--top-module", top]);
    if compilation.standard == Standard::Verilog {
        command.args(["--default-language", "1364-2005"]);
    }
    command.args(
        compilation
            .sources
            .folders
            .iter()
            .map(|folder| format!("-I{folder}")),
    );
    compilation.compile(
        Tool::VERILATOR,
        command.args(&compilation.sources.verilog).args(more),
    )
}

pub(super) fn ports(compilation: &Compilation) -> Result<Vec<Port>, Trouble> {
    // Better to learn now, while Icarus can still take over, that nothing could be built.
    compilation.compile(Tool::CXX, Command::new(Tool::CXX.program).arg("--version"))?;
    let mut options = Vec::from(["--Mdir", "ports", "--prefix", "Vtop"].map(String::from));
    options.extend(compilation.numeric_parameters("-G"));
    verilate(compilation, compilation.top, &options)?;
    let header = compilation.sources.read("ports/Vtop.h")?;
    Ok(header.lines().filter_map(port).collect())
}

/// Reads a line such as `VL_OUT16(&colour,15,0);`.
fn port(line: &str) -> Option<Port> {
    let (kind, rest) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
    let mut fields = rest.strip_suffix(");")?.split(',');
    let name = fields.next().filter(|name| !name.contains(')'))?;
    let mut index = || fields.next()?.parse::<i32>().ok();
    let width = index()?.abs_diff(index()?) + 1;
    let direction = match kind {
        _ if kind.starts_with("INOUT") => Direction::Inout,
        _ if kind.starts_with("OUT") => Direction::Output,
        _ => Direction::Input,
    };
    let name = unmangle(name);
    Some(Port {
        name,
        direction,
        width,
    })
}

/// Verilator marks C++ keywords, and writes odd characters as `__0` and two hex digits.
fn unmangle(name: &str) -> String {
    let mut parts = name.trim_start_matches("__SYM__").split("__0");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |name, part| {
        let (digits, rest) = part.split_at_checked(2).unwrap_or(("", part));
        let code = u8::from_str_radix(digits, 16).unwrap_or(b'_');
        format!("{name}{}{rest}", char::from(code))
    })
}

/// Turns the design in its harness into C++.
pub(super) fn translate(compilation: &Compilation, traces: bool) -> Result<(), Trouble> {
    let mut options = Vec::from(["--Mdir", "model", HARNESS].map(String::from));
    let version = || {
        let mut command = Command::new(Tool::VERILATOR.program);
        compilation.compile(Tool::VERILATOR, command.arg("--version"))
    };
    if has_delays(compilation, "ports/Vtop")? && scales_delays_wrongly(&version()?) {
        options.push("-fno-inline".to_owned());
    }
    if traces {
        options.extend(["--trace", "--no-trace-params", "--trace-underscore"].map(String::from));
    }
    verilate(compilation, "panelbench_harness", &options).map(drop)
}

fn has_delays(compilation: &Compilation, model: &str) -> Result<bool> {
    let root = compilation.sources.read(&format!("{model}___024root.h"))?;
    Ok(root.contains("verilated_timing.h"))
}

/// Before 5.022, the delays of a module that is inlined take the time unit of its parent.
fn scales_delays_wrongly(version: &str) -> bool {
    let number = version
        .split_whitespace()
        .nth(1)
        .and_then(|number| number.parse::<f64>().ok());
    number.is_none_or(|number| number < 5.0215)
}

/// Compiles the C++, unless the same has been compiled before. Gives the program.
pub(super) fn link(compilation: &Compilation, traces: bool) -> Result<PathBuf> {
    compilation
        .sources
        .write("main.cpp", include_str!("main.cpp"))?;
    let sources = compilation.sources;
    // Only a small design pays back the longer compilation.
    let entries = fs::read_dir(sources.path("model")).into_iter().flatten();
    let sizes = entries.filter_map(|entry| Some(entry.ok()?.metadata().ok()?.len()));
    let level = 1 + u8::from(sizes.sum::<u64>() < SMALL_MODEL_BYTES);
    let delays = has_delays(compilation, "model/Vpanelbench_harness")?;
    let mut options = format!(
        "-O{level} -DVM_TRACE={} -DHAS_DELAYS={delays}",
        u8::from(traces)
    );
    let mut extras = Vec::from_iter(traces.then_some(("verilated_vcd_c.cpp", "-O1")));
    if delays {
        options += " -std=c++20";
        extras.push(("verilated_timing.cpp", "-O2 -std=c++20"));
    } else if sources
        .read("model/Vpanelbench_harness.cpp")?
        .contains("___024root___eval(&(vlSymsp->TOP));")
    {
        options += " -DHAS_ROOT_EVAL";
    }
    Ok(link_verilated_once(sources.scratch(), &options, &extras)?)
}

/// `may_halt` lets the run end once the design's state stands still.
pub(super) fn command(
    program: &Path,
    compilation: &Compilation,
    harness: &Harness,
    run: &Run,
    may_halt: bool,
) -> Command {
    let mut command = Command::new(program);
    let (high, resets, clocks) = harness.stimulus(run.inputs);
    command.arg(format!("e{},{}", run.end_ps, run.inputs.release()));
    command.args(high.iter().map(|bit| format!("h{bit}")));
    command.args(resets.iter().map(|bit| format!("r{bit}")));
    command.args(clocks.iter().map(|(bit, half)| format!("c{bit},{half}")));
    command.args(
        run.watched
            .iter()
            .map(|&bit| format!("w{}", harness.output(bit))),
    );
    let driven = |&bit| format!("d{},{}", harness.input(bit), harness.enable(bit));
    command.args(run.driven().iter().map(driven));
    command.args(
        run.stimulus
            .iter()
            .map(|it| format!("s{}", it.file.display())),
    );
    if let Some(feedback) = &run.feedback {
        command.arg(format!("a{},{}", feedback.strobe, feedback.period_ps));
    }
    if let Some(span) = &run.trace {
        command.arg(format!("t{},{}", span.start, span.end));
        command.arg(format!("f{}", compilation.sources.path(TRACE).display()));
    }
    let is_woken = run
        .feedback
        .as_ref()
        .is_some_and(|feedback| feedback.period_ps > 0);
    command.args((may_halt && !is_woken).then_some("m"));
    command
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_old_versions_are_kept_from_inlining() {
        let versions = [
            "Verilator 5.006 2023-01-22",
            "Verilator 5.020 x",
            "Verilator 5.022 x",
        ];
        assert_eq!(versions.map(scales_delays_wrongly), [true, true, false]);
    }

    #[test]
    fn ports_are_read_from_the_header() {
        let read = |line| port(line).map(|port| (port.name, port.direction, port.width));
        let input = ("a__b".to_owned(), Direction::Input, 8);
        assert_eq!(read("    VL_IN8(&a___05Fb,8,1);"), Some(input));
        let output = ("new".to_owned(), Direction::Inout, 100);
        assert_eq!(read("VL_INOUTW(&__SYM__new,99,0,4);"), Some(output));
        assert_eq!(read("VL_IN8((&array)[4],7,0);"), None);
    }
}
