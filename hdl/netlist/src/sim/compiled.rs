//! Runs the Rust that was printed from a netlist.

use std::sync::Arc;

use super::{END, Engine, Evaluator, Step, Stepped};
use crate::Netlist;
use crate::error::Result;

/// What [`Netlist::to_rust`] prints: a design's state and logic, at time zero by default.
pub trait Machine: Default + Send {
    /// Changes an input and settles. Returns false if there is no such input or no settling.
    fn set(&mut self, input: u32, value: u32) -> bool;

    /// Logs the probes that have changed.
    fn sample(&mut self, log: &mut Vec<(u32, u32)>);

    /// The values of the inputs, then of the registers.
    fn slots(&self) -> &[u32];

    /// A word of a memory.
    fn read(&self, memory: usize, address: u32) -> u32;
}

/// The fast engine.
pub struct Compiled<M> {
    netlist: Arc<Netlist>,
    machine: M,
    /// The machine computes only what its registers and probes need. Other signals are worked out
    /// from its state, by logic that is set up when they are first asked for.
    detail: Option<Evaluator>,
}

impl<M: Machine> Compiled<M> {
    /// Starts at time zero. `M` must have been printed from an equal netlist.
    pub fn new(netlist: Arc<Netlist>) -> Self {
        Self {
            netlist,
            machine: M::default(),
            detail: None,
        }
    }

    fn log_detail(&mut self, log: &mut Vec<(u32, u32)>) {
        let Netlist { flat, layout, .. } = &*self.netlist;
        let others = layout.probes..layout.signals.len();
        let start = || Evaluator::new(&self.netlist, others);
        let logic = self.detail.get_or_insert_with(start);
        for (&slot, &value) in flat.slots.iter().zip(self.machine.slots()) {
            logic.put(slot, value);
        }
        logic.memories_changed();
        logic.propagate(|memory, address| self.machine.read(memory, address));
        logic.log_changes(log);
    }
}

impl<M: Machine> Stepped for Compiled<M> {
    #[inline]
    fn set(&mut self, input: u32, value: u32) -> Result<()> {
        match self.machine.set(input, value) {
            true => Ok(()),
            false if (input as usize) < self.netlist.flat.inputs => Err(self.netlist.unsettled()),
            false => Err(self.netlist.no_such_input(input)),
        }
    }

    fn sample(&mut self, detail: bool, log: &mut Vec<(u32, u32)>) {
        self.machine.sample(log);
        if detail {
            self.log_detail(log);
        }
    }
}

impl<M: Machine> Engine for Compiled<M> {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        for &step in steps {
            match step {
                Step::Set { input, value } => self.set(input, value)?,
                Step::Sample => {
                    self.sample(detail, log);
                    log.push((END, 0));
                }
                Step::Cycles { clock, count } => {
                    for _ in 0..count {
                        self.set(clock, 1)?;
                        self.sample(detail, log);
                        log.push((END, 0));
                        self.set(clock, 0)?;
                    }
                }
            }
        }
        Ok(())
    }
}
