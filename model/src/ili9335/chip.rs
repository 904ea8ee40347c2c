//! The chip as its host sees it: bytes in, bytes out.

use super::format::to_rgb565;
use super::{Display, GRAM, HEIGHT, Point, Register, Registers, WIDTH};
use crate::{Frame, Pixel};

/// The level of the RS pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    /// Low: the index when written, the status when read.
    Index,
    /// High: the register that the index names.
    Data,
}

/// What became of a written byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is the index now.
    Index {
        /// Bytes of an unfinished word or pixel that it threw away.
        abandoned: u8,
    },
    /// It waits for the rest of its word or pixel.
    Held,
    /// It completed a word, of which the indexed register stored the bits in its mask.
    Register {
        /// The word as it was sent.
        word: u16,
    },
    /// It completed a pixel, which was stored.
    Pixel {
        /// Where the cursor stood.
        cursor: Point,
        /// The cell written: the cursor, folded into memory and mirrored by SS.
        cell: Point,
        /// What the cell holds now, after BGR.
        pixel: Pixel,
    },
    /// It completed a word or pixel that changed nothing.
    Dropped(Dropped),
}

/// Why a whole word or pixel changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dropped {
    /// STB or SLP is set, and only R10 can be written.
    Asleep,
    /// The index is 00h, the driver code.
    ReadOnly,
    /// No register has this index.
    NoSuchRegister,
}

/// Hands out a word as two bytes, the high one first.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ReadPhase {
    low_byte: Option<u8>,
}

impl ReadPhase {
    /// Whether the high byte has been read and the low one not.
    pub(super) fn in_word(self) -> bool {
        self.low_byte.is_some()
    }

    /// The next byte, when `word` is on offer.
    pub(super) fn peek(self, word: u16) -> u8 {
        self.low_byte.unwrap_or((word >> 8) as u8)
    }

    /// Moves past the next byte. True if that began a word.
    pub(super) fn advance(&mut self, word: u16) -> bool {
        self.low_byte = (!self.in_word()).then_some(word as u8);
        self.in_word()
    }
}

/// Everything that a reset restores.
#[derive(Clone, Debug, Default)]
struct State {
    registers: Registers,
    index: u8,
    cursor: Point,
    held_count: u8,
    held_bytes: u32,
    read_phase: ReadPhase,
    latch: u16,
}

/// An ILI9335. The default is the real chip, just after power-on, with memory all zero.
#[derive(Clone, Debug)]
pub struct Ili9335 {
    pub(super) quirks: bool,
    state: State,
    memory: Frame,
}

impl Default for Ili9335 {
    fn default() -> Self {
        Self::new(true)
    }
}

impl Ili9335 {
    /// A chip just after power-on. Without `quirks` it obeys EPF, which the real one ignores.
    pub fn new(quirks: bool) -> Self {
        Self {
            quirks,
            state: State::default(),
            memory: Frame::new(WIDTH, HEIGHT),
        }
    }

    /// A pulse on the reset pin. Memory is kept.
    pub fn reset(&mut self) {
        self.state = State::default();
    }

    /// Takes one byte.
    pub fn write(&mut self, port: Port, byte: u8) -> Outcome {
        let state = &mut self.state;
        state.read_phase = ReadPhase::default();
        if port == Port::Index {
            state.index = byte;
            let abandoned = std::mem::take(&mut state.held_count);
            return Outcome::Index { abandoned };
        }
        state.held_bytes = state.held_bytes << 8 | u32::from(byte);
        state.held_count += 1;
        let wanted = match state.index {
            GRAM => state.registers.entry_mode().format.bytes(),
            _ => 2,
        };
        if state.held_count < wanted {
            return Outcome::Held;
        }
        state.held_count = 0;
        let bytes = state.held_bytes;
        match state.index {
            index if index != 0x10 && state.registers.asleep() => Outcome::Dropped(Dropped::Asleep),
            GRAM => self.store_pixel(bytes),
            index => self.store_register(index, bytes as u16),
        }
    }

    /// Sets the index and writes whole words, as a driver does.
    pub fn write_words(&mut self, index: u8, words: &[u16]) {
        self.write(Port::Index, 0);
        self.write(Port::Index, index);
        for byte in words.iter().flat_map(|word| word.to_be_bytes()) {
            self.write(Port::Data, byte);
        }
    }

    fn store_register(&mut self, index: u8, word: u16) -> Outcome {
        let state = &mut self.state;
        match Register::find(index) {
            None => Outcome::Dropped(Dropped::NoSuchRegister),
            Some(register) if register.mask == 0 => Outcome::Dropped(Dropped::ReadOnly),
            Some(register) => {
                state.registers.store(register, word);
                state.cursor.follow_write(index, &state.registers);
                Outcome::Register { word }
            }
        }
    }

    fn store_pixel(&mut self, bytes: u32) -> Outcome {
        let registers = &self.state.registers;
        let epf = if self.quirks { 2 } else { registers.get(0x05) };
        let pixel = self.in_colour_order(registers.entry_mode().format.decode(bytes, epf));
        let cursor = self.state.cursor;
        let cell = cursor.cell(registers);
        self.memory.set(cell.x, cell.y, pixel);
        self.state.cursor.advance(registers);
        Outcome::Pixel {
            cursor,
            cell,
            pixel,
        }
    }

    /// BGR acts on the way into memory and on the way out.
    fn in_colour_order(&self, pixel: Pixel) -> Pixel {
        match self.state.registers.entry_mode().bgr {
            true => pixel.reversed(),
            false => pixel,
        }
    }

    /// Gives one byte. The status is always 0.
    ///
    /// A pixel comes from the read latch, which is then refilled from under the cursor. So the
    /// first word after a move is stale, and the cursor stays where it is.
    pub fn read(&mut self, port: Port) -> u8 {
        if port == Port::Index {
            return 0;
        }
        let word = self.word_on_offer(self.state.latch);
        let byte = self.state.read_phase.peek(word);
        if self.state.read_phase.advance(word) {
            self.begin_read();
        }
        byte
    }

    /// The word that a read would begin, with `latch` in the read latch.
    pub(super) fn word_on_offer(&self, latch: u16) -> u16 {
        match self.state.index {
            GRAM => latch,
            index => self.state.registers.get(index),
        }
    }

    /// What the first byte of a read sets off.
    pub(super) fn begin_read(&mut self) {
        if self.state.index == GRAM {
            let cell = self.state.cursor.cell(&self.state.registers);
            let pixel = self.memory.get(cell.x, cell.y).unwrap_or_default();
            self.state.latch = to_rgb565(self.in_colour_order(pixel));
        }
    }

    /// The registers.
    pub fn registers(&self) -> &Registers {
        &self.state.registers
    }

    /// The register that data goes to.
    pub fn index(&self) -> u8 {
        self.state.index
    }

    /// Where the next pixel is written or read. R20 and R21 do not follow it.
    pub fn cursor(&self) -> Point {
        self.state.cursor
    }

    /// Bytes of an unfinished word or pixel.
    pub fn held_bytes(&self) -> u8 {
        self.state.held_count
    }

    /// The word that the next read of R22 gives.
    pub fn read_latch(&self) -> u16 {
        self.state.latch
    }

    /// Frame memory: the cells, after SS and BGR.
    pub fn memory(&self) -> &Frame {
        &self.memory
    }

    /// What a frame that began now would drive onto the glass.
    pub fn screen(&self) -> Frame {
        Display::new(&self.state.registers).render(&self.memory)
    }
}
