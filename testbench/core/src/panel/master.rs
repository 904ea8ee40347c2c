//! The host: from commands and bytes to timed pin changes, over any link.

use panelbench_model::serial::SerialWord;
use panelbench_vectors::{Action, Levels, Link, Protocol, Select, TestVector, Wire};

use crate::chips;
use crate::error::Result;
use crate::link::{Move, QUIET_PS, ReadStrobe, Signalling, Waveform, edges, one, signalling};

/// Whatever is on the far end of the wires.
pub trait Target {
    /// Takes all the changes of one time stamp, in picoseconds. Time never goes back.
    fn pins(&mut self, time: u64, changes: Levels) -> Result<()>;

    /// Takes a word's changes of SCK and MOSI.
    fn word(&mut self, word: SerialWord) -> Result<()> {
        edges(word, 0).try_for_each(|(time, changes)| self.pins(time, changes))
    }

    /// Lets time pass.
    fn idle_until(&mut self, time: u64) -> Result<()>;

    /// What it drives onto the data pins now, if it drives them.
    fn read_data(&self) -> Option<u16>;
}

/// Changes that are gathered before the target is given them. So few stay in the nearest cache.
const MOST_PENDING: usize = 256;

/// Drives a [`Target`] over one link. Each call leaves the target with all its changes.
pub struct Master<T> {
    pub target: T,
    link: &'static dyn Signalling,
    host: Waveform,
    protocol: Protocol,
    reset_pulse_ps: u64,
    /// Bytes are pixels on a link of 16 bits, so they pair into words.
    pairs_bytes: bool,
    odd_byte: Option<u8>,
}

impl<T: Target> Master<T> {
    /// Sets the pins idle at time zero, for the link and the habits that the vector names.
    pub fn new(target: T, vector: &TestVector) -> Result<Self> {
        let mut master = Self {
            target,
            link: signalling(vector.link),
            host: Waveform::new(vector),
            protocol: vector.chip.protocol(),
            reset_pulse_ps: chips::of(vector.chip).reset_pulses_ps().1,
            pairs_bytes: false,
            odd_byte: None,
        };
        master.flush()?;
        Ok(master)
    }

    pub(crate) fn link(&self) -> Link {
        self.host.link
    }

    /// The time at which its next change can come.
    pub(crate) fn now(&self) -> u64 {
        self.host.now
    }

    /// Takes a step that only drives the bus. Others, which must look at a panel, are passed over.
    pub fn act(&mut self, action: &Action) -> Result<()> {
        let host = &mut self.host;
        match action {
            Action::Send { command, payload } => return self.send(*command, payload.bytes()),
            Action::Wait(duration) => return self.wait(*duration),
            Action::Abort(count) => {
                self.bits(&vec![true; (*count).into()], None)?;
                self.host.release();
            }
            Action::Reset => self.reset(),
            Action::Pins { levels, hold } => host.set(*levels, hold.unwrap_or(host.period / 2)),
            Action::Bits { bits, dc } => self.bits(bits, *dc)?,
            Action::Clock(hertz) => host.set_clock(*hertz),
            _ => {}
        }
        self.flush()
    }

    /// Sends a command, bytes, or both, and releases chip select as the vector's `select` asks.
    pub fn send(
        &mut self,
        command: Option<u8>,
        bytes: impl Iterator<Item = panelbench_vectors::Result<u8>>,
    ) -> Result<()> {
        command.into_iter().for_each(|code| self.command(code));
        for byte in bytes {
            self.data(byte?);
            self.keep_up()?;
        }
        match self.host.select {
            Select::Always => self.host.rest_clock(),
            Select::Command | Select::Word => self.host.release(),
        }
        self.flush()
    }

    /// Brings the target up to the master's time, after this many more picoseconds.
    pub fn wait(&mut self, duration: u64) -> Result<()> {
        self.flush()?;
        self.host.pause(duration);
        self.target.idle_until(self.host.now)
    }

    /// Carries on from a time that the target has reached by itself.
    pub fn resume_at(&mut self, time: u64) {
        self.host.now = self.host.now.max(time);
    }

    /// Makes sure that the chip has every byte so far, before it is looked at. Only 16 data lines
    /// can do so: on the shield an odd byte spoils its word.
    pub(crate) fn complete_word(&mut self) -> Result<()> {
        if !self.host.link.is_serial() && self.odd_byte.is_some() {
            self.send_odd_byte();
            return self
                .send(None, std::iter::empty())
                .and_then(|()| self.wait(0));
        }
        Ok(())
    }

    /// Sends what is still held back at the end of the traffic.
    pub fn end_traffic(&mut self) -> Result<()> {
        self.send_odd_byte();
        self.wait(0)
    }

    /// Sends a command and reads `count` values: bytes, or the words of a chip with an index. One
    /// that the chip did not drive throughout is none.
    pub fn read(&mut self, code: u8, dummy_clocks: u8, count: usize) -> Result<Vec<Option<u16>>> {
        self.wait(QUIET_PS)?;
        let (period, select) = (self.host.period, self.host.select);
        self.host.select = Select::Command;
        self.host.period = self.link.period_before_read(period);
        self.command(code);
        let strobe = self.link.begin_reply(&mut self.host);
        (0..dummy_clocks).try_for_each(|_| self.read_cycle(strobe).map(drop))?;
        let values = self.read_values(strobe, code, count);
        self.host.release();
        (self.host.period, self.host.select) = (period, select);
        self.flush().and(values)
    }

    /// Clocks out a byte, or a `wide` word, whatever chip select and D/C are. If it is to `listen`,
    /// it gives the bits that the chip drove meanwhile.
    pub(crate) fn exchange(&mut self, word: u16, wide: bool, listen: bool) -> Result<u16> {
        let bits = match (wide, self.host.link.word_bits()) {
            (false, _) => 8,
            (true, 9) => 9,
            (true, _) => 16,
        };
        if !listen {
            self.host.clock_out(word, bits);
            return self.flush().map(|()| 0);
        }
        let mut heard = 0;
        for bit in (0..bits).rev() {
            self.host.offer_bit(word >> bit & 1 != 0);
            self.wait(0)?;
            heard |= self.target.read_data().unwrap_or(0) << bit;
            self.host.clock_bit();
        }
        self.flush().map(|()| heard)
    }

    /// Moves pins by hand.
    pub(crate) fn drive(&mut self, moves: impl FnOnce(&mut Waveform)) -> Result<()> {
        moves(&mut self.host);
        self.flush()
    }

    /// Sends a command, or an index.
    fn command(&mut self, code: u8) {
        self.send_odd_byte();
        if self.protocol == Protocol::Indexed {
            self.link.write_command(&mut self.host, 0);
        }
        self.link.write_command(&mut self.host, code);
        self.pairs_bytes = self.host.link.word_bits() == 16 && matches!(code, 0x2C | 0x3C);
    }

    /// Sends a byte to the command in force.
    #[inline]
    fn data(&mut self, byte: u8) {
        let word = match (self.pairs_bytes, self.odd_byte.take()) {
            (false, _) => byte.into(),
            (true, Some(high)) => u16::from_be_bytes([high, byte]),
            (true, None) => return self.odd_byte = Some(byte),
        };
        self.link.write(&mut self.host, true, word);
    }

    fn send_odd_byte(&mut self) {
        if let Some(byte) = self.odd_byte.take() {
            self.link.write_odd_byte(&mut self.host, byte);
        }
    }

    /// Clocks out bits, and leaves chip select low.
    fn bits(&mut self, bits: &[bool], dc: Option<bool>) -> Result<()> {
        self.host.open(dc);
        for &bit in bits {
            self.host.offer_bit(bit);
            self.host.clock_bit();
            self.keep_up()?;
        }
        self.host.rest_clock();
        Ok(())
    }

    /// Pulses the reset pin for a legal time.
    fn reset(&mut self) {
        self.send_odd_byte();
        self.pairs_bytes = false;
        self.host.pause(QUIET_PS);
        self.host.set(one(Wire::Rst, false), self.reset_pulse_ps);
        self.host.set(one(Wire::Rst, true), QUIET_PS);
    }

    fn read_values(
        &mut self,
        strobe: ReadStrobe,
        code: u8,
        count: usize,
    ) -> Result<Vec<Option<u16>>> {
        let bits: usize = match self.protocol {
            Protocol::Dcs => 8,
            Protocol::Indexed => 16,
        };
        let lines = self.host.link.data_wires().len();
        let mut values = Vec::new();
        while values.len() < count {
            let first = self.read_cycle(strobe)?;
            if lines > bits {
                // Only pixels use the upper lines.
                let is_pair = matches!(code, 0x2E | 0x3E);
                values.extend(is_pair.then(|| first.map(|word| word >> 8)));
                values.push(first.map(|word| word & 0xFF));
                continue;
            }
            let join = |(value, part): (u16, u16)| value << lines | part;
            let next = |value: Option<u16>, _| {
                self.read_cycle(strobe)
                    .map(|part| value.zip(part).map(join))
            };
            values.push((1..bits / lines).try_fold(first, next)?);
        }
        values.truncate(count);
        Ok(values)
    }

    /// One pulse, at whose end the chip's outputs are taken.
    fn read_cycle(&mut self, strobe: ReadStrobe) -> Result<Option<u16>> {
        let ReadStrobe {
            wire,
            active,
            half_period,
        } = strobe;
        self.host.set(one(wire, active), half_period);
        self.wait(0)?;
        let level = self.target.read_data();
        self.host.set(one(wire, !active), half_period);
        Ok(level)
    }

    #[inline]
    fn keep_up(&mut self) -> Result<()> {
        match self.host.changes.len() < MOST_PENDING {
            true => Ok(()),
            false => self.flush(),
        }
    }

    /// The whole path to the target is inlined into this one loop.
    #[inline(never)]
    fn flush(&mut self) -> Result<()> {
        let mut changes = self.host.changes.drain(..);
        changes.try_for_each(|change| match change {
            Move::Pins(time, levels) => self.target.pins(time, levels),
            Move::Word(word) => self.target.word(word),
        })
    }
}
