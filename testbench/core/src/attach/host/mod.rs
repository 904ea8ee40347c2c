//! A host on the inputs of a receiver, in a bench that somebody else runs.
//!
//! Each vector is a run of its own, from a pulse on the reset pin. Its times count from its start.

mod features;
mod ports;

use std::collections::VecDeque;

use panelbench_vectors::capture::{Assignment, Channel, PinMap};
use panelbench_vectors::{TestVector, Wire};

pub use features::Choice;
pub use ports::Layout;
use ports::{Ports, Shown};

use super::names::{OUTPUT_WORDS, has_word};
use super::nets::{Drive, Nets, in_keywords};
use crate::config::PanelConfig;
use crate::conform::{Fault, Moment, Plan, Script};
use crate::error::Result;
use crate::options::PanelOptions;

/// Words in the names of a receiver's outputs, which are otherwise like those of its inputs.
const OF_PORTS: &str = "word byte valid pixel pix colour color fb";
/// Words that mark a reset as active low.
const LOW_WORDS: &str = "n b l resx rstn resetn nrst nreset";

/// What the design needs of a host.
#[derive(Clone, Copy, Debug)]
pub struct Habits {
    /// The pixels that it keeps, unless they are the module's or all of memory.
    pub size: Option<(u16, u16)>,
    /// The length of a reset, and the wait after it.
    pub settle_ps: u64,
    /// Random traffic begins with SLPOUT and DISPON.
    pub wakes: bool,
}

/// The host's moves at one time.
pub struct Step {
    pub time_ps: u64,
    /// [`Host::hear`] has to be called first.
    pub listens: bool,
    pub drives: Vec<Drive>,
}

/// Gives a net's bits as they are now, as in `01xz`.
pub type Reader<'a> = &'a mut dyn FnMut(usize) -> String;

struct Pin {
    wire: Wire,
    bit: (usize, u32),
    /// The name of its net.
    name: String,
    /// The host lets go of it while the design answers.
    is_two_way: bool,
    is_inverted: bool,
    level: Option<char>,
}

struct Run {
    script: Script,
    moments: VecDeque<Moment>,
    /// When it has yet to take a part of a reply.
    reads: VecDeque<u64>,
    shown: Shown,
}

/// Plays vectors, and with [`Self::watch`] compares what the design shows with what is due.
pub struct Host {
    plan: Plan,
    map: PinMap,
    pins: Vec<Pin>,
    ports: Option<Ports>,
    run: Option<Run>,
}

impl Host {
    /// Its pins are where `nets` says, or else guessed by their names.
    pub fn new(nets: &Nets, options: &PanelOptions, habits: Habits) -> Result<Self> {
        let vector = &options.vector;
        let inputs =
            nets.candidates(|name| !has_word(name, OUTPUT_WORDS) && !has_word(name, OF_PORTS));
        let listed = inputs.iter().map(|&net| &nets.all[net]);
        let channels = Channel::nets(&nets.module, listed.map(|net| (&net.0[..], net.1)));
        let named = nets.named.iter().map(|pin| pin.parse());
        let named: Vec<Assignment> = named.collect::<Result<_, _>>()?;
        let link = options.names_link.then_some(vector.link);
        let map = PinMap::guess(&channels, vector.chip, link, &named);
        let mut map = map.map_err(|error| in_keywords(error.into()))?;
        let reset = map.source(Wire::Rst).map(|bit| &nets.all[inputs[bit.0]].0);
        if !reset.is_some_and(|name| has_word(name, LOW_WORDS)) {
            map.drop_doubtful_reset();
        }
        let pin = |&wire: &Wire| {
            map.source(wire).map(|(channel, place)| Pin {
                wire,
                bit: (inputs[channel], place),
                name: nets.all[inputs[channel]].0.clone(),
                is_two_way: Wire::DATA.contains(&wire),
                is_inverted: map.inverted().any(|inverted| inverted == wire),
                level: None,
            })
        };
        let mut config = PanelConfig::of(vector)?;
        config.link = map.link();
        let mut plan = Plan::new(config)?;
        habits.size.into_iter().for_each(|size| plan.resize(size));
        (plan.clock_hz, plan.wakes) = (vector.clock_hz, habits.wakes);
        (plan.mode, plan.select) = (vector.spi_mode, vector.select);
        plan.reset_ps = plan.reset_ps.max(habits.settle_ps);
        plan.settle_ps = habits.settle_ps;
        Ok(Self {
            pins: map.link().wires().iter().filter_map(pin).collect(),
            plan,
            map,
            ports: None,
            run: None,
        })
    }

    /// The bus and the pins, as `spi8, with sck=NAME ...`.
    pub fn pins(&self) -> String {
        format!("{}, with {}", self.map.link(), self.map)
    }

    /// Finds the design's outputs, and says which they are.
    pub fn watch(&mut self, nets: &Nets, layout: Layout) -> Result<String> {
        let ports = Ports::find(nets, &mut self.pins, &self.plan, layout).map_err(in_keywords)?;
        Ok(self.ports.insert(ports).outputs.to_string())
    }

    /// A vector for this design, from the YAML of its steps.
    pub fn vector_of(&self, steps: &str) -> Result<TestVector> {
        let Plan { config, .. } = self.plan;
        let (chip, link) = (config.chip, config.link);
        let text = format!("{{device: {chip}, bus: {link}, steps: {steps}}}");
        let mut vector = self.plan.vector();
        vector.steps = TestVector::from_yaml(&text, ".")?.steps;
        Ok(vector)
    }

    /// Begins a run. A vector that gives no clock gets the host's.
    pub fn begin(&mut self, mut vector: TestVector) -> Result<()> {
        if vector.clock_hz == TestVector::DEFAULT_CLOCK_HZ {
            vector.clock_hz = self.plan.clock_hz;
        }
        let mut moments = VecDeque::new();
        let script = Script::new(&self.plan, &vector, |moment| moments.push_back(moment));
        let script = script.map_err(in_keywords)?;
        let reads = script.replies.iter().flat_map(|due| &due.item.times_ps);
        self.run = Some(Run {
            reads: reads.copied().collect(),
            script,
            moments,
            shown: Shown::default(),
        });
        self.pins.iter_mut().for_each(|pin| pin.level = None);
        Ok(())
    }

    /// The run's next step, if it has one more.
    pub fn step(&mut self) -> Option<Step> {
        let run = self.run.as_mut()?;
        let moment = run.moments.pop_front()?;
        // A strobe's first level is an edge from z, at which the design must not see x or z.
        let is_first = self.pins.iter().all(|pin| pin.level.is_none());
        if is_first {
            let time_ps = moment.time_ps + 1;
            run.moments.push_front(Moment { time_ps, ..moment });
        }
        let drive = |pin: &mut Pin| {
            let level = match moment.levels.high(pin.wire) != pin.is_inverted {
                _ if is_first && matches!(pin.wire, Wire::Sck | Wire::Wr | Wire::Rd) => {
                    return None;
                }
                _ if !moment.drives_data && pin.is_two_way => 'z',
                true => '1',
                false => '0',
            };
            let (net, place) = pin.bit;
            (pin.level.replace(level) != Some(level)).then_some(Drive { net, place, level })
        };
        Some(Step {
            time_ps: moment.time_ps,
            listens: run.reads.front().is_some_and(|&at| at <= moment.time_ps),
            drives: self.pins.iter_mut().filter_map(drive).collect(),
        })
    }

    /// When the run's last step and wait are over.
    pub fn end_ps(&self) -> u64 {
        self.run.as_ref().map_or(0, |run| run.script.end_ps)
    }

    /// Takes a part of a reply.
    pub fn hear(&mut self, read: Reader) {
        if let Some(run) = &mut self.run
            && let Some((time, ports)) = run.reads.pop_front().zip(self.ports.as_ref())
        {
            ports.hear(time, read, &mut run.shown);
        }
    }

    /// Takes what the ports show in one period of their clock.
    pub fn sample(&mut self, time: u64, read: Reader) {
        if let Some((run, ports)) = self.run.as_mut().zip(self.ports.as_ref()) {
            ports.sample(time, read, &mut run.shown);
        }
    }

    /// How many items that are due the design has shown, at most.
    pub fn progress(&self) -> usize {
        (self.run.as_ref()).map_or(0, |run| run.shown.progress(&run.script))
    }

    /// Ends the run, and gives its first fault.
    pub fn judge(&mut self) -> Option<Fault> {
        let (run, ports) = (self.run.take()?, self.ports.as_ref()?);
        ports.judge(&self.plan, &run.script, &run.shown)
    }
}
