//! The bridge's inputs over time: a host's traffic, and two clocks that know nothing of it.

use panelbench_engines::{END, Engine, Layout, Step};
use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Action, Levels, Link, TestVector, Wire};

use super::monitor::Dot;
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

impl Stimulus {
    /// The vector's traffic without its waits, and then one whole frame.
    pub fn new(vector: &TestVector, clocks: Clocks) -> Self {
        let [core, dot] = [clocks.core_hz, clocks.dot_hz].map(|hertz| SECOND / hertz / 2);
        let stimulus = Self {
            states: Vec::new(),
            levels: Levels::NONE,
            state: u8::from(vector.link == Link::SPI9) * THREE_WIRE,
            core: (core, core),
            dot: (if clocks.video_waits { u64::MAX } else { dot }, dot),
            dots: 0,
        };
        let mut master = Master::new(stimulus, vector).unwrap();
        // Power-on reset.
        master.wait(8 * core).unwrap();
        for step in &vector.steps {
            if !matches!(step.action, Action::Wait(_)) {
                master.act(&step.action).unwrap();
            }
        }
        master.wait(32 * core).unwrap();
        let mut stimulus = master.target;
        stimulus.dot.0 = stimulus.dot.0.min(stimulus.core.0 + dot);
        let frames = stimulus.dots.div_ceil(clocks.dots_per_frame) + 1;
        while stimulus.dots < frames * clocks.dots_per_frame + 8 {
            stimulus.tick();
        }
        stimulus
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

    /// The outputs at each falling edge of the dot clock.
    pub fn play(&self, engine: &mut dyn Engine, layout: &Layout) -> Vec<Dot> {
        let inputs = INPUTS.map(|name| layout.input(name).unwrap());
        let outputs = OUTPUTS.map(|(name, width)| (layout.probe(name).unwrap() as usize, width));
        let (mut values, mut dots) = (vec![0; layout.probes], Vec::new());
        let mut before = !self.states[0] & !DOT_CLOCK;
        for states in self.states.chunks(1 << 14) {
            let (mut steps, mut log) = (Vec::new(), Vec::new());
            for &state in states {
                for bit in (0..8).filter(|bit| (state ^ before) >> bit & 1 == 1) {
                    let (input, value) = (inputs[bit], u32::from(state >> bit & 1));
                    steps.push(Step::Set { input, value });
                }
                if before & !state & DOT_CLOCK != 0 {
                    steps.push(Step::Sample);
                }
                before = state;
            }
            engine.run(&steps, false, &mut log).unwrap();
            for (signal, value) in log {
                if signal == END {
                    let join = |dot, &(probe, width): &(usize, u32)| dot << width | values[probe];
                    dots.push(Dot(outputs.iter().rev().fold(0, join)));
                } else {
                    values[signal as usize] = value;
                }
            }
        }
        dots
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
