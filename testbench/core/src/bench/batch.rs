//! A stretch of a run: its stimulus with times, and what the model made of it.

use panelbench_model::serial::Shift;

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

/// Samples at even distances.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Run {
    time: u64,
    period: u64,
    pub count: u32,
    /// The vector's step, or 0.
    pub step: u32,
    /// The clock's place among the bench's. None for a sample between clocks, which the model
    /// has no part in.
    pub clock: Option<u8>,
    /// That clock's input.
    input: u32,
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

/// A change of inputs.
#[derive(Clone, Copy, Debug)]
enum Move {
    Set {
        time: u64,
        input: u32,
        value: u32,
    },
    /// The next of the batch's words.
    Word,
}

/// A part of a batch, in the order of time.
enum Piece {
    Set { time: u64, input: u32, value: u32 },
    Run(Run),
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
    /// Each with the number of samples before it.
    moves: Vec<(u32, Move)>,
    /// Each with the level that its data has before it.
    words: Vec<(Shift, bool)>,
    pub(super) runs: Vec<Run>,
    samples: u32,
    /// About how many steps it comes to.
    steps: u32,
}

impl Batch {
    /// Small enough that a batch and its logs stay in the processor's cache.
    pub(super) const SAMPLES: u32 = 2048;
    const STEPS: u32 = 4096;

    /// Empties the batch and keeps its buffers.
    pub(super) fn restart(&mut self, time: u64, levels: &[u32]) {
        (self.start, self.samples, self.steps) = (time, 0, 0);
        levels.clone_into(&mut self.levels);
        self.model.clear();
        self.moves.clear();
        self.words.clear();
        self.runs.clear();
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.samples >= Self::SAMPLES || self.steps >= Self::STEPS
    }

    pub(super) fn is_empty(&self) -> bool {
        self.samples == 0 && self.steps == 0
    }

    pub(super) fn ends_with_set(&self) -> bool {
        self.moves
            .last()
            .is_some_and(|&(before, _)| before == self.samples)
    }

    #[inline(always)]
    pub(super) fn push_set(&mut self, time: u64, input: u32, value: u32) {
        self.moves
            .push((self.samples, Move::Set { time, input, value }));
        self.steps += 1;
    }

    /// Adds a word. The edges of the free-running clock within it are to be added next.
    #[inline(always)]
    pub(super) fn push_word(&mut self, shift: Shift, data: bool) {
        self.moves.push((self.samples, Move::Word));
        self.words.push((shift, data));
        self.steps += 2 * u32::from(shift.word.length);
    }

    pub(super) fn push_sample(&mut self, time: u64, step: u32) {
        self.samples += 1;
        self.runs.push(Run {
            time,
            step,
            count: 1,
            ..Run::default()
        });
    }

    /// Adds the next `count` edges of the clock that has this place among the bench's.
    #[inline(always)]
    pub(super) fn push_edges(&mut self, clock: &Clock, place: usize, count: u32, step: u32) {
        self.samples += count;
        let place = Some(place as u8);
        if let Some(run) = self.runs.last_mut()
            && (run.clock, run.step) == (place, step)
            && run.time + u64::from(run.count) * run.period == clock.next_edge
            && run.period == clock.period
        {
            run.count += count;
            return;
        }
        self.runs.push(Run {
            time: clock.next_edge,
            period: clock.period,
            count,
            step,
            clock: place,
            input: clock.input.port,
        });
    }

    /// Calls `visit` with each step of the stimulus, in order.
    #[inline]
    pub fn steps(&self, mut visit: impl FnMut(Step)) {
        self.walk(|piece| {
            visit(match piece {
                Piece::Set { input, value, .. } => Step::Set { input, value },
                Piece::Run(Run { clock: None, .. }) => Step::Sample,
                Piece::Run(Run { input, count, .. }) => Step::Cycles {
                    clock: input,
                    count,
                },
            })
        });
    }

    /// Calls `visit` with the time of each event, in order.
    #[inline]
    pub fn replay(&self, mut visit: impl FnMut(u64, Event)) {
        self.walk(|piece| match piece {
            Piece::Set { time, input, value } => visit(time, Event::Set { input, value }),
            Piece::Run(run) => {
                let Run {
                    input,
                    period,
                    step,
                    ..
                } = run;
                let edge = Event::Edge {
                    input,
                    period,
                    step,
                };
                let event = run.clock.map_or(Event::Sample, |_| edge);
                run.times().for_each(|time| visit(time, event));
            }
        });
    }

    /// Cuts the runs at the moves, and the words into their edges.
    #[inline(always)]
    fn walk(&self, mut visit: impl FnMut(Piece)) {
        let mut samples = Samples {
            runs: self.runs.iter(),
            run: Run::default(),
            taken: 0,
        };
        let mut words = self.words.iter().copied();
        for &(before, change) in &self.moves {
            samples.take(before - samples.taken, &mut visit);
            if let Move::Set { time, input, value } = change {
                visit(Piece::Set { time, input, value });
            } else if let Some((mut shift, mut level)) = words.next() {
                let (word, [clock, data, _]) = (shift.word, shift.inputs);
                let set = |time, input, high: bool| Piece::Set {
                    time,
                    input,
                    value: high.into(),
                };
                for number in 0..word.length {
                    let (fall, rise, bit) =
                        (word.fall(number), word.rise(number), word.bit(number));
                    samples.take(shift.edges_until(fall), &mut visit);
                    if std::mem::replace(&mut level, bit) != bit {
                        visit(set(fall, data, bit));
                    }
                    visit(set(fall, clock, false));
                    samples.take(shift.edges_until(rise), &mut visit);
                    visit(set(rise, clock, true));
                }
            }
        }
        samples.take(self.samples - samples.taken, &mut visit);
    }
}

/// The samples of a batch that are still to come.
struct Samples<'a> {
    runs: std::slice::Iter<'a, Run>,
    /// What is left of the run in hand.
    run: Run,
    taken: u32,
}

impl Samples<'_> {
    #[inline(always)]
    fn take(&mut self, mut wanted: u32, visit: &mut impl FnMut(Piece)) {
        self.taken += wanted;
        while wanted > 0 {
            if self.run.count == 0 {
                self.run = *self.runs.next().expect("the runs hold every sample");
            }
            let count = wanted.min(self.run.count);
            visit(Piece::Run(Run { count, ..self.run }));
            self.run.time += u64::from(count) * self.run.period;
            (self.run.count, wanted) = (self.run.count - count, wanted - count);
        }
    }
}
