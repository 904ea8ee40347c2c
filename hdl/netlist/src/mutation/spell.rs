//! Expressions in a few words, to say where in a signal's logic a fault sits.

use crate::circuit::Circuit;
use crate::graph::{Id, Op, Operator};

pub(super) fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::And => "&",
        Operator::Or => "|",
        Operator::Xor => "^",
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::ShiftLeft => "<<",
        Operator::ShiftRight => ">>",
        Operator::Equal => "==",
        Operator::Less => "<",
    }
}

impl Circuit {
    /// A node of `block`'s logic, with `..` for what lies more than `depth` operators down.
    pub(super) fn spell(&self, block: usize, id: Id, depth: u32) -> String {
        let inner = |id: Id| match self.graph[id].op {
            Op::Binary(..) | Op::Mux(..) if depth == 0 => "..".to_owned(),
            Op::Binary(..) | Op::Mux(..) => format!("({})", self.spell(block, id, depth - 1)),
            _ => self.spell(block, id, depth),
        };
        match self.graph[id].op {
            Op::Constant(value) => value.to_string(),
            Op::Wire(signal) => {
                let signal = &self.signals[signal];
                let name = match signal.block == block {
                    true => signal.name.clone(),
                    false => format!("{}.{}", self.blocks[signal.block].name, signal.name),
                };
                name.replace('$', "_")
            }
            Op::Input(_) | Op::State(_) => "q".to_owned(),
            Op::Read(_, address) => format!("cells[{}]", inner(address)),
            Op::Not(a) => format!("!{}", inner(a)),
            Op::Parity(a) => format!("^{}", inner(a)),
            Op::Slice(a, 0) if self.graph[id].width > self.graph[a].width => inner(a),
            Op::Slice(a, low) => format!("{}[{}:{low}]", inner(a), low + self.graph[id].width - 1),
            Op::Binary(operator, a, b) => format!("{} {} {}", inner(a), symbol(operator), inner(b)),
            Op::Mux(test, a, b) => format!("{} ? {} : {}", inner(test), inner(a), inner(b)),
        }
    }
}
