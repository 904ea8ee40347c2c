//! Finds the bits that can never change, such as those that a register's mask leaves out.

use crate::Netlist;
use crate::graph::{Id, Op, Operator, ones};

/// The levels that each bit of a value may take.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Levels {
    high: u32,
    low: u32,
}

impl Levels {
    const ANY: Self = Self::new(u32::MAX, u32::MAX);

    const fn new(high: u32, low: u32) -> Self {
        Self { high, low }
    }

    fn of(value: u32) -> Self {
        Self::new(value, !value)
    }

    fn or_else(self, other: Self) -> Self {
        Self::new(self.high | other.high, self.low | other.low)
    }

    /// The same, moved by a shift that brings in zeros.
    fn shifted(self, shift: impl Fn(u32) -> u32) -> Self {
        Self::new(shift(self.high), !shift(!self.low))
    }
}

/// A signal, and those of its bits that are not tied to one level.
#[derive(Clone, Debug)]
pub struct Toggling {
    /// Its place in the bench.
    pub path: String,
    /// The bits.
    pub bits: u32,
    /// Its number among the probes, if it is one.
    pub probe: Option<usize>,
    /// Its place in [`Engine::registers`](crate::Engine::registers), if it is a register.
    pub register: Option<usize>,
}

impl Netlist {
    /// The probes and the registers of the block at `home`, each once.
    pub fn toggling(&self, home: &str) -> Vec<Toggling> {
        let (circuit, flat) = (&self.circuit, &self.flat);
        let free = self.free_bits();
        let mut seen = vec![false; flat.graph.len()];
        let mut list = Vec::new();
        for (place, signal) in self.layout.signals.iter().enumerate() {
            let node = self.node(place);
            let register = flat
                .slot(node)
                .and_then(|slot| slot.checked_sub(flat.inputs));
            let probe = (place < self.layout.probes).then_some(place);
            let block = circuit.signals[self.sources[place]].block;
            let is_output = register.is_some_and(|index| circuit.registers[index].block == block)
                && signal.name == "q";
            if (probe.is_some() || is_output && circuit.is_within(block, home))
                && !std::mem::replace(&mut seen[node.index()], true)
            {
                list.push(Toggling {
                    path: signal.path.clone(),
                    bits: free[node.index()],
                    probe,
                    register,
                });
            }
        }
        list
    }

    /// For each flat node, the bits that may take either level. It errs towards too many.
    pub(super) fn free_bits(&self) -> Vec<u32> {
        let flat = &self.flat;
        let mut levels = vec![Levels::default(); flat.graph.len()];
        for (&slot, value) in flat.slots.iter().zip(self.initial()) {
            levels[slot.index()] = Levels::of(value);
        }
        loop {
            for id in flat.graph.ids() {
                let Levels { high, low } = self.levels_of(id, &levels);
                let mask = ones(flat.graph[id].width);
                levels[id.index()] = Levels::new(high & mask, low | !mask);
            }
            let mut grown = false;
            for &(slot, next) in flat.triggers.iter().flat_map(|trigger| &trigger.loads) {
                let state = flat.slots[slot].index();
                let wider = levels[state].or_else(levels[next.index()]);
                grown |= std::mem::replace(&mut levels[state], wider) != wider;
            }
            if !grown {
                return levels.iter().map(|bits| bits.high & bits.low).collect();
            }
        }
    }

    fn levels_of(&self, id: Id, levels: &[Levels]) -> Levels {
        let of = |id: Id| levels[id.index()];
        match self.flat.graph[id].op {
            Op::Constant(value) => Levels::of(value),
            Op::State(_) => of(id),
            Op::Not(a) => Levels::new(of(a).low, of(a).high),
            Op::Slice(a, offset) => of(a).shifted(|bits| bits >> offset),
            Op::Mux(_, a, b) => of(a).or_else(of(b)),
            Op::Binary(operator, a, b) => {
                match (operator, of(a), of(b), self.flat.graph.value(b)) {
                    (Operator::And, a, b, _) => Levels::new(a.high & b.high, a.low | b.low),
                    (Operator::Or, a, b, _) => Levels::new(a.high | b.high, a.low & b.low),
                    (Operator::ShiftLeft, a, _, Some(by)) => {
                        a.shifted(|bits| bits.unbounded_shl(by))
                    }
                    (Operator::Add, a, b, _) => {
                        let most = a.high.saturating_add(b.high);
                        Levels::new(u32::MAX.unbounded_shr(most.leading_zeros()), u32::MAX)
                    }
                    _ => Levels::ANY,
                }
            }
            _ => Levels::ANY,
        }
    }
}
