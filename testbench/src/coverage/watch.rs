//! Stands between the bench and an engine, and notes what passes.

use std::mem::{replace, take};
use std::sync::Arc;

use panelbench_engines::{END, Engine, Result, Step};

use super::Subject;
use super::plan::{Plan, Points};

/// Probes and inputs are followed on every clock, but to read the other registers is slow. That is
/// done this often (a prime, so as not to keep step with a counter), and only early in a run.
const CLOCKS_BETWEEN_LOOKS: u32 = 29;
const CLOCKS_WITH_LOOKS: u64 = 500_000;

#[derive(Clone, Copy, Default)]
struct Signal {
    now: u32,
    /// Its value before the clock `changed`.
    before: u32,
    changed: u64,
    rose: u32,
    fell: u32,
}

/// What one run has shown.
struct Notes {
    signals: Vec<Signal>,
    /// Counted from 1.
    clock: u64,
    due: Points,
    bins: Vec<Vec<bool>>,
}

impl Notes {
    #[inline]
    fn change(&mut self, plan: &Plan, place: usize, value: u32) {
        let signal = &mut self.signals[place];
        let old = replace(&mut signal.now, value);
        if replace(&mut signal.changed, self.clock) != self.clock {
            signal.before = old;
        }
        signal.rose |= value & !old;
        signal.fell |= old & !value;
        self.due |= if old == value { 0 } else { plan.on[place] };
    }

    /// Follows steps, and the log that they gave.
    fn follow(&mut self, plan: &Plan, steps: &[Step], log: &[(u32, u32)]) {
        let (inputs, mut log) = (plan.signals.inputs(), log.iter());
        for &step in steps {
            let samples = match step {
                Step::Set { input, value } => {
                    self.change(plan, inputs.start + input as usize, value);
                    continue;
                }
                Step::Sample => 1,
                Step::Cycles { count, .. } => count,
            };
            for _ in 0..samples {
                for &(signal, value) in log.by_ref().take_while(|entry| entry.0 != END) {
                    if (signal as usize) < inputs.start {
                        self.change(plan, signal as usize, value);
                    }
                }
                if step != Step::Sample {
                    self.end_clock(plan);
                }
            }
        }
    }

    #[inline]
    fn end_clock(&mut self, plan: &Plan) {
        let due = take(&mut self.due);
        if self.clock == 1 {
            // A log starts from zeros, which the design never held.
            self.signals.iter_mut().for_each(|signal| signal.rose = 0);
        } else if due != 0 {
            self.sample(plan, due);
        }
        self.clock += 1;
    }

    fn sample(&mut self, plan: &Plan, mut points: Points) {
        let value = |place: usize, earlier| match self.signals[place] {
            signal if earlier && signal.changed == self.clock => signal.before,
            signal => signal.now,
        };
        while points != 0 {
            let point = points.trailing_zeros() as usize;
            points &= points - 1;
            if let Some(bin) = plan.points[point].bin(&value) {
                self.bins[point][bin] = true;
            }
        }
    }
}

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
        let start = |now| Signal {
            now,
            ..Signal::default()
        };
        let notes = Notes {
            signals: values.take(signals.len()).map(start).collect(),
            clock: 1,
            due: 0,
            bins: subject.plan.empty_bins(),
        };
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
        let signals = &mut self.notes.signals[self.subject.plan.signals.inputs().end..];
        for (signal, &value) in signals.iter_mut().zip(&self.registers) {
            if signal.now != value {
                signal.rose |= value & !signal.now;
                signal.fell |= replace(&mut signal.now, value) & !value;
            }
        }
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
            if self.notes.signals[place].now != value {
                self.notes.change(&self.subject.plan, place, value);
                self.notes.sample(&self.subject.plan, points);
            }
        }
        self.piece.push(Step::Set { input, value });
        Ok(())
    }
}

impl Engine for Watched {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        if self.registers.is_empty() || self.notes.clock > CLOCKS_WITH_LOOKS {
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
}

impl Drop for Watched {
    fn drop(&mut self) {
        let mut seen = self.subject.seen();
        let own = self.notes.bins.iter().flatten();
        (seen.bins.iter_mut().flatten().zip(own)).for_each(|(all, own)| *all |= own);
        for (all, own) in seen.edges.iter_mut().zip(&self.notes.signals) {
            *all = (all.0 | own.rose, all.1 | own.fell);
        }
    }
}
