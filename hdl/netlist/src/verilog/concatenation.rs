//! Finds the shifts, masks and ors that only lay bits side by side, and prints them so.

use super::constants::number;
use super::expression::{Expressions, as_chosen_bit};
use crate::graph::{Id, Op, Operator};

/// Where one bit of a value comes from.
#[derive(Clone, Copy, PartialEq)]
enum Bit {
    Level(u32),
    /// A node, and a place in it.
    Of(Id, u32),
}

const ZERO: Bit = Bit::Level(0);

impl Expressions<'_, '_> {
    /// None if an operator says it better.
    pub fn concatenation(&mut self, id: Id) -> Option<String> {
        let graph = &self.module.circuit.graph;
        let is_plain_shift = match graph[id].op {
            Op::Slice(source, _) => graph[source].width == graph[id].width,
            Op::Binary(Operator::ShiftLeft, source, _) => {
                self.has_name(source) || self.arrangement(source).is_none()
            }
            Op::Binary(Operator::Or, ..) => false,
            _ => return None,
        };
        let bits = self.arrangement(id).filter(|_| !is_plain_shift)?;
        let runs = bits.chunk_by(|low, high| match (*low, *high) {
            (Bit::Of(node, place), high) => high == Bit::Of(node, place + 1),
            (Bit::Level(_), high) => matches!(high, Bit::Level(_)),
        });
        let parts: Vec<_> = runs.rev().map(|run| self.run(run)).collect();
        let is_bare = parts.len() == 1 && !parts[0].contains(' ');
        Some(match is_bare {
            true => parts.concat(),
            false => format!("{{{}}}", parts.join(", ")),
        })
    }

    fn run(&mut self, run: &[Bit]) -> String {
        let count = run.len() as u32;
        match run[0] {
            Bit::Of(node, _) if count == self.module.circuit.graph[node].width => {
                self.plain(node, &[])
            }
            Bit::Of(node, low) => self.bits(node, low, count),
            Bit::Level(_) => {
                let levels = run.iter().rev().map(|&bit| u32::from(bit != ZERO));
                let value = levels.fold(0, |value, level| value << 1 | level);
                number(value, count, value > 9)
            }
        }
    }

    /// The bits of a node from the lowest up, if it only moves those of others about.
    fn arrangement(&self, id: Id) -> Option<Vec<Bit>> {
        let graph = &self.module.circuit.graph;
        let of = |id: Id| {
            let inner = (!self.has_name(id)).then(|| self.arrangement(id)).flatten();
            inner.unwrap_or_else(|| {
                (0..graph[id].width)
                    .map(|place| Bit::Of(id, place))
                    .collect()
            })
        };
        let mut bits: Vec<_> = match graph[id].op {
            _ if as_chosen_bit(graph, id).is_some() => return None,
            Op::Constant(value) => (0..32)
                .map(|place| Bit::Level(value >> place & 1))
                .collect(),
            Op::Slice(source, offset) => of(source).split_off(offset as usize),
            Op::Binary(Operator::ShiftLeft, source, by) => {
                [vec![ZERO; graph.value(by)? as usize], of(source)].concat()
            }
            Op::Binary(Operator::And, source, mask) => {
                let mask = graph.value(mask)?;
                let masked = |(place, bit)| if mask >> place & 1 == 1 { bit } else { ZERO };
                of(source).into_iter().enumerate().map(masked).collect()
            }
            Op::Binary(Operator::Or, a, b) => {
                let either = |pair| match pair {
                    (ZERO, bit) | (bit, ZERO) => Some(bit),
                    _ => None,
                };
                of(a)
                    .into_iter()
                    .zip(of(b))
                    .map(either)
                    .collect::<Option<_>>()?
            }
            _ => return None,
        };
        bits.resize(graph[id].width as usize, ZERO);
        Some(bits)
    }
}
