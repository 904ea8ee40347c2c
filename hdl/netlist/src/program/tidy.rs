//! Gives statements the shape in which one would write them by hand.
//!
//! Expressions are in terms of settled values, so statements that assign different signals may
//! change places.

use std::collections::BTreeSet;

use super::{Arm, Statement, walk};
use crate::graph::{Graph, Id};

/// Fewer tests of one subject read as well with `if`.
const LEAST_ARMS: usize = 3;

/// Joins the `if`s that have one test, and makes a `case` of those that have one subject.
pub(crate) fn tidy(graph: &Graph, program: &[Statement]) -> Vec<Statement> {
    let inner = |statement: &Statement| {
        let tidied = statement.with(statement.expression(), |branch| tidy(graph, branch))?;
        Some(match tidied {
            Statement::If(test, high, low) => {
                let tidied = Statement::If(test, high, without_retest(test, low));
                chain(graph, &tidied).unwrap_or(tidied)
            }
            other => other,
        })
    };
    let statements: Vec<_> = joined(program).iter().filter_map(inner).collect();
    let subject = |statement| lone_arm(graph, statement).map(|(subject, _)| subject);
    let runs = statements.chunk_by(|a, b| {
        let [a, b] = [a, b].map(|it| lone_arm(graph, it).map(|(subject, _)| subject));
        a.is_some() && a == b
    });
    let mut tidied = Vec::new();
    for run in runs {
        match subject(&run[0]).filter(|_| run.len() >= LEAST_ARMS) {
            Some(subject) => {
                let arms = run.iter().filter_map(|it| Some(lone_arm(graph, it)?.1));
                tidied.push(Statement::Case(subject, in_order(arms), Vec::new()));
            }
            None => tidied.extend_from_slice(run),
        }
    }
    tidied
}

/// The subject and the arm that an `if` stands for, if it only compares with a constant.
fn lone_arm(graph: &Graph, statement: &Statement) -> Option<(Id, Arm)> {
    match statement {
        Statement::If(test, high, low) if low.is_empty() => arm(graph, *test, high),
        _ => None,
    }
}

fn arm(graph: &Graph, test: Id, body: &[Statement]) -> Option<(Id, Arm)> {
    let (subject, label) = graph.as_case(test)?;
    let (note, body) = (String::new(), body.to_vec());
    Some((subject, Arm { label, note, body }))
}

/// Arms that run in turn, as those of a `case`.
fn in_order(given: impl Iterator<Item = Arm>) -> Vec<Arm> {
    let mut arms = Vec::<Arm>::new();
    for arm in given {
        match arms.iter_mut().find(|known| known.label == arm.label) {
            Some(known) => known.body.extend(arm.body),
            None => arms.push(arm),
        }
    }
    arms.sort_by_key(|arm| arm.label);
    arms
}

/// The rounds of a loop as a `case`, if each only compares one subject with a constant. Each
/// comes with its note.
pub(crate) fn table(graph: &Graph, rounds: &[(Vec<Statement>, String)]) -> Option<Statement> {
    let (mut subject, mut arms) = (None, Vec::new());
    for (round, note) in rounds {
        let [statement] = &round[..] else {
            return None;
        };
        let (compared, arm) = lone_arm(graph, statement)?;
        if *subject.get_or_insert(compared) != compared {
            return None;
        }
        let note = note.clone();
        arms.push(Arm { note, ..arm });
    }
    Some(Statement::Case(
        subject?,
        in_order(arms.into_iter()),
        Vec::new(),
    ))
}

/// A chain of `else if` on one subject, as a `case`.
fn chain(graph: &Graph, first: &Statement) -> Option<Statement> {
    let (mut subject, mut arms) = (None, Vec::<Arm>::new());
    let mut rest = std::slice::from_ref(first);
    loop {
        let (compared, found, after) = match rest {
            [Statement::If(test, high, low)] => match arm(graph, *test, high) {
                Some((compared, arm)) => (compared, vec![arm], low),
                None => break,
            },
            [Statement::Case(compared, arms, default)] => (*compared, arms.clone(), default),
            _ => break,
        };
        let is_known = |arm: &Arm| arms.iter().any(|known| known.label == arm.label);
        if *subject.get_or_insert(compared) != compared || found.iter().any(is_known) {
            break;
        }
        arms.extend(found);
        rest = after;
    }
    let subject = subject.filter(|_| arms.len() >= LEAST_ARMS)?;
    Some(Statement::Case(subject, arms, rest.to_vec()))
}

/// An `else`, without an `if` that asks again what has just been found low.
fn without_retest(test: Id, low: Vec<Statement>) -> Vec<Statement> {
    let taken = |statement| match statement {
        Statement::If(again, _, low) if again == test => low,
        other => vec![other],
    };
    low.into_iter().flat_map(taken).collect()
}

fn targets(program: &[Statement]) -> BTreeSet<usize> {
    let target = |statement: &Statement| match statement {
        Statement::Assign(signal, _) => Some(*signal),
        _ => None,
    };
    walk(program).into_iter().filter_map(target).collect()
}

/// Moves each `if` down into the next one with its test, unless that would change a priority.
fn joined(program: &[Statement]) -> Vec<Statement> {
    let mut joined = Vec::<Statement>::new();
    for mut statement in program.iter().cloned() {
        if let Statement::If(test, high, low) = &mut statement {
            let has_test = |it: &Statement| matches!(it, Statement::If(own, ..) if own == test);
            let is_free =
                |&at: &usize| targets(&joined[at..=at]).is_disjoint(&targets(&joined[at + 1..]));
            let twin = joined.iter().rposition(has_test).filter(is_free);
            if let Some(Statement::If(_, first_high, first_low)) = twin.map(|at| joined.remove(at))
            {
                high.splice(..0, first_high);
                low.splice(..0, first_low);
            }
        }
        joined.push(statement);
    }
    joined
}
