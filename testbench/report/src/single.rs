//! The report of a single run, as the bindings give it.

use std::path::Path;

use panelbench_core::Outcome;
use panelbench_vectors::{Error, Result};

use crate::Report;

/// The name of the one case.
const NAME: &str = "panel";

/// A kind of report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `report.html`.
    Html,
    /// The case's own `report.json`.
    Json,
    /// `junit.xml`.
    Junit,
}

impl Form {
    /// By the ending of a file's name.
    pub fn of_path(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        match ending.to_str() {
            Some("html" | "htm") => Ok(Self::Html),
            Some("json") => Ok(Self::Json),
            Some("xml") => Ok(Self::Junit),
            _ => Err(Error::new(
                format!("{} is no name for a report", path.display()),
                "end it in .html, .json, or .xml for JUnit",
            )),
        }
    }
}

impl Report {
    #[doc(hidden)]
    pub fn of_one(outcome: &Outcome, form: Form) -> String {
        let mut report = Self::default();
        report.add_outcome(NAME, outcome);
        match form {
            Form::Html => report.html(),
            Form::Json => report.case_json(NAME).expect("it has been added"),
            Form::Junit => report.junit(),
        }
    }
}
