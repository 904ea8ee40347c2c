//! What can go wrong in lowering and running a design.

/// Why a design could not be lowered or run.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A block is outside the subset that can be lowered.
    #[error("block `{block}`: {reason}")]
    Refused {
        /// The block's path, from the design's name down.
        block: String,
        /// What was found, and what to write instead.
        reason: String,
    },
    /// A name given by the caller matches nothing.
    #[error("`{design}` has no {kind} `{name}`")]
    Unknown {
        /// The design that was searched.
        design: String,
        /// What was looked for, such as `signal`.
        kind: &'static str,
        /// The name that was given.
        name: String,
    },
    /// Registers keep clocking or clearing one another.
    #[error("`{0}` never settles: look for registers that clock or clear one another in a ring")]
    Unsettled(String),
    /// An outside simulator is missing or failed.
    #[error("{0}")]
    Tool(String),
}

/// The result of lowering or running a design.
pub type Result<T> = std::result::Result<T, Error>;
