//! How long a run may go on, and the line that says how far it is.

use std::time::{Duration, Instant};

use panelbench_core::Finding;
use panelbench_core::words::Time;
use panelbench_vectors::units::SECOND;

use super::design::{Mark, Sample, Stream};
use super::{Progress, Session, Subject, note, warning};
use crate::error::Result;

/// The simulated time for which a picture is awaited.
const LONGEST_PS: u64 = 10 * SECOND;

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// Whoever listened had heard enough.
    Satisfied,
    TimeUp,
    /// It took too long by the wall's clock.
    Slow,
    /// Nothing in the design changes any more.
    Halted,
    /// The design called `$finish` or `$stop`.
    Finished,
}

pub(super) struct Pace<'a> {
    pub end_ps: u64,
    /// The user gave no time, so the run may end when it has shown enough.
    pub is_open: bool,
    pub ending: Ending,
    deadline: Option<Instant>,
    next_status: Instant,
    progress: &'a dyn Progress,
}

impl<'a> Pace<'a> {
    /// An open run is given up after `patience`.
    pub fn new(session: &Session<'a>, patience: Duration) -> Self {
        let (given, now) = (session.request.duration_ps, Instant::now());
        Self {
            end_ps: given.unwrap_or(LONGEST_PS),
            is_open: given.is_none(),
            ending: Ending::Satisfied,
            deadline: given.is_none().then(|| now + patience),
            next_status: now,
            progress: session.progress,
        }
    }

    /// The next sample, or `None` once [`Self::ending`] says why there is none. `doing` is for the
    /// progress line.
    #[inline]
    pub fn next(
        &mut self,
        stream: &mut Stream,
        doing: impl FnOnce() -> String,
    ) -> Result<Option<Sample>> {
        let sample = stream
            .next()?
            .filter(|sample| sample.time_ps <= self.end_ps);
        self.ending = match sample.map(|sample| sample.mark) {
            None if stream.time_ps < self.end_ps => Ending::Finished,
            None => Ending::TimeUp,
            Some(Mark::Halted) => Ending::Halted,
            Some(Mark::Beat) if self.is_late(stream.time_ps, doing) => Ending::Slow,
            Some(_) => Ending::Satisfied,
        };
        Ok(sample.filter(|_| self.ending == Ending::Satisfied))
    }

    fn is_late(&mut self, time_ps: u64, doing: impl FnOnce() -> String) -> bool {
        let now = Instant::now();
        if now >= self.next_status {
            self.next_status = now + Duration::from_millis(200);
            self.progress
                .status(&format!("{} simulated, {}", Time(time_ps), doing()));
        }
        self.deadline.is_some_and(|deadline| now > deadline)
    }

    /// Says why a run ended at `time`, unless that goes without saying. `is_busy` if it was in the
    /// middle of its traffic.
    pub fn finding(&self, time: u64, is_busy: bool) -> Option<Finding> {
        let longer = "if the picture is unfinished, give a longer --for";
        let (cause, cure) = match (self.ending, self.is_open) {
            (Ending::Finished, _) => (
                "the design ends the simulation, with $finish or $stop",
                "the pictures show what it had sent by then",
            ),
            (Ending::Slow, _) => {
                let cause =
                    "the simulation is slow, and was given up before a picture was complete";
                return Some(warning(
                    Subject::Ending as u32,
                    time,
                    cause.to_owned(),
                    "give --for, which has no such limit",
                ));
            }
            (Ending::Satisfied, true) => (
                "the run ends here, as nothing new is to be expected",
                "for a later picture, give --for",
            ),
            (Ending::TimeUp, _) if is_busy => {
                ("the design is still sending when the time is up", longer)
            }
            _ => return None,
        };
        Some(note(Subject::Ending, time, cause.to_owned(), cure))
    }
}
