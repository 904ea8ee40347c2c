//! A chip without its frame memory: commands in, writes out.

use super::chips::{Description, Dialect};
use super::format::Group;
use super::pointer::{Position, Window};
use super::settings::Settings;
use super::stored::Stored;
use super::{Config, Format, Orientation, Registers, Timing};
use crate::{Pixel, PixelCoding, WordLayout};

pub(super) const SWRESET: u8 = 0x01;
const RAMWR: u8 = 0x2C;
const RAMWRC: u8 = 0x3C;
pub(super) const RAMRD: u8 = 0x2E;
pub(super) const RAMRDC: u8 = 0x3E;

/// What the command in force makes of the bytes that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// No command has come since the last reset.
    Idle,
    /// They are parameters.
    Parameters,
    /// They are pixels.
    Pixels,
    /// The chip answers from its registers.
    Reply,
    /// The chip answers from frame memory.
    ReadPixels,
    /// The chip does not know the command.
    Unknown,
}

/// What became of a data byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// No command that takes data is in force.
    Ignored,
    /// It went to the command in force, whose list may or may not reach this far.
    Parameter,
    /// It is part of a pixel that is not yet complete.
    Held,
    /// It completed a pixel, which goes into memory.
    Store {
        /// Along the gate line.
        x: u16,
        /// The gate line.
        y: u16,
        /// The three fields, in the order sent.
        pixel: Pixel,
    },
    /// It completed a pixel, which is lost.
    Dropped(Dropped),
}

/// Why a pixel did not reach memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dropped {
    /// The pointer stood outside memory.
    OutsideMemory,
    /// The window is full, and the chip is set not to start it over.
    WindowFull,
    /// Memory belongs to the RGB port (RM).
    VideoOwnsMemory,
}

/// The registers, decoder and pointer of a DCS chip.
#[derive(Clone, Debug)]
pub struct Controller {
    pub(super) config: Config,
    pub(super) registers: Registers,
    pub(super) stored: Stored,
    pub(super) settings: Settings,
    pub(super) window: Window,
    pub(super) phase: Phase,
    pub(super) command: u8,
    /// How many parameters have come, up to 127.
    pub(super) parameters: u8,
    pub(super) group: Group,
    pub(super) position: Position,
    /// The pointer has not been placed since the last reset.
    pub(super) fresh: bool,
    /// A write stopped at the window's end.
    pub(super) full: bool,
    /// The write in force has had no complete pixel yet.
    opening: bool,
}

impl Controller {
    /// A chip just after power-on.
    pub fn new(config: Config) -> Self {
        Self::with(config, Registers::new(&config))
    }

    fn with(config: Config, registers: Registers) -> Self {
        let description = config.chip.description();
        let stored = Stored::new(description.stored);
        let (settings, window) = derive(&config, &stored, &registers);
        Self {
            config,
            registers,
            stored,
            settings,
            window,
            phase: Phase::Idle,
            command: 0,
            parameters: 0,
            group: Group::default(),
            position: [0; 2],
            fresh: description.dialect == Dialect::Measured,
            full: false,
            opening: false,
        }
    }

    /// A pulse on the reset pin.
    pub fn reset(&mut self) {
        *self = Self::new(self.config);
    }

    /// A byte with D/C low.
    pub fn command(&mut self, code: u8) {
        if code == SWRESET {
            *self = Self::with(self.config, self.registers.after_soft_reset(&self.config));
            return;
        }
        (self.command, self.parameters, self.group) = (code, 0, Group::default());
        let chip = self.description();
        self.phase = match code {
            _ if chip.lacks.contains(&code) => Phase::Unknown,
            RAMWR | RAMWRC => self.begin_write(code == RAMWR),
            RAMRD | RAMRDC => self.begin_read(code == RAMRD),
            _ if self.config.chip.dummy_clocks(code).is_some() => Phase::Reply,
            _ if self.stored.get(code).is_some() => Phase::Parameters,
            _ if chip.accepted.contains(&code) => Phase::Parameters,
            _ => self.registers.command(code).unwrap_or(Phase::Unknown),
        };
        self.rederive();
    }

    /// A byte with D/C high.
    #[inline]
    pub fn data(&mut self, byte: u8) -> Outcome {
        match self.phase {
            Phase::Pixels => match self.group.push(byte, &self.settings) {
                Some(pixel) => self.write(pixel),
                None => Outcome::Held,
            },
            Phase::Parameters => {
                self.parameter(byte);
                Outcome::Parameter
            }
            _ => Outcome::Ignored,
        }
    }

    fn parameter(&mut self, byte: u8) {
        let index = usize::from(self.parameters);
        self.parameters = (self.parameters + 1).min(127);
        self.registers.parameter(self.command, index, byte);
        self.stored.put(self.command, index, byte);
        self.rederive();
    }

    pub(super) fn rederive(&mut self) {
        (self.settings, self.window) = derive(&self.config, &self.stored, &self.registers);
    }

    fn description(&self) -> &'static Description {
        self.config.chip.description()
    }

    /// Whether the faults measured on the ST7789's pointer apply.
    fn faulty(&self) -> bool {
        self.config.quirks && self.description().dialect == Dialect::Measured
    }

    #[inline]
    fn refusal(&self) -> Option<Dropped> {
        if self.settings.video.is_some_and(|video| video.owns_memory) {
            return Some(Dropped::VideoOwnsMemory);
        }
        (self.full && !self.settings.wrap).then_some(Dropped::WindowFull)
    }

    fn begin_write(&mut self, from_start: bool) -> Phase {
        self.opening = true;
        if from_start && self.description().dialect == Dialect::Plain {
            self.full = false;
        }
        if from_start && self.refusal().is_none() {
            self.fresh = false;
            if !self.faulty() {
                self.position = self.window.start();
            }
        }
        Phase::Pixels
    }

    #[inline]
    fn write(&mut self, pixel: Pixel) -> Outcome {
        if let Some(reason) = self.refusal() {
            return Outcome::Dropped(reason);
        }
        let mut advances_first = false;
        if std::mem::take(&mut self.opening) {
            if self.command == RAMWR || self.fresh {
                self.position = self.window.start();
            } else {
                advances_first = self.faulty();
            }
            (self.fresh, self.full) = (false, false);
        }
        let mut target = self.position;
        match self.window.after(target) {
            Some(next) => self.position = next,
            None if self.settings.wrap => self.position = self.window.start(),
            None => self.full = true,
        }
        // The 3Ch fault. It shows only on a row's last pixel, where the slow counter has moved.
        if advances_first {
            if self.full {
                return Outcome::Dropped(Dropped::WindowFull);
            }
            target[1] = self.position[1];
        }
        match self.window.cell(target) {
            Some((x, y)) => Outcome::Store { x, y, pixel },
            None => Outcome::Dropped(Dropped::OutsideMemory),
        }
    }

    fn begin_read(&mut self, from_start: bool) -> Phase {
        if std::mem::take(&mut self.fresh) || from_start {
            self.position = self.window.start();
        }
        Phase::ReadPixels
    }

    /// During a memory read, moves the pointer on by a pixel. A read always starts over.
    pub fn pixel_read(&mut self) {
        if self.phase == Phase::ReadPixels {
            let next = self.window.after(self.position);
            self.position = next.unwrap_or(self.window.start());
        }
    }

    /// The (x, y) that the pointer addresses, if that is in memory.
    pub fn cell(&self) -> Option<(u16, u16)> {
        self.window.cell(self.position)
    }

    /// The chip and its straps.
    pub fn config(&self) -> Config {
        self.config
    }

    /// The standard registers.
    pub fn registers(&self) -> &Registers {
        &self.registers
    }

    /// The bytes kept for one of the vendor's commands.
    pub fn stored(&self, command: u8) -> Option<&[u8]> {
        self.stored.get(command)
    }

    /// What the command in force makes of data bytes.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The pixel format in effect. One that the chip lacks acts as 18 bits.
    pub fn format(&self) -> Format {
        self.settings.format
    }

    /// The format with its byte order.
    #[doc(hidden)]
    pub fn pixel_coding(&self) -> PixelCoding {
        match self.settings.format {
            Format::Rgb444 => PixelCoding::Rgb444,
            Format::Rgb565 if self.settings.low_byte_first => PixelCoding::Rgb565Swapped,
            Format::Rgb565 => PixelCoding::Rgb565,
            Format::Rgb666 => PixelCoding::Rgb666,
        }
    }

    /// How pixels lie in the words of the bus, if not as they would on 8 lines.
    #[doc(hidden)]
    pub fn word_layout(&self) -> Option<WordLayout> {
        self.settings.layout
    }

    /// MADCTL and inversion, together with the vendor's bits that flip them.
    pub fn orientation(&self) -> Orientation {
        orientation(&self.settings, &self.registers)
    }

    /// The shape of the next frame, if the chip times it itself.
    pub fn timing(&self) -> Timing {
        self.settings.timing
    }
}

fn orientation(settings: &Settings, registers: &Registers) -> Orientation {
    settings
        .flips
        .flipped_by(registers.madctl, registers.inverted)
}

fn derive(config: &Config, stored: &Stored, registers: &Registers) -> (Settings, Window) {
    let chip = config.chip.description();
    let settings = (chip.settings)(stored, registers, config.bus).on(config.bus);
    let orientation = orientation(&settings, registers);
    let window = Window::new(config, registers, orientation);
    (settings, window)
}
