//! Which chip, and how its module straps it.

use std::fmt;

use super::Chip;

/// The wires to the chip. Bits 1 and 0 of each number are the strap `interface_mode`, and the
/// two above them the strap `parallel_mode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bus {
    /// 4-wire SPI: eight bits a word, and a D/C pin.
    Spi8 = 0,
    /// 3-wire SPI: nine bits a word, D/C first.
    Spi9 = 1,
    /// SPI into a 16-bit shift register in front of the chip's parallel bus.
    Spi16 = 2,
    /// The 8080 bus with 8 data lines.
    I8080 = 4,
    /// The 8080 bus with 16 data lines.
    I8080Wide = 12,
}

impl Bus {
    pub(super) fn is_i8080(self) -> bool {
        matches!(self, Self::I8080 | Self::I8080Wide)
    }
}

/// A chip as a module wires it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub(super) chip: Chip,
    pub(super) bus: Bus,
    pub(super) memory: (u16, u16),
    pub(super) quirks: bool,
}

impl Config {
    /// The chip on its usual bus, with all its memory and with the faults measured on silicon.
    pub fn usual(chip: Chip) -> Self {
        let description = chip.description();
        Self {
            chip,
            bus: description.buses[0],
            memory: description.memories[0],
            quirks: true,
        }
    }

    /// The chip on `bus`, strapped for a memory of (columns, rows).
    ///
    /// # Errors
    /// If the chip lacks that bus or that size.
    pub fn new(chip: Chip, bus: Bus, memory: (u16, u16)) -> Result<Self, Unsupported> {
        let description = chip.description();
        let config = Self {
            bus,
            memory,
            ..Self::usual(chip)
        };
        let fits = (description.buses.contains(&bus) || bus.is_i8080())
            && description.memories.contains(&memory);
        fits.then_some(config).ok_or(Unsupported(config))
    }

    /// With `false`, the chip behaves as its documents say.
    #[must_use]
    pub fn with_quirks(self, quirks: bool) -> Self {
        Self { quirks, ..self }
    }

    /// The chip.
    pub fn chip(&self) -> Chip {
        self.chip
    }

    /// Columns and rows of frame memory.
    pub fn memory(&self) -> (u16, u16) {
        self.memory
    }

    /// The strap that chooses between the serial port and the 8080 bus, with its level.
    #[doc(hidden)]
    pub fn parallel_strap(&self) -> (&'static str, u32) {
        ("parallel_mode", self.bus as u32 >> 2)
    }

    /// How many core clocks stand for one at the chip's own rate. The core takes a byte a clock, so
    /// on the 8080 bus it runs fast enough for 29 million writes a second.
    pub(super) fn clock_factor(&self) -> u8 {
        let mut factor = 1;
        while self.bus.is_i8080()
            && u64::from(factor) * self.chip.description().clock_hz < 29_000_000
        {
            factor *= 2;
        }
        factor << u8::from(self.bus == Bus::I8080Wide)
    }

    /// The inputs that strap the RTL this way, with their levels. Set them before the first clock.
    pub fn straps(&self) -> [(&'static str, u32); 2] {
        let mut sizes = self.chip.description().memories.iter();
        let size = sizes.position(|&size| size == self.memory).unwrap_or(0);
        [
            ("interface_mode", self.bus as u32 & 3),
            ("memory_size", size as u32),
        ]
    }
}

/// A bus or a memory size that the chip does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unsupported(Config);

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Config { bus, memory, .. } = self.0;
        let chip = self.0.chip.description();
        write!(
            f,
            "the {} cannot have the bus {bus:?} with a memory of {memory:?}; it takes the 8080 bus, {:?} and {:?}",
            chip.name, chip.buses, chip.memories
        )
    }
}

impl std::error::Error for Unsupported {}
