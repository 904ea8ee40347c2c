//! The panel that traffic is judged against.

use panelbench_model::dcs;
use panelbench_model::module::DisplayModule;
use panelbench_vectors::{
    Chip, ColourOrder, Error, GlassOverrides, Link, LinkKind, TestVector, choose,
};

use crate::chips::{self, Description};

/// What the checker has to know before the first pin moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PanelConfig {
    /// The controller.
    pub chip: Chip,
    /// The wires to it.
    pub link: Link,
    /// The glass, if it is known.
    pub module: Option<DisplayModule>,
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

impl PanelConfig {
    /// A bare controller with its usual memory, heard from power-on to the end of its traffic.
    pub fn new(chip: Chip, link: Link) -> Self {
        Self {
            chip,
            link,
            module: None,
            memory: chips::of(chip).memory(),
            quirks: true,
            clock_limit_hz: None,
            excerpt: false,
        }
    }

    /// The panel that a vector describes.
    pub fn of(vector: &TestVector) -> Result<Self, Error> {
        let mut bare = Self::new(vector.chip, vector.link);
        bare.quirks = vector.quirks;
        let config = bare.with_glass(vector.module.as_deref(), vector.glass, vector.memory);
        let key = if vector.module.is_some() {
            "module"
        } else {
            "glass"
        };
        config.map_err(|error| vector.error_at_key(key, error))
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
        let named = name.map(|name| find(self.chip, name)).transpose()?;
        let strapped = strap.or(named.map(|module| module.memory));
        self.memory = strapped.unwrap_or(self.memory);
        let plain = DisplayModule::plain(self.chip.name(), self.memory);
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

    pub(crate) fn description(&self) -> &'static Description {
        chips::of(self.chip)
    }

    /// The same for `model`, which is this chip's. A link or a size that it lacks is the rig's to
    /// refuse; a checker on its own takes the usual ones.
    pub fn for_model(&self, model: dcs::Chip) -> dcs::Config {
        let bus = match (self.link.kind(), self.link.word_bits()) {
            (LinkKind::Spi, 9) => dcs::Bus::Spi9,
            (LinkKind::Spi, _) => dcs::Bus::Spi8,
            (LinkKind::ShiftRegister, _) => dcs::Bus::Spi16,
            (LinkKind::Parallel, 16) => dcs::Bus::I8080Wide,
            (LinkKind::Parallel, _) => dcs::Bus::I8080,
        };
        let config = dcs::Config::new(model, bus, self.memory);
        let config = config.unwrap_or(dcs::Config::usual(model));
        config.with_quirks(self.quirks)
    }

    /// The chip's name as its maker writes it.
    pub(crate) fn chip_name(&self) -> String {
        self.chip.name().to_uppercase()
    }
}

/// The module of this name, whatever its chip.
pub fn module(name: &str) -> Result<DisplayModule, Error> {
    choose("module", name, DisplayModule::all(), |module| module.name)
}

fn find(device: Chip, name: &str) -> Result<DisplayModule, Error> {
    let cause = match DisplayModule::named(name.trim()) {
        Some(module) if module.device == device.name() => return Ok(module),
        Some(module) => format!(
            "the module {} is for the {}, not the {device}",
            module.name, module.device
        ),
        None => format!("unknown module `{name}`"),
    };
    let fitting = DisplayModule::all()
        .iter()
        .filter(|m| m.device == device.name());
    let names: Vec<_> = fitting.map(|module| module.name).collect();
    let cure = format!("the modules of the {device} are {}", names.join(", "));
    Err(Error::new(cause, cure))
}

fn apply(module: &mut DisplayModule, overrides: GlassOverrides) {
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

    fn st7735(name: Option<&str>, overrides: GlassOverrides) -> Result<PanelConfig, Error> {
        PanelConfig::new(Chip::ST7735, Link::SPI8).with_glass(name, overrides, None)
    }

    #[test]
    fn a_module_straps_the_memory() {
        let config = st7735(Some("ST7735-128x128"), GlassOverrides::default());
        assert_eq!(config.unwrap().memory, (132, 132));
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
        let config = st7735(Some("st7735-80x160"), moved(52)).unwrap();
        let module = config.module.unwrap();
        assert_eq!((module.offset, module.bgr), ((52, 1), false));
        assert!(module.inverted);
        assert!(st7735(Some("st7735-80x160"), moved(53)).is_err());
        assert!(st7735(None, moved(1)).is_err());
    }
}
