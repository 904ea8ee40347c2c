//! `panelbench mutate`.

use std::collections::BTreeMap;

use panelbench_vectors::suite;
use serde::Serialize;
use serde_json::{Value, json};

use super::Exit;
use super::common::{Out, Spread, choose_designs};
use super::terminal::{self, say, shown};
use super::verify::Traffic;
use crate::error::{Error, Result};
use crate::files::Folder;
use crate::fpga::SCENARIOS;
use crate::lockstep::Options;
use crate::signoff::coverage;
use crate::signoff::mutate::{Campaign, Fate, Named, Trial, named};
use crate::signoff::random::generators;
use panelbench_report::{Report, Verdict};

/// Built-in cases are long and thin, so they come last and stop after about this many clocks.
const MOST_BUILT_IN_CYCLES: u64 = 3_000_000;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    traffic: Traffic,
    /// How many faults each design gets. The seed chooses them too
    #[arg(long, value_name = "N", default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..))]
    mutants: u32,
    /// Fail if less than this share of a design's non-equivalent mutants is killed
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=100))]
    at_least: u8,
    #[command(flatten)]
    spread: Spread,
    #[command(flatten)]
    out: Out,
}

#[derive(Serialize)]
struct Tally {
    total: usize,
    killed: usize,
    equivalent: usize,
    survived: usize,
}

impl Tally {
    fn of(campaigns: &[Campaign]) -> Self {
        Self::by(campaigns, |trial| &trial.fate)
    }

    fn at_ports(campaigns: &[Campaign]) -> Self {
        Self::by(campaigns, |trial| &trial.at_ports)
    }

    fn by(campaigns: &[Campaign], fate: fn(&Trial) -> &Fate) -> Self {
        let fates = || campaigns.iter().flat_map(|it| &it.mutants).map(fate);
        let count = |is: fn(&&Fate) -> bool| fates().filter(is).count();
        Self {
            total: fates().count(),
            killed: count(|fate| matches!(fate, Fate::Killed(_))),
            equivalent: count(|fate| matches!(fate, Fate::Equivalent(_))),
            survived: count(|fate| matches!(fate, Fate::Survived(_))),
        }
    }

    /// Rounded down, so that it never flatters.
    fn percent(&self) -> f64 {
        let tenths = (1000 * self.killed).checked_div(self.killed + self.survived);
        tenths.unwrap_or(1000) as f64 / 10.0
    }

    fn line(&self, name: &str) -> String {
        let Self {
            total,
            killed,
            equivalent,
            survived,
        } = self;
        let percent = self.percent();
        format!(
            "{name:<9} {total} mutants: {killed} killed, {equivalent} equivalent, \
             {survived} survived; {percent:.1}% of the non-equivalent"
        )
    }
}

/// How many mutants of each kind neither show at the ports nor are proved not to.
fn unshown_kinds(campaigns: &[Campaign]) -> BTreeMap<&'static str, usize> {
    let mut kinds = BTreeMap::new();
    let trials = campaigns.iter().flat_map(|it| &it.mutants);
    for trial in trials.filter(|trial| trial.at_ports.is_open()) {
        *kinds.entry(trial.mutant.kind).or_default() += 1;
    }
    kinds
}

/// The figures of the report, and those at the ports alone.
fn figures(campaigns: &[Campaign]) -> Value {
    let mut figures = json!(Tally::of(campaigns));
    figures["at_ports"] = json!(Tally::at_ports(campaigns));
    figures["at_ports"]["kinds"] = json!(unshown_kinds(campaigns));
    figures
}

fn print_figures(name: &str, campaigns: &[Campaign]) {
    say(Tally::of(campaigns).line(name));
    let tally = Tally::at_ports(campaigns);
    let kinds = unshown_kinds(campaigns).into_iter();
    let kinds: String = kinds
        .map(|(kind, count)| format!("; {kind} {count}"))
        .collect();
    say(format!(
        "{:<9} at the ports alone {} show, {} cannot, {} did not{kinds}; {:.1}% of those that may",
        "",
        tally.killed,
        tally.equivalent,
        tally.survived,
        tally.percent()
    ));
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let known: Vec<_> = coverage::designs().collect();
        let designs = choose_designs(&self.traffic.designs, &known)?;
        let folder = Folder::new(&self.out.path);
        // A folder that cannot be written should not cost the whole run.
        drop(folder.create("mutants.json")?);
        let bar = terminal::progress(designs.len());
        let threads = self.spread.threads()?;
        let mut campaigns = Vec::new();
        for design in designs {
            bar.set_message(design);
            let campaign = threads.install(|| self.campaign(design))?;
            bar.suspend(|| print(&campaign));
            bar.inc(1);
            campaigns.push(campaign);
        }
        bar.finish_and_clear();
        let lists = campaigns.iter().flat_map(|it| listing(it, |_| true));
        folder.write_json("mutants.json", &lists.collect::<Vec<_>>())?;
        let summary = self.sum_up(campaigns);
        folder.save_report(&summary)?;
        say(format!("results in {}", shown(folder.path())));
        Ok(match summary.verdict() {
            Verdict::Pass => Exit::Pass,
            Verdict::Fail => Exit::Fail,
        })
    }

    /// The random cases of `verify`, then proofs, and for what is left the built-in cases.
    fn campaign(&self, design: &'static str) -> Result<Campaign> {
        let Traffic { seed, cases, .. } = self.traffic;
        let scenario = SCENARIOS.into_iter().find(|it| it.design == design);
        let wanted = scenario.map_or((|_| true) as fn(&str) -> bool, |it| it.is_own);
        let mut campaign = Campaign::new(design, wanted, seed, self.mutants as usize)?;
        let mut places = 0..;
        (campaign.mutants).retain(|_| places.next().is_some_and(|it| self.spread.includes(it)));
        for generator in generators().iter().filter(|it| it.design == design) {
            let case = |number| {
                Ok(named(
                    generator.name(seed, number),
                    generator.case(seed, number),
                ))
            };
            campaign.hunt((0..cases).map(case), None)?;
        }
        if let Some(scenario) = scenario {
            let case = |number| {
                let run = move |options: &Options| scenario.case(seed, number, options);
                Ok::<Named, _>((scenario.name(seed, number), Box::new(run)))
            };
            campaign.hunt((0..cases).map(case), None)?;
        }
        campaign.prove()?;
        campaign.hunt(built_in(design), Some(MOST_BUILT_IN_CYCLES))?;
        Ok(campaign)
    }

    fn sum_up(&self, campaigns: Vec<Campaign>) -> Report {
        let mut summary = Report::default();
        let (mut rows, mut survivors) = (Vec::new(), Vec::new());
        for campaign in &campaigns {
            let (design, tally) = (campaign.design, Tally::of(std::slice::from_ref(campaign)));
            if tally.percent() < self.at_least.into() {
                let least = self.at_least;
                (summary.shortfalls).push(format!("{design}: under {least}% of mutants killed"));
            }
            survivors.extend(listing(campaign, |fate| matches!(fate, Fate::Survived(_))));
            let mut row = figures(std::slice::from_ref(campaign));
            (row["design"], row["sites"]) = (design.into(), campaign.sites.into());
            rows.push(row);
        }
        if campaigns.len() > 1 {
            print_figures("all", &campaigns);
        }
        let mut mutants = figures(&campaigns);
        (mutants["designs"], mutants["survivors"]) = (rows.into(), survivors.into());
        summary.put("mutants", mutants);
        summary.put("seed", self.traffic.seed);
        for case in campaigns.into_iter().flat_map(|campaign| campaign.cases) {
            if case.verdict == Verdict::Fail {
                say(format!(
                    "FAIL  {} without a mutant; `verify` says why",
                    case.name
                ));
            }
            summary.add(case);
        }
        (summary.shortfalls.iter()).for_each(|shortfall| say(format!("FAIL  {shortfall}")));
        summary
    }
}

/// A design's figures and survivors.
fn print(campaign: &Campaign) {
    print_figures(campaign.design, std::slice::from_ref(campaign));
    for Trial { mutant, fate, .. } in &campaign.mutants {
        if let Fate::Survived(why) = fate {
            let (signal, kind, about) = (&mutant.signal, mutant.kind, &mutant.about);
            say(format!("  {signal}: {kind}: {about} ({why})"));
        }
    }
}

/// The design's own groups first: those of drivers and mistakes have the least variety.
fn built_in(design: &str) -> impl Iterator<Item = Result<Named>> {
    let mut cases = suite::all();
    cases.sort_by_key(|case| !case.group().starts_with(design));
    cases
        .into_iter()
        .filter_map(move |case| match case.vector() {
            Ok(vector) if vector.device_name() != design => None,
            Ok(vector) => Some(Ok(named(case.to_string(), vector))),
            Err(error) => Some(Err(Error::from(error))),
        })
}

fn listing(campaign: &Campaign, wanted: fn(&Fate) -> bool) -> impl Iterator<Item = Value> {
    let mutants = campaign.mutants.iter().filter(move |it| wanted(&it.fate));
    mutants.map(
        |Trial {
             mutant,
             fate,
             at_ports,
         }| {
            let path = format!("{}.{}", campaign.design, mutant.signal);
            let (block, signal) = path.rsplit_once('.').unwrap_or_default();
            let mut entry = json!(fate);
            (entry["block"], entry["signal"]) = (block.into(), signal.into());
            (entry["kind"], entry["change"]) = (mutant.kind.into(), mutant.about.as_str().into());
            entry["at_ports"] = json!(at_ports);
            entry
        },
    )
}
