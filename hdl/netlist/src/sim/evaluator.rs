//! Keeps the value of every node up to date, visiting only those whose operands changed.

use std::ops::Range;
use std::sync::Arc;

use crate::Netlist;
use crate::graph::{Id, Op, ones};

/// A set of nodes, taken out in dependency order.
struct Queue {
    words: Vec<u64>,
    /// No word before this one holds a node.
    first: usize,
}

impl Queue {
    fn insert(&mut self, id: Id) {
        let word = id.index() / 64;
        self.words[word] |= 1 << (id.0 % 64);
        self.first = self.first.min(word);
    }

    fn pop(&mut self) -> Option<Id> {
        while *self.words.get(self.first)? == 0 {
            self.first += 1;
        }
        let word = &mut self.words[self.first];
        let id = Id(self.first as u32 * 64 + word.trailing_zeros());
        *word &= *word - 1;
        Some(id)
    }
}

pub(crate) struct Evaluator {
    netlist: Arc<Netlist>,
    values: Vec<u32>,
    readers: Vec<Vec<Id>>,
    /// The read ports of all memories.
    ports: Vec<Id>,
    stale: Queue,
    /// The layout's signals that show each node, among those that are watched.
    watchers: Vec<Vec<u32>>,
    /// The watched nodes that have changed since they were last logged.
    moved: Queue,
    /// The value of each node when it was last logged.
    logged: Vec<u32>,
}

impl Evaluator {
    /// Starts at time zero, able to log the `watched` signals of the layout.
    pub fn new(netlist: &Arc<Netlist>, watched: Range<usize>) -> Self {
        let flat = &netlist.flat;
        let nodes = flat.graph.len();
        let queue = || Queue {
            words: vec![0; nodes.div_ceil(64)],
            first: 0,
        };
        let mut this = Self {
            netlist: netlist.clone(),
            values: vec![0; nodes],
            readers: vec![Vec::new(); nodes],
            ports: Vec::new(),
            stale: queue(),
            watchers: vec![Vec::new(); nodes],
            moved: queue(),
            logged: vec![0; nodes],
        };
        for signal in watched {
            this.watchers[netlist.node(signal).index()].push(signal as u32);
        }
        let loads = flat.triggers.iter().flat_map(|trigger| &trigger.loads);
        let edges = flat.triggers.iter().map(|trigger| trigger.signal);
        let roots = flat.signals.iter().copied().chain(edges);
        for id in flat.graph.cone(roots.chain(loads.map(|load| load.1))) {
            for operand in flat.graph[id].op.operands() {
                this.readers[operand.index()].push(id);
            }
            if let Op::Read(..) = flat.graph[id].op {
                this.ports.push(id);
            }
            this.stale.insert(id);
        }
        for (&slot, value) in flat.slots.iter().zip(netlist.initial()) {
            this.put(slot, value);
        }
        this.propagate(|_, _| 0);
        this
    }

    pub fn value(&self, id: Id) -> u32 {
        self.values[id.index()]
    }

    /// Gives a node a value. Its readers follow at the next [`Evaluator::propagate`].
    #[inline]
    pub fn put(&mut self, id: Id, value: u32) {
        if std::mem::replace(&mut self.values[id.index()], value) != value {
            for &reader in &self.readers[id.index()] {
                self.stale.insert(reader);
            }
            if !self.watchers[id.index()].is_empty() {
                self.moved.insert(id);
            }
        }
    }

    /// Makes the next [`Evaluator::propagate`] read the memories again.
    pub fn memories_changed(&mut self) {
        self.ports.iter().for_each(|&port| self.stale.insert(port));
    }

    /// Brings all logic up to date. `read` gives the word of a memory at an address.
    pub fn propagate(&mut self, read: impl Fn(usize, u32) -> u32) {
        while let Some(id) = self.stale.pop() {
            let node = self.netlist.flat.graph[id];
            let value = match node.op {
                Op::Constant(value) => value,
                Op::Wire(_) | Op::Input(_) | Op::State(_) => continue,
                Op::Read(memory, address) => read(memory, self.value(address)),
                Op::Not(a) => !self.value(a),
                Op::Parity(a) => self.value(a).count_ones(),
                Op::Slice(a, offset) => self.value(a) >> offset,
                Op::Binary(operator, a, b) => operator.apply(self.value(a), self.value(b)),
                Op::Mux(test, high, low) => {
                    self.value(if self.value(test) == 1 { high } else { low })
                }
            };
            self.put(id, value & ones(node.width));
        }
    }

    /// Logs the watched signals that have changed.
    pub fn log_changes(&mut self, log: &mut Vec<(u32, u32)>) {
        while let Some(id) = self.moved.pop() {
            let value = self.value(id);
            if std::mem::replace(&mut self.logged[id.index()], value) != value {
                let signals = self.watchers[id.index()].iter();
                log.extend(signals.map(|&signal| (signal, value)));
            }
        }
    }
}
