//! Gives widths to rust-hdl's expressions, following their meaning in Rust.

use rust_hdl::prelude::VerilogLiteral;
use rust_hdl::prelude::ast::{VerilogExpression as Expression, VerilogOp, VerilogOpUnary};

use super::Lowered;
use super::statement::Body;
use crate::graph::{Id, Op, Operator, ones};
use crate::primitives::text::number;

const SIGNED: &str = "signed arithmetic cannot be lowered; use `Bits`";

/// The value of an expression.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Node(Id),
    /// A literal, loop variable or enum variant, which takes its width from its use.
    Number(u64),
}

impl From<Id> for Value {
    fn from(id: Id) -> Self {
        Self::Node(id)
    }
}

impl Body<'_> {
    pub fn expression(&mut self, expression: &Expression) -> Lowered<Value> {
        let node = match expression {
            Expression::Signal(name) => match (self.names.signal(name), self.names.number(name)) {
                (_, Some(number)) => return Ok(Value::Number(number)),
                (signal, None) => self.read(signal?),
            },
            Expression::Literal(literal) => return Ok(self.literal(literal)),
            Expression::Paren(inner) => return self.expression(inner),
            Expression::Cast(inner, width) => {
                let width = checked_width(*width)?;
                let value = self.expression(inner)?;
                self.sized(value, width)?
            }
            Expression::Binary(left, operator, right) => {
                let (left, right) = (self.expression(left)?, self.expression(right)?);
                return self.binary(operator, left, right);
            }
            Expression::Unary(operator, inner) => return self.unary(operator, inner),
            Expression::Index(source, offset) => self.slice(source, 1, offset)?,
            Expression::Slice(source, width, offset) => self.slice(source, *width, offset)?,
            Expression::IndexReplace(source, offset, bit) => {
                let source = self.operand(source)?;
                self.replace(source, 1, offset, bit)?
            }
            Expression::Signed(_) | Expression::Unsigned(_) => return Err(SIGNED.to_owned()),
        };
        Ok(node.into())
    }

    /// A value as a node of the given width.
    pub fn sized(&mut self, value: Value, width: u32) -> Lowered<Id> {
        match value {
            Value::Node(id) => Ok(self.circuit.graph.resize(id, width)),
            Value::Number(number) if number <= u64::from(ones(width)) => {
                Ok(self.circuit.graph.constant(number as u32, width))
            }
            Value::Number(number) => Err(format!("{number} does not fit in {width} bits")),
        }
    }

    /// A value as a node of its own width.
    pub fn node(&mut self, value: Value) -> Lowered<Id> {
        self.sized(value, self.width(value))
    }

    /// `whole` with `width` bits from `offset` on replaced by `part`.
    pub fn replace(
        &mut self,
        whole: Id,
        width: u32,
        offset: &Expression,
        part: &Expression,
    ) -> Lowered<Id> {
        let total = self.circuit.graph[whole].width;
        let offset = self.offset(offset)?;
        let offset = self.node(offset)?;
        let part = self.expression(part)?;
        let part = self.sized(part, width)?;
        let graph = &mut self.circuit.graph;
        let [field, part] = [
            graph.constant(ones(width), total),
            graph.resize(part, total),
        ]
        .map(|value| graph.binary(Operator::ShiftLeft, value, offset));
        let others = graph.not(field);
        let kept = graph.binary(Operator::And, whole, others);
        Ok(graph.binary(Operator::Or, kept, part))
    }

    fn operand(&mut self, expression: &Expression) -> Lowered<Id> {
        let value = self.expression(expression)?;
        self.node(value)
    }

    fn width(&self, value: Value) -> u32 {
        match value {
            Value::Node(id) => self.circuit.graph[id].width,
            Value::Number(number) => (u64::BITS - number.leading_zeros()).clamp(1, 32),
        }
    }

    fn literal(&mut self, literal: &VerilogLiteral) -> Value {
        let text = format!("{literal:x}");
        match number(literal) {
            truth if text.starts_with("1'") => self.circuit.graph.constant(truth, 1).into(),
            // An unsuffixed literal is recorded as an `i32`, so the largest ones come out negative.
            magnitude if text.contains('-') => Value::Number(magnitude.wrapping_neg().into()),
            value => Value::Number(value.into()),
        }
    }

    /// A bit position. It is a `usize` in Rust, so arithmetic outside brackets does not wrap.
    fn offset(&mut self, expression: &Expression) -> Lowered<Value> {
        let Expression::Binary(left, operator, right) = expression else {
            return self.expression(expression);
        };
        let left = match self.offset(left)? {
            Value::Node(id) => self.circuit.graph.resize(id, 32).into(),
            number => number,
        };
        let right = match self.offset(right)? {
            Value::Node(id) => self.circuit.graph.resize(id, 32).into(),
            number => number,
        };
        self.binary(operator, left, right)
    }

    fn slice(&mut self, source: &Expression, width: usize, offset: &Expression) -> Lowered<Id> {
        let source = self.operand(source)?;
        let offset = self.offset(offset)?;
        let offset = self.node(offset)?;
        let graph = &mut self.circuit.graph;
        let shifted = graph.binary(Operator::ShiftRight, source, offset);
        Ok(graph.resize(shifted, checked_width(width)?))
    }

    fn unary(&mut self, operator: &VerilogOpUnary, inner: &Expression) -> Lowered<Value> {
        let Value::Node(value) = self.expression(inner)? else {
            return Err("a bare number has no width here; write `bits::<N>(..)`".to_owned());
        };
        let graph = &mut self.circuit.graph;
        Ok(Value::Node(match operator {
            VerilogOpUnary::Not => graph.not(value),
            VerilogOpUnary::All => graph.with_constant(Operator::Equal, value, u32::MAX),
            VerilogOpUnary::Any => {
                let none = graph.with_constant(Operator::Equal, value, 0);
                graph.not(none)
            }
            VerilogOpUnary::Xor => graph.add(Op::Parity(value), 1),
            VerilogOpUnary::Neg => return Err(SIGNED.to_owned()),
        }))
    }

    fn binary(&mut self, written: &VerilogOp, left: Value, right: Value) -> Lowered<Value> {
        use Operator::*;
        let (operator, swapped, inverted) = canonical(written);
        let (left, right) = if swapped {
            (right, left)
        } else {
            (left, right)
        };
        let widest = self.width(left).max(self.width(right));
        let numbers = matches!((left, right), (Value::Number(_), Value::Number(_)));
        let width = match (operator, left) {
            _ if numbers => 32,
            (ShiftLeft | ShiftRight, Value::Node(_)) => self.width(left),
            (ShiftLeft | ShiftRight, Value::Number(_)) => 32,
            (Multiply, _) => (self.width(left) + self.width(right)).min(32),
            _ => widest,
        };
        let left = self.sized(left, width)?;
        let right = match operator {
            ShiftLeft | ShiftRight => self.node(right)?,
            _ => self.sized(right, width)?,
        };
        let graph = &mut self.circuit.graph;
        let result = graph.binary(operator, left, right);
        let result = if inverted { graph.not(result) } else { result };
        Ok(match graph.value(result) {
            Some(value) if numbers && graph[result].width == 32 => Value::Number(value.into()),
            _ => result.into(),
        })
    }
}

/// The netlist's operator, whether the operands change places, and whether the result is inverted.
fn canonical(written: &VerilogOp) -> (Operator, bool, bool) {
    use Operator::*;
    match written {
        VerilogOp::Add => (Add, false, false),
        VerilogOp::Sub => (Subtract, false, false),
        VerilogOp::Mul => (Multiply, false, false),
        VerilogOp::BitAnd | VerilogOp::LogicalAnd => (And, false, false),
        VerilogOp::BitOr | VerilogOp::LogicalOr => (Or, false, false),
        VerilogOp::BitXor => (Xor, false, false),
        VerilogOp::Shl => (ShiftLeft, false, false),
        VerilogOp::Shr => (ShiftRight, false, false),
        VerilogOp::Eq => (Equal, false, false),
        VerilogOp::Ne => (Equal, false, true),
        VerilogOp::Lt => (Less, false, false),
        VerilogOp::Ge => (Less, false, true),
        VerilogOp::Gt => (Less, true, false),
        VerilogOp::Le => (Less, true, true),
    }
}

fn checked_width(width: usize) -> Lowered<u32> {
    match width {
        1..=32 => Ok(width as u32),
        _ => Err(format!("a value has {width} bits; it may have 1 to 32")),
    }
}
