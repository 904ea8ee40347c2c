//! Decides which waves a run leaves: the one asked for, and one around the first mismatch.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use panelbench_core::bench::Batch;
use panelbench_vectors::units::MICROSECOND;

use super::Options;
use crate::error::Result;
use crate::files::Folder;
use crate::waves::{Recording, Subject, Wave, WaveOptions};

/// How far the wave of a mismatch reaches to each side.
const MARGIN_PS: u64 = 20 * MICROSECOND;

pub(super) struct Recorder {
    subject: Subject,
    /// None once there is no mismatch left to wait for, or nowhere to write it.
    folder: Option<Folder>,
    live: Option<Wave>,
    /// The latest batches. Keeping them serves sources that cannot be run twice.
    history: VecDeque<Recording>,
    first_mismatch: Option<u64>,
}

impl Recorder {
    pub fn new(subject: Subject, options: &Options) -> Result<Self> {
        let live = match (&options.folder, &options.wave) {
            (Some(folder), Some(wave)) => Some(Wave::create(folder, "wave", &subject, wave)?),
            _ => None,
        };
        Ok(Self {
            subject,
            folder: options.folder.clone(),
            live,
            history: VecDeque::new(),
            first_mismatch: None,
        })
    }

    /// The times that the wave which was asked for shows.
    pub fn span(&self) -> Option<RangeInclusive<u64>> {
        self.live.as_ref().map(Wave::span)
    }

    /// Whether it shows signals that are not probes.
    pub fn wants_detail(&self) -> bool {
        self.live.as_ref().is_some_and(Wave::has_detail)
    }

    /// Detail starts a little early, so that every value is known when the wave opens.
    pub fn needs_detail(&self, batch: &Batch) -> bool {
        let end = batch.end.saturating_add(MARGIN_PS);
        let wave = self.live.as_ref();
        wave.is_some_and(|wave| wave.has_detail() && wave.covers(batch.start, end))
    }

    /// Takes a batch that has been run, and leaves a spent one in its place.
    pub fn take(&mut self, recording: &mut Recording, first_mismatch: Option<u64>) -> Result<()> {
        if let Some(wave) = &mut self.live {
            wave.take(recording)?;
        }
        if self.folder.is_none() {
            return Ok(());
        }
        let (start, end) = (recording.batch.start, recording.batch.end);
        let needed_from = first_mismatch.unwrap_or(start).saturating_sub(MARGIN_PS);
        let mut spent = None;
        while self
            .history
            .front()
            .is_some_and(|oldest| oldest.batch.end < needed_from)
        {
            spent = self.history.pop_front();
        }
        let spent = spent.unwrap_or_else(|| Recording::new(&recording.board));
        self.history.push_back(std::mem::replace(recording, spent));
        self.first_mismatch = first_mismatch;
        if first_mismatch.is_some_and(|time| end >= time.saturating_add(MARGIN_PS)) {
            self.write_mismatch(end)?;
        }
        Ok(())
    }

    pub fn finish(&mut self, end: u64) -> Result<()> {
        self.write_mismatch(end)?;
        self.live.take().map_or(Ok(()), |wave| wave.finish(end))
    }

    fn write_mismatch(&mut self, end: u64) -> Result<()> {
        let (Some(time), Some(folder)) = (self.first_mismatch, self.folder.take()) else {
            return Ok(());
        };
        let window = WaveOptions::default()
            .start_ps(time.saturating_sub(MARGIN_PS))
            .end_ps(time.saturating_add(MARGIN_PS));
        let stem = if self.live.is_some() {
            "mismatch"
        } else {
            "wave"
        };
        let mut wave = Wave::create(&folder, stem, &self.subject, &window)?;
        for recording in self.history.drain(..) {
            wave.take(&recording)?;
        }
        wave.finish(end)
    }
}
