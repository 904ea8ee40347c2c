//! The bridge's inputs over time: a host's traffic, and two clocks that know nothing of it.

use panelbench_engines::{END, Engine, Layout, Result as EngineResult, Step};
use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Action, Levels, Link, TestVector, Wire};

use panelbench_core::Result;
use panelbench_core::panel::{Master, Target};

/// The input behind each bit of a state, from the lowest.
const INPUTS: [&str; 8] = [
    "mosi",
    "dc",
    "reset_n",
    "three_wire",
    "cs_n",
    "sck",
    "clock",
    "dot_clock",
];
const THREE_WIRE: u8 = 1 << 3;
const CLOCK: u8 = 1 << 6;
const DOT_CLOCK: u8 = 1 << 7;
const PINS: [(Wire, u8); 5] = [
    (Wire::Mosi, 0),
    (Wire::Dc, 1),
    (Wire::Rst, 2),
    (Wire::Cs, 4),
    (Wire::Sck, 5),
];

/// The outputs in a [`Dot`], from its lowest bit, with their widths.
const OUTPUTS: [(&str, u32); 9] = [
    ("video_blue", 6),
    ("video_green", 6),
    ("video_red", 6),
    ("video_enable", 1),
    ("video_hsync_n", 1),
    ("video_vsync_n", 1),
    ("te", 1),
    ("overrun", 1),
    ("underrun", 1),
];

#[derive(Clone, Copy)]
pub struct Clocks {
    pub core_hz: u64,
    pub dot_hz: u64,
    #[cfg(test)]
    pub dots_per_frame: u64,
    /// The dot clock waits for the traffic to end, which saves a frame of simulation.
    pub video_waits: bool,
}

/// The state of all inputs after each change.
pub struct Stimulus {
    pub states: Vec<u8>,
    levels: Levels,
    state: u8,
    /// The time of each clock's next change, and its half period.
    core: (u64, u64),
    dot: (u64, u64),
    dots: u64,
}

/// The outputs during one period of the dot clock.
#[derive(Clone, Copy)]
pub struct Dot(pub u32);

pub const ENABLE: u32 = 18;
pub const HSYNC_N: u32 = 19;
pub const VSYNC_N: u32 = 20;
pub const TE: u32 = 21;
pub const OVERRUN: u32 = 22;
pub const UNDERRUN: u32 = 23;

impl Dot {
    pub fn is_high(self, pin: u32) -> bool {
        self.0 >> pin & 1 == 1
    }
}

/// What the bridge did under a stimulus.
#[derive(Default)]
pub struct Pins {
    /// The outputs after each rising edge of the dot clock.
    pub dots: Vec<Dot>,
    /// The bits on DVI's blue, green, red and clock lanes, if its clock ran.
    pub lanes: [Vec<bool>; 4],
    /// The periods of all its clocks.
    pub clocks: u64,
}

impl Stimulus {
    /// A host that has just come out of its power-on reset.
    fn host(vector: &TestVector, clocks: Clocks) -> Result<Master<Self>> {
        let [core, dot] = [clocks.core_hz, clocks.dot_hz].map(|hertz| SECOND / hertz / 2);
        let stimulus = Self {
            states: Vec::new(),
            levels: Levels::NONE,
            state: u8::from(vector.link == Link::SPI9) * THREE_WIRE,
            core: (core, core),
            dot: (if clocks.video_waits { u64::MAX } else { dot }, dot),
            dots: 0,
        };
        let mut master = Master::new(stimulus, vector)?;
        master.wait(8 * core)?;
        Ok(master)
    }

    /// The vector's traffic without its waits, and then one whole frame.
    #[cfg(test)]
    pub fn new(vector: &TestVector, clocks: Clocks) -> Self {
        let mut master = Self::host(vector, clocks).unwrap();
        for step in &vector.steps {
            if !matches!(step.action, Action::Wait(_)) {
                master.act(&step.action).unwrap();
            }
        }
        master.wait(32 * master.target.core.1).unwrap();
        let mut stimulus = master.target;
        stimulus.dot.0 = stimulus.dot.0.min(stimulus.core.0 + stimulus.dot.1);
        let frames = stimulus.dots.div_ceil(clocks.dots_per_frame) + 1;
        while stimulus.dots < frames * clocks.dots_per_frame + 16 {
            stimulus.tick();
        }
        stimulus
    }

    /// Bursts on the vector's link, each no sooner than its time. It lasts until `end_ps` at least.
    pub fn timed(
        vector: &TestVector,
        clocks: Clocks,
        bursts: Vec<(u64, Vec<Action>)>,
        end_ps: u64,
    ) -> Result<Self> {
        let mut master = Self::host(vector, clocks)?;
        for (time, actions) in bursts.into_iter().chain([(end_ps, Vec::new())]) {
            master.wait(time.saturating_sub(master.target.core.0) + 32 * master.target.core.1)?;
            actions.iter().try_for_each(|action| master.act(action))?;
        }
        Ok(master.target)
    }

    /// Makes the next change of either clock.
    fn tick(&mut self) {
        let (clock, bit) = match self.core.0 <= self.dot.0 {
            true => (&mut self.core, CLOCK),
            false => (&mut self.dot, DOT_CLOCK),
        };
        clock.0 += clock.1;
        self.state ^= bit;
        self.dots += u64::from(self.state & bit == DOT_CLOCK);
        self.states.push(self.state);
    }

    /// With a `skew`, DVI's clock runs too, and starts half that many periods late. If the number is
    /// odd its edges meet the dot clock's, and fall now on one side and now on the other.
    pub fn play(
        &self,
        engine: &mut dyn Engine,
        layout: &Layout,
        skew: Option<u32>,
    ) -> EngineResult<Pins> {
        let input = |name| layout.input(name).expect("an input of the bench");
        let probe = |name| layout.probe(name).expect("a probe of the bench") as usize;
        let (inputs, bit_clock) = (INPUTS.map(input), input("bit_clock"));
        let outputs = OUTPUTS.map(|(name, width)| (probe(name), width));
        let lanes = ["tmds_blue", "tmds_green", "tmds_red", "tmds_clock"].map(probe);
        let (mut values, mut pins) = (vec![0; layout.probes], Pins::default());
        let (mut before, mut dots) = (!self.states[0] & !(CLOCK | DOT_CLOCK), 0);
        let (mut steps, mut log, mut clocks) = (Vec::new(), Vec::new(), Vec::new());
        for states in self.states.chunks(1 << 14) {
            for &state in states {
                let mut pulse = |steps: &mut Vec<_>, clock, count| {
                    steps.push(Step::Cycles { clock, count });
                    clocks.extend((0..count).map(|_| clock));
                };
                let moved = state ^ std::mem::replace(&mut before, state);
                for bit in (0..8).filter(|bit| moved >> bit & 1 == 1) {
                    let (input, value) = (inputs[bit], u32::from(state >> bit & 1));
                    match (1 << bit, value) {
                        (CLOCK | DOT_CLOCK, 0) => {}
                        (CLOCK | DOT_CLOCK, _) => pulse(&mut steps, input, 1),
                        _ => steps.push(Step::Set { input, value }),
                    }
                }
                if let Some(skew) = skew.filter(|_| moved & state & DOT_CLOCK != 0) {
                    let count = match (dots, skew % 2) {
                        (0, _) => 5 - skew / 2,
                        (_, 0) => 5,
                        _ => [5, 6, 4][dots % 3],
                    };
                    pulse(&mut steps, bit_clock, count);
                    dots += 1;
                }
            }
            engine.run(&steps, false, &mut log)?;
            steps.clear();
            pins.clocks += clocks.len() as u64;
            let mut clocks = clocks.drain(..);
            for (signal, value) in log.drain(..) {
                if signal != END {
                    values[signal as usize] = value;
                    continue;
                }
                let clock = clocks.next();
                if clock == Some(bit_clock) {
                    for (bits, probe) in pins.lanes.iter_mut().zip(lanes) {
                        bits.extend([1, 2].map(|bit| values[probe] & bit != 0));
                    }
                } else if clock == inputs.last().copied() {
                    let join = |dot, &(probe, width): &(usize, u32)| dot << width | values[probe];
                    pins.dots.push(Dot(outputs.iter().rev().fold(0, join)));
                }
            }
        }
        Ok(pins)
    }
}

impl Target for Stimulus {
    fn pins(&mut self, time: u64, changes: Levels) -> Result<()> {
        self.idle_until(time)?;
        self.levels = self.levels.overlaid(changes);
        self.state &= THREE_WIRE | CLOCK | DOT_CLOCK;
        for (pin, bit) in PINS {
            self.state |= u8::from(self.levels.high(pin)) << bit;
        }
        self.states.push(self.state);
        Ok(())
    }

    fn idle_until(&mut self, time: u64) -> Result<()> {
        while self.core.0.min(self.dot.0) <= time {
            self.tick();
        }
        Ok(())
    }

    fn read_data(&self) -> Option<u16> {
        None
    }
}
