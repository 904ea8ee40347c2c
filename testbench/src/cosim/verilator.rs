//! A user's design under Verilator.

use std::process::Command;

use panelbench_engines::{Tool, link_verilated};

use super::inputs::{Guess, Inputs};
use super::simulator::{Job, Trouble, Wording};
use super::verilog::{Direction, Port};
use crate::error::Result;

/// State starts at zero, as in an FPGA, and what synthesis tools let pass is let pass.
const OPTIONS: &str = "--cc --timing -O3 --x-assign 0 --x-initial 0 --relative-includes \
    -Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Wno-ZERODLY";

fn verilate(job: &Job, top: &str, more: &[String]) -> Result<String, Trouble> {
    let mut command = Command::new(Tool::VERILATOR.program);
    command.args(OPTIONS.split(' ')).args(["--top-module", top]);
    if job.wording == Wording::Verilog {
        command.args(["--default-language", "1364-2005"]);
    }
    command.args(job.sources.folders().map(|folder| format!("-I{folder}")));
    job.compile(
        Tool::VERILATOR,
        command.args(job.sources.files()).args(more),
    )
}

pub(super) fn ports(job: &Job) -> Result<Vec<Port>, Trouble> {
    // Better to learn now, while Icarus can still take over, that nothing could be built.
    job.compile(Tool::CXX, Command::new(Tool::CXX.program).arg("--version"))?;
    let mut options = Vec::from(["--Mdir", "ports", "--prefix", "Vtop"].map(String::from));
    options.extend(job.numeric_parameters("-G"));
    verilate(job, &job.request.top, &options)?;
    let header = job.sources.read("ports/Vtop.h")?;
    Ok(header.lines().filter_map(port).collect())
}

/// Reads a line such as `VL_OUT16(&colour,15,0);`.
fn port(line: &str) -> Option<Port> {
    let (kind, rest) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
    let mut fields = rest.strip_suffix(");")?.split(',');
    let name = fields.next().filter(|name| !name.contains(')'))?;
    let mut index = || fields.next()?.parse::<i32>().ok();
    let width = index()?.abs_diff(index()?) + 1;
    let direction = match kind.contains("OUT") {
        true => Direction::Output,
        false => Direction::Input,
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

pub(super) fn build(job: &Job) -> Result<()> {
    let options = ["--Mdir", "model", "harness.v"].map(String::from);
    verilate(job, "panelbench_harness", &options)?;
    job.sources.write("main.cpp", include_str!("main.cpp"))?;
    let root = job.sources.read("model/Vpanelbench_harness___024root.h")?;
    let options = match root.contains("verilated_timing.h") {
        true => "-O1 -std=c++20 -DHAS_DELAYS",
        false => "-O1",
    };
    Ok(link_verilated(job.sources.scratch(), options)?)
}

pub(super) fn command(job: &Job, inputs: &Inputs, guess: Guess) -> Command {
    let times = [guess as u64, job.request.duration_ps, inputs.release()];
    let times = times.into_iter().chain(inputs.half_periods());
    let mut command = Command::new(job.sources.path("bench"));
    command.args(times.map(|time| time.to_string()));
    command
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ports_are_read_from_the_header() {
        let read = |line| port(line).map(|port| (port.name, port.direction, port.width));
        let input = ("a__b".to_owned(), Direction::Input, 8);
        assert_eq!(read("    VL_IN8(&a___05Fb,8,1);"), Some(input));
        let output = ("new".to_owned(), Direction::Output, 100);
        assert_eq!(read("VL_INOUTW(&__SYM__new,99,0,4);"), Some(output));
        assert_eq!(read("VL_IN8((&array)[4],7,0);"), None);
    }
}
