//! Measures the traffic and the scoreboard against seeded faults.

mod proof;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use panelbench_core::Outcome;
use panelbench_netlist::Netlist;
use panelbench_netlist::mutation::{FaultSimulator, Mutant};
use panelbench_vectors::TestVector;
use rayon::prelude::*;
use serde::Serialize;

use crate::error::Result;
use crate::lockstep::Options;
use crate::signoff::coverage::CHIP;
use crate::signoff::random::Dice;
use panelbench_report::Case;

/// The most cases that run at once. Mutants that one of them kills still run in the others.
const WIDEST_WAVE: usize = 8;

/// What became of a mutant, and on what evidence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "fate", content = "by", rename_all = "lowercase")]
pub(crate) enum Fate {
    /// The first case in which a compared signal differed.
    Killed(String),
    /// The proof that no traffic can make one differ.
    Equivalent(&'static str),
    /// Why there is no such proof.
    Survived(String),
}

impl Fate {
    pub fn is_open(&self) -> bool {
        matches!(self, Self::Survived(_))
    }
}

/// A mutant, and what became of it.
pub(crate) struct Trial {
    pub mutant: Mutant,
    /// By all the compared signals, and by those alone that are ports.
    pub fate: Fate,
    pub at_ports: Fate,
}

/// A case's name, and what runs it.
pub(crate) type Named = (String, Box<dyn Fn(&Options) -> Result<Outcome> + Sync>);

/// The case that a vector is.
pub(crate) fn named(name: String, vector: TestVector) -> Named {
    let run = move |options: &Options| crate::lockstep::run_vector(&vector, options);
    (name, Box::new(run))
}

/// The mutants of one design.
pub(crate) struct Campaign {
    pub design: &'static str,
    netlist: Arc<Netlist>,
    /// How many there were to draw from.
    pub sites: usize,
    pub mutants: Vec<Trial>,
    /// How the sound design did in each case that was needed.
    pub cases: Vec<Case>,
}

impl Campaign {
    /// Draws `count` different faults in the signals that are `wanted`. A larger count draws the
    /// same ones first.
    pub fn new(
        design: &'static str,
        wanted: fn(&str) -> bool,
        seed: u64,
        count: usize,
    ) -> Result<Self> {
        let netlist = panelbench_engines::netlist(design)?.clone();
        let mut left = netlist.mutation_sites(CHIP);
        left.retain(|site| wanted(&site[0].signal));
        let sites = left.len();
        let mut dice = Dice::new(seed, &format!("mutants of {design}"), 0);
        let draw = |_| {
            let site = left.swap_remove(dice.range(0..=left.len() as u64 - 1) as usize);
            Trial {
                mutant: dice.pick(&site),
                fate: Fate::Survived(String::new()),
                at_ports: Fate::Survived(String::new()),
            }
        };
        Ok(Self {
            design,
            mutants: (0..count.min(sites)).map(draw).collect(),
            netlist,
            sites,
            cases: Vec::new(),
        })
    }

    /// The places of the mutants that may yet show at the ports.
    fn living(&self) -> Vec<usize> {
        let lives = |&place: &usize| self.mutants[place].at_ports.is_open();
        (0..self.mutants.len()).filter(lives).collect()
    }

    /// Runs cases, in waves that do not depend on the number of threads, until no mutant is left or
    /// they have taken more than `most_cycles`.
    pub fn hunt(
        &mut self,
        mut cases: impl Iterator<Item = Result<Named>>,
        most_cycles: Option<u64>,
    ) -> Result<()> {
        let mut cycles = 0;
        while most_cycles.is_none_or(|most| cycles <= most) && !self.living().is_empty() {
            // A wide wave would overshoot a limit.
            let widest = most_cycles.map_or(WIDEST_WAVE, |_| 1);
            let width = self.cases.len().clamp(1, widest);
            let wave: Vec<_> = cases.by_ref().take(width).collect::<Result<_>>()?;
            if wave.is_empty() {
                break;
            }
            let living = self.living();
            let runs = wave.par_iter().map(|case| self.run(case, &living));
            for (case, killed) in runs.collect::<Result<Vec<_>>>()? {
                for (place, is_shown) in killed {
                    let Trial { fate, at_ports, .. } = &mut self.mutants[place];
                    let fates = [Some(fate), is_shown.then_some(at_ports)]
                        .into_iter()
                        .flatten();
                    for fate in fates.filter(|fate| fate.is_open()) {
                        *fate = Fate::Killed(case.name.clone());
                    }
                }
                cycles += case.cycles;
                self.cases.push(case);
            }
        }
        Ok(())
    }

    /// The model runs beside each fault simulator. Where the sound design agrees with it, a mutant
    /// that differs from the sound design is one that the scoreboard would catch. Gives those,
    /// each with whether it differed at a port.
    fn run(&self, (name, run): &Named, living: &[usize]) -> Result<(Case, Vec<(usize, bool)>)> {
        let simulators = living.par_chunks(FaultSimulator::SIZE).map(|places| {
            let mutants: Vec<_> = places
                .iter()
                .map(|&it| self.mutants[it].mutant.clone())
                .collect();
            let masks = [(); 2].map(|()| Arc::new(AtomicU64::new(0)));
            let (netlist, [killed, shown]) = (self.netlist.clone(), masks.clone());
            let options = Options::default().verdict_only().custom_engine(move |_| {
                let mutants: Vec<_> = mutants.iter().collect();
                let simulator =
                    FaultSimulator::new(netlist.clone(), CHIP, &mutants, killed.clone())?;
                Ok(Box::new(simulator.until_ports(CHIP, shown.clone())))
            });
            let outcome = run(&options)?;
            let [killed, shown] = masks.map(|mask| mask.load(Ordering::Relaxed));
            let dead = (0..places.len()).filter(|lane| outcome.passed() && killed >> lane & 1 == 1);
            let dead: Vec<_> = dead
                .map(|lane| (places[lane], shown >> lane & 1 == 1))
                .collect();
            Ok((Case::new(name, "", self.design, &outcome, false), dead))
        });
        let (mut cases, killed): (Vec<_>, Vec<_>) = simulators.collect::<Result<_>>()?;
        Ok((cases.swap_remove(0), killed.concat()))
    }

    /// Tries to prove each living mutant equivalent, or failing that, unseen at the ports.
    pub fn prove(&mut self) -> Result<()> {
        let living = self
            .mutants
            .par_iter_mut()
            .filter(|it| it.at_ports.is_open());
        living.try_for_each(|trial| {
            if trial.fate.is_open() {
                trial.fate =
                    proof::attempt(|registers| self.netlist.miter(CHIP, &trial.mutant, registers))?;
            }
            trial.at_ports = match &trial.fate {
                proved @ Fate::Equivalent(_) => proved.clone(),
                _ => proof::attempt(|registers| {
                    self.netlist.miter_at_ports(CHIP, &trial.mutant, registers)
                })?,
            };
            Ok(())
        })
    }
}
