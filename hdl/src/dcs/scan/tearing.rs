//! The TE pin.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::dcs::chips::Description;
use crate::dcs::decoder::{ListValue, Modes, Parameters};

/// High outside the picture's lines, or during the line that STE names if that is not 0. With TEM
/// it is also high in every line's porches. It runs one clock behind the timer.
#[derive(LogicBlock, Default)]
pub struct Tearing {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub frame_starts: Signal<In, Bit>,
    /// The scan is on a line of the picture.
    pub active: Signal<In, Bit>,
    /// 0 while not `active`.
    pub line: Signal<In, Bits<9>>,
    /// It is between that line's porches.
    pub in_line: Signal<In, Bit>,
    pub te: Signal<Out, Bit>,
    ste: ListValue<9>,
    /// STE, as this frame has it.
    marked_line: Register<Bits<9>>,
    awake: Register<Bit>,
    pin: Register<Bit>,
    /// The part of the frame that TE marks.
    frame_mark: Signal<Local, Bit>,
}

impl Tearing {
    pub fn new(chip: &Description) -> Self {
        Self {
            ste: ListValue::new(chip, 0x44, 0, 1),
            ..Self::default()
        }
    }
}

impl Logic for Tearing {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, marked_line, awake, pin);
        clock!(self, clock, ste);
        Parameters::link(&mut self.parameters, &mut self.ste.parameters);
        self.ste.clear.next = false;
        self.ste.at_reset.next = 0.into();
        if self.frame_starts.val() {
            self.marked_line.d.next = self.ste.value.val();
            self.awake.d.next = self.modes.awake.val();
        }
        self.frame_mark.next = self.line.val() == self.marked_line.q.val();
        if self.marked_line.q.val() == 0 {
            self.frame_mark.next = !self.active.val();
        }
        self.pin.d.next = self.modes.te_on.val()
            & self.awake.q.val()
            & !self.parameters.reset.val()
            & (self.frame_mark.val()
                | (self.modes.te_lines.val() & self.active.val() & !self.in_line.val()));
        self.te.next = self.pin.q.val();
    }
}
