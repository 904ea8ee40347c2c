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
            for path in find_vectors(given)? {
                let name = case_name(&path);
                jobs.push(Job::new(name, move |options| {
                    run(&glass.fit(TestVector::load(path)?), options)
                }));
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
