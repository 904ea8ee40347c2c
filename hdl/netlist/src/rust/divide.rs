//! Decides which assignments share a unit: those that are likely to have work at the same times.

use std::collections::{BTreeMap, BTreeSet};

use super::branches::{Assignment, Sink, arrange};
use super::keep;
use super::schedule::Unit;
use crate::Netlist;
use crate::flatten::Flat;
use crate::graph::{Id, Op, Operator};

/// State that tends to change together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    /// The registers of a block that do not count, and its memories.
    Block(usize),
    /// An input, or a register that counts and so is busier than its neighbours.
    Alone(Id),
}

pub(super) struct Divider<'a> {
    netlist: &'a Netlist,
    flat: &'a Flat,
    /// The support of each node: all the state that it depends on.
    supports: Vec<BTreeSet<Origin>>,
    /// See [`keep::events`].
    pub events: Vec<bool>,
}

impl<'a> Divider<'a> {
    pub fn new(netlist: &'a Netlist) -> Self {
        let mut this = Self {
            netlist,
            flat: &netlist.flat,
            supports: Vec::new(),
            events: keep::events(netlist),
        };
        let graph = &netlist.flat.graph;
        for id in graph.ids() {
            let own = match graph[id].op {
                Op::Input(_) => Some(Origin::Alone(id)),
                Op::State(_) if this.counts(id) => Some(Origin::Alone(id)),
                Op::State(register) => Some(this.register_block(register)),
                Op::Read(memory, _) => Some(this.memory_block(memory)),
                _ => None,
            };
            let operands = graph[id].op.operands();
            let inherited = operands.flat_map(|id| &this.supports[id.index()]).copied();
            this.supports.push(inherited.chain(own).collect());
        }
        this
    }

    /// A unit for the state that each block changes on an edge.
    pub fn state(&self, index: usize) -> Vec<Unit> {
        let (flat, trigger) = (self.flat, &self.flat.triggers[index]);
        let loads = trigger.loads.iter().map(|&(slot, value)| {
            let sink = Sink::Register(flat.slots[slot]);
            (
                self.register_block(slot - flat.inputs),
                Assignment { sink, value },
            )
        });
        let writes = trigger.writes.iter().map(|&memory| {
            let (sink, value) = (Sink::Write(memory), flat.memories[memory].enable);
            (self.memory_block(memory), Assignment { sink, value })
        });
        self.group(Some(index), loads.chain(writes))
    }

    pub fn watcher(&self, trigger: usize) -> Unit {
        let (sink, value) = (Sink::Level(trigger), self.flat.triggers[trigger].signal);
        self.unit(None, vec![Assignment { sink, value }])
    }

    /// A unit for the probes that have the same support.
    pub fn loggers(&self) -> Vec<Unit> {
        let keyed = |probe| {
            let (sink, value) = (Sink::Probe(probe), self.netlist.node(probe));
            let group = self.netlist.layout.signals[probe].group;
            ((self.rank(value), group), Assignment { sink, value })
        };
        self.group(None, (0..self.netlist.layout.probes).map(keyed))
    }

    /// A unit for the kept nodes that have the same support.
    pub fn keepers(&self, kept: &[bool]) -> Vec<Unit> {
        let sink = Sink::Keep;
        let nodes = self.flat.graph.ids().filter(|id| kept[id.index()]);
        self.group(
            None,
            nodes.map(|value| (self.rank(value), Assignment { sink, value })),
        )
    }

    /// Joins the units that the same things wake, such as a row of registers on one bus.
    pub fn join(&self, units: Vec<Unit>, kept: &[bool]) -> Vec<Unit> {
        let mut groups = BTreeMap::<_, Vec<Assignment>>::new();
        for mut unit in units {
            unit.find_reads(self.flat, kept);
            let mut wakers = unit.reads.clone();
            wakers.retain(|&source| unit.writes().all(|own| own != source));
            let wakers: Vec<_> = wakers.into_iter().rev().collect();
            groups
                .entry((unit.trigger, wakers))
                .or_default()
                .extend(unit.assignments);
        }
        let unit = |((trigger, _), assignments): (_, Vec<Assignment>)| {
            let body = arrange(&self.flat.graph, kept, &assignments);
            Unit::new(self.flat, trigger, assignments, body)
        };
        groups.into_iter().map(unit).collect()
    }

    /// A node's support, busiest first. In the order of these a node comes before its readers,
    /// and what one counter wakes stands together.
    fn rank(&self, id: Id) -> Vec<Origin> {
        self.supports[id.index()].iter().rev().copied().collect()
    }

    /// A unit for each key, in the order of the keys.
    fn group<K: Ord>(
        &self,
        trigger: Option<usize>,
        assignments: impl Iterator<Item = (K, Assignment)>,
    ) -> Vec<Unit> {
        let mut groups = BTreeMap::<K, Vec<Assignment>>::new();
        assignments.for_each(|(key, assignment)| groups.entry(key).or_default().push(assignment));
        let unit = |assignments| self.unit(trigger, assignments);
        groups.into_values().map(unit).collect()
    }

    fn unit(&self, trigger: Option<usize>, assignments: Vec<Assignment>) -> Unit {
        let body = arrange(&self.flat.graph, &self.events, &assignments);
        Unit::new(self.flat, trigger, assignments, body)
    }

    fn register_block(&self, register: usize) -> Origin {
        self.parent(self.netlist.circuit.registers[register].block)
    }

    fn memory_block(&self, memory: usize) -> Origin {
        self.parent(self.flat.memories[memory].block)
    }

    fn parent(&self, primitive: usize) -> Origin {
        Origin::Block(self.netlist.circuit.blocks[primitive].parent.unwrap_or(0))
    }

    /// Whether a register's next value holds a sum or difference of itself.
    fn counts(&self, state: Id) -> bool {
        let (flat, graph) = (self.flat, &self.flat.graph);
        let loads = flat.triggers.iter().flat_map(|trigger| &trigger.loads);
        let own = loads.filter(|load| flat.slots[load.0] == state);
        let is_state = |id: Id| id == state || graph[id].op == Op::Slice(state, 0);
        graph.cone(own.map(|load| load.1)).into_iter().any(|id| {
            matches!(graph[id].op, Op::Binary(Operator::Add | Operator::Subtract, a, b)
                if is_state(a) || is_state(b))
        })
    }
}
