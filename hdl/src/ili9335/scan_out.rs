//! From memory to the glass.

use rust_hdl::prelude::*;

use super::gates::Gates;
use super::images::Images;
use super::line_out::LineOut;
use super::marker::Marker;
use super::oscillator::Oscillator;
use super::raster::Raster;

/// Scans frames out of memory. Every register but FRS is taken as a frame begins.
///
/// Only driven lines are sent. The others, and all of a frame with no picture, are at level 0.
#[derive(LogicBlock, Default)]
pub struct ScanOut {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// SM.
    pub interlace: Signal<In, Bit>,
    /// STB or SLP.
    pub asleep: Signal<In, Bit>,
    /// R07.
    pub display_control: Signal<In, Bits<16>>,
    /// R60.
    pub gate_scan: Signal<In, Bits<16>>,
    /// R61.
    pub base_image: Signal<In, Bits<3>>,
    /// R6A.
    pub scroll: Signal<In, Bits<9>>,
    /// R80 to R85.
    pub partial: [Signal<In, Bits<9>>; 6],
    /// R08.
    pub porches: Signal<In, Bits<16>>,
    /// R0A.
    pub marker_control: Signal<In, Bits<4>>,
    /// R0D.
    pub marker_line: Signal<In, Bits<9>>,
    /// R2B.
    pub frs: Signal<In, Bits<4>>,
    /// R90.
    pub line_timing: Signal<In, Bits<16>>,
    /// The column to fetch.
    pub fetch_x: Signal<Out, Bits<8>>,
    /// The line to fetch.
    pub fetch_y: Signal<Out, Bits<9>>,
    /// The cell that was asked for a clock ago.
    pub fetch_colour: Signal<In, Bits<18>>,
    /// A pixel goes onto the screen.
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
    /// The frame marker.
    pub fmark: Signal<Out, Bit>,
    oscillator: Oscillator,
    raster: Raster,
    marker: Marker,
    gates: Gates,
    images: Images,
    line_out: LineOut,
    scanning: Signal<Local, Bit>,
}

impl Logic for ScanOut {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, oscillator, raster, marker, gates, images, line_out
        );
        self.scanning.next =
            (self.display_control.val().get_bits::<2>(0) != 0) & !self.asleep.val();
        self.oscillator.frs.next = self.frs.val();

        self.raster.reset.next = self.reset.val();
        self.raster.period_ends.next = self.oscillator.period_ends.val();
        self.raster.scanning.next = self.scanning.val();
        self.raster.porches.next = self.porches.val();
        self.raster.nl.next = self.gate_scan.val().get_bits::<6>(8);
        self.raster.line_timing.next = self.line_timing.val();
        self.frame_start.next = self.raster.frame_start.val();
        self.frame_end.next = self.raster.frame_end.val();

        self.marker.reset.next = self.reset.val();
        self.marker.new_frame.next = self.raster.new_frame.val();
        self.marker.scanning.next = self.scanning.val();
        self.marker.control.next = self.marker_control.val();
        self.marker.marker_line.next = self.marker_line.val();
        self.marker.line_start.next = self.raster.line_start.val();
        self.marker.line.next = self.raster.line.val();
        self.fmark.next = self.marker.fmark.val();

        self.gates.new_frame.next = self.raster.new_frame.val();
        self.gates.display_control.next = self.display_control.val();
        self.gates.asleep.next = self.asleep.val();
        self.gates.gate_scan.next = self.gate_scan.val();
        self.gates.interlace.next = self.interlace.val();
        self.gates.scanned.next = self.raster.scanned.val();
        self.gates.nth.next = self.raster.nth.val();

        self.images.new_frame.next = self.raster.new_frame.val();
        self.images.display_control.next = self.display_control.val();
        self.images.scrolls.next = self.base_image.val().get_bit(1);
        self.images.scroll.next = self.scroll.val();
        for i in 0..6 {
            self.images.partial[i].next = self.partial[i].val();
        }
        self.images.nth.next = self.raster.nth.val();

        self.line_out.reset.next = self.reset.val();
        self.line_out.new_frame.next = self.raster.new_frame.val();
        self.line_out.eight_colours.next = self.display_control.val().get_bit(3);
        self.line_out.base_image.next = self.base_image.val();
        self.line_out.send.next = self.raster.line_start.val() & self.gates.driven.val();
        self.line_out.row.next = self.gates.row.val();
        self.line_out.covered.next = self.images.covered.val();
        self.line_out.memory_line.next = self.images.memory_line.val();
        self.line_out.fetch_colour.next = self.fetch_colour.val();
        self.fetch_x.next = self.line_out.fetch_x.val();
        self.fetch_y.next = self.line_out.fetch_y.val();
        self.scan_valid.next = self.line_out.scan_valid.val();
        self.scan_x.next = self.line_out.scan_x.val();
        self.scan_y.next = self.line_out.scan_y.val();
        self.scan_colour.next = self.line_out.scan_colour.val();
    }
}
