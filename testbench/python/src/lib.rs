//! The native part of the Python package. `panelbench/_native.pyi` has its types.

#![cfg(feature = "module")]

mod arguments;
mod attached;
mod error;
mod host;
mod outcome;
mod panel;
mod picture;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::attached::Attached;
    #[pymodule_export]
    use crate::error::Error;
    #[pymodule_export]
    use crate::host::{Host, Vector};
    #[pymodule_export]
    use crate::outcome::{Cause, Finding, Outcome, run};
    #[pymodule_export]
    use crate::panel::{Panel, Pin};
    #[pymodule_export]
    use crate::picture::Picture;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
