//! Which dots of the source carry the picture.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Describes the dot at its inputs, with no clock in between. Its counts stop at 1023.
#[derive(LogicBlock, Default)]
pub struct Raster {
    pub dotclk: Signal<In, Clock>,
    pub vsync_begins: Signal<In, Bit>,
    pub hsync_begins: Signal<In, Bit>,
    /// ENABLE is active.
    pub enabled: Signal<In, Bit>,
    /// HV mode: the picture is found by counting, and ENABLE is ignored.
    pub by_count: Signal<In, Bit>,
    /// Lines from the start of VSYNC to the picture.
    pub vbp: Signal<In, Bits<7>>,
    /// Dots from the start of HSYNC to the picture.
    pub hbp: Signal<In, Bits<5>>,
    /// RAM bypass is in force.
    pub bypass: Signal<In, Bit>,
    /// The dot carries a pixel, number `number` of its line.
    pub carries: Signal<Out, Bit>,
    pub number: Signal<Out, Bits<10>>,
    /// The scan's first line begins here. In DE mode that is with the source's second active line,
    /// when the first is in memory; in bypass, with the first pixel.
    pub top: Signal<Out, Bit>,
    /// Lines since VSYNC began.
    lines: Register<Bits<10>>,
    /// Dots since HSYNC began.
    dots: Register<Bits<10>>,
    /// Those of them with ENABLE.
    pixels: Register<Bits<10>>,
    /// `vbp`, as it was at VSYNC.
    lines_before: Register<Bits<7>>,
    /// `hbp`, as it was at VSYNC.
    dots_before: Register<Bits<5>>,
    /// This frame has had a dot with ENABLE.
    enable_seen: Register<Bit>,
    /// This frame has had its `top`.
    top_seen: Register<Bit>,
    line: Signal<Local, Bits<10>>,
    dot: Signal<Local, Bits<10>>,
    pixel: Signal<Local, Bits<10>>,
    first_line: Signal<Local, Bits<7>>,
    first_dot: Signal<Local, Bits<5>>,
    /// The line, counted from the picture's first.
    row: Signal<Local, Bits<10>>,
    /// The dot, counted from the picture's first.
    column: Signal<Local, Bits<10>>,
    had_enable: Signal<Local, Bit>,
    had_top: Signal<Local, Bit>,
}

impl Raster {
    /// Until the first syncs come, the counts are far outside the picture.
    pub fn new() -> Self {
        Self {
            lines: Register::new(bits(1023)),
            dots: Register::new(bits(1023)),
            ..Self::default()
        }
    }
}

impl Logic for Raster {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, dotclk, lines, dots, pixels, lines_before, dots_before);
        dff_setup!(self, dotclk, enable_seen, top_seen);
        self.line.next = self.lines.q.val();
        self.dot.next = self.dots.q.val();
        self.pixel.next = self.pixels.q.val();
        self.first_line.next = self.lines_before.q.val();
        self.first_dot.next = self.dots_before.q.val();
        if self.hsync_begins.val() {
            self.dot.next = 0.into();
            self.pixel.next = 0.into();
            if self.lines.q.val() != 1023 {
                self.line.next = self.lines.q.val() + 1;
            }
        }
        if self.vsync_begins.val() {
            self.line.next = 0.into();
            self.first_line.next = self.vbp.val();
            self.first_dot.next = self.hbp.val();
        }
        self.had_enable.next = self.enable_seen.q.val() & !self.vsync_begins.val();
        self.had_top.next = self.top_seen.q.val() & !self.vsync_begins.val();
        self.row.next = self.line.val() - bit_cast::<10, 7>(self.first_line.val());
        self.column.next = self.dot.val() - bit_cast::<10, 5>(self.first_dot.val());

        if self.by_count.val() {
            self.carries.next = (self.row.val() < 320) & (self.column.val() < 240);
            self.number.next = self.column.val();
            self.top.next = !self.had_top.val() & (self.row.val() == 0);
        } else {
            self.carries.next = self.enabled.val();
            self.number.next = self.pixel.val();
            self.top.next = !self.had_top.val() & self.hsync_begins.val() & self.had_enable.val();
            if self.bypass.val() {
                self.top.next = !self.had_top.val() & self.enabled.val();
            }
        }

        self.lines.d.next = self.line.val();
        self.dots.d.next = self.dot.val();
        if self.dot.val() != 1023 {
            self.dots.d.next = self.dot.val() + 1;
        }
        self.pixels.d.next = self.pixel.val();
        if self.enabled.val() & (self.pixel.val() != 1023) {
            self.pixels.d.next = self.pixel.val() + 1;
        }
        self.lines_before.d.next = self.first_line.val();
        self.dots_before.d.next = self.first_dot.val();
        self.enable_seen.d.next = self.had_enable.val() | self.enabled.val();
        self.top_seen.d.next = self.had_top.val() | self.top.val();
    }
}
