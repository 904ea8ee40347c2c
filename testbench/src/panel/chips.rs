//! The model and the straps for each chip.

use panelbench_model::ClockedPanel;
use panelbench_model::dcs;
use panelbench_model::ili9335::ClockedIli9335;
use panelbench_vectors::Device;

use crate::checker::Setup;
use crate::error::Result;

/// A chip's model, and the levels of the inputs that a board would tie off.
pub(crate) struct Chip {
    pub model: Box<dyn ClockedPanel>,
    pub straps: Vec<(&'static str, u32)>,
    /// The probe that holds the command in force.
    pub command: &'static str,
}

impl Chip {
    pub fn new(setup: &Setup) -> Result<Self> {
        setup.device.check_bus(setup.bus)?;
        let mut straps = vec![("quirks", setup.quirks.into())];
        if setup.device == Device::Ili9335 {
            return Ok(Self {
                model: Box::<ClockedIli9335>::default(),
                straps,
                command: "index",
            });
        }
        let config = setup.dcs_config();
        straps.extend(config.straps());
        Ok(Self {
            model: Box::new(dcs::TimedPanel::new(config)),
            straps,
            command: "command",
        })
    }
}
