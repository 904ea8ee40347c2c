//! The flip-flop with an enable and a clear.

use rust_hdl::prelude::*;

use super::text;

/// A flip-flop for logic clocked by a bus: either edge, an enable and an asynchronous clear.
#[derive(Clone, Debug, LogicBlock)]
pub struct BusRegister<T: Synth> {
    /// Loads on the edge chosen at construction.
    pub clock: Signal<In, Clock>,
    /// An edge loads `d` only while this is high.
    pub enable: Signal<In, Bit>,
    /// Holds `q` at its initial value for as long as it is high, with no need of a clock.
    pub clear: Signal<In, Bit>,
    /// The next value.
    pub d: Signal<In, T>,
    /// The value held.
    pub q: Signal<Out, T>,
    _initial: T,
    _rising: bool,
}

impl<T: Synth> BusRegister<T> {
    /// A register that loads on the rising edge, and starts at and clears to `initial`.
    pub fn rising(initial: T) -> Self {
        Self {
            clock: Signal::default(),
            enable: Signal::default(),
            clear: Signal::default(),
            d: Signal::default(),
            q: Signal::new_with_default(initial),
            _initial: initial,
            _rising: true,
        }
    }

    /// A register that loads on the falling edge, and starts at and clears to `initial`.
    pub fn falling(initial: T) -> Self {
        Self {
            _rising: false,
            ..Self::rising(initial)
        }
    }
}

impl<T: Synth> Default for BusRegister<T> {
    fn default() -> Self {
        Self::rising(T::default())
    }
}

impl<T: Synth> Logic for BusRegister<T> {
    fn update(&mut self) {
        let edge = if self._rising {
            self.clock.pos_edge()
        } else {
            self.clock.neg_edge()
        };
        if self.clear.val() {
            self.q.next = self._initial;
        } else if edge && self.enable.val() && !super::powering_up() {
            self.q.next = self.d.val();
        }
    }

    fn connect(&mut self) {
        self.q.connect();
    }

    fn hdl(&self) -> Verilog {
        let initial = text::number(&self._initial.verilog());
        Verilog::Custom(text::bus_register(initial, self._rising))
    }
}
