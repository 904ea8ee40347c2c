//! Verilator as its users would tune it, for the benchmarks to measure against.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use panelbench_netlist::Netlist;

use super::cache::unusable;
use super::harness::{Harness, each};
use super::piped::encode;
use super::verilator::compile;
use crate::{Error, Result, Step, Tool};

/// How long the steps take in a bare loop, and the probes' values after them. `trace` is a file
/// for waves, and whether they show every signal.
pub(crate) fn time(
    verilator: Tool,
    netlist: &Netlist,
    steps: &[Step],
    trace: Option<(&Path, bool)>,
) -> Result<(Duration, Vec<u32>)> {
    let (file, detail) = trace.unzip();
    let program = build(verilator, netlist, detail)?;
    let requests = encode(netlist, steps, false)?;
    let output = tempfile::tempfile().and_then(|mut input| {
        input.write_all(&requests)?;
        input.rewind()?;
        Command::new(&program).args(file).stdin(input).output()
    });
    let output = output.map_err(|error| unusable(&program, &error))?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let mut lines = printed.lines();
    let taken = lines.next().and_then(|line| line.parse().ok());
    let values: Vec<_> = lines.map_while(|line| line.parse().ok()).collect();
    let failed = || Error::Tool(format!("Verilator failed ({}):\n{printed}", output.status));
    let taken = taken.filter(|_| values.len() == netlist.layout().probes);
    Ok((Duration::from_nanos(taken.ok_or_else(failed)?), values))
}

fn build(verilator: Tool, netlist: &Netlist, detail: Option<bool>) -> Result<PathBuf> {
    let (harness, layout) = (Harness::new(netlist), netlist.layout());
    let probes = &harness.signals[..layout.probes];
    let wires = each(probes, |n, signal| {
        let top = layout.signals[n].width - 1;
        format!("wire [{top}:0] probe{n} = {signal};\n")
    });
    let show = each(probes, |n, _| format!("$display(\"%0d\", probe{n});\n"));
    let body = format!("{wires}final begin\n{show}end\n");
    let options = match detail {
        None => ["", "-O3 -march=native"],
        Some(false) => ["--trace --trace-depth 1", "-O3 -march=native -DVM_TRACE=1"],
        Some(true) => ["--trace", "-O3 -march=native -DVM_TRACE=1"],
    };
    let main = include_str!("verilator_bare.cpp");
    compile(
        verilator,
        netlist,
        &harness,
        ["input unused", &body],
        main,
        options,
    )
}
