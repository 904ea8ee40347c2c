//! A stretch of a run: its stimulus with times, and what the model made of it.

use super::Clock;

/// A piece of stimulus. Inputs are numbered as the follower's [`Ports`](super::Ports) have them.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Changes an input.
    Set { input: u32, value: u32 },
    /// Looks at the signals between two clocks.
    Sample,
    /// Gives a clock `count` rising edges, each with its sample.
    Cycles { clock: u32, count: u32 },
}

/// Samples at even distances, taken by one [`Step`].
#[derive(Clone, Copy, Debug)]
pub struct Run {
    time: u64,
    period: u64,
    count: u32,
    /// The vector's step, or 0.
    pub step: u32,
    /// The clock's place among the bench's. None for a sample between clocks, which the model
    /// has no part in.
    pub clock: Option<u8>,
}

impl Run {
    #[inline]
    pub fn times(&self) -> impl Iterator<Item = u64> {
        (0..u64::from(self.count)).map(|edge| self.time + edge * self.period)
    }
}

/// Something that happened in a batch.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    Set {
        input: u32,
        value: u32,
    },
    /// The RTL alone was sampled.
    Sample,
    /// A clock rose, and both sides were sampled.
    Edge {
        input: u32,
        period: u64,
        step: u32,
    },
}

/// Holds enough to write a wave of its stretch with no other knowledge.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    pub start: u64,
    pub end: u64,
    /// The inputs at the start.
    pub levels: Vec<u32>,
    /// The changes of the model's signals, sample after sample.
    pub model: Vec<(u32, u32)>,
    pub steps: Vec<Step>,
    /// One for each step that sets an input.
    set_times: Vec<u64>,
    /// One for each other step.
    pub runs: Vec<Run>,
    samples: usize,
}

impl Batch {
    /// Small enough that a batch and its logs stay in the processor's cache.
    pub(super) const SAMPLES: usize = 2048;
    const STEPS: usize = 4096;

    /// Empties the batch and keeps its buffers.
    pub(super) fn restart(&mut self, time: u64, levels: &[u32]) {
        (self.start, self.samples) = (time, 0);

        levels.clone_into(&mut self.levels);

        self.model.clear();
        self.steps.clear();
        self.set_times.clear();
        self.runs.clear();
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.samples >= Self::SAMPLES || self.steps.len() >= Self::STEPS
    }

    pub(super) fn ends_with_set(&self) -> bool {
        matches!(self.steps.last(), Some(Step::Set { .. }))
    }

    #[inline(always)]
    pub(super) fn push_set(&mut self, time: u64, input: u32, value: u32) {
        self.steps.push(Step::Set { input, value });
        self.set_times.push(time);
    }

    pub(super) fn push_sample(&mut self, time: u64, step: u32) {
        self.steps.push(Step::Sample);
        self.runs.push(Run {
            time,
            period: 0,
            count: 1,
            step,
            clock: None,
        });
    }

    /// Adds the next `count` edges of the clock that has this place among the bench's.
    #[inline(always)]
    pub(super) fn push_edges(&mut self, clock: &Clock, place: usize, count: u32, step: u32) {
        self.samples += count as usize;
        let place = Some(place as u8);
        if let (Some(Step::Cycles { count: so_far, .. }), Some(run)) =
            (self.steps.last_mut(), self.runs.last_mut())
            && (run.clock, run.step) == (place, step)
            && run.time + u64::from(run.count) * run.period == clock.next_edge
        {
            *so_far += count;
            run.count += count;
            return;
        }
        self.steps.push(Step::Cycles {
            clock: clock.input.port,
            count,
        });
        self.runs.push(Run {
            time: clock.next_edge,
            period: clock.period,
            count,
            step,
            clock: place,
        });
    }

    /// Calls `visit` with the time of each event, in order.
    #[inline]
    pub fn replay(&self, mut visit: impl FnMut(u64, Event)) {
        let (mut set_times, mut runs) = (self.set_times.iter(), self.runs.iter());
        for &step in &self.steps {
            let clock = match step {
                Step::Set { input, value } => {
                    if let Some(&time) = set_times.next() {
                        visit(time, Event::Set { input, value });
                    }
                    continue;
                }
                Step::Sample => None,
                Step::Cycles { clock, .. } => Some(clock),
            };
            let Some(run) = runs.next() else { return };
            let event = clock.map_or(Event::Sample, |input| Event::Edge {
                input,
                period: run.period,
                step: run.step,
            });
            run.times().for_each(|time| visit(time, event));
        }
    }
}
