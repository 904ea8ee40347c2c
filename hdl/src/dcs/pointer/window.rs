//! CASET and RASET, and the range that they give each counter.

use rust_hdl::prelude::*;

use crate::dcs::chips::Description;
use crate::dcs::decoder::{Action, ListValue, Orientation, Parameters};
use crate::dcs::memory::Size;
use crate::parts::{Fixed, bundle};

bundle! {
    /// The window, in the terms of the pointer's two counters. CASET ranges the fast one.
    Bounds = "Bounds" from BoundsSource {
        fast_first: Bits<16>,
        fast_last: Bits<16>,
        slow_first: Bits<16>,
        slow_last: Bits<16>,
    }
}

/// Keeps CASET and RASET, and gives each counter its range, with no clock in between.
#[derive(LogicBlock, Default)]
pub struct Window {
    pub clock: Signal<In, Clock>,
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    pub size: Size,
    pub orientation: Orientation,
    /// MADCTL's own MV, which decides the window after SWRESET.
    pub written_mv: Signal<In, Bit>,
    /// On the ST7735, a row ends at memory's edge.
    pub quirks: Signal<In, Bit>,
    pub bounds: BoundsSource,
    /// CASET.
    columns: Extent,
    /// RASET.
    rows: Extent,
    turns_at_edge: Fixed<Bit>,
}

impl Window {
    pub fn new(chip: &Description) -> Self {
        Self {
            columns: Extent::new(chip, 0x2A),
            rows: Extent::new(chip, 0x2B),
            turns_at_edge: Fixed::new(chip.turns_at_edge),
            ..Self::default()
        }
    }
}

impl Logic for Window {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, columns, rows);
        Parameters::link(&mut self.parameters, &mut self.columns.parameters);
        Parameters::link(&mut self.parameters, &mut self.rows.parameters);
        if (self.action.val() == Action::SoftReset) & self.written_mv.val() {
            self.columns.end_at_reset.next = self.size.last_y.val();
            self.rows.end_at_reset.next = self.size.last_x.val();
        } else {
            self.columns.end_at_reset.next = self.size.last_x.val();
            self.rows.end_at_reset.next = self.size.last_y.val();
        }
        if self.orientation.mv.val() {
            self.columns.highest.next = self.size.last_y.val();
            self.columns.backwards.next = self.orientation.my.val();
            self.rows.highest.next = self.size.last_x.val();
            self.rows.backwards.next = self.orientation.mx.val();
        } else {
            self.columns.highest.next = self.size.last_x.val();
            self.columns.backwards.next = self.orientation.mx.val();
            self.rows.highest.next = self.size.last_y.val();
            self.rows.backwards.next = self.orientation.my.val();
        }
        self.bounds.fast_first.next = self.columns.first.val();
        self.bounds.fast_last.next = self.columns.last.val();
        if self.turns_at_edge.val()
            & self.quirks.val()
            & (self.columns.last.val() > bit_cast::<16, 9>(self.columns.highest.val()))
        {
            self.bounds.fast_last.next = bit_cast::<16, 9>(self.columns.highest.val());
        }
        self.bounds.slow_first.next = self.rows.first.val();
        self.bounds.slow_last.next = self.rows.last.val();
    }
}

/// One axis of the window. The ST7789 clamps the end, but not the start, and then mirrors both.
#[derive(LogicBlock, Default)]
struct Extent {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub end_at_reset: Signal<In, Bits<9>>,
    /// The last place on the axis.
    pub highest: Signal<In, Bits<9>>,
    /// Addresses are mirrored on this axis.
    pub backwards: Signal<In, Bit>,
    /// Where the counter starts.
    pub first: Signal<Out, Bits<16>>,
    /// Where it ends, inclusive.
    pub last: Signal<Out, Bits<16>>,
    start: ListValue<16>,
    stop: ListValue<16>,
    physical: Fixed<Bit>,
    /// The start, mirrored.
    near: Signal<Local, Bits<9>>,
    /// The end, kept within memory.
    clamped: Signal<Local, Bits<9>>,
    /// That end, mirrored.
    far: Signal<Local, Bits<9>>,
}

impl Extent {
    fn new(chip: &Description, command: u8) -> Self {
        Self {
            start: ListValue::new(chip, command, 0, 2),
            stop: ListValue::new(chip, command, 1, 2),
            physical: Fixed::new(chip.measured),
            ..Self::default()
        }
    }
}

impl Logic for Extent {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, start, stop);
        Parameters::link(&mut self.parameters, &mut self.start.parameters);
        Parameters::link(&mut self.parameters, &mut self.stop.parameters);
        self.start.clear.next = false;
        self.start.at_reset.next = 0.into();
        self.stop.clear.next = false;
        self.stop.at_reset.next = bit_cast::<16, 9>(self.end_at_reset.val());

        self.clamped.next = self.highest.val();
        if self.stop.value.val().get_bits::<9>(0) < self.highest.val() {
            self.clamped.next = self.stop.value.val().get_bits::<9>(0);
        }
        if self.backwards.val() {
            self.near.next = self.highest.val() - self.start.value.val().get_bits::<9>(0);
            self.far.next = self.highest.val() - self.clamped.val();
        } else {
            self.near.next = self.start.value.val().get_bits::<9>(0);
            self.far.next = self.clamped.val();
        }
        if self.physical.val() {
            self.first.next = bit_cast::<16, 9>(self.near.val());
            self.last.next = bit_cast::<16, 9>(self.far.val());
        } else {
            self.first.next = self.start.value.val();
            self.last.next = self.stop.value.val();
        }
    }
}
