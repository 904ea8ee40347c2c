//! Clocks that come from logic, falling edges and asynchronous clears.

use panelbench_netlist::primitives::{BusRegister, Register};
use panelbench_netlist::{Engine, Error, Interpreter, top};
use rust_hdl::prelude::*;

use crate::trial::{Trial, seeded};

#[derive(LogicBlock)]
struct Clocking {
    pub pin: Signal<In, Bit>,
    pub gate: Signal<In, Bit>,
    pub clear: Signal<In, Bit>,
    /// Counts the rising edges of a register that divides `pin` by two.
    pub out_divided: Signal<Out, Bits<4>>,
    /// Counts the rising edges of `pin & gate`.
    pub out_gated: Signal<Out, Bits<4>>,
    /// Counts the falling edges of `pin`, from 5, and is cleared by `clear`.
    pub out_falling: Signal<Out, Bits<4>>,
    /// Counts the rising edges of `pin`, and clears itself on reaching 3.
    pub out_ring: Signal<Out, Bits<4>>,
    half: Register<Bit>,
    divided: Register<Bits<4>>,
    gated: Register<Bits<4>>,
    falling: BusRegister<Bits<4>>,
    ring: BusRegister<Bits<4>>,
}

impl Default for Clocking {
    fn default() -> Self {
        Self {
            pin: Signal::default(),
            gate: Signal::default(),
            clear: Signal::default(),
            out_divided: Signal::default(),
            out_gated: Signal::default(),
            out_falling: Signal::default(),
            out_ring: Signal::default(),
            half: Register::default(),
            divided: Register::default(),
            gated: Register::default(),
            falling: BusRegister::falling(bits(5)),
            ring: BusRegister::rising(bits(0)),
        }
    }
}

impl Logic for Clocking {
    #[hdl_gen]
    fn update(&mut self) {
        self.half.clock.next = self.pin.val().into();
        self.half.d.next = !self.half.q.val();
        self.divided.clock.next = self.half.q.val().into();
        self.divided.d.next = self.divided.q.val() + 1;
        self.gated.clock.next = (self.pin.val() & self.gate.val()).into();
        self.gated.d.next = self.gated.q.val() + 1;
        self.falling.clock.next = self.pin.val().into();
        self.falling.enable.next = true;
        self.falling.clear.next = self.clear.val();
        self.falling.d.next = self.falling.q.val() + 1;
        self.ring.clock.next = self.pin.val().into();
        self.ring.enable.next = true;
        self.ring.clear.next = self.ring.q.val() == 3;
        self.ring.d.next = self.ring.q.val() + 1;
        self.out_divided.next = self.divided.q.val();
        self.out_gated.next = self.gated.q.val();
        self.out_falling.next = self.falling.q.val();
        self.out_ring.next = self.ring.q.val();
    }
}

top!(Clocking { pin, gate, clear });

pub fn trial() -> Trial {
    Trial::new(&Clocking::default()).shake(&mut seeded(3), 2000)
}

#[test]
fn each_kind_of_edge_is_taken_when_it_comes() {
    let mut trial = Trial::new(&Clocking::default());
    trial.set("pin", 1).sample().set("gate", 1).sample();
    trial.set("pin", 0).sample().set("pin", 1).sample();
    trial.set("clear", 1).sample().set("pin", 0).sample();
    trial.set("clear", 0).set("pin", 1).sample();
    let expected = [
        [1, 0, 5, 1],
        [1, 1, 5, 1],
        [1, 1, 6, 1],
        [1, 2, 6, 2],
        [1, 2, 5, 2],
        [1, 2, 5, 2],
        [2, 3, 5, 0],
    ];
    assert_eq!(trial.interpreted(), expected);
}

#[test]
fn derived_clocks_and_clears_agree_with_rust_hdl() {
    let trial = trial();
    assert_eq!(
        trial.interpreted(),
        trial.in_rust_hdl(Box::<Clocking>::default())
    );
}

/// Counts in rust-hdl's own flip-flop.
#[derive(Default, LogicBlock)]
struct Counter {
    pub clock: Signal<In, Clock>,
    pub out: Signal<Out, Bits<2>>,
    count: DFF<Bits<2>>,
}

impl Logic for Counter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.count.d.next = self.count.q.val() + 1;
        self.out.next = self.count.q.val();
    }
}

top!(Counter { clock });

#[test]
fn rust_hdls_own_flip_flop_is_a_register() {
    let mut trial = Trial::new(&Counter::default());
    for _ in 0..4 {
        trial.set("clock", 1).set("clock", 0).sample();
    }
    assert_eq!(trial.interpreted(), [[1], [2], [3], [0]]);
}

/// Each register's change clocks the other.
#[derive(Default, LogicBlock)]
struct Oscillator {
    pub start: Signal<In, Bit>,
    first: Register<Bit>,
    second: Register<Bit>,
}

impl Logic for Oscillator {
    #[hdl_gen]
    fn update(&mut self) {
        self.first.clock.next =
            (self.start.val() & (self.first.q.val() == self.second.q.val())).into();
        self.first.d.next = !self.first.q.val();
        self.second.clock.next = (self.first.q.val() != self.second.q.val()).into();
        self.second.d.next = self.first.q.val();
    }
}

top!(Oscillator { start });

#[test]
fn a_design_that_never_settles_is_an_error() {
    let mut trial = Trial::new(&Oscillator::default());
    trial.set("start", 1);
    let outcome = Interpreter::new(trial.netlist).run(&trial.steps, false, &mut Vec::new());
    assert!(matches!(outcome, Err(Error::Unsettled(_))));
}
