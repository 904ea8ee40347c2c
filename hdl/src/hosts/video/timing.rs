//! The pixel clock and the raster.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::axis::{Axis, Lengths, Phase};
use crate::parts::bundle;

bundle! {
    /// Where the raster stands.
    Beat = "Beat" from BeatSource {
        running: Bit,
        /// The pixel clock: high in the first half of each period, and low at rest.
        first_half: Bit,
        /// In the last clock of the period.
        step: Bit,
        line_phase: Phase,
        frame_phase: Phase,
        /// Both phases are active.
        visible: Bit,
    }
}

/// Runs frames from one clock after `enable` rises until one clock after it falls. The divider
/// and the lengths are taken as each frame starts.
#[derive(Default, LogicBlock)]
pub struct Timing {
    pub clock: Signal<In, Clock>,
    pub enable: Signal<In, Bit>,
    /// Clocks in half a pixel period, less one.
    pub half_period: Signal<In, Bits<11>>,
    /// In pixel periods.
    pub line: Lengths,
    /// In lines.
    pub frame: Lengths,
    pub beat: BeatSource,
    /// High in a frame's last clock and while stopped: time to take the next frame's settings.
    pub load: Signal<Out, Bit>,
    /// In the last clock of the first half, if the position is visible.
    pub pixel_due: Signal<Out, Bit>,
    /// The position is visible, and the last of its line that is.
    pub last_pixel: Signal<Out, Bit>,
    /// With the step that ends line sync in the last line of frame sync.
    pub sync_over: Signal<Out, Bit>,
    /// With the step that ends a line.
    pub line_end: Signal<Out, Bit>,
    /// With the step that ends a frame.
    pub frame_end: Signal<Out, Bit>,
    line_axis: Axis,
    frame_axis: Axis,
    started: Register<Bit>,
    /// `half_period`, as this frame has it.
    half: Register<Bits<11>>,
    /// Clocks so far in this half of a pixel period.
    count: Register<Bits<11>>,
    /// The pixel clock.
    level: Register<Bit>,
    half_over: Signal<Local, Bit>,
}

impl Logic for Timing {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, half, level);
        clock!(self, clock, started, count, line_axis, frame_axis);
        self.started.d.next = self.enable.val();
        self.beat.running.next = self.started.q.val();
        self.beat.first_half.next = self.level.q.val();
        self.half_over.next = self.started.q.val() && (self.count.q.val() == self.half.q.val());
        self.beat.step.next = self.half_over.val() && !self.level.q.val();

        Lengths::link(&mut self.line, &mut self.line_axis.lengths);
        Lengths::link(&mut self.frame, &mut self.frame_axis.lengths);
        self.line_axis.step.next = self.beat.step.val();
        self.line_end.next = self.line_axis.wrap.val();
        self.frame_axis.step.next = self.line_end.val();
        self.frame_end.next = self.frame_axis.wrap.val();
        self.load.next = !self.started.q.val() || self.frame_end.val();
        self.line_axis.load.next = self.load.val();
        self.frame_axis.load.next = self.load.val();

        self.beat.line_phase.next = self.line_axis.phase.val();
        self.beat.frame_phase.next = self.frame_axis.phase.val();
        self.beat.visible.next = (self.beat.line_phase.val() == Phase::Active)
            && (self.beat.frame_phase.val() == Phase::Active);
        self.pixel_due.next = self.half_over.val() && self.level.q.val() && self.beat.visible.val();
        self.last_pixel.next = self.beat.visible.val() && self.line_axis.active_ending.val();
        self.sync_over.next = self.beat.step.val()
            && self.line_axis.sync_ending.val()
            && self.frame_axis.sync_ending.val();

        if self.load.val() {
            self.half.d.next = self.half_period.val();
        }
        self.count.d.next = 0.into();
        if !self.started.q.val() {
            self.level.d.next = self.enable.val();
        } else if self.half_over.val() {
            self.level.d.next = !self.level.q.val();
        } else {
            self.count.d.next = self.count.q.val() + 1;
        }
    }
}
