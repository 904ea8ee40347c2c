//! The one exception.

use panelbench_core::vectors;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pyo3::create_exception!(
    panelbench,
    Error,
    PyValueError,
    "Unusable input. The message gives the cause, and after a semicolon the cure."
);

pub fn bad_input(cause: impl Into<String>, cure: impl Into<String>) -> PyErr {
    Error::new_err(vectors::Error::new(cause, cure).to_string())
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Into<panelbench_core::Error>> OrRaise<T> for Result<T, E> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| Error::new_err(error.into().to_string()))
    }
}
