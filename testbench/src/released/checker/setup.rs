//! The panel that traffic is judged against, in plain fields.

use panelbench_core::config::PanelConfig;
use panelbench_model::module::Module;
use panelbench_vectors::{Bus, Device, Error, GlassOverrides};

/// What the checker has to know before the first pin moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setup {
    /// The controller.
    pub device: Device,
    /// The wires to it.
    pub bus: Bus,
    /// The glass, if it is known.
    pub module: Option<Module>,
    /// Columns and rows of frame memory.
    pub memory: (u16, u16),
    /// Whether the chip has the faults measured on silicon.
    pub quirks: bool,
    /// The fastest write clock to accept, in hertz, in place of the chip's rating.
    pub clock_limit_hz: Option<u64>,
    /// The traffic is an excerpt, as a capture is: it may begin after the panel was set up, and
    /// end in the middle of a command.
    pub excerpt: bool,
}

impl Setup {
    /// A bare controller with its usual memory, heard from power-on to the end of its traffic.
    pub fn new(device: Device, bus: Bus) -> Self {
        let config = PanelConfig::new(device.into(), bus.into());
        Self {
            device,
            bus,
            module: None,
            memory: config.memory,
            quirks: config.quirks,
            clock_limit_hz: None,
            excerpt: false,
        }
    }

    /// Puts glass in front: the module called `name` with `overrides` applied, or else, if there
    /// are overrides, plain glass with them. Memory is `strap` if given, else the module's.
    ///
    /// # Errors
    /// If the module is unknown or made for another chip, or the glass does not fit the memory.
    pub fn with_glass(
        self,
        name: Option<&str>,
        overrides: GlassOverrides,
        strap: Option<(u16, u16)>,
    ) -> Result<Self, Error> {
        let config = self.successor().with_glass(name, overrides, strap)?;
        Ok(Self {
            module: config.module.map(Module::of),
            memory: config.memory,
            ..self
        })
    }

    pub(super) fn successor(self) -> PanelConfig {
        let mut config = PanelConfig::new(self.device.into(), self.bus.into());
        (config.module, config.memory) = (self.module.map(Into::into), self.memory);
        (config.quirks, config.excerpt) = (self.quirks, self.excerpt);
        config.clock_limit_hz = self.clock_limit_hz;
        config
    }
}
