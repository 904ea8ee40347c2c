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

use panelbench_vectors::capture::{Assignment, Channel, Wiring};
use panelbench_vectors::{Bus, Levels};

use feed::{Activity, feed};
use inputs::Inputs;
use remarks::Run;
use simulator::Job;
pub(crate) use simulator::Simulator;
use sources::Sources;
use stream::{LOG, Stream};
use verilog::{Direction, is_identifier};

use crate::checker::Setup;
use crate::error::{Error, Result};
use crate::panel::{Rig, Target};
use crate::{Options, Outcome};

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
    pub bus: Option<Bus>,
    pub duration_ps: u64,
    pub simulator: Option<Simulator>,
}

impl Request {
    /// Compiles and runs the design. Gives a line that says how, and the outcome. The bus in
    /// `setup` gives way to the one that is found.
    pub fn run(&self, setup: Setup, options: &Options) -> Result<(String, Outcome)> {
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
        let wiring = Wiring::guess(&channels, setup.device, self.bus, &self.pins)?;
        job.build(&harness::harness(self, &inputs, &ports, &wiring), &inputs)?;
        let built = Built {
            job,
            setup,
            inputs,
            reversed: false,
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
    setup: Setup,
    inputs: Inputs,
    reversed: bool,
    wiring: Wiring,
}

impl Built<'_> {
    /// Most guesses are right, so the panel listens from the start, and a wrong one costs a rerun.
    fn run(mut self, channels: &[Channel], options: &Options) -> Result<(String, Outcome)> {
        let request = self.job.request;
        let (mut rig, mut activity) = self.play(options)?;
        let mut log = self.log()?;
        if !activity.is_lively() && self.reverse_resets() {
            (rig, activity) = self.play(options)?;
            log = self.log()?;
        }
        if let Some(error) = self.account(&activity, &log).silence() {
            return Err(error);
        }
        if request.bus.is_none() {
            let framing = &activity.framing;
            let bus = framing.bus(self.setup.device, &self.wiring, channels)?;
            if bus != self.wiring.bus() {
                self.wiring.change_bus(bus);
                (rig, activity) = self.play(options)?;
            }
        }
        rig.idle_until(activity.end_ps)?;
        if activity.ends_busy() {
            rig.cut_off();
        }
        rig.findings()
            .extend(self.account(&activity, &log).findings());
        if let Some(folder) = options.folder.as_ref().filter(|_| !log.is_empty()) {
            folder.write(LOG, log)?;
        }
        let (top, simulator) = (&request.top, self.job.simulator);
        let about = format!(
            "{top} in {simulator} on {}: {}",
            self.wiring.bus(),
            self.wiring
        );
        Ok((about, rig.finish()?))
    }

    fn play(&self, options: &Options) -> Result<(Rig, Activity)> {
        let mut setup = self.setup;
        setup.bus = self.wiring.bus();
        let mut rig = Rig::new(setup, options)?;
        let activity = self.simulate(self.reversed, |time, levels, _| {
            rig.pins(time, levels).map(ControlFlow::Continue)
        })?;
        Ok((rig, activity))
    }

    /// Reverses the resets whose polarity was guessed, if the design then sends something. A trial
    /// that fails says only that it does not.
    fn reverse_resets(&mut self) -> bool {
        let Some(inputs) = self.inputs.with_resets_reversed() else {
            return false;
        };
        let trial = self.simulate(true, |_, _, activity| {
            Ok(match activity.is_lively() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            })
        });
        if trial.is_ok_and(|activity| activity.is_lively()) {
            (self.inputs, self.reversed) = (inputs, true);
        }
        self.reversed
    }

    fn simulate(
        &self,
        reversed: bool,
        pins: impl FnMut(u64, Levels, &Activity) -> Result<ControlFlow<()>>,
    ) -> Result<Activity> {
        let stream = Stream::start(self.job.command(&self.inputs, reversed), self.job.sources)?;
        let span = (
            self.wiring.bus(),
            &self.inputs,
            self.job.request.duration_ps,
        );
        feed(stream, span, pins)
    }

    fn log(&self) -> Result<String> {
        let sources = self.job.sources;
        let log = sources.read(LOG)?;
        Ok(log
            .lines()
            .map(|line| sources.restore(line) + "\n")
            .collect())
    }

    fn account<'a>(&'a self, activity: &'a Activity, log: &'a str) -> Run<'a> {
        Run {
            job: &self.job,
            inputs: &self.inputs,
            reversed: self.reversed,
            wiring: &self.wiring,
            activity,
            log,
        }
    }
}
