//! Plays one vector into the design, and compares what its ports show.

use std::fs::File;
use std::io::{BufWriter, Write as _};

use panelbench_core::conform::{
    Checks, Fault, Moment, Outputs, Plan, Scoreboard, Screen, Script, Sighting,
};
use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Action, Levels, Step, TestVector, Wire};

use super::Request;
use super::run::Rehearsed;
use super::sampling::Sampling;
use super::wiring::Wiring;
use crate::cosim::design::{Design, Direction, Inputs, LOG, Port, Sample, Simulator};
use crate::error::{Error, Result};
use crate::files::{Folder, Scratch};
use crate::waves::{DesignWave, WaveOptions, write_design_alone};

/// The bus clock is this part of the design's, unless the user says otherwise.
const OVERSAMPLING: u64 = 8;
/// Periods of the design's clock in a reset, after it, and after its last item.
const QUIET_PERIODS: u64 = 1024;

/// The ports that a run is judged on.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub words: bool,
    pub writes: Option<Checks>,
    /// How many frames in a row have to be right.
    pub frames: u8,
    pub replies: bool,
}

/// A design with the host on its bus.
#[derive(Clone)]
pub(super) struct Rig<'a> {
    pub design: &'a Design<'a>,
    pub scratch: &'a Scratch,
    pub inputs: Inputs,
    pub wiring: Wiring,
    pub outputs: Outputs,
    pub plan: Plan,
    /// A bus clock to fall back on, for a design whose own clock is made inside it.
    pub slower_clock: Option<u64>,
    pub word_sampling: Sampling,
    pub write_sampling: Sampling,
    /// How its video shows memory, or why that is unknown.
    pub screen: Result<Screen, Option<Sighting>>,
}

pub(super) fn turns_display_on(step: &Step) -> bool {
    matches!(
        step.action,
        Action::Send {
            command: Some(0x29),
            ..
        }
    )
}

impl<'a> Rig<'a> {
    pub fn new(request: &Request, design: &'a Design<'a>, scratch: &'a Scratch) -> Result<Self> {
        let wiring = Wiring::guess(request, design)?;
        let inputs = wiring.inputs(design);
        let outputs = outputs(request, design, &wiring)?;
        let mut config = request.panel;
        config.link = wiring.link;
        let mut plan = Plan::new(config)?;
        let has_clock = inputs.half_periods().next().is_some();
        if has_clock {
            plan.clock_hz = plan
                .clock_hz
                .min(SECOND / inputs.period() / OVERSAMPLING)
                .max(1);
            plan.reset_ps = plan.reset_ps.max(QUIET_PERIODS * inputs.period());
            plan.settle_ps = plan.reset_ps;
        }
        plan.clock_hz = request.clock_hz.unwrap_or(plan.clock_hz);
        let mut rig = Self {
            design,
            scratch,
            inputs,
            wiring,
            outputs,
            slower_clock: (!has_clock && request.clock_hz.is_none()).then_some(1_000_000),
            plan,
            word_sampling: Sampling::PLAIN,
            write_sampling: Sampling::PLAIN,
            screen: Err(None),
        };
        rig.plan.wakes = rig.shows_video();
        Ok(rig)
    }

    /// An input as wide as the colour that is written is taken for a memory's answer.
    fn reads_memory(&self) -> bool {
        let width = self
            .outputs
            .writes
            .as_ref()
            .map(|port| port.colour.bits.len() as u32);
        self.inputs
            .spare()
            .any(|input| Some(input.port.width) == width)
    }

    /// Whether it runs in Icarus, which takes a second over a millisecond.
    pub fn is_slow(&self) -> bool {
        self.design.simulator == Simulator::Icarus
    }

    pub fn shows_video(&self) -> bool {
        self.outputs.video.is_some() && !self.reads_memory()
    }

    pub fn holds_memory(&self) -> bool {
        self.outputs.writes.is_none() || self.shows_video()
    }

    /// The first fault on the ports in `scope`.
    pub fn judge(&self, vector: &TestVector, scope: Scope) -> Result<Option<Fault>> {
        let script = &self.rehearse(vector)?;
        let (board, run) = (
            Scoreboard {
                plan: &self.plan,
                script,
            },
            Rehearsed {
                rig: self,
                script,
                vector,
            },
        );
        let mut fault = None;
        if let Some(port) = self.outputs.words.as_ref().filter(|_| scope.words) {
            let items = |samples: &[Sample]| {
                self.word_sampling
                    .items(samples, |levels| port.read(levels))
            };
            let samples = run.record(&port.bits(), |samples| {
                items(samples).len() >= script.words.len()
            })?;
            fault = board.words(&items(&samples));
        }
        if let Some((port, checks)) = self.outputs.writes.as_ref().zip(scope.writes) {
            let items = |samples: &[Sample]| {
                self.write_sampling
                    .items(samples, |levels| port.read(levels))
            };
            let samples = run.record(&port.bits(), |samples| {
                items(samples).len() >= script.writes.len()
            })?;
            // A wrong word is the cause, and the writes show what it does to the picture.
            fault = match (fault, board.writes(&items(&samples), checks)) {
                (Some(first), Some(Fault { pictures, .. })) => Some(Fault { pictures, ..first }),
                (first, second) => first.or(second),
            };
        }
        let asks = scope.replies && !script.replies.is_empty();
        if let Some(field) = self
            .outputs
            .replies
            .as_ref()
            .filter(|_| asks && fault.is_none())
        {
            let bits: Vec<_> = field.bits.iter().rev().copied().collect();
            let samples = run.record(&bits, |_| true)?;
            let inverted = if field.is_inverted {
                (1 << bits.len()) - 1
            } else {
                0
            };
            fault = board.replies(|time| {
                let before = samples[..samples.partition_point(|it| it.time_ps < time)].last()?;
                (before.unknown == 0).then_some((before.high ^ inverted) as u16)
            });
        }
        if scope.frames > 0 && fault.is_none() {
            fault = run.frames(&board, scope.frames)?;
        }
        Ok(fault)
    }

    /// Writes the stimulus for the runs to come.
    pub fn rehearse(&self, vector: &TestVector) -> Result<Script> {
        let path = self.scratch.path().join("stimulus");
        let mut file = BufWriter::new(File::create(&path).map_err(Error::writing(&path))?);
        let mut written = Ok(());
        let mut put = |moment: Moment| {
            let (high, driven) = self.wiring.levels(moment);
            if written.is_ok() {
                written = writeln!(file, "{:x} {high:x} {driven:x}", moment.time_ps);
            }
        };
        let script = Script::new(&self.plan, vector, |moment| {
            if moment.time_ps > 0 {
                return put(moment);
            }
            // A simulator sees a reset by chip select only at an edge, so it is given one.
            let levels = moment.levels.overlaid(Levels::NONE.and(Wire::Cs, false));
            put(Moment { levels, ..moment });
            put(Moment {
                time_ps: 1,
                ..moment
            });
        })?;
        written
            .and_then(|()| file.flush())
            .map_err(Error::writing(&path))?;
        Ok(script)
    }

    pub fn save_wave(&self, folder: &Folder, vector: &TestVector, fault: &Fault) -> Result<()> {
        let script = &self.rehearse(vector)?;
        let word_ps = 8 * SECOND / vector.clock_hz.max(1);
        let span = fault.time_ps.saturating_sub(64 * word_ps)..fault.time_ps + 8 * word_ps;
        let mut options = WaveOptions::default().start_ps(span.start).end_ps(span.end);
        options.design = Some(DesignWave {
            file: self.design.trace(),
            top: self.design.project.top.clone(),
            ports: self.design.port_names(),
        });
        let run = Rehearsed {
            rig: self,
            script,
            vector,
        };
        let mut stream = run.start(&[(0, 0)], span.end, Some(span.clone()))?;
        while stream.next()?.is_some() {}
        if let log @ [_, ..] = self.design.log().as_bytes() {
            folder.write(LOG, log)?;
        }
        write_design_alone(folder, &options, span.end, Some(fault.time_ps))
    }
}

pub(super) fn output_ports<'a>(design: &'a Design) -> impl Iterator<Item = (usize, &'a Port)> {
    design
        .ports()
        .iter()
        .enumerate()
        .filter(|(_, port)| port.direction != Direction::Input)
}

fn outputs(request: &Request, design: &Design, wiring: &Wiring) -> Result<Outputs> {
    let signals: Vec<_> = output_ports(design)
        .map(|(_, port)| (port.name.clone(), port.width))
        .collect();
    let mut named: Vec<_> = request
        .pins
        .iter()
        .filter(|pin| Outputs::has_role(pin))
        .cloned()
        .collect();
    let guess = |named: &[String]| Outputs::guess(&signals, wiring.link, named);
    let role = if wiring.link.is_serial() {
        "miso"
    } else {
        "read-data"
    };
    if let Some(lines) = wiring
        .two_way_data(design)
        .filter(|_| guess(&named).is_ok_and(|it| it.replies.is_none()))
    {
        named.insert(0, format!("{role}={lines}"));
    }
    let mut outputs = guess(&named)?;
    outputs.replies = outputs
        .replies
        .filter(|_| wiring.link.is_serial() || wiring.has(Wire::Rd));
    if outputs.to_string().is_empty() {
        let names: Vec<_> = signals
            .iter()
            .take(40)
            .map(|signal| &signal.0[..])
            .collect();
        return Err(Error::input(
            format!(
                "no outputs of `{}` look like words, writes, video or replies, among [{}]",
                design.project.top,
                names.join(", ")
            ),
            "name a port with --pin: valid, word-dc and word; or enable, x and y or address, and colour; or choose another --top",
        ));
    }
    Ok(outputs)
}
