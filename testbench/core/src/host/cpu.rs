//! Drives the register bus and fills system memory, one access a clock.

use panelbench_model::hosts::ClockedHost;
use panelbench_vectors::{Host, Register};

use super::watch::Watch;
use crate::bench::{self, Input};
use crate::error::Result;

pub(super) type Bench = bench::Bench<dyn ClockedHost, Watch>;

/// An input that starts at 0, and is set only when it changes. Not every host has each.
struct Line {
    input: Option<Input>,
    level: u32,
}

impl Line {
    #[inline]
    fn set(&mut self, bench: &mut Bench, level: u32) {
        if std::mem::replace(&mut self.level, level) != level
            && let Some(input) = self.input
        {
            bench.set(input, level);
        }
    }
}

/// The bench, seen from the processor's side.
pub(super) struct Cpu {
    /// Time passes through [`Self::idle`], which ends the last access first.
    pub bench: Bench,
    period: u64,
    select: Line,
    address: Line,
    lanes: Line,
    read: Line,
    write: Line,
    data: Line,
    ram_write: Line,
    ram_address: Line,
    ram_data: Line,
}

impl Cpu {
    /// `period` is that of the host's clock.
    pub fn new(bench: Bench, period: u64) -> Self {
        let line = |name| Line {
            input: bench.input(name).ok(),
            level: 0,
        };
        Self {
            period,
            select: line("bus_select"),
            address: line("bus_address"),
            lanes: line("bus_lanes"),
            read: line("bus_read"),
            write: line("bus_write"),
            data: line("bus_data"),
            ram_write: line("ram_write"),
            ram_address: line("ram_address"),
            ram_data: line("ram_data"),
            bench,
        }
    }

    /// The time in picoseconds.
    pub fn now(&self) -> u64 {
        self.bench.now()
    }

    /// The bench, with no access under way.
    pub fn idle(&mut self) -> &mut Bench {
        self.strobe(false, false, false);
        &mut self.bench
    }

    /// The idle bench, once its signals have values: none is sampled before the first clock.
    pub fn sampled(&mut self) -> Result<&mut Bench> {
        let first_edge = self.period;
        self.idle().advance_to(first_edge)?;
        Ok(&mut self.bench)
    }

    /// Sets an input other than those of the bus.
    pub fn set(&mut self, input: &str, level: u32) -> Result<()> {
        let input = self.bench.input(input)?;
        self.bench.set(input, level);
        Ok(())
    }

    /// Idles for this many picoseconds.
    pub fn wait(&mut self, time: u64) -> Result<()> {
        let end = self.now() + time;
        self.idle().advance_to(end)
    }

    pub fn write(&mut self, register: Register, value: u32) -> Result<()> {
        for (piece, shift) in pieces(register) {
            let data = value >> shift << (8 * (piece.offset % 4));
            self.data.set(&mut self.bench, data);
            self.access(piece, true)?;
        }
        Ok(())
    }

    pub fn read(&mut self, register: Register) -> Result<u32> {
        self.read_bits(register, register.full_mask())
    }

    /// Reads until the bits of `mask` have `value`, and gives those bits as last read.
    pub fn poll(&mut self, register: Register, mask: u32, value: u32, within: u64) -> Result<u32> {
        let deadline = self.now() + within;
        loop {
            let found = self.read_bits(register, mask)?;
            if found == value || self.now() >= deadline {
                return Ok(found);
            }
        }
    }

    /// Stores bytes from this place in system memory on.
    pub fn load(&mut self, start: u32, bytes: &[u8]) -> Result<()> {
        let (mut place, mut rest) = (start, bytes);
        while !rest.is_empty() {
            let (index, lane) = (place / 4, place as usize % 4);
            let (now, later) = rest.split_at(rest.len().min(4 - lane));
            let mut word = self.bench.model().memory_word(index).to_le_bytes();
            word[lane..lane + now.len()].copy_from_slice(now);
            self.ram_address.set(&mut self.bench, index);
            self.ram_data.set(&mut self.bench, u32::from_le_bytes(word));
            self.strobe(false, false, true);
            self.clock()?;
            (place, rest) = (place + now.len() as u32, later);
        }
        Ok(())
    }

    /// Leaves out the accesses that would bring no bit of `mask`.
    fn read_bits(&mut self, register: Register, mask: u32) -> Result<u32> {
        let mut value = 0;
        for (piece, shift) in pieces(register) {
            if mask >> shift & piece.full_mask() != 0 {
                self.access(piece, false)?;
                let word = self.bench.model().read_data();
                value |= (word >> (8 * (piece.offset % 4)) & piece.full_mask()) << shift;
            }
        }
        Ok(value & mask)
    }

    fn access(&mut self, piece: Register, writes: bool) -> Result<()> {
        let lanes = ((1 << piece.bytes) - 1) << (piece.offset % 4);
        self.select
            .set(&mut self.bench, (piece.chip == Host::Pl111).into());
        self.address.set(&mut self.bench, piece.offset / 4);
        self.lanes.set(&mut self.bench, lanes);
        self.strobe(!writes, writes, false);
        self.clock()
    }

    #[inline]
    fn strobe(&mut self, read: bool, write: bool, ram_write: bool) {
        self.read.set(&mut self.bench, read.into());
        self.write.set(&mut self.bench, write.into());
        self.ram_write.set(&mut self.bench, ram_write.into());
    }

    /// Runs up to the next edge of the host's clock.
    #[inline]
    fn clock(&mut self) -> Result<()> {
        let edge = (self.now() / self.period + 1) * self.period;
        self.bench.advance_to(edge)
    }
}

/// The bus accesses that reach `register`, each with the place of its lowest bit in the value.
fn pieces(register: Register) -> impl Iterator<Item = (Register, u32)> {
    let widest = register.chip.bus_bytes();
    let mut done = 0;
    std::iter::from_fn(move || {
        let (mut piece, shift) = (register.plus(done.into()), 8 * u32::from(done));
        piece.bytes = (register.bytes - done).min(widest - piece.offset as u8 % widest);
        done += piece.bytes;
        (piece.bytes > 0).then_some((piece, shift))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_access_is_cut_to_the_bus_and_at_the_end_of_a_word() {
        let cut = |chip, offset, bytes| {
            let pieces = pieces(Register {
                chip,
                offset,
                bytes,
            });
            pieces
                .map(|(piece, shift)| (piece.offset, piece.bytes, shift))
                .collect::<Vec<_>>()
        };
        assert_eq!(cut(Host::S3c2440, 8, 4), [(8, 4, 0)]);
        assert_eq!(cut(Host::S3c2440, 7, 3), [(7, 1, 0), (8, 2, 8)]);
        assert_eq!(cut(Host::Pl111, 4, 2), [(4, 1, 0), (5, 1, 8)]);
    }
}
