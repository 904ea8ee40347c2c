//! Times whole processes.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fmt, fs, thread};

use anyhow::{Context, Result, ensure};

pub const ROUNDS: usize = 3;

/// What a process took. Only Linux tells its peak memory and its time on the processor.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub wall: Duration,
    processor: Option<Duration>,
    peak_kb: Option<u64>,
}

impl Cost {
    /// The time on the processor where it is known, because other work disturbs it less.
    pub fn seconds(self) -> f64 {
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

/// The quickest of several runs.
pub fn best(command: &mut Command) -> Result<Cost> {
    let costs: Vec<_> = (0..ROUNDS)
        .map(|_| measure(command))
        .collect::<Result<_>>()?;
    let quickest = costs
        .into_iter()
        .min_by(|a, b| a.seconds().total_cmp(&b.seconds()));
    quickest.context("no round was run")
}
