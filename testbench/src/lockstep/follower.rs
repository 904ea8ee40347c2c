//! Gives the RTL the model's stimulus, and compares the two on every clock.

use std::ops::RangeInclusive;

use panelbench_core::Outcome;
use panelbench_core::bench::{
    self, Batch, Follower, Mismatches, Monitor, Ports, Sample, Scoreboard,
};
use panelbench_engines::{Engine, Step};

use super::Options;
use super::recorder::Recorder;
use crate::error::{Error, Result};
use crate::waves::{Recording, Subject};

/// The RTL's side of the bench.
pub(super) struct Lockstep {
    ports: Ports,
    /// None where the model runs alone and has waves, which take their widths from the RTL's layout.
    engine: Option<Box<dyn Engine>>,
    /// How many clocks run free.
    clocks: usize,
    steps: Vec<Step>,
    recording: Recording,
    board: Scoreboard,
    cycles: u64,
    mismatches: Mismatches,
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
            ports,
            engine,
            clocks: subject.clocks,
            steps: Vec::new(),
            recording: Recording::new(&board),
            board,
            cycles: 0,
            mismatches: Mismatches::default(),
            recorder,
        })
    }

    /// Fills in the RTL's side of the recording.
    fn run_rtl(&mut self) -> Result<()> {
        let Recording { batch, board, rtl } = &mut self.recording;
        board.copy_from(&self.board);
        rtl.clear();
        let Some(engine) = &mut self.engine else {
            board.mirror(batch, rtl);
            return Ok(());
        };
        self.steps.clear();
        self.steps
            .extend(batch.steps.iter().map(|&step| match step {
                bench::Step::Set { input, value } => Step::Set { input, value },
                bench::Step::Sample => Step::Sample,
                bench::Step::Cycles { clock, count } => Step::Cycles { clock, count },
            }));
        let detail = self.recorder.needs_detail(batch);
        engine.run(&self.steps, detail, rtl).map_err(Error::from)
    }

    fn compare(&mut self, monitor: &mut impl Monitor) {
        let batch = &self.recording.batch;
        let (mut rtl, mut model) = (self.recording.rtl.iter(), batch.model.iter());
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
                monitor.sample(&Sample {
                    time_ps,
                    clock,
                    values: self.board.rtl(),
                });
            }
        }
    }
}

impl<W: Monitor> Follower<W> for Lockstep {
    fn ports(&self) -> &Ports {
        &self.ports
    }

    fn watched(&self) -> Option<RangeInclusive<u64>> {
        self.recorder.span()
    }

    fn follow(&mut self, batch: &mut Batch, monitor: &mut W) -> panelbench_core::Result<()> {
        std::mem::swap(batch, &mut self.recording.batch);
        self.run_rtl()?;
        self.compare(monitor);
        let first_mismatch = self.mismatches.first_time();
        Ok(self.recorder.take(&mut self.recording, first_mismatch)?)
    }

    fn values(&self) -> &[u32] {
        self.board.rtl()
    }

    fn has_diverged(&self) -> bool {
        !self.mismatches.is_empty()
    }

    fn finish(mut self: Box<Self>, outcome: &mut Outcome) -> panelbench_core::Result<()> {
        self.recorder.finish(outcome.time_ps)?;
        match self.engine {
            Some(_) => {
                (outcome.cycles, outcome.mismatches) = (self.cycles, self.mismatches.into_list())
            }
            None => outcome.model_only = true,
        }
        Ok(())
    }
}
