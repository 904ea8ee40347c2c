//! Decides what of a circuit is printed, in which form, and in which module.

use super::comments::{Comments, Item};
use super::prune;
use crate::circuit::{Circuit, Role};
use crate::error::Result;
use crate::graph::{Id, Op};
use crate::program::{self, Statement};

pub(super) struct Plan<'a> {
    pub circuit: Circuit,
    pub comments: &'a Comments,
    /// Each block's struct.
    pub items: Vec<Option<&'a Item>>,
    /// Whether it is for people, rather than for a tool that wants every signal.
    pub is_export: bool,
    /// The value of each signal that is known never to change.
    pub constants: Vec<Option<u32>>,
    /// Whether each signal is printed.
    pub live: Vec<bool>,
    /// Whether each signal is read outside the module that it is in.
    pub leaves: Vec<bool>,
    /// The statements of each signal that is not simply assigned its driver.
    pub programs: Vec<Option<Vec<Statement>>>,
    /// For each block, the block whose module it is written into.
    pub homes: Vec<usize>,
}

impl<'a> Plan<'a> {
    /// Every signal, and a module for each block.
    pub fn whole(circuit: Circuit, comments: &'a Comments) -> Self {
        let home = |(index, block): (usize, &crate::circuit::Block)| {
            block.parent.filter(|_| block.primitive).unwrap_or(index)
        };
        let signals = circuit.signals.iter();
        Self {
            comments,
            items: comments.of_blocks(&circuit),
            is_export: false,
            constants: vec![None; circuit.signals.len()],
            live: signals
                .map(|s| !matches!(s.role, Role::Constant(_)))
                .collect(),
            leaves: vec![true; circuit.signals.len()],
            programs: vec![None; circuit.signals.len()],
            homes: circuit.blocks.iter().enumerate().map(home).collect(),
            circuit,
        }
    }

    /// Only what the outputs depend on.
    pub fn export(mut circuit: Circuit, comments: &'a Comments) -> Result<Self> {
        let constants = prune::constants(&circuit)?;
        prune::fold(&mut circuit, &constants);
        let mut plan = Self {
            is_export: true,
            constants,
            ..Self::whole(circuit, comments)
        };
        plan.programs = plan.choose_programs();
        let circuit = &plan.circuit;
        let mut ports = circuit.blocks[0].signals.clone();
        ports.retain(|&s| matches!(circuit.signals[s].role, Role::Input | Role::Output));
        plan.live = circuit.reach(ports, |signal| plan.needs(signal));
        plan.fold_wrappers();
        plan.leaves = plan.read_outside();
        Ok(plan)
    }

    /// The statements of a block that decide some of its signals.
    pub fn statements(&self, block: usize, signals: &[usize]) -> Vec<Statement> {
        let selected = program::select(&self.circuit.blocks[block].program, signals);
        program::tidy(&self.circuit.graph, &selected)
    }

    /// A register's input keeps its statements. So does other logic that has a `case` or nested
    /// choices, with two exceptions. A simulator shows each value that is assigned, which a clock or
    /// a clear must not see. And it need never run a block whose inputs are all tied off.
    fn choose_programs(&self) -> Vec<Option<Vec<Statement>>> {
        let circuit = &self.circuit;
        let pins = |r| circuit.pins(r, ["clock", "clear"]).into_iter().flatten();
        let edges = circuit.registers.iter().flat_map(pins);
        let edges = edges.chain(circuit.named_in(circuit.memories.iter().map(|m| m.clock)));
        let timing = circuit.reach(edges.collect(), |s| circuit.named_in([circuit.drivers[s]]));
        let program = |signal: usize| {
            let program = self.statements(circuit.driving_block(signal), &[signal]);
            let is_wide = circuit.signals[signal].width > 1;
            let is_nested = |outer: &Statement| {
                let first = outer.branches().into_iter().take(1).flatten();
                is_wide && first.into_iter().any(|it| matches!(it, Statement::If(..)))
            };
            let mut all = program::walk(&program).into_iter();
            let is_rich = all.any(|it| matches!(it, Statement::Case(..)) || is_nested(it));
            let is_choice = matches!(circuit.graph[circuit.drivers[signal]].op, Op::Mux(..));
            let has_state = || {
                let cone = circuit.reach(vec![signal], |s| circuit.named_in([circuit.drivers[s]]));
                let mut signals = circuit.signals.iter().zip(cone);
                signals.any(|(it, is_read)| is_read && circuit.blocks[it.block].primitive)
            };
            let is_kept =
                self.is_pin(signal, "d") || is_rich && is_choice && !timing[signal] && has_state();
            is_kept.then_some(program)
        };
        (0..circuit.signals.len()).map(program).collect()
    }

    /// Whether a signal is the port of this name of a register.
    pub fn is_pin(&self, signal: usize, name: &str) -> bool {
        let signal = &self.circuit.signals[signal];
        self.circuit.blocks[signal.block].primitive && signal.name == name
    }

    /// All that is printed to give a signal its value.
    pub fn expressions(&self, signal: usize) -> Vec<Id> {
        match &self.programs[signal] {
            Some(program) => program::walk(program)
                .iter()
                .map(|s| s.expression())
                .collect(),
            None => vec![self.circuit.drivers[signal]],
        }
    }

    fn needs(&self, signal: usize) -> Vec<usize> {
        let circuit = &self.circuit;
        let mut needed = circuit.named_in(self.expressions(signal));
        needed.retain(|&other| self.constants[other].is_none());
        let block = &circuit.blocks[circuit.signals[signal].block];
        if block.primitive && circuit.signals[signal].role == Role::Output {
            let is_needed = |&pin: &usize| match (&circuit.signals[pin], self.constants[pin]) {
                (_, Some(0)) if self.is_pin(pin, "clear") => false,
                (_, Some(1)) if self.is_pin(pin, "enable") => false,
                (pin, _) => pin.role == Role::Input && !pin.name.starts_with("read_address"),
            };
            needed.extend(block.signals.iter().copied().filter(is_needed));
            needed.extend(circuit.named_in(circuit.graph[circuit.drivers[signal]].op.operands()));
        }
        needed
    }

    fn read_outside(&self) -> Vec<bool> {
        let circuit = &self.circuit;
        let mut leaves: Vec<_> = circuit.signals.iter().map(|it| it.block == 0).collect();
        for reader in (0..self.live.len()).filter(|&signal| self.live[signal]) {
            let home = self.homes[circuit.driving_block(reader)];
            for signal in self.needs(reader) {
                leaves[signal] |= self.homes[circuit.signals[signal].block] != home;
            }
        }
        leaves
    }

    /// Whether a signal is a port of its block's module.
    pub fn is_port(&self, signal: usize) -> bool {
        let role = self.circuit.signals[signal].role;
        self.live[signal] && (role == Role::Input || role == Role::Output && self.leaves[signal])
    }

    /// Whether any of a block is printed.
    pub fn is_live(&self, block: usize) -> bool {
        let mut signals = self.circuit.blocks[block].signals.iter();
        signals.any(|&signal| self.live[signal])
    }

    /// The blocks that are instances in the module of `home`.
    pub fn instances(&self, home: usize) -> Vec<usize> {
        let blocks = self.circuit.blocks.iter().enumerate();
        let inside =
            blocks.filter(|(_, block)| block.parent.is_some_and(|p| self.homes[p] == home));
        let inside = inside.map(|(index, _)| index);
        inside
            .filter(|&b| self.homes[b] == b && self.is_live(b))
            .collect()
    }

    /// The printed signals that get their values in the module of `home`.
    pub fn driven_in(&self, home: usize) -> impl Iterator<Item = usize> {
        let signals = (0..self.live.len()).filter(|&signal| self.live[signal]);
        signals.filter(move |&signal| self.homes[self.circuit.driving_block(signal)] == home)
    }

    /// Writes into its parent each block that is one value without state, or that only passes wires
    /// on to one child. The top must stay, so it takes in such a child instead.
    fn fold_wrappers(&mut self) {
        for block in (0..self.homes.len()).rev() {
            let circuit = &self.circuit;
            if self.homes[block] != block || !self.is_live(block) {
                continue;
            }
            let (driven, inner) = (Vec::from_iter(self.driven_in(block)), self.instances(block));
            let is_wiring = |&signal: &usize| {
                let mut cone = circuit.graph.cone(self.expressions(signal)).into_iter();
                cone.all(|id| {
                    use Op::*;
                    matches!(
                        circuit.graph[id].op,
                        Wire(_) | Input(_) | Constant(_) | Slice(..)
                    )
                })
            };
            let is_wrapper = inner.len() <= 1 && driven.iter().all(is_wiring);
            let (guest, host) = match (circuit.blocks[block].parent, &inner[..]) {
                (Some(parent), _) if is_wrapper || driven.len() == 1 && inner.is_empty() => {
                    (block, parent)
                }
                (None, &[child]) if is_wrapper => (child, block),
                _ => continue,
            };
            let moved = self.homes.iter_mut().filter(|home| **home == guest);
            moved.for_each(|home| *home = host);
        }
    }
}
