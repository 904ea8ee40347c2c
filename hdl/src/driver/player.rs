//! The script as a table.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::script::{Action, Step};
use crate::parts::Fixed;

/// What is sent to the panel from the reset pulse on, and the step in hand.
#[derive(LogicBlock, Default)]
pub struct Script {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// Goes to the first step.
    pub reset: Signal<In, Bit>,
    /// This edge ends the step.
    pub advance: Signal<In, Bit>,
    /// The step's value is the number of the next.
    pub jump: Signal<In, Bit>,
    /// What the step does.
    pub action: Signal<Out, Action>,
    /// What it does that with.
    pub value: Signal<Out, Bits<16>>,
    numbers: Vec<Fixed<Bits<8>>>,
    actions: Vec<Fixed<Action>>,
    values: Vec<Fixed<Bits<16>>>,
    /// The number of the step after this one.
    following: Register<Bits<8>>,
    step_action: Register<Action>,
    step_value: Register<Bits<16>>,
    /// The number of the step that comes next.
    wanted: Signal<Local, Bits<8>>,
    wanted_action: Signal<Local, Action>,
    wanted_value: Signal<Local, Bits<16>>,
}

impl Script {
    pub fn new(steps: &[Step]) -> Self {
        let number = |(number, step): (u64, &Step)| Fixed::number(number).noted(&step.note);
        Self {
            numbers: (0..).zip(steps).map(number).collect(),
            actions: steps.iter().map(|step| Fixed::new(step.action)).collect(),
            values: steps.iter().map(|step| Fixed::number(step.value)).collect(),
            ..Self::default()
        }
    }
}

impl Logic for Script {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, following, step_action, step_value);
        self.action.next = self.step_action.q.val();
        self.value.next = self.step_value.q.val();
        self.wanted.next = self.following.q.val();
        if self.reset.val() {
            self.wanted.next = 0.into();
        } else if self.jump.val() {
            self.wanted.next = self.step_value.q.val().get_bits::<8>(0);
        }

        self.wanted_action.next = Action::Reset;
        self.wanted_value.next = 0.into();
        for i in 0..self.numbers.len() {
            if self.wanted.val() == self.numbers[i].val() {
                self.wanted_action.next = self.actions[i].val();
                self.wanted_value.next = self.values[i].val();
            }
        }
        if self.reset.val() | self.advance.val() {
            self.following.d.next = self.wanted.val() + 1;
            self.step_action.d.next = self.wanted_action.val();
            self.step_value.d.next = self.wanted_value.val();
        }
    }
}
