//! The flip-flop.

use rust_hdl::prelude::*;

use super::text;

/// A flip-flop with a start value. `q` takes `d` on each rising edge. Works with `dff_setup!`.
#[derive(Clone, Debug, LogicBlock)]
pub struct Register<T: Synth> {
    /// Loads on the rising edge.
    pub clock: Signal<In, Clock>,
    /// The next value.
    pub d: Signal<In, T>,
    /// The value held.
    pub q: Signal<Out, T>,
    _initial: T,
}

impl<T: Synth> Register<T> {
    /// A register that holds `initial` at time zero.
    pub fn new(initial: T) -> Self {
        Self {
            clock: Signal::default(),
            d: Signal::default(),
            q: Signal::new_with_default(initial),
            _initial: initial,
        }
    }
}

impl<T: Synth> Default for Register<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Synth> Logic for Register<T> {
    fn update(&mut self) {
        if self.clock.pos_edge() && !super::powering_up() {
            self.q.next = self.d.val();
        }
    }

    fn connect(&mut self) {
        self.q.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom(text::register(text::number(&self._initial.verilog())))
    }
}
