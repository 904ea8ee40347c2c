//! `panelbench verify`: the main job.

use panelbench_vectors::{TestVector, suite};
use serde_json::json;

use super::Exit;
use super::call::{Call, Job, Ran};
use super::common::{Common, EngineChoice, Spread, choose_designs};
use super::export::{self, write_verilog};
use super::run::run;
use super::terminal::{quoted, say, shown};
use crate::error::{Error, Result};
use crate::files::Folder;
use crate::fpga::SCENARIOS;
use crate::lockstep::Options;
use crate::signoff::coverage::{self, Coverage, Report};
use crate::signoff::random::{Generator, Scenario, generators, shrink};
use crate::waves::WaveOptions;

/// The folder of the exports.
pub(super) const VERILOG: &str = "verilog";

/// The case that leaves waves, and the stretch of it that they show.
const SHOWCASE: &str = "showcase";
const SHOWCASE_WAVE_PS: u64 = 60_000_000;

/// A call holds a few hundred bytes for each case.
const MOST_CASES: u64 = 100_000;

/// How many missed bins are printed.
const MOST_SHOWN: usize = 10;

/// What decides the cases of a run.
#[derive(clap::Args)]
pub(super) struct Traffic {
    /// Only these designs [default: all]
    #[arg(value_name = "DESIGN")]
    pub designs: Vec<String>,
    /// The seed of the random traffic
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// How many random cases each design gets, and again its 8080 bus. Those numbered 20 to 39 are the same on any seed
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u64).range(..=MOST_CASES))]
    pub cases: u64,
}

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    traffic: Traffic,
    #[command(flatten)]
    spread: Spread,
    #[command(flatten)]
    common: Common,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        if self.common.engine == Some(EngineChoice::Model) {
            let cause = "`verify` compares the RTL with the model, and --engine model runs no RTL";
            return Err(Error::input(
                cause,
                "leave it out, or use it with run, replay or cosim",
            ));
        }
        let all = generators();
        let mut names = Vec::new();
        for generator in &all {
            if !names.contains(&generator.design) {
                names.push(generator.design);
            }
        }
        names.extend(SCENARIOS.map(|it| it.design));
        let designs = choose_designs(&self.traffic.designs, &names)?;
        let mut jobs = built_in(&designs)?;
        let fixed = jobs.len();
        for number in 0..self.traffic.cases {
            let generators = all.iter().filter(|it| designs.contains(&it.design));
            jobs.extend(generators.map(|&generator| self.random(generator, number)));
            let scenarios = SCENARIOS.iter().filter(|it| designs.contains(&it.design));
            jobs.extend(scenarios.map(|&scenario| self.scenario(scenario, number)));
        }
        let (random, seed) = (jobs.len() - fixed, self.traffic.seed);
        say(format!(
            "{fixed} built-in cases, and {random} random ones from seed {seed}"
        ));
        let mut call = Call::new(&self.common, self.spread)?;
        let coverage = Coverage::new(coverage::designs().filter(|it| designs.contains(it)))?;
        call.options = coverage.watching(call.options);
        call.run(jobs)?;
        let reported = report_coverage(&coverage, &mut call.summary, &call.folder);
        if let Some(part) = &mut call.part {
            part.coverage = coverage.seen();
        }
        call.note("coverage", reported);
        call.summary.put("seed", self.traffic.seed);
        let verilog = call.folder.join(VERILOG);
        let is_whole = self.traffic.designs.is_empty();
        for design in export::designs() {
            if is_whole || designs.contains(&design) {
                call.note(design, write_verilog(design, &verilog));
            }
        }
        say(format!("Verilog in {}", shown(verilog.path())));
        if call.summary.cases.iter().any(|case| case.name == SHOWCASE) {
            let layout = call.folder.path().join(SHOWCASE).join("wave.gtkw");
            say(format!("to see waves: gtkwave {}", quoted(&layout)));
        }
        call.finish()
    }

    fn random(&self, generator: Generator, number: u64) -> Job<'static> {
        let (seed, engine) = (self.traffic.seed, self.engine_flag());
        let name = generator.name(seed, number);
        Job::new(name, move |options| {
            random(&generator.case(seed, number), options, &engine)
        })
        .quiet()
    }

    fn scenario(&self, scenario: Scenario, number: u64) -> Job<'static> {
        let (seed, engine, design) = (self.traffic.seed, self.engine_flag(), scenario.design);
        Job::new(scenario.name(seed, number), move |options| {
            let about = format!("random traffic: seed {seed}, case {number}");
            let mut ran = Ran::new(about, design, scenario.case(seed, number, options)?);
            let cases = number + 1;
            ran.repeat = (!ran.outcome.passed()).then(|| {
                format!("panelbench verify {design} --seed {seed} --cases {cases}{engine}")
            });
            Ok(ran)
        })
        .quiet()
    }

    fn engine_flag(&self) -> String {
        let flag = |engine: EngineChoice| format!(" --engine {}", engine.name());
        self.common.engine.map_or(String::new(), flag)
    }
}

/// The suite's cases for these designs.
fn built_in(designs: &[&str]) -> Result<Vec<Job<'static>>> {
    let mut jobs = Vec::new();
    for case in suite::all() {
        let vector = case.vector()?;
        if !designs.contains(&vector.device_name()) {
            continue;
        }
        let name = format!("{}-{}", case.group(), case.name());
        jobs.push(match case.group() {
            SHOWCASE => Job::new(SHOWCASE, move |options| showcase(&vector, options)),
            _ => Job::new(name, move |options| run(&vector, options)).quiet(),
        });
    }
    Ok(jobs)
}

/// A missed bin fails nothing: a short run or a shard is bound to miss some.
pub(super) fn report_coverage(
    coverage: &Coverage,
    summary: &mut panelbench_report::Report,
    folder: &Folder,
) -> Result<()> {
    let reports = &coverage.reports();
    let sums = |reports: &[Report]| {
        let sum = |part: fn(&Report) -> usize| reports.iter().map(part).sum::<usize>();
        json!({
            "hit": sum(|it| it.hit),
            "total": sum(|it| it.total),
            "toggles": {"hit": sum(|it| it.toggled as usize), "total": sum(|it| it.bits as usize)},
        })
    };
    let mut rows = Vec::new();
    for report in reports {
        let Report {
            design,
            hit,
            total,
            toggled,
            bits,
            ..
        } = report;
        say(format!(
            "{design:<9} {hit} of {total} bins hit; {toggled} of {bits} bits toggled"
        ));
        let mut row = sums(std::slice::from_ref(report));
        row["design"] = json!(design);
        rows.push(row);
    }
    let missed: Vec<_> = reports.iter().flat_map(Report::missed).collect();
    (missed.iter().take(MOST_SHOWN)).for_each(|bin| say(format!("missed  {bin}")));
    let file = "coverage.json";
    if missed.len() > MOST_SHOWN {
        let (more, path) = (missed.len() - MOST_SHOWN, folder.path().join(file));
        say(format!("and {more} more, which {} lists", shown(&path)));
    }
    let mut coverage = sums(reports);
    (coverage["designs"], coverage["missed"]) = (rows.into(), missed.into());
    summary.put("coverage", coverage);
    folder.write_json(file, &reports)
}

fn showcase(vector: &TestVector, options: &Options) -> Result<Ran> {
    let mut options = options.clone();
    options
        .wave
        .get_or_insert(WaveOptions::default().end_ps(SHOWCASE_WAVE_PS));
    run(vector, &options)
}

/// A case that passes leaves no files. One that fails is shrunk, saved and run again in full.
fn random(vector: &TestVector, options: &Options, flags: &str) -> Result<Ran> {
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
        let outcome = crate::lockstep::run_vector(candidate, &brief);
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

#[cfg(test)]
mod tests {
    use panelbench_engines::Fault;

    use super::*;

    #[test]
    fn a_failing_random_case_is_saved_small_and_fails_again() {
        let place = tempfile::tempdir().unwrap();
        let fault = [("chip.links.serial.shift.d", Fault::StuckLow(2))];
        let faulty = Options::default()
            .custom_engine(move |design| panelbench_engines::start_faulty(design, &fault));
        let options = Options {
            folder: Some(Folder::new(place.path())),
            ..faulty.clone()
        };
        let ran = random(&generators()[0].case(1, 0), &options, "").unwrap();
        assert!(!ran.outcome.mismatches.is_empty());

        let path = place.path().join("failure.yaml");
        assert_eq!(
            ran.repeat,
            Some(format!("panelbench run {}", quoted(&path)))
        );
        let saved = TestVector::load(&path).unwrap();
        assert!(saved.steps.len() <= 3, "{}", saved.to_yaml());
        let passes = |options: Options| {
            crate::lockstep::run_vector(&saved, &options.verdict_only())
                .unwrap()
                .passed()
        };
        assert!(!passes(faulty));
        assert!(passes(Options::default()));
    }
}
