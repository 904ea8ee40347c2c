//! Plays one vector into the design, and compares what its ports show.

use std::fs::File;
use std::io::{BufWriter, Write as _};
use std::ops::Range;

use panelbench_core::conform::{
    Area, Checks, Fault, Moment, Outputs, Plan, Scoreboard, Screen, Script, Shot, Sighting,
};
use panelbench_core::video::Receiver;
use panelbench_core::words::Time;
use panelbench_vectors::units::{MILLISECOND, SECOND, format_frequency};
use panelbench_vectors::{Action, Levels, Step, TestVector, Wire};

use super::Request;
use super::sampling::Sampling;
use super::wiring::Wiring;
use crate::cosim::design::{
    Bit, Design, Direction, Drive, Inputs, MOST_WATCHED, Mark, Port, Run, Sample, Simulator,
    Stimulus, Stream,
};
use crate::error::{Error, Result};
use crate::files::{Folder, Scratch};
use crate::waves::{DesignWave, WaveOptions, write_design_alone};

/// The bus clock is this part of the design's, unless the user says otherwise.
const OVERSAMPLING: u64 = 8;
/// Periods of the design's clock in a reset, after it, and after its last item.
const QUIET_PERIODS: u64 = 1024;
/// How long video may take to show a picture: some frames of the slowest.
const VIDEO_PATIENCE_PS: u64 = 400 * MILLISECOND;
/// A design may show a picture this many whole frames late.
const LATEST_FRAME: u8 = 3;
/// Bounds the memory that a port which never rests can take.
const MOST_SAMPLES: usize = 4 << 20;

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
    design: &'a Design<'a>,
    scratch: &'a Scratch,
    pub inputs: Inputs,
    pub wiring: Wiring,
    pub outputs: Outputs,
    pub plan: Plan,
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
        if inputs.half_periods().next().is_some() {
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

    /// What has been guessed or found out, a line each.
    pub fn notes(&self) -> Vec<String> {
        let (plan, top) = (&self.plan, &self.design.project.top);
        let Area {
            left,
            top: first,
            width,
            height,
        } = plan.area;
        let mut notes = vec![format!(
            "`{top}` takes {} at {} on {}, and shows {}; if that is wrong, add --pin ROLE=NAME, --bus or --sck",
            self.wiring.link,
            format_frequency(plan.clock_hz),
            self.wiring,
            self.outputs
        )];
        if self
            .inputs
            .all()
            .iter()
            .any(|input| input.drive != Drive::Played)
        {
            notes.push(format!(
                "in {}, {}; {}",
                self.design.simulator, self.inputs, self.inputs.cure
            ));
        }
        if self.outputs.writes.is_some() || self.shows_video() {
            let offset = if (left, first) == (0, 0) {
                String::new()
            } else {
                format!(" from ({left}, {first})")
            };
            let side = if plan.is_turned {
                ", as addressed with MV set"
            } else {
                ""
            };
            notes.push(format!("it is taken to keep {width} x {height} pixels{offset}{side}; if not, add --size or --module"));
        }
        notes.extend(self.screen.iter().map(Screen::describe));
        if plan.wakes && !self.shows_video() {
            notes.push("unlike the chip, it writes nothing before SLPOUT and DISPON".to_owned());
        }
        if plan.settle_ps > plan.reset_ps {
            notes.push(format!(
                "it is given {} after a reset",
                Time(plan.settle_ps)
            ));
        }
        let remarks = self.design.remarks().into_iter();
        notes.extend(remarks.map(|remark| format!("{}; {}", remark.cause, remark.cure)));
        notes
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
        write_design_alone(folder, &options, span.end, Some(fault.time_ps))
    }
}

fn output_ports<'a>(design: &'a Design) -> impl Iterator<Item = (usize, &'a Port)> {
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

/// A vector whose stimulus is written.
pub(super) struct Rehearsed<'a> {
    pub rig: &'a Rig<'a>,
    pub script: &'a Script,
    pub vector: &'a TestVector,
}

impl Rehearsed<'_> {
    fn start(
        &self,
        bits: &[(usize, u32)],
        end_ps: u64,
        trace: Option<Range<u64>>,
    ) -> Result<Stream<'_>> {
        let rig = self.rig;
        let ports: Vec<_> = output_ports(rig.design).map(|(place, _)| place).collect();
        let watched: Vec<_> = bits
            .iter()
            .map(|&(signal, place)| Bit {
                port: ports[signal],
                place,
            })
            .collect();
        assert!(
            watched.len() <= MOST_WATCHED,
            "every port's fields are cut to fit"
        );
        // These are the straps of our own exports.
        let mut inputs = rig.inputs.clone();
        rig.plan
            .straps(self.vector)
            .iter()
            .for_each(|(name, value)| inputs.strap(name, *value));
        rig.design.start(&Run {
            inputs: &inputs,
            watched: &watched,
            feedback: None,
            stimulus: Some(Stimulus {
                file: &rig.scratch.path().join("stimulus"),
                driven: &rig.wiring.bits(),
            }),
            end_ps,
            trace,
        })
    }

    /// The changes of some bits, until they are quiet and `is_complete`, or patience runs out.
    pub fn record(
        &self,
        bits: &[(usize, u32)],
        is_complete: impl Fn(&[Sample]) -> bool,
    ) -> Result<Vec<Sample>> {
        let quiet_ps = self.rig.plan.reset_ps;
        let patience_ps = match self.rig.is_slow() {
            // Long enough for a design that writes only between frames.
            false => (40 * MILLISECOND).max(4 * quiet_ps),
            true => 4 * quiet_ps,
        };
        let end_ps = self.script.end_ps;
        let mut stream = self.start(bits, end_ps + patience_ps, None)?;
        let (mut samples, mut judged) = (Vec::<Sample>::new(), None);
        while let Some(sample) = stream.next()?.filter(|_| samples.len() < MOST_SAMPLES) {
            if samples
                .last()
                .is_none_or(|last| (last.high, last.unknown) != (sample.high, sample.unknown))
            {
                samples.push(sample);
            }
            let is_due = sample.mark == Mark::Beat && sample.time_ps > end_ps + quiet_ps;
            if is_due
                && judged.replace(samples.len()) != Some(samples.len())
                && is_complete(&samples)
            {
                break;
            }
        }
        Ok(samples)
    }

    /// Hands over each frame that begins after the traffic, until `take` has had enough.
    pub fn watch(&self, mut take: impl FnMut(Shot) -> bool) -> Result<()> {
        let Some(pins) = &self.rig.outputs.video else {
            return Ok(());
        };
        let end_ps = self.script.end_ps;
        let mut stream = self.start(&pins.bits(), end_ps + VIDEO_PATIENCE_PS, None)?;
        let (mut receiver, mut frames) = (Receiver::new(pins.clone(), false), 0);
        while let Some(sample) = stream.next()? {
            if sample.time_ps > self.rig.plan.reset_ps {
                receiver.take(sample.time_ps, sample.high);
            }
            let monitor = receiver.monitor();
            if std::mem::replace(&mut frames, monitor.frames()) != frames
                && monitor.times().0 > end_ps
                && let Some(frame) = monitor.frame(SECOND)
                && take(Shot::new(frame, sample.time_ps))
            {
                break;
            }
        }
        Ok(())
    }

    /// The fault of the last frame, unless `count` in a row are right.
    fn frames(&self, board: &Scoreboard, count: u8) -> Result<Option<Fault>> {
        let why = match &self.rig.screen {
            Ok(screen) => {
                let (mut fault, mut seen, mut right) = (None, 0, 0);
                self.watch(|shot| {
                    fault = board.frame(screen, &shot);
                    (seen, right) = (seen + 1, right + u8::from(fault.is_none()));
                    right == count || fault.is_some() && (right > 0 || seen == LATEST_FRAME)
                })?;
                if fault.is_some() || right == count {
                    return Ok(fault);
                }
                "the video stops after this traffic"
            }
            Err(None) => "the video pins give no whole frame",
            Err(Some(Sighting::Nothing)) => {
                "a figure of 4 x 2 pixels in the middle does not show in the video"
            }
            Err(Some(Sighting::Misshapen)) => {
                "a figure of 4 x 2 pixels in the middle shows in another shape"
            }
            Err(Some(Sighting::Discoloured)) => {
                "a figure of 4 x 2 pixels in the middle shows in other colours"
            }
        };
        Ok(Some(board.fault_at_end(why)))
    }
}
