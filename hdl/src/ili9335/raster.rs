//! Lines and frames.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Counts the oscillator's periods into lines, and lines into frames.
///
/// Frames go on while the scan is halted, so that the screen is seen to go blank. A frame begins
/// when the last one is over, after reset, and at once when a halted scan is started.
#[derive(LogicBlock, Default)]
pub struct Raster {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// From the oscillator.
    pub period_ends: Signal<In, Bit>,
    /// D1 or D0 is set, and neither STB nor SLP.
    pub scanning: Signal<In, Bit>,
    /// R08: FP and BP.
    pub porches: Signal<In, Bits<16>>,
    /// NL.
    pub nl: Signal<In, Bits<6>>,
    /// R90: DIVI and RTNI.
    pub line_timing: Signal<In, Bits<16>>,
    /// A frame begins on this edge, which must take its settings.
    pub new_frame: Signal<Out, Bit>,
    /// High in the first clock of a frame.
    pub frame_start: Signal<Out, Bit>,
    /// High for one clock in the last scanned line, after its pixels.
    pub frame_end: Signal<Out, Bit>,
    /// High in the first clock of a line.
    pub line_start: Signal<Out, Bit>,
    /// Lines since the start of the back porch.
    pub line: Signal<Out, Bits<10>>,
    /// This line lies between the porches.
    pub scanned: Signal<Out, Bit>,
    /// If so, lines since the back porch.
    pub nth: Signal<Out, Bits<9>>,
    shape: FrameShape,
    after_reset: Register<Bit>,
    was_scanning: Register<Bit>,
    /// The oscillator's periods so far in this line.
    periods: Register<Bits<8>>,
    lines: Register<Bits<10>>,
    frame_starting: Register<Bit>,
    frame_ending: Register<Bit>,
    line_starting: Register<Bit>,
    line_over: Signal<Local, Bit>,
}

impl Logic for Raster {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, after_reset, was_scanning, periods, lines);
        dff_setup!(self, clock, frame_starting, frame_ending, line_starting);
        self.line_over.next =
            self.period_ends.val() & (self.periods.q.val() == self.shape.last_period.val());
        self.new_frame.next = self.after_reset.q.val()
            | (self.scanning.val() & !self.was_scanning.q.val())
            | (self.line_over.val() & self.shape.last_line.val());

        self.after_reset.d.next = self.reset.val();
        self.frame_starting.d.next = false;
        self.frame_ending.d.next = false;
        self.line_starting.d.next = false;
        if self.reset.val() {
            self.lines.d.next = 0.into();
        } else if self.new_frame.val() {
            self.was_scanning.d.next = self.scanning.val();
            self.periods.d.next = 0.into();
            self.lines.d.next = 0.into();
            self.frame_starting.d.next = true;
            self.line_starting.d.next = true;
        } else if self.line_over.val() {
            self.periods.d.next = 0.into();
            self.lines.d.next = self.lines.q.val() + 1;
            self.line_starting.d.next = true;
        } else if self.period_ends.val() {
            self.periods.d.next = self.periods.q.val() + 1;
            // Twelve of the shortest periods outlast a line's pixels, and no line has under 16.
            self.frame_ending.d.next = self.shape.last_scanned.val() & (self.periods.q.val() == 12);
        }

        clock!(self, clock, shape);
        self.shape.new_frame.next = self.new_frame.val();
        self.shape.porches.next = self.porches.val();
        self.shape.nl.next = self.nl.val();
        self.shape.line_timing.next = self.line_timing.val();
        self.shape.line.next = self.lines.q.val();

        self.frame_start.next = self.frame_starting.q.val();
        self.frame_end.next = self.frame_ending.q.val();
        self.line_start.next = self.line_starting.q.val();
        self.line.next = self.lines.q.val();
        self.scanned.next = self.shape.scanned.val();
        self.nth.next = self.shape.nth.val();
    }
}

/// Takes the timing registers as a frame begins, and places a line in that frame.
#[derive(LogicBlock, Default)]
struct FrameShape {
    pub clock: Signal<In, Clock>,
    pub new_frame: Signal<In, Bit>,
    pub porches: Signal<In, Bits<16>>,
    pub nl: Signal<In, Bits<6>>,
    pub line_timing: Signal<In, Bits<16>>,
    pub line: Signal<In, Bits<10>>,
    /// The last period of a line.
    pub last_period: Signal<Out, Bits<8>>,
    pub scanned: Signal<Out, Bit>,
    /// Lines since the back porch.
    pub nth: Signal<Out, Bits<9>>,
    /// This is the last line before the front porch.
    pub last_scanned: Signal<Out, Bit>,
    /// This is the frame's last line.
    pub last_line: Signal<Out, Bit>,
    front_porch: Register<Bits<8>>,
    back_porch: Register<Bits<8>>,
    /// NL: the scanned lines in eights, less one.
    groups: Register<Bits<6>>,
    line_periods: Register<Bits<8>>,
    rtni: Signal<Local, Bits<8>>,
    /// In the back porch this wraps to 769 or more, beyond any front porch.
    past_porch: Signal<Local, Bits<10>>,
    scan_ends: Signal<Local, Bits<10>>,
    frame_ends: Signal<Local, Bits<10>>,
}

impl Logic for FrameShape {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, front_porch, back_porch, groups, line_periods);
        // An RTNI below 16 is not allowed, and would leave no time for the pixels.
        self.rtni.next = 16.into();
        if self.line_timing.val().get_bit(4) {
            self.rtni.next = bit_cast::<8, 5>(self.line_timing.val().get_bits::<5>(0));
        }
        if self.new_frame.val() {
            self.front_porch.d.next = self.porches.val().get_bits::<8>(8);
            self.back_porch.d.next = self.porches.val().get_bits::<8>(0);
            self.groups.d.next = self.nl.val();
            self.line_periods.d.next =
                self.rtni.val() << bit_cast::<8, 2>(self.line_timing.val().get_bits::<2>(8));
        }

        self.last_period.next = self.line_periods.q.val() - 1;
        self.past_porch.next = self.line.val() - bit_cast::<10, 8>(self.back_porch.q.val());
        self.scan_ends.next = (bit_cast::<10, 6>(self.groups.q.val()) << 3) | 7;
        self.frame_ends.next = self.scan_ends.val() + bit_cast::<10, 8>(self.front_porch.q.val());
        self.scanned.next = self.past_porch.val() <= self.scan_ends.val();
        self.nth.next = self.past_porch.val().get_bits::<9>(0);
        self.last_scanned.next = self.past_porch.val() == self.scan_ends.val();
        self.last_line.next = self.past_porch.val() == self.frame_ends.val();
    }
}
