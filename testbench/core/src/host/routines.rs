//! The calculator's routines for talking to its panel through the FTSSP010.

use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Host, Register};

use super::cpu::Cpu;
use crate::error::{Error, Result};

const fn byte(offset: u32) -> Register {
    Register {
        chip: Host::Ftssp010,
        offset,
        bytes: 1,
    }
}

const PROTOCOL: Register = byte(0x01);
const MODE: Register = byte(0x00);
const ENTRY_LENGTH: Register = byte(0x06);
const CR2: Register = byte(0x08);
const STATUS: Register = byte(0x0C);
const DATA: Register = byte(0x18);

const ENABLE: u32 = 0x01;
const EMPTY_FIFOS: u32 = 0x0C;
const RECEIVE: u32 = 0x80;
const SEND: u32 = 0x01;
const HAS_ROOM: u32 = 0x02;
const BUSY: u32 = 0x04;

/// Longer than the slowest divider takes over a full FIFO.
const PATIENCE_PS: u64 = SECOND / 2;

/// How words are cut into entries.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// TI's: three entries of three bits, and a chip-select pulse for each word.
    ThreeBits,
    /// That of the toolchain's `lcddrvce`.
    NineBits,
}

/// Sends a command and bytes, and returns when they have gone.
pub(super) fn send(
    cpu: &mut Cpu,
    command: Option<u8>,
    bytes: impl Iterator<Item = panelbench_vectors::Result<u8>>,
) -> Result<()> {
    let way = way(cpu)?;
    let data = bytes.map(|byte| byte.map(|byte| 0x100 | u32::from(byte)));
    for word in command.map(|code| Ok(code.into())).into_iter().chain(data) {
        let word = word?;
        if way == Way::ThreeBits {
            push_thirds(cpu, word)?;
            transfer(cpu, ENABLE)?;
        } else {
            await_status(cpu, STATUS, HAS_ROOM, HAS_ROOM)?;
            cpu.write(DATA.plus(1), word >> 8)?;
            cpu.write(DATA, word & 0xFF)?;
        }
    }
    drain(cpu)
}

/// Sends a command and reads its one-byte answer, TI's way.
pub(super) fn read(cpu: &mut Cpu, command: u8) -> Result<u8> {
    if way(cpu)? != Way::ThreeBits {
        return Err(Error::input(
            "TI's routine reads with 3-bit entries",
            "write 0x02000B to CR1 first",
        ));
    }
    cpu.write(CR2, EMPTY_FIFOS)?;
    push_thirds(cpu, command.into())?;
    push_thirds(cpu, 0)?;
    cpu.write(CR2.plus(1), SEND)?;
    transfer(cpu, RECEIVE | ENABLE)?;
    let mut bits = 0;
    for _ in 0..6 {
        bits = bits << 3 | cpu.read(DATA)? & 7;
    }
    Ok((bits >> 1) as u8)
}

/// The routine that fits the registers. With some settings neither would ever return.
fn way(cpu: &mut Cpu) -> Result<Way> {
    let is_master = cpu.read(PROTOCOL)? >> 4 == 1 && cpu.read(MODE)? & 0x08 != 0;
    if !is_master || cpu.read(CR2.plus(1))? & SEND == 0 {
        return Err(Error::input(
            "the FTSSP010 is not set to send as an SPI master",
            "write 0x182B to CR0 and set bit 8 of CR2 first",
        ));
    }
    match (cpu.read(ENTRY_LENGTH)? & 0x1F) + 1 {
        3 => Ok(Way::ThreeBits),
        9 if cpu.read(CR2)? & (RECEIVE | ENABLE) == ENABLE => Ok(Way::NineBits),
        9 => Err(Error::input(
            "9-bit entries need the FTSSP010 enabled and not receiving",
            "write 0x010D to CR2 first",
        )),
        bits => Err(Error::input(
            format!("no routine sends entries of {bits} bits"),
            "set CR1 for 3 or 9 bits, or push the entries with `reg: DATA`",
        )),
    }
}

/// TI's code rotates the word, so the upper bits of each write are not zero.
fn push_thirds(cpu: &mut Cpu, mut word: u32) -> Result<()> {
    for _ in 0..3 {
        word = (word << 3 | word >> 6) & 0x1FF;
        cpu.write(DATA, word & 0xFF)?;
    }
    Ok(())
}

fn transfer(cpu: &mut Cpu, cr2: u32) -> Result<()> {
    cpu.write(CR2, cr2)?;
    await_send_fifo(cpu)?;
    await_status(cpu, STATUS, BUSY, 0)?;
    cpu.write(CR2, 0)
}

/// Also waits for the panel to act on the last word.
fn drain(cpu: &mut Cpu) -> Result<()> {
    await_send_fifo(cpu)?;
    await_status(cpu, STATUS, BUSY, 0)?;
    cpu.wait(SECOND / 1_000_000)
}

/// The count's top bit is in a byte of its own.
fn await_send_fifo(cpu: &mut Cpu) -> Result<()> {
    await_status(cpu, STATUS, HAS_ROOM, HAS_ROOM)?;
    await_status(cpu, STATUS.plus(1), 0xF0, 0)
}

fn await_status(cpu: &mut Cpu, register: Register, mask: u32, value: u32) -> Result<()> {
    if cpu.poll(register, mask, value, PATIENCE_PS)? == value {
        return Ok(());
    }
    Err(Error::input(
        "the FTSSP010 has stalled",
        "empty its FIFOs with bits 2 and 3 of CR2",
    ))
}
