//! Runs the Rust that was printed from a netlist.

use std::sync::Arc;

use super::evaluator::Reporter;
use super::{Engine, Evaluator, Machine, Step, Stepped};
use crate::Netlist;
use crate::error::{Error, Result};

/// The fast engine.
pub struct Compiled<M> {
    netlist: Arc<Netlist>,
    machine: M,
    /// The machine computes only what its registers and probes need. Other signals are worked out
    /// from its state, by logic that is set up when they are first asked for.
    detail: Option<(Evaluator, Reporter)>,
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

    /// Takes steps without detail. Fails with the input whose change did.
    #[inline(never)]
    fn hurry(&mut self, steps: &[Step], log: &mut Vec<(u32, u32)>) -> std::result::Result<(), u32> {
        let machine = &mut self.machine;
        for &step in steps {
            match step {
                Step::Set { input, value } => {
                    machine.set(input, value).then_some(()).ok_or(input)?
                }
                Step::Sample => {
                    machine.sample();
                    machine.log().make_room(log);
                }
                Step::Cycles { clock, count } => {
                    for _ in 0..count {
                        let settled = match Some(clock) == M::MAIN_CLOCK {
                            true => machine.cycle(),
                            false => cycle_by_halves(machine, clock),
                        };
                        settled.then_some(()).ok_or(clock)?;
                        machine.log().make_room(log);
                    }
                }
            }
        }
        Ok(())
    }

    fn log_detail(&mut self, log: &mut Vec<(u32, u32)>) {
        let (logic, others) = self.detail.get_or_insert_with(|| {
            let mut logic = Evaluator::new(&self.netlist);
            let others = Reporter::of_detail(&self.netlist, &mut logic);
            (logic, others)
        });
        for (&slot, value) in self.netlist.flat.slots.iter().zip(self.machine.slots()) {
            logic.put(slot, value);
        }
        (0..self.netlist.flat.memories.len()).for_each(|memory| logic.memory_changed(memory));
        logic.propagate(|memory, address| self.machine.read(memory, address));
        others.report(logic, log);
    }

    fn failure(&self, input: u32) -> Error {
        match (input as usize) < self.netlist.flat.inputs {
            true => self.netlist.unsettled(),
            false => self.netlist.no_such_input(input),
        }
    }
}

#[inline(never)]
fn cycle_by_halves(machine: &mut impl Machine, clock: u32) -> bool {
    if !machine.set(clock, 1) {
        return false;
    }
    machine.sample();
    machine.set(clock, 0)
}

impl<M: Machine> Stepped for Compiled<M> {
    fn set(&mut self, input: u32, value: u32) -> Result<()> {
        self.run(&[Step::Set { input, value }], false, &mut Vec::new())
    }

    fn sample(&mut self, _: bool, log: &mut Vec<(u32, u32)>) {
        self.machine.sample();
        self.machine.log().empty_into(log);
        // The detail goes before the end of the sample.
        log.pop();
        self.log_detail(log);
    }
}

impl<M: Machine> Engine for Compiled<M> {
    fn registers(&self, values: &mut Vec<u32>) {
        let registers = self.machine.slots().skip(self.netlist.flat.inputs);
        registers.for_each(|value| values.push(value));
    }

    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        if detail {
            return self.take(steps, detail, log);
        }
        let outcome = self.hurry(steps, log);
        self.machine.log().empty_into(log);
        outcome.map_err(|input| self.failure(input))
    }
}
