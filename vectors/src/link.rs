//! The links between a host and a controller, as far as the formats have to know them.

use crate::error::{Error, Result};
use crate::names::{either, named_handle};
use crate::pins::Wire::{self, *};

/// How a link moves its words.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    /// Bit by bit into the chip, as SCK rises.
    Spi,
    /// Bit by bit into a shift register, which writes to the chip's parallel port.
    ShiftRegister,
    /// A word at a time, as WR rises.
    Parallel,
}

struct Description {
    name: &'static str,
    kind: LinkKind,
    word_bits: u8,
    wires: &'static [Wire],
    outputs: &'static [Wire],
}

named_handle! {
    /// The wires between host and controller: a vector's `bus`.
    pub struct Link(Description) as "bus" {
        /// 4-wire SPI: eight bits a word, and a D/C pin.
        SPI8 = Description {
            name: "spi8",
            kind: LinkKind::Spi,
            word_bits: 8,
            wires: &[Sck, Mosi, Cs, Dc, Rst],
            outputs: &[Miso, Te],
        },
        /// 3-wire SPI: nine bits a word, D/C first.
        SPI9 = Description {
            name: "spi9",
            kind: LinkKind::Spi,
            word_bits: 9,
            wires: &[Sck, Mosi, Cs, Rst],
            outputs: &[Miso, Te],
        },
        /// SPI into a 16-bit shift register in front of a parallel controller.
        SPI16 = Description {
            name: "spi16",
            kind: LinkKind::ShiftRegister,
            word_bits: 16,
            wires: &[Sck, Mosi, Cs, Dc, Rst],
            outputs: &[Te],
        },
        /// The 8080 parallel bus with eight data lines.
        I8080 = Description {
            name: "i8080",
            kind: LinkKind::Parallel,
            word_bits: 8,
            wires: &[Cs, Dc, Rst, Wr, Rd, D0, D1, D2, D3, D4, D5, D6, D7],
            outputs: &[D0, D1, D2, D3, D4, D5, D6, D7, Te],
        },
        /// The 8080 parallel bus with sixteen data lines.
        I8080_16 = Description {
            name: "i8080-16",
            kind: LinkKind::Parallel,
            word_bits: 16,
            wires: &[
                Cs, Dc, Rst, Wr, Rd, D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, D10, D11, D12, D13, D14,
                D15,
            ],
            outputs: &[D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, D10, D11, D12, D13, D14, D15, Te],
        },
    }
}

impl Link {
    #[doc(hidden)]
    #[inline]
    pub const fn kind(self) -> LinkKind {
        self.0.kind
    }

    /// Bits in a word on the wire.
    #[inline]
    pub const fn word_bits(self) -> u8 {
        self.0.word_bits
    }

    /// Whether words go bit by bit.
    #[inline]
    pub const fn is_serial(self) -> bool {
        !matches!(self.0.kind, LinkKind::Parallel)
    }

    /// The wires that a host drives.
    pub const fn wires(self) -> &'static [Wire] {
        self.0.wires
    }

    /// The wires that the panel drives, at least at times.
    pub const fn outputs(self) -> &'static [Wire] {
        self.0.outputs
    }

    /// The wire whose rising edge takes written data.
    #[inline]
    pub const fn strobe(self) -> Wire {
        if self.is_serial() { Sck } else { Wr }
    }

    /// The wires that carry written data, bit 0 first.
    pub fn data_wires(self) -> &'static [Wire] {
        match self.is_serial() {
            true => &[Mosi],
            false => &Wire::DATA[..self.word_bits().into()],
        }
    }

    /// Fails, with a list of those that it has, unless a host drives `wire` on this link.
    pub fn check_wire(self, wire: Wire) -> Result<()> {
        if self.wires().contains(&wire) {
            return Ok(());
        }
        let names: Vec<_> = self.wires().iter().map(|wire| wire.name()).collect();
        let cause = match self.outputs().contains(&wire) {
            true => format!("on the {self} bus the panel drives the {wire} pin"),
            false => format!("the {self} bus has no {wire} pin"),
        };
        Err(Error::new(cause, format!("use {}", either(&names))))
    }
}
