//! How memory grows with the length of a run, and speed with the number of jobs.

use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Result, ensure};
use panelbench::Options;

use crate::workload::{run, vector};

/// Set in a child process, to how many times over it is to run the steps.
const LENGTH: &str = "PANELBENCH_BENCH_LENGTH";

/// In a child of [`memory`], does the run and prints the process's peak memory.
pub fn serve() -> Option<Result<()>> {
    let length = env::var(LENGTH).ok()?;
    Some(length.parse().map_err(Into::into).and_then(run_and_report))
}

fn run_and_report(length: usize) -> Result<()> {
    let mut vector = vector("st7789-frame-write")?;
    vector.steps = vec![vector.steps.clone(); length].concat();
    let folder = tempfile::tempdir()?;
    run(&vector, &Options::default().folder(folder.path()))?;
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    println!("{}", peak.map_or("not known on this system", str::trim));
    Ok(())
}

pub fn memory() -> Result<()> {
    for length in ["1", "10"] {
        let output = Command::new(env::current_exe()?)
            .env(LENGTH, length)
            .output()?;
        let complaints = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{complaints}");
        let peak = String::from_utf8_lossy(&output.stdout);
        println!("st7789-frame-write x {length:2}: peak {}", peak.trim());
    }
    Ok(())
}

pub fn jobs() -> Result<()> {
    let verify = |jobs: &str| {
        let folder = tempfile::tempdir()?;
        let mut command = Command::new(env!("CARGO_BIN_EXE_panelbench"));
        command
            .args(["verify", "--jobs", jobs])
            .current_dir(&folder);
        let start = Instant::now();
        let output = command.output()?;
        let seconds = start.elapsed().as_secs_f64();
        let printed = String::from_utf8_lossy(&output.stdout);
        ensure!(output.status.success(), "verify failed:\n{printed}");
        println!("verify --jobs {jobs}: {seconds:.1} s");
        Ok((seconds, fs::read(folder.path().join("out/report.json"))?))
    };
    let (one, two) = (verify("1")?, verify("2")?);
    ensure!(one.1 == two.1, "the two reports differ");
    println!(
        "two jobs are {:.2} x as fast, with the same report",
        one.0 / two.0
    );
    Ok(())
}
