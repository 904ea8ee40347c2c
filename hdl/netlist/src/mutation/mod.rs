//! Small faults in a circuit: where they can go, running many at once, and proving one harmless.

mod aig;
mod fault_simulator;
mod fixed_bits;
mod lanes;
mod miter;
mod sites;
mod spell;

use std::collections::HashMap;
use std::sync::Arc;

pub use fault_simulator::FaultSimulator;
pub use fixed_bits::Toggling;
pub use miter::Miter;

use crate::circuit::{Circuit, Role, Signal};
use crate::error::Result;
use crate::flatten::Flat;
use crate::graph::{Graph, Id, Op, Operator};
use crate::lower::wire;
use crate::{Netlist, Probe};

/// One fault in a block. It fits every bench that holds such a block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mutant {
    /// The signal whose logic is changed, by its path within the block.
    pub signal: String,
    /// What sort of slip it stands for.
    pub kind: &'static str,
    /// The change, in words.
    pub about: String,
    /// Its place among [`Circuit::terms`]. With none, the signal's value is changed.
    term: Option<usize>,
    change: Change,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Change {
    Operator(Operator),
    /// `<` becomes `<=`.
    OrEqual,
    Invert,
    /// A choice takes the wrong side.
    Exchange,
    /// A choice acts as if its condition had this level.
    Decide(bool),
    /// The operand in this place becomes this number.
    Constant(usize, u32),
    Stuck {
        bit: u32,
        high: bool,
    },
}

impl Change {
    /// The faulty twin of the node `sound`, which was made from `op`.
    fn apply(self, graph: &mut Graph, op: Op, sound: Id) -> Id {
        match (self, op) {
            (Self::Operator(other), Op::Binary(_, a, b)) => graph.binary(other, a, b),
            (Self::OrEqual, Op::Binary(_, a, b)) => {
                let greater = graph.binary(Operator::Less, b, a);
                graph.not(greater)
            }
            (Self::Exchange, Op::Mux(test, high, low)) => graph.mux(test, low, high),
            (Self::Decide(true), Op::Mux(_, side, _)) => side,
            (Self::Decide(false), Op::Mux(_, _, side)) => side,
            (Self::Constant(place, value), _) => {
                let mut places = 0..;
                let op = op.map(|operand| match places.next() == Some(place) {
                    true => graph.constant(value, graph[operand].width),
                    false => operand,
                });
                graph.add(op, graph[sound].width)
            }
            (Self::Stuck { bit, high: true }, _) => {
                graph.with_constant(Operator::Or, sound, 1 << bit)
            }
            (Self::Stuck { bit, .. }, _) => graph.with_constant(Operator::And, sound, !(1 << bit)),
            _ => graph.not(sound),
        }
    }
}

/// The width of the input that chooses a mutant.
const SELECTOR_BITS: u32 = 8;

impl Circuit {
    /// The operations that make up a signal's expression.
    fn terms(&self, signal: usize) -> Vec<Id> {
        let mut terms = self.graph.cone([self.drivers[signal]]);
        terms.retain(|&id| !matches!(self.graph[id].op, Op::Wire(_) | Op::Constant(_)));
        terms
    }

    /// Whether a block is the one at the path `home`, or lies within it.
    fn is_within(&self, block: usize, home: &str) -> bool {
        let path = self.block_path(block) + ".";
        path.starts_with(&format!("{}.{home}.", self.name()))
    }

    /// A copy with all these faults in the block at `home`. Number `n`, counted from 1, acts while
    /// `selector` has that value. Without a `selector`, that is a new last input.
    fn mutated(&self, home: &str, mutants: &[&Mutant], selector: Option<u32>) -> Result<Self> {
        let mut copy = Self {
            graph: Graph::default(),
            ..self.clone()
        };
        let selector = copy.declare_signals(selector);
        let (mut at_terms, mut at_signals) = (HashMap::<_, Vec<_>>::new(), Vec::new());
        for (number, mutant) in (1..).zip(mutants) {
            let signal = self.find(&format!("{home}.{}", mutant.signal))?;
            let acts = copy.graph.with_constant(Operator::Equal, selector, number);
            let fault = (acts, mutant.change);
            match mutant.term {
                Some(place) => (at_terms.entry(self.terms(signal)[place]).or_default()).push(fault),
                None => at_signals.push((signal, fault)),
            }
        }
        let spoil = |graph: &mut Graph, op, sound, so_far, (acts, change): (Id, Change)| {
            let faulty = change.apply(graph, op, sound);
            graph.mux(acts, faulty, so_far)
        };
        let mut moved: Vec<Id> = Vec::new();
        for id in self.graph.ids() {
            let op = self.graph[id].op.map(|operand| moved[operand.index()]);
            let sound = copy.graph.add(op, self.graph[id].width);
            let faults = at_terms.get(&id).into_iter().flatten();
            moved.push(faults.fold(sound, |so_far, &fault| {
                spoil(&mut copy.graph, op, sound, so_far, fault)
            }));
        }
        copy.follow(self, &moved);
        for (signal, fault) in at_signals {
            let sound = copy.drivers[signal];
            copy.drivers[signal] = spoil(&mut copy.graph, Op::Wire(signal), sound, sound, fault);
        }
        Ok(copy)
    }

    /// Starts an empty graph with the wires, which must come first. Returns the selector's node.
    fn declare_signals(&mut self, selector: Option<u32>) -> Id {
        for (index, signal) in self.signals.iter().enumerate() {
            self.graph.add(Op::Wire(index), signal.width);
        }
        if let Some(number) = selector {
            return self.graph.constant(number, SELECTOR_BITS);
        }
        let signal = self.signals.len();
        self.signals.push(Signal {
            is_flag: false,
            note: None,
            name: "mutant".to_owned(),
            block: 0,
            role: Role::Input,
            width: SELECTOR_BITS,
            variants: Arc::default(),
        });
        self.graph.add(Op::Wire(signal), SELECTOR_BITS);
        let input = self.graph.add(Op::Input(self.inputs.len()), SELECTOR_BITS);
        self.drivers.push(input);
        self.inputs.push(signal);
        wire(signal)
    }

    /// Points drivers and registers at the new graph. Ports are wires, which keep their places.
    fn follow(&mut self, old: &Self, moved: &[Id]) {
        for driver in &mut self.drivers[..old.drivers.len()] {
            *driver = moved[driver.index()];
        }
        for register in &mut self.registers {
            let state = old.graph[register.state];
            register.state = self.graph.add(state.op, state.width);
            register.next = moved[register.next.index()];
        }
    }
}

impl Netlist {
    /// This bench with one fault in its block at `home`, for an [`Interpreter`](crate::Interpreter).
    pub fn with_mutant(&self, home: &str, mutant: &Mutant) -> Result<Arc<Self>> {
        let layout = &self.layout;
        let inputs = layout.inputs.iter();
        let initial: Vec<_> = inputs.map(|input| (&*input.name, input.initial)).collect();
        let probes = layout.signals[..layout.probes].iter().map(|probe| Probe {
            name: probe.name.clone(),
            path: probe.path.clone(),
            group: probe.group.unwrap_or_default(),
        });
        let circuit = self.circuit.mutated(home, &[mutant], Some(1))?;
        Self::new(circuit, &initial, &probes.collect::<Vec<_>>())
    }

    /// The logic with faults in it, which its last input selects.
    fn with_selector(&self, home: &str, mutants: &[&Mutant]) -> Result<Selectable> {
        let flat = self.circuit.mutated(home, mutants, None)?.flatten()?;
        let mut initial: Vec<_> = self.initial().collect();
        initial.insert(flat.inputs - 1, 0);
        let probes = self.sources[..self.layout.probes].iter();
        Ok(Selectable {
            selector: flat.slots[flat.inputs - 1],
            probes: probes.map(|&signal| flat.signals[signal]).collect(),
            initial,
            flat,
        })
    }
}

/// Logic that is sound while `selector` is 0.
struct Selectable {
    flat: Flat,
    selector: Id,
    probes: Vec<Id>,
    /// The value of each slot at time zero.
    initial: Vec<u32>,
}
