//! What a run found.

use std::path::PathBuf;

use panelbench_core::attach::no_picture;
use panelbench_core::options::Allowed;
use panelbench_core::vectors::TestVector;
use panelbench_core::vectors::units::SECOND;
use panelbench_core::{self as core, Traffic};
use panelbench_report::{Form, Report};
use pyo3::exceptions::PyAssertionError;
use pyo3::prelude::*;

use crate::arguments::{self, Any};
use crate::error::OrRaise;
use crate::picture::Picture;

/// Runs a vector's file on the model.
#[pyfunction]
#[pyo3(signature = (path, allow=None))]
pub fn run(py: Python, path: PathBuf, allow: Option<&Any>) -> PyResult<Outcome> {
    let vector = TestVector::load(path).or_raise()?;
    Outcome::allowing(allow, || py.detach(|| core::run(&vector)).or_raise())
}

/// Something wrong with the traffic, or a note on it. `time` is in seconds.
#[pyclass(frozen, eq, module = "panelbench")]
#[derive(PartialEq)]
pub struct Finding {
    #[pyo3(get)]
    rule: &'static str,
    #[pyo3(get)]
    severity: &'static str,
    #[pyo3(get)]
    time: f64,
    #[pyo3(get)]
    cause: String,
    #[pyo3(get)]
    cure: String,
    #[pyo3(get)]
    count: u64,
    #[pyo3(get)]
    message: String,
    line: String,
}

impl Finding {
    pub fn list<'a>(findings: impl Iterator<Item = &'a core::Finding>) -> Vec<Self> {
        let one = |finding: &core::Finding| Self {
            rule: finding.rule.name(),
            severity: finding.severity.name(),
            time: finding.time_ps as f64 / SECOND as f64,
            cause: finding.cause.clone(),
            cure: finding.cure.clone(),
            count: finding.count,
            message: finding.message(),
            line: finding.to_string(),
        };
        findings.map(one).collect()
    }
}

#[pymethods]
impl Finding {
    fn __repr__(&self) -> &str {
        &self.line
    }
}

/// One reason why the picture is wrong.
#[pyclass(frozen, module = "panelbench")]
pub struct Cause(core::Cause);

#[pymethods]
impl Cause {
    #[getter]
    fn name(&self) -> &str {
        self.0.name
    }

    #[getter]
    fn severity(&self) -> &str {
        self.0.severity.name()
    }

    /// The fault, its evidence and its cure.
    #[getter]
    fn message(&self) -> String {
        self.0.message()
    }

    #[getter]
    fn cure(&self) -> &str {
        &self.0.cure
    }

    /// Those that follow from it.
    #[getter]
    fn findings(&self) -> Vec<Finding> {
        Finding::list(self.0.findings.iter())
    }

    /// The picture as it would be once cured, or a frame that shows the fault.
    #[getter]
    fn illustration(&self) -> Option<Picture> {
        (self.0.illustration.as_ref()).map(|it| Picture((*it.picture).clone()))
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}

/// The results of one run.
#[pyclass(frozen, module = "panelbench")]
pub struct Outcome(core::Outcome);

impl Outcome {
    /// `allow` is a name or several. They are checked first, so that a slip does not lose the run.
    pub fn allowing(
        allow: Option<&Any>,
        finish: impl FnOnce() -> PyResult<core::Outcome>,
    ) -> PyResult<Self> {
        let names: PyResult<Vec<String>> = match allow.map(|it| (it, it.extract())) {
            Some((_, Ok(name))) => Ok(vec![name]),
            Some((names, _)) => names.try_iter()?.map(|name| name?.extract()).collect(),
            None => Ok(Vec::new()),
        };
        let allowed: Result<Vec<Allowed>, _> = names?.iter().map(|name| name.parse()).collect();
        let (allowed, mut outcome) = (allowed.or_raise()?, finish()?);
        (allowed.into_iter()).for_each(|it| it.drop_from(&mut outcome));
        Ok(Self(outcome))
    }
}

#[pymethods]
impl Outcome {
    /// Notes, warnings and errors, in order of time.
    #[getter]
    fn findings(&self) -> Vec<Finding> {
        Finding::list(self.0.findings.iter())
    }

    /// Why the picture is wrong, the likeliest cause first.
    #[getter]
    fn diagnosis(&self) -> Vec<Cause> {
        self.0.diagnosis().into_iter().map(Cause).collect()
    }

    /// "sound", "doubtful" after a warning, or "faulty" after an error.
    #[getter]
    fn traffic(&self) -> &str {
        self.0.traffic().name()
    }

    /// What a person would see, and why.
    #[getter]
    fn headline(&self) -> String {
        self.0.headline()
    }

    /// The steps of a vector that did not get what they expected.
    #[getter]
    fn failures(&self) -> Vec<String> {
        self.0.failures.iter().map(ToString::to_string).collect()
    }

    /// A video source's timing, with the keys of `video` in the report.
    #[getter]
    fn video<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let report = py.import("json")?.call_method1("loads", (self.json(),))?;
        report.call_method1("get", ("video",))
    }

    /// Whether a rule or a cause was raised as a warning or an error.
    fn raised(&self, name: &str) -> PyResult<bool> {
        Ok(name.parse::<Allowed>().or_raise()?.is_raised_in(&self.0))
    }

    /// Raises AssertionError, with the diagnosis, unless the traffic is sound and no step failed.
    fn assert_sound(&self) -> PyResult<()> {
        match self.0.passed() && self.0.traffic() == Traffic::Sound {
            true => Ok(()),
            false => Err(PyAssertionError::new_err(self.__repr__())),
        }
    }

    /// "glass", "screen" or "gram". By default the glass, or the screen where there is no module.
    #[pyo3(signature = (view=None))]
    fn picture(&self, view: Option<&str>) -> PyResult<Picture> {
        let view = arguments::view(view, self.0.glass.is_some())?;
        let picture = self.0.picture(view).cloned().map(Picture);
        picture.ok_or(no_picture(view)).or_raise()
    }

    /// The report page, which needs no other file.
    fn html(&self) -> String {
        Report::of_one(&self.0, Form::Html)
    }

    /// The text of a case's `report.json`.
    fn json(&self) -> String {
        Report::of_one(&self.0, Form::Json)
    }

    /// Writes the report to a file whose name ends in .html, .json, or .xml for JUnit.
    fn save_report(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let report = Report::of_one(&self.0, Form::of_path(&path).or_raise()?);
        arguments::write(py, &path, report.as_bytes())
    }

    fn __repr__(&self) -> String {
        let causes = self.0.diagnosis().into_iter().map(|it| it.to_string());
        let lines = [self.headline()].into_iter().chain(self.failures());
        Vec::from_iter(lines.chain(causes)).join("\n")
    }
}
