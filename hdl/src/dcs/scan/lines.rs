//! What each line shows, and which gate it goes to.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::areas::{PartialArea, ScrollArea};
use crate::dcs::chips::{Description, Setting};
use crate::dcs::decoder::{Action, Field, Modes, Orientation, Parameters};
use crate::dcs::memory::Size;

/// Says what `line` shows and which gate it goes to, with no clock in between. Takes the modes when
/// a frame starts.
#[derive(LogicBlock, Default)]
pub struct Lines {
    pub clock: Signal<In, Clock>,
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub orientation: Orientation,
    pub size: Size,
    pub frame_starts: Signal<In, Bit>,
    /// Counted in the order of the scan.
    pub line: Signal<In, Bits<9>>,
    /// The line is all black, or all white if `white` is high.
    pub blank: Signal<Out, Bit>,
    pub white: Signal<Out, Bit>,
    /// The line of memory to show, if `in_memory`.
    pub memory_y: Signal<Out, Bits<9>>,
    pub in_memory: Signal<Out, Bit>,
    /// The row of the glass.
    pub screen_y: Signal<Out, Bits<9>>,
    partial: PartialArea,
    scroll: ScrollArea,
    /// NDL: hidden lines are black.
    ndl: Field<1>,
    /// This whole frame is blank.
    frame_blank: Register<Bit>,
    /// The colour of this frame's blank lines, whatever blanks them.
    blank_white: Register<Bit>,
    doubled: Signal<Local, Bits<10>>,
    /// The gate, before any reversal.
    gate: Signal<Local, Bits<9>>,
}

impl Lines {
    pub fn new(chip: &Description) -> Self {
        Self {
            partial: PartialArea::new(chip),
            scroll: ScrollArea::new(chip),
            ndl: Field::new(chip, Setting::HiddenBlack),
            ..Self::default()
        }
    }
}

impl Logic for Lines {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, frame_blank, blank_white);
        clock!(self, clock, partial, scroll, ndl);
        Parameters::link(&mut self.parameters, &mut self.ndl.parameters);
        Parameters::link(&mut self.parameters, &mut self.partial.parameters);
        Modes::link(&mut self.modes, &mut self.partial.modes);
        Size::link(&mut self.size, &mut self.partial.size);
        self.partial.frame_starts.next = self.frame_starts.val();
        self.partial.line.next = self.line.val();
        Parameters::link(&mut self.parameters, &mut self.scroll.parameters);
        Modes::link(&mut self.modes, &mut self.scroll.modes);
        Size::link(&mut self.size, &mut self.scroll.size);
        self.scroll.action.next = self.action.val();
        self.scroll.frame_starts.next = self.frame_starts.val();
        self.scroll.line.next = self.line.val();

        if self.frame_starts.val() {
            if !self.modes.awake.val() | self.modes.all_off.val() {
                self.frame_blank.d.next = true;
                self.blank_white.d.next = false;
            } else if self.modes.all_on.val() | !self.modes.display_on.val() {
                self.frame_blank.d.next = true;
                self.blank_white.d.next = true;
            } else {
                self.frame_blank.d.next = false;
                self.blank_white.d.next = self.ndl.value.val() == 0;
            }
        }
        self.blank.next = self.frame_blank.q.val() | self.partial.hidden.val();
        self.white.next = self.blank.val() & self.blank_white.q.val();

        self.in_memory.next = self.scroll.scrolled.val() <= self.size.last_y.val();
        self.memory_y.next = self.scroll.scrolled.val();
        if self.orientation.ml.val() {
            self.memory_y.next = self.size.last_y.val() - self.scroll.scrolled.val();
        }

        self.doubled.next = bit_cast::<10, 9>(self.line.val()) << 1;
        if !self.orientation.sm.val() {
            self.gate.next = self.line.val();
        } else if self.doubled.val() <= bit_cast::<10, 9>(self.size.last_y.val()) {
            self.gate.next = self.doubled.val().get_bits::<9>(0);
        } else {
            self.gate.next = self.doubled.val().get_bits::<9>(0) - self.size.last_y.val();
        }
        self.screen_y.next = self.gate.val();
        if self.orientation.ml.val() ^ self.orientation.gs.val() {
            self.screen_y.next = self.size.last_y.val() - self.gate.val();
        }
    }
}
