//! The values on both sides, and whether they agree.

use std::slice::Iter;
use std::sync::Arc;

use panelbench_model::Trace;

use super::{Batch, Monitor, Ports, Sample};
use crate::error::{Error, Result};

/// Follows the two logs of changes and counts the probes that differ, so that comparing every
/// probe on every clock costs only as much as what changed.
#[derive(Clone, Debug)]
pub struct Scoreboard {
    /// The probes, and in a run with detailed waves the other signals after them.
    rtl: Vec<u32>,
    /// Numbered like the probes.
    model: Vec<u32>,
    /// The probe for each of the model's signals.
    probes: Arc<[u32]>,
    differing: u32,
}

impl Scoreboard {
    /// Pairs the model's signals with the probes by name. One without a partner would go
    /// unchecked, so it is an error. The RTL logs `reported` signals, the probes first.
    pub fn new(ports: &Ports, model_signals: &[String], reported: usize) -> Result<Self> {
        let lonely = |name: &str| {
            let cause = format!("only one of RTL and model reports `{name}`");
            Error::input(cause, "report it from both")
        };
        let mut names = ports.signals.iter().map(|(name, _)| name);
        if let Some(name) = names.find(|name| !model_signals.contains(name)) {
            return Err(lonely(name));
        }
        let partner = |name: &String| {
            ports
                .signal(name)
                .map(|probe| probe as u32)
                .map_err(|_| lonely(name))
        };
        Ok(Self {
            rtl: vec![0; reported],
            model: vec![0; ports.signals.len()],
            probes: model_signals.iter().map(partner).collect::<Result<_>>()?,
            differing: 0,
        })
    }

    /// Takes the values of a scoreboard of the same run.
    pub fn copy_from(&mut self, other: &Self) {
        self.rtl.copy_from_slice(&other.rtl);
        self.model.copy_from_slice(&other.model);
        self.differing = other.differing;
    }

    #[inline]
    pub fn rtl(&self) -> &[u32] {
        &self.rtl
    }

    pub fn model(&self) -> &[u32] {
        &self.model
    }

    #[inline]
    pub fn agrees(&self) -> bool {
        self.differing == 0
    }

    /// The model's log as that of RTL which does just the same.
    pub fn mirror(&self, batch: &Batch, log: &mut Vec<(u32, u32)>) {
        let mut model = batch.model.iter();
        for run in &batch.runs {
            for _ in run.times() {
                if run.clock.is_some() {
                    let changes = model.by_ref().take_while(|change| change.0 != Trace::END);
                    log.extend(changes.map(|&(at, value)| (self.probes[at as usize], value)));
                }
                log.push((Trace::END, 0));
            }
        }
    }

    /// Takes samples for as long as both sides agree, which they must at the start, and calls
    /// `seen` after each. This is quicker than to count what differs: both agree if they log equally
    /// many changes, and each of the model's is to the value that the RTL has then.
    ///
    /// If one differs, it goes back to the start, and gives the number of samples that were seen.
    #[inline(always)]
    pub(super) fn take_agreeing(
        &mut self,
        batch: &Batch,
        log: &[(u32, u32)],
        monitor: &mut impl Monitor,
    ) -> std::result::Result<(), usize> {
        let (values, probes) = (&mut self.rtl[..], &self.probes[..]);
        let (model, mut place, mut seen) = (&batch.model[..log.len()], 0, 0);
        for run in &batch.runs {
            let clock = run.clock.unwrap_or_default().into();
            for time_ps in run.times() {
                let start = place;
                while log[place].0 != Trace::END {
                    values[log[place].0 as usize] = log[place].1;
                    place += 1;
                }
                let holds = |&(signal, value): &(u32, u32)| {
                    (probes.get(signal as usize)).is_some_and(|&it| values[it as usize] == value)
                };
                if model[place].0 != Trace::END || !model[start..place].iter().all(holds) {
                    values.copy_from_slice(&self.model);
                    return Err(seen);
                }
                monitor.sample(&Sample {
                    time_ps,
                    clock,
                    values,
                });
                (place, seen) = (place + 1, seen + 1);
            }
        }
        self.model.copy_from_slice(values);
        Ok(())
    }

    /// Whether [`Self::take_agreeing`] may be tried on this batch and this log of the RTL.
    pub(super) fn may_agree(&self, batch: &Batch, log: &[(u32, u32)]) -> bool {
        let is_alike = self.rtl.len() == self.model.len() && log.len() == batch.model.len();
        self.agrees() && is_alike && batch.runs.iter().all(|run| run.clock.is_some())
    }

    /// Takes one sample from the engine's log, and shows each change to `seen`.
    #[inline]
    pub fn take_rtl(&mut self, log: &mut Iter<'_, (u32, u32)>, mut seen: impl FnMut(usize, u32)) {
        for &(signal, value) in log.take_while(|&&(signal, _)| signal != Trace::END) {
            let signal = signal as usize;
            let old = std::mem::replace(&mut self.rtl[signal], value);
            if let Some(&other) = self.model.get(signal) {
                self.differing =
                    self.differing + u32::from(value != other) - u32::from(old != other);
            }
            seen(signal, value);
        }
    }

    /// Takes one sample from the model's log, and shows each change to `seen`.
    #[inline]
    pub fn take_model(&mut self, log: &mut Iter<'_, (u32, u32)>, mut seen: impl FnMut(usize, u32)) {
        for &(signal, value) in log.take_while(|&&(signal, _)| signal != Trace::END) {
            let probe = self.probes[signal as usize] as usize;
            let old = std::mem::replace(&mut self.model[probe], value);
            let other = self.rtl[probe];
            self.differing = self.differing + u32::from(value != other) - u32::from(old != other);
            seen(probe, value);
        }
    }
}
