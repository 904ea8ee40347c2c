//! Runs RTL and a model side by side, and compares them on every clock.
//!
//! The model runs as stimulus arrives, and whoever drives the bench steers by it. The RTL is given
//! the same stimulus a batch at a time, so that a slow engine in another process costs one round
//! trip for thousands of clocks. Nothing here knows of displays.

mod batch;
mod mismatch;
mod recorder;
mod scoreboard;

use panelbench_engines::{Engine, Layout};
use panelbench_model::{Clocked, Trace};

pub(crate) use batch::{Batch, Event};
pub use mismatch::Mismatch;
use mismatch::Mismatches;
use recorder::Recorder;
pub(crate) use scoreboard::Scoreboard;

use crate::error::{Error, Result};
use crate::wave::Names;
use crate::{Options, Outcome};

/// What is put on the bench.
pub(crate) struct Plan<'a> {
    /// The design's name in the catalogue.
    pub design: &'static str,
    /// The free-running clocks by name, each with its period in picoseconds. Only their rising
    /// edges have a time; a clock whose falling edge matters is driven as an input.
    pub clocks: &'a [(&'static str, u64)],
    /// Names for the values of probes, to show in waves.
    pub names: Vec<Names>,
}

/// One input of both the RTL and the model.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input {
    rtl: u32,
    model: u32,
}

/// The RTL just after a clock edge.
pub(crate) struct Sample<'a> {
    pub time_ps: u64,
    /// The clock's place in [`Plan::clocks`].
    pub clock: usize,
    /// The probes, numbered as in the design's [`Layout`].
    pub values: &'a [u32],
}

/// Watches the RTL, some thousand clocks behind the model until [`Lockstep::catch_up`].
pub(crate) trait Monitor {
    fn sample(&mut self, sample: &Sample<'_>);
}

impl Monitor for () {
    fn sample(&mut self, _: &Sample<'_>) {}
}

impl<A: Monitor, B: Monitor> Monitor for (A, B) {
    #[inline]
    fn sample(&mut self, sample: &Sample<'_>) {
        self.0.sample(sample);
        self.1.sample(sample);
    }
}

struct Clock {
    input: Input,
    period: u64,
    next_edge: u64,
}

/// RTL and a model `M` that are given the same inputs, with a monitor `W` on the RTL.
pub(crate) struct Lockstep<M: ?Sized, W> {
    layout: &'static Layout,
    engine: Box<dyn Engine>,
    model: Box<M>,
    trace: Trace,
    clocks: Vec<Clock>,
    /// The earliest of the clocks' next edges.
    next_edge: u64,
    now: u64,
    step: u32,
    levels: Vec<u32>,
    batch: Batch,
    board: Scoreboard,
    cycles: u64,
    mismatches: Mismatches,
    recorder: Recorder,
    monitor: W,
}

impl<M: Clocked + ?Sized, W: Monitor> Lockstep<M, W> {
    pub fn new(plan: Plan<'_>, model: Box<M>, monitor: W, options: &Options) -> Result<Self> {
        let layout = panelbench_engines::layout(plan.design)?;
        let signals = model.signals();
        let engine = (options.engine)(plan.design)?;
        let mut clocks = Vec::new();
        for &(name, period) in plan.clocks {
            clocks.push(Clock {
                input: find_input(layout, model.inputs(), name)?,
                period,
                next_edge: period,
            });
        }
        let recorder = Recorder::new(plan.design, layout, plan.names, options)?;
        let board = Scoreboard::new(layout, &signals, recorder.wants_detail())?;
        let levels: Vec<_> = layout.inputs.iter().map(|input| input.initial).collect();
        Ok(Self {
            layout,
            engine,
            model,
            trace: Trace::new(signals.len()),
            next_edge: earliest(&clocks),
            clocks,
            now: 0,
            step: 0,
            batch: Batch::new(&board, &levels),
            levels,
            board,
            cycles: 0,
            mismatches: Mismatches::default(),
            recorder,
            monitor,
        })
    }

    pub fn layout(&self) -> &'static Layout {
        self.layout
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
        find_input(self.layout, self.model.inputs(), name)
    }

    /// Says which step of a vector is under way, for mismatches and waves.
    pub fn begin_step(&mut self, number: usize) {
        self.step = number as u32;
    }

    /// Changes an input now. Changes of one moment take effect in the order made.
    #[inline(always)]
    pub fn set(&mut self, input: Input, value: u32) {
        self.levels[input.rtl as usize] = value;
        self.model.set(input.model as usize, value);
        self.batch.push_set(self.now, input.rtl, value);
    }

    /// Runs every clock edge up to and including `time`. An earlier time changes nothing.
    #[inline(always)]
    pub fn advance_to(&mut self, time: u64) -> Result<()> {
        if self.recorder.is_live() && time > self.now {
            self.glance();
        }
        if self.next_edge <= time || self.batch.is_full() {
            self.run_clocks(time)?;
        }
        self.now = self.now.max(time);
        Ok(())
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

    /// Runs until the first clock on which the model gives each of these probes its value. False if
    /// there is none within that many picoseconds.
    pub fn run_until(&mut self, wanted: &[(u32, u64)], within: u64) -> Result<bool> {
        let of_model = |&(probe, value): &(u32, u64)| (self.board.model_signal(probe), value);
        let wanted: Vec<_> = wanted.iter().map(of_model).collect();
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

    /// Brings the RTL level with the model. Returns its probes and the monitor.
    pub fn catch_up(&mut self) -> Result<(&[u32], &mut W)> {
        self.flush()?;
        Ok((self.board.rtl(), &mut self.monitor))
    }

    /// Whether a mismatch has come to light so far.
    pub fn has_diverged(&self) -> bool {
        !self.mismatches.is_empty()
    }

    /// Ends the run, and closes its waves. The outcome has the time, the cycles and the mismatches.
    pub fn finish(mut self) -> Result<(Outcome, W)> {
        self.flush()?;
        self.recorder.finish(self.now)?;
        let outcome = Outcome {
            cycles: self.cycles,
            time_ps: self.now,
            mismatches: self.mismatches.into_list(),
            ..Outcome::default()
        };
        Ok((outcome, self.monitor))
    }

    /// Lets a wave show what the last changes of inputs did, ahead of the next clock.
    #[cold]
    fn glance(&mut self) {
        if self.batch.ends_with_set() && self.recorder.covers(self.now, self.now) {
            self.batch.push_glance(self.now, self.step);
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
            let count = more.min(Batch::SAMPLES as u64) as u32 + 1;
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
        if self.batch.steps.is_empty() {
            return Ok(());
        }
        let batch = &mut self.batch;
        batch.end = self.now;
        let detail = self.recorder.needs_detail(batch);
        self.engine.run(&batch.steps, detail, &mut batch.rtl)?;
        self.trace.move_changes_to(&mut batch.model);
        self.compare();
        let first_mismatch = self.mismatches.first_time();
        self.recorder.take(&mut self.batch, first_mismatch)?;
        self.batch.restart(self.now, &self.board, &self.levels);
        Ok(())
    }

    fn compare(&mut self) {
        let (mut rtl, mut model) = (self.batch.rtl.iter(), self.batch.model.iter());
        for run in &self.batch.runs {
            let Some(clock) = run.clock else {
                self.board.take_rtl(&mut rtl, |_, _| ());
                continue;
            };
            for time_ps in run.times() {
                self.board.take_rtl(&mut rtl, |_, _| ());
                self.board.take_model(&mut model, |_, _| ());
                self.cycles += u64::from(usize::from(clock) < self.clocks.len());
                if !self.board.agrees() {
                    let moment = (self.cycles, time_ps, run.step);
                    self.mismatches.note(self.layout, &self.board, moment);
                }
                self.monitor.sample(&Sample {
                    time_ps,
                    clock: clock.into(),
                    values: self.board.rtl(),
                });
            }
        }
    }
}

#[inline]
fn earliest(clocks: &[Clock]) -> u64 {
    let edges = clocks.iter().map(|clock| clock.next_edge);
    edges.min().unwrap_or(u64::MAX)
}

fn find_input(layout: &Layout, of_model: &[&str], name: &str) -> Result<Input> {
    let model = of_model.iter().position(|&input| input == name);
    match (layout.input(name), model) {
        (Some(rtl), Some(model)) => Ok(Input {
            rtl,
            model: model as u32,
        }),
        _ => Err(Error::input(
            format!("RTL and model do not both have the input `{name}`"),
            "give it to both",
        )),
    }
}

/// The number of a probe that the bench cannot do without.
pub(crate) fn probe(layout: &Layout, name: &str) -> Result<usize> {
    let found = layout.probe(name).map(|probe| probe as usize);
    found.ok_or_else(|| {
        let probes = layout.signals[..layout.probes].iter();
        let names: Vec<_> = probes.map(|probe| probe.name.as_str()).collect();
        Error::input(
            format!("there is no signal `{name}`"),
            format!("use one of {}", names.join(", ")),
        )
    })
}
