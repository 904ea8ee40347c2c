//! Formats that keep each channel apart, read side by side.

use std::io;

use super::source::{Ending, Sample, Source, damaged, ends_early};
use super::wiring::PinMap;
use crate::error::Result;
use crate::pins::{Levels, Wire};

/// The history of one channel.
pub(super) trait Lane: Send {
    /// The next time, in picoseconds, at which the level is told. The last is the channel's end.
    fn next(&mut self) -> io::Result<Option<(i128, bool)>>;
}

/// Starts the lane of a signal.
type Open = dyn Fn(usize) -> Result<Box<dyn Lane>> + Send;

struct Tapped {
    pin: Wire,
    lane: Box<dyn Lane>,
    coming: Option<(i128, bool)>,
}

pub(super) struct Merge {
    signals: usize,
    open: Box<Open>,
    tapped: Vec<Tapped>,
    levels: Levels,
    /// The last time that a lane which ends early tells of. The others are of no use after it.
    cut_at: Option<i128>,
}

impl Merge {
    pub fn of(
        signals: usize,
        open: impl Fn(usize) -> Result<Box<dyn Lane>> + Send + 'static,
    ) -> Box<Self> {
        Box::new(Self {
            signals,
            open: Box::new(open),
            tapped: Vec::new(),
            levels: Levels::NONE,
            cut_at: None,
        })
    }
}

impl Source for Merge {
    fn connect(&mut self, wiring: &PinMap) -> Result<()> {
        for tap in wiring.taps().filter(|tap| tap.signal < self.signals) {
            let (pin, mut lane) = (tap.pin, (self.open)(tap.signal)?);
            let coming = lane.next();
            let coming = coming.map_err(|error| damaged(format!("{pin}'s samples: {error}")))?;
            self.tapped.push(Tapped { pin, lane, coming });
        }
        Ok(())
    }

    fn next(&mut self) -> Result<Option<Sample>> {
        let due = self.tapped.iter_mut();
        let due = due.filter_map(|tapped| Some((tapped.coming?, tapped)));
        let earliest = due.min_by_key(|&((time, _), _)| time);
        let in_reach = |time| self.cut_at.is_none_or(|cut| time <= cut);
        let Some(((time, level), tapped)) = earliest.filter(|&((time, _), _)| in_reach(time))
        else {
            return Ok(None);
        };
        tapped.coming = tapped.lane.next().or_else(|error| {
            self.cut_at = Some(time);
            ends_early(error).map(|()| None)
        })?;
        self.levels = self.levels.and(tapped.pin, level);
        let levels = self.levels;
        Ok(Some(Sample { time, levels }))
    }

    fn ending(&self) -> Ending {
        Ending::cut_if(self.cut_at.is_some())
    }

    fn moved(&self, signal: usize) -> u64 {
        let Ok(mut lane) = (self.open)(signal) else {
            return 0;
        };
        let mut levels = std::iter::from_fn(|| Some(lane.next().ok()??.1));
        let first = levels.next();
        levels.any(|level| Some(level) != first).into()
    }
}
