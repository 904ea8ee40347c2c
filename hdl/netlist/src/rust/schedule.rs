//! Divides a netlist into units, each of which runs only after something that it reads has changed.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

use super::branches::{Assignment, Sink, Statement};
use super::divide::Divider;
use super::keep;
use crate::Netlist;
use crate::flatten::Flat;
use crate::graph::{Id, Op};

/// Something that can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Source {
    /// An input, a register or a kept node.
    Node(Id),
    Memory(usize),
}

/// Assignments that run together. Running it again would change nothing until it has been woken.
pub(super) struct Unit {
    /// The trigger whose edge it waits for, if it holds state.
    pub trigger: Option<usize>,
    pub assignments: Vec<Assignment>,
    pub body: Vec<Statement>,
    /// The nodes that each list of statements in the body asks for.
    pub scopes: Vec<Vec<Id>>,
    pub reads: BTreeSet<Source>,
}

#[derive(Default)]
pub(super) struct Schedule {
    /// In the order in which they run. The ranges below are places in this list.
    pub units: Vec<Unit>,
    pub kept: Vec<bool>,
    /// The units that bring kept nodes up to date.
    pub keepers: Range<usize>,
    /// The units that log probes.
    pub loggers: Range<usize>,
    /// The units of each trigger that is an input's edge, and never comes with another trigger.
    pub direct: BTreeMap<usize, Range<usize>>,
    /// Of those triggers, the one with the most units.
    pub main: Option<usize>,
    /// The units that look for the edges of all other triggers.
    pub watchers: Range<usize>,
    /// The units of those triggers.
    pub derived: Range<usize>,
    /// The units that a change in each source wakes.
    pub woken: HashMap<Source, BTreeSet<usize>>,
}

impl Schedule {
    pub fn new(netlist: &Netlist) -> Self {
        let flat = &netlist.flat;
        let divider = Divider::new(netlist);
        let (direct, derived): (Vec<_>, Vec<_>) =
            (0..flat.triggers.len()).partition(|&trigger| is_direct(flat, trigger));
        let triggers = 0..flat.triggers.len();
        let state: Vec<_> = triggers.flat_map(|t| divider.state(t)).collect();
        let watchers: Vec<_> = derived.iter().map(|&t| divider.watcher(t)).collect();
        let mut units = divider.loggers();
        let loggers = 0..units.len();
        let all = units.iter().chain(&watchers).chain(&state);
        let kept = keep::choose(&flat.graph, all, &divider.events);
        let mut state = divider.join(state, &kept);
        let keepers = append(&mut units, divider.keepers(&kept));
        let watchers = append(&mut units, watchers);
        let mut of = |triggers: &[usize]| {
            let chosen = |unit: &mut Unit| unit.trigger.is_some_and(|t| triggers.contains(&t));
            append(&mut units, state.extract_if(.., chosen))
        };
        let direct: BTreeMap<_, _> = direct.into_iter().map(|t| (t, of(&[t]))).collect();
        let derived = of(&derived);
        units
            .iter_mut()
            .for_each(|unit| unit.find_reads(flat, &kept));
        for range in direct.values().chain([&derived]) {
            put_readers_first(&mut units[range.clone()]);
        }
        Self {
            woken: woken(&units),
            main: direct.keys().copied().max_by_key(|key| direct[key].len()),
            units,
            kept,
            keepers,
            loggers,
            direct,
            watchers,
            derived,
        }
    }

    /// Keepers alone, of these nodes and of the logic that they share.
    pub fn of_nodes(netlist: &Netlist, nodes: impl Iterator<Item = Id>) -> Self {
        let (flat, divider) = (&netlist.flat, Divider::new(netlist));
        let mut wanted = vec![false; flat.graph.len()];
        nodes.for_each(|id| wanted[id.index()] = flat.slot(id).is_none());
        let kept = keep::choose(&flat.graph, divider.keepers(&wanted).iter(), &wanted);
        let mut units = divider.keepers(&kept);
        units
            .iter_mut()
            .for_each(|unit| unit.find_reads(flat, &kept));
        Self {
            woken: woken(&units),
            keepers: 0..units.len(),
            units,
            kept,
            ..Self::default()
        }
    }

    /// The keepers that must be up to date before these units run.
    pub fn needs(&self, units: Range<usize>) -> BTreeSet<usize> {
        let mut read: BTreeSet<_> = self.units[units].iter().flat_map(|u| &u.reads).collect();
        let needed = |&place: &usize| {
            let unit = &self.units[place];
            let needed = unit.writes().any(|source| read.contains(&source));
            read.extend(unit.reads.iter().filter(|_| needed));
            needed
        };
        self.keepers.clone().rev().filter(needed).collect()
    }
}

impl Unit {
    pub fn new(
        flat: &Flat,
        trigger: Option<usize>,
        assignments: Vec<Assignment>,
        body: Vec<Statement>,
    ) -> Self {
        let mut scopes = Vec::new();
        collect_scopes(flat, &body, &mut scopes);
        Self {
            trigger,
            assignments,
            body,
            scopes,
            reads: BTreeSet::new(),
        }
    }

    pub fn writes(&self) -> impl Iterator<Item = Source> {
        self.assignments
            .iter()
            .filter_map(|assignment| match assignment.sink {
                Sink::Register(state) => Some(Source::Node(state)),
                Sink::Write(memory) => Some(Source::Memory(memory)),
                Sink::Keep => Some(Source::Node(assignment.value)),
                Sink::Probe(_) | Sink::Level(_) => None,
            })
    }

    /// Whether it is the one that computes a kept node.
    pub fn keeps(&self, id: Id) -> bool {
        let mut assignments = self.assignments.iter();
        assignments.any(|assignment| assignment.sink == Sink::Keep && assignment.value == id)
    }

    pub fn find_reads(&mut self, flat: &Flat, kept: &[bool]) {
        let is_read = |id: Id| flat.slot(id).is_some() || (kept[id.index()] && !self.keeps(id));
        let cone = flat.graph.cone_until(self.scopes.concat(), is_read);
        let source = |id| match flat.graph[id].op {
            _ if is_read(id) => Some(Source::Node(id)),
            Op::Read(memory, _) => Some(Source::Memory(memory)),
            _ => None,
        };
        self.reads = cone.into_iter().filter_map(source).collect();
    }
}

fn collect_scopes(flat: &Flat, body: &[Statement], scopes: &mut Vec<Vec<Id>>) {
    let mut roots = Vec::new();
    for statement in body {
        match statement {
            Statement::Do(Assignment {
                sink: Sink::Write(memory),
                ..
            }) => roots.extend([flat.memories[*memory].address, flat.memories[*memory].data]),
            Statement::Do(assignment) => roots.push(assignment.value),
            Statement::If(test, high, low) => {
                roots.push(*test);
                collect_scopes(flat, high, scopes);
                collect_scopes(flat, low, scopes);
            }
        }
    }
    scopes.push(roots);
}

fn append(units: &mut Vec<Unit>, more: impl IntoIterator<Item = Unit>) -> Range<usize> {
    let start = units.len();
    units.extend(more);
    start..units.len()
}

fn is_direct(flat: &Flat, trigger: usize) -> bool {
    let signal = flat.triggers[trigger].signal;
    let others = flat.triggers.iter().map(|t| t.signal);
    let derived = flat.graph.cone(others.filter(|&other| other != signal));
    matches!(flat.graph[signal].op, Op::Input(_)) && !derived.contains(&signal)
}

/// Registers are changed in place, so one that is read after its change needs a copy. This order
/// needs few.
fn put_readers_first(units: &mut [Unit]) {
    for first in 0..units.len() {
        let copies = |&place: &usize| {
            let others = || (first..units.len()).filter(move |&other| other != place);
            let read = |source: &Source| others().any(|other| units[other].reads.contains(source));
            units[place].writes().filter(read).count()
        };
        let best = (first..units.len()).min_by_key(copies).unwrap_or(first);
        units[first..=best].rotate_right(1);
    }
}

/// A source wakes its readers. A register with a clear has two writers, and each undoes the
/// other's work, so it wakes those too.
fn woken(units: &[Unit]) -> HashMap<Source, BTreeSet<usize>> {
    let mut woken = HashMap::<Source, BTreeSet<usize>>::new();
    let mut writers = HashMap::new();
    for (place, unit) in units.iter().enumerate() {
        for &source in &unit.reads {
            woken.entry(source).or_default().insert(place);
        }
        for source in unit.writes() {
            if let Some(other) = writers.insert(source, place) {
                woken.entry(source).or_default().extend([place, other]);
            }
        }
    }
    woken
}
