//! Runs a user's own Verilog display driver against a panel.
//!
//! ```text
//! sources ─> simulator ─> ports ─> inputs, wiring ─> harness ─> stream ─> feed ─> rig
//! ```
//!
//! The simulator is a child process, and its pins reach the rig as they come. Nothing flows back.

mod feed;
mod harness;
mod icarus;
mod inputs;
mod names;
mod remarks;
mod simulator;
mod sources;
mod stream;
mod verilator;
mod verilog;

use std::ops::ControlFlow;
use std::path::PathBuf;

use panelbench_vectors::capture::{Assignment, Channel, PinMap};
use panelbench_vectors::{Levels, Link};

use feed::{Activity, feed};
use inputs::{Guess, Inputs};
use remarks::Remarks;
use simulator::Job;
pub(crate) use simulator::Simulator;
use sources::Sources;
use stream::{LOG, Stream};
use verilog::{Direction, is_identifier};

use crate::error::{Error, Result};
use crate::lockstep::Options;
use panelbench_core::Outcome;
use panelbench_core::config::PanelConfig;
use panelbench_core::panel::{Rig, Target};

/// What the user has said about a design.
#[derive(Default)]
pub(crate) struct Request {
    pub files: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    /// `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    pub top: String,
    pub parameters: Vec<(String, String)>,
    /// `RATE`, `NAME` or `NAME=RATE`.
    pub clocks: Vec<String>,
    /// `NAME`, `NAME=low` or `NAME=high`.
    pub resets: Vec<String>,
    pub ties: Vec<(String, String)>,
    pub pins: Vec<Assignment>,
    pub bus: Option<Link>,
    pub duration_ps: u64,
    pub simulator: Option<Simulator>,
}

impl Request {
    /// Compiles and runs the design. Gives a line that says how, and the outcome. The bus in
    /// `config` gives way to the one that is found.
    pub fn run(&self, config: PanelConfig, options: &Options) -> Result<(String, Outcome)> {
        self.check_names()?;
        let sources = Sources::stage(self)?;
        let (job, mut ports) = Job::find(self, &sources)?;
        let inputs = Inputs::plan(self, &ports, &sources.text)?;
        ports.retain(|port| port.direction == Direction::Output);
        let channels = Channel::list(ports.iter().map(|port| (&port.name[..], port.width)));
        if channels.is_empty() {
            let cure = "make the driver itself the top, or replay a VCD of your bench";
            return Err(Error::input(format!("`{}` has no outputs", self.top), cure));
        }
        let wiring = PinMap::guess(&channels, config.chip, self.bus, &self.pins)?;
        job.build(&harness::harness(self, &inputs, &ports, &wiring), &inputs)?;
        let built = Built {
            job,
            config,
            inputs,
            guess: Guess::ByName,
            wiring,
        };
        built.run(&channels, options)
    }

    /// These go into the harness as they are.
    fn check_names(&self) -> Result<()> {
        let parameters = self.parameters.iter().map(|parameter| &parameter.0);
        match parameters
            .chain([&self.top])
            .find(|name| !is_identifier(name))
        {
            Some(name) => Err(Error::input(
                format!("`{name}` is no Verilog name"),
                "use letters, digits and underscores in --top and --param",
            )),
            None => Ok(()),
        }
    }
}

/// A compiled design, and the guesses that only its traffic can put right.
struct Built<'a> {
    job: Job<'a>,
    config: PanelConfig,
    inputs: Inputs,
    guess: Guess,
    wiring: PinMap,
}

impl Built<'_> {
    /// Most guesses are right, so the panel listens from the start, and a wrong one costs a rerun.
    fn run(mut self, channels: &[Channel], options: &Options) -> Result<(String, Outcome)> {
        let request = self.job.request;
        let (mut rig, mut activity) = self.play(options)?;
        let mut log = self.log()?;
        if !activity.is_lively() && self.guess_again() {
            (rig, activity) = self.play(options)?;
            log = self.log()?;
        }
        if let Some(error) = self.remarks(&activity, &log).silence() {
            return Err(error);
        }
        if request.bus.is_none() {
            let framing = &activity.framing;
            let bus = framing.link(self.config.chip, &self.wiring, channels)?;
            if bus != self.wiring.link() {
                self.wiring.change_link(bus);
                (rig, activity) = self.play(options)?;
            }
        }
        rig.idle_until(activity.end_ps)?;
        if activity.ends_busy() {
            rig.cut_off();
        }
        rig.findings()
            .extend(self.remarks(&activity, &log).findings());
        if let Some(folder) = options.folder.as_ref().filter(|_| !log.is_empty()) {
            folder.write(LOG, log)?;
        }
        let (top, simulator) = (&request.top, self.job.simulator);
        let about = format!(
            "{top} in {simulator} on {}: {}",
            self.wiring.link(),
            self.wiring
        );
        Ok((about, options.saved(rig.finish()?)?))
    }

    fn play(&self, options: &Options) -> Result<(Rig, Activity)> {
        let mut config = self.config;
        config.link = self.wiring.link();
        let mut rig = Rig::new(config, options)?;
        let activity = self.simulate(self.guess, |time, levels, _| {
            Ok(ControlFlow::Continue(rig.pins(time, levels)?))
        })?;
        Ok((rig, activity))
    }

    /// Takes another guess at the inputs, if the design then sends something. A trial that fails
    /// says only that it does not.
    fn guess_again(&mut self) -> bool {
        let until_lively = |_, _, activity: &Activity| match activity.is_lively() {
            true => Ok(ControlFlow::Break(())),
            false => Ok(ControlFlow::Continue(())),
        };
        for guess in [Guess::ResetsReversed, Guess::SparesHigh] {
            if let Some(inputs) = self.inputs.under(guess)
                && self
                    .simulate(guess, until_lively)
                    .is_ok_and(|trial| trial.is_lively())
            {
                (self.inputs, self.guess) = (inputs, guess);
                return true;
            }
        }
        false
    }

    fn simulate(
        &self,
        guess: Guess,
        pins: impl FnMut(u64, Levels, &Activity) -> Result<ControlFlow<()>>,
    ) -> Result<Activity> {
        let stream = Stream::start(self.job.command(&self.inputs, guess), self.job.sources)?;
        let until_ps = self.job.request.duration_ps;
        feed(stream, self.wiring.link(), &self.inputs, until_ps, pins)
    }

    fn log(&self) -> Result<String> {
        let sources = self.job.sources;
        let log = sources.read(LOG)?;
        Ok(log
            .lines()
            .map(|line| sources.restore(line) + "\n")
            .collect())
    }

    fn remarks<'a>(&'a self, activity: &'a Activity, log: &'a str) -> Remarks<'a> {
        Remarks {
            job: &self.job,
            inputs: &self.inputs,
            guess: self.guess,
            wiring: &self.wiring,
            passes_over_shield: self.job.request.bus.is_none()
                && (self.config.chip.usual_link(), self.wiring.link()) == (Link::SPI16, Link::SPI8),
            activity,
            log,
        }
    }
}
