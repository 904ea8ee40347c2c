//! `panelbench diff`.

use std::path::{Path, PathBuf};

use panelbench_core::Outcome;
use panelbench_core::compare::Comparison;
use panelbench_core::environment::Standalone;
use panelbench_core::replay::Replay;
use panelbench_vectors::capture::{Assignment, Capture};
use panelbench_vectors::units::parse_frequency;
use panelbench_vectors::{Chip, Link, TestVector, is_vector, printable};

use super::common::Out;
use super::terminal::{deliver, shown};
use super::{Exit, Glass, identify};
use crate::error::Result;
use crate::files::Folder;

const PICTURE: &str = "diff.png";

#[derive(clap::Args)]
pub(super) struct Args {
    /// A capture or a vector, such as the one that works
    a: PathBuf,
    /// The one to compare with it
    b: PathBuf,
    /// A capture's controller [default: that of --module or of the vector, else guessed]
    #[arg(long, value_name = "D")]
    device: Option<Chip>,
    /// A capture's wires [default: guessed]
    #[arg(long, value_name = "B")]
    bus: Option<Link>,
    #[command(flatten)]
    glass: Glass,
    /// A pin's channel in the captures, as for `replay` [default: guessed]
    #[arg(long = "pin", value_name = "ROLE=NAME")]
    pins: Vec<Assignment>,
    /// If B was probed differently: its pins, in place of every --pin
    #[arg(long = "pin-b", value_name = "ROLE=NAME")]
    pins_b: Vec<Assignment>,
    /// For a file that counts samples or cycles: how fast they come, such as 24MHz
    #[arg(long, value_name = "RATE", value_parser = parse_frequency)]
    sample_rate: Option<u64>,
    #[command(flatten)]
    out: Out,
}

/// One of the two inputs.
struct Side<'a> {
    path: &'a Path,
    pins: &'a [Assignment],
    /// None for a capture.
    vector: Option<TestVector>,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let pins_b = [&self.pins_b, &self.pins][usize::from(self.pins_b.is_empty())];
        let sides = [self.side(&self.a, &self.pins)?, self.side(&self.b, pins_b)?];
        let mut panel = None;
        let (a, b) = (
            self.run(&sides, 0, &mut panel)?,
            self.run(&sides, 1, &mut panel)?,
        );
        let comparison = Comparison::new([&a.0, &b.0])?;
        let mut text = String::new();
        for (n, (label, (outcome, reading))) in ["A", "B"].into_iter().zip([a, b]).enumerate() {
            text += &format!(
                "{label}  {}: {}\n",
                shown(sides[n].path),
                comparison.totals[n]
            );
            for line in reading.into_iter().chain([outcome.headline()]) {
                text += &format!("   {}\n", printable(&line));
            }
        }
        deliver(&format!("{text}\n{comparison}"))?;
        let folder = Folder::new(&self.out.path);
        match &comparison.picture {
            Some(picture) => {
                folder.write(PICTURE, picture.to_png())?;
                let path = shown(&folder.path().join(PICTURE));
                deliver(&format!(
                    "{path} shows A, B, and in magenta where they differ."
                ))?;
            }
            None => folder.remove(PICTURE)?,
        }
        Ok(if comparison.is_same() {
            Exit::Pass
        } else {
            Exit::Fail
        })
    }

    fn side<'a>(&self, path: &'a Path, pins: &'a [Assignment]) -> Result<Side<'a>> {
        let vector = is_vector(path)
            .then(|| TestVector::load(path))
            .transpose()?;
        let vector = vector.map(|vector| self.glass.fit(vector));
        Ok(Side { path, pins, vector })
    }

    /// Runs one side on the model, and says how a capture was read. `panel` is that of the
    /// captures, once it is known.
    fn run(
        &self,
        sides: &[Side; 2],
        which: usize,
        panel: &mut Option<TestVector>,
    ) -> Result<(Outcome, Option<String>)> {
        let Side { path, pins, vector } = &sides[which];
        if let Some(vector) = vector {
            return Ok((panelbench_core::run(vector)?, None));
        }
        let opening = panel.take().map_or_else(|| self.panel(sides), Ok)?;
        let replay = Replay {
            opening: panel.insert(opening).clone(),
            plays_opening: false,
            link: self.bus,
            pins: pins.to_vec(),
        };
        let surveyed = replay.survey(&shown(path), || Capture::open(path, self.sample_rate))?;
        let reading = surveyed.about.clone();
        Ok((surveyed.run(&Standalone, None)?, Some(reading)))
    }

    /// Both sides are taken to drive one panel, so whichever tells of it tells for both.
    fn panel(&self, sides: &[Side; 2]) -> Result<TestVector> {
        let mut vectors = sides.iter().filter_map(|side| side.vector.as_ref());
        let vector = vectors.find(|vector| vector.host.is_none());
        let guess = |side: &Side| identify::chip(side.path, self.sample_rate, self.bus, side.pins);
        let chip = match self
            .device
            .or(self.glass.chip()?)
            .or(vector.map(|it| it.chip))
        {
            Some(chip) => chip,
            None => guess(&sides[0]).or_else(|error| guess(&sides[1]).map_err(|_| error))?,
        };
        self.bus.map_or(Ok(()), |bus| chip.check_link(bus))?;
        let mut panel = TestVector::new(chip, chip.usual_link());
        if let Some(vector) = vector.filter(|vector| vector.chip == chip) {
            (panel.module, panel.glass) = (vector.module.clone(), vector.glass);
            (panel.memory, panel.quirks) = (vector.memory, vector.quirks);
        }
        Ok(self.glass.fit(panel))
    }
}
