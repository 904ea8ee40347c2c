//! Takes out of a circuit what never changes, and finds what the outputs depend on.

use std::collections::HashMap;

use crate::circuit::{Circuit, Register, Role, Signal};
use crate::error::Result;
use crate::graph::{Graph, Id, Op, Operator};
use crate::lower::wire;
use crate::program;

/// The value of each signal that never changes.
///
/// All registers are first taken to stay at their start values. Those that could then move are
/// struck off, until the rest hold one another still.
pub(super) fn constants(circuit: &Circuit) -> Result<Vec<Option<u32>>> {
    let mut still = circuit.registers.clone();
    loop {
        let mut frozen = circuit.clone();
        for register in &still {
            let [q] = circuit
                .pins(register, ["q"])
                .map(|q| q.expect("it has one"));
            frozen.drivers[q] = frozen
                .graph
                .constant(register.initial, circuit.signals[q].width);
        }
        let flat = frozen.flatten()?;
        let values: Vec<_> = flat.signals.iter().map(|&s| flat.graph.value(s)).collect();
        let before = still.len();
        still.retain(|register| {
            let pins = circuit.pins(register, ["clock", "enable", "clear", "d"]);
            let [clock, enable, clear, d] = pins.map(|pin| values[pin?]);
            clock.is_some() || enable == Some(0) || clear == Some(1) || d == Some(register.initial)
        });
        if still.len() == before {
            return Ok(values);
        }
    }
}

/// Puts the `constants` into every expression. Flags and enums are folded; a number keeps its name.
pub(super) fn fold(circuit: &mut Circuit, constants: &[Option<u32>]) {
    let is_named = |signal: &Signal| {
        let is_number = signal.width > 1 || matches!(signal.role, Role::Constant(_));
        is_number && !signal.is_flag && signal.variants.is_empty()
    };
    let mut folder = Folder {
        graph: &mut circuit.graph,
        known: HashMap::new(),
    };
    for (signal, value) in constants.iter().enumerate() {
        if let &Some(value) = value {
            let number = folder.graph.constant(value, circuit.signals[signal].width);
            let shown = if is_named(&circuit.signals[signal]) {
                wire(signal)
            } else {
                number
            };
            folder.known.insert(wire(signal), (shown, number));
        }
    }
    for (signal, driver) in circuit.drivers.iter_mut().enumerate() {
        *driver = match constants[signal] {
            Some(_) => folder.fold(wire(signal)).1,
            None => folder.fold(*driver).0,
        };
    }
    for block in &mut circuit.blocks {
        block.program = program::rewrite(&block.program, &mut |id| {
            let (shown, valued) = folder.fold(id);
            (shown, folder.graph.value(valued))
        });
    }
}

struct Folder<'a> {
    graph: &'a mut Graph,
    /// What a node becomes: as it is printed, and with numbers in place of their names.
    known: HashMap<Id, (Id, Id)>,
}

impl Folder<'_> {
    fn fold(&mut self, id: Id) -> (Id, Id) {
        if let Some(&known) = self.known.get(&id) {
            return known;
        }
        let node = self.graph[id];
        let shown = node.op.map(|operand| self.fold(operand).0);
        let valued = node.op.map(|operand| self.fold(operand).1);
        let [shown, valued] = [shown, valued].map(|op| self.graph.add(op, node.width));
        let is_a_name = match self.graph[shown].op {
            Op::Slice(narrower, 0) => self.graph[narrower].width < node.width,
            op => matches!(op, Op::Wire(_)),
        };
        let is_number = self.graph.value(valued).is_some() && !is_a_name;
        let folded = (if is_number { valued } else { self.gated(shown) }, valued);
        self.known.insert(id, folded);
        folded
    }

    /// A choice between a flag and a level as `&&` or `||`.
    fn gated(&mut self, id: Id) -> Id {
        let graph = &mut *self.graph;
        let (Op::Mux(test, high, low), 1) = (graph[id].op, graph[id].width) else {
            return id;
        };
        let (operator, is_inverted, other) = match (graph.value(high), graph.value(low)) {
            (Some(1), _) => (Operator::Or, false, low),
            (Some(_), _) => (Operator::And, true, low),
            (_, Some(1)) => (Operator::Or, true, high),
            (_, Some(_)) => (Operator::And, false, high),
            _ => return id,
        };
        // The arms of a `case` stay choices.
        if matches!(graph[other].op, Op::Mux(..)) || graph.as_case(test).is_some() {
            return id;
        }
        let test = if is_inverted { graph.not(test) } else { test };
        graph.binary(operator, test, other)
    }
}

impl Circuit {
    /// The signals of a register that have these names.
    pub(super) fn pins<const N: usize>(
        &self,
        register: &Register,
        names: [&str; N],
    ) -> [Option<usize>; N] {
        names.map(|name| self.port(register.block, name))
    }

    /// Marks the `roots`, and each signal that `reads` leads to from them.
    pub(super) fn reach(
        &self,
        roots: Vec<usize>,
        reads: impl Fn(usize) -> Vec<usize>,
    ) -> Vec<bool> {
        let (mut reached, mut waiting) = (vec![false; self.signals.len()], roots);
        while let Some(signal) = waiting.pop() {
            if !std::mem::replace(&mut reached[signal], true) {
                waiting.extend(reads(signal));
            }
        }
        reached
    }

    /// The signals that some expressions name.
    pub(super) fn named_in(&self, expressions: impl IntoIterator<Item = Id>) -> Vec<usize> {
        let named = |id| match self.graph[id].op {
            Op::Wire(signal) => Some(signal),
            _ => None,
        };
        let cone = self.graph.cone(expressions);
        cone.into_iter().filter_map(named).collect()
    }
}
