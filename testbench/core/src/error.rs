//! Why a run could not be made.

use std::fmt;

/// The result of setting up or making a run.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Unusable input. A failed expectation or a fault in the traffic is no error: it is part of the
/// [`Outcome`](crate::Outcome).
#[non_exhaustive]
pub enum Error {
    /// A vector, a capture or a call is at fault.
    Input(panelbench_vectors::Error),
    /// What the run's environment supplies has failed: a simulator, or a file.
    #[doc(hidden)]
    Environment(Box<dyn std::error::Error + Send + Sync>),
}

impl Error {
    /// Unusable input that has no place yet.
    pub(crate) fn input(cause: impl Into<String>, cure: impl Into<String>) -> Self {
        panelbench_vectors::Error::new(cause, cure).into()
    }

    /// An error with the same message.
    pub(crate) fn copy(&self) -> Self {
        match self {
            Self::Input(error) => Self::Input(error.clone()),
            Self::Environment(error) => Self::Environment(error.to_string().into()),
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

impl From<panelbench_vectors::Error> for Error {
    fn from(error: panelbench_vectors::Error) -> Self {
        Self::Input(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::Environment(error) => fmt::Display::fmt(error, f),
        }
    }
}

/// The message itself, since this is what `unwrap` and `?` in a test print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
