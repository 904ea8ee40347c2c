//! A whole vector: the panel, its bus and the steps.

use std::path::PathBuf;

use crate::chip::Chip;
use crate::error::Error;
use crate::glass::GlassOverrides;
use crate::host::Host;
use crate::link::Link;
use crate::names::named_enum;
use crate::step::{Action, Step};

/// One test case.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestVector {
    /// What the case shows; may be empty.
    pub about: String,
    /// The host, if the file's `device` is one. The steps are then its CPU's, and `clock_hz` is
    /// its clock. The other options describe the ST7789 of the `ti84pce`, and mean nothing on a
    /// lone host.
    pub host: Option<Host>,
    /// The controller.
    pub chip: Chip,
    /// The wires to it.
    pub link: Link,
    /// The name of the module, in lower case. The bench knows which exist.
    pub module: Option<String>,
    /// Changes to the module's glass.
    pub glass: GlassOverrides,
    /// Width and height of frame memory, one of [`Chip::memory_straps`].
    pub memory: Option<(u16, u16)>,
    /// The bus clock for writes at the start, in hertz.
    pub clock_hz: u64,
    /// Whether the chip has the faults measured on silicon.
    pub quirks: bool,
    /// The level at which SCK rests, and the edge on which data moves.
    pub spi_mode: ClockMode,
    /// Picoseconds from that edge until data moves. If none is given, it is
    /// [`Self::DEFAULT_DATA_LAG_PS`] in modes 1 and 2, and otherwise 0.
    pub data_lag_ps: Option<u64>,
    /// When chip select is released.
    pub select: Select,
    /// The edge of the pixel clock on which a video host's panel samples, if the vector says.
    pub panel_edge: Option<Edge>,
    /// The steps, in order.
    #[doc(hidden)]
    pub steps: Vec<Step>,
    /// Where the vector was read from.
    pub origin: Origin,
}

named_enum! {
    /// An SPI mode.
    #[derive(Default)]
    pub open enum ClockMode as "SPI mode" {
        /// SCK rests low, and data moves as it falls.
        #[default]
        Mode0 = "0",
        /// SCK rests low, and data moves as it rises.
        Mode1 = "1",
        /// SCK rests high, and data moves as it rises.
        Mode2 = "2",
        /// SCK rests high, and data moves as it falls.
        Mode3 = "3",
    }
}

impl ClockMode {
    /// Whether SCK is high between words (CPOL).
    pub const fn rests_high(self) -> bool {
        matches!(self, Self::Mode2 | Self::Mode3)
    }

    /// Whether data moves on the rising edge, which is the one on which the chips take it.
    pub const fn moves_data_on_rise(self) -> bool {
        matches!(self, Self::Mode1 | Self::Mode2)
    }
}

named_enum! {
    /// An edge of a clock.
    pub enum Edge as "edge" {
        /// From low to high.
        Rising = "rising",
        /// From high to low.
        Falling = "falling",
    }
}

named_enum! {
    /// How the host drives chip select.
    #[derive(Default)]
    pub enum Select as "`select` value" {
        /// One pulse for each command with its bytes.
        #[default]
        Command = "command",
        /// One pulse for each word.
        Word = "word",
        /// Held low.
        Always = "always",
    }
}

/// The file behind a vector, for messages. The default is no file.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Origin {
    pub(crate) file: Option<String>,
    pub(crate) key_lines: Vec<(&'static str, u32)>,
    pub(crate) named_files: Vec<PathBuf>,
    pub(crate) doubts: Vec<Error>,
}

impl Origin {
    /// The file's name, as messages give it.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The files on disk that its steps named.
    #[doc(hidden)]
    pub fn named_files(&self) -> &[PathBuf] {
        &self.named_files
    }

    /// The steps that are likely to say something else than their writer meant.
    #[doc(hidden)]
    pub fn doubts(&self) -> &[Error] {
        &self.doubts
    }

    pub(crate) fn at_key(&self, key: &str, error: Error) -> Error {
        let found = self.key_lines.iter().find(|(name, _)| *name == key);
        self.locate(error.at_line(found.map(|&(_, line)| line)))
    }

    pub(crate) fn at_step(&self, step: &Step, error: Error) -> Error {
        self.locate(error.at_line(step.line).in_step(step.number))
    }

    fn locate(&self, error: Error) -> Error {
        match &self.file {
            Some(file) => error.in_file(file),
            None => error,
        }
    }
}

impl TestVector {
    /// The bus clock of a vector that gives none.
    pub const DEFAULT_CLOCK_HZ: u64 = 10_000_000;

    /// The lag of data in SPI modes 1 and 2: the hold time that the ST7789 is rated for.
    pub const DEFAULT_DATA_LAG_PS: u64 = 10_000;

    /// A vector with no steps, and every option at its default.
    pub fn new(chip: Chip, link: Link) -> Self {
        Self {
            about: String::new(),
            host: None,
            chip,
            link,
            module: None,
            glass: GlassOverrides::default(),
            memory: None,
            clock_hz: Self::DEFAULT_CLOCK_HZ,
            quirks: true,
            panel_edge: None,
            spi_mode: ClockMode::default(),
            data_lag_ps: None,
            select: Select::default(),
            steps: Vec::new(),
            origin: Origin::default(),
        }
    }

    /// A vector for a host, with no steps.
    pub fn for_host(host: Host) -> Self {
        Self {
            host: Some(host),
            clock_hz: host.default_clock_hz(),
            ..Self::new(Host::PANEL.0, Host::PANEL.1)
        }
    }

    /// What the file gives as `device`: the host, or else the controller.
    pub fn device_name(&self) -> &'static str {
        self.host.map_or(self.chip.name(), Host::name)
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

impl Extend<Action> for TestVector {
    fn extend<I: IntoIterator<Item = Action>>(&mut self, actions: I) {
        actions.into_iter().for_each(|action| self.push(action));
    }
}
