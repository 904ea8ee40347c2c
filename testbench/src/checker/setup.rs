//! The panel that traffic is judged against.

use panelbench_model::dcs;
use panelbench_model::module::Module;
use panelbench_vectors::{Bus, ColourOrder, Device, Error, GlassOverrides};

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
        let memory = match device {
            Device::Ili9486 => (320, 480),
            Device::St7735 => (132, 162),
            Device::St7789 | Device::Ili9341 | Device::Ili9335 => (240, 320),
        };
        Self {
            device,
            bus,
            module: None,
            memory,
            quirks: true,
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
        mut self,
        name: Option<&str>,
        overrides: GlassOverrides,
        strap: Option<(u16, u16)>,
    ) -> Result<Self, Error> {
        let named = name.map(|name| find(self.device, name)).transpose()?;
        let strapped = strap.or(named.map(|module| module.memory));
        self.memory = strapped.unwrap_or(self.memory);
        let plain = Module::plain(self.device.name(), self.memory);
        let Some(mut module) = named.or((!overrides.is_empty()).then_some(plain)) else {
            return Ok(self);
        };
        module.memory = self.memory;
        apply(&mut module, overrides);
        module.validate().map_err(|misfit| {
            let cure = "give a smaller width, height, x or y, in the controller's own orientation";
            Error::new(misfit.to_string(), cure)
        })?;
        self.module = Some(module);
        Ok(self)
    }

    /// The same for the model of a DCS chip. A bus that the chip lacks is the bench's to refuse.
    pub(crate) fn dcs_config(&self) -> dcs::Config {
        let chip = dcs::Chip::named(self.device.name()).unwrap_or(dcs::Chip::St7789);
        let bus = match self.bus {
            Bus::Spi16 => dcs::Bus::Spi16,
            Bus::Spi9 => dcs::Bus::Spi9,
            _ => dcs::Bus::Spi8,
        };
        let config = dcs::Config::new(chip, bus, self.memory).unwrap_or(dcs::Config::usual(chip));
        config.with_quirks(self.quirks)
    }

    /// The chip's name as its maker writes it.
    pub(super) fn chip(&self) -> String {
        self.device.name().to_uppercase()
    }
}

fn find(device: Device, name: &str) -> Result<Module, Error> {
    let cause = match Module::named(name.trim()) {
        Some(module) if module.device == device.name() => return Ok(module),
        Some(module) => format!(
            "the module {} is for the {}, not the {device}",
            module.name, module.device
        ),
        None => format!("unknown module `{name}`"),
    };
    let fitting = Module::all().iter().filter(|m| m.device == device.name());
    let names: Vec<_> = fitting.map(|module| module.name).collect();
    let cure = format!("the modules of the {device} are {}", names.join(", "));
    Err(Error::new(cause, cure))
}

fn apply(module: &mut Module, overrides: GlassOverrides) {
    module.size.0 = overrides.width.unwrap_or(module.size.0);
    module.size.1 = overrides.height.unwrap_or(module.size.1);
    module.offset.0 = overrides.x.unwrap_or(module.offset.0);
    module.offset.1 = overrides.y.unwrap_or(module.offset.1);
    module.inverted = overrides.inverted.unwrap_or(module.inverted);
    module.mirrored = overrides.mirror.unwrap_or(module.mirrored);
    if let Some(order) = overrides.order {
        module.bgr = order == ColourOrder::Bgr;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn st7735(name: Option<&str>, overrides: GlassOverrides) -> Result<Setup, Error> {
        Setup::new(Device::St7735, Bus::Spi8).with_glass(name, overrides, None)
    }

    #[test]
    fn a_module_straps_the_memory() {
        let setup = st7735(Some("ST7735-128x128"), GlassOverrides::default());
        assert_eq!(setup.unwrap().memory, (132, 132));
    }

    #[test]
    fn a_module_of_another_chip_is_refused_with_those_that_fit() {
        let error = st7735(Some("ti84pce"), GlassOverrides::default()).unwrap_err();
        assert!(error.cause().contains("is for the st7789"), "{error}");
        assert!(error.cure().contains("st7735-80x160"), "{error}");
    }

    #[test]
    fn overrides_replace_single_fields_and_must_fit() {
        let moved = |x| GlassOverrides {
            x: Some(x),
            order: Some(ColourOrder::Rgb),
            ..GlassOverrides::default()
        };
        let setup = st7735(Some("st7735-80x160"), moved(52)).unwrap();
        let module = setup.module.unwrap();
        assert_eq!((module.offset, module.bgr), ((52, 1), false));
        assert!(module.inverted);
        assert!(st7735(Some("st7735-80x160"), moved(53)).is_err());
        assert!(st7735(None, moved(1)).is_err());
    }
}
