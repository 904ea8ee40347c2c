//! What comes after the model: RTL that is compared with it, or nothing.

use std::ops::RangeInclusive;

use panelbench_model::Trace;

use super::Batch;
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
    fn sample(&mut self, sample: &Sample<'_>);
}

/// Takes the model's stimulus a batch at a time, and shows each clock to a monitor `W`.
pub trait Follower<W>: Send {
    fn ports(&self) -> &Ports;

    /// The times at which it also wants a sample between clocks, after inputs have moved.
    fn watched(&self) -> Option<RangeInclusive<u64>> {
        None
    }

    /// It may keep the batch, and leave a spent one in its place.
    fn follow(&mut self, batch: &mut Batch, monitor: &mut W) -> Result<()>;

    /// The signals after the last batch.
    fn values(&self) -> &[u32];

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

impl<W: Monitor> Follower<W> for ModelAlone {
    fn ports(&self) -> &Ports {
        &self.ports
    }

    fn follow(&mut self, batch: &mut Batch, monitor: &mut W) -> Result<()> {
        let mut log = batch.model.iter();
        for run in &batch.runs {
            let Some(clock) = run.clock else { continue };
            for time_ps in run.times() {
                for &(signal, value) in log.by_ref().take_while(|it| it.0 != Trace::END) {
                    self.values[signal as usize] = value;
                }
                monitor.sample(&Sample {
                    time_ps,
                    clock: clock.into(),
                    values: &self.values,
                });
            }
        }
        Ok(())
    }

    fn values(&self) -> &[u32] {
        &self.values
    }

    fn finish(self: Box<Self>, outcome: &mut Outcome) -> Result<()> {
        outcome.model_only = true;
        Ok(())
    }
}
