//! Prints expressions in which every operand already has the width that Verilog would give it.

use super::module::{Module, range};
use crate::graph::{Id, Op, Operator};

/// An expression with more nodes than this gets a wire, rather than being written out twice.
const MOST_NODES_REPEATED: usize = 4;

pub(super) fn number(value: u32, width: u32) -> String {
    match (width, value) {
        (1, _) => format!("1'b{value}"),
        (_, 0..10) => format!("{width}'d{value}"),
        _ => format!("{width}'h{value:x}"),
    }
}

impl Module<'_> {
    /// Adds an `assign`. `variants` names the values of the target, if it is an enum.
    pub fn assign(&mut self, target: &str, value: Id, variants: &[String]) {
        let mut printer = Expressions {
            module: self,
            target,
        };
        let text = match printer.module.circuit.graph[value].op {
            Op::Mux(..) if !printer.module.names.contains_key(&value) => {
                printer.choices(value, variants, 2)
            }
            _ => format!(" {}", printer.spelled_out(value, variants)),
        };
        self.logic += &format!("    assign {target} ={text};\n");
        if self.deserves_name(value) {
            self.names.entry(value).or_insert(target.to_owned());
        }
    }

    fn deserves_name(&self, id: Id) -> bool {
        self.uses.get(&id) > Some(&1) && self.size(id, MOST_NODES_REPEATED) > MOST_NODES_REPEATED
    }

    /// How many nodes are written out for `id`, looking no more than `depth` levels down.
    fn size(&self, id: Id, depth: usize) -> usize {
        if depth == 0 || self.names.contains_key(&id) {
            return 1;
        }
        let operands = self.circuit.graph[id].op.operands();
        1 + operands.map(|id| self.size(id, depth - 1)).sum::<usize>()
    }
}

/// Prints the right-hand side of one assignment.
struct Expressions<'m, 'c> {
    module: &'m mut Module<'c>,
    target: &'m str,
}

impl Expressions<'_, '_> {
    /// A chain of multiplexers, a choice on each line.
    fn choices(&mut self, id: Id, variants: &[String], depth: usize) -> String {
        let indent = format!("\n{}", "    ".repeat(depth));
        let mut text = String::new();
        let mut rest = id;
        while let Op::Mux(test, high, low) = self.module.circuit.graph[rest].op {
            if rest != id && !self.is_inline_choice(rest) {
                break;
            }
            let test = self.plain(test, &[]);
            let high = match self.is_inline_choice(high) {
                true => format!("({})", self.choices(high, variants, depth + 1)),
                false => self.plain(high, variants),
            };
            text += &format!("{indent}{test} ? {high} :");
            rest = low;
        }
        format!("{text}{indent}{}", self.plain(rest, variants))
    }

    fn is_inline_choice(&self, id: Id) -> bool {
        matches!(self.module.circuit.graph[id].op, Op::Mux(..)) && !self.has_name(id)
    }

    fn has_name(&self, id: Id) -> bool {
        self.module.names.contains_key(&id) || self.module.deserves_name(id)
    }

    /// The name of a net with this value. One is made if need be.
    fn net(&mut self, id: Id) -> String {
        if let Some(name) = self.module.names.get(&id) {
            return name.clone();
        }
        let name = self
            .module
            .declare("wire", id, &format!("{}_part", self.target));
        self.module.names.remove(&id);
        self.module.assign(&name, id, &[]);
        self.module.names.insert(id, name.clone());
        name
    }

    /// An expression without outer brackets. It binds more tightly than `?:`.
    fn plain(&mut self, id: Id, variants: &[String]) -> String {
        match self.has_name(id) {
            true => self.net(id),
            false => self.spelled_out(id, variants),
        }
    }

    /// An expression that any operator can take.
    fn operand(&mut self, id: Id, variants: &[String]) -> String {
        let graph = &self.module.circuit.graph;
        let loose = match graph[id].op {
            Op::Binary(..) | Op::Parity(_) => true,
            Op::Not(inner) => self.comparison(inner).is_some(),
            _ => false,
        };
        match loose && !self.has_name(id) {
            true => format!("({})", self.plain(id, variants)),
            false => self.plain(id, variants),
        }
    }

    fn comparison(&self, id: Id) -> Option<(Operator, Id, Id)> {
        match self.module.circuit.graph[id].op {
            Op::Binary(operator @ (Operator::Equal | Operator::Less), a, b)
                if !self.has_name(id) =>
            {
                Some((operator, a, b))
            }
            _ => None,
        }
    }

    fn spelled_out(&mut self, id: Id, variants: &[String]) -> String {
        if let Some(name) = self.module.names.get(&id) {
            return name.clone();
        }
        let node = self.module.circuit.graph[id];
        match node.op {
            Op::Constant(value) => match variants.get(value as usize) {
                Some(variant) => self.parameter(variant, value, node.width),
                None => number(value, node.width),
            },
            Op::Wire(_) | Op::Input(_) | Op::State(_) => unreachable!("every net has a name"),
            Op::Read(memory, address) => {
                let address = self.plain(address, &[]);
                format!("{}[{address}]", self.module.arrays[&memory])
            }
            Op::Not(inner) => match self.comparison(inner) {
                Some((operator, a, b)) => self.binary(operator, true, a, b),
                None => format!("~{}", self.operand(inner, &[])),
            },
            Op::Parity(inner) => format!("^({})", self.plain(inner, &[])),
            Op::Slice(source, offset) => self.slice(source, offset, node.width),
            Op::Binary(operator, a, b) => self.binary(operator, false, a, b),
            Op::Mux(test, high, low) => {
                let [test, high, low] = [test, high, low].map(|id| self.plain(id, &[]));
                format!("({test} ? {high} : {low})")
            }
        }
    }

    fn parameter(&mut self, variant: &str, value: u32, width: u32) -> String {
        // Two enums may have the same name and a variant of the same name.
        let kind = variant.split(':').next().unwrap_or_default();
        let key = (kind.to_owned(), value, width, variant.to_owned());
        if !self.module.variants.contains_key(&key) {
            let name = self.module.claim(&variant.replace("::", "_"));
            let (range, value) = (range(width), number(value, width));
            let line = format!("    localparam {range}{name} = {value};\n");
            self.module.variants.insert(key.clone(), (name, line));
        }
        self.module.variants[&key].0.clone()
    }

    fn slice(&mut self, source: Id, offset: u32, width: u32) -> String {
        let available = self.module.circuit.graph[source].width;
        let taken = width.min(available - offset);
        let bits = match taken {
            _ if taken == available => self.plain(source, &[]),
            1 => format!("{}[{offset}]", self.net(source)),
            _ => format!("{}[{}:{offset}]", self.net(source), offset + taken - 1),
        };
        match width - taken {
            0 => bits,
            zeros => format!("{{{}, {bits}}}", number(0, zeros)),
        }
    }

    fn binary(&mut self, operator: Operator, inverted: bool, a: Id, b: Id) -> String {
        use Operator::*;
        let circuit = self.module.circuit;
        let mirrored = operator == Less && circuit.graph.value(a).is_some();
        let (a, b) = if mirrored { (b, a) } else { (a, b) };
        let symbol = match (operator, inverted, mirrored) {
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
        let variants = match circuit.graph[a].op {
            Op::Wire(signal) if operator == Equal => &*circuit.signals[signal].variants,
            _ => &[],
        };
        let [a, b] = [a, b].map(|id| match circuit.graph[id].op {
            Op::Binary(inner, ..) if inner == operator && matches!(inner, And | Or | Xor | Add) => {
                self.plain(id, &[])
            }
            _ => self.operand(id, variants),
        });
        format!("{a} {symbol} {b}")
    }
}
