//! One direction of the video: dots along a line, or lines down a frame.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::fit::Timing;
use crate::parts::Fixed;

/// Counts from the start of the sync pulse. The picture lies in the middle of the active part.
#[derive(LogicBlock, Default)]
pub struct Axis {
    /// The dot clock.
    pub clock: Signal<In, Clock>,
    /// Moves on by one.
    pub step: Signal<In, Bit>,
    /// The next step goes back to the start.
    pub at_last: Signal<Out, Bit>,
    /// Within the sync pulse.
    pub sync: Signal<Out, Bit>,
    /// Within the visible part.
    pub active: Signal<Out, Bit>,
    /// Within the picture.
    pub in_picture: Signal<Out, Bit>,
    /// The number of the pixel that is on show, or of the one that will be after the lead.
    pub pixel: Signal<Out, Bits<9>>,
    /// This is the first position of `pixel`, and it is a pixel of the picture.
    pub pixel_begins: Signal<Out, Bit>,
    position: Register<Bits<11>>,
    count: Register<Bits<9>>,
    /// The positions that `pixel` has had.
    repeats: Register<Bits<3>>,
    /// The scale, less one.
    last_repeat: Fixed<Bits<3>>,
    ending: Span,
    pulse: Span,
    visible: Span,
    picture: Span,
    counted: Span,
}

impl Axis {
    /// For `pixels` of `scale` positions each, counted `lead` pixels before they show.
    pub fn new(timing: Timing, pixels: u16, scale: u16, lead: u16) -> Self {
        assert!(scale > 0, "the picture is larger than the video");
        let blanking = timing.sync + timing.back_porch;
        let total = blanking + timing.active + timing.front_porch;
        let length = pixels * scale;
        let first = blanking + (timing.active - length) / 2;
        Self {
            last_repeat: Fixed::number(scale - 1),
            ending: Span::new(total - 1, 1, total),
            pulse: Span::new(0, timing.sync, total),
            visible: Span::new(blanking, timing.active, total),
            picture: Span::new(first, length, total),
            counted: Span::new(first - lead * scale, length, total),
            ..Self::default()
        }
    }
}

impl Logic for Axis {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, position, count, repeats);
        clock!(self, clock, ending, pulse, visible, picture, counted);
        self.ending.step.next = self.step.val();
        self.ending.position.next = self.position.q.val();
        self.pulse.step.next = self.step.val();
        self.pulse.position.next = self.position.q.val();
        self.visible.step.next = self.step.val();
        self.visible.position.next = self.position.q.val();
        self.picture.step.next = self.step.val();
        self.picture.position.next = self.position.q.val();
        self.counted.step.next = self.step.val();
        self.counted.position.next = self.position.q.val();

        self.at_last.next = self.ending.covers.val();
        self.sync.next = self.pulse.covers.val();
        self.active.next = self.visible.covers.val();
        self.in_picture.next = self.picture.covers.val();
        self.pixel.next = self.count.q.val();
        self.pixel_begins.next = self.counted.covers.val() & (self.repeats.q.val() == 0);

        if self.step.val() {
            self.position.d.next = self.position.q.val() + 1;
            if self.at_last.val() {
                self.position.d.next = 0.into();
                self.count.d.next = 0.into();
            } else if self.counted.covers.val() {
                self.repeats.d.next = self.repeats.q.val() + 1;
                if self.repeats.q.val() == self.last_repeat.val() {
                    self.repeats.d.next = 0.into();
                    self.count.d.next = self.count.q.val() + 1;
                }
            }
        }
    }
}

/// Says whether a position lies in a range. It watches for both ends, which is smaller and faster
/// than two comparisons.
#[derive(LogicBlock, Default)]
struct Span {
    /// The dot clock.
    pub clock: Signal<In, Clock>,
    /// The position moves on this edge.
    pub step: Signal<In, Bit>,
    /// From the start of the sync pulse.
    pub position: Signal<In, Bits<11>>,
    /// It lies in the range.
    pub covers: Signal<Out, Bit>,
    entered: Register<Bit>,
    /// The position before the range.
    before_first: Fixed<Bits<11>>,
    /// The range's last position.
    last: Fixed<Bits<11>>,
}

impl Span {
    fn new(first: u16, length: u16, total: u16) -> Self {
        Self {
            entered: Register::new(first == 0),
            before_first: Fixed::number((first + total - 1) % total),
            last: Fixed::number(first + length - 1),
            ..Self::default()
        }
    }
}

impl Logic for Span {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, entered);
        self.covers.next = self.entered.q.val();
        if self.step.val() & (self.position.val() == self.before_first.val()) {
            self.entered.d.next = true;
        }
        if self.step.val() & (self.position.val() == self.last.val()) {
            self.entered.d.next = false;
        }
    }
}
