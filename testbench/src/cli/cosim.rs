//! `panelbench cosim`.

use std::path::PathBuf;

use panelbench_engines::Kind;
use panelbench_vectors::capture::Assignment;
use panelbench_vectors::units::{SECOND, parse_time};
use panelbench_vectors::{Chip, Link, TestVector};

use super::call::{Call, Job, Ran};
use super::common::{Common, EngineChoice, Spread};
use super::{Exit, Glass};
use crate::cosim::{Request, Simulator};
use crate::error::{Error, Result};
use panelbench_core::config::PanelConfig;

/// As for a vector.
const LONGEST_PS: u64 = 600 * SECOND;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Verilog or SystemVerilog files, packages first
    #[arg(required = true, value_name = "FILE.v")]
    files: Vec<PathBuf>,
    /// The module whose outputs are the panel's pins
    #[arg(long, value_name = "NAME")]
    top: String,
    /// The controller; `panelbench list devices` names them
    #[arg(long, value_name = "D")]
    device: Chip,
    /// How long to simulate, such as 300ms
    #[arg(long = "for", value_name = "TIME", value_parser = parse_duration)]
    duration: u64,
    /// The wires: spi8 (with D/C), spi9 (3-wire), spi16 (a shield) or i8080 [default: guessed]
    #[arg(long, value_name = "B")]
    bus: Option<Link>,
    #[command(flatten)]
    glass: Glass,
    /// A pin's output, or `none`. Roles: sck, mosi, cs, dc, rst; wr, rd, d0 to d7, data [default: guessed]
    #[arg(long = "pin", value_name = "ROLE=NAME")]
    pins: Vec<Assignment>,
    /// A clock's frequency, its input, or both, such as clk=50MHz [default: guessed, else 25MHz]
    #[arg(long = "clock", value_name = "[NAME=]RATE")]
    clocks: Vec<String>,
    /// A reset input, and the level at which it resets [default: guessed]
    #[arg(long = "reset", value_name = "NAME[=low|high]")]
    resets: Vec<String>,
    /// Tie an input to a value [default: whatever lets the design run]
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_pair)]
    ties: Vec<(String, String)>,
    /// Override a parameter of the top module
    #[arg(long = "param", short = 'P', alias = "parameter", value_name = "NAME=VALUE", value_parser = parse_pair)]
    parameters: Vec<(String, String)>,
    /// Define a macro
    #[arg(long = "define", short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<String>,
    /// Also search this folder for includes and modules
    #[arg(long = "include", short = 'I', value_name = "DIR")]
    includes: Vec<PathBuf>,
    /// What runs your Verilog [default: the --engine if it is one of these, else the first that can]
    #[arg(long, value_name = "S", ignore_case = true)]
    simulator: Option<Simulator>,
    #[command(flatten)]
    common: Common,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let (device, name) = (self.device, self.case_name());
        let bus = self.bus.unwrap_or(device.usual_link());
        device.check_link(bus)?;
        let config = PanelConfig::of(&self.glass.fit(TestVector::new(device, bus)))?;
        let request = Request {
            simulator: self.simulator.or(match self.common.engine {
                Some(EngineChoice::Rtl(Kind::Verilator)) => Some(Simulator::Verilator),
                Some(EngineChoice::Rtl(Kind::Icarus)) => Some(Simulator::Icarus),
                _ => None,
            }),
            files: self.files,
            includes: self.includes,
            defines: self.defines,
            top: self.top,
            parameters: self.parameters,
            clocks: self.clocks,
            resets: self.resets,
            ties: self.ties,
            pins: self.pins,
            bus: self.bus,
            duration_ps: self.duration,
        };
        let mut call = Call::new(&self.common, Spread::default())?;
        call.run(vec![Job::new(name, |options| {
            let (about, outcome) = request.run(config, options)?;
            Ok(Ran::new(about, device.name(), outcome).of_screen())
        })])?;
        call.finish()
    }

    /// That of the file which is named after the top, or else of the first.
    fn case_name(&self) -> String {
        let stems = self.files.iter().filter_map(|file| file.file_stem());
        let stem = stems.min_by_key(|&stem| *stem != *self.top);
        stem.map_or(self.top.clone(), |stem| stem.to_string_lossy().into_owned())
    }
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

fn parse_pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}
