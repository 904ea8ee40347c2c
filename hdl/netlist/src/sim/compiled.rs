//! Runs the Rust that was printed from a netlist.

use super::{Engine, Machine, Step, Stepped};
use crate::error::{Error, Result};

/// The fast engine.
pub struct Compiled<M: Machine> {
    machine: M,
    /// Set up when signals other than the probes are first asked for.
    detail: Option<Box<M::Detail>>,
    /// The main clock may have risen since those were last logged.
    clocked: bool,
}

/// At time zero.
impl<M: Machine> Default for Compiled<M> {
    fn default() -> Self {
        Self {
            machine: M::default(),
            detail: None,
            clocked: true,
        }
    }
}

impl<M: Machine> Compiled<M> {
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
            log.extend(M::TIED);
            Box::default()
        });
        let clocked = std::mem::take(&mut self.clocked);
        self.machine.detail(detail, clocked, log);
    }

    fn failure(input: u32) -> Error {
        match input < M::INPUTS {
            true => Error::Unsettled(M::NAME.to_owned()),
            false => Error::Unknown {
                design: M::NAME.to_owned(),
                kind: "input number",
                name: input.to_string(),
            },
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
        self.clocked |= Some(input) == M::MAIN_CLOCK && value != 0;
        let outcome = self.run_without_detail(&[Step::Set { input, value }], &mut Vec::new());
        outcome.map_err(Self::failure)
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

    fn state(&mut self) -> Result<Option<Vec<u32>>> {
        let mut state = vec![self.machine.writes()];
        self.machine.registers(&mut state);
        Ok(Some(state))
    }

    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        if detail {
            return self.take(steps, detail, log);
        }
        self.clocked = true;
        let outcome = self.run_without_detail(steps, log);
        self.machine.log().empty_into(log);
        outcome.map_err(Self::failure)
    }
}
