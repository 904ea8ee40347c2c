//! From stored levels to the levels on the glass.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::gamma::GammaTable;
use crate::dcs::chips::{Description, Setting};
use crate::dcs::decoder::{Field, Modes, Orientation, Parameters};

/// Inversion, then idle mode or digital gamma, then colour order, with no clock in between.
#[derive(LogicBlock, Default)]
pub struct Shade {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub orientation: Orientation,
    pub frame_starts: Signal<In, Bit>,
    /// Three fields in the order sent.
    pub stored: Signal<In, Bits<18>>,
    /// Red, green and blue.
    pub shown: Signal<Out, Bits<18>>,
    dgmen: Field<1>,
    /// For the first field and the third, on a chip that has them.
    tables: Vec<GammaTable>,
    idle: Register<Bit>,
    gamma_on: Register<Bit>,
    /// The pixel after inversion.
    driven: Signal<Local, Bits<18>>,
    /// The first field, the third and the second.
    plain: [Signal<Local, Bits<6>>; 3],
    /// The same three, after gamma or idle mode.
    levels: [Signal<Local, Bits<6>>; 3],
}

impl Shade {
    pub fn new(chip: &Description) -> Self {
        let tables = chip.origin(Setting::DigitalGamma).map(|_| [0xE2, 0xE3]);
        Self {
            dgmen: Field::new(chip, Setting::DigitalGamma),
            tables: tables.into_iter().flatten().map(GammaTable::new).collect(),
            ..Self::default()
        }
    }
}

impl Logic for Shade {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, idle, gamma_on);
        clock!(self, clock, dgmen);
        Parameters::link(&mut self.parameters, &mut self.dgmen.parameters);
        if self.frame_starts.val() {
            self.idle.d.next = self.modes.idle.val();
            self.gamma_on.d.next = self.dgmen.value.val().any();
        }

        self.driven.next = self.stored.val();
        if self.orientation.inverted.val() {
            self.driven.next = !self.stored.val();
        }
        self.plain[0].next = self.driven.val().get_bits::<6>(12);
        self.plain[1].next = self.driven.val().get_bits::<6>(0);
        self.plain[2].next = self.driven.val().get_bits::<6>(6);
        for i in 0..3 {
            self.levels[i].next = self.plain[i].val();
        }
        for i in 0..self.tables.len() {
            self.tables[i].clock.next = self.clock.val();
            Parameters::link(&mut self.parameters, &mut self.tables[i].parameters);
            self.tables[i].frame_starts.next = self.frame_starts.val();
            self.tables[i].level.next = self.plain[i].val();
            if self.gamma_on.q.val() {
                self.levels[i].next = self.tables[i].corrected.val();
            }
        }
        for i in 0..3 {
            if self.idle.q.val() & self.plain[i].val().get_bit(5) {
                self.levels[i].next = 63.into();
            } else if self.idle.q.val() {
                self.levels[i].next = 0.into();
            }
        }

        if self.orientation.bgr.val() {
            self.shown.next = (bit_cast::<18, 6>(self.levels[1].val()) << 12)
                | (bit_cast::<18, 6>(self.levels[2].val()) << 6)
                | bit_cast::<18, 6>(self.levels[0].val());
        } else {
            self.shown.next = (bit_cast::<18, 6>(self.levels[0].val()) << 12)
                | (bit_cast::<18, 6>(self.levels[2].val()) << 6)
                | bit_cast::<18, 6>(self.levels[1].val());
        }
    }
}
