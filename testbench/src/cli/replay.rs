//! `panelbench replay`.

use std::path::{Path, PathBuf};

use panelbench_vectors::capture::{Assignment, Capture};
use panelbench_vectors::units::parse_frequency;
use panelbench_vectors::{Chip, Link, TestVector, case_name};

use super::call::{Call, Job, Ran};
use super::common::{Common, Spread};
use super::cosim::parse_pin;
use super::terminal::{quoted, say};
use super::{Exit, Glass, identify};
use crate::cosim::Device;
use crate::error::{Error, Result};
use crate::lockstep::{Replay, check_destination};
use panelbench_core::config::PanelConfig;
use panelbench_core::video;

#[derive(clap::Args)]
pub(super) struct Args {
    /// VCD, FST, .sr, .dsl, .sal, CSV, or the folder of a Saleae binary export; each may be gzipped
    #[arg(required = true, value_name = "CAPTURE")]
    captures: Vec<PathBuf>,
    /// The controller; `panelbench list devices` names them. `video` is a monitor for VGA and parallel RGB [default: that of --module or --before, else guessed]
    #[arg(long, value_name = "D")]
    device: Option<Device>,
    /// The wires: spi8 (with D/C), spi9 (3-wire), spi16 (a shield) or i8080 [default: guessed]
    #[arg(long, value_name = "B")]
    bus: Option<Link>,
    #[command(flatten)]
    glass: Glass,
    /// A pin's channel, or `none`. Roles: sck, mosi, cs, dc, rst; wr, rd, d0 to d7, data; hsync, vsync, de, clock, red, green, blue, rgb [default: guessed]
    #[arg(long = "pin", value_name = "ROLE=NAME", value_parser = parse_pin)]
    pins: Vec<String>,
    /// For a file that counts samples or cycles: how fast they come, such as 24MHz
    #[arg(long, value_name = "RATE", value_parser = parse_frequency)]
    sample_rate: Option<u64>,
    /// Run this vector first, for a capture that starts after the panel was set up
    #[arg(long, value_name = "VECTOR")]
    before: Option<PathBuf>,
    /// Save the traffic as a new vector that expects the same pictures
    #[arg(long, value_name = "FILE.yaml")]
    save_vector: Option<PathBuf>,
    #[command(flatten)]
    spread: Spread,
    #[command(flatten)]
    common: Common,
}

impl Args {
    pub fn execute(mut self) -> Result<Exit> {
        // In `--pin sck=A mosi=B`, the second word arrives as a capture.
        let as_pin = |path: &PathBuf| {
            let is_pin = |pin: &&str| pin.parse::<Assignment>().is_ok() && !path.exists();
            path.to_str().filter(is_pin).map(str::to_owned)
        };
        if self.captures.iter().any(|path| as_pin(path).is_none()) {
            self.pins.extend(self.captures.iter().filter_map(as_pin));
            self.captures.retain(|path| as_pin(path).is_none());
        }
        let captures = Capture::group(&self.captures);
        let given = match self.device {
            Some(Device::Video) => return self.replay_video(captures),
            Some(Device::Chip(chip)) => Some(chip),
            None => None,
        };
        let pins = &self.assignments()?;
        let before = self.before.as_ref().map(TestVector::load).transpose()?;
        let named = given.or(self.glass.chip()?);
        let named = named.or(before.as_ref().map(|vector| vector.chip));
        self.check_saving(captures.len())?;
        let prepare = &|chip| self.replay(chip, before.clone());
        named.map(prepare).transpose()?;
        let guess = &|file: &Path| identify::chip(file, self.sample_rate, self.bus, pins);
        let job = |path: PathBuf| {
            let file = path.clone();
            let job = Job::announcing(case_name(&path), move |options, announce| {
                let chip = named.map_or_else(|| guess(&file), Ok)?;
                let guessed = named.is_none().then(|| identify::guessed(chip));
                let announce = |others: &[_]| announce(&[guessed.as_slice(), others].concat());
                let (about, mut outcome, saved) = prepare(chip)?.run(&file, options, announce)?;
                outcome.findings.extend(guessed);
                let trouble = saved.map(|doubt| outcome.findings.extend(doubt)).err();
                Ok(Ran {
                    trouble,
                    ..Ran::new(about, chip.name(), outcome).of_screen()
                })
            });
            job.at(path)
        };
        let mut call = Call::new(&self.common, self.spread)?;
        call.run(captures.into_iter().map(job).collect())?;
        if let Some(file) = self
            .save_vector
            .as_ref()
            .filter(|_| call.summary.errors.is_empty() && !call.summary.cases.is_empty())
        {
            say(format!("saved a vector: panelbench run {}", quoted(file)));
        }
        call.finish()
    }

    fn replay_video(&self, captures: Vec<PathBuf>) -> Result<Exit> {
        Device::check_video(&self.glass, self.bus)?;
        let mut call = Call::new(&self.common, self.spread)?;
        if self.before.is_some() || self.save_vector.is_some() || call.options.wave.is_some() {
            let cure = "leave out --before, --save-vector and --wave";
            return Err(Error::input(
                "the video monitor takes no commands, and has no signals of its own",
                cure,
            ));
        }
        let job = |path: PathBuf| {
            let file = path.clone();
            Job::new(case_name(&path), move |options| {
                let open = || Capture::open(&path, self.sample_rate);
                let (about, outcome) =
                    video::replay(&path.display().to_string(), open, &self.pins)?;
                Ok(Ran::new(about, video::DEVICE, options.saved(outcome)?).of_screen())
            })
            .at(file)
        };
        call.run(captures.into_iter().map(job).collect())?;
        call.finish()
    }

    fn assignments(&self) -> Result<Vec<Assignment>> {
        self.pins.iter().map(|pin| Ok(pin.parse()?)).collect()
    }

    fn check_saving(&self, captures: usize) -> Result<()> {
        if let Some(file) = &self.save_vector {
            check_destination(file)?;
            if captures > 1 {
                let cause = format!("--save-vector names one file for {captures} captures");
                return Err(Error::input(cause, "replay them one at a time"));
            }
        }
        Ok(())
    }

    /// The options for this chip. If the user has named it, they are checked before any capture is read.
    fn replay(&self, chip: Chip, before: Option<TestVector>) -> Result<Replay> {
        if let Some(bus) = self.bus {
            chip.check_link(bus)?;
        }
        if let Some(vector) = &before {
            check_before(vector, chip, self.bus)?;
        }
        let plays_opening = before.is_some();
        let bus = self.bus.or(before.as_ref().map(|vector| vector.link));
        let bare = || TestVector::new(chip, chip.usual_link());
        let opening = self.glass.fit(before.unwrap_or_else(bare));
        PanelConfig::of(&opening)?;
        Ok(Replay {
            panel: panelbench_core::replay::Replay {
                opening,
                plays_opening,
                link: bus,
                pins: self.assignments()?,
            },
            sample_rate: self.sample_rate,
            save: self.save_vector.clone(),
        })
    }
}

/// Fails unless `vector` is for the panel that the capture is replayed on.
fn check_before(vector: &TestVector, device: Chip, bus: Option<Link>) -> Result<()> {
    let (key, written, wanted) = match bus {
        _ if vector.device_name() != device.name() => {
            ("device", vector.device_name(), device.name())
        }
        Some(bus) if bus != vector.link => ("bus", vector.link.name(), bus.name()),
        _ => return Ok(()),
    };
    let cause = format!("the vector's {key} is {written}, and --{key} is {wanted}");
    Err(Error::input(cause, "make them the same").placed(|error| vector.error_at_key(key, error)))
}
