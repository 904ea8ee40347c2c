//! Skips the frames of a silence that can only repeat.
//!
//! While no pin moves, what comes next depends on the state alone. So once the model, its follower
//! and the monitor are all in a state that they have been in before, the clocks between the two are
//! a pattern that repeats, and to leave out whole repeats changes nothing.

use std::collections::VecDeque;

use panelbench_model::Clocked;
use panelbench_vectors::limits::SIMULATED_PS;
use panelbench_vectors::units::{MICROSECOND, SECOND};

use super::{Bench, Monitor};
use crate::error::{Error, Result};
use crate::words::Time;

/// A silence of fewer clocks holds no two frames.
pub(super) const LEAST_CLOCKS: u64 = 20_000;

/// After this many, the last word or a reset has had its effect on the length of a frame.
const SETTLING_CLOCKS: u64 = 512;

/// How often in a period the state is noted. It repeats only once the scan has taken up the last
/// command, which may be anywhere in a frame.
const MARKS_PER_PERIOD: u64 = 8;

/// What follows a skip is run for at least this long, for the wave of a mismatch that comes next.
const MARGIN_PS: u64 = 50 * MICROSECOND;

/// How much of each silence a wave shows.
const SHOWN_PS: u64 = SECOND;

/// Repeats of a pattern, which ended just now.
pub struct Repeats {
    /// When the pattern began.
    pub since_ps: u64,
    /// The time and the frames of all repeats together.
    pub time_ps: u64,
    pub frames: u64,
}

/// A moment of a silence.
struct Mark<S> {
    time: u64,
    frames: u64,
    /// Of the follower, the model and the monitor.
    state: (Vec<u32>, String, S),
}

/// The length of a pattern.
#[derive(Clone, Copy)]
struct Pattern {
    time: u64,
    frames: u64,
}

impl<M: Clocked + ?Sized, W: Monitor> Bench<M, W> {
    /// Runs the one free clock up to `until`, while no input moves.
    #[inline(never)]
    pub(super) fn idle(&mut self, until: u64) -> Result<()> {
        let began = self.now;
        self.run_clocks(self.next_edge + SETTLING_CLOCKS * self.clocks[0].period)?;
        if let Some(pattern) = self.find_pattern(until)? {
            while self.next_edge <= until {
                let free = self.unwatched_until(began).min(until);
                self.skip(
                    pattern,
                    free.saturating_sub(self.now + MARGIN_PS) / pattern.time,
                )?;
                self.run_clocks(until.min(self.now.saturating_add(pattern.time)))?;
            }
        } else if until - began > SIMULATED_PS {
            let (length, most) = (Time(until - began), Time(SIMULATED_PS));
            return Err(Error::input(
                format!(
                    "a silence of {length} cannot be skipped here, and is above the limit of {most}"
                ),
                "use the engine compiled, verilator or model, without --no-skip",
            ));
        }
        self.run_clocks(until)
    }

    /// Runs until the state repeats, for as long as a skip could still follow.
    fn find_pattern(&mut self, until: u64) -> Result<Option<Pattern>> {
        let Some(idle) = self.model.idle().filter(|_| self.may_skip) else {
            return Ok(None);
        };
        let (start, tick) = (self.now, self.clocks[0].period);
        let period = idle.period * tick;
        let last = until.saturating_sub(period).min(start + SIMULATED_PS);
        if start + period > last {
            return Ok(None);
        }
        // RTL may have a longer period than the model. A mark that is kept for ever longer finds it.
        let (mut recent, mut old) = (VecDeque::<Mark<_>>::new(), None);
        for number in 0.. {
            let time = start + number * idle.period / MARKS_PER_PERIOD * tick;
            if time > last {
                break;
            }
            self.run_clocks(time)?;
            let Some(mark) = self.mark()? else { break };
            let mut earlier = recent.iter().chain(&old);
            if let Some(same) = earlier.find(|it| it.state == mark.state && it.time < mark.time) {
                let (time, frames) = (mark.time - same.time, mark.frames - same.frames);
                return Ok(Some(Pattern { time, frames }));
            }
            if number >= MARKS_PER_PERIOD {
                let oldest = recent.pop_front();
                old = oldest.filter(|_| number.is_power_of_two()).or(old);
            }
            recent.push_back(mark);
        }
        Ok(None)
    }

    /// None if the follower cannot give its state.
    fn mark(&mut self) -> Result<Option<Mark<W::State>>> {
        self.flush()?;
        let both = self.follower.state()?.zip(self.model.idle());
        Ok(both.map(|(follower, model)| Mark {
            time: self.now,
            frames: model.frames,
            state: (follower, model.state, self.monitor.state()),
        }))
    }

    /// Up to when no wave needs the clocks of a silence that `began` then.
    fn unwatched_until(&self, began: u64) -> u64 {
        let Some(span) = &self.watched else {
            return u64::MAX;
        };
        let shown_until = began.max(*span.start()).saturating_add(SHOWN_PS);
        match self.now <= shown_until.min(*span.end()) {
            true => *span.start(),
            false => u64::MAX,
        }
    }

    fn skip(&mut self, pattern: Pattern, times: u64) -> Result<()> {
        self.flush()?;
        let repeats = Repeats {
            since_ps: self.now - pattern.time,
            time_ps: times * pattern.time,
            frames: times * pattern.frames,
        };
        self.model.skip_frames(repeats.frames);
        self.follower.skip(repeats.time_ps / self.clocks[0].period);
        self.monitor.skip(&repeats);
        self.now += repeats.time_ps;
        self.next_edge += repeats.time_ps;
        self.clocks[0].next_edge = self.next_edge;
        self.batch.start = self.now;
        Ok(())
    }
}
