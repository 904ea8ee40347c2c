//! From the levels of a port over time to the items that it shows.
//!
//! No clock is needed for that, so a port may be in any clock's domain, or in the bus's.

use panelbench_core::conform::Seen;

use crate::cosim::design::Sample;

/// Levels that last no longer than this are a glitch, as between two assignments with `#1`.
const GLITCH_PS: u64 = 1_500;

/// How a port's strobe marks its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sampling {
    /// Each value that stands while it is active is one; if there is a period, one in each.
    Level {
        period_ps: Option<u64>,
    },
    /// Each pulse is one: the value at its start, or at its end.
    Start,
    End,
}

/// A time in which a port's strobe is active and its value stands still.
struct Stretch<T> {
    seen: Seen<T>,
    /// None if it lasts to the end.
    length_ps: Option<u64>,
    /// It follows another with no gap.
    is_joined: bool,
}

fn stretches<T>(samples: &[Sample], read: impl Fn(u64) -> Option<T>) -> Vec<Stretch<T>> {
    let (mut found, mut is_joined) = (Vec::new(), false);
    for (at, sample) in samples.iter().enumerate() {
        let length_ps = samples
            .get(at + 1)
            .map(|next| next.time_ps - sample.time_ps);
        if length_ps.is_some_and(|length| length <= GLITCH_PS) {
            continue;
        }
        let item = read(sample.high).filter(|_| sample.unknown & 1 == 0);
        let was_active = std::mem::replace(&mut is_joined, item.is_some());
        found.extend(item.map(|item| Stretch {
            seen: Seen {
                time_ps: sample.time_ps,
                item,
            },
            length_ps,
            is_joined: was_active,
        }));
    }
    found
}

impl Sampling {
    pub const PLAIN: Self = Self::Level { period_ps: None };

    /// The ways in which a port may be meant. One that moves only with the design's clocks is
    /// synchronous: no value of it may be passed over. Its shortest is then likely one item.
    pub fn readings<T>(
        samples: &[Sample],
        read: impl Fn(u64) -> Option<T>,
        half_periods: &[u64],
    ) -> Vec<Self> {
        let all = stretches(samples, read);
        let is_on_edge = |stretch: &Stretch<T>| {
            half_periods
                .iter()
                .any(|half| stretch.seen.time_ps.is_multiple_of(*half))
        };
        if !all.iter().all(is_on_edge) {
            return vec![Self::PLAIN, Self::Start, Self::End];
        }
        let period_ps = all.iter().filter_map(|stretch| stretch.length_ps).min();
        vec![Self::Level { period_ps }, Self::PLAIN]
    }

    /// `read` gives the item at some levels, if the strobe in their bit 0 is active.
    pub fn items<T: Copy>(
        self,
        samples: &[Sample],
        read: impl Fn(u64) -> Option<T>,
    ) -> Vec<Seen<T>> {
        let all = stretches(samples, read);
        let count = |at: usize| match (self, all[at].length_ps) {
            // A strobe that sticks is as wrong after two items as after a million.
            (
                Self::Level {
                    period_ps: Some(period),
                },
                Some(length),
            ) => ((length + period / 2) / period).clamp(1, 64) as usize,
            (Self::Level { .. }, _) => 1,
            (Self::Start, _) => usize::from(!all[at].is_joined),
            (Self::End, _) => usize::from(all.get(at + 1).is_none_or(|next| !next.is_joined)),
        };
        (0..all.len())
            .flat_map(|at| std::iter::repeat_n(all[at].seen, count(at)))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cosim::design::Mark;

    /// Each is a time in nanoseconds, the strobe and a value.
    fn samples(changes: &[(u64, u64, u64)]) -> Vec<Sample> {
        let sample = |&(time, strobe, value): &(u64, u64, u64)| Sample {
            mark: Mark::Change,
            time_ps: time * 1000,
            high: value << 1 | strobe,
            unknown: 0,
        };
        changes.iter().map(sample).collect()
    }

    fn read(levels: u64) -> Option<u64> {
        (levels & 1 == 1).then_some(levels >> 1)
    }

    #[test]
    fn each_reading_takes_its_own_values_and_no_glitch() {
        let port = samples(&[(10, 1, 9), (11, 1, 1), (21, 1, 2), (41, 0, 2), (60, 1, 3)]);
        let items = |sampling: Sampling| {
            Vec::from_iter(sampling.items(&port, read).iter().map(|seen| seen.item))
        };
        assert_eq!(items(Sampling::PLAIN), [1, 2, 3]);
        assert_eq!(
            items(Sampling::Level {
                period_ps: Some(10_000)
            }),
            [1, 2, 2, 3]
        );
        assert_eq!(items(Sampling::Start), [1, 3]);
        assert_eq!(items(Sampling::End), [2, 3]);
    }

    #[test]
    fn no_value_of_a_synchronous_port_is_passed_over() {
        let port = samples(&[(20, 1, 1), (60, 0, 1), (140, 1, 2), (180, 0, 2)]);
        let period_ps = Some(40_000);
        assert_eq!(
            Sampling::readings(&port, read, &[20_000]),
            [Sampling::Level { period_ps }, Sampling::PLAIN]
        );
        assert_eq!(Sampling::readings(&port, read, &[15_000]).len(), 3);
    }
}
