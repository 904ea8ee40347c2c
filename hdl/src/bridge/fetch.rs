//! From a place on the ST7789's screen to the colour of the glass there.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Fit;
use super::walk::Wanted;
use crate::dcs::chips::{Description, ST7789};
use crate::dcs::decoder::{Action, Modes, Orientation, Parameters};
use crate::dcs::memory::Size;
use crate::dcs::scan::{Lines, Shade};
use crate::parts::Fixed;

/// A pipeline of three stages round the chip's own [`Lines`] and [`Shade`], so that scrolling,
/// partial mode, idle mode, inversion and blanking act as they do on the chip. The first two
/// stages stand still while the host has memory.
#[derive(LogicBlock, Default)]
pub struct Fetch {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// What the command in force does.
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub orientation: Orientation,
    pub size: Size,
    /// The modes are taken for a new frame.
    pub frame_starts: Signal<In, Bit>,
    pub wanted: Wanted,
    /// Memory reads the cell at `x` and `y` at the end of this clock.
    pub advance: Signal<In, Bit>,
    /// The column to read.
    pub x: Signal<Out, Bits<9>>,
    /// The row to read.
    pub y: Signal<Out, Bits<9>>,
    /// That cell, a clock later.
    pub stored: Signal<In, Bits<18>>,
    /// A write to the line buffer.
    pub done: Signal<Out, Bit>,
    /// Its place.
    pub slot: Signal<Out, Bits<10>>,
    /// Its colour, as the glass shows it.
    pub colour: Signal<Out, Bits<18>>,
    lines: Lines,
    shade: Shade,
    inverted: Fixed<Bit>,
    /// The first stage holds a pixel.
    placed: Register<Bit>,
    placed_slot: Register<Bits<10>>,
    placed_x: Register<Bits<9>>,
    placed_line: Register<Bits<9>>,
    /// The second does.
    addressed: Register<Bit>,
    addressed_slot: Register<Bits<10>>,
    addressed_x: Register<Bits<9>>,
    addressed_y: Register<Bits<9>>,
    addressed_blank: Register<Bit>,
    addressed_white: Register<Bit>,
    /// The third does.
    read: Register<Bit>,
    read_slot: Register<Bits<10>>,
    read_blank: Register<Bit>,
    read_white: Register<Bit>,
    /// The gate line, in the order of the scan.
    gate: Signal<Local, Bits<9>>,
    /// The colour that the chip would drive.
    driven: Signal<Local, Bits<18>>,
}

impl Fetch {
    pub fn new(fit: &Fit) -> Self {
        // Digital gamma suits the old glass and not the new, and its tables would fill an iCE40.
        let without_gamma = Description {
            settings: &[],
            ..ST7789
        };
        Self {
            lines: Lines::new(&ST7789),
            shade: Shade::new(&without_gamma),
            inverted: Fixed::new(fit.inverted),
            ..Self::default()
        }
    }
}

impl Logic for Fetch {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lines, shade);
        dff_setup!(self, clock, placed, placed_slot, placed_x, placed_line);
        dff_setup!(self, clock, addressed, addressed_slot, addressed_x);
        dff_setup!(self, clock, addressed_y, addressed_blank, addressed_white);
        dff_setup!(self, clock, read, read_slot, read_blank, read_white);
        Parameters::link(&mut self.parameters, &mut self.lines.parameters);
        Modes::link(&mut self.modes, &mut self.lines.modes);
        Orientation::link(&mut self.orientation, &mut self.lines.orientation);
        Size::link(&mut self.size, &mut self.lines.size);
        self.lines.action.next = self.action.val();
        self.lines.frame_starts.next = self.frame_starts.val();
        self.lines.line.next = self.placed_line.q.val();
        Parameters::link(&mut self.parameters, &mut self.shade.parameters);
        Modes::link(&mut self.modes, &mut self.shade.modes);
        Orientation::link(&mut self.orientation, &mut self.shade.orientation);
        self.shade.frame_starts.next = self.frame_starts.val();
        self.shade.stored.next = self.stored.val();

        self.gate.next = self.wanted.y.val();
        if self.orientation.ml.val() ^ self.orientation.gs.val() {
            self.gate.next = self.size.last_y.val() - self.wanted.y.val();
        }
        if self.advance.val() {
            // First stage: the column, and the line of the chip's scan that lights this gate.
            self.placed.d.next = self.wanted.valid.val();
            self.placed_slot.d.next = self.wanted.slot.val();
            self.placed_x.d.next = self.wanted.x.val();
            if self.orientation.ss.val() {
                self.placed_x.d.next = self.size.last_x.val() - self.wanted.x.val();
            }
            if !self.orientation.sm.val() {
                self.placed_line.d.next = self.gate.val();
            } else if self.gate.val().get_bit(0) {
                self.placed_line.d.next =
                    (self.gate.val() >> 1) + ((self.size.last_y.val() >> 1) + 1);
            } else {
                self.placed_line.d.next = self.gate.val() >> 1;
            }

            // Second stage: what that line shows.
            self.addressed.d.next = self.placed.q.val();
            self.addressed_slot.d.next = self.placed_slot.q.val();
            self.addressed_x.d.next = self.placed_x.q.val();
            self.addressed_y.d.next = self.lines.memory_y.val();
            self.addressed_blank.d.next = self.lines.blank.val() | !self.lines.in_memory.val();
            self.addressed_white.d.next = self.lines.white.val();
        }
        self.x.next = self.addressed_x.q.val();
        self.y.next = self.addressed_y.q.val();

        // Third stage: memory answers.
        self.read.d.next = self.addressed.q.val() & self.advance.val();
        self.read_slot.d.next = self.addressed_slot.q.val();
        self.read_blank.d.next = self.addressed_blank.q.val();
        self.read_white.d.next = self.addressed_white.q.val();
        if self.read_white.q.val() {
            self.driven.next = 0x3FFFF.into();
        } else if self.read_blank.q.val() {
            self.driven.next = 0.into();
        } else {
            self.driven.next = self.shade.shown.val();
        }
        self.done.next = self.read.q.val();
        self.slot.next = self.read_slot.q.val();
        self.colour.next = self.driven.val();
        if self.inverted.val() {
            self.colour.next = !self.driven.val();
        }
    }
}
