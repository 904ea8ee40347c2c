//! Runs a user's own display core against a panel or a video monitor.
//!
//! ```text
//! design ─> survey ─> pins, chip ─> feed ─> rig ─> outcome
//!   ^                                 │
//!   └──────── replies and TE ─────────┘
//! ```
//!
//! The design runs in a child process. The survey listens just long enough to settle what names
//! leave open, and then a panel hears it from the start.

pub(crate) mod design;
mod notes;
mod pace;
mod panel;
mod survey;
mod video;

use panelbench_core::attach::activity::UNKNOWN_CURE;
use panelbench_core::config::PanelConfig;
use panelbench_core::{Finding, Outcome};
use panelbench_vectors::{Chip, Link, Wire};

use design::{Bit, Design, Direction, Inputs, LOG, Port, Run};
pub(crate) use design::{Progress, Project, Request as DesignRequest, Simulator};
use notes::{Subject, note, remarks, warning};
use pace::{Ending, Pace};

use crate::error::{Error, Result};
use crate::lockstep::Options;
use crate::waves::DesignWave;
use panelbench_core::words::{among, of_name};

/// What is on the design's pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Device {
    Chip(Chip),
    Video,
}

/// What the user has said.
pub(crate) struct Request<'a> {
    pub design: DesignRequest,
    pub device: Option<Device>,
    pub link: Option<Link>,
    /// `ROLE=NAME`.
    pub pins: Vec<String>,
    /// Without it, the run ends when the picture is complete.
    pub duration_ps: Option<u64>,
    /// The panel, with the user's glass, once its chip is known.
    pub panel: &'a (dyn Fn(Chip) -> Result<PanelConfig> + Sync),
}

/// A finished run.
pub(crate) struct Simulated {
    /// A line that says how it was made.
    pub about: String,
    pub device: &'static str,
    pub outcome: Outcome,
}

/// A design that is ready to run, and all that a run needs.
struct Session<'a> {
    request: &'a Request<'a>,
    design: &'a Design<'a>,
    options: Options,
    progress: &'a dyn Progress,
}

impl Request<'_> {
    /// Reads the sources, and finds the top.
    pub fn project(&self) -> Result<Project> {
        Project::gather(&self.design, display_pins)
    }

    /// Compiles and runs the design. Its log is kept whatever happens.
    pub fn run(
        &self,
        project: &Project,
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<Simulated> {
        let keep = |log: &str| match options.folder.as_ref().filter(|_| !log.is_empty()) {
            Some(folder) => folder.write(LOG, log),
            None => Ok(()),
        };
        let design = match Design::compile(&self.design, project, options.wave.is_some(), progress)
        {
            Err(error @ Error::Engine(_)) => return keep(&format!("{error}\n")).and(Err(error)),
            other => other?,
        };
        let mut session = Session {
            request: self,
            design: &design,
            options: options.clone(),
            progress,
        };
        if let Some(wave) = &mut session.options.wave {
            let ports = design.port_names();
            wave.design = Some(DesignWave {
                file: design.trace(),
                top: project.top.clone(),
                ports,
            });
        }
        let result = session.run();
        let log = design.log();
        keep(&log)?;
        let mut simulated = result?;
        simulated.outcome.findings.extend(remarks(&design, &log));
        simulated.outcome = options.saved(simulated.outcome)?;
        Ok(simulated)
    }
}

impl Session<'_> {
    fn run(&self) -> Result<Simulated> {
        if self.outputs().is_empty() {
            let cure = "make the driver itself the top, or replay a VCD of your bench";
            return Err(Error::input(
                format!("`{}` has no outputs", self.top()),
                cure,
            ));
        }
        match self.request.device {
            Some(Device::Video) => video::run(self),
            Some(Device::Chip(chip)) => panel::run(self, Some(chip)),
            None if self.request.link.is_none() && self.is_video() => video::run(self),
            None => panel::run(self, None),
        }
    }

    /// A bus with a D/C pin goes before a monitor's pins, and any bus before syncs alone.
    fn is_video(&self) -> bool {
        let buses = panel::named_buses(self);
        video::suits(self) && !buses.iter().any(|bus| bus.has(Wire::Dc))
            || video::has_syncs(self) && buses.is_empty()
    }

    fn top(&self) -> &str {
        &self.design.project.top
    }

    /// The outputs and inouts, each with its place among all ports.
    fn outputs(&self) -> Vec<(usize, &Port)> {
        let ports = self.design.ports().iter().enumerate();
        ports
            .filter(|(_, port)| port.direction != Direction::Input)
            .collect()
    }

    /// The bit at `place` of the `output`th of those.
    fn bit(&self, (output, place): (usize, u32)) -> Bit {
        Bit {
            port: self.outputs()[output].0,
            place,
        }
    }

    /// The run whose results count.
    fn final_run<'a>(&self, inputs: &'a Inputs, watched: &'a [Bit], pace: &Pace) -> Run<'a> {
        let span = self.options.wave.as_ref().map(|wave| wave.span());
        Run {
            inputs,
            watched,
            feedback: None,
            stimulus: None,
            end_ps: pace.end_ps,
            trace: span.map(|span| span.start.min(pace.end_ps)..span.end.min(pace.end_ps)),
        }
    }

    /// Says what each input was given.
    fn note_inputs(&self, inputs: &Inputs) -> Finding {
        let cause = format!("in {}, {inputs}", self.design.simulator);
        note(Subject::Inputs, 0, cause, inputs.cure)
    }

    /// The error for a design that does not get going. `what` says what it never moves.
    fn silence(
        &self,
        what: &str,
        inputs: &Inputs,
        (ending, time_ps): (Ending, u64),
        unknown: Option<String>,
    ) -> Error {
        let time = panelbench_core::words::Time(time_ps);
        let mut cause = format!(
            "in {time}, `{}` never moves {what}, where {inputs}",
            self.top()
        );
        for remark in self
            .design
            .remarks()
            .iter()
            .filter(|remark| remark.is_warning)
        {
            cause += &format!("; {}", remark.cause);
        }
        let cure = match (unknown, ending) {
            (Some(pin), _) => format!("{pin} is x or z: {UNKNOWN_CURE}"),
            (_, Ending::Finished) => "it ends the simulation itself, with $finish".to_owned(),
            (_, Ending::Slow) => "the simulation is slow, and was given up: if the design waits longer, give --for; or check --clock, --reset and --set".to_owned(),
            (_, Ending::Halted) => "nothing in it changes any more, so it waits for an input or is held in reset: check --clock, --reset and --set".to_owned(),
            _ => "give a longer --for, or check --clock, --reset and --set".to_owned(),
        };
        Error::input(cause, cure)
    }
}

/// How many of these ports are named like a display's pins, if enough are.
fn display_pins(ports: &[String]) -> usize {
    const WORDS: &str = "sck sclk scl mosi sda sdi dc rs wr hsync vsync hs vs de sync lcd tft oled vga dvi hdmi tmds gpdi st ili lt";
    let is_pin = |word: &String| {
        WORDS
            .split(' ')
            .any(|known| word == known || known.len() == 3 && word.starts_with(known))
    };
    let count = ports
        .iter()
        .filter(|port| of_name(port).iter().any(is_pin))
        .count();
    if count >= 2 { count } else { 0 }
}
