//! RTL against model, from the first clock of a run to its last.

use super::mismatch::Mismatches;
use super::{Batch, Monitor, Ports, Sample, Scoreboard};
use crate::Outcome;

/// A scoreboard, with the count of the clocks and the mismatches so far.
pub struct Comparison {
    pub ports: Ports,
    pub board: Scoreboard,
    /// How many clocks run free.
    clocks: usize,
    /// Their edges so far, and how many of those were skipped.
    cycles: u64,
    skipped: u64,
    mismatches: Mismatches,
}

impl Comparison {
    /// For a bench with this many free-running clocks.
    pub fn new(ports: Ports, board: Scoreboard, clocks: usize) -> Self {
        Self {
            ports,
            board,
            clocks,
            cycles: 0,
            skipped: 0,
            mismatches: Mismatches::default(),
        }
    }

    pub fn skip(&mut self, cycles: u64) {
        self.cycles += cycles;
        self.skipped += cycles;
    }

    /// The time of the first mismatch.
    pub fn first_mismatch(&self) -> Option<u64> {
        self.mismatches.first_time()
    }

    pub fn finish(self, outcome: &mut Outcome) {
        (outcome.cycles, outcome.skipped_cycles) = (self.cycles - self.skipped, self.skipped);
        outcome.mismatches = self.mismatches.into_list();
    }

    /// Compares a batch with the RTL's log of it, and shows each clock to the monitor.
    #[inline(always)]
    pub(super) fn follow(&mut self, batch: &Batch, rtl: &[(u32, u32)], monitor: &mut impl Monitor) {
        let taken = match self.board.may_agree(batch, rtl) {
            true => self.board.take_agreeing(batch, rtl, monitor),
            false => Err(0),
        };
        if let Err(seen) = taken {
            return self.follow_closely(batch, rtl, monitor, seen);
        }
        let is_free = |clock: u8| usize::from(clock) < self.clocks;
        let counted = batch
            .runs
            .iter()
            .filter(|run| run.clock.is_some_and(is_free));
        self.cycles += counted.map(|run| u64::from(run.count)).sum::<u64>();
    }

    /// The same for any batch. The monitor has `seen` its first clocks already.
    #[inline(never)]
    fn follow_closely(
        &mut self,
        batch: &Batch,
        rtl: &[(u32, u32)],
        monitor: &mut impl Monitor,
        mut seen: usize,
    ) {
        let (mut rtl, mut model) = (rtl.iter(), batch.model.iter());
        for run in &batch.runs {
            let Some(clock) = run.clock.map(usize::from) else {
                self.board.take_rtl(&mut rtl, |_, _| ());
                continue;
            };
            for time_ps in run.times() {
                self.board.take_rtl(&mut rtl, |_, _| ());
                self.board.take_model(&mut model, |_, _| ());
                self.cycles += u64::from(clock < self.clocks);
                if !self.board.agrees() {
                    let moment = (self.cycles, time_ps, run.step);
                    self.mismatches.note(&self.ports, &self.board, moment);
                }
                let values = self.board.rtl();
                match seen {
                    0 => monitor.sample(&Sample {
                        time_ps,
                        clock,
                        values,
                    }),
                    _ => seen -= 1,
                }
            }
        }
    }
}
