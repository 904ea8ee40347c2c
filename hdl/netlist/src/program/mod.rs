//! A block's statements with their expressions lowered, so that an export can keep their shape.
//!
//! Every expression is in terms of settled values, and the last assignment wins. So the statements
//! for any few signals can be taken out and still mean the same.

mod tidy;

use std::collections::BTreeSet;

pub(crate) use tidy::{table, tidy};

use crate::graph::Id;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    Assign(usize, Id),
    /// A test, then what runs if it is high, and if it is low.
    If(Id, Vec<Statement>, Vec<Statement>),
    /// A subject, arms with distinct labels, and the default.
    Case(Id, Vec<Arm>, Vec<Statement>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Arm {
    pub label: u32,
    /// Its comment, which may be empty.
    pub note: String,
    pub body: Vec<Statement>,
}

impl Statement {
    /// The lists of which exactly one runs. An assignment has none.
    pub fn branches(&self) -> Vec<&Vec<Statement>> {
        match self {
            Self::Assign(..) => Vec::new(),
            Self::If(_, high, low) => vec![high, low],
            Self::Case(_, arms, default) => arms.iter().map(|a| &a.body).chain([default]).collect(),
        }
    }

    /// The value, the test or the subject.
    pub fn expression(&self) -> Id {
        let (Self::Assign(_, id) | Self::If(id, ..) | Self::Case(id, ..)) = self;
        *id
    }

    /// The same with another expression and other branches. None if those are all empty.
    fn with(&self, id: Id, mut change: impl FnMut(&[Self]) -> Vec<Self>) -> Option<Self> {
        let changed = match self {
            Self::Assign(signal, _) => return Some(Self::Assign(*signal, id)),
            Self::If(_, high, low) => Self::If(id, change(high), change(low)),
            Self::Case(_, arms, default) => {
                let arm = |arm: &Arm| Arm {
                    label: arm.label,
                    note: arm.note.clone(),
                    body: change(&arm.body),
                };
                Self::Case(id, arms.iter().map(arm).collect(), change(default))
            }
        };
        let does_something = changed.branches().iter().any(|branch| !branch.is_empty());
        does_something.then_some(changed)
    }
}

/// Every statement, those inside others included, in the order of the source.
pub(crate) fn walk(program: &[Statement]) -> Vec<&Statement> {
    let mut all = Vec::new();
    for statement in program {
        all.push(statement);
        all.extend(statement.branches().into_iter().flat_map(|b| walk(b)));
    }
    all
}

/// Replaces each expression. A choice that `new` makes constant gives way to the branch taken.
pub(crate) fn rewrite(
    program: &[Statement],
    new: &mut impl FnMut(Id) -> (Id, Option<u32>),
) -> Vec<Statement> {
    let mut rewritten = Vec::new();
    for statement in program {
        let (id, value) = new(statement.expression());
        let taken = match (statement, value) {
            (Statement::If(_, high, low), Some(level)) => Some(if level == 1 { high } else { low }),
            (Statement::Case(_, arms, default), Some(value)) => {
                let arm = arms.iter().find(|arm| arm.label == value);
                Some(arm.map_or(default, |arm| &arm.body))
            }
            _ => None,
        };
        match taken {
            Some(branch) => rewritten.extend(rewrite(branch, new)),
            None => rewritten.extend(statement.with(id, |branch| rewrite(branch, new))),
        }
    }
    rewritten
}

/// The statements that decide `signals`, without the assignments that are always overridden.
pub(crate) fn select(program: &[Statement], signals: &[usize]) -> Vec<Statement> {
    still_open(program, &mut signals.iter().copied().collect())
}

/// Goes backwards, taking from `open` the signals that are sure to be assigned.
fn still_open(program: &[Statement], open: &mut BTreeSet<usize>) -> Vec<Statement> {
    let mut kept = Vec::new();
    for statement in program.iter().rev() {
        if let Statement::Assign(signal, _) = statement {
            kept.extend(open.remove(signal).then(|| statement.clone()));
            continue;
        }
        let after = std::mem::take(open);
        kept.extend(statement.with(statement.expression(), |branch| {
            let mut own = after.clone();
            let branch = still_open(branch, &mut own);
            open.extend(own);
            branch
        }));
    }
    kept.reverse();
    kept
}

/// Drops each assignment that only `holds` a register's value and overrides no other.
pub(crate) fn without_holds(
    program: &[Statement],
    holds: &impl Fn(usize, Id) -> bool,
    assigned: &mut BTreeSet<usize>,
) -> Vec<Statement> {
    let mut kept = Vec::new();
    for statement in program {
        if let &Statement::Assign(signal, value) = statement {
            if !assigned.contains(&signal) && holds(signal, value) {
                continue;
            }
            assigned.insert(signal);
        }
        let before = assigned.clone();
        kept.extend(statement.with(statement.expression(), |branch| {
            let mut own = before.clone();
            let branch = without_holds(branch, holds, &mut own);
            assigned.extend(own);
            branch
        }));
    }
    kept
}

/// Moves the assignments that come before a last `case` into the branches that leave them be.
pub(crate) fn into_case(program: &[Statement], signals: &[usize]) -> Option<Statement> {
    let (case @ Statement::Case(subject, ..), defaults) = program.split_last()? else {
        return None;
    };
    let is_plain = |list: &[Statement]| list.iter().all(|it| matches!(it, Statement::Assign(..)));
    if !is_plain(defaults) || !case.branches().into_iter().all(|branch| is_plain(branch)) {
        return None;
    }
    case.with(*subject, |branch| {
        select(&[defaults, branch].concat(), signals)
    })
}
