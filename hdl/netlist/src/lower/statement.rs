//! Runs a block's statements symbolically, leaving one expression for each signal.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rust_hdl::prelude::ast::{
    VerilogBlockOrConditional as Otherwise, VerilogConditional, VerilogExpression as Expression,
    VerilogLink, VerilogLoop, VerilogMatch, VerilogStatement as Statement,
};

use super::expression::Value;
use super::names::Names;
use super::{Lowered, Purpose, wire};
use crate::circuit::{Circuit, Role};
use crate::graph::{Id, Operator, ones};
use crate::program::{self, Arm, Statement as Written};

/// What a list of statements does.
#[derive(Default)]
struct Branch {
    /// The value last given to each signal.
    values: BTreeMap<usize, Id>,
    program: Vec<Written>,
}

pub(super) struct Body<'a> {
    pub circuit: &'a mut Circuit,
    pub names: Names,
    block: usize,
    purpose: Purpose,
    /// The open branches, innermost last.
    branches: Vec<Branch>,
    /// The note of the constant that was last read.
    note: String,
    /// How many assignments to each signal have been met.
    met: HashMap<usize, usize>,
    /// How many there are in all, once a first pass has counted them.
    total: HashMap<usize, usize>,
}

pub(super) fn lower(
    circuit: &mut Circuit,
    block: usize,
    body: &[Statement],
    purpose: Purpose,
) -> Lowered<()> {
    let mut state = Body {
        names: Names::new(circuit, block),
        circuit,
        block,
        purpose,
        branches: Vec::new(),
        note: String::new(),
        met: HashMap::new(),
        total: HashMap::new(),
    };
    // The first pass only counts assignments, so that the second knows which is the last.
    state.branch(body)?;
    state.total = std::mem::take(&mut state.met);
    let whole = state.branch(body)?;
    for (signal, value) in whole.values {
        circuit.drivers[signal] = value;
    }
    circuit.blocks[block].program = whole.program;
    Ok(())
}

impl Body<'_> {
    /// What `.val()` gives here. After its last assignment a signal is read by name, so that the
    /// name survives into Verilog and a fault in the signal reaches its readers.
    pub fn read(&mut self, signal: usize) -> Id {
        let read = &self.circuit.signals[signal];
        if let Some(note) = &read.note {
            self.note = note.to_string();
        }
        // A flag chooses between structures, and an entry of a list has no name of its own.
        let is_named = !read.is_flag && !read.name.contains('$');
        match read.role {
            Role::Constant(_) if is_named && self.purpose == Purpose::Export => wire(signal),
            Role::Constant(_) => self.circuit.drivers[signal],
            Role::Input => wire(signal),
            _ if self.met.get(&signal) == self.total.get(&signal) => wire(signal),
            _ => self.latest(signal),
        }
    }

    fn latest(&self, signal: usize) -> Id {
        let found = self
            .branches
            .iter()
            .rev()
            .find_map(|b| b.values.get(&signal));
        found.copied().unwrap_or(wire(signal))
    }

    fn set(&mut self, signal: usize, value: Id) {
        if let Some(branch) = self.branches.last_mut() {
            branch.values.insert(signal, value);
        }
    }

    fn record(&mut self, statement: Written) {
        if let (Purpose::Export, Some(branch)) = (self.purpose, self.branches.last_mut()) {
            branch.program.push(statement);
        }
    }

    /// What has been recorded in the open branch since the last call.
    fn recorded(&mut self) -> Vec<Written> {
        let branch = self.branches.last_mut();
        branch.map_or_else(Vec::new, |branch| std::mem::take(&mut branch.program))
    }

    fn assign(&mut self, signal: usize, value: Value) -> Lowered<()> {
        let path = || self.circuit.path(signal);
        if self.circuit.driving_block(signal) != self.block || self.circuit.inputs.contains(&signal)
        {
            return Err(format!(
                "`{}` is driven from elsewhere; only read it",
                path()
            ));
        }
        let value = self.sized(value, self.circuit.signals[signal].width)?;
        *self.met.entry(signal).or_default() += 1;
        self.set(signal, value);
        self.record(Written::Assign(signal, value));
        Ok(())
    }

    fn branch(&mut self, statements: &[Statement]) -> Lowered<Branch> {
        self.branches.push(Branch::default());
        self.run(statements)?;
        Ok(self.branches.pop().unwrap_or_default())
    }

    fn run(&mut self, statements: &[Statement]) -> Lowered<()> {
        statements.iter().try_for_each(|statement| match statement {
            Statement::Assignment(target, value) => {
                let value = self.expression(value)?;
                self.assign(self.target(target)?, value)
            }
            Statement::SliceAssignment {
                base,
                width,
                offset,
                replacement,
            } => {
                let signal = self.target(base)?;
                let whole =
                    self.replace(self.latest(signal), *width as u32, offset, replacement)?;
                self.assign(signal, whole.into())
            }
            Statement::If(conditional) => self.conditional(conditional),
            Statement::Match(selection) => self.selection(selection),
            Statement::Loop(repeat) => self.unroll(repeat),
            Statement::Link(links) => links.iter().try_for_each(|link| self.link(link)),
            Statement::Macro(statements) => self.run(statements),
            Statement::Comment(_) => Ok(()),
        })
    }

    fn target(&self, target: &Expression) -> Lowered<usize> {
        match target {
            Expression::Signal(name) => self.names.signal(name),
            _ => Err("only a signal can be assigned".to_owned()),
        }
    }

    fn conditional(&mut self, conditional: &VerilogConditional) -> Lowered<()> {
        let test = self.expression(&conditional.test)?;
        let test = self.sized(test, 1)?;
        let high = self.branch(&conditional.then)?;
        let low = self.branch(match &conditional.otherwise {
            Otherwise::Block(statements) => statements,
            Otherwise::Conditional(statement) => std::slice::from_ref(statement),
            Otherwise::None => &[],
        })?;
        self.merge(&[(test, &high)], &low);
        self.record(Written::If(test, high.program, low.program));
        Ok(())
    }

    fn selection(&mut self, selection: &VerilogMatch) -> Lowered<()> {
        let subject = self.expression(&selection.test)?;
        let subject = self.node(subject)?;
        let mut arms: Vec<(Id, u32, Branch)> = Vec::new();
        let mut labels = BTreeSet::new();
        let mut otherwise = None;
        for case in &selection.cases {
            let assigned = self.branch(&case.block)?;
            if case.condition == "default" {
                otherwise = Some(assigned);
                break;
            }
            let label = self.label(&case.condition)?;
            if label <= u64::from(ones(self.circuit.graph[subject].width)) && labels.insert(label) {
                let graph = &mut self.circuit.graph;
                let test = graph.with_constant(Operator::Equal, subject, label as u32);
                arms.push((test, label as u32, assigned));
            }
        }
        // An unused code of an enum changes nothing, as in rust-hdl's Verilog, or takes the last
        // arm where that would make a latch.
        let otherwise = otherwise.unwrap_or_else(|| {
            let mut values = arms
                .last()
                .map(|arm| arm.2.values.clone())
                .unwrap_or_default();
            values.retain(|&signal, _| self.latest(signal) == wire(signal));
            let signals: Vec<_> = values.keys().copied().collect();
            let program = arms
                .last()
                .map(|arm| program::select(&arm.2.program, &signals));
            let program = program.unwrap_or_default();
            Branch { values, program }
        });
        let tested: Vec<_> = arms.iter().map(|(test, _, arm)| (*test, arm)).collect();
        self.merge(&tested, &otherwise);
        let arm = |(_, label, branch): (Id, u32, Branch)| Arm {
            label,
            note: String::new(),
            body: branch.program,
        };
        let arms = arms.into_iter().map(arm).collect();
        self.record(Written::Case(subject, arms, otherwise.program));
        Ok(())
    }

    fn label(&self, pattern: &str) -> Lowered<u64> {
        let decimal = || pattern.replace('_', "").parse().ok();
        let truth = || pattern.parse::<bool>().ok().map(u64::from);
        let label = self.names.number(pattern).or_else(decimal).or_else(truth);
        label.ok_or_else(|| format!("the pattern `{pattern}` must be `Enum::Variant` or decimal"))
    }

    /// Joins branches of which exactly one is taken.
    fn merge(&mut self, arms: &[(Id, &Branch)], otherwise: &Branch) {
        let branches = arms.iter().map(|arm| arm.1).chain([otherwise]);
        let signals: BTreeSet<usize> = branches.flat_map(|b| b.values.keys()).copied().collect();
        for signal in signals {
            let before = self.latest(signal);
            let after = |branch: &Branch| branch.values.get(&signal).copied().unwrap_or(before);
            let fallback = after(otherwise);
            let mut value = fallback;
            for (test, branch) in arms.iter().rev() {
                if after(branch) != fallback {
                    value = self.circuit.graph.mux(*test, after(branch), value);
                }
            }
            self.set(signal, value);
        }
    }

    fn unroll(&mut self, repeat: &VerilogLoop) -> Lowered<()> {
        let mut program = self.recorded();
        let mut rounds = Vec::new();
        for value in repeat.from.as_usize()..repeat.to.as_usize() {
            self.names.loops.push((repeat.index.clone(), value as u64));
            self.note.clear();
            self.run(&repeat.block)?;
            self.names.loops.pop();
            rounds.push((self.recorded(), self.note.clone()));
        }
        match program::table(&self.circuit.graph, &rounds) {
            Some(table) => program.push(table),
            None => program.extend(rounds.into_iter().flat_map(|round| round.0)),
        }
        program.into_iter().for_each(|written| self.record(written));
        Ok(())
    }

    fn link(&mut self, link: &VerilogLink) -> Lowered<()> {
        let (from, to, member) = match link {
            VerilogLink::Forward(l) => (&l.owner_name, &l.other_name, &l.my_name),
            VerilogLink::Backward(l) => (&l.other_name, &l.owner_name, &l.my_name),
            VerilogLink::Bidirectional(_) => return Err("a link must have a direction".to_owned()),
        };
        let value = self.read(self.names.signal(&format!("{from}{member}"))?);
        let target = self.names.signal(&format!("{to}{member}"))?;
        // rust-hdl prints a link as a driver of its own, outside all other statements.
        if self.branches.len() > 1 || self.total.get(&target) > Some(&1) {
            return Err(format!(
                "`{}` is linked under a condition or also assigned; assign it instead",
                self.circuit.path(target)
            ));
        }
        self.assign(target, value.into())
    }
}
