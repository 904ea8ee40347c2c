//! How a design is spoken to, and what is known of it so far.

use panelbench_model::dcs;
use panelbench_model::module::DisplayModule;
use panelbench_vectors::units::{MICROSECOND, NANOSECOND, SECOND};
use panelbench_vectors::{Chip, ClockMode, Link, LinkKind, Select, TestVector};

use crate::chips::{self, Dcs};
use crate::config::PanelConfig;
use crate::error::{Error, Result};
use crate::link::Limits;

/// MADCTL's MV.
pub(super) const EXCHANGE: u8 = 0x20;

/// A rectangle of addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub left: u16,
    pub top: u16,
    pub width: u16,
    pub height: u16,
}

impl Area {
    /// The smallest that has room for every feature's traffic.
    pub const LEAST: (u16, u16) = (40, 16);

    pub const fn new((left, top): (u16, u16), (width, height): (u16, u16)) -> Self {
        Self {
            left,
            top,
            width,
            height,
        }
    }

    pub fn contains(self, (x, y): (u16, u16)) -> bool {
        x.wrapping_sub(self.left) < self.width && y.wrapping_sub(self.top) < self.height
    }

    pub(super) fn centre(self) -> (u16, u16) {
        (self.left + self.width / 2, self.top + self.height / 2)
    }
}

/// What all traffic to one design has in common. Each feature departs from it in its own way alone.
#[derive(Clone)]
pub struct Plan {
    pub config: PanelConfig,
    pub(super) chip: &'static Dcs,
    /// The addresses that the design keeps.
    pub area: Area,
    /// The design lies on its side: its x counts gate lines, as addresses do with MV set.
    pub is_turned: bool,
    pub clock_hz: u64,
    pub mode: ClockMode,
    pub select: Select,
    /// The byte for COLMOD.
    pub colmod: u8,
    /// Traffic begins with SLPOUT and DISPON.
    pub wakes: bool,
    /// The length of a pulse on the reset pin, and the wait after the one at power-on.
    pub reset_ps: u64,
    pub settle_ps: u64,
    /// Features that have been judged, and whether each passed.
    pub verdicts: Vec<(&'static str, bool)>,
}

impl Plan {
    /// For a design that keeps what the module shows, or else all of memory, at the chip's rated clock.
    ///
    /// # Errors
    /// If the chip does not speak MIPI DCS.
    pub fn new(config: PanelConfig) -> Result<Self> {
        let Some(chip) = config.description().dcs() else {
            let names: Vec<_> = chips::dcs().map(|(chip, _)| chip.name()).collect();
            return Err(Error::input(
                format!("receivers of the {} cannot be checked", config.chip),
                format!("give one of the DCS chips: {}", names.join(", ")),
            ));
        };
        let mut plan = Self {
            config,
            chip,
            area: config
                .module
                .map_or(Area::new((0, 0), config.memory), |it| {
                    Area::new(it.offset, it.size)
                }),
            is_turned: false,
            clock_hz: SECOND / (Limits::of(&config).write_period * NANOSECOND),
            mode: ClockMode::Mode0,
            select: Select::Command,
            colmod: 0,
            wakes: false,
            reset_ps: 20 * MICROSECOND,
            settle_ps: 20 * MICROSECOND,
            verdicts: Vec::new(),
        };
        plan.colmod = plan.colmods()[0];
        Ok(plan)
    }

    /// The same for a bare chip.
    pub fn of(chip: Chip, link: Link) -> Result<Self> {
        chip.check_link(link)?;
        Self::new(PanelConfig::new(chip, link))
    }

    /// The bytes for COLMOD that the chip takes on this link, the commonest first.
    pub fn colmods(&self) -> Vec<u8> {
        let codes = (self.chip.formats)(self.config.link).codes;
        let all = [0x55, 0x66, 0x53, 0x05, 0x06, 0x03].into_iter();
        all.filter(|byte| codes.contains(&(byte & 7))).collect()
    }

    /// Makes the area `size` at the origin. One that is wider than memory lies on its side.
    pub fn resize(&mut self, (width, height): (u16, u16)) {
        // A size that the chip can be strapped to is that of memory too, about which it mirrors.
        let mut straps = self.config.chip.memory_straps().iter().copied();
        let strap = straps.find(|&strap| strap == (width, height) || strap == (height, width));
        self.config.memory = strap.unwrap_or(self.config.memory);
        let (columns, rows) = self.config.memory;
        self.is_turned = width > columns && rows > columns && width > height;
        let (columns, rows) = self.turn((columns, rows));
        self.area = Area::new((0, 0), (width.min(columns), height.min(rows)));
    }

    /// All of memory, and what each of the chip's modules shows of it, the largest first.
    pub fn usual_areas(&self) -> Vec<Area> {
        let modules = DisplayModule::all().iter();
        let own = modules.filter(|module| module.device == self.config.chip.name());
        let mut areas = vec![Area::new((0, 0), self.config.memory)];
        areas.extend(own.map(|module| Area::new(module.offset, module.size)));
        areas.sort_by_key(|area| std::cmp::Reverse(u32::from(area.width) * u32::from(area.height)));
        areas
    }

    /// From a place in memory to the design's, or back.
    pub fn turn(&self, (x, y): (u16, u16)) -> (u16, u16) {
        if self.is_turned { (y, x) } else { (x, y) }
    }

    /// Whether a feature has passed, if it has been judged.
    pub fn verdict(&self, name: &str) -> Option<bool> {
        let found = self.verdicts.iter().find(|verdict| verdict.0 == name);
        found.map(|verdict| verdict.1)
    }

    /// Whether the bus is the chip's own serial port, which has two SPI modes.
    pub fn is_spi(&self) -> bool {
        self.config.link.kind() == LinkKind::Spi
    }

    /// The inputs by which our own exports are told of bus, memory and quirks, with their levels.
    pub fn straps(&self, vector: &TestVector) -> Vec<(&'static str, u32)> {
        let mut config = self.config;
        config.memory = vector.memory.unwrap_or(config.memory);
        let mut straps = config.for_model(self.chip.model).straps().to_vec();
        straps.extend(
            [
                ("three_wire", config.link == Link::SPI9),
                ("quirks", vector.quirks),
            ]
            .map(|(name, high)| (name, high.into())),
        );
        straps
    }

    pub(super) fn passes(&self, name: &str) -> bool {
        self.verdict(name) == Some(true)
    }

    pub(super) fn madctl(&self) -> u8 {
        if self.is_turned { EXCHANGE } else { 0 }
    }

    pub(super) fn model(&self) -> dcs::Controller {
        dcs::Controller::new(self.config.for_model(self.chip.model))
    }

    /// A vector with no steps.
    pub(crate) fn vector(&self) -> TestVector {
        let PanelConfig {
            chip, link, memory, ..
        } = self.config;
        let mut vector = TestVector::new(chip, link);
        vector.memory = (memory != chips::of(chip).memory()).then_some(memory);
        (vector.clock_hz, vector.quirks) = (self.clock_hz, false);
        (vector.spi_mode, vector.select) = (self.mode, self.select);
        vector
    }
}
