//! Two counters that walk a window.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Bounds;
use crate::dcs::chips::Description;
use crate::dcs::decoder::Orientation;
use crate::dcs::memory::{PlaceSource, Size};
use crate::parts::Fixed;

/// Shows the place of the next pixel, and moves on at each `step`.
#[derive(LogicBlock, Default)]
pub struct Cursor {
    pub clock: Signal<In, Clock>,
    pub size: Size,
    pub orientation: Orientation,
    pub bounds: Bounds,
    /// Go to `load_fast` and `load_slow`. Wins over `step`.
    pub load: Signal<In, Bit>,
    pub load_fast: Signal<In, Bits<16>>,
    pub load_slow: Signal<In, Bits<16>>,
    /// Act in this clock as if standing at the window's start.
    pub restart: Signal<In, Bit>,
    pub step: Signal<In, Bit>,
    /// A step from the window's last place leads to its first. Otherwise it stays there.
    pub wrap: Signal<In, Bit>,
    /// `place` takes the slow counter from after the step: the ST7789's 3Ch fault.
    pub slow_early: Signal<In, Bit>,
    /// This is the window's last place.
    pub at_end: Signal<Out, Bit>,
    /// Not enabled while outside memory.
    pub place: PlaceSource,
    /// Runs through CASET's range.
    fast: Counter,
    /// Runs through RASET's range.
    slow: Counter,
    physical: Fixed<Bit>,
    /// A step would leave this place.
    moves: Signal<Local, Bit>,
    /// The slow count that the place is made of.
    row: Signal<Local, Bits<16>>,
    /// The count along a gate line.
    along: Signal<Local, Bits<16>>,
    /// The count across the gate lines.
    across: Signal<Local, Bits<16>>,
    /// The bits of `along` that the chip decodes.
    source: Signal<Local, Bits<16>>,
}

impl Cursor {
    pub fn new(chip: &Description) -> Self {
        let counter = || Counter {
            physical: Fixed::new(chip.measured),
            ..Counter::default()
        };
        Self {
            fast: counter(),
            slow: counter(),
            physical: Fixed::new(chip.measured),
            ..Self::default()
        }
    }
}

impl Logic for Cursor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, fast, slow);
        self.fast.first.next = self.bounds.fast_first.val();
        self.fast.last.next = self.bounds.fast_last.val();
        self.fast.restart.next = self.restart.val();
        self.slow.first.next = self.bounds.slow_first.val();
        self.slow.last.next = self.bounds.slow_last.val();
        self.slow.restart.next = self.restart.val();
        self.at_end.next = self.fast.at_last.val() & self.slow.at_last.val();

        self.moves.next = self.wrap.val() | !self.at_end.val();
        self.fast.write.next = self.load.val() | self.step.val();
        self.slow.write.next = self.load.val() | self.step.val();
        self.fast.written.next = self.fast.here.val();
        self.slow.written.next = self.slow.here.val();
        if self.load.val() {
            self.fast.written.next = self.load_fast.val();
            self.slow.written.next = self.load_slow.val();
        } else if self.moves.val() {
            self.fast.written.next = self.fast.following.val();
            if self.fast.at_last.val() {
                self.slow.written.next = self.slow.following.val();
            }
        }

        self.row.next = self.slow.here.val();
        if self.slow_early.val() & self.fast.at_last.val() {
            self.row.next = self.slow.following.val();
        }
        if self.orientation.mv.val() {
            self.fast.backwards.next = self.orientation.my.val();
            self.slow.backwards.next = self.orientation.mx.val();
            self.along.next = self.row.val();
            self.across.next = self.fast.here.val();
        } else {
            self.fast.backwards.next = self.orientation.mx.val();
            self.slow.backwards.next = self.orientation.my.val();
            self.along.next = self.fast.here.val();
            self.across.next = self.row.val();
        }

        // The ST7789 decodes only eight bits along a line, and counts them from the far end.
        self.source.next = self.along.val();
        if self.physical.val() {
            self.source.next = self.along.val() & 0xFF;
        }
        self.place.enable.next = (self.source.val() <= bit_cast::<16, 9>(self.size.last_x.val()))
            & (self.across.val() <= bit_cast::<16, 9>(self.size.last_y.val()));
        self.place.x.next = self.source.val().get_bits::<9>(0);
        if self.physical.val() | self.orientation.mx.val() {
            self.place.x.next = self.size.last_x.val() - self.source.val().get_bits::<9>(0);
        }
        self.place.y.next = self.across.val().get_bits::<9>(0);
        if !self.physical.val() & self.orientation.my.val() {
            self.place.y.next = self.size.last_y.val() - self.across.val().get_bits::<9>(0);
        }
    }
}

/// One counter. A physical one has nine bits, runs either way, and ends only on equality, so from
/// a start beyond its end it goes round through 512.
#[derive(LogicBlock, Default)]
struct Counter {
    pub clock: Signal<In, Clock>,
    /// Where a run starts.
    pub first: Signal<In, Bits<16>>,
    /// Where it ends, inclusive.
    pub last: Signal<In, Bits<16>>,
    pub backwards: Signal<In, Bit>,
    /// Act in this clock as if standing at `first`.
    pub restart: Signal<In, Bit>,
    /// Take `written` on this edge.
    pub write: Signal<In, Bit>,
    pub written: Signal<In, Bits<16>>,
    /// The count.
    pub here: Signal<Out, Bits<16>>,
    pub at_last: Signal<Out, Bit>,
    /// The count after `here`: from the last, the first.
    pub following: Signal<Out, Bits<16>>,
    count: Register<Bits<16>>,
    physical: Fixed<Bit>,
}

impl Logic for Counter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.here.next = self.count.q.val();
        if self.restart.val() {
            self.here.next = self.first.val();
        }
        if self.physical.val() {
            self.at_last.next = self.here.val() == self.last.val();
        } else {
            self.at_last.next = self.here.val() >= self.last.val();
        }
        if self.at_last.val() {
            self.following.next = self.first.val();
        } else if !self.physical.val() {
            self.following.next = self.here.val() + 1;
        } else if self.backwards.val() {
            self.following.next = (self.here.val() - 1) & 0x1FF;
        } else {
            self.following.next = (self.here.val() + 1) & 0x1FF;
        }
        if self.write.val() & self.physical.val() {
            self.count.d.next = self.written.val() & 0x1FF;
        } else if self.write.val() {
            self.count.d.next = self.written.val();
        }
    }
}
