//! `panelbench stimulus`.

use std::path::PathBuf;

use panelbench_core::conform::{Feature, Plan, Subject};
use panelbench_core::words::counted;
use panelbench_vectors::{TestVector, case_name, printable};

use super::Exit;
use super::common::Out;
use super::conform::Choice;
use super::terminal::{say, shown};
use crate::conform::stimulus::{save, save_player};
use crate::error::{Error, Result};
use crate::files::{Folder, FolderNames};

/// With no design to go by, the bus clock is an eighth of a slow FPGA's.
const CLOCK_HZ: u64 = 1_500_000;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The vectors to write [default: the traffic of the features that a write port shows]
    #[arg(value_name = "VECTOR")]
    vectors: Vec<PathBuf>,
    #[command(flatten)]
    traffic: Choice,
    #[command(flatten)]
    out: Out,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let cases = match self.vectors.is_empty() {
            true => self.features()?,
            false => self
                .vectors
                .iter()
                .map(|path| self.vector(path))
                .collect::<Result<_>>()?,
        };
        if cases.is_empty() {
            return Err(Error::input(
                "none of these features shows at a write port",
                "choose others with --only",
            ));
        }
        let folder = Folder::new(&self.out.path);
        let wishes: Vec<_> = cases.iter().map(|case| case.0.clone()).collect();
        for (name, (_, plan, vector)) in FolderNames::default().grant(&wishes).iter().zip(&cases) {
            let count = save(&folder, name, plan, vector)?;
            say(format!(
                "{}.stim  {}",
                printable(name),
                counted(count as u64, "write")
            ));
        }
        save_player(&folder)?;
        say(format!(
            "these and panelbench_player.v are in {}",
            shown(folder.path())
        ));
        Ok(Exit::Pass)
    }

    fn plan(&self, vector: Option<&TestVector>) -> Result<Plan> {
        let mut config = self.traffic.panel(vector)?;
        config.link = self
            .traffic
            .bus
            .or(vector.map(|it| it.link))
            .unwrap_or(config.link);
        let mut plan = Plan::new(config)?;
        self.traffic
            .size
            .into_iter()
            .for_each(|size| plan.resize(size));
        plan.clock_hz = self.traffic.sck.unwrap_or(CLOCK_HZ);
        Ok(plan)
    }

    fn vector(&self, path: &PathBuf) -> Result<(String, Plan, TestVector)> {
        let mut vector = TestVector::load(path)?;
        vector.clock_hz = self.traffic.sck.unwrap_or(vector.clock_hz);
        Ok((case_name(path), self.plan(Some(&vector))?, vector))
    }

    /// Each leans on those that are chosen before it, as if they had passed.
    fn features(&self) -> Result<Vec<(String, Plan, TestVector)>> {
        let (mut plan, mut cases) = (self.plan(None)?, Vec::new());
        for feature in Feature::all() {
            let is_chosen = self.traffic.lists(feature) && !self.traffic.skips(feature);
            if is_chosen
                && feature.applies(&plan)
                && matches!(feature.subject, Subject::Link | Subject::Pixels)
            {
                let runs = feature.traffic(&plan, self.traffic.seed, self.traffic.cases.into());
                cases.extend(
                    runs.iter()
                        .map(|run| (feature.name.to_owned(), plan.clone(), run.vector())),
                );
                plan.verdicts.push((feature.name, true));
            }
        }
        Ok(cases)
    }
}
