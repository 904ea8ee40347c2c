//! Runs a bench in Icarus Verilog.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use panelbench_netlist::Netlist;

use super::cache::Product;
use super::harness::{Harness, each, fill};
use super::piped::Piped;
use crate::{Engine, Result, Tool};

const OPTIONS: &str = "-g2005 -s harness -o bench.vvp harness.v bench.v";

/// Compiles the bench, unless that has been done, and returns the path of the result.
pub(crate) fn build(netlist: &Netlist) -> Result<PathBuf> {
    let version = Tool::IVERILOG.run(|iverilog| iverilog.arg("-V"))?;
    let harness = Harness::new(netlist);
    let product = Product {
        name: "bench.vvp",
        sources: &[
            ("harness.v", &top(netlist, &harness)),
            ("bench.v", &harness.design),
        ],
        recipe: &[&version, OPTIONS],
    };
    product.fetch(|folder| {
        let compiled = Tool::IVERILOG.run(|c| c.current_dir(folder).args(OPTIONS.split(' ')));
        compiled.map(drop)
    })
}

pub(crate) fn start(netlist: Arc<Netlist>, built: &Path) -> Result<Box<dyn Engine>> {
    let mut vvp = Command::new(Tool::VVP.program);
    Piped::start("Icarus", netlist, vvp.arg("-n").arg(built))
        .map_err(|error| Tool::VVP.cannot_start(&error))
}

fn top(netlist: &Netlist, harness: &Harness) -> String {
    let layout = netlist.layout();
    let inputs = each(&layout.inputs, |n, input| {
        format!(
            "reg [{}:0] in{n} = 32'd{};\n",
            input.width - 1,
            input.initial
        )
    });
    let set = each(&layout.inputs, |n, _| format!("{n}: in{n} = value;\n"));
    let check =
        |n, signal: &String| format!("if ({signal} !== logged[{n}]) changed({n}, {signal});\n");
    let (probes, detail) = harness.signals.split_at(layout.probes);
    fill(
        include_str!("icarus_harness.v"),
        &[
            ("SIGNALS", &layout.signals.len().to_string()),
            ("INPUTS", &inputs),
            ("INSTANCE", &harness.instance),
            ("RESTORE", &harness.restore),
            ("SET", &set),
            ("PROBES", &each(probes, check)),
            ("DETAIL", &each(detail, |n, s| check(probes.len() + n, s))),
        ],
    )
}
