//! A host on a simulated receiver's nets, for `panelbench.cocotb`. Times are in picoseconds.

use std::path::PathBuf;

use panelbench_core::attach::host::{self, Choice, Habits, Layout, Reader};
use panelbench_core::vectors::TestVector;
use pyo3::prelude::*;

use crate::arguments::{self, Any, Keywords};
use crate::attached::{Design, nets};
use crate::error::OrRaise;
use crate::picture::Picture;

/// It prints as YAML.
#[pyclass(frozen, module = "panelbench._native")]
pub struct Vector(TestVector);

#[pymethods]
impl Vector {
    #[staticmethod]
    fn load(path: PathBuf) -> PyResult<Self> {
        TestVector::load(path).map(Self).or_raise()
    }

    fn __str__(&self) -> String {
        self.0.to_yaml()
    }
}

#[pyclass(module = "panelbench._native")]
pub struct Host(host::Host);

/// The time, whether to `hear` first, and each net, place and level.
type Step = (u64, bool, Vec<(usize, u32, char)>);

/// Lends `work` a Python function that reads a net, and raises what that raises.
fn reading(read: &Any, work: impl FnOnce(Reader)) -> PyResult<()> {
    let mut result = Ok(());
    work(&mut |net| {
        let bits = read.call1((net,)).and_then(|bits| bits.extract::<String>());
        bits.map_err(|error| result = Err(error))
            .unwrap_or_default()
    });
    result
}

#[pymethods]
impl Host {
    #[new]
    fn new(
        design: Design,
        module: Option<&str>,
        options: &Keywords,
        size: Option<(u16, u16)>,
        settle: u64,
        wakes: bool,
    ) -> PyResult<Self> {
        let options = arguments::options(module, Some(options))?;
        let habits = Habits {
            size,
            settle_ps: settle,
            wakes,
        };
        (host::Host::new(&nets(design), &options, habits).map(Self)).or_raise()
    }

    fn pins(&self) -> String {
        self.0.pins()
    }

    fn watch(
        &mut self,
        design: Design,
        stride: Option<u32>,
        origin: (u16, u16),
    ) -> PyResult<String> {
        (self.0.watch(&nets(design), Layout { stride, origin })).or_raise()
    }

    fn vector_of(&self, steps: &str) -> PyResult<Vector> {
        self.0.vector_of(steps).map(Vector).or_raise()
    }

    fn random(
        &self,
        seed: u64,
        cases: &Any,
        only: Option<Vec<String>>,
        skipped: Vec<String>,
    ) -> PyResult<Vec<(&'static str, Vector)>> {
        let choice = Choice {
            seed,
            cases: arguments::number("`cases`", cases, 1000)? as usize,
            only,
            skipped,
        };
        let vectors = self.0.random(&choice).or_raise()?.into_iter();
        Ok(vectors.map(|(name, it)| (name, Vector(it))).collect())
    }

    /// Gives the run's length.
    fn begin(&mut self, vector: &Vector) -> PyResult<u64> {
        self.0.begin(vector.0.clone()).or_raise()?;
        Ok(self.0.end_ps())
    }

    fn step(&mut self) -> Option<Step> {
        let step = self.0.step()?;
        let drives = step.drives.iter().map(|it| (it.net, it.place, it.level));
        Some((step.time_ps, step.listens, drives.collect()))
    }

    fn hear(&mut self, read: &Any) -> PyResult<()> {
        reading(read, |read| self.0.hear(read))
    }

    fn sample(&mut self, time: u64, read: &Any) -> PyResult<()> {
        reading(read, |read| self.0.sample(time, read))
    }

    fn progress(&self) -> usize {
        self.0.progress()
    }

    /// The message, and what should have been drawn with what was.
    fn judge(&mut self) -> Option<(String, Option<(Picture, Picture)>)> {
        let fault = self.0.judge()?;
        let pictures = fault.pictures.map(|both| both.map(Picture).into());
        Some((fault.message, pictures))
    }
}
