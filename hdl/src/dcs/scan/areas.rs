//! The partial and scroll areas.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::dcs::chips::Description;
use crate::dcs::decoder::{Action, ListValue, Modes, Parameters};
use crate::dcs::memory::Size;
use crate::parts::Fixed;

/// PTLAR: which lines partial mode hides. Takes its settings when a frame starts.
#[derive(LogicBlock, Default)]
pub struct PartialArea {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub size: Size,
    pub frame_starts: Signal<In, Bit>,
    /// Counted in the order of the scan.
    pub line: Signal<In, Bits<9>>,
    pub hidden: Signal<Out, Bit>,
    /// PSL: the first line that is shown.
    psl: ListValue<9>,
    /// PEL: the last.
    pel: ListValue<9>,
    on: Register<Bit>,
    first: Register<Bits<9>>,
    last: Register<Bits<9>>,
    /// The line lies before the first.
    early: Signal<Local, Bit>,
    /// It lies after the last.
    late: Signal<Local, Bit>,
}

impl PartialArea {
    pub fn new(chip: &Description) -> Self {
        Self {
            psl: ListValue::new(chip, 0x30, 0, 2),
            pel: ListValue::new(chip, 0x30, 1, 2),
            ..Self::default()
        }
    }
}

impl Logic for PartialArea {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, on, first, last);
        clock!(self, clock, psl, pel);
        Parameters::link(&mut self.parameters, &mut self.psl.parameters);
        Parameters::link(&mut self.parameters, &mut self.pel.parameters);
        self.psl.clear.next = false;
        self.psl.at_reset.next = 0.into();
        self.pel.clear.next = false;
        self.pel.at_reset.next = self.size.last_y.val();
        if self.frame_starts.val() {
            self.on.d.next = self.modes.partial.val();
            self.first.d.next = self.psl.value.val();
            self.last.d.next = self.pel.value.val();
        }

        self.early.next = self.line.val() < self.first.q.val();
        self.late.next = self.line.val() > self.last.q.val();
        if self.first.q.val() <= self.last.q.val() {
            self.hidden.next = self.on.q.val() & (self.early.val() | self.late.val());
        } else {
            self.hidden.next = self.on.q.val() & self.early.val() & self.late.val();
        }
    }
}

/// VSCRDEF and VSCSAD: which line of memory a line shows. Takes its settings when a frame starts.
#[derive(LogicBlock, Default)]
pub struct ScrollArea {
    pub clock: Signal<In, Clock>,
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub size: Size,
    pub frame_starts: Signal<In, Bit>,
    /// Counted in the order of the scan, as `scrolled` is.
    pub line: Signal<In, Bits<9>>,
    /// It may lie beyond memory.
    pub scrolled: Signal<Out, Bits<9>>,
    /// TFA, VSA and BFA. A chip uses one of the last two, and only stores the other.
    areas: [ListValue<9>; 3],
    /// VSP: the line of memory at the top of the area.
    vsp: ListValue<9>,
    on: Register<Bit>,
    /// The first line of the scrolling area.
    top: Register<Bits<10>>,
    /// The first line of the bottom fixed area; out of reach if that area is too big.
    bottom: Register<Bits<10>>,
    /// VSP, as this frame has it.
    start: Register<Bits<10>>,
    by_height: Fixed<Bit>,
    scrolls_in_partial: Fixed<Bit>,
    height: Signal<Local, Bits<9>>,
    here: Signal<Local, Bits<10>>,
    /// The line, moved by the scroll.
    moved: Signal<Local, Bits<10>>,
    /// That, brought back into the area.
    wrapped: Signal<Local, Bits<10>>,
}

impl ScrollArea {
    pub fn new(chip: &Description) -> Self {
        Self {
            areas: [0, 1, 2].map(|position| ListValue::new(chip, 0x33, position, 3)),
            vsp: ListValue::new(chip, 0x37, 0, 1),
            by_height: Fixed::new(chip.scroll_area_by_height),
            scrolls_in_partial: Fixed::new(chip.scrolls_in_partial),
            ..Self::default()
        }
    }
}

impl Logic for ScrollArea {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, on, top, bottom, start);
        self.height.next = self.size.last_y.val() + 1;
        for i in 0..3 {
            self.areas[i].clock.next = self.clock.val();
            Parameters::link(&mut self.parameters, &mut self.areas[i].parameters);
            self.areas[i].clear.next = false;
            self.areas[i].at_reset.next = 0.into();
        }
        self.areas[1].at_reset.next = self.height.val();
        clock!(self, clock, vsp);
        Parameters::link(&mut self.parameters, &mut self.vsp.parameters);
        self.vsp.clear.next = (self.action.val() == Action::Partial)
            | (self.action.val() == Action::Normal)
            | (self.modes.partial.val() & !self.scrolls_in_partial.val());
        self.vsp.at_reset.next = 0.into();
        if self.frame_starts.val() {
            self.on.d.next = self.modes.scrolling.val();
            self.top.d.next = bit_cast::<10, 9>(self.areas[0].value.val());
            self.start.d.next = bit_cast::<10, 9>(self.vsp.value.val());
            self.bottom.d.next = 0x3FF.into();
            if self.by_height.val() {
                self.bottom.d.next = bit_cast::<10, 9>(self.areas[0].value.val())
                    + bit_cast::<10, 9>(self.areas[1].value.val());
            } else if self.areas[2].value.val() < self.height.val() {
                self.bottom.d.next = bit_cast::<10, 9>(self.height.val())
                    - bit_cast::<10, 9>(self.areas[2].value.val());
            }
        }

        self.here.next = bit_cast::<10, 9>(self.line.val());
        self.moved.next = self.here.val() - self.top.q.val() + self.start.q.val();
        // The hardware wraps only once.
        self.wrapped.next = self.moved.val();
        if self.moved.val() >= self.bottom.q.val() {
            self.wrapped.next = self.moved.val() - self.bottom.q.val() + self.top.q.val();
        }
        self.scrolled.next = self.line.val();
        if self.on.q.val()
            & (self.here.val() >= self.top.q.val())
            & (self.here.val() < self.bottom.q.val())
        {
            self.scrolled.next = self.wrapped.val().get_bits::<9>(0);
        }
    }
}
