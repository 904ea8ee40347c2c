//! Gives the RTL the model's stimulus, and compares the two on every clock.

use std::ops::RangeInclusive;

use panelbench_core::Outcome;
use panelbench_core::bench::{self, Batch, BatchMonitor, Comparison, Follower, Ports, Scoreboard};
use panelbench_engines::{Engine, Step};

use super::Options;
use super::recorder::Recorder;
use crate::error::{Error, Result};
use crate::waves::{Recording, Subject};

/// The RTL's side of the bench.
pub(super) struct Lockstep {
    /// None where the model runs alone and has waves, which take their widths from the RTL's layout.
    engine: Option<Box<dyn Engine>>,
    steps: Vec<Step>,
    recording: Recording,
    comparison: Comparison,
    recorder: Recorder,
}

impl Lockstep {
    pub fn new(subject: bench::Subject<'_>, options: &Options) -> Result<Self> {
        let design = subject.design;
        let layout = panelbench_engines::layout(design)?;
        let engine = options
            .engine
            .as_ref()
            .map(|start| start(design))
            .transpose()?;
        let (inputs, probes) = (layout.inputs.iter(), layout.signals[..layout.probes].iter());
        let ports = Ports {
            inputs: inputs.map(|it| (it.name.clone(), it.initial)).collect(),
            signals: probes.map(|it| (it.name.clone(), it.width)).collect(),
        };
        let shown = Subject {
            design,
            layout,
            names: subject.names,
            has_rtl: engine.is_some(),
        };
        let recorder = Recorder::new(shown, options)?;
        let reported = layout.reported(recorder.wants_detail());
        let board = Scoreboard::new(&ports, &subject.signals, reported)?;
        Ok(Self {
            engine,
            steps: Vec::new(),
            recording: Recording::new(&board),
            comparison: Comparison::new(ports, board, subject.clocks),
            recorder,
        })
    }

    /// Fills in the RTL's side of the recording.
    fn run_rtl(&mut self) -> Result<()> {
        let Recording { batch, board, rtl } = &mut self.recording;
        board.copy_from(&self.comparison.board);
        rtl.clear();
        let Some(engine) = &mut self.engine else {
            board.mirror(batch, rtl);
            return Ok(());
        };
        self.steps.clear();
        batch.steps(|step| {
            self.steps.push(match step {
                bench::Step::Set { input, value } => Step::Set { input, value },
                bench::Step::Sample => Step::Sample,
                bench::Step::Cycles { clock, count } => Step::Cycles { clock, count },
            })
        });
        let detail = self.recorder.needs_detail(batch);
        engine.run(&self.steps, detail, rtl).map_err(Error::from)
    }
}

impl Follower for Lockstep {
    fn ports(&self) -> &Ports {
        &self.comparison.ports
    }

    fn watched(&self) -> Option<RangeInclusive<u64>> {
        self.recorder.span()
    }

    fn follow(
        &mut self,
        batch: &mut Batch,
        monitor: &mut dyn BatchMonitor,
    ) -> panelbench_core::Result<()> {
        std::mem::swap(batch, &mut self.recording.batch);
        self.run_rtl()?;
        monitor.watch_rtl(
            &self.recording.batch,
            &self.recording.rtl,
            &mut self.comparison,
        );
        let first_mismatch = self.comparison.first_mismatch();
        Ok(self.recorder.take(&mut self.recording, first_mismatch)?)
    }

    fn values(&self) -> &[u32] {
        self.comparison.board.rtl()
    }

    fn state(&mut self) -> panelbench_core::Result<Option<Vec<u32>>> {
        match &mut self.engine {
            Some(engine) => Ok(engine.state().map_err(Error::from)?),
            None => Ok(Some(Vec::new())),
        }
    }

    fn skip(&mut self, clocks: u64) {
        self.comparison.skip(clocks);
    }

    fn has_diverged(&self) -> bool {
        self.comparison.first_mismatch().is_some()
    }

    fn finish(mut self: Box<Self>, outcome: &mut Outcome) -> panelbench_core::Result<()> {
        self.recorder.finish(outcome.time_ps)?;
        match self.engine {
            Some(_) => self.comparison.finish(outcome),
            None => outcome.model_only = true,
        }
        Ok(())
    }
}
