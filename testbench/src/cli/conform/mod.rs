//! `panelbench conform`.

mod choice;
mod results;

use std::path::PathBuf;

use panelbench_core::conform::Feature;
use panelbench_vectors::{TestVector, case_name, is_vector, printable};

pub(super) use choice::Choice;
use results::Results;

use super::Exit;
use super::common::Out;
use super::cosim::parse_pin;
use super::sources::Sources;
use super::terminal::{self, Status, say};
use crate::conform::{Candidate, Request, Verdict, receiver_pins};
use crate::cosim::design::{Design, LOG};
use crate::cosim::{Progress, Project};
use crate::error::{Error, Result};
use crate::files::{Folder, FolderNames, Scratch};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    sources: Sources,
    /// Run this vector in place of the features, such as a failure.yaml. It may also stand among the files
    #[arg(long = "vector", value_name = "VECTOR")]
    vectors: Vec<PathBuf>,
    #[command(flatten)]
    traffic: Choice,
    /// A port, or `none`. Inputs: sck, mosi, cs, dc, rst; wr, rd, data. Words: valid, word-dc, word. Writes: enable, x, y, address, colour. Video: hsync, vsync, de, clock, red, green, blue, rgb. Replies: miso, read-data [default: guessed]
    #[arg(long = "pin", value_name = "ROLE=NAME", value_parser = parse_pin)]
    pins: Vec<String>,
    /// The step of a linear address from one row to the next [default: measured]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    stride: Option<u32>,
    /// Also find the fastest bus clock at which no word is lost
    #[arg(long)]
    fastest: bool,
    #[command(flatten)]
    out: Out,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let mut sources = self.sources.request();
        sources.may_lack_clock = true;
        let (mut paths, files): (Vec<_>, _) =
            sources.files.into_iter().partition(|path| is_vector(path));
        paths.extend(self.vectors.iter().cloned());
        sources.files = files;
        if sources.files.is_empty() {
            return Err(Error::input(
                "only vectors are given",
                "add the files of your design",
            ));
        }
        let vectors: Vec<_> = paths
            .iter()
            .map(TestVector::load)
            .collect::<Result<_, _>>()?;
        let panel = self.traffic.panel(vectors.first())?;
        let link = vectors.first().map(|vector| vector.link);
        let request = Request {
            panel,
            link: self
                .traffic
                .bus
                .or(link.filter(|&link| link != panel.chip.usual_link())),
            pins: self.pins.clone(),
            size: self.traffic.size,
            stride: self.stride,
            clock_hz: self.traffic.sck,
            seed: self.traffic.seed,
            cases: self.traffic.cases.into(),
        };
        let (folder, bar) = (Folder::new(&self.out.path), terminal::progress(1));
        Status::show_on(&bar);
        let project = Project::gather(&sources, receiver_pins)?;
        let (design, scratch) = (
            Design::compile(&sources, &project, true, &Status),
            Scratch::new()?,
        );
        let design = design.inspect_err(|error| {
            if let Error::Engine(_) = error {
                let _ = folder.write(LOG, format!("{error}\n"));
            }
        })?;
        let mut candidate = Candidate::new(&request, &design, &scratch, &Status)?;
        let mut notes = candidate.notes();
        bar.suspend(|| {
            notes
                .iter()
                .for_each(|note| say(format!("note  {}", printable(note))))
        });
        let mut results = Results::new(&folder, request.panel.chip.name());
        let names = FolderNames::default().grant(&paths.iter().map(case_name).collect::<Vec<_>>());
        for ((name, path), vector) in names.iter().zip(&paths).zip(vectors) {
            Status.status(name);
            let (about, verdict) = (vector.about.clone(), candidate.vector(vector)?);
            bar.suspend(|| results.add(&candidate, name, &about, verdict, Some(path)))?;
        }
        let chosen = |feature: &&Feature| {
            self.traffic.lists(feature) && (paths.is_empty() || self.traffic.names(feature))
        };
        for feature in Feature::all().iter().filter(chosen) {
            Status.status(feature.name);
            let verdict = match self.traffic.skips(feature) {
                _ if !candidate.is_due(feature) && !self.traffic.names(feature) => continue,
                true => Verdict::Skipped("--skip names it".to_owned()),
                false => candidate.feature(feature)?,
            };
            bar.suspend(|| results.add(&candidate, feature.name, feature.about, verdict, None))?;
        }
        if self.fastest {
            Status.status("finding the fastest clock");
            let found = candidate.fastest()?;
            notes.push(candidate.describe_fastest(found));
            bar.suspend(|| say(format!("note  {}", notes[notes.len() - 1])));
            results.report.put("fastest_sck_hz", found);
        }
        bar.finish_and_clear();
        results.report.put("notes", notes);
        results.report.put("traffic_seed", request.seed);
        results.finish()
    }
}
