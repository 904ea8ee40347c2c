//! The 8080 bus, with 8 or 16 data lines. It is the same on every DCS chip: ST7789V 8.2, ST7735S 9.2,
//! ILI9341 7.1.2 to 7.1.4, ILI9486L 7.1.2, ST7796S 8.2 and GC9A01A 4.1.

mod export;
mod reads;
mod writes;

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

pub use export::OnI8080;
use reads::ReadPort;
use writes::WritePort;

use super::chips::Description;
use super::links::WordSource;
use crate::parts::Fixed;

/// The bus's own pins, and its strap. Chip select and D/C are shared with the serial port.
#[derive(LogicInterface, Default)]
pub struct I8080Pins {
    /// A strap: 0 for the serial port, 1 for this bus with 8 data lines, 3 for 16.
    pub parallel_mode: Signal<In, Bits<2>>,
    pub wr_n: Signal<In, Bit>,
    pub rd_n: Signal<In, Bit>,
    pub data_in: Signal<In, Bits<16>>,
    pub data_out: Signal<Out, Bits<16>>,
    /// Drive `data_out` onto the data lines.
    pub data_out_enable: Signal<Out, Bit>,
}

/// Both directions of the bus.
///
/// The core takes one byte a clock, and at its own rate would lose words of a legal bus. So on this
/// bus `clock` is a multiple of that rate, and `tick` marks the clocks on which the scan and the
/// reset filter count.
#[derive(LogicBlock, Default)]
pub struct I8080Port {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub pins: I8080Pins,
    /// The strap chooses this bus.
    pub in_use: Signal<Out, Bit>,
    /// It has 16 data lines.
    pub wide: Signal<Out, Bit>,
    /// This clock is one at the chip's own rate.
    pub tick: Signal<Out, Bit>,

    /// The command in force takes pixels.
    pub takes_pixels: Signal<In, Bit>,
    pub word: WordSource,
    /// A word came too fast and was lost.
    pub overrun: Signal<Out, Bit>,

    /// What the command in force reads, its first byte on top.
    pub answer: Signal<In, Bits<32>>,
    /// That is the pixel under the pointer.
    pub of_pixels: Signal<In, Bit>,
    /// That pixel has two bytes, not three.
    pub as_565: Signal<In, Bit>,
    /// For one clock: the host is done with that pixel.
    pub pixel_read: Signal<Out, Bit>,

    writes: WritePort,
    reads: ReadPort,
    /// Clocks since the last tick.
    phase: Register<Bits<3>>,
    /// The last `phase` with 8 data lines.
    last_narrow: Fixed<Bits<3>>,
    /// The last `phase` with 16 data lines.
    last_wide: Fixed<Bits<3>>,
}

impl Description {
    /// How many times its own rate the core runs at on a bus of so many `lines`: enough for 29
    /// million writes a second, about twice what the chips are rated for.
    pub fn i8080_clock_factor(&self, lines: u8) -> u8 {
        // `reset_clocks` are 5 us.
        let per_byte = (5 * 29_u8).div_ceil(self.reset_clocks).next_power_of_two();
        per_byte * lines / 8
    }
}

impl I8080Port {
    pub fn new(chip: &Description) -> Self {
        Self {
            last_narrow: Fixed::number(chip.i8080_clock_factor(8) - 1),
            last_wide: Fixed::number(chip.i8080_clock_factor(16) - 1),
            ..Self::default()
        }
    }
}

impl Logic for I8080Port {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, writes, reads, phase);
        self.in_use.next = self.pins.parallel_mode.val().get_bit(0);
        self.wide.next = self.pins.parallel_mode.val().get_bit(1);
        self.tick.next = !self.in_use.val() | (self.phase.q.val() == self.last_narrow.val());
        if self.wide.val() {
            self.tick.next = self.phase.q.val() == self.last_wide.val();
        }
        self.phase.d.next = self.phase.q.val() + 1;
        if self.tick.val() {
            self.phase.d.next = 0.into();
        }

        self.writes.reset_n.next = self.reset_n.val();
        self.writes.cs_n.next = self.cs_n.val();
        self.writes.dc.next = self.dc.val();
        self.writes.wr_n.next = self.pins.wr_n.val();
        self.writes.data_in.next = self.pins.data_in.val();
        self.writes.splits.next = self.wide.val() & self.takes_pixels.val();
        WordSource::link(&mut self.word, &mut self.writes.word);
        self.overrun.next = self.writes.overrun.val();

        self.reads.reset_n.next = self.reset_n.val();
        self.reads.cs_n.next = self.cs_n.val();
        self.reads.dc.next = self.dc.val();
        self.reads.wr_n.next = self.pins.wr_n.val();
        self.reads.rd_n.next = self.pins.rd_n.val();
        self.reads.wide.next = self.wide.val();
        self.reads.answer.next = self.answer.val();
        self.reads.of_pixels.next = self.of_pixels.val();
        self.reads.as_565.next = self.as_565.val();
        self.pins.data_out.next = self.reads.data_out.val();
        self.pins.data_out_enable.next = self.reads.driving.val();
        self.pixel_read.next = self.reads.pixel_read.val();
    }
}
