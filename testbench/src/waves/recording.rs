//! A stretch of a run, with all that a wave of it needs.

use panelbench_core::bench::{Batch, Scoreboard};

/// A batch, and what the RTL made of it.
#[derive(Clone, Debug)]
pub(crate) struct Recording {
    pub batch: Batch,
    /// The signals at its start.
    pub board: Scoreboard,
    /// The RTL's changes, sample after sample.
    pub rtl: Vec<(u32, u32)>,
}

impl Recording {
    /// An empty one, for a run with this scoreboard.
    pub fn new(board: &Scoreboard) -> Self {
        Self {
            batch: Batch::default(),
            board: board.clone(),
            rtl: Vec::new(),
        }
    }
}
