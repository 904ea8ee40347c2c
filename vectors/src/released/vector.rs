//! `Vector`, and the part of the suite that it can hold.

use std::path::Path;
use std::str::FromStr;

use super::{Bus, Device, SpiMode};
use crate::suite::{self, Case};
use crate::units::format_time;
use crate::{Action, Error, GlassOverrides, Host, Origin, Result, Select, Step, TestVector};

/// A [`TestVector`] for a [`Device`] on a [`Bus`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Vector {
    /// What the case shows; may be empty.
    pub about: String,
    /// The host, if the file's `device` is one. The steps are then its CPU's, and `clock_hz` is
    /// its clock. The other options describe the ST7789 of the `ti84pce`, and mean nothing on a
    /// lone host.
    pub host: Option<Host>,
    /// The controller.
    pub device: Device,
    /// The wires to it.
    pub bus: Bus,
    /// The name of the module, in lower case. The bench knows which exist.
    pub module: Option<String>,
    /// Changes to the module's glass.
    pub glass: GlassOverrides,
    /// Width and height of frame memory, one of [`Device::memory_straps`].
    pub memory: Option<(u16, u16)>,
    /// The bus clock for writes at the start, in hertz.
    pub clock_hz: u64,
    /// Whether the chip has the faults measured on silicon.
    pub quirks: bool,
    /// The level at which SCK rests.
    pub spi_mode: SpiMode,
    /// When chip select is released.
    pub select: Select,
    /// The steps, in order.
    pub steps: Vec<Step>,
    /// Where the vector was read from.
    pub origin: Origin,
}

impl From<Vector> for TestVector {
    fn from(vector: Vector) -> Self {
        Self {
            about: vector.about,
            host: vector.host,
            module: vector.module,
            glass: vector.glass,
            memory: vector.memory,
            clock_hz: vector.clock_hz,
            quirks: vector.quirks,
            select: vector.select,
            steps: vector.steps,
            origin: vector.origin,
            chip: vector.device.into(),
            link: vector.bus.into(),
            spi_mode: vector.spi_mode.into(),
            data_lag_ps: None,
            panel_edge: None,
        }
    }
}

impl TryFrom<TestVector> for Vector {
    type Error = Error;

    fn try_from(vector: TestVector) -> Result<Self> {
        let too_new = |key: &str, value: &str| {
            let error = super::too_new(format!("`{key}: {value}`"), "Vector", "TestVector");
            vector.error_at_key(key, error)
        };
        if let Some(lag) = vector.data_lag_ps {
            return Err(too_new("data_lag", &format_time(lag)));
        }
        if let Some(edge) = vector.panel_edge {
            return Err(too_new("panel_edge", edge.name()));
        }
        let (chip, link, mode) = (vector.chip, vector.link, vector.spi_mode);
        Ok(Self {
            device: (chip.try_into()).map_err(|_| too_new("device", chip.name()))?,
            bus: (link.try_into()).map_err(|_| too_new("bus", link.name()))?,
            spi_mode: (mode.try_into()).map_err(|_| too_new("spi_mode", mode.name()))?,
            about: vector.about,
            host: vector.host,
            module: vector.module,
            glass: vector.glass,
            memory: vector.memory,
            clock_hz: vector.clock_hz,
            quirks: vector.quirks,
            select: vector.select,
            steps: vector.steps,
            origin: vector.origin,
        })
    }
}

impl Vector {
    /// The bus clock of a vector that gives none.
    pub const DEFAULT_CLOCK_HZ: u64 = TestVector::DEFAULT_CLOCK_HZ;
    /// The version of the format that this type holds.
    pub const FORMAT: u64 = 1;
    /// A JSON Schema of the format, with the first release's devices. See [`TestVector::schema`].
    pub const SCHEMA: &str = crate::schema::TEMPLATE;

    /// A vector with no steps, and every option at its default.
    pub fn new(device: Device, bus: Bus) -> Self {
        let vector = TestVector::new(device.into(), bus.into());
        vector.try_into().expect("the defaults are as released")
    }

    /// A vector for a host, with no steps.
    pub fn for_host(host: Host) -> Self {
        let vector = TestVector::for_host(host);
        vector.try_into().expect("the defaults are as released")
    }

    /// See [`TestVector::load`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        TestVector::load(path)?.try_into()
    }

    /// See [`TestVector::from_yaml`].
    pub fn from_yaml(text: &str, folder: impl AsRef<Path>) -> Result<Self> {
        TestVector::from_yaml(text, folder)?.try_into()
    }

    /// See [`TestVector::to_yaml`].
    pub fn to_yaml(&self) -> String {
        TestVector::from(self.clone()).to_yaml()
    }

    /// See [`TestVector::to_yaml_in`].
    pub fn to_yaml_in(&self, folder: impl AsRef<Path>) -> String {
        TestVector::from(self.clone()).to_yaml_in(folder)
    }

    /// What the file gives as `device`: the host, or else the controller.
    pub fn device_name(&self) -> &'static str {
        self.host.map_or(self.device.name(), Host::name)
    }

    /// Appends a step and numbers it.
    pub fn push(&mut self, action: Action) {
        Step::append(&mut self.steps, action);
    }

    /// Places `error` at a top-level key of this vector, such as `module`.
    pub fn error_at_key(&self, key: &str, error: Error) -> Error {
        self.origin.at_key(key, error)
    }

    /// Places `error` at a step of this vector.
    pub fn error_at_step(&self, step: &Step, error: Error) -> Error {
        self.origin.at_step(step, error)
    }
}

impl FromStr for Vector {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<TestVector>()?.try_into()
    }
}

impl Extend<Action> for Vector {
    fn extend<I: IntoIterator<Item = Action>>(&mut self, actions: I) {
        actions.into_iter().for_each(|action| self.push(action));
    }
}

impl Case {
    /// [`Case::vector`] as a [`Vector`].
    pub fn load(&self) -> Result<Vector> {
        self.vector()?.try_into()
    }
}

/// Those of [`suite::all`] that a [`Vector`] can hold, on a bus that [`Device::buses`] has.
pub fn cases() -> Vec<Case> {
    let fits = |case: &Case| {
        let vector = case.header().and_then(Vector::try_from);
        vector.is_ok_and(|vector| vector.device.buses().contains(&vector.bus))
    };
    suite::all().into_iter().filter(fits).collect()
}
