//! `panelbench replay` against `sigrok-cli`, and against itself on a capture ten times as long.
//!
//! It takes `st7735.sr` of sigrok-dumps from `../shared/captures`, or else the manual's example.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

use anyhow::{Context, Result, ensure};
use zip::{ZipArchive, ZipWriter};

const ROUNDS: usize = 3;
const LONGER: usize = 10;

/// What a process took. Only Linux tells its peak memory and its time on the processor.
#[derive(Clone, Copy, Default)]
struct Cost {
    wall: Duration,
    processor: Option<Duration>,
    peak_kb: Option<u64>,
}

impl Cost {
    /// The time on the processor where it is known, because other work disturbs it less.
    fn seconds(self) -> f64 {
        self.processor.unwrap_or(self.wall).as_secs_f64()
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:6.2} s ({:.2} s by the clock)",
            self.seconds(),
            self.wall.as_secs_f64()
        )?;
        let megabytes = self.peak_kb.map(|kb| kb as f64 / 1024.0);
        megabytes.map_or(Ok(()), |megabytes| write!(f, ", {megabytes:.1} MB"))
    }
}

fn peak_kb(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse().ok()
}

/// The processor time of all children that have ended.
fn children_time() -> Option<Duration> {
    const TICK: Duration = Duration::from_millis(10);
    let stat = fs::read_to_string("/proc/self/stat").ok()?;
    let user_and_system = stat.rsplit_once(") ")?.1.split(' ').skip(13).take(2);
    user_and_system
        .map(|ticks| Some(TICK * ticks.parse().ok()?))
        .sum()
}

fn measure(command: &mut Command) -> Result<Cost> {
    let (start, before) = (Instant::now(), children_time());
    let mut child = command.stdout(Stdio::null()).spawn()?;
    let mut cost = Cost::default();
    while child.try_wait()?.is_none() {
        cost.peak_kb = cost.peak_kb.max(peak_kb(child.id()));
        thread::sleep(Duration::from_millis(2));
    }
    ensure!(child.wait()?.success(), "{command:?} failed");
    cost.wall = start.elapsed();
    cost.processor = children_time()
        .zip(before)
        .map(|(after, before)| after - before);
    Ok(cost)
}

fn best(command: &mut Command) -> Result<Cost> {
    let costs: Vec<_> = (0..ROUNDS)
        .map(|_| measure(command))
        .collect::<Result<_>>()?;
    let quickest = costs
        .into_iter()
        .min_by(|a, b| a.seconds().total_cmp(&b.seconds()));
    quickest.context("no round was run")
}

/// Writes a session that holds the samples of `source` several times over.
fn lengthen(source: &Path, target: &Path) -> Result<()> {
    let mut archive = ZipArchive::new(File::open(source)?)?;
    let mut writer = ZipWriter::new(File::create(target)?);
    writer.raw_copy_file(archive.by_name("version")?)?;
    writer.raw_copy_file(archive.by_name("metadata")?)?;
    let chunks = archive
        .file_names()
        .filter(|name| name.starts_with("logic-1-"))
        .count();
    for number in 0..LONGER * chunks {
        let chunk = archive.by_name(&format!("logic-1-{}", number % chunks + 1))?;
        writer.raw_copy_file_rename(chunk, format!("logic-1-{}", number + 1))?;
    }
    writer.finish()?;
    Ok(())
}

/// The capture, and its device.
fn workload() -> (PathBuf, &'static str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    match root.join("../shared/captures/st7735.sr") {
        recorded if recorded.exists() => (recorded, "st7735"),
        _ => (root.join("docs/examples/bars.sr"), "st7789"),
    }
}

fn main() -> Result<()> {
    let ((capture, device), scratch) = (workload(), tempfile::tempdir()?);
    let replay = |capture: &Path| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_panelbench"));
        command
            .arg("replay")
            .arg(capture)
            .args(["--device", device]);
        best(command.arg("--out").arg(scratch.path()))
    };
    println!(
        "{}, best of {ROUNDS}",
        capture.file_name().unwrap_or_default().display()
    );
    let once = replay(&capture)?;
    println!("replay              {once}");

    let mut sigrok = Command::new("sigrok-cli");
    sigrok.args([
        "-P",
        "spi:clk=SCLK:mosi=MOSI:cs=CS",
        "-A",
        "spi=mosi-data",
        "-i",
    ]);
    match best(sigrok.arg(&capture)) {
        Ok(peer) => println!(
            "sigrok-cli, SPI     {peer}: {:.1} times as long",
            peer.seconds() / once.seconds()
        ),
        Err(error) if error.is::<io::Error>() => println!("sigrok-cli is missing"),
        Err(error) => return Err(error),
    }

    let long = scratch.path().join("long.sr");
    lengthen(&capture, &long)?;
    let longer = replay(&long)?;
    println!(
        "replay, {LONGER} times over {longer}: {:.1} times as long",
        longer.seconds() / once.seconds()
    );
    Ok(())
}
