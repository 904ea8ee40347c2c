//! The switches that the standard commands throw.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::{Action, Parameters};
use crate::dcs::chips::Description;
use crate::parts::{Fixed, bundle};

bundle! {
    /// The modes as last commanded. Some reach the screen only with the next frame.
    Modes = "Modes" from ModesSource {
        awake: Bit,
        display_on: Bit,
        partial: Bit,
        scrolling: Bit,
        /// Idle mode: eight colours.
        idle: Bit,
        inverted: Bit,
        /// 22h: every pixel black.
        all_off: Bit,
        /// 23h: every pixel white.
        all_on: Bit,
        te_on: Bit,
        /// TEM: TE marks lines as well as frames.
        te_lines: Bit,
        madctl: Bits<8>,
        colmod: Bits<8>,
    }
}

/// Takes each command and parameter on the edge that ends the clock in which it shows.
#[derive(LogicBlock, Default)]
pub struct ModeRegisters {
    pub clock: Signal<In, Clock>,
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    pub modes: ModesSource,
    awake: Register<Bit>,
    display_on: Register<Bit>,
    partial: Register<Bit>,
    scrolling: Register<Bit>,
    idle: Register<Bit>,
    inverted: Register<Bit>,
    all_off: Register<Bit>,
    all_on: Register<Bit>,
    te_on: Register<Bit>,
    te_lines: Register<Bit>,
    madctl: Register<Bits<8>>,
    colmod: Register<Bits<8>>,
    measured: Fixed<Bit>,
    scrolls_in_partial: Fixed<Bit>,
    /// The bits of COLMOD that read back.
    colmod_mask: Fixed<Bits<8>>,
}

impl ModeRegisters {
    pub fn new(chip: &Description) -> Self {
        Self {
            measured: Fixed::new(chip.measured),
            scrolls_in_partial: Fixed::new(chip.scrolls_in_partial),
            colmod_mask: Fixed::number(chip.colmod_mask),
            ..Self::default()
        }
    }
}

impl Logic for ModeRegisters {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, awake, display_on, partial, scrolling, idle, inverted
        );
        dff_setup!(
            self, clock, all_off, all_on, te_on, te_lines, madctl, colmod
        );
        match self.action.val() {
            Action::SleepIn => self.awake.d.next = false,
            Action::SleepOut => self.awake.d.next = true,
            Action::DisplayOff => self.display_on.d.next = false,
            Action::DisplayOn => self.display_on.d.next = true,
            Action::InvertOff => self.inverted.d.next = false,
            Action::InvertOn => self.inverted.d.next = true,
            Action::IdleOff => self.idle.d.next = false,
            Action::IdleOn => self.idle.d.next = true,
            Action::TeOff => self.te_on.d.next = false,
            Action::TeOn => self.te_on.d.next = true,
            Action::Scroll => self.scrolling.d.next = self.scrolling.q.val() | self.measured.val(),
            Action::Partial => {
                self.partial.d.next = true;
                self.scrolling.d.next = self.scrolling.q.val() & self.measured.val();
            }
            Action::Normal => {
                self.partial.d.next = false;
                self.scrolling.d.next = false;
            }
            _ => self.partial.d.next = self.partial.q.val(),
        }
        if (self.action.val() == Action::AllOff)
            | (self.action.val() == Action::AllOn)
            | (self.action.val() == Action::Partial)
            | (self.action.val() == Action::Normal)
        {
            self.all_off.d.next = self.action.val() == Action::AllOff;
            self.all_on.d.next = self.action.val() == Action::AllOn;
        }

        // The parameters of TEON, MADCTL and COLMOD.
        if self.parameters.index.val() == 0 {
            if self.parameters.command.val() == 0x35 {
                self.te_lines.d.next = self.parameters.value.val().get_bit(0);
            }
            if self.parameters.command.val() == 0x36 {
                self.madctl.d.next = self.parameters.value.val() & 0xFC;
            }
            if self.parameters.command.val() == 0x3A {
                self.colmod.d.next = self.parameters.value.val() & self.colmod_mask.val();
            }
        }
        // VSCSAD's last byte.
        if (self.parameters.command.val() == 0x37)
            & (self.parameters.index.val() == 1)
            & (self.scrolls_in_partial.val() | !self.partial.q.val())
        {
            self.scrolling.d.next = true;
        }

        if self.parameters.reset.val() {
            self.awake.d.next = false;
            self.display_on.d.next = false;
            self.partial.d.next = false;
            self.scrolling.d.next = false;
            self.idle.d.next = false;
            self.inverted.d.next = false;
            self.all_off.d.next = false;
            self.all_on.d.next = false;
            self.te_on.d.next = false;
            self.te_lines.d.next = false;
            if self.action.val() != Action::SoftReset {
                self.madctl.d.next = 0.into();
                // ST7789V 9.1.7, ST7796S 9.2.8, ST7735S 9.15, ILI9341 15.1.
                self.colmod.d.next = 0x06.into();
            }
        }

        self.modes.awake.next = self.awake.q.val();
        self.modes.display_on.next = self.display_on.q.val();
        self.modes.partial.next = self.partial.q.val();
        self.modes.scrolling.next = self.scrolling.q.val();
        self.modes.idle.next = self.idle.q.val();
        self.modes.inverted.next = self.inverted.q.val();
        self.modes.all_off.next = self.all_off.q.val();
        self.modes.all_on.next = self.all_on.q.val();
        self.modes.te_on.next = self.te_on.q.val();
        self.modes.te_lines.next = self.te_lines.q.val();
        self.modes.madctl.next = self.madctl.q.val();
        self.modes.colmod.next = self.colmod.q.val();
    }
}
