//! Listens to the start of a design's traffic, and finds inputs with which it has any.

use std::time::Duration;

use panelbench_vectors::units::{MILLISECOND, SECOND};

use super::Session;
use super::design::{Bit, Inputs, Run, Sample, Stream};
use super::pace::{Ending, Pace};
use crate::error::Result;

/// For all trials together, unless the user gave a time.
const PATIENCE: Duration = Duration::from_secs(120);
/// How long to listen: for how many changes, and for which times under every guess in turn. After
/// those, the first guess is given all the time that there is.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    changes: usize,
    trials_ps: [u64; 2],
}

impl Effort {
    /// Syncs begin at once.
    pub const SYNCS: Self = Self {
        changes: 32,
        trials_ps: [2 * MILLISECOND, 400 * MILLISECOND],
    };
    /// A few lines of DVI.
    pub const LANES: Self = Self {
        changes: 60_000,
        ..Self::SYNCS
    };
    /// Enough for a set-up, on a bus alone and among all outputs.
    pub const BUS: Self = Self {
        changes: 12_000,
        trials_ps: [400 * MILLISECOND, 2 * SECOND],
    };
    pub const ALL_OUTPUTS: Self = Self {
        changes: 150_000,
        ..Self::BUS
    };
}

/// Traffic that has paused for this long has shown what it will.
const PAUSE_PS: u64 = SECOND;
/// Edges of a clock that runs alone are left out this many at a time: whole words of 8 and 9 bits.
const CLOCK_RUN: usize = 2 * 72;
/// A design that is merely falling into reset moves its pins fewer times than this.
const STIRRINGS: usize = 6;

/// The start of a design's traffic.
pub(super) struct Recording<'a> {
    pub inputs: Inputs,
    pub watched: Vec<Bit>,
    /// The levels as the design's reset ends, and each change from then on.
    pub samples: Vec<Sample>,
    pub ending: (Ending, u64),
    /// It was stopped because nothing had happened yet.
    timed_out: bool,
    /// The run itself, from its start, if it can go on.
    pub stream: Option<Stream<'a>>,
}

impl Recording<'_> {
    /// How often any of these watched bits moved.
    pub fn moves(&self, mask: u64) -> usize {
        let moves = |pair: &&[Sample]| (pair[0].high ^ pair[1].high) & mask != 0;
        self.samples.windows(2).filter(moves).count()
    }
}

/// Records under each guess at the inputs, until `is_lively` accepts one. If
/// it accepts none, the recording is that of the first guess.
pub(super) fn survey<'a>(
    session: &Session<'a>,
    inputs: &Inputs,
    watched: &[Bit],
    effort: Effort,
    is_lively: impl Fn(&Recording) -> bool,
) -> Result<Recording<'a>> {
    let (most, trials_ps) = (effort.changes, effort.trials_ps);
    let mut pace = Pace::new(session, PATIENCE);
    let mut record =
        |inputs: &Inputs, trial_ps| record(session, inputs, watched, most, trial_ps, &mut pace);
    let mut others = inputs.guesses().split_off(1);
    let mut first = record(
        inputs,
        if others.is_empty() {
            u64::MAX
        } else {
            trials_ps[0]
        },
    )?;
    for (trial_ps, next_ps) in trials_ps.into_iter().zip([trials_ps[1], u64::MAX]) {
        if is_lively(&first) {
            return Ok(first);
        }
        // There is one log, and it is that of the latest run.
        first
            .stream
            .take_if(|_| first.timed_out || !others.is_empty());
        for guess in std::mem::take(&mut others) {
            // A trial that fails says only that the design does not send.
            match record(&guess, trial_ps) {
                Ok(trial) if is_lively(&trial) => return Ok(trial),
                Ok(trial) if trial.timed_out => others.push(guess),
                _ => {}
            }
        }
        if first.timed_out {
            let longer = record(inputs, if others.is_empty() { u64::MAX } else { next_ps })?;
            first = if longer.ending.1 < first.ending.1 {
                first
            } else {
                longer
            };
        }
    }
    Ok(first)
}

fn record<'a>(
    session: &Session<'a>,
    inputs: &Inputs,
    watched: &[Bit],
    most: usize,
    trial_ps: u64,
    pace: &mut Pace,
) -> Result<Recording<'a>> {
    let run = Run {
        inputs,
        watched,
        feedback: None,
        stimulus: None,
        end_ps: pace.end_ps,
        trace: None,
    };
    let mut stream = session.design.start(&run)?;
    stream.remember();
    let (mut samples, release): (Vec<Sample>, _) = (Vec::new(), inputs.release());
    // The bits that moved last, how many times in a row, and when other bits last moved.
    let (mut last_moved, mut alike, mut stirrings, mut stirred_ps) = (0, 0, 0, 0);
    let mut timed_out = false;
    while let Some(sample) = pace.next(&mut stream, || "finding the pins".to_owned())? {
        let last = samples.last().copied().filter(|_| sample.time_ps > release);
        let moved = last.map(|last| (last.high ^ sample.high) | (last.unknown ^ sample.unknown));
        match moved {
            None => samples = vec![sample],
            Some(0) => {}
            Some(moved) => {
                samples.push(sample);
                alike = if std::mem::replace(&mut last_moved, moved) == moved {
                    alike + 1
                } else {
                    0
                };
                if alike == 0 {
                    (stirrings, stirred_ps) = (stirrings + 1, sample.time_ps);
                } else if alike == 2 * CLOCK_RUN {
                    samples.truncate(samples.len() - CLOCK_RUN);
                    alike -= CLOCK_RUN;
                }
            }
        }
        let has_begun = stirrings >= STIRRINGS;
        timed_out = !has_begun && sample.time_ps > trial_ps;
        if timed_out || samples.len() >= most || has_begun && sample.time_ps > stirred_ps + PAUSE_PS
        {
            break;
        }
    }
    Ok(Recording {
        inputs: inputs.clone(),
        watched: watched.to_vec(),
        samples,
        ending: (pace.ending, stream.time_ps),
        timed_out,
        stream: stream.rewind(),
    })
}
