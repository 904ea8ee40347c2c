//! A block under test, and the engines that need no compiler.

use std::sync::Arc;

use panelbench_netlist::{Circuit, END, Engine, Interpreter, Netlist, Probe, Reference, Step, Top};
use quickcheck::{Arbitrary, Gen};

/// The value of every probe at each sample.
pub type Samples = Vec<Vec<u32>>;

/// A netlist and its stimulus.
pub struct Trial {
    pub netlist: Arc<Netlist>,
    pub steps: Vec<Step>,
}

impl Trial {
    /// Lowers a block, with a probe on each signal whose name starts with `out`.
    pub fn new(top: &dyn Top) -> Self {
        let circuit = Circuit::lower("trial", top).unwrap();
        let bare = Netlist::new(circuit.clone(), &[], &[]).unwrap();
        let signals = bare.layout().signals.iter();
        let outputs = signals.filter(|signal| signal.path.starts_with("out"));
        let probes: Vec<_> = outputs.map(|signal| probe(&signal.path)).collect();
        Self {
            netlist: Netlist::new(circuit, &[], &probes).unwrap(),
            steps: Vec::new(),
        }
    }

    pub fn set(&mut self, name: &str, value: u32) -> &mut Self {
        let input = self.netlist.layout().input(name).unwrap();
        self.steps.push(Step::Set { input, value });
        self
    }

    pub fn sample(&mut self) -> &mut Self {
        self.steps.push(Step::Sample);
        self
    }

    /// Adds random changes of the inputs, with a sample after some of them.
    pub fn shake(mut self, random: &mut Gen, changes: usize) -> Self {
        let inputs: Vec<_> = (0..self.netlist.layout().inputs.len() as u32).collect();
        for _ in 0..changes {
            let (input, value) = (*random.choose(&inputs).unwrap(), u32::arbitrary(random));
            self.steps.push(Step::Set { input, value });
            if bool::arbitrary(random) {
                self.sample();
            }
        }
        self
    }

    pub fn interpreted(&self) -> Samples {
        self.run(Interpreter::new(self.netlist.clone()))
    }

    /// What rust-hdl makes of the steps. `top` is the block that was lowered.
    pub fn in_rust_hdl(&self, top: Box<dyn Top>) -> Samples {
        self.run(Reference::new(self.netlist.clone(), top).unwrap())
    }

    fn run(&self, mut engine: impl Engine) -> Samples {
        let mut log = Vec::new();
        engine.run(&self.steps, false, &mut log).unwrap();
        self.unfold(log)
    }

    pub fn unfold(&self, log: Vec<(u32, u32)>) -> Samples {
        let mut values = vec![0; self.netlist.layout().probes];
        let mut samples = Vec::new();
        for (probe, value) in log {
            match probe {
                END => samples.push(values.clone()),
                _ => assert_ne!(std::mem::replace(&mut values[probe as usize], value), value),
            }
        }
        samples
    }
}

fn probe(path: &str) -> Probe {
    Probe {
        name: path.to_owned(),
        path: path.to_owned(),
        group: "outputs",
    }
}

pub fn seeded(seed: u64) -> Gen {
    Gen::from_size_and_seed(100, seed)
}
