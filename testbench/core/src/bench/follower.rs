//! What comes after the model: RTL that is compared with it, or nothing.

use std::ops::RangeInclusive;

use panelbench_model::Trace;

use super::{Batch, Comparison, Repeats};
use crate::Outcome;
use crate::error::{Error, Result};

/// What is on the bench, for whoever is to follow it.
pub struct Subject<'a> {
    /// The name of the chip or host, which is also that of its RTL.
    pub design: &'static str,
    /// How many of its clocks run free. Only their edges count as cycles.
    pub clocks: usize,
    /// The model's inputs.
    pub inputs: &'a [&'static str],
    /// The model's signals.
    pub signals: Vec<String>,
    /// Names for the values of signals, to show in waves.
    pub names: Vec<Names>,
}

/// What the values of a signal are called.
#[derive(Clone, Debug)]
pub struct Names {
    pub probe: &'static str,
    /// The name of each value, from 0 on.
    pub names: Vec<String>,
}

/// A follower's numbering of inputs and signals.
#[derive(Clone, Debug)]
pub struct Ports {
    /// Each input's name, and its level at time zero.
    pub inputs: Vec<(String, u32)>,
    /// Each signal's name, and its width in bits.
    pub signals: Vec<(String, u32)>,
}

impl Ports {
    /// The number of a signal that the caller cannot do without.
    pub fn signal(&self, name: &str) -> Result<usize> {
        let names = || self.signals.iter().map(|(name, _)| name.as_str());
        names().position(|known| known == name).ok_or_else(|| {
            Error::input(
                format!("there is no signal `{name}`"),
                format!("use one of {}", names().collect::<Vec<_>>().join(", ")),
            )
        })
    }
}

/// The signals just after a clock edge.
pub struct Sample<'a> {
    pub time_ps: u64,
    /// The clock's place among the bench's.
    pub clock: usize,
    /// Numbered as in the follower's [`Ports`].
    pub values: &'a [u32],
}

/// Watches the signals, some thousand clocks behind the model until
/// [`Bench::catch_up`](super::Bench::catch_up).
pub trait Monitor {
    /// What it has in hand that will bear on its results, such as a part of a frame.
    type State: PartialEq;

    fn sample(&mut self, sample: &Sample<'_>);

    fn state(&self) -> Self::State;

    /// Is told of samples that it will not see. Its state was the same before and after their pattern.
    fn skip(&mut self, repeats: &Repeats);
}

/// A monitor that takes whole batches, so that the loop over the samples is compiled with it.
pub trait BatchMonitor {
    /// Is shown the model's signals, which start from `values`.
    fn watch_model(&mut self, batch: &Batch, values: &mut [u32]);

    /// Is shown the RTL's, as they are compared with the model's.
    fn watch_rtl(&mut self, batch: &Batch, rtl: &[(u32, u32)], comparison: &mut Comparison);
}

impl<W: Monitor> BatchMonitor for W {
    fn watch_model(&mut self, batch: &Batch, values: &mut [u32]) {
        let mut log = batch.model.iter();
        for run in &batch.runs {
            let Some(clock) = run.clock.map(usize::from) else {
                continue;
            };
            for time_ps in run.times() {
                for &(signal, value) in log.by_ref().take_while(|it| it.0 != Trace::END) {
                    values[signal as usize] = value;
                }
                self.sample(&Sample {
                    time_ps,
                    clock,
                    values,
                });
            }
        }
    }

    fn watch_rtl(&mut self, batch: &Batch, rtl: &[(u32, u32)], comparison: &mut Comparison) {
        comparison.follow(batch, rtl, self);
    }
}

/// Takes the model's stimulus a batch at a time, and shows each clock to a monitor.
pub trait Follower: Send {
    fn ports(&self) -> &Ports;

    /// The times at which it also wants a sample between clocks, after inputs have moved.
    fn watched(&self) -> Option<RangeInclusive<u64>> {
        None
    }

    /// It may keep the batch, and leave a spent one in its place.
    fn follow(&mut self, batch: &mut Batch, monitor: &mut dyn BatchMonitor) -> Result<()>;

    /// The signals after the last batch.
    fn values(&self) -> &[u32];

    /// Its whole state after that batch, if it can say.
    fn state(&mut self) -> Result<Option<Vec<u32>>>;

    /// Counts clocks that it is not given, since they only repeat.
    fn skip(&mut self, _clocks: u64) {}

    /// Whether it has differed from the model so far.
    fn has_diverged(&self) -> bool {
        false
    }

    /// Ends the run, and gives the outcome what was compared.
    fn finish(self: Box<Self>, outcome: &mut Outcome) -> Result<()>;
}

/// Shows the monitor the model's own signals.
pub struct ModelAlone {
    ports: Ports,
    values: Vec<u32>,
}

impl ModelAlone {
    pub fn new(subject: &Subject<'_>) -> Self {
        let input = |name: &&str| ((*name).to_owned(), 0);
        let signal = |name: &String| (name.clone(), u32::BITS);
        Self {
            ports: Ports {
                inputs: subject.inputs.iter().map(input).collect(),
                signals: subject.signals.iter().map(signal).collect(),
            },
            values: vec![0; subject.signals.len()],
        }
    }
}

impl Follower for ModelAlone {
    fn ports(&self) -> &Ports {
        &self.ports
    }

    fn follow(&mut self, batch: &mut Batch, monitor: &mut dyn BatchMonitor) -> Result<()> {
        monitor.watch_model(batch, &mut self.values);
        Ok(())
    }

    fn state(&mut self) -> Result<Option<Vec<u32>>> {
        Ok(Some(Vec::new()))
    }

    fn values(&self) -> &[u32] {
        &self.values
    }

    fn finish(self: Box<Self>, outcome: &mut Outcome) -> Result<()> {
        outcome.model_only = true;
        Ok(())
    }
}
