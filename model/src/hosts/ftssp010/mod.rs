//! Faraday's FTSSP010 as an SPI master, as the TI-84 Plus CE has it.

mod engine;
mod registers;

use self::engine::{Engine, State};
use self::registers::Registers;
use super::bus::{BusPins, inputs_with};
use super::mistake::Log;
use super::{ClockedHost, Mistake};
use crate::{Clocked, Trace};

/// The serial controller. Its clock is twice the base clock, and its pins follow the engine by
/// one clock.
#[derive(Clone, Debug)]
pub struct Ftssp010 {
    bus: BusPins,
    miso: bool,
    registers: Registers,
    engine: Engine,
    read_data: u32,
    cs: bool,
    sck: bool,
    mosi: bool,
    log: Log,
    /// Edges still needed, with no further access, until nothing changes any more.
    unsettled: u8,
    unreported: bool,
}

impl Default for Ftssp010 {
    fn default() -> Self {
        Self {
            bus: BusPins::default(),
            miso: false,
            registers: Registers::default(),
            engine: Engine::default(),
            read_data: 0,
            cs: true,
            sck: true,
            mosi: false,
            log: Log::default(),
            unsettled: 0,
            unreported: true,
        }
    }
}

const INPUTS: [&str; 8] = inputs_with(&["miso"]);

impl Ftssp010 {
    /// The levels of chip select, SCK and MOSI.
    #[inline]
    pub fn pins(&self) -> [bool; 3] {
        [self.cs, self.sck, self.mosi]
    }

    /// Whether the next edge will change nothing.
    #[inline]
    pub(super) fn rests(&self) -> bool {
        self.unsettled == 0 && self.bus.idle()
    }

    #[inline]
    pub(super) fn interrupt(&self) -> bool {
        self.registers.interrupt()
    }

    fn edge(&mut self) {
        self.move_pins();
        let (read, write) = (self.bus.read(), self.bus.write());
        let before = self.registers.fills();
        if let Some(read) = read {
            self.read_data = self.registers.read(read.offset, self.engine.busy());
        }
        let enabled = self.registers.enabled() && self.registers.spi_master();
        let running = enabled && !write.is_some_and(Registers::resets_engine);
        self.engine.tick(&mut self.registers, running, self.miso);
        if let Some(read) = read {
            self.registers.pop(read, before, &mut self.log);
        }
        if let Some(write) = write {
            self.registers.write(write, before, &mut self.log);
        }
        if self.bus.in_reset {
            self.registers = Registers::default();
        }

        if !self.bus.idle() || enabled && self.engine.state != State::Idle {
            // One edge for the engine, one for chip select, and one for SCK.
            self.unsettled = 3;
        } else {
            self.unsettled -= 1;
        }
        self.unreported = true;
    }

    fn move_pins(&mut self) {
        // SCK waits for one clock while chip select moves.
        if self.cs == self.registers.cs() {
            self.sck = self.engine.sck(&self.registers);
        }
        self.cs = self.registers.cs();
        self.mosi = self.engine.mosi(&self.registers);
    }

    fn named_signals(&self) -> [(&'static str, u32); 21] {
        let (registers, engine) = (&self.registers, &self.engine);
        [
            ("read_data", self.read_data),
            ("interrupt", registers.interrupt().into()),
            ("cr0", registers.cr0),
            ("cr1", registers.cr1),
            ("cr2", registers.cr2),
            ("intctrl", registers.intctrl),
            ("data_upper", registers.upper),
            ("intstatus", registers.intstatus()),
            ("send_fill", registers.to_send.len() as u32),
            ("receive_fill", registers.received.len() as u32),
            (
                "oldest_received",
                registers.received.front().copied().unwrap_or(0),
            ),
            ("busy", engine.busy().into()),
            ("divider", engine.elapsed),
            ("settled", (engine.state != State::Settling).into()),
            ("second_half", engine.second_half.into()),
            ("bits_sent", engine.bits_sent),
            ("sending", engine.sending),
            ("receiving", engine.receiving),
            ("cs", self.cs.into()),
            ("sck", self.sck.into()),
            ("mosi", self.mosi.into()),
        ]
    }

    /// As [`Clocked::report`], into a trace where this model's signals start at `first`.
    #[inline]
    pub(super) fn report_from(&mut self, first: usize, trace: &mut Trace) {
        if std::mem::take(&mut self.unreported) {
            trace.put_all(first, self.named_signals().map(|(_, value)| value));
        }
    }
}

impl Clocked for Ftssp010 {
    fn inputs(&self) -> &'static [&'static str] {
        &INPUTS
    }

    fn signals(&self) -> Vec<String> {
        self.named_signals().map(|(name, _)| name.to_owned()).into()
    }

    #[inline]
    fn set(&mut self, input: usize, value: u32) {
        if input == BusPins::INPUTS.len() {
            self.miso = value != 0;
        } else {
            self.bus.set(input, value, 0x80);
        }
    }

    #[inline]
    fn tick(&mut self, _clock: usize) {
        self.log.edges += 1;
        if !self.rests() {
            self.edge();
        }
    }

    fn report(&mut self, trace: &mut Trace) {
        self.report_from(0, trace);
    }
}

impl ClockedHost for Ftssp010 {
    fn read_data(&self) -> u32 {
        self.read_data
    }

    fn take_mistakes(&mut self) -> Vec<(u64, Mistake)> {
        self.log.take()
    }
}
