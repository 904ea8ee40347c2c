//! What sets one chip apart from the others.

pub(super) mod ili9341;
pub(super) mod ili9486;
pub(super) mod st7735;
pub(super) mod st7789;

use super::Bus;
use super::registers::Registers;
use super::settings::Settings;
use super::stored::Stored;

/// Whose rules a chip follows where the standard leaves room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// As measured on the ST7789: parameters act byte by byte, and the pointer is two 9-bit
    /// counters that hold physical positions.
    Measured,
    /// As the standard reads: a list acts when it is complete, and the pointer holds addresses.
    Plain,
}

pub(super) struct Description {
    pub name: &'static str,
    pub dialect: Dialect,
    /// The usual one is first.
    pub buses: &'static [Bus],
    /// By the value of the strap `memory_size`.
    pub memories: &'static [(u16, u16)],
    pub clock_hz: u64,
    /// The standard commands that it does not know.
    pub lacks: &'static [u8],
    /// The commands whose parameters are kept as they come, with their bytes after a reset.
    pub stored: &'static [(u8, &'static [u8])],
    /// The commands that it knows, and whose parameters are dropped here.
    pub accepted: &'static [u8],
    /// The clocks between 04h and its reply.
    pub id_dummy_clocks: u8,
    /// What D3h reads, if it is a read command.
    pub part_number: Option<u32>,
    /// What the stored bytes mean.
    pub settings: fn(&Stored, &Registers, Bus) -> Settings,
}
