//! One direction of the raster: clocks along a line, or lines down a frame.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::bundle;

/// A part of a line or of a frame. Both hosts' registers use these codes.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Phase {
    Sync,
    BackPorch,
    Active,
    FrontPorch,
}

bundle! {
    /// The length of each phase. A porch may be 0 long; the sum is below 4096.
    Lengths = "Lengths" from LengthsSource {
        sync: Bits<12>,
        back_porch: Bits<12>,
        active: Bits<12>,
        front_porch: Bits<12>,
    }
}

/// Counts from the start of the sync pulse, and says which phase that is in.
#[derive(Default, LogicBlock)]
pub struct Axis {
    pub clock: Signal<In, Clock>,
    pub lengths: Lengths,
    /// Takes `lengths` and goes to position 0.
    pub load: Signal<In, Bit>,
    /// Moves on by one.
    pub step: Signal<In, Bit>,
    pub phase: Signal<Out, Phase>,
    /// At the last position of the sync pulse.
    pub sync_ending: Signal<Out, Bit>,
    /// At the last position of active video.
    pub active_ending: Signal<Out, Bit>,
    /// With the step that leaves the last position.
    pub wrap: Signal<Out, Bit>,
    position: Register<Bits<12>>,
    sync_end: Register<Bits<12>>,
    active_start: Register<Bits<12>>,
    active_end: Register<Bits<12>>,
    /// The length of all four phases.
    total: Register<Bits<12>>,
    following: Signal<Local, Bits<12>>,
    to_active_start: Signal<Local, Bits<12>>,
    to_active_end: Signal<Local, Bits<12>>,
}

impl Logic for Axis {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            position,
            sync_end,
            active_start,
            active_end,
            total
        );
        self.following.next = self.position.q.val() + 1;
        self.sync_ending.next = self.following.val() == self.sync_end.q.val();
        self.active_ending.next = self.following.val() == self.active_end.q.val();
        self.wrap.next = self.step.val() && (self.following.val() == self.total.q.val());

        if self.position.q.val() < self.sync_end.q.val() {
            self.phase.next = Phase::Sync;
        } else if self.position.q.val() < self.active_start.q.val() {
            self.phase.next = Phase::BackPorch;
        } else if self.position.q.val() < self.active_end.q.val() {
            self.phase.next = Phase::Active;
        } else {
            self.phase.next = Phase::FrontPorch;
        }

        self.to_active_start.next = self.lengths.sync.val() + self.lengths.back_porch.val();
        self.to_active_end.next = self.to_active_start.val() + self.lengths.active.val();
        if self.load.val() {
            self.sync_end.d.next = self.lengths.sync.val();
            self.active_start.d.next = self.to_active_start.val();
            self.active_end.d.next = self.to_active_end.val();
            self.total.d.next = self.to_active_end.val() + self.lengths.front_porch.val();
        }
        if self.load.val() || self.wrap.val() {
            self.position.d.next = 0.into();
        } else if self.step.val() {
            self.position.d.next = self.following.val();
        }
    }
}
