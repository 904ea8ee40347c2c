//! Keeps the value of every node up to date, visiting only those whose operands changed.

use std::ops::Range;

use crate::Netlist;
use crate::graph::{Id, Op, ones};

/// A list of items that are marked when a node of theirs changes: its words in `marks`.
#[derive(Clone)]
pub(crate) struct Watch(Range<usize>);

/// A node, and the marks that a change in its value sets, as words and their bits.
struct Cell {
    op: Op,
    mask: u32,
    readers: Vec<(usize, u64)>,
}

pub(crate) struct Evaluator {
    cells: Vec<Cell>,
    values: Vec<u32>,
    /// A bit for each node that is out of date, then one for each item that is watched.
    marks: Vec<u64>,
    /// No word before this one marks a node.
    first: usize,
    /// The nodes that read each memory.
    ports: Vec<Vec<Id>>,
}

impl Evaluator {
    /// Starts at time zero.
    pub fn new(netlist: &Netlist) -> Self {
        let (flat, graph) = (&netlist.flat, &netlist.flat.graph);
        let cell = |id| Cell {
            op: graph[id].op,
            mask: ones(graph[id].width),
            readers: Vec::new(),
        };
        let mut this = Self {
            cells: graph.ids().map(cell).collect(),
            values: vec![0; graph.len()],
            marks: vec![0; graph.len().div_ceil(64)],
            first: 0,
            ports: vec![Vec::new(); flat.memories.len()],
        };
        let loads = flat.triggers.iter().flat_map(|trigger| &trigger.loads);
        let edges = flat.triggers.iter().map(|trigger| trigger.signal);
        let roots = flat.signals.iter().copied().chain(edges);
        for id in graph.cone(roots.chain(loads.map(|load| load.1))) {
            this.subscribe(id.index(), graph[id].op.operands());
            if let Op::Read(memory, _) = graph[id].op {
                this.ports[memory].push(id);
            }
        }
        for (&slot, value) in flat.slots.iter().zip(netlist.initial()) {
            this.put(slot, value);
        }
        this.propagate(|_, _| 0);
        this
    }

    /// Starts to watch items, each of which has some nodes. At first all are marked.
    pub fn watch<const N: usize>(&mut self, items: impl Iterator<Item = [Id; N]>) -> Watch {
        let start = self.marks.len();
        for (bit, nodes) in (start * 64..).zip(items) {
            self.marks.resize(bit / 64 + 1, 0);
            self.subscribe(bit, nodes.into_iter());
        }
        Watch(start..self.marks.len())
    }

    /// Sets a mark now, and whenever one of the nodes changes. Marks must come in rising order.
    fn subscribe(&mut self, mark: usize, nodes: impl Iterator<Item = Id>) {
        let (word, bit) = (mark / 64, 1 << (mark % 64));
        self.marks[word] |= bit;
        for id in nodes {
            let readers = &mut self.cells[id.index()].readers;
            match readers.last_mut() {
                Some((last, bits)) if *last == word => *bits |= bit,
                _ => readers.push((word, bit)),
            }
        }
    }

    /// Shows each marked item's number, with the values of all nodes, and clears its mark.
    #[inline]
    pub fn take(&mut self, watch: &Watch, mut visit: impl FnMut(usize, &[u32])) {
        for (place, word) in self.marks[watch.0.clone()].iter_mut().enumerate() {
            while *word != 0 {
                visit(place * 64 + word.trailing_zeros() as usize, &self.values);
                *word &= *word - 1;
            }
        }
    }

    #[inline]
    pub fn value(&self, id: Id) -> u32 {
        self.values[id.index()]
    }

    /// Gives a node a value. Its readers follow at the next [`Evaluator::propagate`].
    #[inline(always)]
    pub fn put(&mut self, id: Id, value: u32) {
        let cell = &self.cells[id.index()];
        let value = value & cell.mask;
        if std::mem::replace(&mut self.values[id.index()], value) != value {
            for &(word, bits) in &cell.readers {
                self.marks[word] |= bits;
                self.first = self.first.min(word);
            }
        }
    }

    /// Makes the next [`Evaluator::propagate`] read a memory again.
    pub fn memory_changed(&mut self, memory: usize) {
        for port in &self.ports[memory] {
            self.marks[port.index() / 64] |= 1 << (port.0 % 64);
            self.first = self.first.min(port.index() / 64);
        }
    }

    /// Brings all logic up to date. `read` gives the word of a memory at an address.
    #[inline]
    pub fn propagate(&mut self, read: impl Fn(usize, u32) -> u32) {
        for word in self.first..self.cells.len().div_ceil(64) {
            while let marks @ 1.. = self.marks[word] {
                self.marks[word] = marks & (marks - 1);
                let id = Id((word as u32) << 6 | marks.trailing_zeros());
                let value = match self.cells[id.index()].op {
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
                self.put(id, value);
            }
        }
        self.first = usize::MAX;
    }
}

/// Some of the layout's signals, and what was last logged of them.
pub(crate) struct Reporter {
    first: u32,
    signals: Vec<(Id, u32)>,
    watch: Watch,
}

impl Reporter {
    pub fn new(netlist: &Netlist, signals: Range<usize>, logic: &mut Evaluator) -> Self {
        let nodes = signals.clone().map(|signal| netlist.node(signal));
        Self {
            first: signals.start as u32,
            watch: logic.watch(nodes.clone().map(|node| [node])),
            signals: nodes.map(|node| (node, 0)).collect(),
        }
    }

    /// Logs the signals that have changed.
    #[inline]
    pub fn report(&mut self, logic: &mut Evaluator, log: &mut Vec<(u32, u32)>) {
        logic.take(&self.watch, |item, values| {
            let (node, logged) = &mut self.signals[item];
            let value = values[node.index()];
            if std::mem::replace(logged, value) != value {
                log.push((self.first + item as u32, value));
            }
        });
    }
}
