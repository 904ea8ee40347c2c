//! The same pin events from cocotb, on Icarus. `cocotb_peer.py` does the driving.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use panelbench_engines::Step;
use panelbench_netlist::{Net, NetKind};
use serde_json::json;

use crate::workload::Measured;
use crate::{beside, in_target};

/// A Python that has cocotb 2: the one that `.ci/run` sets up, or else the one on the PATH.
pub fn python() -> Option<PathBuf> {
    let has_cocotb = |python: &PathBuf| {
        let output = Command::new(python)
            .args(["-c", "import cocotb_tools.runner"])
            .output();
        output.is_ok_and(|output| output.status.success())
    };
    let candidates = [in_target("venv/bin/python"), "python3".into()];
    candidates.into_iter().find(has_cocotb)
}

pub fn run(python: &Path, design: &str, steps: &[Step]) -> Result<Measured> {
    let found = panelbench_hdl::designs().iter().find(|d| d.name == design);
    let netlist = found.context("no such design")?.lower(&[])?;
    let (layout, verilog) = (netlist.layout(), netlist.circuit().to_verilog());
    let name = |path: &str| {
        verilog
            .nets
            .iter()
            .find(|net| net.path == path)?
            .name
            .clone()
    };
    let register = |net: &Net| match net.kind {
        NetKind::Register(initial) => Some((net.name.clone(), initial)),
        _ => None,
    };
    let change = |step: &Step| match *step {
        Step::Set { input, value } => Some((input, value)),
        _ => None,
    };
    let probes = layout.signals[..layout.probes].iter();
    let job = json!({
        "top": verilog.top,
        "inputs": Vec::from_iter(layout.inputs.iter().map(|i| (name(&i.name), i.initial))),
        "registers": Vec::from_iter(verilog.nets.iter().filter_map(register)),
        "probes": Vec::from_iter(probes.map(|probe| name(&probe.path))),
        "changes": Vec::from_iter(steps.iter().filter_map(change)),
    });
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("job.json"), job.to_string())?;
    fs::write(folder.path().join("bench.v"), &verilog.text)?;
    let mut command = Command::new(python);
    command.arg(beside("cocotb_peer.py")).current_dir(&folder);
    let output = command.env("PYTHONDONTWRITEBYTECODE", "1").output()?;
    let result = fs::read(folder.path().join("result.json")).with_context(|| {
        let printed = [output.stdout, output.stderr].concat();
        format!("cocotb failed:\n{}", String::from_utf8_lossy(&printed))
    })?;
    let (seconds, values) = serde_json::from_slice(&result)?;
    Ok((Duration::from_secs_f64(seconds), values))
}
