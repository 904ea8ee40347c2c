//! Random pin events for any design, made from its layout alone.

use panelbench_engines::{Layout, Step};
use quickcheck::{Arbitrary, Gen};

/// Commands that set a DCS panel going, and registers that do so for the ILI9335.
const LIVELY: &[u32] = &[
    0x11, 0x29, 0x2A, 0x2B, 0x2C, 0x2C, 0x2C, 0x2E, 0x35, 0x36, 0x3A, 0x3C, 0x03, 0x07, 0x22, 0x22,
];

struct Stimulus<'a> {
    layout: &'a Layout,
    random: Gen,
    steps: Vec<Step>,
}

/// `bursts` pieces of activity: noise on any input, waits, and whole transfers on the buses that
/// the design has, which reach the states that noise does not.
pub fn random(layout: &Layout, seed: u64, bursts: usize, longest_wait: u32) -> Vec<Step> {
    let mut stimulus = Stimulus {
        layout,
        random: Gen::from_size_and_seed(100, seed),
        steps: Vec::new(),
    };
    stimulus.set("reset_n", 1);
    for _ in 0..bursts {
        match stimulus.below(16) {
            0..=2 => stimulus.noise(),
            3 => stimulus.wait(longest_wait),
            4..=5 => stimulus.wait(8),
            _ => stimulus.transfer(),
        }
    }
    stimulus.steps.push(Step::Sample);
    stimulus.steps
}

impl Stimulus<'_> {
    fn below(&mut self, limit: u32) -> u32 {
        (u64::arbitrary(&mut self.random) % u64::from(limit)) as u32
    }

    /// Small values and sparse bits are the ones that make short lines and frames.
    fn value(&mut self) -> u32 {
        let any = self.below(u32::MAX);
        match self.below(4) {
            0 => any,
            1 => any & 7,
            _ => any & self.below(u32::MAX) & self.below(u32::MAX) | 1,
        }
    }

    fn set(&mut self, name: &str, value: u32) {
        let input = self.layout.input(name);
        let step = input.map(|input| Step::Set { input, value });
        self.steps.extend(step);
    }

    fn clocks(&mut self, count: u32) {
        let inputs = (0..).zip(&self.layout.inputs);
        let clocks = inputs.filter(|(_, input)| input.name.ends_with("clock"));
        let cycles = clocks.map(|(clock, _)| Step::Cycles { clock, count });
        self.steps.extend(cycles);
    }

    fn wait(&mut self, longest: u32) {
        let count = self.below(longest + 1);
        self.clocks(count);
    }

    fn noise(&mut self) {
        for _ in 0..self.below(12) {
            let input = self.below(self.layout.inputs.len() as u32);
            let value = self.below(u32::MAX);
            let resets = self.layout.inputs[input as usize].name == "reset_n";
            if !resets || self.below(8) == 0 {
                self.steps.push(Step::Set { input, value });
            }
            match self.below(4) {
                0 => self.steps.push(Step::Sample),
                1 => self.wait(2),
                _ => {}
            }
        }
        self.set("reset_n", 1);
    }

    fn transfer(&mut self) {
        if self.layout.input("bus_write").is_some() {
            return self.access();
        }
        self.set("cs_n", 0);
        let command = LIVELY[self.below(LIVELY.len() as u32) as usize];
        let command = [command, command, self.value()][self.below(3) as usize];
        // The ILI9335, whose index has two bytes, is the one chip with no serial port.
        if self.layout.input("sck").is_none() {
            self.word(0, 0);
        }
        self.word(0, command);
        for _ in 0..self.below(7) {
            let parameter = self.value();
            self.word(1, parameter);
        }
        self.set("cs_n", 1);
    }

    fn word(&mut self, dc: u32, byte: u32) {
        self.set("dc", dc);
        self.set("data_in", byte);
        self.set("wr_n", 0);
        self.set("wr_n", 1);
        for bit in (0..8).rev() {
            self.set("sck", 0);
            self.set("mosi", byte >> bit);
            self.set("sck", 1);
        }
        self.clocks(2);
    }

    fn access(&mut self) {
        let (address, data) = (self.below(20), self.value());
        let strobe = ["bus_write", "bus_write", "bus_read"][self.below(3) as usize];
        self.set("bus_address", address);
        self.set("bus_lanes", 0xF);
        self.set("bus_data", data);
        self.set(strobe, 1);
        self.clocks(1);
        self.set(strobe, 0);
    }
}
