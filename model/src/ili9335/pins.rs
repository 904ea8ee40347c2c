//! The chip at its pins: on which clock each thing happens.
//!
//! Counting core clock edges from the strobe's rising edge:
//!
//! | edge | after WR | after RD has taken a word's first byte |
//! | --- | --- | --- |
//! | 3 | the byte shows | the pixel to read is chosen |
//! | 4 | the index, a register or the write port changes | |
//! | 5 | the cursor moves | the read latch changes |

use super::chip::ReadPhase;
use super::scan::{self, CLOCKS_PER_PERIOD, Scan};
use super::{Format, HEIGHT, Ili9335, Outcome, Point, Port, Register, Timing, WIDTH};
use crate::crossing::{Crossing, Delay};
use crate::reset_pin::ResetPin;
use crate::{Clocked, ClockedPanel, Idle, Pixel, PixelCoding, Trace};

const INPUTS: [&str; 8] = [
    "clock", "reset_n", "quirks", "cs_n", "dc", "wr_n", "rd_n", "data_in",
];

const HOST_SIGNALS: [&str; 15] = [
    "word_valid",
    "word_is_data",
    "word",
    "overrun",
    "index",
    "held_bytes",
    "cursor_x",
    "cursor_y",
    "write_enable",
    "write_x",
    "write_y",
    "write_colour",
    "read_latch",
    "data_out",
    "data_enable",
];

/// A reset pulse counts once it has lasted this many clocks.
const RESET_CLOCKS: u32 = 10;

/// Clocks after which nothing more comes of a change at the pins or a byte.
const SETTLING_CLOCKS: u8 = 6;

/// What the host is doing. Each flag is true when its pin is active.
#[derive(Clone, Copy, Debug)]
struct Bus {
    selected: bool,
    writing: bool,
    reading: bool,
    port: Port,
    data: u8,
}

/// An [`Ili9335`] with the timing of its RTL.
#[derive(Clone, Debug)]
pub struct ClockedIli9335 {
    chip: Ili9335,
    scan: Scan,
    bus: Bus,
    reset_pin: ResetPin,
    crossing: Crossing<(Port, u8)>,
    offered: bool,
    last_byte: (Port, u8),
    cursor: Point,
    written_cell: Option<Point>,
    written_pixel: Pixel,
    /// The byte phase of reads follows RD itself, ahead of the core.
    read_phase: ReadPhase,
    /// Changes with each word that the host begins to read.
    read_parity: bool,
    read_parity_crossing: Delay<bool>,
    read_parity_served: bool,
    latch_filling: Delay<u16>,
    latch: u16,
    /// The host's side of the chip is left alone while this is 0.
    unsettled: u8,
    host_changed: bool,
    registers_changed: bool,
}

impl Default for ClockedIli9335 {
    fn default() -> Self {
        let chip = Ili9335::default();
        Self {
            scan: Scan::new(chip.registers()),
            chip,
            bus: Bus {
                selected: false,
                writing: false,
                reading: false,
                port: Port::Data,
                data: 0,
            },
            reset_pin: ResetPin::new(RESET_CLOCKS),
            crossing: Crossing::default(),
            offered: false,
            last_byte: (Port::Index, 0),
            cursor: Point::default(),
            written_cell: None,
            written_pixel: Pixel::BLACK,
            read_phase: ReadPhase::default(),
            read_parity: false,
            read_parity_crossing: Delay::default(),
            read_parity_served: false,
            latch_filling: Delay::default(),
            latch: 0,
            unsettled: 0,
            host_changed: true,
            registers_changed: true,
        }
    }
}

impl ClockedIli9335 {
    /// The chip, as far as bytes have reached it.
    pub fn chip(&self) -> &Ili9335 {
        &self.chip
    }

    fn set_write_strobe(&mut self, active: bool) {
        let bus = &mut self.bus;
        if std::mem::replace(&mut bus.writing, active) && !active {
            let byte = bus.selected.then_some((bus.port, bus.data));
            self.crossing.bus_edge(byte);
        }
    }

    fn set_read_strobe(&mut self, active: bool) {
        let bus = &mut self.bus;
        let ends = std::mem::replace(&mut bus.reading, active) && !active;
        if ends && bus.selected && bus.port == Port::Data {
            let word = self.chip.word_on_offer(self.latch);
            self.read_parity ^= self.read_phase.advance(word);
        }
    }

    fn byte_on_offer(&self) -> u8 {
        match self.bus.port {
            Port::Index => 0,
            Port::Data => self.read_phase.peek(self.chip.word_on_offer(self.latch)),
        }
    }

    fn serve_host(&mut self, reset: bool) {
        let parity = self.read_parity_crossing.shift(self.read_parity);
        if std::mem::replace(&mut self.read_parity_served, parity) != parity {
            self.chip.begin_read();
        }
        if reset {
            self.chip.reset();
            self.latch_filling = Delay::default();
            self.registers_changed = true;
        }
        self.latch = self.latch_filling.shift(self.chip.read_latch());
        self.cursor = self.chip.cursor();
        self.written_cell = None;
        if self.offered && !reset {
            match self.chip.write(self.last_byte.0, self.last_byte.1) {
                Outcome::Register { .. } => self.registers_changed = true,
                Outcome::Pixel { cell, pixel, .. } => {
                    (self.written_cell, self.written_pixel) = (Some(cell), pixel);
                }
                _ => {}
            }
        }

        let arrived = self.crossing.tick(false);
        self.offered = arrived.is_some();
        if let Some(byte) = arrived {
            (self.last_byte, self.unsettled) = (byte, SETTLING_CLOCKS);
        }
        self.host_changed = true;
    }

    fn report_host(&self, trace: &mut Trace) {
        let under_cursor = || self.cursor.cell(self.chip.registers());
        let cell = self.written_cell.unwrap_or_else(under_cursor);
        let values: [u32; HOST_SIGNALS.len()] = [
            self.offered.into(),
            (self.last_byte.0 == Port::Data).into(),
            self.last_byte.1.into(),
            self.crossing.overrun().into(),
            self.chip.index().into(),
            self.chip.held_bytes().into(),
            self.cursor.x.into(),
            self.cursor.y.into(),
            self.written_cell.is_some().into(),
            cell.x.into(),
            cell.y.into(),
            self.written_pixel.pack(),
            self.latch.into(),
            self.byte_on_offer().into(),
            self.read_data().is_some().into(),
        ];
        trace.put_all(0, values);
    }
}

/// The indexes of the registers that store something.
fn stored_registers() -> impl Iterator<Item = u8> {
    let stored = Register::ALL.iter().filter(|register| register.mask != 0);
    stored.map(|register| register.index)
}

impl Clocked for ClockedIli9335 {
    fn inputs(&self) -> &'static [&'static str] {
        &INPUTS
    }

    fn signals(&self) -> Vec<String> {
        let named = HOST_SIGNALS.into_iter().chain(scan::SIGNALS);
        let registers = stored_registers().map(|index| format!("r{index:02x}"));
        named.map(String::from).chain(registers).collect()
    }

    fn set(&mut self, input: usize, value: u32) {
        let low = value & 1 == 0;
        // In the order of `INPUTS`.
        match input {
            1 => {
                self.reset_pin.low = low;
                self.crossing.clear_overrun(low);
            }
            2 => self.chip.quirks = !low,
            3 => self.bus.selected = low,
            4 => self.bus.port = if low { Port::Index } else { Port::Data },
            5 => self.set_write_strobe(low),
            6 => self.set_read_strobe(low),
            7 => self.bus.data = value as u8,
            _ => {}
        }
        if self.reset_pin.low || (self.bus.selected && self.bus.writing) {
            self.read_phase = ReadPhase::default();
        }
        (self.unsettled, self.host_changed) = (SETTLING_CLOCKS, true);
    }

    #[inline]
    fn tick(&mut self, _clock: usize) {
        let reset = self.reset_pin.tick(true);
        self.scan.tick(reset, &self.chip);
        if reset || self.unsettled > 0 {
            self.unsettled = self.unsettled.saturating_sub(1);
            self.serve_host(reset);
        }
    }

    #[inline]
    fn report(&mut self, trace: &mut Trace) {
        if std::mem::take(&mut self.host_changed) {
            self.report_host(trace);
        }
        self.scan.report(trace, HOST_SIGNALS.len());
        if std::mem::take(&mut self.registers_changed) {
            let registers = self.chip.registers();
            let values = stored_registers().map(|index| registers.get(index).into());
            trace.put_all(HOST_SIGNALS.len() + scan::SIGNALS.len(), values);
        }
    }

    fn idle(&self) -> Option<Idle> {
        let Self {
            chip,
            scan,
            bus,
            reset_pin,
            crossing,
            offered,
            last_byte,
            cursor,
            written_cell,
            written_pixel,
            read_phase,
            read_parity,
            read_parity_crossing,
            read_parity_served,
            latch_filling,
            latch,
            unsettled,
            host_changed: _,
            registers_changed: _,
        } = self;
        let writes = (
            bus,
            crossing,
            offered,
            last_byte,
            cursor,
            written_cell,
            written_pixel,
        );
        let reads = (
            read_phase,
            read_parity,
            read_parity_crossing,
            read_parity_served,
            latch_filling,
            latch,
        );
        // The rest of the chip changes only with a byte, a read or a reset, which these show.
        let core = (chip.registers(), scan.uncounted(), reset_pin, unsettled);
        Some(Idle {
            state: format!("{writes:?}{reads:?}{core:?}"),
            frames: scan.started,
            period: Scan::period(chip.registers()),
        })
    }

    fn skip_frames(&mut self, count: u64) {
        self.scan.started += count;
        self.scan.finished += count;
    }
}

impl ClockedPanel for ClockedIli9335 {
    fn clock_period_ps(&self) -> u64 {
        let hertz = u64::from(Timing::NOMINAL_FRAME_PERIODS) * u64::from(CLOCKS_PER_PERIOD);
        1_000_000_000_000 / hertz
    }

    fn memory_size(&self) -> (u16, u16) {
        (WIDTH, HEIGHT)
    }

    fn frames_started(&self) -> u64 {
        self.scan.started
    }

    fn last_frame_finished(&self) -> u64 {
        self.scan.finished
    }

    fn scan_stopped(&self) -> Option<&'static str> {
        self.reset_pin.low.then_some("the reset pin is held low")
    }

    fn pixel_coding(&self) -> PixelCoding {
        match self.chip.registers().entry_mode().format {
            Format::Rgb565 => PixelCoding::Rgb565,
            Format::Packed666 => PixelCoding::Rgb666Packed,
            Format::Unpacked666 => PixelCoding::Rgb666,
        }
    }

    fn read_data(&self) -> Option<u8> {
        (self.bus.selected && self.bus.reading).then(|| self.byte_on_offer())
    }
}
