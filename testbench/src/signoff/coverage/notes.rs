//! What one run has shown: its bins and its toggles.

use std::mem::{replace, take};

use panelbench_engines::{END, Step};

use super::Seen;
use super::plan::{Plan, Points};

#[derive(Clone, Copy, Default)]
struct Signal {
    now: u32,
    /// Its value before the clock `changed`.
    before: u32,
    rose: u32,
    fell: u32,
    changed: u64,
    /// The points that a change makes due.
    points: Points,
}

impl Signal {
    #[inline]
    fn move_to(&mut self, value: u32) {
        self.rose |= value & !self.now;
        self.fell |= replace(&mut self.now, value) & !value;
    }
}

pub(super) struct Notes {
    signals: Vec<Signal>,
    /// Counted from 1.
    clock: u64,
    due: Points,
    bins: Vec<Vec<bool>>,
}

impl Notes {
    /// Starts from these values of the plan's signals. A point whose bins have all been `seen`
    /// can add nothing, and is not sampled.
    pub fn new(plan: &Plan, values: impl Iterator<Item = u32>, seen: &Seen) -> Self {
        let points = seen.bins.iter().enumerate();
        let open = points.filter(|(_, bins)| bins.contains(&false));
        let open: Points = open.map(|(point, _)| 1 << point).sum();
        let start = |(now, points): (u32, &Points)| Signal {
            now,
            points: points & open,
            ..Signal::default()
        };
        Self {
            signals: values.zip(&plan.on).map(start).collect(),
            clock: 1,
            due: 0,
            bins: plan.empty_bins(),
        }
    }

    pub fn clock(&self) -> u64 {
        self.clock
    }

    /// Follows steps, and the log that they gave.
    pub fn follow(&mut self, plan: &Plan, steps: &[Step], log: &[(u32, u32)]) {
        let (inputs, mut log) = (plan.signals.inputs(), log.iter());
        for &step in steps {
            let samples = match step {
                Step::Set { input, value } => {
                    self.change(inputs.start + input as usize, value);
                    continue;
                }
                Step::Sample => 1,
                Step::Cycles { count, .. } => count,
            };
            for _ in 0..samples {
                for &(signal, value) in log.by_ref().take_while(|entry| entry.0 != END) {
                    if (signal as usize) < inputs.start {
                        self.change(signal as usize, value);
                    }
                }
                if step != Step::Sample {
                    self.end_clock(plan);
                }
            }
        }
    }

    /// Notes the toggles of the signals from number `first` on, which are not followed.
    pub fn glimpse(&mut self, first: usize, values: &[u32]) {
        for (signal, &value) in self.signals[first..].iter_mut().zip(values) {
            if signal.now != value {
                signal.move_to(value);
            }
        }
    }

    /// If this is a change of the signal, samples the points at once.
    pub fn sample_change(&mut self, plan: &Plan, place: usize, value: u32, points: Points) {
        if self.signals[place].now != value {
            self.change(place, value);
            self.sample(plan, points);
        }
    }

    pub fn add_to(&self, seen: &mut Seen) {
        seen.add(&self.bins, self.signals.iter().map(|it| (it.rose, it.fell)));
    }

    #[inline(always)]
    fn change(&mut self, place: usize, value: u32) {
        let signal = &mut self.signals[place];
        if replace(&mut signal.changed, self.clock) != self.clock {
            signal.before = signal.now;
        }
        if signal.points != 0 && signal.now != value {
            self.due |= signal.points;
        }
        signal.move_to(value);
    }

    #[inline(always)]
    fn end_clock(&mut self, plan: &Plan) {
        if self.clock == 1 {
            // A log starts from zeros, which the design never held.
            self.signals.iter_mut().for_each(|signal| signal.rose = 0);
            self.due = 0;
        } else if self.due != 0 {
            let due = take(&mut self.due);
            self.sample(plan, due);
        }
        self.clock += 1;
    }

    #[inline(never)]
    fn sample(&mut self, plan: &Plan, mut points: Points) {
        let value = |place: usize, earlier| match &self.signals[place] {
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
