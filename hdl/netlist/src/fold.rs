//! The identities that simplify a node as it is added to a graph.

use crate::graph::{Graph, Id, Op, Operator, ones};

impl Graph {
    /// A simpler node with the same value, if one is known.
    pub(crate) fn fold(&mut self, op: Op, width: u32) -> Option<Id> {
        match op {
            Op::Not(a) => match self[a].op {
                Op::Constant(value) => Some(self.constant(!value, width)),
                Op::Not(inner) => Some(inner),
                _ => None,
            },
            Op::Parity(a) if self[a].width == 1 => Some(a),
            Op::Parity(a) => Some(self.constant(self.value(a)?.count_ones(), 1)),
            Op::Slice(a, offset) => self.fold_slice(a, offset, width),
            Op::Binary(operator, a, b) => self.fold_binary(operator, a, b, width),
            Op::Mux(condition, high, low) => self.fold_mux(condition, high, low),
            _ => None,
        }
    }

    fn fold_slice(&mut self, source: Id, offset: u32, width: u32) -> Option<Id> {
        let available = self[source].width;
        match self[source].op {
            _ if offset >= available => Some(self.constant(0, width)),
            _ if offset == 0 && width == available => Some(source),
            Op::Constant(value) => Some(self.constant(value >> offset, width)),
            Op::Slice(inner, skipped)
                if offset + width <= available || skipped + available >= self[inner].width =>
            {
                Some(self.add(Op::Slice(inner, skipped + offset), width))
            }
            _ => None,
        }
    }

    fn fold_binary(&mut self, operator: Operator, a: Id, b: Id, width: u32) -> Option<Id> {
        use Operator::*;
        let full = ones(self[a].width);
        match (operator, self.value(a), self.value(b)) {
            (_, Some(a), Some(b)) => Some(self.constant(operator.apply(a, b), width)),
            (_, Some(_), None) if operator.commutes() => Some(self.binary(operator, b, a)),
            (_, None, None) if operator.commutes() && b < a => Some(self.binary(operator, b, a)),
            (And | Or, ..) if a == b => Some(a),
            (Xor | Subtract | Less, ..) if a == b => Some(self.constant(0, width)),
            (Equal, ..) if a == b => Some(self.constant(1, 1)),
            (Or | Xor | Add | Subtract | ShiftLeft, _, Some(0)) => Some(a),
            (And | Multiply | Less, _, Some(0)) | (ShiftLeft | ShiftRight, Some(0), _) => {
                Some(self.constant(0, width))
            }
            (Less, Some(value), _) if value == full => Some(self.constant(0, 1)),
            (And, _, Some(value)) if value == full => Some(a),
            (Or, _, Some(value)) if value == full => Some(b),
            (Xor, _, Some(value)) if value == full => Some(self.not(a)),
            (Equal, _, Some(0)) if full == 1 => Some(self.not(a)),
            (Equal, _, Some(1)) if full == 1 => Some(a),
            (ShiftLeft, _, Some(distance)) if distance >= width => Some(self.constant(0, width)),
            (ShiftRight, _, Some(distance)) => Some(self.add(Op::Slice(a, distance), width)),
            _ => None,
        }
    }

    fn fold_mux(&mut self, condition: Id, high: Id, low: Id) -> Option<Id> {
        let flag = self[high].width == 1;
        match (self[condition].op, self[high].op, self[low].op) {
            _ if high == low => Some(high),
            (Op::Constant(level), ..) => Some(if level == 1 { high } else { low }),
            (Op::Not(inverse), ..) => Some(self.mux(inverse, low, high)),
            (_, Op::Constant(1), Op::Constant(0)) if flag => Some(condition),
            (_, Op::Constant(0), Op::Constant(1)) if flag => Some(self.not(condition)),
            (_, Op::Mux(again, high, _), _) if again == condition => {
                Some(self.mux(condition, high, low))
            }
            (_, _, Op::Mux(again, _, low)) if again == condition => {
                Some(self.mux(condition, high, low))
            }
            (_, _, Op::Mux(other, _, rest)) if rest == high && self.exclude(condition, other) => {
                Some(low)
            }
            _ => None,
        }
    }

    /// Whether two conditions compare one value with different constants.
    fn exclude(&self, first: Id, second: Id) -> bool {
        matches!(
            (self.as_case(first), self.as_case(second)),
            (Some(a), Some(b)) if a.0 == b.0 && a.1 != b.1
        )
    }
}
