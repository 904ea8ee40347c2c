//! Typed expressions, each stored once.

use std::collections::HashMap;
use std::ops::Index;

/// A node's place in its [`Graph`]. Operands come before the nodes that use them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Id(pub u32);

impl Id {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An operator on two unsigned values. Both have one width, except for a shift's distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    And,
    Or,
    Xor,
    Add,
    Subtract,
    Multiply,
    ShiftLeft,
    ShiftRight,
    Equal,
    Less,
}

impl Operator {
    /// The result, before it is cut to its width.
    #[inline]
    pub fn apply(self, left: u32, right: u32) -> u32 {
        match self {
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::ShiftLeft => left.unbounded_shl(right),
            Self::ShiftRight => left.unbounded_shr(right),
            Self::Equal => u32::from(left == right),
            Self::Less => u32::from(left < right),
        }
    }

    pub fn commutes(self) -> bool {
        use Operator::*;
        matches!(self, And | Or | Xor | Add | Multiply | Equal)
    }
}

/// What a node computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Constant(u32),
    /// The settled value of a named signal. Flattening replaces it by the signal's driver.
    Wire(usize),
    /// An input of the top block.
    Input(usize),
    /// What a register holds.
    State(usize),
    /// The word of a memory at an address.
    Read(usize, Id),
    Not(Id),
    /// Whether the number of ones is odd.
    Parity(Id),
    /// The operand's bits from an offset upwards, then zeros.
    Slice(Id, u32),
    Binary(Operator, Id, Id),
    /// A condition, the value if it is high, and the value if it is low.
    Mux(Id, Id, Id),
}

impl Op {
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Id> {
        match self {
            Self::Constant(_) | Self::Wire(_) | Self::Input(_) | Self::State(_) => [None; 3],
            Self::Read(_, a) | Self::Not(a) | Self::Parity(a) | Self::Slice(a, _) => {
                [Some(a), None, None]
            }
            Self::Binary(_, a, b) => [Some(a), Some(b), None],
            Self::Mux(a, b, c) => [Some(a), Some(b), Some(c)],
        }
        .into_iter()
        .flatten()
    }

    /// The same operation on other operands.
    pub fn map(self, mut change: impl FnMut(Id) -> Id) -> Self {
        match self {
            Self::Constant(_) | Self::Wire(_) | Self::Input(_) | Self::State(_) => self,
            Self::Read(memory, a) => Self::Read(memory, change(a)),
            Self::Not(a) => Self::Not(change(a)),
            Self::Parity(a) => Self::Parity(change(a)),
            Self::Slice(a, offset) => Self::Slice(change(a), offset),
            Self::Binary(operator, a, b) => Self::Binary(operator, change(a), change(b)),
            Self::Mux(a, b, c) => Self::Mux(change(a), change(b), change(c)),
        }
    }
}

/// An operation and the width of its result, 1 to 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub op: Op,
    pub width: u32,
}

/// The largest value of `width` bits.
pub(crate) fn ones(width: u32) -> u32 {
    u32::MAX >> (32 - width)
}

/// Nodes in dependency order. Adding one folds its constants and finds its twin, if it has one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    known: HashMap<Node, Id>,
}

impl Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Every node, in dependency order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + use<> {
        (0..self.len() as u32).map(Id)
    }

    pub fn add(&mut self, op: Op, width: u32) -> Id {
        if let Some(simpler) = self.fold(op, width) {
            return simpler;
        }
        let node = Node { op, width };
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Id(self.nodes.len() as u32 - 1)
        })
    }

    pub fn constant(&mut self, value: u32, width: u32) -> Id {
        self.add(Op::Constant(value & ones(width)), width)
    }

    pub fn not(&mut self, value: Id) -> Id {
        self.add(Op::Not(value), self[value].width)
    }

    /// Cuts `value` down, or extends it with zeros.
    pub fn resize(&mut self, value: Id, width: u32) -> Id {
        self.add(Op::Slice(value, 0), width)
    }

    pub fn binary(&mut self, operator: Operator, left: Id, right: Id) -> Id {
        let width = match operator {
            Operator::Equal | Operator::Less => 1,
            _ => self[left].width,
        };
        self.add(Op::Binary(operator, left, right), width)
    }

    pub fn with_constant(&mut self, operator: Operator, left: Id, right: u32) -> Id {
        let right = self.constant(right, self[left].width);
        self.binary(operator, left, right)
    }

    pub fn mux(&mut self, condition: Id, high: Id, low: Id) -> Id {
        self.add(Op::Mux(condition, high, low), self[high].width)
    }

    /// The node's value, if it is a constant.
    pub fn value(&self, id: Id) -> Option<u32> {
        match self[id].op {
            Op::Constant(value) => Some(value),
            _ => None,
        }
    }

    /// The two sides of a test for equality with a constant.
    pub fn as_case(&self, id: Id) -> Option<(Id, u32)> {
        match self[id].op {
            Op::Binary(Operator::Equal, subject, label) => Some((subject, self.value(label)?)),
            _ => None,
        }
    }

    /// The roots and all that they depend on, in dependency order.
    pub fn cone(&self, roots: impl IntoIterator<Item = Id>) -> Vec<Id> {
        self.cone_until(roots, |_| false)
    }

    /// The same, without looking behind the nodes for which `is_leaf` holds.
    pub fn cone_until(
        &self,
        roots: impl IntoIterator<Item = Id>,
        is_leaf: impl Fn(Id) -> bool,
    ) -> Vec<Id> {
        let mut seen = vec![false; self.len()];
        let mut waiting: Vec<Id> = roots.into_iter().collect();
        let mut cone = Vec::new();
        while let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut seen[id.index()], true) {
                cone.push(id);
                if !is_leaf(id) {
                    waiting.extend(self[id].op.operands());
                }
            }
        }
        cone.sort_unstable();
        cone
    }
}
