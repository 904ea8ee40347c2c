//! LINECNT and the LEND pulse.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::hosts::video::{Beat, Phase};

/// Follows the active lines of the raster.
#[derive(Default, LogicBlock)]
pub struct Lines {
    pub clock: Signal<In, Clock>,
    pub beat: Beat,
    /// A frame is about to start.
    pub load: Signal<In, Bit>,
    /// A line ends at this edge.
    pub line_over: Signal<In, Bit>,
    /// The raster stands on a line's last pixel.
    pub last_pixel: Signal<In, Bit>,
    /// LINEVAL.
    pub last_line: Signal<In, Bits<10>>,
    /// LINECNT: the active lines that follow this one, and 0 while stopped.
    pub count: Signal<Out, Bits<10>>,
    /// While a line's last pixel is on the pins, so it falls with VDEN (S3C2440A figure 15-6).
    pub lend: Signal<Out, Bit>,
    left: Register<Bits<10>>,
    pulse: Register<Bit>,
}

impl Logic for Lines {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, left, pulse);
        if self.load.val() {
            self.left.d.next = self.last_line.val();
        } else if self.line_over.val()
            && (self.beat.frame_phase.val() == Phase::Active)
            && self.left.q.val().any()
        {
            self.left.d.next = self.left.q.val() - 1;
        }

        self.count.next = self.left.q.val();
        if !self.beat.running.val() {
            self.count.next = 0.into();
            self.pulse.d.next = false;
        } else if self.beat.step.val() {
            self.pulse.d.next = self.last_pixel.val();
        }
        self.lend.next = self.pulse.q.val();
    }
}
