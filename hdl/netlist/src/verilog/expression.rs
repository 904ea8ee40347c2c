//! Prints expressions in which every operand already has the width that Verilog would give it.

use super::constants::{Sense, number};
use super::module::Module;
use crate::graph::{Graph, Id, Op, Operator, ones};

/// An expression with more nodes than this gets a wire, rather than being written out twice.
const MOST_NODES_REPEATED: usize = 11;

/// The word and the place of a node that is one bit at a variable place.
pub(super) fn as_chosen_bit(graph: &Graph, id: Id) -> Option<(Id, Id)> {
    let (Op::Slice(shifted, 0), 1) = (graph[id].op, graph[id].width) else {
        return None;
    };
    let Op::Binary(Operator::ShiftRight, word, place) = graph[shifted].op else {
        return None;
    };
    (1_u64 << graph[place].width == u64::from(graph[word].width)).then_some((word, place))
}

impl<'a> Module<'a> {
    /// Prints expressions. A wire that one needs is named after `target`.
    pub fn expressions<'m>(&'m mut self, target: &'m str) -> Expressions<'m, 'a> {
        Expressions {
            module: self,
            target,
        }
    }

    /// How many nodes are written out for `id`, looking no more than `depth` levels down.
    pub fn size(&self, id: Id, depth: usize) -> usize {
        if depth == 0 || self.names.contains_key(&id) {
            return 1;
        }
        let operands = self.circuit.graph[id].op.operands();
        1 + operands.map(|id| self.size(id, depth - 1)).sum::<usize>()
    }
}

/// Prints the right-hand side of one assignment.
pub(super) struct Expressions<'m, 'c> {
    pub module: &'m mut Module<'c>,
    target: &'m str,
}

impl Expressions<'_, '_> {
    /// A chain of multiplexers, choice by choice.
    pub fn chain(&mut self, id: Id, variants: &[String]) -> Vec<String> {
        let (mut choices, mut rest) = (Vec::new(), id);
        while let Op::Mux(test, high, low) = self.module.circuit.graph[rest].op {
            if rest != id && self.has_name(rest) {
                break;
            }
            let (test, high) = (self.operand(test, &[]), self.plain(high, variants));
            choices.push(format!("{test} ? {high} :"));
            rest = low;
        }
        choices.push(self.plain(rest, variants));
        choices
    }

    pub fn has_name(&self, id: Id) -> bool {
        let module = &self.module;
        let is_shared =
            || module.uses.get(&id) > Some(&1) && module.size(id, 6) > MOST_NODES_REPEATED;
        module.names.contains_key(&module.source(id)) || is_shared()
    }

    /// `count` bits from `low` upwards of a net with this value. One is made if need be.
    pub fn bits(&mut self, id: Id, low: u32, count: u32) -> String {
        let id = self.module.source(id);
        let net = self.module.names.get(&id).copied().unwrap_or_else(|| {
            let net = self
                .module
                .declare(id, &format!("{}_part", self.target), "");
            self.module.assign(net, id, &[]);
            net
        });
        self.module.nets[net].read |= ones(count) << low;
        self.module.nets[net].bits(low, count)
    }

    /// An expression that stands alone.
    pub fn bare(&mut self, id: Id, variants: &[String]) -> String {
        match self.module.circuit.graph[id].op {
            Op::Mux(..) if !self.has_name(id) => self.chain(id, variants).join(" "),
            _ => self.plain(id, variants),
        }
    }

    /// An expression without outer brackets. It binds more tightly than `?:`.
    pub fn plain(&mut self, id: Id, variants: &[String]) -> String {
        match self.has_name(id) {
            true => self.bits(id, 0, self.module.circuit.graph[id].width),
            false => self.spelled_out(id, variants),
        }
    }

    /// An expression that any operator can take.
    pub fn operand(&mut self, id: Id, variants: &[String]) -> String {
        let text = self.plain(id, variants);
        let mut depth = 0;
        let is_loose = text.starts_with('^')
            || text.contains(|letter| {
                depth += i32::from("({[".contains(letter)) - i32::from(")}]".contains(letter));
                letter == ' ' && depth == 0
            });
        if is_loose { format!("({text})") } else { text }
    }

    pub fn spelled_out(&mut self, id: Id, variants: &[String]) -> String {
        let graph = &self.module.circuit.graph;
        let node = graph[id];
        if let Some(constant) = self.module.as_constant(id) {
            return self.module.constant(constant, Sense::Unknown);
        } else if let Some(bit) = self.chosen_bit(id) {
            return bit;
        } else if let Some(joined) = self.concatenation(id) {
            return joined;
        }
        match node.op {
            Op::Constant(value) => self.module.literal(value, node.width, variants),
            Op::Wire(_) | Op::Input(_) | Op::State(_) => {
                assert!(self.has_name(id), "every net has a name");
                self.plain(id, variants)
            }
            Op::Read(memory, address) => {
                let address = self.plain(address, &[]);
                format!("{}[{address}]", self.module.arrays[&memory])
            }
            Op::Not(inner) => match graph[inner].op {
                Op::Binary(operator @ (Operator::Equal | Operator::Less), a, b)
                    if !self.has_name(inner) =>
                {
                    self.binary(operator, true, a, b)
                }
                _ if node.width == 1 => format!("!{}", self.operand(inner, &[])),
                _ => format!("~{}", self.operand(inner, &[])),
            },
            Op::Parity(inner) => format!("^({})", self.plain(inner, &[])),
            // Any other slice is a concatenation.
            Op::Slice(source, offset) => format!("{} >> {offset}", self.operand(source, &[])),
            Op::Binary(operator, a, b) => self.binary(operator, false, a, b),
            Op::Mux(..) => format!("({})", self.chain(id, variants).join(" ")),
        }
    }

    /// `word[place]`, if a node is that and every place is in the word.
    fn chosen_bit(&mut self, id: Id) -> Option<String> {
        let graph = &self.module.circuit.graph;
        let (word, place) = as_chosen_bit(graph, id)?;
        let word = self.bits(word, 0, graph[word].width);
        Some(format!("{word}[{}]", self.plain(place, &[])))
    }

    fn is_number(&self, id: Id) -> bool {
        match self.module.circuit.graph[id].op {
            Op::Slice(narrower, 0) => self.is_number(narrower),
            op => matches!(op, Op::Constant(_)) || self.module.as_constant(id).is_some(),
        }
    }

    fn binary(&mut self, operator: Operator, inverted: bool, a: Id, b: Id) -> String {
        use Operator::*;
        let graph = &self.module.circuit.graph;
        let mirrored = self.is_number(a) && (operator == Less || operator.commutes());
        let (a, b) = if mirrored { (b, a) } else { (a, b) };
        let is_flag = graph[a].width == 1;
        let symbol = match (operator, inverted, mirrored) {
            (And, ..) if is_flag => "&&",
            (Or, ..) if is_flag => "||",
            (And, ..) => "&",
            (Or, ..) => "|",
            (Xor, ..) => "^",
            (Add, ..) => "+",
            (Subtract, ..) => "-",
            (Multiply, ..) => "*",
            (ShiftLeft, ..) => "<<",
            (ShiftRight, ..) => ">>",
            (Equal, false, _) => "==",
            (Equal, true, _) => "!=",
            (Less, false, false) => "<",
            (Less, true, false) => ">=",
            (Less, false, true) => ">",
            (Less, true, true) => "<=",
        };
        let variants = if operator == Equal {
            self.module.variants_of(a)
        } else {
            &[]
        };
        let is_bitwise = matches!(operator, And | Or | Xor);
        let sense = match operator {
            _ if is_bitwise => Sense::Mask,
            Equal => self.module.sense_of(a),
            _ => Sense::Count,
        };
        let mut side = |id: Id, is_right: bool| match (graph[id].op, self.module.as_constant(id)) {
            (_, Some(constant)) => self.module.constant(constant, sense),
            (Op::Constant(value), _) if is_right && operator == ShiftLeft => value.to_string(),
            (Op::Constant(value), _) if variants.is_empty() => {
                number(value, graph[id].width, sense.is_hex(graph[id].width))
            }
            (Op::Binary(inner, ..), _) if inner == operator && (is_bitwise || inner == Add) => {
                self.plain(id, &[])
            }
            _ => self.operand(id, variants),
        };
        format!("{} {symbol} {}", side(a, false), side(b, true))
    }
}
