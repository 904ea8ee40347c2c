//! Why a run could not be made. Each of these is exit code 2.

use std::io;
use std::path::{Path, PathBuf};

use panelbench_vectors::printable;

/// The result of setting up or making a run.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Unusable input, a missing tool, or output that cannot be written. A mismatch or a failed
/// expectation is no error: it is part of the outcome.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A vector, a capture or an option is at fault.
    #[error(transparent)]
    Input(#[from] panelbench_vectors::Error),
    /// A simulator is missing or failed.
    #[error(transparent)]
    Engine(Box<panelbench_engines::Error>),
    /// A result could not be written.
    #[error(
        "cannot write {}: {cause}; check the space and the rights there, or choose another --out",
        printable(&path.to_string_lossy())
    )]
    Output {
        /// The file or folder.
        path: Box<PathBuf>,
        /// What the system said.
        cause: io::Error,
    },
}

impl Error {
    /// Unusable input that has no place yet.
    pub(crate) fn input(cause: impl Into<String>, cure: impl Into<String>) -> Self {
        panelbench_vectors::Error::new(cause, cure).into()
    }

    /// For `map_err` on anything that writes `path`.
    pub(crate) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Output {
            path: Box::new(path.to_owned()),
            cause,
        }
    }

    /// Gives an input error its place, and leaves the others as they are.
    pub(crate) fn placed(
        self,
        place: impl FnOnce(panelbench_vectors::Error) -> panelbench_vectors::Error,
    ) -> Self {
        match self {
            Self::Input(error) => Self::Input(place(error)),
            other => other,
        }
    }
}

/// The core carries the errors of simulators and files without knowing them.
impl From<panelbench_core::Error> for Error {
    fn from(error: panelbench_core::Error) -> Self {
        let unknown =
            |error: &dyn std::fmt::Display| Self::input(error.to_string(), "run it again");
        match error {
            panelbench_core::Error::Input(error) => Self::Input(error),
            panelbench_core::Error::Environment(error) => error
                .downcast()
                .map_or_else(|other| unknown(&other), |own| *own),
            other => unknown(&other),
        }
    }
}

impl From<Error> for panelbench_core::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(error) => Self::Input(error),
            other => Self::Environment(Box::new(other)),
        }
    }
}

impl From<panelbench_engines::Error> for Error {
    fn from(error: panelbench_engines::Error) -> Self {
        Self::Engine(Box::new(error))
    }
}
