//! The host's end of each bus: from commands and bytes to timed pin changes.

use panelbench_vectors::units::{MICROSECOND, NANOSECOND, SECOND};
use panelbench_vectors::{Action, Bus, Levels, Pin, Select, SpiMode, Vector};

use crate::error::Result;

/// Whatever is on the far end of the wires.
pub(crate) trait Target {
    /// Takes all the changes of one time stamp, in picoseconds. Time never goes back.
    fn pins(&mut self, time: u64, changes: Levels) -> Result<()>;

    /// Lets time pass.
    fn idle_until(&mut self, time: u64) -> Result<()>;

    /// What it drives onto the data pins now, if it drives them.
    fn read_data(&self) -> Option<u8>;
}

/// The shortest time from chip select or D/C to a clock, and back. It is legal on every chip.
const LEAST_GAP_PS: u64 = 25 * NANOSECOND;
const SERIAL_READ_PERIOD_PS: u64 = 250 * NANOSECOND;
const PARALLEL_READ_PERIOD_PS: u64 = 400 * NANOSECOND;
/// Time for earlier words to take effect before a read or a reset, and for a reset to end.
const QUIET_PS: u64 = 2 * MICROSECOND;

const fn one(pin: Pin, high: bool) -> Levels {
    Levels::NONE.with(pin, high)
}

/// Drives a [`Target`] over one bus.
pub(crate) struct Master<T> {
    pub target: T,
    bus: Bus,
    sck_rests_high: bool,
    select: Select,
    period: u64,
    now: u64,
    levels: Levels,
    /// On the shield, whether bytes are pixels, which pair into words.
    sends_pixels: bool,
    half_word: Option<u8>,
}

impl<T: Target> Master<T> {
    /// Sets the pins idle at time zero, for the bus and the habits that the vector names.
    pub fn new(target: T, vector: &Vector) -> Result<Self> {
        let mut master = Self {
            target,
            bus: vector.bus,
            sck_rests_high: vector.spi_mode == SpiMode::Mode3,
            select: vector.select,
            period: 0,
            now: 0,
            levels: Levels::NONE,
            sends_pixels: false,
            half_word: None,
        };
        master.set_clock(vector.clock_hz);
        let idle = |pin: Pin| pin.idles_high() || (pin == Pin::Sck && master.sck_rests_high);
        let pins = vector.bus.pins().iter();
        let levels = pins.fold(Levels::NONE, |levels, &pin| levels.with(pin, idle(pin)));
        master.set(levels, master.gap())?;
        Ok(master)
    }

    /// Takes a step that only drives the bus. Others, which must look at a panel, are passed over.
    pub fn act(&mut self, action: &Action) -> Result<()> {
        match action {
            Action::Send { command, payload } => self.send(*command, payload.bytes()),
            Action::Abort(count) => self.abort(*count),
            Action::Wait(duration) => self.wait(*duration),
            Action::Reset => self.reset(),
            Action::Pins { levels, hold } => self.set(*levels, hold.unwrap_or(self.period / 2)),
            Action::Bits { bits, dc } => self.bits(bits, *dc),
            Action::Clock(hertz) => {
                self.set_clock(*hertz);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Sends a command, bytes, or both, and releases chip select as the vector's `select` asks.
    pub fn send(
        &mut self,
        command: Option<u8>,
        mut bytes: impl Iterator<Item = panelbench_vectors::Result<u8>>,
    ) -> Result<()> {
        command.map_or(Ok(()), |code| self.command(code))?;
        bytes.try_for_each(|byte| self.data(byte?))?;
        match self.select {
            Select::Always => self.rest_clock(),
            Select::Command | Select::Word => self.release(),
        }
    }

    fn set_clock(&mut self, hertz: u64) {
        self.period = SECOND.div_ceil(hertz.max(1));
    }

    /// Brings the target up to the master's time.
    pub fn wait(&mut self, duration: u64) -> Result<()> {
        self.now = self.now.saturating_add(duration);
        self.target.idle_until(self.now)
    }

    /// Carries on from a time that the target has reached by itself.
    pub fn resume_at(&mut self, time: u64) {
        self.now = self.now.max(time);
    }

    /// Sends a command, or on the parallel bus an index.
    fn command(&mut self, code: u8) -> Result<()> {
        self.send_half_word()?;
        match self.bus {
            Bus::I8080 => [0, code]
                .into_iter()
                .try_for_each(|byte| self.word(false, byte.into()))?,
            Bus::Spi16 if self.select != Select::Always => self.short_word(false, code)?,
            _ => self.word(false, code.into())?,
        }
        self.sends_pixels = matches!(code, 0x2C | 0x3C);
        Ok(())
    }

    /// Sends a byte to the command in force.
    #[inline]
    fn data(&mut self, byte: u8) -> Result<()> {
        if self.bus != Bus::Spi16 || !self.sends_pixels {
            return self.word(true, byte.into());
        }
        match self.half_word.take() {
            Some(high) => self.word(true, u16::from_be_bytes([high, byte])),
            None => {
                self.half_word = Some(byte);
                Ok(())
            }
        }
    }

    /// Sends what is still held back at the end of the traffic.
    pub fn end_traffic(&mut self) -> Result<()> {
        self.send_half_word()?;
        self.wait(0)
    }

    /// Clocks out bits, and leaves chip select low.
    fn bits(&mut self, bits: &[bool], dc: Option<bool>) -> Result<()> {
        self.open(dc)?;
        bits.iter().try_for_each(|&bit| self.clock_out(bit))?;
        self.rest_clock()
    }

    /// Sends `count` one-bits, then releases chip select.
    fn abort(&mut self, count: u8) -> Result<()> {
        self.bits(&vec![true; count.into()], None)?;
        self.release()
    }

    /// Pulses the reset pin for a legal time.
    fn reset(&mut self) -> Result<()> {
        self.send_half_word()?;
        self.sends_pixels = false;
        let pulse = if self.bus.is_serial() { 20 } else { 1100 } * MICROSECOND;
        self.wait(QUIET_PS)?;
        self.set(one(Pin::Rst, false), pulse)?;
        self.set(one(Pin::Rst, true), QUIET_PS)
    }

    /// Sends a command and reads `count` bytes, or on the parallel bus words. One that the chip did
    /// not drive throughout is none.
    pub fn read(&mut self, code: u8, dummy_clocks: u8, count: usize) -> Result<Vec<Option<u16>>> {
        self.wait(QUIET_PS)?;
        let (period, select) = (self.period, self.select);
        self.select = Select::Command;
        let values = if self.bus.is_serial() {
            self.period = period.max(SERIAL_READ_PERIOD_PS);
            self.read_serial(code, dummy_clocks, count)
        } else {
            self.read_parallel(code, count)
        };
        self.release()?;
        (self.period, self.select) = (period, select);
        values
    }

    fn read_serial(
        &mut self,
        code: u8,
        dummy_clocks: u8,
        count: usize,
    ) -> Result<Vec<Option<u16>>> {
        self.command(code)?;
        let half = self.period / 2;
        let mut clock_in = || {
            self.set(one(Pin::Sck, false), half)?;
            self.wait(0)?;
            let level = self.target.read_data();
            self.set(one(Pin::Sck, true), half).map(|()| level)
        };
        (0..dummy_clocks).try_for_each(|_| clock_in().map(drop))?;
        (0..count).map(|_| gather(8, 1, &mut clock_in)).collect()
    }

    fn read_parallel(&mut self, index: u8, count: usize) -> Result<Vec<Option<u16>>> {
        self.command(index)?;
        self.wait(QUIET_PS)?;
        let half = PARALLEL_READ_PERIOD_PS / 2;
        self.set(one(Pin::Dc, true), half)?;
        let mut strobe = || {
            self.set(one(Pin::Rd, false), half)?;
            self.wait(0)?;
            let byte = self.target.read_data();
            self.set(one(Pin::Rd, true), half).map(|()| byte)
        };
        (0..count).map(|_| gather(2, 8, &mut strobe)).collect()
    }

    #[inline]
    fn word(&mut self, is_data: bool, value: u16) -> Result<()> {
        match self.bus {
            Bus::Spi9 => self.shift(None, u16::from(is_data) << 8 | value, 9)?,
            Bus::Spi8 | Bus::Spi16 => self.shift(Some(is_data), value, self.bus.word_bits())?,
            Bus::I8080 => {
                self.open(None)?;
                let levels = one(Pin::Wr, false)
                    .with(Pin::Dc, is_data)
                    .with_data(value as u8);
                self.set(levels, self.period / 2)?;
                self.set(one(Pin::Wr, true), self.period - self.period / 2)?;
            }
        }
        if self.select == Select::Word {
            self.release()?;
        }
        Ok(())
    }

    /// Eight clocks into the shield, which the rise of chip select turns into a write.
    fn short_word(&mut self, is_data: bool, byte: u8) -> Result<()> {
        self.shift(Some(is_data), byte.into(), 8)?;
        self.release()
    }

    fn send_half_word(&mut self) -> Result<()> {
        let byte = self.half_word.take();
        byte.map_or(Ok(()), |byte| self.short_word(true, byte))
    }

    #[inline]
    fn shift(&mut self, dc: Option<bool>, value: u16, bits: u8) -> Result<()> {
        self.open(dc)?;
        for bit in (0..bits).rev() {
            self.clock_out(value >> bit & 1 != 0)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn clock_out(&mut self, bit: bool) -> Result<()> {
        let low = self.period / 2;
        self.drive(one(Pin::Sck, false).with(Pin::Mosi, bit), low)?;
        self.drive(one(Pin::Sck, true), self.period - low)
    }

    /// Clocks out a byte, or a `wide` word, whatever chip select and D/C are. If it is to `listen`,
    /// it gives the bits that the chip drove meanwhile.
    pub fn exchange(&mut self, word: u16, wide: bool, listen: bool) -> Result<u16> {
        let bits = match (wide, self.bus) {
            (false, _) => 8,
            (true, Bus::Spi9) => 9,
            (true, _) => 16,
        };
        (0..bits).rev().try_fold(0, |heard, bit| {
            let levels = one(Pin::Sck, false).with(Pin::Mosi, word >> bit & 1 != 0);
            self.set(levels, self.period / 2)?;
            let mut level = None;
            if listen {
                self.wait(0)?;
                level = self.target.read_data();
            }
            self.set(one(Pin::Sck, true), self.period - self.period / 2)?;
            Ok(heard << 1 | u16::from(level.unwrap_or(0)))
        })
    }

    /// Makes ready for a word. D/C waits for the last clock to end, when the shield reads it.
    #[inline]
    pub fn open(&mut self, dc: Option<bool>) -> Result<()> {
        let dc = dc.filter(|&dc| dc != self.levels.is_high(Pin::Dc));
        if dc.is_none() && !self.levels.is_high(Pin::Cs) {
            return Ok(());
        }
        self.rest_clock()?;
        let selected = one(Pin::Cs, false);
        self.set(
            dc.map_or(selected, |dc| selected.with(Pin::Dc, dc)),
            self.gap(),
        )
    }

    pub fn rest_clock(&mut self) -> Result<()> {
        if !self.bus.is_serial() || self.levels.is_high(Pin::Sck) == self.sck_rests_high {
            return Ok(());
        }
        self.set(one(Pin::Sck, self.sck_rests_high), self.gap())
    }

    pub fn release(&mut self) -> Result<()> {
        if self.levels.is_high(Pin::Cs) {
            return Ok(());
        }
        self.rest_clock()?;
        self.now += LEAST_GAP_PS;
        self.set(one(Pin::Cs, true), 2 * self.gap())
    }

    fn gap(&self) -> u64 {
        (self.period / 2).max(LEAST_GAP_PS)
    }

    #[inline(never)]
    fn set(&mut self, changes: Levels, hold: u64) -> Result<()> {
        self.drive(changes, hold)
    }

    /// [`Master::set`] for the loop over bits, where the whole path to the target is worth inlining.
    #[inline(always)]
    fn drive(&mut self, changes: Levels, hold: u64) -> Result<()> {
        self.levels = self.levels.overlaid(changes);
        self.target.pins(self.now, changes)?;
        self.now = self.now.saturating_add(hold);
        Ok(())
    }
}

/// Joins `parts` readings of `bits` each, the first on top.
fn gather(
    parts: u8,
    bits: u8,
    read: &mut impl FnMut() -> Result<Option<u8>>,
) -> Result<Option<u16>> {
    (0..parts).try_fold(Some(0), |value, _| {
        Ok(value
            .zip(read()?)
            .map(|(value, part)| value << bits | u16::from(part)))
    })
}
