//! The command state machine, and the registers that it fills.

mod field;
mod list;
mod modes;
mod orientation;
mod stored;

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

pub use field::Field;
pub use list::ListValue;
pub use modes::{ModeRegisters, Modes, ModesSource};
pub use orientation::{Flips, Orientation, OrientationSource};
pub use stored::{StoredBank, stored_words};

use super::chips::Description;
use super::links::Word;
use crate::parts::{Lookup, bundle};

/// What a command byte asks for.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Action {
    /// No command is arriving.
    Nothing,
    /// The chip does not have it.
    Unknown,
    /// Nothing, until parameters come.
    Parameters,
    /// SWRESET.
    SoftReset,
    /// SLPIN.
    SleepIn,
    /// SLPOUT.
    SleepOut,
    /// PTLON.
    Partial,
    /// NORON.
    Normal,
    /// INVOFF.
    InvertOff,
    /// INVON.
    InvertOn,
    /// ALLPOFF.
    AllOff,
    /// ALLPON.
    AllOn,
    /// DISPOFF.
    DisplayOff,
    /// DISPON.
    DisplayOn,
    /// TEOFF.
    TeOff,
    /// TEON.
    TeOn,
    /// VSCRDEF.
    Scroll,
    /// IDMOFF.
    IdleOff,
    /// IDMON.
    IdleOn,
    /// RAMWR.
    Write,
    /// RAMWRC.
    WriteOn,
    /// RAMRD.
    Read,
    /// RAMRDC.
    ReadOn,
    /// A read of registers, which is answered on SCK.
    Reply,
}

/// What data bytes mean under the command in force.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Phase {
    Idle,
    Parameters,
    Pixels,
    Reply,
    ReadPixels,
    Unknown,
}

bundle! {
    /// What every register listens to. Between parameters it shows command 00h, which has none.
    Parameters = "Parameters" from ParametersSource {
        /// The reset pin or SWRESET.
        reset: Bit,
        /// The command that the parameter belongs to.
        command: Bits<8>,
        /// Counted from 0.
        index: Bits<7>,
        /// The parameter.
        value: Bits<8>,
    }
}

/// Sorts each byte, in the clock in which it shows, into a command, a parameter or pixel data.
#[derive(LogicBlock, Default)]
pub struct Decoder {
    pub clock: Signal<In, Clock>,
    /// From the reset pin. Bytes that come during it are thrown away.
    pub hard_reset: Signal<In, Bit>,
    pub word: Word,
    /// What the command in this clock asks for.
    pub action: Signal<Out, Action>,
    pub parameters: ParametersSource,
    /// `word` is pixel data.
    pub pixel_byte: Signal<Out, Bit>,
    /// The command in force.
    pub in_force: Signal<Out, Bits<8>>,
    /// It is RAMWR or RAMWRC.
    pub takes_pixels: Signal<Out, Bit>,
    /// It is RAMRD or RAMRDC.
    pub gives_pixels: Signal<Out, Bit>,
    /// What each command byte asks for.
    actions: Lookup<Action, 8>,
    /// What data bytes mean now.
    phase: Register<Phase>,
    /// The command in force.
    command: Register<Bits<8>>,
    /// Parameters so far. Stops at 127, past every list's end.
    index: Register<Bits<7>>,
    is_data: Signal<Local, Bit>,
}

impl Decoder {
    pub fn new(chip: &Description) -> Self {
        Self {
            actions: Lookup::new(chip.actions(), Action::Unknown),
            ..Self::default()
        }
    }
}

impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, phase, command, index);
        self.actions.key.next = 0.into();
        if !self.word.is_data.val() {
            self.actions.key.next = self.word.value.val();
        }
        self.action.next = Action::Nothing;
        if self.word.valid.val() & !self.word.is_data.val() & !self.hard_reset.val() {
            self.action.next = self.actions.value.val();
            self.command.d.next = self.word.value.val();
            self.index.d.next = 0.into();
        }
        match self.action.val() {
            Action::Nothing => self.phase.d.next = self.phase.q.val(),
            Action::Unknown => self.phase.d.next = Phase::Unknown,
            Action::Write => self.phase.d.next = Phase::Pixels,
            Action::WriteOn => self.phase.d.next = Phase::Pixels,
            Action::Read => self.phase.d.next = Phase::ReadPixels,
            Action::ReadOn => self.phase.d.next = Phase::ReadPixels,
            Action::Reply => self.phase.d.next = Phase::Reply,
            _ => self.phase.d.next = Phase::Parameters,
        }

        self.is_data.next = self.word.is_data.val() & !self.hard_reset.val();
        self.in_force.next = self.command.q.val();
        self.takes_pixels.next = self.phase.q.val() == Phase::Pixels;
        self.gives_pixels.next = self.phase.q.val() == Phase::ReadPixels;
        self.pixel_byte.next = self.is_data.val() & self.takes_pixels.val();
        self.parameters.command.next = 0.into();
        self.parameters.index.next = 0.into();
        self.parameters.value.next = 0.into();
        if self.is_data.val() & (self.phase.q.val() == Phase::Parameters) {
            self.parameters.command.next = self.command.q.val();
            self.parameters.index.next = self.index.q.val();
            self.parameters.value.next = self.word.value.val();
            if self.index.q.val() != 127 {
                self.index.d.next = self.index.q.val() + 1;
            }
        }

        self.parameters.reset.next =
            self.hard_reset.val() | (self.action.val() == Action::SoftReset);
        if self.parameters.reset.val() {
            self.phase.d.next = Phase::Idle;
            self.command.d.next = 0.into();
            self.index.d.next = 0.into();
        }
    }
}
