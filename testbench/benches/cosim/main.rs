//! `panelbench cosim --engine model` on a core that is built, against Verilator alone on that core.
//!
//! `docs/cosim.md` gives the method.

#[path = "../cost/mod.rs"]
mod cost;

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use panelbench_engines::{Tool, link_verilated};

use cost::{ROUNDS, best};

const VERILATE: &str = "--cc -O3 --x-assign fast --x-initial fast --noassert -Wno-fatal -Wno-lint \
                        --prefix Vbare --Mdir model";

/// Each run ends while its core still draws, so that `cosim` cannot stop early.
struct Workload {
    /// The top, and the stem of its file.
    name: &'static str,
    /// Its folder in the workspace, unless it is exported.
    folder: Option<&'static str>,
    /// Its clock and reset, as macros of `bare.cpp`.
    ports: &'static str,
    megahertz: u64,
    milliseconds: u64,
}

const WORKLOADS: [Workload; 3] = [
    Workload {
        name: "colour_bars",
        folder: Some("docs/examples"),
        ports: "-DCLOCK=clk -DRESET=rst -DRESET_LEVEL=1",
        megahertz: 12,
        milliseconds: 280,
    },
    Workload {
        name: "driver",
        folder: None,
        ports: "-DCLOCK=clock -DRESET=reset_n -DRESET_LEVEL=0",
        megahertz: 100,
        milliseconds: 220,
    },
    Workload {
        name: "vga",
        folder: Some("testbench/tests/cores"),
        ports: "-DCLOCK=clk_25mhz",
        megahertz: 25,
        milliseconds: 1000,
    },
];

fn compare(workload: &Workload, scratch: &Path) -> Result<()> {
    let Workload { name, ports, .. } = workload;
    let panelbench = |verb: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_panelbench"));
        command.current_dir(scratch).arg(verb);
        command.arg(format!("--clock={}MHz", workload.megahertz));
        command
    };
    let folder = match workload.folder {
        Some(folder) => Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("..")
            .join(folder),
        None => {
            let exported = panelbench("export").arg(name).output()?;
            ensure!(exported.status.success(), "cannot export {name}");
            scratch.join("out")
        }
    };
    let source = folder.join(format!("{name}.v"));
    Tool::VERILATOR.run(|command| {
        command
            .current_dir(scratch)
            .args(VERILATE.split_whitespace());
        command.args(["--top-module", name]).arg(&source)
    })?;
    fs::write(scratch.join("main.cpp"), include_str!("bare.cpp"))?;
    let edges = 2_000 * workload.megahertz * workload.milliseconds;
    let options = format!("-O3 -march=native -DEDGES={edges} {ports}");
    link_verilated(scratch, &options)?;
    let bare = best(&mut Command::new(scratch.join("bench")))?;

    let mut cosim = panelbench("cosim");
    cosim.arg(&source).arg("--engine=model");
    cosim.arg(format!("--for={}ms", workload.milliseconds));
    // This run builds it.
    ensure!(cosim.output()?.status.success(), "{cosim:?} failed");
    let ours = best(&mut cosim)?;
    println!("{name:12} Verilator {bare}\n{:12} cosim     {ours}", "");
    println!(
        "{:12} {:.1} times the processor's time, and {:.1} times as long",
        "",
        ours.seconds() / bare.seconds(),
        ours.wall.as_secs_f64() / bare.wall.as_secs_f64()
    );
    Ok(())
}

fn main() -> Result<()> {
    if Tool::VERILATOR.run(|tool| tool.arg("--version")).is_err() {
        println!("Verilator is missing");
        return Ok(());
    }
    println!("best of {ROUNDS}");
    let mut each = WORKLOADS.iter();
    each.try_for_each(|workload| compare(workload, tempfile::tempdir()?.path()))
}
