//! What all the chips of one family have in common.

use panelbench_model::ClockedPanel;
use panelbench_model::dcs::{Config, TimedPanel};
use panelbench_model::ili9335::{self, ClockedIli9335};
use panelbench_vectors::units::{MICROSECOND, MILLISECOND};

use super::{Dcs, Description};
use crate::config::PanelConfig;

/// Chips that share a model and a set of rules.
#[derive(Clone, Copy)]
pub(crate) enum Family {
    Dcs(&'static Dcs),
    Ili9335,
}

/// A chip's model, and how it goes on the bench.
pub(crate) struct Model {
    pub chip: Box<dyn ClockedPanel + Send>,
    /// The levels of the inputs that a board would tie off.
    pub straps: Vec<(&'static str, u32)>,
    /// The signal that holds the command in force.
    pub command: &'static str,
    /// The signal that marks frames.
    pub te: &'static str,
}

impl Description {
    /// Columns and rows of frame memory, unless a module straps it otherwise.
    pub(crate) fn memory(&self) -> (u16, u16) {
        match self.family {
            Family::Dcs(dcs) => Config::usual(dcs.model).memory(),
            Family::Ili9335 => (ili9335::WIDTH, ili9335::HEIGHT),
        }
    }

    /// The shortest legal pulse on the reset pin, and the one that a `reset` step makes.
    pub(crate) fn reset_pulses_ps(&self) -> (u64, u64) {
        match self.family {
            Family::Dcs(_) => (10 * MICROSECOND, 20 * MICROSECOND),
            Family::Ili9335 => (MILLISECOND, 1100 * MICROSECOND),
        }
    }

    /// The levels of the inputs that a board would tie off.
    pub fn straps(&self, config: &PanelConfig) -> Vec<(&'static str, u32)> {
        self.model(config).straps
    }

    /// The period of the core clock.
    pub fn clock_period_ps(&self, config: &PanelConfig) -> u64 {
        self.model(config).chip.clock_period_ps()
    }

    pub(crate) fn model(&self, config: &PanelConfig) -> Model {
        let mut straps = vec![("quirks", config.quirks.into())];
        match self.family {
            Family::Dcs(dcs) => {
                let config = config.for_model(dcs.model);
                straps.extend(config.straps());
                straps.push(config.parallel_strap());
                Model {
                    chip: Box::new(TimedPanel::new(config)),
                    straps,
                    command: "command",
                    te: "te",
                }
            }
            Family::Ili9335 => Model {
                chip: Box::<ClockedIli9335>::default(),
                straps,
                command: "index",
                te: "fmark",
            },
        }
    }
}
