//! Vectors, and the pin events that they come to.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use panelbench::Options;
use panelbench::vectors::{TestVector, suite};
use panelbench_engines::{END, Engine, Kind, Layout, Step};

use crate::{beside, timed};

/// How long a run took, and the probes' values at its end.
pub type Measured = (Duration, Vec<u32>);

/// Steps in the batches in which the bench gave them.
type Batches = Vec<Vec<Step>>;

pub struct Workload {
    pub vector: TestVector,
    pub design: &'static str,
    pub layout: &'static Layout,
    pub batches: Batches,
    /// The clocks that are compared.
    pub cycles: u64,
}

/// A case of the built-in suite, or a vector beside this file.
pub fn vector(name: &str) -> Result<TestVector> {
    Ok(match suite::all().iter().find(|case| case.name() == name) {
        Some(case) => case.vector()?,
        None => TestVector::load(beside(&format!("{name}.yaml")))?,
    })
}

/// Runs a vector, which must pass, and returns the processor time.
pub fn run(vector: &TestVector, options: &Options) -> Result<Duration> {
    let (outcome, taken) = timed(|| panelbench::run_vector(vector, options));
    ensure!(outcome?.passed(), "the vector fails");
    Ok(taken)
}

impl Workload {
    /// Runs the vector once, and notes all that the RTL is given.
    pub fn record(name: &str, options: Options) -> Result<Self> {
        let vector = vector(name)?;
        let tape = Arc::<Mutex<Batches>>::default();
        let shared = tape.clone();
        let options = options.custom_engine(move |design| {
            let engine = panelbench_engines::start(Kind::Compiled, design)?;
            Ok(Box::new(Recording(engine, shared.clone())))
        });
        run(&vector, &options).with_context(|| name.to_owned())?;
        let batches = std::mem::take(&mut *tape.lock().unwrap());
        let cycles = batches.iter().flatten().map(|step| match *step {
            Step::Cycles { count, .. } => u64::from(count),
            _ => 0,
        });
        Ok(Self {
            design: vector.device_name(),
            layout: panelbench_engines::layout(vector.device_name())?,
            cycles: cycles.sum(),
            batches,
            vector,
        })
    }

    /// The first `cycles` clocks, as bare changes of inputs with one sample at the end.
    pub fn slice(&self, cycles: usize) -> Vec<Step> {
        let (mut slice, mut left) = (Vec::new(), cycles);
        for &step in self.batches.iter().flatten() {
            match step {
                _ if left == 0 => break,
                Step::Cycles { clock, count } => {
                    let count = left.min(count as usize);
                    let period = [1, 0].map(|value| Step::Set {
                        input: clock,
                        value,
                    });
                    slice.extend(period.repeat(count));
                    left -= count;
                }
                Step::Set { .. } => slice.push(step),
                Step::Sample => {}
            }
        }
        slice.push(Step::Sample);
        slice
    }

    /// Runs steps from time zero. `clock` times each batch, so that reading the log is left out.
    pub fn replay(
        &self,
        kind: Kind,
        batches: &[Vec<Step>],
        clock: impl Fn(&mut dyn FnMut()) -> Duration,
    ) -> Result<Measured> {
        let mut engine = panelbench_engines::start(kind, self.design)?;
        let (mut total, mut values) = (Duration::ZERO, vec![0; self.layout.probes]);
        let (mut log, mut outcome) = (Vec::new(), Ok(()));
        // An engine in another process is ready once it has answered.
        engine.run(&[], false, &mut log)?;
        for batch in batches
            .iter()
            .map(Vec::as_slice)
            .chain([&[Step::Sample][..]])
        {
            total += clock(&mut || outcome = engine.run(batch, false, &mut log));
            std::mem::replace(&mut outcome, Ok(()))?;
            for (probe, value) in log.drain(..).filter(|entry| entry.0 != END) {
                values[probe as usize] = value;
            }
        }
        Ok((total, values))
    }

    /// The same on the compiled engine, in processor time.
    pub fn compiled(&self, batches: &[Vec<Step>]) -> Result<Measured> {
        self.replay(Kind::Compiled, batches, |work| timed(work).1)
    }

    /// The time of a run that ended in the state that the compiled engine did.
    pub fn checked(&self, who: &str, measured: Measured, expected: &[u32]) -> Result<Duration> {
        let (taken, values) = measured;
        ensure!(values.len() == expected.len(), "{who} gave no end state");
        for ((found, expected), probe) in values.iter().zip(expected).zip(&self.layout.signals) {
            let name = &probe.name;
            ensure!(
                found == expected,
                "{who} ends with {name} at {found}, not {expected}"
            );
        }
        Ok(taken)
    }
}

struct Recording(Box<dyn Engine>, Arc<Mutex<Batches>>);

impl Engine for Recording {
    fn run(
        &mut self,
        steps: &[Step],
        detail: bool,
        log: &mut Vec<(u32, u32)>,
    ) -> panelbench_engines::Result<()> {
        self.1.lock().unwrap().push(steps.to_vec());
        self.0.run(steps, detail, log)
    }
}
