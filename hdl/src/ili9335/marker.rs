//! FMARK, the output for tear-free updates.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Raises FMARK for one line, a clock after that line starts, once in FMI + 1 frames.
#[derive(LogicBlock, Default)]
pub struct Marker {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// A frame begins on this edge.
    pub new_frame: Signal<In, Bit>,
    /// The scan is not halted.
    pub scanning: Signal<In, Bit>,
    /// R0A: FMARKOE and FMI.
    pub control: Signal<In, Bits<4>>,
    /// R0D: FMP.
    pub marker_line: Signal<In, Bits<9>>,
    /// High in the first clock of a line.
    pub line_start: Signal<In, Bit>,
    /// Lines since the start of the back porch.
    pub line: Signal<In, Bits<10>>,
    /// The pin.
    pub fmark: Signal<Out, Bit>,
    marks_frame: Register<Bit>,
    frames_to_skip: Register<Bits<3>>,
    position: Register<Bits<9>>,
    pulse: Register<Bit>,
}

impl Logic for Marker {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, marks_frame, frames_to_skip, position, pulse);
        self.fmark.next = self.pulse.q.val();
        if self.new_frame.val() {
            self.position.d.next = self.marker_line.val();
            self.marks_frame.d.next = false;
            if !self.control.val().get_bit(3) | !self.scanning.val() {
                self.frames_to_skip.d.next = 0.into();
            } else if self.frames_to_skip.q.val() == 0 {
                self.frames_to_skip.d.next = self.control.val().get_bits::<3>(0);
                self.marks_frame.d.next = true;
            } else {
                self.frames_to_skip.d.next = self.frames_to_skip.q.val() - 1;
            }
        }
        if self.reset.val() {
            self.pulse.d.next = false;
        } else if self.line_start.val() {
            self.pulse.d.next = self.marks_frame.q.val()
                & (self.line.val() == bit_cast::<10, 9>(self.position.q.val()));
        }
    }
}
