//! `panelbench conform`.

use std::path::{Path, PathBuf};

use panelbench_core::Outcome;
use panelbench_core::config::PanelConfig;
use panelbench_core::conform::{Area, Fault, Feature};
use panelbench_core::words::counted;
use panelbench_report::{Case, Exhibit, Report};
use panelbench_vectors::units::parse_frequency;
use panelbench_vectors::{Chip, Link, TestVector, case_name, choose, is_vector, printable};
use serde::Serialize;

use super::common::Out;
use super::cosim::parse_pin;
use super::sources::Sources;
use super::terminal::{self, Status, say, shown};
use super::{Exit, Glass};
use crate::conform::{Candidate, Request, Verdict, receiver_pins};
use crate::cosim::design::{Design, LOG};
use crate::cosim::{Progress, Project};
use crate::error::{Error, Result};
use crate::files::{Folder, FolderNames, Scratch};

const FAILURE: &str = "failure.yaml";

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

/// The options that choose the traffic.
#[derive(clap::Args)]
pub(super) struct Choice {
    /// The chip that the design stands in for [default: that of --module or of the vector]
    #[arg(long, value_name = "D")]
    device: Option<Chip>,
    /// The wires: spi8 (with D/C), spi9 (3-wire), spi16 (a shield), i8080 or i8080-16 [default: guessed]
    #[arg(long, value_name = "B")]
    pub bus: Option<Link>,
    #[command(flatten)]
    glass: Glass,
    /// The pixels that the design keeps, such as 240x240. One that is wider than the chip lies on its side [default: what its ports reach]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    pub size: Option<(u16, u16)>,
    /// The bus clock [default: an eighth of the design's clock, within the chip's rating]
    #[arg(long, value_name = "RATE", value_parser = parse_clock)]
    pub sck: Option<u64>,
    /// Only these features; `all` includes the extra ones. `panelbench list features` names them
    #[arg(long, value_name = "FEATURE", value_delimiter = ',', value_parser = parse_feature)]
    only: Vec<&'static str>,
    /// Not these features
    #[arg(long, value_name = "FEATURE", value_delimiter = ',', value_parser = parse_feature)]
    skip: Vec<&'static str>,
    /// Chooses the random traffic
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// How many random scenes follow each feature's directed ones
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u16).range(..=10_000))]
    pub cases: u16,
}

impl Choice {
    /// The panel, on the bus that is given or else on its usual one.
    pub fn panel(&self, vector: Option<&TestVector>) -> Result<PanelConfig> {
        let chip = self
            .device
            .or(self.glass.chip()?)
            .or(vector.map(|it| it.chip));
        let chip = chip.ok_or_else(|| {
            Error::input(
                "the chip is not given",
                "add --device, as in --device st7789",
            )
        })?;
        let link = self.bus.unwrap_or(chip.usual_link());
        chip.check_link(link)?;
        let config = PanelConfig::of(&self.glass.fit(TestVector::new(chip, link)))?;
        panelbench_core::conform::Plan::new(config)?;
        Ok(config)
    }

    /// Whether the feature is one of this call's, though perhaps one to skip.
    pub fn lists(&self, feature: &Feature) -> bool {
        self.only.is_empty() && !feature.is_extra || self.only.contains(&ALL) || self.names(feature)
    }

    pub fn names(&self, feature: &Feature) -> bool {
        self.only.contains(&feature.name)
    }

    pub fn skips(&self, feature: &Feature) -> bool {
        self.skip.contains(&feature.name) || self.skip.contains(&ALL)
    }
}

const ALL: &str = "all";

fn parse_feature(name: &str) -> Result<&'static str> {
    let names: Vec<_> = Feature::all()
        .iter()
        .map(|it| it.name)
        .chain([ALL])
        .collect();
    Ok(choose("feature", name, &names, |name| name)?)
}

fn parse_size(text: &str) -> Result<(u16, u16), String> {
    let text = text.to_lowercase();
    let sides = text
        .split_once(['x', '\u{D7}'])
        .and_then(|(width, height)| width.trim().parse().ok().zip(height.trim().parse().ok()));
    let (width, height) = Area::LEAST;
    let fitting = sides.filter(|size: &(u16, u16)| size.0 >= width && size.1 >= height);
    fitting.ok_or_else(|| {
        format!("write a width and a height of at least {width}x{height}, such as 240x240")
    })
}

fn parse_clock(text: &str) -> Result<u64> {
    match parse_frequency(text)? {
        hertz @ 1_000..=1_000_000_000 => Ok(hertz),
        _ => Err(Error::input(
            "that clock is out of range",
            "give 1kHz to 1GHz",
        )),
    }
}

/// An entry of the report's `features`.
#[derive(Serialize)]
struct Entry {
    name: String,
    about: String,
    verdict: &'static str,
    /// The fault, or why it was skipped.
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<String>,
}

/// The results so far.
struct Results<'a> {
    folder: &'a Folder,
    device: &'static str,
    report: Report,
    entries: Vec<Entry>,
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
        let mut results = Results {
            folder: &folder,
            device: request.panel.chip.name(),
            report: Report::default(),
            entries: Vec::new(),
        };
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

impl Results<'_> {
    /// Prints a verdict, and writes the files of a failure. `input` is the vector that was run.
    fn add(
        &mut self,
        candidate: &Candidate,
        name: &str,
        about: &str,
        verdict: Verdict,
        input: Option<&Path>,
    ) -> Result<()> {
        let folder = self.folder.join(name);
        let previous = folder.withdraw_case();
        let mut entry = Entry {
            name: name.to_owned(),
            about: about.to_owned(),
            verdict: "pass",
            message: None,
            failure: None,
        };
        let mut outcome = Outcome::default();
        match verdict {
            Verdict::Pass => say(printable(&format!("pass  {name:<22}{about}"))),
            Verdict::Skipped(why) => {
                say(format!("skip  {name:<22}{why}"));
                (entry.verdict, entry.message) = ("skipped", Some(why));
            }
            Verdict::Fail(failure) => {
                let (vector, fault) = *failure;
                say(printable(&format!("FAIL  {name:<22}{about}")));
                say(format!("      {}", fault.message));
                outcome = save_failure(&folder, candidate, (&vector, &fault), input)?;
                let steps = counted(vector.steps.len() as u64, "step");
                say(format!(
                    "      {steps} in {}, with pictures and waves beside it",
                    shown(&folder.path().join(FAILURE))
                ));
                (entry.verdict, entry.message) = ("fail", Some(fault.message));
                entry.failure = Some(format!("{name}/{FAILURE}"));
            }
        }
        let mut case = Case::new(name, about, self.device, &outcome, false);
        case.model_only = true;
        if entry.failure.is_some() {
            folder.save_case(&mut case, &previous)?;
            case.exhibit = Some(Exhibit::new(&outcome, false));
        } else {
            // The files of an earlier failure would speak of a fault that is gone.
            previous.iter().try_for_each(|file| folder.remove(file))?;
            let _ = std::fs::remove_dir(folder.path());
        }
        if entry.verdict != "skipped" {
            self.report.add(case);
        }
        self.entries.push(entry);
        Ok(())
    }

    fn finish(mut self) -> Result<Exit> {
        let count = |verdict| {
            self.entries
                .iter()
                .filter(|entry| entry.verdict == verdict)
                .count()
        };
        let [passed, failed, skipped] = ["pass", "fail", "skipped"].map(count);
        if passed + failed == 0 {
            let shortfall = "no feature was checked: choose others with --only and --skip";
            say(format!("FAIL  {shortfall}"));
            self.report.shortfalls.push(shortfall.to_owned());
        }
        self.report.put("device", self.device);
        self.report.put("features", &self.entries);
        self.folder.save_report(&self.report)?;
        say(format!(
            "{passed} passed, {failed} failed, {skipped} skipped; results in {}",
            shown(self.folder.path())
        ));
        if failed > 0 {
            say(format!(
                "to run a failure again, add its {FAILURE} to this command"
            ));
        }
        Ok(if failed == 0 && passed > 0 {
            Exit::Pass
        } else {
            Exit::Fail
        })
    }
}

fn save_failure(
    folder: &Folder,
    candidate: &Candidate,
    (vector, fault): (&TestVector, &Fault),
    input: Option<&Path>,
) -> Result<Outcome> {
    let target = folder.path().join(FAILURE).canonicalize().ok();
    if target.is_none() || input.and_then(|path| path.canonicalize().ok()) != target {
        folder.write(FAILURE, vector.to_yaml_in(folder.path()))?;
    }
    for (name, picture) in ["expected.png", "actual.png"]
        .iter()
        .zip(fault.pictures.iter().flatten())
    {
        folder.write(name, picture.to_png())?;
    }
    let mut outcome = fault.outcome();
    folder.save_pictures(&mut outcome)?;
    candidate.save_wave(folder, vector, fault)?;
    Ok(outcome)
}
