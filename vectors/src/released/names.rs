//! `Device`, `Bus` and `SpiMode`.

use super::{Pin, successor};
use crate::names::named_enum;
use crate::{Chip, ClockMode, Link, Result};

named_enum! {
    /// One of the first five controllers. [`Chip`] names them all.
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

successor!(Device => Chip {
    St7789 => ST7789,
    Ili9486 => ILI9486,
    Ili9341 => ILI9341,
    St7735 => ST7735,
    Ili9335 => ILI9335,
});

impl Device {
    /// The buses that the chip was released with, the usual one first. [`Chip::links`] has all.
    pub const fn buses(self) -> &'static [Bus] {
        match self {
            Self::Ili9486 => &[Bus::Spi16, Bus::Spi8, Bus::Spi9],
            Self::Ili9335 => &[Bus::I8080],
            Self::St7789 | Self::Ili9341 | Self::St7735 => &[Bus::Spi8, Bus::Spi9],
        }
    }

    /// Fails, with a list of what fits, if the chip lacks `bus`.
    pub fn check_bus(self, bus: Bus) -> Result<()> {
        self.successor().check_link(bus.into())
    }

    /// See [`Chip::memory_straps`].
    pub const fn memory_straps(self) -> &'static [(u16, u16)] {
        self.successor().memory_straps()
    }

    /// See [`Chip::parse_memory`].
    pub fn parse_memory(self, text: &str) -> Result<(u16, u16)> {
        self.successor().parse_memory(text)
    }
}

named_enum! {
    /// One of the first four links. [`Link`] names them all.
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

successor!(Bus => Link {
    Spi8 => SPI8,
    Spi9 => SPI9,
    Spi16 => SPI16,
    I8080 => I8080,
});

impl Bus {
    /// Bits in a word on the wire.
    pub const fn word_bits(self) -> u8 {
        self.successor().word_bits()
    }

    /// Whether this is one of the SPI buses.
    pub const fn is_serial(self) -> bool {
        self.successor().is_serial()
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

named_enum! {
    /// An SPI mode in which data is taken when SCK rises. [`ClockMode`] has them all.
    #[derive(Default)]
    pub enum SpiMode as "SPI mode" {
        /// SCK rests low.
        #[default]
        Mode0 = "0",
        /// SCK rests high.
        Mode3 = "3",
    }
}

successor!(SpiMode => ClockMode {
    Mode0 => Mode0,
    Mode3 => Mode3,
});
