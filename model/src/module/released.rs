//! The first release's `Module`, which programs write as a literal and which so cannot grow.
//! Nothing else in the kit uses it.

use std::sync::LazyLock;

use super::{DisplayModule, Misfit, Rotation};
use crate::Frame;

/// The modules of that release, in its order.
const NAMES: &str = "st7789-240x320 st7789-240x320-tn st7789-240x240 st7789-135x240 \
    st7789-170x320 st7789-172x320 st7789-240x280 st7735-128x160 \
    st7735-128x160-red st7735-128x160-black st7735-128x128 st7735-128x128-tall \
    st7735-80x160 st7735-80x160-early ili9341-240x320 ili9486-320x480 \
    ili9486-320x480-ips ti84pce ti84pcse";

/// A [`DisplayModule`] with rectangular glass, in plain fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    /// `DEVICE-WIDTHxHEIGHT`, with a suffix for the less common glass of one size.
    pub name: &'static str,
    /// What it is sold as.
    pub about: &'static str,
    /// The controller's name, in lower case.
    pub device: &'static str,
    /// The size of frame memory, as the module straps it.
    pub memory: (u16, u16),
    /// The visible pixels.
    pub size: (u16, u16),
    /// The memory cell behind the first visible pixel.
    pub offset: (u16, u16),
    /// The glass shows a negative until inversion is on.
    pub inverted: bool,
    /// Red and blue are exchanged until the BGR bit is set.
    pub bgr: bool,
    /// Text reads backwards until the columns are reversed.
    pub mirrored: bool,
    /// The glass is held a quarter turn anticlockwise, as in the calculators.
    pub sideways: bool,
}

impl From<Module> for DisplayModule {
    /// What `module` has no field for is as on the known module of its name.
    fn from(module: Module) -> Self {
        let plain = Self::plain(module.device, module.memory);
        Self {
            name: module.name,
            about: module.about,
            device: module.device,
            memory: module.memory,
            size: module.size,
            offset: module.offset,
            inverted: module.inverted,
            bgr: module.bgr,
            mirrored: module.mirrored,
            sideways: module.sideways,
            ..Self::named(module.name).unwrap_or(plain)
        }
    }
}

impl Module {
    /// The fields of `module` that this type has.
    #[doc(hidden)]
    pub const fn of(module: DisplayModule) -> Self {
        Self {
            name: module.name,
            about: module.about,
            device: module.device,
            memory: module.memory,
            size: module.size,
            offset: module.offset,
            inverted: module.inverted,
            bgr: module.bgr,
            mirrored: module.mirrored,
            sideways: module.sideways,
        }
    }

    fn successor(&self) -> DisplayModule {
        (*self).into()
    }

    /// The modules of the first release. [`DisplayModule::all`] has every one.
    pub fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Module>> = LazyLock::new(|| {
            let known = NAMES.split(' ').filter_map(DisplayModule::named);
            known.map(Module::of).collect()
        });
        &ALL
    }

    /// The one of [`Module::all`] that has this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let mut all = Self::all().iter().copied();
        all.find(|module| module.name.eq_ignore_ascii_case(name))
    }

    /// See [`DisplayModule::plain`].
    pub const fn plain(device: &'static str, memory: (u16, u16)) -> Self {
        Self::of(DisplayModule::plain(device, memory))
    }

    /// See [`DisplayModule::validate`].
    pub fn validate(&self) -> Result<(), Misfit> {
        self.successor().validate()
    }

    /// See [`DisplayModule::held_size`].
    pub fn held_size(&self) -> (u16, u16) {
        self.successor().held_size()
    }

    /// See [`DisplayModule::glass`].
    pub fn glass(&self, screen: &Frame) -> Frame {
        self.successor().glass(screen)
    }

    /// See [`DisplayModule::rotations`].
    pub fn rotations(&self) -> [Rotation; 4] {
        self.successor().rotations()
    }

    /// See [`DisplayModule::addressed_by`].
    pub fn addressed_by(&self, madctl: u8) -> Rotation {
        self.successor().addressed_by(madctl)
    }
}
