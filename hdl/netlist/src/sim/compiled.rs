//! Runs the Rust that was printed from a netlist.

use std::sync::Arc;

use super::{Engine, Machine, Step, Stepped};
use crate::Netlist;
use crate::error::{Error, Result};

/// The fast engine.
pub struct Compiled<M: Machine> {
    netlist: Arc<Netlist>,
    machine: M,
    /// Set up when signals other than the probes are first asked for.
    detail: Option<Box<M::Detail>>,
    /// The main clock may have risen since those were last logged.
    clocked: bool,
}

impl<M: Machine> Compiled<M> {
    /// Starts at time zero. `M` must have been printed from an equal netlist.
    pub fn new(netlist: Arc<Netlist>) -> Self {
        Self {
            netlist,
            machine: M::default(),
            detail: None,
            clocked: true,
        }
    }

    /// Takes steps without detail. Fails with the input whose change did.
    #[inline(never)]
    fn run_without_detail(
        &mut self,
        steps: &[Step],
        log: &mut Vec<(u32, u32)>,
    ) -> std::result::Result<(), u32> {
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
        let detail = self.detail.get_or_insert_with(|| {
            log.extend(constants(&self.netlist));
            Box::default()
        });
        let clocked = std::mem::take(&mut self.clocked);
        self.machine.detail(detail, clocked, log);
    }

    fn failure(&self, input: u32) -> Error {
        match (input as usize) < self.netlist.flat.inputs {
            true => self.netlist.unsettled(),
            false => self.netlist.no_such_input(input),
        }
    }
}

/// The wires beyond the probes that are tied to something other than 0, with their values.
fn constants(netlist: &Netlist) -> impl Iterator<Item = (u32, u32)> {
    let wires = netlist.layout.wires_beyond_probes().into_iter();
    wires.filter_map(|signal| {
        let value = netlist.flat.graph.value(netlist.node(signal))?;
        (value != 0).then_some((signal as u32, value))
    })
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
        self.clocked |= Some(input) == M::MAIN_CLOCK && value != 0;
        let outcome = self.run_without_detail(&[Step::Set { input, value }], &mut Vec::new());
        outcome.map_err(|input| self.failure(input))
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
        self.machine.registers(values);
    }

    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        if detail {
            return self.take(steps, detail, log);
        }
        self.clocked = true;
        let outcome = self.run_without_detail(steps, log);
        self.machine.log().empty_into(log);
        outcome.map_err(|input| self.failure(input))
    }
}
