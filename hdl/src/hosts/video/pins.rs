//! The registers behind the video pins.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::axis::Phase;
use super::timing::Beat;
use crate::parts::bundle;

/// The clock and sync pins of a parallel RGB port.
#[derive(Default, LogicInterface)]
pub struct VideoPort {
    /// The other pins change as it rises, unless inverted.
    pub pixel_clock: Signal<Out, Bit>,
    /// Line sync.
    pub hsync: Signal<Out, Bit>,
    /// Frame sync.
    pub vsync: Signal<Out, Bit>,
    /// The data lines carry a pixel.
    pub data_enable: Signal<Out, Bit>,
}

bundle! {
    /// Which pins of a [`VideoPort`] are inverted. With none, the others are active high and change
    /// as the pixel clock rises.
    Polarity = "Polarity" from PolaritySource {
        pixel_clock: Bit,
        hsync: Bit,
        vsync: Bit,
        data_enable: Bit,
    }
}

/// Shows each position of the raster for the pixel period after its own, and rests while
/// stopped.
#[derive(Default, LogicBlock)]
pub struct VideoPins<const DATA_BITS: usize> {
    pub clock: Signal<In, Clock>,
    pub invert: Polarity,
    pub beat: Beat,
    pub colour: Signal<In, Bits<DATA_BITS>>,
    pub port: VideoPort,
    /// The colour, and 0 in blanking.
    pub data: Signal<Out, Bits<DATA_BITS>>,
    line_sync: Register<Bit>,
    frame_sync: Register<Bit>,
    active: Register<Bit>,
    shown: Register<Bits<DATA_BITS>>,
}

impl<const DATA_BITS: usize> Logic for VideoPins<DATA_BITS> {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, line_sync, frame_sync, active, shown);
        if !self.beat.running.val() {
            self.line_sync.d.next = false;
            self.frame_sync.d.next = false;
            self.active.d.next = false;
            self.shown.d.next = 0.into();
        } else if self.beat.step.val() {
            self.line_sync.d.next = self.beat.line_phase.val() == Phase::Sync;
            self.frame_sync.d.next = self.beat.frame_phase.val() == Phase::Sync;
            self.active.d.next = self.beat.visible.val();
            self.shown.d.next = 0.into();
            if self.beat.visible.val() {
                self.shown.d.next = self.colour.val();
            }
        }
        self.port.pixel_clock.next = self.beat.first_half.val() ^ self.invert.pixel_clock.val();
        self.port.hsync.next = self.line_sync.q.val() ^ self.invert.hsync.val();
        self.port.vsync.next = self.frame_sync.q.val() ^ self.invert.vsync.val();
        self.port.data_enable.next = self.active.q.val() ^ self.invert.data_enable.val();
        self.data.next = self.shown.q.val();
    }
}
