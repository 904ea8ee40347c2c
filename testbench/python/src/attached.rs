//! A device on a simulated design's nets, for `panelbench.cocotb`. Times are in picoseconds.

use std::sync::{Mutex, PoisonError};

use panelbench_core::attach::{self, Nets};
use pyo3::prelude::*;

use crate::arguments::{self, Any, Keywords};
use crate::error::{OrRaise, bad_input};
use crate::outcome::{Finding, Outcome};
use crate::picture::Picture;

/// The module, its nets' names and widths, the `ROLE=NAME`s, and the reset with its active level.
pub type Design = (
    String,
    Vec<(String, u32)>,
    Vec<String>,
    Option<(usize, bool)>,
);

#[pyclass(module = "panelbench._native")]
pub struct Attached(Mutex<Option<attach::Attached>>);

pub fn nets((module, all, named, reset): Design) -> Nets {
    Nets {
        module,
        all,
        named,
        reset,
    }
}

fn finished() -> PyErr {
    bad_input("the panel has finished", "attach a new one")
}

impl Attached {
    fn new(device: panelbench_core::Result<attach::Attached>) -> PyResult<Self> {
        Ok(Self(Mutex::new(Some(device.or_raise()?))))
    }

    fn slot(&mut self) -> &mut Option<attach::Attached> {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }

    fn device(&mut self) -> PyResult<&mut attach::Attached> {
        self.slot().as_mut().ok_or_else(finished)
    }

    fn at(&mut self, time: u64) -> PyResult<&mut attach::Attached> {
        self.device()?.advance(time).or_raise()?;
        self.device()
    }
}

#[pymethods]
impl Attached {
    #[staticmethod]
    fn panel(design: Design, module: Option<&str>, options: Option<&Keywords>) -> PyResult<Self> {
        let options = arguments::options(module, options)?;
        Self::new(attach::Attached::panel(&nets(design), options))
    }

    #[staticmethod]
    fn video(design: Design) -> PyResult<Self> {
        Self::new(attach::Attached::video(&nets(design)))
    }

    fn watched(&mut self) -> PyResult<Vec<usize>> {
        Ok(self.device()?.watched())
    }

    fn pins(&mut self) -> PyResult<String> {
        Ok(self.device()?.pins())
    }

    fn has_te(&mut self) -> PyResult<bool> {
        Ok(self.device()?.has_te())
    }

    fn change(&mut self, time: u64, net: usize, bits: &str) -> PyResult<bool> {
        self.device()?.change(time, net, bits).or_raise()
    }

    fn answer(&mut self, time: u64) -> PyResult<Vec<(usize, u32, char)>> {
        let drives = self.device()?.answer(time).or_raise()?.into_iter();
        Ok(drives.map(|it| (it.net, it.place, it.level)).collect())
    }

    fn frames(&mut self, time: u64) -> PyResult<(u64, u64)> {
        self.at(time)?.frames().or_raise()
    }

    fn lack(&mut self, time: u64, quiet: u64) -> PyResult<Option<&'static str>> {
        self.at(time)?.lack(quiet).or_raise()
    }

    fn picture(&mut self, time: u64, view: Option<&str>) -> PyResult<Picture> {
        let view = view.map(str::parse).transpose().or_raise()?;
        self.at(time)?.picture(view).map(Picture).or_raise()
    }

    fn findings(&mut self, time: u64) -> PyResult<Vec<Finding>> {
        Ok(Finding::list(self.at(time)?.findings().or_raise()?.iter()))
    }

    fn finish(&mut self, time: u64, allow: Option<&Any>) -> PyResult<Outcome> {
        Outcome::allowing(allow, || {
            let device = self.slot().take().ok_or_else(finished)?;
            device.finish(time).or_raise()
        })
    }
}
