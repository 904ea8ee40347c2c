//! The hosts' registers, by name and by address.

use std::fmt;

use super::Host;
use crate::error::{Error, Result};
use crate::names::{choose, either};
use crate::units::{marked_hex, parse_integer};

const PALETTE: &str = "PALETTE";

#[rustfmt::skip]
const FTSSP010: &[(&str, u32)] = &[
    ("CR0", 0x00), ("CR1", 0x04), ("CR2", 0x08), ("STATUS", 0x0C), ("INTCTRL", 0x10),
    ("INTSTATUS", 0x14), ("DATA", 0x18), ("REVISION", 0x60), ("FEATURE", 0x64),
];

#[rustfmt::skip]
const PL111: &[(&str, u32)] = &[
    ("TIMING0", 0x00), ("TIMING1", 0x04), ("TIMING2", 0x08), ("TIMING3", 0x0C), ("UPBASE", 0x10),
    ("LPBASE", 0x14), ("CONTROL", 0x18), ("IMSC", 0x1C), ("RIS", 0x20), ("MIS", 0x24),
    ("ICR", 0x28), ("UPCURR", 0x2C), ("LPCURR", 0x30), (PALETTE, 0x200),
];

#[rustfmt::skip]
const S3C2440: &[(&str, u32)] = &[
    ("LCDCON1", 0x00), ("LCDCON2", 0x04), ("LCDCON3", 0x08), ("LCDCON4", 0x0C), ("LCDCON5", 0x10),
    ("LCDSADDR1", 0x14), ("LCDSADDR2", 0x18), ("LCDSADDR3", 0x1C), ("REDLUT", 0x20),
    ("GREENLUT", 0x24), ("BLUELUT", 0x28), ("DITHMODE", 0x4C), ("TPAL", 0x50), ("LCDINTPND", 0x54),
    ("LCDSRCPND", 0x58), ("LCDINTMSK", 0x5C), ("TCONSEL", 0x60), (PALETTE, 0x400),
];

/// Where one chip's registers are.
struct Map {
    names: &'static [(&'static str, u32)],
    /// Bytes that it decodes.
    span: u32,
    /// The start and size of each range in which those repeat; the memory address first.
    windows: &'static [(u32, u32)],
    /// Bytes in each of the palette's 256 entries.
    palette_entry: u8,
}

impl Map {
    fn of(chip: Host) -> Self {
        let (names, span, windows, palette_entry): (_, _, &[_], _) = match chip {
            Host::Ftssp010 => (
                FTSSP010,
                0x80,
                &[(0xF8_0000, 0x1_0000), (0xD000, 0x1000)],
                0,
            ),
            Host::S3c2440 => (S3C2440, 0x800, &[(0x4D00_0000, 0x800)], 4),
            _ => (PL111, 0x1000, &[(0xE3_0000, 0x1_0000), (0x4000, 0x1000)], 2),
        };
        Self {
            names,
            span,
            windows,
            palette_entry,
        }
    }

    /// The register that holds the byte at `offset`, and how far into it that lies.
    fn name_at(&self, offset: u32) -> Option<(&'static str, u32)> {
        self.names.iter().find_map(|&(name, start)| {
            let size = match name {
                PALETTE => 256 * u32::from(self.palette_entry),
                _ => 4,
            };
            let inside = offset.checked_sub(start).filter(|&inside| inside < size)?;
            Some((name, inside))
        })
    }
}

/// Some bytes of a chip's register space. It prints as a vector names it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Register {
    /// One of [`Host::chips`].
    pub chip: Host,
    /// The first byte, counted from the chip's base address.
    pub offset: u32,
    /// How many bytes: 1 to 4.
    pub bytes: u8,
}

impl Register {
    /// The register that `text` means on `host`: a name, a name with bytes added like `DATA+1`,
    /// an address, or on a lone chip an offset.
    ///
    /// A name stands for the whole register or palette entry, but `DATA` for its low byte. A sum
    /// stands for one byte, and a number for one access of the CPU.
    pub fn find(host: Host, text: &str) -> Result<Self> {
        let text = text.trim();
        let is_number = text.starts_with(|c: char| c.is_ascii_digit())
            || marked_hex(text).is_some_and(|digits| u32::from_str_radix(digits, 16).is_ok());
        let register = match is_number {
            true => Self::at(
                host,
                parse_integer(text, "address", u32::MAX.into())? as u32,
            )?,
            false => Self::named(host, text)?,
        };
        register.check_reach(0).map(|()| register)
    }

    fn named(host: Host, text: &str) -> Result<Self> {
        let (name, added) = text.split_once('+').unwrap_or((text, "0"));
        let of_chip = |&chip| Map::of(chip).names.iter().map(move |&entry| (chip, entry));
        let all: Vec<_> = host.chips().iter().flat_map(of_chip).collect();
        let (chip, (name, start)) = choose("register", name, &all, |(_, entry)| entry.0)?;
        let added = parse_integer(added, "offset", 0xFFFF)? as u32;
        let entry = Map::of(chip).palette_entry;
        let bytes = match name {
            PALETTE if added.is_multiple_of(entry.into()) => entry,
            _ if name == "DATA" || text.contains('+') => 1,
            _ => 4,
        };
        let offset = start + added;
        Ok(Self {
            chip,
            offset,
            bytes,
        })
    }

    fn at(host: Host, address: u32) -> Result<Self> {
        let found = host.chips().iter().find_map(|&chip| {
            let map = Map::of(chip);
            let alone = (chip == host).then_some((0, map.span));
            let mut windows = map.windows.iter().copied().chain(alone);
            let offset = address % map.span;
            let bytes = if offset.is_multiple_of(4) {
                chip.bus_bytes()
            } else {
                1
            };
            windows
                .any(|(start, size)| (start..start + size).contains(&address))
                .then_some(Self {
                    chip,
                    offset,
                    bytes,
                })
        });
        found.ok_or_else(|| {
            let range = |&chip| {
                let map = Map::of(chip);
                let start = map.windows[0].0;
                format!("0x{start:X} to 0x{:X}", start + map.span - 1)
            };
            let ranges: Vec<_> = host.chips().iter().map(range).collect();
            Error::new(
                format!("the {host} has no register at 0x{address:X}"),
                format!(
                    "give a register's name, or an address from {}",
                    either(&ranges)
                ),
            )
        })
    }

    /// All ones, as wide as this.
    pub fn full_mask(self) -> u32 {
        u32::MAX >> (32 - 8 * u32::from(self.bytes.clamp(1, 4)))
    }

    /// The same number of bytes, `distance` further on.
    #[must_use]
    pub fn plus(self, distance: u32) -> Self {
        let offset = self.offset.wrapping_add(distance);
        Self { offset, ..self }
    }

    /// The step from one value of a list to the next, unless a vector gives one.
    pub(crate) fn default_stride(self) -> u32 {
        let map = Map::of(self.chip);
        match map.name_at(self.offset) {
            Some((PALETTE, _)) if self.chip.bus_bytes() > 1 => map.palette_entry.into(),
            Some((PALETTE, _)) => self.bytes.into(),
            _ => 0,
        }
    }

    /// Fails if an access `distance` further on would leave the chip.
    pub(crate) fn check_reach(self, distance: u64) -> Result<()> {
        let (chip, span) = (self.chip, Map::of(self.chip).span);
        let end = u64::from(self.offset) + distance + u64::from(self.bytes);
        if end <= span.into() {
            return Ok(());
        }
        Err(Error::new(
            format!("the step reaches offset 0x{:X} of the {chip}", end - 1),
            format!("end at 0x{:X} or before", span - 1),
        ))
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let map = Map::of(self.chip);
        match map.name_at(self.offset) {
            Some((name, 0)) => f.write_str(name),
            Some((name, inside)) => write!(f, "{name}+{inside}"),
            None => write!(f, "0x{:X}", map.windows[0].0.wrapping_add(self.offset)),
        }
    }
}
