//! `cargo bench`: the engines against their peers, waves against Verilator's, peak memory, and two
//! jobs against one. Name parts to run only those: `cargo bench -- engines waves`.
//!
//! `docs/speed.md` gives the method.

mod cocotb;
mod engines;
mod scale;
mod verilators;
mod waves;
mod workload;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail};

type Part = fn() -> Result<()>;

const PARTS: [(&str, Part); 4] = [
    ("engines", engines::compare),
    ("waves", waves::compare),
    ("memory", scale::memory),
    ("jobs", scale::jobs),
];

fn main() -> Result<()> {
    if let Some(outcome) = scale::serve() {
        return outcome;
    }
    let arguments = std::env::args().skip(1);
    let named: Vec<_> = arguments.filter(|word| !word.starts_with('-')).collect();
    let known = PARTS.map(|(name, _)| name);
    if let Some(name) = named.iter().find(|name| !known.contains(&name.as_str())) {
        bail!("there is no part `{name}`; use {}", known.join(", "));
    }
    for (name, part) in PARTS {
        if named.is_empty() || named.iter().any(|wanted| wanted == name) {
            println!("\n== {name}");
            part()?;
        }
    }
    Ok(())
}

/// A file in Cargo's `target` folder.
fn in_target(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(name)
}

/// A file beside this one.
fn beside(name: &str) -> PathBuf {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.join("benches/speed").join(name)
}

/// The outcome of some work, and the processor time that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = cpu_time::ProcessTime::now();
    (work(), start.elapsed())
}
