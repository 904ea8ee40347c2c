//! Stands between the bench and an engine, and notes what passes.

use std::mem::take;
use std::sync::Arc;

use panelbench_engines::{Engine, Result, Step};

use super::Subject;
use super::notes::Notes;

/// Probes and inputs are followed on every clock, but to read the other registers is slow. That is
/// done this often (a prime, so as not to keep step with a counter), and only early in a run.
const CLOCKS_BETWEEN_LOOKS: u32 = 29;
const CLOCKS_WITH_LOOKS: u64 = 500_000;

pub(super) struct Watched {
    subject: Arc<Subject>,
    engine: Box<dyn Engine>,
    notes: Notes,
    /// The registers at the last look. Empty if the engine does not show them.
    registers: Vec<u32>,
    /// The steps since that look, and how many clocks they take.
    piece: Vec<Step>,
    clocks: u32,
}

impl Watched {
    pub fn new(subject: Arc<Subject>, engine: Box<dyn Engine>) -> Self {
        let mut registers = Vec::new();
        engine.registers(&mut registers);
        let signals = &subject.plan.signals;
        let inputs = signals.layout.inputs.iter().map(|input| input.initial);
        let values = std::iter::repeat_n(0, signals.inputs().start).chain(inputs);
        let values = values.chain(registers.iter().copied().chain(std::iter::repeat(0)));
        let notes = Notes::new(&subject.plan, values, &subject.seen());
        Self {
            subject,
            engine,
            notes,
            registers,
            piece: Vec::new(),
            clocks: 0,
        }
    }

    fn pass(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        let start = log.len();
        self.engine.run(steps, detail, log)?;
        self.notes.follow(&self.subject.plan, steps, &log[start..]);
        Ok(())
    }

    /// Takes the steps that have gathered, and looks at the registers.
    fn look(&mut self, detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        let mut piece = take(&mut self.piece);
        self.pass(&piece, detail, log)?;
        piece.clear();
        (self.piece, self.clocks) = (piece, 0);
        self.registers.clear();
        self.engine.registers(&mut self.registers);
        let first = self.subject.plan.signals.inputs().end;
        self.notes.glimpse(first, &self.registers);
        Ok(())
    }

    /// Samples the points that wait for this input, with the registers as the change finds them.
    fn set(
        &mut self,
        input: u32,
        value: u32,
        detail: bool,
        log: &mut Vec<(u32, u32)>,
    ) -> Result<()> {
        let place = self.subject.plan.signals.inputs().start + input as usize;
        let points = self.subject.plan.at.get(place).copied().unwrap_or(0);
        if points != 0 {
            self.look(detail, log)?;
            self.notes
                .sample_change(&self.subject.plan, place, value, points);
        }
        self.piece.push(Step::Set { input, value });
        Ok(())
    }
}

impl Engine for Watched {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        if self.registers.is_empty() || self.notes.clock() > CLOCKS_WITH_LOOKS {
            return self.pass(steps, detail, log);
        }
        for &step in steps {
            match step {
                Step::Set { input, value } => self.set(input, value, detail, log)?,
                Step::Sample => self.piece.push(step),
                Step::Cycles {
                    clock,
                    count: mut left,
                } => {
                    while left > 0 {
                        let count = left.min(CLOCKS_BETWEEN_LOOKS - self.clocks);
                        self.piece.push(Step::Cycles { clock, count });
                        (left, self.clocks) = (left - count, self.clocks + count);
                        if self.clocks == CLOCKS_BETWEEN_LOOKS {
                            self.look(detail, log)?;
                        }
                    }
                }
            }
        }
        self.look(detail, log)
    }

    fn state(&mut self) -> Result<Option<Vec<u32>>> {
        self.engine.state()
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        self.notes.add_to(&mut self.subject.seen());
    }
}
