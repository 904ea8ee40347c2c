//! Turns multiplexers back into branches, so that a register which holds its value costs a test at
//! most, and registers with one enable share that test.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::graph::{Graph, Id, Op, Operator};

/// A tree of multiplexers with more leaves than this is computed as a value. Branching on it
/// would repeat its shared parts.
const MOST_LEAVES: usize = 40;

/// Where a value goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sink {
    /// Into the register with this state node.
    Register(Id),
    /// It enables a write to this memory.
    Write(usize),
    /// It is kept until one of its operands changes.
    Keep,
    /// Into the log, as this probe.
    Probe(usize),
    /// It is the level of this trigger's signal.
    Level(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Assignment {
    pub sink: Sink,
    pub value: Id,
}

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Do(Assignment),
    /// A condition, what is done if it is high, and what if it is low.
    If(Id, Vec<Statement>, Vec<Statement>),
}

/// A one-bit node and a level.
type Literal = (Id, bool);

/// Literals that must all be true for a register to change. `None` if it cannot change.
type Gates = Option<BTreeSet<Literal>>;

/// Statements that do all the assignments, and skip those that would change nothing. A condition
/// that is `kept` is tested as a whole, and others part by part.
pub(super) fn arrange(graph: &Graph, kept: &[bool], assignments: &[Assignment]) -> Vec<Statement> {
    let facts = BTreeMap::new();
    Branch { graph, kept, facts }.arrange(assignments)
}

/// A place among the branches, with the levels that are known there.
struct Branch<'a> {
    graph: &'a Graph,
    kept: &'a [bool],
    facts: BTreeMap<Id, bool>,
}

impl Branch<'_> {
    fn arrange(&self, assignments: &[Assignment]) -> Vec<Statement> {
        let mut open: Vec<_> = assignments
            .iter()
            .filter_map(|&assignment| self.options(assignment))
            .collect();
        let mut statements = Vec::new();
        while let Some(test) = most_useful(&open) {
            let (taken, left): (Vec<_>, _) = open
                .into_iter()
                .partition(|(_, tests)| tests.contains_key(&test));
            let assignments: Vec<_> = taken
                .into_iter()
                .map(|(assignment, _)| assignment)
                .collect();
            let [high, low] =
                [true, false].map(|level| self.given((test, level)).arrange(&assignments));
            statements.push(Statement::If(test, high, low));
            open = left;
        }
        statements.extend(
            open.into_iter()
                .map(|(assignment, _)| Statement::Do(assignment)),
        );
        statements
    }

    /// What is left of an assignment here, and the tests that it could branch on, each with its
    /// merit.
    fn options(&self, assignment: Assignment) -> Option<(Assignment, BTreeMap<Id, usize>)> {
        let value = self.reduce(assignment.value);
        let gates = match assignment.sink {
            Sink::Register(state) => self.gates(value, state, &mut HashMap::new())?,
            Sink::Write(_) => self.implied((value, true))?,
            _ => BTreeSet::new(),
        };
        // An enable is more often low than high, so one that must be high turns more away.
        let merit = |(test, level): Literal| (test, 17 + usize::from(level));
        let mut tests: BTreeMap<_, _> = gates.into_iter().map(merit).collect();
        if let (Sink::Register(_), Op::Mux(test, ..)) = (assignment.sink, self.graph[value].op)
            && self.leaves(value, MOST_LEAVES).is_some()
        {
            tests.entry(test).or_insert(16);
        }
        Some((
            Assignment {
                value,
                ..assignment
            },
            tests,
        ))
    }

    fn given(&self, literal: Literal) -> Self {
        let mut facts = self.facts.clone();
        facts.extend(self.implied(literal).into_iter().flatten());
        facts.extend([literal]);
        Self { facts, ..*self }
    }

    /// Follows the multiplexers whose conditions are known.
    fn reduce(&self, mut value: Id) -> Id {
        while let Op::Mux(test, high, low) = self.graph[value].op
            && let Some(level) = self.level(test)
        {
            value = if level { high } else { low };
        }
        value
    }

    /// How many leaves a tree of multiplexers has, if no more than `most`.
    fn leaves(&self, value: Id, most: usize) -> Option<usize> {
        let rest = most.checked_sub(1)?;
        let Op::Mux(_, high, low) = self.graph[self.reduce(value)].op else {
            return Some(1);
        };
        let first = self.leaves(high, rest)?;
        Some(first + self.leaves(low, most - first)?)
    }

    fn level(&self, flag: Id) -> Option<bool> {
        let known = |level: bool| self.implied((flag, !level)).is_none().then_some(level);
        known(true).or_else(|| known(false))
    }

    /// The literals, not yet known, that together mean this one. `None` if it is false.
    fn implied(&self, (flag, level): Literal) -> Gates {
        let constant = self.graph.value(flag).map(|value| value == 1);
        if let Some(known) = constant.or(self.facts.get(&flag).copied()) {
            return (known == level).then(BTreeSet::new);
        }
        match self.graph[flag].op {
            _ if self.kept[flag.index()] => Some([(flag, level)].into()),
            Op::Not(inverse) => self.implied((inverse, !level)),
            Op::Binary(operator @ (Operator::And | Operator::Or), a, b) => {
                let (a, b) = (self.implied((a, level)), self.implied((b, level)));
                match (a, b) {
                    (a, b) if (operator == Operator::And) == level => Some(&a? | &b?),
                    (None, only) | (only, None) => only,
                    (Some(a), Some(b)) if a.is_empty() || b.is_empty() => Some(BTreeSet::new()),
                    _ => Some([(flag, level)].into()),
                }
            }
            _ => Some([(flag, level)].into()),
        }
    }

    fn gates(&self, value: Id, state: Id, known: &mut HashMap<Id, Gates>) -> Gates {
        let Op::Mux(test, high, low) = self.graph[value].op else {
            return (value != state).then(BTreeSet::new);
        };
        if let Some(gates) = known.get(&value) {
            return gates.clone();
        }
        let [high, low] = [(true, high), (false, low)].map(|(level, arm)| {
            Some(&self.implied((test, level))? | &self.gates(arm, state, known)?)
        });
        let gates = match (high, low) {
            (Some(high), Some(low)) => Some(&high & &low),
            (None, only) | (only, None) => only,
        };
        known.insert(value, gates.clone());
        gates
    }
}

/// The test with the most merit over all assignments; of equals the earliest, which is often the
/// cheapest.
fn most_useful(open: &[(Assignment, BTreeMap<Id, usize>)]) -> Option<Id> {
    let mut merits = BTreeMap::<Id, usize>::new();
    for (&test, merit) in open.iter().flat_map(|(_, tests)| tests) {
        *merits.entry(test).or_default() += merit;
    }
    let best = merits.into_iter().rev().max_by_key(|&(_, merit)| merit);
    best.map(|(test, _)| test)
}
