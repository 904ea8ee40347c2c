//! `panelbench run`.

use std::path::PathBuf;

use panelbench_vectors::{TestVector, case_name, find_vectors};

use super::call::{Call, Job, Ran};
use super::common::{Common, Spread};
use super::{Exit, Glass};
use crate::error::Result;
use crate::lockstep::Options;

#[derive(clap::Args)]
pub(super) struct Args {
    /// YAML files, or folders to search for them
    #[arg(required = true, value_name = "VECTOR")]
    vectors: Vec<PathBuf>,
    #[command(flatten)]
    glass: Glass,
    #[command(flatten)]
    spread: Spread,
    #[command(flatten)]
    common: Common,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let (mut jobs, glass) = (Vec::new(), &self.glass);
        for given in &self.vectors {
            match find_vectors(given) {
                Ok(paths) => jobs.extend(paths.into_iter().map(|path| {
                    let file = path.clone();
                    let work =
                        move |options: &Options| run(&glass.fit(TestVector::load(file)?), options);
                    Job::new(case_name(&path), work).at(path)
                })),
                Err(error) => jobs.push(Job::new(case_name(given), |_| Err(error.into()))),
            }
        }
        let mut call = Call::new(&self.common, self.spread)?;
        call.run(jobs)?;
        call.finish()
    }
}

pub(super) fn run(vector: &TestVector, options: &Options) -> Result<Ran> {
    let outcome = crate::lockstep::run_vector(vector, options)?;
    Ok(Ran::new(&vector.about, vector.device_name(), outcome))
}
