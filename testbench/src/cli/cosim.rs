//! `panelbench cosim`.

use std::str::FromStr;

use panelbench_engines::Kind;
use panelbench_vectors::units::{SECOND, parse_time};
use panelbench_vectors::{Chip, Link, TestVector};

use super::call::{Call, Job, Ran};
use super::common::{Common, EngineChoice, Spread};
use super::sources::Sources;
use super::terminal::Status;
use super::{Exit, Glass};
use crate::cosim::{DesignRequest, Device, Project, Request, Simulator};
use crate::error::{Error, Result};
use panelbench_core::config::PanelConfig;
use panelbench_core::video;

/// As for a vector.
const LONGEST_PS: u64 = 600 * SECOND;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    sources: Sources,
    /// A controller from `panelbench list devices`, or `video` for VGA, parallel RGB and DVI [default: guessed]
    #[arg(long, value_name = "D")]
    device: Option<Device>,
    /// How long to simulate, such as 300ms [default: until a picture is complete]
    #[arg(long = "for", value_name = "TIME", value_parser = parse_duration)]
    duration: Option<u64>,
    /// The wires: spi8 (with D/C), spi9 (3-wire), spi16 (a shield) or i8080 [default: guessed]
    #[arg(long, value_name = "B")]
    bus: Option<Link>,
    #[command(flatten)]
    glass: Glass,
    /// A pin's port, or `none`. Roles: sck, mosi, miso, cs, dc, rst, te; wr, rd, data, d0..., read-data; hsync, vsync, de, clock, red, green, blue, rgb, tmds [default: guessed]
    #[arg(long = "pin", value_name = "ROLE=NAME", value_parser = parse_pin)]
    pins: Vec<String>,
    #[command(flatten)]
    common: Common,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let mut call = Call::new(&self.common, Spread::default())?;
        let panel = |chip: Chip| {
            let link = self.bus.unwrap_or(chip.usual_link());
            chip.check_link(link)?;
            Ok(PanelConfig::of(
                &self.glass.fit(TestVector::new(chip, link)),
            )?)
        };
        let device = match self.device {
            None => self.glass.chip()?.map(Device::Chip),
            given => given,
        };
        // What is wrong with the options is said before anything is compiled.
        match device {
            Some(Device::Chip(chip)) => drop(panel(chip)?),
            Some(Device::Video) => Device::check_video(&self.glass, self.bus)?,
            None => {}
        }
        let request = Request {
            design: self.design(),
            device,
            link: self.bus,
            pins: self.pins.clone(),
            duration_ps: self.duration,
            panel: &panel,
        };
        let project = request.project()?;
        call.run(vec![
            Job::new(self.case_name(&project), |options| {
                let simulated = request.run(&project, options, &Status)?;
                Ok(Ran::new(simulated.about, simulated.device, simulated.outcome).of_screen())
            })
            .at(project.top_path()),
        ])?;
        call.finish()
    }

    fn design(&self) -> DesignRequest {
        DesignRequest {
            simulator: self.sources.simulator.or(match self.common.engine {
                Some(EngineChoice::Rtl(Kind::Verilator)) => Some(Simulator::Verilator),
                Some(EngineChoice::Rtl(Kind::Icarus)) => Some(Simulator::Icarus),
                _ => None,
            }),
            ..self.sources.request()
        }
    }

    /// That of the file which is named after the top. Failing that it is the first file's if the top
    /// was given, and otherwise that of the file which holds it.
    fn case_name(&self, project: &Project) -> String {
        let Sources { files, top, .. } = &self.sources;
        let first = files.first().filter(|file| top.is_some() && file.is_file());
        let named = files
            .iter()
            .find(|file| file.file_stem().is_some_and(|stem| *stem == *project.top));
        let file = named.or(first).map_or(project.top_path(), |file| file);
        file.file_stem().map_or(project.top.clone(), |stem| {
            stem.to_string_lossy().into_owned()
        })
    }
}

impl Device {
    /// Fails on the options that are for a panel with a controller.
    pub(super) fn check_video(glass: &Glass, bus: Option<Link>) -> Result<()> {
        glass.refuse()?;
        bus.map_or(Ok(()), |bus| {
            Err(Error::input(
                format!("the video monitor has no {bus} bus"),
                "leave out --bus",
            ))
        })
    }
}

impl FromStr for Device {
    type Err = panelbench_vectors::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        if name.trim().eq_ignore_ascii_case(video::DEVICE) {
            return Ok(Self::Video);
        }
        let with_video = |error: Self::Err| {
            Self::Err::new(
                error.cause(),
                format!("{}; for VGA or parallel RGB, use video", error.cure()),
            )
        };
        name.parse().map(Self::Chip).map_err(with_video)
    }
}

/// Checks the form of `ROLE=NAME`. Which roles there are depends on the device.
pub(super) fn parse_pin(text: &str) -> Result<String, &'static str> {
    let is_whole = text
        .split_once('=')
        .is_some_and(|(_, name)| !name.trim().is_empty());
    is_whole
        .then(|| text.to_owned())
        .ok_or("give a role and a channel: write it like sck=D3, or cs=none")
}

fn parse_duration(text: &str) -> Result<u64> {
    match parse_time(text)? {
        time @ 1..=LONGEST_PS => Ok(time),
        _ => Err(Error::input(
            "that time is out of range",
            "give more than 0s and at most 600s",
        )),
    }
}
