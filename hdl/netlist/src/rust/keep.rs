//! Chooses the nodes whose values are kept from one use to the next.
//!
//! A kept node is computed whenever its operands change, whether or not anything needs it, and
//! wakes its readers only if it changes too. Any other node is computed where it is needed.

use std::collections::BTreeSet;

use super::schedule::Unit;
use crate::Netlist;
use crate::circuit::Role;
use crate::graph::{Graph, Id, Op, Operator};

/// A signal of up to this many bits is a flag or a phase, rather than a number.
const NARROW: u32 = 2;
/// Keeping a shared node must spare about this many operations in the program.
const LEAST_SPARED: usize = 12;

/// Marks the narrow outputs of blocks that come from comparing numbers, such as the end of a line.
/// They change far less often than what they compare, so keeping them lets other blocks sleep.
pub(super) fn events(netlist: &Netlist) -> Vec<bool> {
    let graph = &netlist.flat.graph;
    let signals = netlist.circuit.signals.iter().zip(&netlist.flat.signals);
    let outputs =
        signals.filter(|(signal, _)| signal.role == Role::Output && signal.width <= NARROW);
    let outputs: BTreeSet<Id> = outputs.map(|(_, &id)| id).collect();
    let (mut compares, mut events) = (Vec::new(), Vec::new());
    for id in graph.ids() {
        let compared = match graph[id].op {
            Op::Binary(Operator::Equal | Operator::Less, a, _) if graph[a].width > NARROW => true,
            op => op.operands().any(|operand| compares[operand.index()]),
        };
        events.push(compared && outputs.contains(&id));
        compares.push(compared && !events[id.index()]);
    }
    events
}

/// Whether each node is kept: the `events` that are in use, and what several units would repeat.
pub(super) fn choose<'a>(
    graph: &Graph,
    units: impl Iterator<Item = &'a Unit>,
    events: &[bool],
) -> Vec<bool> {
    let mut places = vec![Places::new(); graph.len()];
    let mut numbers = 0..;
    for (unit, number) in units.zip(&mut numbers) {
        for (scope, roots) in unit.scopes.iter().enumerate() {
            for root in roots {
                places[root.index()].insert((number, scope));
            }
        }
    }
    let pays = |id: Id, places: &Places, cost: usize| match (places.first(), places.last()) {
        (Some(first), Some(last)) => {
            events[id.index()] || (first.0 != last.0 && cost * (places.len() - 1) >= LEAST_SPARED)
        }
        _ => false,
    };
    // Readers come first here, and count what an operand costs as if nothing else were kept.
    let mut kept = vec![false; graph.len()];
    let mut costs = vec![0; graph.len()];
    for id in graph.ids() {
        costs[id.index()] = cost(graph, id, &costs);
    }
    for (id, number) in graph.ids().rev().zip(numbers) {
        kept[id.index()] = pays(id, &places[id.index()], costs[id.index()]);
        let own = match kept[id.index()] {
            true => [(number, 0)].into(),
            false => places[id.index()].clone(),
        };
        for operand in graph[id].op.operands() {
            places[operand.index()].extend(&own);
        }
    }
    // Now that operands are kept, some of their readers have become too cheap to keep.
    for id in graph.ids() {
        let cost = cost(graph, id, &costs);
        kept[id.index()] &= pays(id, &places[id.index()], cost);
        costs[id.index()] = if kept[id.index()] { 0 } else { cost };
    }
    kept
}

/// Where a node would be computed: each unit, and the scope within it.
type Places = BTreeSet<(usize, usize)>;

/// About how many operations a node takes, with its operands.
fn cost(graph: &Graph, id: Id, costs: &[usize]) -> usize {
    let operands = graph[id]
        .op
        .operands()
        .map(|operand| costs[operand.index()]);
    let own = match graph[id].op {
        Op::Binary(..) | Op::Mux(..) | Op::Parity(_) | Op::Read(..) => 1,
        _ => 0,
    };
    (own + operands.sum::<usize>()).min(LEAST_SPARED)
}
