//! `panelbench verify`: the main job.

use panelbench_vectors::{Vector, suite};

use super::Exit;
use super::call::{Call, Job, Ran};
use super::common::{Common, Spread};
use super::export::{self, write_verilog};
use super::run::run;
use super::terminal::{quoted, say, shown};
use crate::error::{Error, Result};
use crate::random::{GENERATORS, Generator, shrink};
use crate::{Options, WaveOptions};

/// The case that leaves waves, and the stretch of it that they show.
const SHOWCASE: &str = "showcase";
const SHOWCASE_WAVE_PS: u64 = 60_000_000;

/// A call holds a few hundred bytes for each case.
const MOST_CASES: u64 = 100_000;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Only these designs [default: all]
    #[arg(value_name = "DESIGN")]
    designs: Vec<String>,
    /// The seed of the random traffic
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many random cases each design gets
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u64).range(..=MOST_CASES))]
    cases: u64,
    #[command(flatten)]
    spread: Spread,
    #[command(flatten)]
    common: Common,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let generators = self.generators()?;
        let mut jobs = self.suite()?;
        let built_in = jobs.len();
        for number in 0..self.cases {
            jobs.extend(
                generators
                    .iter()
                    .map(|&generator| self.random(generator, number)),
            );
        }
        let (random, seed) = (jobs.len() - built_in, self.seed);
        say(format!(
            "{built_in} built-in cases, and {random} random ones from seed {seed}"
        ));
        let mut call = Call::new(&self.common, self.spread)?;
        call.run(jobs)?;
        call.summary.put("seed", self.seed);
        let verilog = call.folder.join("verilog");
        for design in export::designs()
            .into_iter()
            .filter(|design| self.includes(design))
        {
            write_verilog(design, &verilog)?;
        }
        say(format!("Verilog in {}", shown(verilog.path())));
        if call.summary.cases.iter().any(|case| case.name == SHOWCASE) {
            let layout = call.folder.path().join(SHOWCASE).join("wave.gtkw");
            say(format!("to see waves: gtkwave {}", quoted(&layout)));
        }
        call.finish()
    }

    fn includes(&self, design: &str) -> bool {
        self.designs.is_empty()
            || self
                .designs
                .iter()
                .any(|name| name.eq_ignore_ascii_case(design))
    }

    fn generators(&self) -> Result<Vec<Generator>> {
        let names: Vec<_> = GENERATORS
            .iter()
            .map(|generator| generator.design)
            .collect();
        let is_unknown = |name: &&String| !names.contains(&name.to_lowercase().as_str());
        if let Some(name) = self.designs.iter().find(is_unknown) {
            let cure = format!("use one of {}", names.join(", "));
            return Err(Error::input(format!("unknown design `{name}`"), cure));
        }
        let all = GENERATORS.iter().copied();
        Ok(all
            .filter(|generator| self.includes(generator.design))
            .collect())
    }

    fn suite(&self) -> Result<Vec<Job<'static>>> {
        let mut jobs = Vec::new();
        for case in suite::cases() {
            let vector = case.load()?;
            if !self.includes(vector.device_name()) {
                continue;
            }
            let job = match case.group() {
                SHOWCASE => Job::new(SHOWCASE, move |options| showcase(&vector, options)),
                group => {
                    let name = format!("{group}-{}", case.name());
                    Job::new(name, move |options| run(&vector, options)).quiet()
                }
            };
            jobs.push(job);
        }
        Ok(jobs)
    }

    fn random(&self, generator: Generator, number: u64) -> Job<'static> {
        let (seed, engine) = (self.seed, self.common.engine);
        let name = format!("random-{}-{seed}-{number}", generator.design);
        let engine = engine.map_or(String::new(), |engine| format!(" --engine {engine}"));
        Job::new(name, move |options| {
            random(&generator.case(seed, number), options, &engine)
        })
        .quiet()
    }
}

fn showcase(vector: &Vector, options: &Options) -> Result<Ran> {
    let mut options = options.clone();
    options
        .wave
        .get_or_insert(WaveOptions::default().end_ps(SHOWCASE_WAVE_PS));
    run(vector, &options)
}

/// A case that passes leaves no files. One that fails is shrunk, saved and run again in full.
fn random(vector: &Vector, options: &Options, flags: &str) -> Result<Ran> {
    let brief = Options {
        folder: None,
        ..options.clone().verdict_only()
    };
    let first = run(vector, &brief)?;
    let Some(folder) = options.folder.as_ref().filter(|_| !first.outcome.passed()) else {
        return Ok(first);
    };
    let diverged = !first.outcome.mismatches.is_empty();
    let small = shrink(vector, |candidate| {
        let outcome = crate::run(candidate, &brief);
        outcome.is_ok_and(|outcome| !outcome.passed() && outcome.mismatches.is_empty() != diverged)
    });
    let file = "failure.yaml";
    folder.write(file, small.to_yaml())?;
    let mut ran = run(&small, options)?;
    ran.repeat = Some(format!(
        "panelbench run {}{flags}",
        quoted(&folder.path().join(file))
    ));
    Ok(ran)
}
