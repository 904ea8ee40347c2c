//! The controllers, and the buses that reach them.

use crate::error::{Error, Result, quoted};
use crate::names::{either, named_enum};
use crate::pins::Pin;

named_enum! {
    /// An LCD controller.
    pub enum Device as "device" {
        /// Sitronix ST7789, 240 x 320.
        St7789 = "st7789",
        /// Ilitek ILI9486, 320 x 480.
        Ili9486 = "ili9486",
        /// Ilitek ILI9341, 240 x 320.
        Ili9341 = "ili9341",
        /// Sitronix ST7735, up to 132 x 162.
        St7735 = "st7735",
        /// Ilitek ILI9335, 240 x 320, with registers in place of DCS commands.
        Ili9335 = "ili9335",
    }
}

impl Device {
    /// The buses that the chip takes, the usual one first.
    pub const fn buses(self) -> &'static [Bus] {
        match self {
            Self::Ili9486 => &[Bus::Spi16, Bus::Spi8, Bus::Spi9],
            Self::Ili9335 => &[Bus::I8080],
            Self::St7789 | Self::Ili9341 | Self::St7735 => &[Bus::Spi8, Bus::Spi9],
        }
    }

    /// Fails, with a list of what fits, if the chip lacks `bus`.
    pub fn check_bus(self, bus: Bus) -> Result<()> {
        if self.buses().contains(&bus) {
            return Ok(());
        }
        let names: Vec<_> = self.buses().iter().map(|bus| bus.name()).collect();
        Err(Error::new(
            format!("the {self} has no {bus} bus"),
            format!("use {}", either(&names)),
        ))
    }

    /// The memory sizes (width, height) that a module can strap the chip to,
    /// the default first. Empty where the size is fixed.
    pub const fn memory_straps(self) -> &'static [(u16, u16)] {
        match self {
            Self::St7735 => &[(132, 162), (128, 160), (132, 132)],
            _ => &[],
        }
    }

    /// Reads one of [`Self::memory_straps`], written like `128x160`.
    pub fn parse_memory(self, text: &str) -> Result<(u16, u16)> {
        let straps = self.memory_straps();
        let names: Vec<_> = straps
            .iter()
            .map(|(width, height)| format!("{width}x{height}"))
            .collect();
        let wanted = text.to_lowercase().replace(' ', "").replace('\u{D7}', "x");
        if let Some(index) = names.iter().position(|name| *name == wanted) {
            return Ok(straps[index]);
        }
        let cure = match names.is_empty() {
            true => "its size is fixed, so leave `memory` out".to_owned(),
            false => format!("use {}", either(&names)),
        };
        Err(Error::new(
            format!("the {self} cannot be strapped to {}", quoted(text)),
            cure,
        ))
    }
}

named_enum! {
    /// The wires between host and controller.
    pub enum Bus as "bus" {
        /// 4-wire SPI: eight bits a word, and a D/C pin.
        Spi8 = "spi8",
        /// 3-wire SPI: nine bits a word, D/C first.
        Spi9 = "spi9",
        /// SPI into a 16-bit shift register in front of a parallel controller.
        Spi16 = "spi16",
        /// The 8-bit parallel bus, with RS, WR and RD.
        I8080 = "i8080",
    }
}

impl Bus {
    /// Bits in a word on the wire.
    pub const fn word_bits(self) -> u8 {
        match self {
            Self::Spi8 | Self::I8080 => 8,
            Self::Spi9 => 9,
            Self::Spi16 => 16,
        }
    }

    /// Whether this is one of the SPI buses.
    pub const fn is_serial(self) -> bool {
        !matches!(self, Self::I8080)
    }

    /// The pins that a host drives.
    pub const fn pins(self) -> &'static [Pin] {
        use Pin::*;
        match self {
            Self::Spi8 | Self::Spi16 => &[Sck, Mosi, Cs, Dc, Rst],
            Self::Spi9 => &[Sck, Mosi, Cs, Rst],
            Self::I8080 => &[Cs, Dc, Rst, Wr, Rd, D0, D1, D2, D3, D4, D5, D6, D7],
        }
    }
}
