//! When frames, lines and pixels go out.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Events;
use super::rates::Shape;
use crate::dcs::chips::{Description, Setting};
use crate::dcs::decoder::{Field, Parameters};
use crate::dcs::memory::Size;

/// The part of a frame that the scan is in.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Region {
    /// Between frames: after a reset, or for VSYNC.
    Waiting,
    BackPorch,
    Active,
    FrontPorch,
}

/// Who times a frame (DM).
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Pace {
    /// The chip alone.
    Mcu,
    /// VSYNC, HSYNC and DOTCLK.
    Rgb,
    /// VSYNC starts it, and the chip times the rest.
    Vsync,
}

/// Counts steps and lines. A line's pixels go out from its eleventh step on.
///
/// A frame keeps the shape and the pace that held when it began. A reset ends it, and on internal
/// timing the next begins one clock later.
#[derive(LogicBlock, Default)]
pub struct Timer {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub size: Size,
    /// This clock is one at the chip's own rate.
    pub tick: Signal<In, Bit>,
    pub shape: Shape,
    pub events: Events,
    /// A frame begins on this edge.
    pub starts: Signal<Out, Bit>,
    /// The last line of the picture ends on this edge.
    pub finishes: Signal<Out, Bit>,
    /// This frame is timed by the RGB port.
    pub follows_dots: Signal<Out, Bit>,
    /// The scan is on a line of the picture, number `active_line`. Otherwise that is 0.
    pub active: Signal<Out, Bit>,
    pub active_line: Signal<Out, Bits<9>>,
    /// The scan is between a line's porches, at pixel number `pixel`.
    pub in_line: Signal<Out, Bit>,
    pub pixel: Signal<Out, Bits<14>>,
    /// The scan moves on at this edge.
    pub step: Signal<Out, Bit>,
    /// DM: who times the frames.
    dm: Field<2>,
    pace: Register<Pace>,
    region: Register<Region>,
    /// Counted from 0 in each region.
    line: Register<Bits<9>>,
    /// Steps since the line began.
    column: Register<Bits<14>>,
    /// Clocks since the last step.
    paused: Register<Bits<3>>,
    /// This frame's last step of a line.
    last_column: Register<Bits<14>>,
    /// This frame's lines before the picture.
    back_porch: Register<Bits<8>>,
    /// Its lines after the picture.
    front_porch: Register<Bits<8>>,
    /// The pace of the next frame.
    pending: Signal<Local, Pace>,
    line_ends: Signal<Local, Bit>,
    lines_done: Signal<Local, Bits<9>>,
    region_ends: Signal<Local, Bit>,
}

impl Timer {
    pub fn new(chip: &Description) -> Self {
        Self {
            dm: Field::new(chip, Setting::ScanTiming),
            ..Self::default()
        }
    }
}

impl Logic for Timer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pace, region, line, column, paused);
        dff_setup!(self, clock, last_column, back_porch, front_porch);
        clock!(self, clock, dm);
        Parameters::link(&mut self.parameters, &mut self.dm.parameters);
        self.pending.next = Pace::Mcu;
        if self.dm.value.val() == 1 {
            self.pending.next = Pace::Rgb;
        } else if self.dm.value.val() == 2 {
            self.pending.next = Pace::Vsync;
        }

        self.paused.d.next = 0.into();
        if !self.tick.val() {
            self.paused.d.next = self.paused.q.val();
        } else if self.paused.q.val() < self.shape.pause.val() {
            self.paused.d.next = self.paused.q.val() + 1;
        }
        self.follows_dots.next = self.pace.q.val() == Pace::Rgb;
        if self.follows_dots.val() {
            self.step.next = self.events.dot.val();
        } else {
            self.step.next = self.tick.val() & (self.paused.q.val() >= self.shape.pause.val());
        }
        self.line_ends.next = self.step.val() & (self.column.q.val() == self.last_column.q.val());
        if self.follows_dots.val() {
            self.line_ends.next = self.events.hsync.val();
        }
        self.lines_done.next = self.line.q.val() + 1;
        if self.line_ends.val() {
            self.column.d.next = 0.into();
            if self.region.q.val() != Region::Waiting {
                self.line.d.next = self.lines_done.val();
            }
        } else if self.step.val() & (self.column.q.val() != 0x3FFF) {
            self.column.d.next = self.column.q.val() + 1;
        }

        match self.region.q.val() {
            Region::Waiting => self.region_ends.next = false,
            Region::BackPorch => {
                self.region_ends.next = self.line_ends.val()
                    & (self.lines_done.val() >= bit_cast::<9, 8>(self.back_porch.q.val()));
                if self.follows_dots.val() {
                    self.region_ends.next = self.events.top.val();
                }
            }
            Region::Active => {
                self.region_ends.next =
                    self.line_ends.val() & (self.line.q.val() >= self.size.last_y.val());
            }
            Region::FrontPorch => {
                self.region_ends.next = self.line_ends.val()
                    & (self.lines_done.val() >= bit_cast::<9, 8>(self.front_porch.q.val()));
            }
        }
        self.active.next = self.region.q.val() == Region::Active;
        self.finishes.next = self.region_ends.val() & self.active.val();
        if self.region_ends.val() {
            self.line.d.next = 0.into();
            self.region.d.next = Region::Waiting;
            if self.region.q.val() == Region::BackPorch {
                self.region.d.next = Region::Active;
            } else if self.active.val() & (self.pace.q.val() == Pace::Mcu) {
                self.region.d.next = Region::FrontPorch;
            }
        }

        if self.parameters.reset.val() {
            self.starts.next = false;
        } else if self.pending.val() == Pace::Mcu {
            self.starts.next = self.follows_dots.val()
                | (self.region.q.val() == Region::Waiting)
                | ((self.region.q.val() == Region::FrontPorch) & self.region_ends.val());
        } else {
            // A VSYNC that comes before the last line has gone out starts nothing.
            self.starts.next = self.events.vsync.val()
                & ((self.region.q.val() == Region::Waiting)
                    | (self.region.q.val() == Region::FrontPorch)
                    | self.finishes.val());
        }
        if self.starts.val() {
            self.pace.d.next = self.pending.val();
            self.region.d.next = Region::BackPorch;
            if (self.pending.val() == Pace::Rgb) & self.events.top.val() {
                self.region.d.next = Region::Active;
            }
            self.line.d.next = 0.into();
            self.column.d.next = 0.into();
            self.last_column.d.next = self.shape.last_column.val();
            self.back_porch.d.next = self.shape.back_porch.val();
            self.front_porch.d.next = self.shape.front_porch.val();
        }
        if self.parameters.reset.val() {
            self.pace.d.next = Pace::Mcu;
            self.region.d.next = Region::Waiting;
            self.line.d.next = 0.into();
            self.paused.d.next = 0.into();
        }

        self.active_line.next = 0.into();
        if self.active.val() {
            self.active_line.next = self.line.q.val();
        }
        self.pixel.next = self.column.q.val() - 10;
        self.in_line.next = self.pixel.val() <= bit_cast::<14, 9>(self.size.last_x.val());
    }
}
