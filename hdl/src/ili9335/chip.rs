//! The chip, less its frame memory.

use rust_hdl::prelude::*;

use super::cursor::Cursor;
use super::decoder::Decoder;
use super::link::{ReadLink, WriteLink};
use super::pixel::PixelAssembly;
use super::read_latch::ReadLatch;
use super::register_file::RegisterFile;
use super::scan_out::ScanOut;
use crate::reset_filter::ResetFilter;

/// A pulse on the reset pin counts once it has lasted this many clocks, about a microsecond.
const RESET_CLOCKS: u8 = 10;

/// An ILI9335. Frame memory is outside: a true dual-port RAM of 240 x 320 x 18 bits, on `clock`,
/// whose reads take one clock.
#[derive(LogicBlock, Default)]
pub struct Ili9335 {
    /// The core clock, 10.616832 MHz for the nominal frame rates.
    pub clock: Signal<In, Clock>,
    /// RESET.
    pub reset_n: Signal<In, Bit>,
    /// A strap: high to ignore EPF, as the real chip does.
    pub quirks: Signal<In, Bit>,
    /// CS.
    pub cs_n: Signal<In, Bit>,
    /// RS: low for the index, high for data.
    pub dc: Signal<In, Bit>,
    /// WR.
    pub wr_n: Signal<In, Bit>,
    /// RD.
    pub rd_n: Signal<In, Bit>,
    /// The data lines, as the host drives them.
    pub data_in: Signal<In, Bits<8>>,
    /// The data lines, as the chip drives them.
    pub data_out: Signal<Out, Bits<8>>,
    /// Drive the data lines.
    pub data_enable: Signal<Out, Bit>,
    /// FMARK.
    pub fmark: Signal<Out, Bit>,
    /// A byte came too fast and was lost.
    pub overrun: Signal<Out, Bit>,
    /// The column of the host's memory port.
    pub cell_x: Signal<Out, Bits<8>>,
    /// The line of the host's memory port.
    pub cell_y: Signal<Out, Bits<9>>,
    /// Write that cell.
    pub write_enable: Signal<Out, Bit>,
    /// What to write, first field on top.
    pub write_colour: Signal<Out, Bits<18>>,
    /// What the cell of a clock ago held.
    pub read_colour: Signal<In, Bits<18>>,
    /// The column of the scan's memory port.
    pub fetch_x: Signal<Out, Bits<8>>,
    /// The line of the scan's memory port.
    pub fetch_y: Signal<Out, Bits<9>>,
    /// What the cell of a clock ago held.
    pub fetch_colour: Signal<In, Bits<18>>,
    /// A pixel goes onto the screen. Lines that are not sent are at level 0.
    pub scan_valid: Signal<Out, Bit>,
    /// Its column.
    pub scan_x: Signal<Out, Bits<8>>,
    /// Its row.
    pub scan_y: Signal<Out, Bits<9>>,
    /// Its levels, red on top.
    pub scan_colour: Signal<Out, Bits<18>>,
    /// High in the first clock of a frame.
    pub frame_start: Signal<Out, Bit>,
    /// High for one clock after a frame's last pixel.
    pub frame_end: Signal<Out, Bit>,
    filter: ResetFilter,
    write_link: WriteLink,
    decoder: Decoder,
    registers: RegisterFile,
    assembly: PixelAssembly,
    cursor: Cursor,
    read_latch: ReadLatch,
    read_link: ReadLink,
    scan: ScanOut,
}

impl Ili9335 {
    pub fn new() -> Self {
        Self {
            filter: ResetFilter::new(RESET_CLOCKS),
            ..Self::default()
        }
    }
}

impl Logic for Ili9335 {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, filter, write_link, decoder, registers, assembly
        );
        clock!(self, clock, cursor, read_latch, read_link, scan);
        self.filter.tick.next = true;
        self.filter.reset_n.next = self.reset_n.val();

        self.write_link.reset.next = self.filter.reset.val();
        self.write_link.reset_n.next = self.reset_n.val();
        self.write_link.cs_n.next = self.cs_n.val();
        self.write_link.dc.next = self.dc.val();
        self.write_link.wr_n.next = self.wr_n.val();
        self.write_link.data_in.next = self.data_in.val();
        self.overrun.next = self.write_link.overrun.val();

        self.decoder.reset.next = self.filter.reset.val();
        self.decoder.byte_valid.next = self.write_link.byte_valid.val();
        self.decoder.byte_is_data.next = self.write_link.byte_is_data.val();
        self.decoder.byte_value.next = self.write_link.byte_value.val();
        self.decoder.three_bytes.next = self.registers.entry_mode.val().get_bit(15);
        self.decoder.asleep.next = self.registers.asleep.val();

        self.registers.reset.next = self.filter.reset.val();
        self.registers.index.next = self.decoder.index.val();
        self.registers.store.next = self.decoder.store.val();
        self.registers.word.next = self.decoder.bytes.val().get_bits::<16>(0);

        self.assembly.quirks.next = self.quirks.val();
        self.assembly.entry_mode.next = self.registers.entry_mode.val();
        self.assembly.epf.next = self.registers.epf.val();
        self.assembly.pixel.next = self.decoder.pixel.val();
        self.assembly.bytes.next = self.decoder.bytes.val();
        self.write_enable.next = self.assembly.write_enable.val();
        self.write_colour.next = self.assembly.write_colour.val();

        self.cursor.reset.next = self.filter.reset.val();
        self.cursor.index.next = self.decoder.index.val();
        self.cursor.store.next = self.decoder.store.val();
        self.cursor.advance.next = self.assembly.write_enable.val();
        self.cursor.entry_mode.next = self.registers.entry_mode.val();
        self.cursor.mirror.next = self.registers.driver_output.val().get_bit(8);
        for i in 0..3 {
            self.cursor.along_x[i].next = self.registers.along_x[i].val();
            self.cursor.along_y[i].next = self.registers.along_y[i].val();
        }
        self.cell_x.next = self.cursor.cell_x.val();
        self.cell_y.next = self.cursor.cell_y.val();

        self.read_latch.reset.next = self.filter.reset.val();
        self.read_latch.refill.next =
            self.read_link.word_begun.val() & self.decoder.at_memory.val();
        self.read_latch.bgr.next = self.registers.entry_mode.val().get_bit(12);
        self.read_latch.read_colour.next = self.read_colour.val();

        self.read_link.reset_n.next = self.reset_n.val();
        self.read_link.cs_n.next = self.cs_n.val();
        self.read_link.dc.next = self.dc.val();
        self.read_link.wr_n.next = self.wr_n.val();
        self.read_link.rd_n.next = self.rd_n.val();
        self.read_link.word.next = self.registers.indexed.val();
        if self.decoder.at_memory.val() {
            self.read_link.word.next = self.read_latch.word.val();
        }
        self.data_out.next = self.read_link.data_out.val();
        self.data_enable.next = self.read_link.data_enable.val();

        self.scan.reset.next = self.filter.reset.val();
        self.scan.interlace.next = self.registers.driver_output.val().get_bit(10);
        self.scan.asleep.next = self.registers.asleep.val();
        self.scan.display_control.next = self.registers.display_control.val();
        self.scan.gate_scan.next = self.registers.gate_scan.val();
        self.scan.base_image.next = self.registers.base_image.val();
        self.scan.scroll.next = self.registers.scroll.val();
        for i in 0..6 {
            self.scan.partial[i].next = self.registers.partial[i].val();
        }
        self.scan.porches.next = self.registers.porches.val();
        self.scan.marker_control.next = self.registers.marker_control.val();
        self.scan.marker_line.next = self.registers.marker_line.val();
        self.scan.frs.next = self.registers.frs.val();
        self.scan.line_timing.next = self.registers.line_timing.val();
        self.scan.fetch_colour.next = self.fetch_colour.val();
        self.fetch_x.next = self.scan.fetch_x.val();
        self.fetch_y.next = self.scan.fetch_y.val();
        self.scan_valid.next = self.scan.scan_valid.val();
        self.scan_x.next = self.scan.scan_x.val();
        self.scan_y.next = self.scan.scan_y.val();
        self.scan_colour.next = self.scan.scan_colour.val();
        self.frame_start.next = self.scan.frame_start.val();
        self.frame_end.next = self.scan.frame_end.val();
        self.fmark.next = self.scan.fmark.val();
    }
}

panelbench_netlist::top!(Ili9335 {
    clock,
    reset_n,
    quirks,
    cs_n,
    dc,
    wr_n,
    rd_n,
    data_in,
    read_colour,
    fetch_colour,
});
