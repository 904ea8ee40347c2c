//! `panelbench prove`.

use panelbench_hdl::formal::{PropertyFile, property_files};
use rayon::prelude::*;
use serde_json::json;

use super::Exit;
use super::common::{Out, Spread, choose_designs};
use super::terminal::{progress, say, shown};
use crate::error::Result;
use crate::files::Folder;
use crate::signoff::prove::{Proof, Solver, Status, prove};
use panelbench_report::Report;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Only these designs [default: all]
    #[arg(value_name = "DESIGN")]
    designs: Vec<String>,
    /// How long the solver may try on one block
    #[arg(long, value_name = "SECONDS", default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..=86_400))]
    time_limit: u32,
    #[command(flatten)]
    spread: Spread,
    #[command(flatten)]
    out: Out,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let files = self.files()?;
        let folder = Folder::new(&self.out.path);
        // A folder that cannot be written should not cost the whole run.
        drop(folder.create("report.json")?);
        let bar = progress(files.len());
        let solver = Solver::new(self.time_limit);
        let each = |file: &&PropertyFile| prove(file, &[], &solver).inspect(|_| bar.inc(1));
        let all = || {
            files
                .par_iter()
                .with_max_len(1)
                .map(each)
                .collect::<Result<Vec<_>>>()
        };
        let proofs = self.spread.threads()?.install(all);
        bar.finish_and_clear();
        let proofs = proofs?.concat();
        let mut summary = Report::default();
        for proof in &proofs {
            match verdict(proof) {
                Ok(line) => say(line),
                Err(line) => summary.shortfalls.push(line),
            }
        }
        let (total, proved) = (proofs.len(), proofs.len() - summary.shortfalls.len());
        summary.put("properties", json!({"total": total, "proved": proved}));
        summary.put("proofs", &proofs);
        folder.save_report(&summary)?;
        summary
            .shortfalls
            .iter()
            .for_each(|line| say(format!("FAIL    {line}")));
        say(format!(
            "{proved} of {total} properties proved; results in {}",
            shown(&self.out.path)
        ));
        Ok(if proved == total {
            Exit::Pass
        } else {
            Exit::Fail
        })
    }

    fn files(&self) -> Result<Vec<&'static PropertyFile>> {
        let mut known: Vec<_> = property_files().iter().map(|file| file.design).collect();
        known.sort_unstable();
        known.dedup();
        let chosen = choose_designs(&self.designs, &known)?;
        let files = chosen.into_iter().flat_map(|design| {
            property_files()
                .iter()
                .filter(move |file| file.design == design)
        });
        let own = files
            .enumerate()
            .filter(|&(place, _)| self.spread.includes(place));
        Ok(own.map(|(_, file)| file).collect())
    }
}

/// The line to print of a property: `Ok` if it is proved.
fn verdict(proof: &Proof) -> Result<String, String> {
    let Proof {
        design,
        block,
        name,
        about,
        status,
    } = proof;
    let place = match block.is_empty() {
        true => format!("{design} {name}"),
        false => format!("{design} {name} in {block}"),
    };
    match status {
        Status::Proved => Ok(format!("proved  {place}")),
        Status::Broken => Err(format!("{place} is false: {about}")),
        Status::Vacuous => Err(format!(
            "{place} says nothing: its condition never comes up"
        )),
        Status::Undecided => Err(format!("{place} is undecided; raise --time-limit")),
    }
}
