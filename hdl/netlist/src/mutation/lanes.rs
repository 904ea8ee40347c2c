//! The values of many nearly equal machines, kept as the sound value and who differs from it.
//!
//! A mutant that is not active differs nowhere, and so costs nothing.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::flatten::Flat;
use crate::graph::{Id, Node, Op, ones};

/// The lane that never differs. The others carry a mutant each.
pub(super) const SOUND: usize = 63;

/// The places of the ones in a word, lowest first.
pub(super) fn each(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

#[derive(Clone, Copy, Default)]
struct Value {
    sound: u32,
    differing: u64,
}

/// A node's operation, with any missing operands filled by a node that never differs.
#[derive(Clone, Copy)]
struct Gate {
    node: Node,
    operands: [u32; 3],
}

#[derive(Default)]
struct Cells {
    sound: Vec<u32>,
    /// By lane and address, the words that differ from the sound ones.
    own: BTreeMap<(usize, u32), u32>,
    /// The lanes that have ever had such a word.
    differing: u64,
    ports: Vec<Id>,
}

impl Cells {
    fn get(&self, lane: usize, address: u32) -> u32 {
        *(self.own.get(&(lane, address))).unwrap_or(&self.sound[address as usize])
    }

    fn set(&mut self, lane: usize, address: u32, word: u32) {
        if word == self.sound[address as usize] {
            self.own.remove(&(lane, address));
        } else {
            self.own.insert((lane, address), word);
            self.differing |= 1 << lane;
        }
    }
}

pub(super) struct Lanes {
    /// The lanes that are still of interest.
    pub alive: u64,
    gates: Vec<Gate>,
    values: Vec<Value>,
    /// Valid for the lanes that differ.
    own: Vec<[u32; 64]>,
    memories: Vec<Cells>,
    /// For each node, the flags that a change of it raises, as a word's place and its bits.
    readers: Vec<Vec<(u32, u64)>>,
    /// A flag for each node whose operands have changed, and then those of [`Lanes::watch`].
    flags: Vec<u64>,
    /// No node's flag is raised in a word before this one.
    first: usize,
}

impl Lanes {
    /// Everything is 0 and stale. Only the logic behind `roots` is kept up to date.
    pub fn new(flat: &Flat, roots: impl IntoIterator<Item = Id>, alive: u64) -> Self {
        let nodes = flat.graph.len();
        let gate = |id| {
            let mut operands = flat.graph[id].op.operands();
            Gate {
                node: flat.graph[id],
                operands: [(); 3].map(|()| operands.next().map_or(nodes as u32, |id| id.0)),
            }
        };
        let cells = |memory| Cells {
            sound: vec![0; flat.words(memory)],
            ..Cells::default()
        };
        let mut this = Self {
            alive,
            gates: flat.graph.ids().map(gate).collect(),
            values: vec![Value::default(); nodes + 1],
            own: vec![[0; 64]; nodes + 1],
            memories: (0..flat.memories.len()).map(cells).collect(),
            readers: vec![Vec::new(); nodes],
            flags: vec![0; nodes.div_ceil(64)],
            first: 0,
        };
        for id in flat.graph.cone(roots) {
            let op = flat.graph[id].op;
            if flat.slot(id).is_none() {
                this.link(op.operands(), id.index());
            }
            if let Op::Read(memory, _) = op {
                this.memories[memory].ports.push(id);
            }
        }
        this
    }

    /// Makes a change of any of the nodes raise a flag, and raises it now.
    fn link(&mut self, nodes: impl IntoIterator<Item = Id>, flag: usize) {
        let (word, bit) = (flag as u32 / 64, 1 << (flag % 64));
        self.flags[word as usize] |= bit;
        for node in nodes {
            match self.readers[node.index()].last_mut() {
                Some((last, bits)) if *last == word => *bits |= bit,
                _ => self.readers[node.index()].push((word, bit)),
            }
        }
    }

    /// Adds a flag for each entry, which a change of its nodes raises. Returns their words.
    pub fn watch<const N: usize>(
        &mut self,
        entries: impl ExactSizeIterator<Item = [Id; N]>,
    ) -> Range<usize> {
        let start = self.flags.len();
        self.flags.resize(start + entries.len().div_ceil(64), 0);
        for (flag, nodes) in (start * 64..).zip(entries) {
            self.link(nodes, flag);
        }
        start..self.flags.len()
    }

    pub fn flags(&mut self, word: usize) -> &mut u64 {
        &mut self.flags[word]
    }

    pub fn sound(&self, id: Id) -> u32 {
        self.values[id.index()].sound
    }

    pub fn differing(&self, id: Id) -> u64 {
        self.values[id.index()].differing & self.alive
    }

    #[inline]
    pub fn get(&self, id: Id, lane: usize) -> u32 {
        let value = self.values[id.index()];
        match value.differing >> lane & 1 {
            0 => value.sound,
            _ => self.own[id.index()][lane],
        }
    }

    /// Gives a node the value `sound`, except in the lanes `others`, where `own` gives it.
    #[inline]
    pub fn put(&mut self, id: Id, sound: u32, others: u64, own: impl Fn(&Self, usize) -> u32) {
        let old = self.values[id.index()];
        let (mut changed, mut differing) = (old.sound != sound, 0);
        for lane in each(others & self.alive) {
            let value = own(self, lane);
            if value != sound {
                differing |= 1 << lane;
                changed |= std::mem::replace(&mut self.own[id.index()][lane], value) != value;
            }
        }
        self.values[id.index()] = Value { sound, differing };
        if changed || differing != old.differing & self.alive {
            for &(word, bits) in &self.readers[id.index()] {
                self.flags[word as usize] |= bits;
                self.first = self.first.min(word as usize);
            }
        }
    }

    /// Writes a memory. `write` gives a lane's address and word, if it writes at all, and only the
    /// lanes `others` may do otherwise than the sound one.
    pub fn write(
        &mut self,
        memory: usize,
        others: u64,
        write: impl Fn(&Self, usize) -> Option<(u32, u32)>,
    ) {
        let sound = write(self, SOUND);
        let others = (others | self.memories[memory].differing) & self.alive;
        if sound.is_none() && each(others).all(|lane| write(self, lane).is_none()) {
            return;
        }
        if let Some((address, word)) = sound {
            let cells = &mut self.memories[memory];
            let kept: Vec<_> = each(others).map(|lane| cells.get(lane, address)).collect();
            cells.sound[address as usize] = word;
            (each(others).zip(kept)).for_each(|(lane, word)| cells.set(lane, address, word));
        }
        for lane in each(others) {
            if let Some((address, word)) = write(self, lane) {
                self.memories[memory].set(lane, address, word);
            }
        }
        for port in &self.memories[memory].ports {
            self.flags[port.index() / 64] |= 1 << (port.0 % 64);
            self.first = self.first.min(port.index() / 64);
        }
    }

    /// Brings all logic up to date.
    pub fn propagate(&mut self) {
        let words = self.gates.len().div_ceil(64);
        for word in self.first..words {
            while let Some(bit) = each(self.flags[word]).next() {
                self.flags[word] &= !(1 << bit);
                self.evaluate(Id((word * 64 + bit) as u32));
            }
        }
        self.first = words;
    }

    #[inline]
    fn evaluate(&mut self, id: Id) {
        let Gate { node, operands } = self.gates[id.index()];
        let [a, b, c] = operands.map(|operand| self.values[operand as usize]);
        let others = a.differing | b.differing | c.differing;
        if let Op::Read(memory, address) = node.op {
            let cells = &self.memories[memory];
            let (sound, others) = (cells.sound[a.sound as usize], others | cells.differing);
            return self.put(id, sound, others, |this, lane| {
                this.memories[memory].get(lane, this.get(address, lane))
            });
        }
        let sound = compute(node, [a.sound, b.sound, c.sound]);
        self.put(id, sound, others, |this, lane| {
            compute(node, operands.map(|operand| this.get(Id(operand), lane)))
        });
    }
}

#[inline(always)]
fn compute(node: Node, [a, b, c]: [u32; 3]) -> u32 {
    let value = match node.op {
        Op::Constant(value) => value,
        Op::Not(_) => !a,
        Op::Parity(_) => a.count_ones(),
        Op::Slice(_, offset) => a >> offset,
        Op::Binary(operator, ..) => operator.apply(a, b),
        _ if a == 1 => b,
        _ => c,
    };
    value & ones(node.width)
}
