//! Runs a model against the clock.
//!
//! The model runs as stimulus arrives, and whoever drives the bench steers by it. A [`Follower`] is
//! given the same stimulus a batch at a time, so that RTL on a slow engine in another process costs
//! one round trip for thousands of clocks. Nothing here knows of displays.

mod batch;
mod comparison;
mod follower;
mod idle;
mod mismatch;
mod scoreboard;

use std::ops::RangeInclusive;

use panelbench_model::serial::{SerialWord, Shift};
use panelbench_model::{Clocked, Trace};

pub use batch::{Batch, Event, Step};
pub use comparison::Comparison;
pub use follower::{BatchMonitor, Follower, ModelAlone, Monitor, Names, Ports, Sample, Subject};
pub use idle::Repeats;
pub use mismatch::Mismatch;
pub use scoreboard::Scoreboard;

use crate::Outcome;
use crate::environment::Environment;
use crate::error::{Error, Result};

/// How a design is put on the bench.
pub(crate) struct Fixture<'a> {
    /// The design's name.
    pub design: &'static str,
    /// The free-running clocks by name, each with its period in picoseconds. Only their rising
    /// edges have a time; a clock whose falling edge matters is driven as an input.
    pub clocks: &'a [(&'static str, u64)],
    /// Names for the values of signals, to show in waves.
    pub names: Vec<Names>,
}

/// One input of both the follower and the model.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input {
    port: u32,
    model: u32,
}

struct Clock {
    input: Input,
    period: u64,
    next_edge: u64,
}

/// A model `M` and its follower, which are given the same inputs, with a monitor `W`.
pub(crate) struct Bench<M: ?Sized, W> {
    design: &'static str,
    model: Box<M>,
    /// The names of its signals.
    signals: Vec<String>,
    trace: Trace,
    follower: Box<dyn Follower>,
    watched: Option<RangeInclusive<u64>>,
    /// Whether idle frames that only repeat are left out.
    may_skip: bool,
    clocks: Vec<Clock>,
    /// The earliest of the clocks' next edges.
    next_edge: u64,
    now: u64,
    step: u32,
    levels: Vec<u32>,
    batch: Batch,
    monitor: W,
}

impl<M: Clocked + ?Sized, W: Monitor> Bench<M, W> {
    pub fn new(
        fixture: Fixture<'_>,
        model: Box<M>,
        monitor: impl FnOnce(&Ports) -> Result<W>,
        environment: &dyn Environment,
    ) -> Result<Self> {
        let signals = model.signals();
        let follower = environment.follower(Subject {
            design: fixture.design,
            clocks: fixture.clocks.len(),
            inputs: model.inputs(),
            signals: signals.clone(),
            names: fixture.names,
        })?;
        let ports = follower.ports();
        let mut clocks = Vec::new();
        for &(name, period) in fixture.clocks {
            clocks.push(Clock {
                input: find_input(ports, model.inputs(), name)?,
                period,
                next_edge: period,
            });
        }
        let levels: Vec<_> = ports.inputs.iter().map(|&(_, level)| level).collect();
        let mut batch = Batch::default();
        batch.restart(0, &levels);
        Ok(Self {
            design: fixture.design,
            model,
            trace: Trace::new(signals.len()),
            signals,
            monitor: monitor(ports)?,
            watched: follower.watched(),
            may_skip: !environment.settings().every_clock,
            follower,
            next_edge: earliest(&clocks),
            clocks,
            now: 0,
            step: 0,
            levels,
            batch,
        })
    }

    pub fn ports(&self) -> &Ports {
        self.follower.ports()
    }

    /// The model's number for a signal.
    pub fn model_signal(&self, name: &str) -> Result<usize> {
        let place = self.signals.iter().position(|signal| signal == name);
        // Both sides have the same names, so the follower's lookup fails too, and lists them.
        place.map_or_else(|| self.ports().signal(name), Ok)
    }

    /// The value of one of the model's signals at the last clock.
    #[inline]
    pub fn model_value(&self, signal: usize) -> u32 {
        self.trace.values()[signal]
    }

    pub fn model(&self) -> &M {
        &self.model
    }

    /// For collecting what the model has logged. Its inputs go through [`Self::set`].
    pub fn model_mut(&mut self) -> &mut M {
        &mut self.model
    }

    /// The time in picoseconds.
    #[inline]
    pub fn now(&self) -> u64 {
        self.now
    }

    pub fn input(&self, name: &str) -> Result<Input> {
        find_input(self.ports(), self.model.inputs(), name)
    }

    /// Says which step of a vector is under way, for mismatches and waves.
    pub fn begin_step(&mut self, number: usize) {
        self.step = number as u32;
    }

    /// Changes an input now. Changes of one moment take effect in the order made.
    #[inline(always)]
    pub fn set(&mut self, input: Input, value: u32) {
        self.levels[input.port as usize] = value;
        self.model.set(input.model as usize, value);
        self.batch.push_set(self.now, input.port, value);
    }

    /// Runs every clock edge up to and including `time`. An earlier time changes nothing.
    #[inline(always)]
    pub fn advance_to(&mut self, time: u64) -> Result<()> {
        if self.watched.is_some() && time > self.now {
            self.sample_between_clocks();
        }
        if self.next_edge <= time || self.batch.is_full() {
            match self.clocks[..] {
                [Clock { period, .. }]
                    if time.saturating_sub(self.now) > idle::LEAST_CLOCKS * period =>
                {
                    self.idle(time)?
                }
                _ => self.run_clocks(time)?,
            }
        }
        self.now = self.now.max(time);
        Ok(())
    }

    /// Gives a serial word to the inputs of its clock and its data, and runs up to its last edge.
    /// False if it has to be given one edge at a time. It must not start before now.
    #[inline(always)]
    pub fn shift(&mut self, word: SerialWord, [clock, data]: [Input; 2]) -> Result<bool> {
        let is_watched =
            |span: &RangeInclusive<u64>| self.now <= *span.end() && word.end() >= *span.start();
        let [ref free] = self.clocks[..] else {
            return Ok(false);
        };
        let is_long = word.end() - self.now > u64::from(Batch::SAMPLES) * free.period;
        if is_long || self.watched.as_ref().is_some_and(is_watched) {
            return Ok(false);
        }
        if self.batch.is_full() {
            self.flush()?;
        }
        let free = &mut self.clocks[0];
        let mut shift = Shift {
            word,
            inputs: [clock.model, data.model, free.input.model],
            next_edge: free.next_edge,
            period: free.period,
        };
        let Some(edges) = self.model.shift(shift, &mut self.trace) else {
            return Ok(false);
        };
        shift.inputs = [clock.port, data.port, free.input.port];
        let level = std::mem::replace(
            &mut self.levels[data.port as usize],
            (word.value & 1).into(),
        );
        self.batch.push_word(shift, level != 0);
        if edges > 0 {
            self.batch.push_edges(free, 0, edges, self.step);
        }
        free.next_edge += u64::from(edges) * free.period;
        (self.now, self.next_edge) = (word.end(), free.next_edge);
        Ok(true)
    }

    /// One period, starting now, of a clock that does not run free. Its rising edge is compared
    /// like any other, but is not counted as a cycle.
    pub fn pulse(&mut self, input: Input, period: u64) {
        let clock = Clock {
            input,
            period,
            next_edge: self.now,
        };
        self.model.run(input.model as usize, 1, &mut self.trace);
        self.batch
            .push_edges(&clock, self.clocks.len(), 1, self.step);
    }

    /// Lets the time up to `time` pass with the clocks stopped. They keep their phase.
    pub fn skip_to(&mut self, time: u64) {
        for clock in &mut self.clocks {
            clock.next_edge += time
                .saturating_sub(clock.next_edge)
                .next_multiple_of(clock.period);
        }
        self.next_edge = earliest(&self.clocks);
        self.now = self.now.max(time);
    }

    /// Runs until the first clock on which the model gives each of its signals here its value. False if
    /// there is none within that many picoseconds.
    pub fn run_until(&mut self, wanted: &[(usize, u64)], within: u64) -> Result<bool> {
        let deadline = self.now.saturating_add(within);
        while self.next_edge <= deadline {
            self.advance_to(self.next_edge)?;
            let values = self.trace.values();
            if wanted
                .iter()
                .all(|&(signal, value)| u64::from(values[signal]) == value)
            {
                return Ok(true);
            }
        }
        self.advance_to(deadline).map(|()| false)
    }

    /// Brings the follower level with the model. Returns its signals and the monitor.
    pub fn catch_up(&mut self) -> Result<(&Ports, &[u32], &mut W)> {
        self.flush()?;
        Ok((
            self.follower.ports(),
            self.follower.values(),
            &mut self.monitor,
        ))
    }

    /// Whether a mismatch has come to light so far.
    pub fn has_diverged(&self) -> bool {
        self.follower.has_diverged()
    }

    /// Ends the run, and closes its waves. The outcome has the time, the cycles and the mismatches.
    pub fn finish(mut self) -> Result<(Outcome, W)> {
        self.flush()?;
        let mut outcome = Outcome {
            design: self.design,
            time_ps: self.now,
            ..Outcome::default()
        };
        self.follower.finish(&mut outcome)?;
        Ok((outcome, self.monitor))
    }

    /// Lets a wave show what the last changes of inputs did, ahead of the next clock.
    #[cold]
    fn sample_between_clocks(&mut self) {
        if self.batch.ends_with_set()
            && self
                .watched
                .as_ref()
                .is_some_and(|span| span.contains(&self.now))
        {
            self.batch.push_sample(self.now, self.step);
        }
    }

    fn run_clocks(&mut self, until: u64) -> Result<()> {
        loop {
            if self.batch.is_full() {
                self.flush()?;
            }
            if self.next_edge > until {
                return Ok(());
            }
            let (place, last) = self.next_turn(until);
            let clock = &mut self.clocks[place];
            let span = last - clock.next_edge;
            // The division is slow, and dense traffic never needs it.
            let more = if span < clock.period {
                0
            } else {
                span / clock.period
            };
            let count = more.min(Batch::SAMPLES.into()) as u32 + 1;
            self.model
                .run(clock.input.model as usize, count, &mut self.trace);
            self.batch.push_edges(clock, place, count, self.step);
            self.now = clock.next_edge + u64::from(count - 1) * clock.period;
            clock.next_edge = self.now + clock.period;
            self.next_edge = earliest(&self.clocks);
        }
    }

    /// The clock whose edge comes next, and up to when it has the bench to itself.
    #[inline]
    fn next_turn(&self, until: u64) -> (usize, u64) {
        if self.clocks.len() == 1 {
            return (0, until);
        }
        let edges = || self.clocks.iter().map(|clock| clock.next_edge).enumerate();
        let (place, edge) = edges().min_by_key(|&(_, edge)| edge).unwrap_or_default();
        let others = edges().filter(|&(other, _)| other != place);
        let last = others.fold(until, |last, (_, other)| last.min(other - 1));
        (place, last.max(edge))
    }

    fn flush(&mut self) -> Result<()> {
        if self.batch.is_empty() {
            return Ok(());
        }
        self.batch.end = self.now;
        self.trace.move_changes_to(&mut self.batch.model);
        self.follower.follow(&mut self.batch, &mut self.monitor)?;
        self.batch.restart(self.now, &self.levels);
        Ok(())
    }
}

#[inline]
fn earliest(clocks: &[Clock]) -> u64 {
    let edges = clocks.iter().map(|clock| clock.next_edge);
    edges.min().unwrap_or(u64::MAX)
}

fn find_input(ports: &Ports, of_model: &[&str], name: &str) -> Result<Input> {
    let model = of_model.iter().position(|&input| input == name);
    let port = ports.inputs.iter().position(|(input, _)| input == name);
    match (port, model) {
        (Some(port), Some(model)) => Ok(Input {
            port: port as u32,
            model: model as u32,
        }),
        _ => Err(Error::input(
            format!("RTL and model do not both have the input `{name}`"),
            "give it to both",
        )),
    }
}
