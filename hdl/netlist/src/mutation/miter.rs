//! A design beside its mutant, with one output that says they differ.
//!
//! A step of the miter is one ripple of the simulator, and every input may change on every step,
//! so a proof holds for all clock ratios. A memory gives any word at all, but the same to both
//! sides if they ask for one address; to write it differently counts as a difference. Since the
//! first difference is all that matters, the mutant reads the sound side's observed signals, which
//! keeps the two apart only between the fault and the nearest probes.

use std::collections::HashMap;

use super::aig::{Aig, Bit, LOW, Word, slice};
use super::{Mutant, Selectable};
use crate::Netlist;
use crate::error::Result;
use crate::flatten::Flat;
use crate::graph::{Id, Op};

/// The question whether any stimulus tells a mutant from the design.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Miter {
    /// None can: the two fold to the same gates.
    Identical,
    /// A binary AIGER file. None can if its output is never high.
    Open(Vec<u8>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Sound,
    Mutant,
}

struct Builder<'a> {
    logic: &'a Selectable,
    aig: Aig,
    observed: Vec<bool>,
    /// The nodes that the fault can reach without passing an observed one.
    reached: Vec<bool>,
    words: HashMap<(Id, Side), Word>,
    edges: HashMap<(usize, Side), Bit>,
    /// The registers whose latches are not yet driven.
    open: Vec<(Id, Side)>,
}

impl Netlist {
    /// Compares the probes, the open outputs of the block at `home` and all writes to memory.
    /// To compare the `registers` that lead to those too asks for more, but is far easier to prove
    /// where it holds.
    pub fn miter(&self, home: &str, mutant: &Mutant, registers: bool) -> Result<Miter> {
        self.miter_of(home, mutant, self.observed(home), registers)
    }

    /// The same, without the probes that lie inside the block.
    pub fn miter_at_ports(&self, home: &str, mutant: &Mutant, registers: bool) -> Result<Miter> {
        let mut signals = self.observed(home);
        let mut is_port = self.at_ports(home, &signals).into_iter();
        signals.retain(|_| is_port.next() == Some(true));
        self.miter_of(home, mutant, signals, registers)
    }

    fn miter_of(
        &self,
        home: &str,
        mutant: &Mutant,
        signals: Vec<usize>,
        registers: bool,
    ) -> Result<Miter> {
        let logic = self.with_selector(home, &[mutant])?;
        let mut observed = vec![false; logic.flat.graph.len()];
        let mut nodes: Vec<_> = signals.iter().map(|&it| logic.flat.signals[it]).collect();
        if registers {
            nodes.extend(registers_behind(&logic.flat, nodes.clone()));
        }
        nodes.iter().for_each(|node| observed[node.index()] = true);
        let mut builder = Builder {
            logic: &logic,
            aig: Aig::default(),
            reached: vec![false; observed.len()],
            observed,
            words: HashMap::new(),
            edges: HashMap::new(),
            open: Vec::new(),
        };
        builder.spread();
        let differ = builder.differences();
        builder.drive_registers();
        Ok(match differ {
            LOW => Miter::Identical,
            _ => Miter::Open(builder.aig.to_aiger(differ)),
        })
    }
}

/// The registers on which these nodes, or any write to memory, can ever depend.
fn registers_behind(flat: &Flat, mut roots: Vec<Id>) -> Vec<Id> {
    roots.extend(flat.triggers.iter().map(|trigger| trigger.signal));
    roots.extend(
        flat.memories
            .iter()
            .flat_map(|port| [port.enable, port.address, port.data]),
    );
    let mut found = Vec::new();
    loop {
        let mut cone = flat.graph.cone(roots.iter().copied());
        cone.retain(|&id| matches!(flat.graph[id].op, Op::State(_)));
        if cone == found {
            return found;
        }
        let loads = flat.triggers.iter().flat_map(|trigger| &trigger.loads);
        roots.extend(
            loads
                .filter(|load| cone.contains(&flat.slots[load.0]))
                .map(|load| load.1),
        );
        found = cone;
    }
}

impl Builder<'_> {
    /// Whether the mutant's readers of a node may get another value than the sound ones.
    fn is_apart(&self, id: Id) -> bool {
        self.reached[id.index()] && !self.observed[id.index()]
    }

    fn spread(&mut self) {
        let flat = &self.logic.flat;
        self.reached[self.logic.selector.index()] = true;
        loop {
            let before = self.reached.clone();
            for id in flat.graph.ids() {
                self.reached[id.index()] |= flat.graph[id].op.operands().any(|a| self.is_apart(a));
            }
            for trigger in &flat.triggers {
                for &(slot, next) in &trigger.loads {
                    self.reached[flat.slots[slot].index()] |=
                        self.is_apart(next) || self.is_apart(trigger.signal);
                }
            }
            if self.reached == before {
                return;
            }
        }
    }

    fn differences(&mut self) -> Bit {
        let flat = &self.logic.flat;
        let mut pairs = Vec::new();
        for id in flat.graph.ids() {
            if self.observed[id.index()] && self.reached[id.index()] {
                pairs.push([Side::Sound, Side::Mutant].map(|side| self.own(id, side)));
            }
        }
        for (index, trigger) in flat.triggers.iter().enumerate() {
            for port in trigger.writes.iter().map(|&memory| flat.memories[memory]) {
                let pins = [port.enable, port.address, port.data];
                if self.is_apart(trigger.signal) || pins.iter().any(|&pin| self.is_apart(pin)) {
                    pairs.push([Side::Sound, Side::Mutant].map(|side| {
                        let word = pins.map(|pin| self.word(pin, side)).concat();
                        let edge = self.edge(index, side);
                        let writes = self.aig.and(edge, word[0]);
                        word.iter().map(|&bit| self.aig.and(writes, bit)).collect()
                    }));
                }
            }
        }
        pairs.iter().fold(LOW, |any, [sound, mutant]| {
            let differ = self.aig.differ(sound, mutant);
            self.aig.or(any, differ)
        })
    }

    /// A node as one side's logic reads it.
    fn word(&mut self, id: Id, side: Side) -> Word {
        self.own(id, if self.is_apart(id) { side } else { Side::Sound })
    }

    /// A node as one side computes it.
    fn own(&mut self, id: Id, side: Side) -> Word {
        if let Some(word) = self.words.get(&(id, side)) {
            return word.clone();
        }
        let word = self.compute(id, side);
        self.words.insert((id, side), word.clone());
        word
    }

    fn compute(&mut self, id: Id, side: Side) -> Word {
        let flat = &self.logic.flat;
        let (op, width) = (flat.graph[id].op, flat.graph[id].width);
        let constant = |value: u32| (0..width).map(|place| value >> place & 1).collect();
        let operands: Vec<_> = op.operands().map(|a| self.word(a, side)).collect();
        match op {
            Op::Constant(value) => constant(value),
            _ if id == self.logic.selector => constant((side == Side::Mutant).into()),
            Op::State(register) => {
                self.open.push((id, side));
                let initial = self.logic.initial[flat.inputs + register];
                self.aig.latches(initial, width)
            }
            Op::Read(_, address) if side == Side::Mutant => {
                let (asked, given) = (self.own(address, Side::Sound), self.own(id, Side::Sound));
                let elsewhere = self.aig.differ(&asked, &operands[0]);
                let other = self.aig.inputs(width);
                self.aig.mux(elsewhere, &other, &given)
            }
            Op::Input(_) | Op::Wire(_) | Op::Read(..) => self.aig.inputs(width),
            Op::Not(_) => operands[0].iter().map(|bit| bit ^ 1).collect(),
            Op::Parity(_) => vec![(operands[0].iter()).fold(LOW, |sum, &b| self.aig.xor(sum, b))],
            Op::Slice(_, offset) => slice(&operands[0], offset.into(), width as usize),
            Op::Binary(operator, ..) => self.aig.binary(operator, &operands[0], &operands[1]),
            Op::Mux(..) => self.aig.mux(operands[0][0], &operands[1], &operands[2]),
        }
    }

    /// Whether a trigger fires on this step.
    fn edge(&mut self, index: usize, side: Side) -> Bit {
        let trigger = &self.logic.flat.triggers[index];
        let apart = self.is_apart(trigger.signal);
        let side = if apart { side } else { Side::Sound };
        if let Some(&edge) = self.edges.get(&(index, side)) {
            return edge;
        }
        let mut edge = self.word(trigger.signal, side)[0] ^ trigger.level ^ 1;
        if !self.is_plain_clock(trigger.signal) {
            // High at first, since no edge is seen at time zero.
            let before = self.aig.latches(1, 1);
            self.aig.drive(&before, &[edge]);
            edge = self.aig.and(edge, before[0] ^ 1);
        }
        self.edges.insert((index, side), edge);
        edge
    }

    /// An input that serves one trigger and nothing else. Letting it fire on every step at its
    /// level only adds runs, and halves the depth of a proof.
    fn is_plain_clock(&self, id: Id) -> bool {
        let flat = &self.logic.flat;
        let mut operands = (flat.graph.ids()).flat_map(|node| flat.graph[node].op.operands());
        matches!(flat.graph[id].op, Op::Input(_))
            && flat.triggers.iter().filter(|t| t.signal == id).count() == 1
            && !operands.any(|operand| operand == id)
    }

    fn drive_registers(&mut self) {
        let flat = &self.logic.flat;
        while let Some((state, side)) = self.open.pop() {
            let latches = self.own(state, side);
            let mut next = self.word(state, side);
            for (index, trigger) in flat.triggers.iter().enumerate() {
                let loads = trigger.loads.iter();
                for &(_, value) in loads.filter(|load| flat.slots[load.0] == state) {
                    let (edge, value) = (self.edge(index, side), self.word(value, side));
                    next = self.aig.mux(edge, &value, &next);
                }
            }
            self.aig.drive(&latches, &next);
        }
    }
}
