//! Numbers, and the names that stand for them.

use super::layout::remarked;
use super::library::Constant;
use super::module::{Module, range};
use super::names::snake_case;
use crate::graph::{Id, Op, Operator, ones};

/// A number with its width.
pub(super) fn number(value: u32, width: u32, is_hex: bool) -> String {
    let digits = width.div_ceil(4) as usize;
    match width {
        1 => format!("1'b{value}"),
        _ if is_hex => format!("{width}'h{value:0digits$X}"),
        _ => format!("{width}'d{value}"),
    }
}

/// What a number is used as, which decides its base.
#[derive(Clone, Copy)]
pub(super) enum Sense {
    Mask,
    Count,
    /// Whole bytes are then taken for codes.
    Unknown,
}

impl Sense {
    pub fn is_hex(self, width: u32) -> bool {
        match self {
            Self::Mask => true,
            Self::Count => false,
            Self::Unknown => width.is_multiple_of(8),
        }
    }
}

impl<'a> Module<'a> {
    /// What the numbers are that a node is compared with or starts at.
    pub fn sense_of(&self, id: Id) -> Sense {
        let adds_to_it = |&sum: &Id| match self.circuit.graph[sum].op {
            Op::Binary(Operator::Add | Operator::Subtract, a, _) => {
                self.source(a) == self.source(id)
            }
            _ => false,
        };
        match self.uses.keys().any(adds_to_it) {
            true => Sense::Count,
            false => Sense::Unknown,
        }
    }

    /// The names of a node's values, if it is an enum.
    pub fn variants_of(&self, id: Id) -> &'a [String] {
        match self.circuit.graph[id].op {
            Op::Wire(signal) => &self.circuit.signals[signal].variants,
            _ => &[],
        }
    }

    /// A value, by its name if it is one of `variants`.
    pub fn literal(&mut self, value: u32, width: u32, variants: &[String]) -> String {
        let Some(variant) = variants.get(value as usize) else {
            let is_full = width > 8 && value == ones(width);
            return number(
                value,
                width,
                is_full || value > 0 && Sense::Unknown.is_hex(width),
            );
        };
        // Two enums may have the same name and a variant of the same name.
        let kind = variant.split(':').next().unwrap_or_default();
        let key = (kind.to_owned(), value, width, variant.to_owned());
        if !self.variants.contains_key(&key) {
            let name = self
                .namespace
                .claim(&snake_case(&variant.replace("::", "_")).to_uppercase());
            let code = format!("localparam {}{name} = {width}'d{value};", range(width));
            let about = self.plan.comments.of_variant(variants, value as usize);
            let line = remarked(&code, about.unwrap_or_default(), 1);
            self.variants.insert(key.clone(), (name, line));
        }
        self.variants[&key].0.clone()
    }

    /// The signal and value of a node that is a number with a name.
    pub fn as_constant(&self, id: Id) -> Option<(usize, u32)> {
        match self.circuit.graph[id].op {
            Op::Wire(signal) if !self.names.contains_key(&id) => {
                Some((signal, self.plan.constants[signal]?))
            }
            _ => None,
        }
    }

    /// The name of such a number.
    pub fn constant(&mut self, (signal, value): (usize, u32), sense: Sense) -> String {
        if !self.constants.contains_key(&signal) {
            let constant = Constant {
                name: self.namespace.claim(&self.wish(signal).to_uppercase()),
                width: self.circuit.signals[signal].width,
                about: self.plan.about_signal(signal)[1].to_owned(),
                is_hex: sense.is_hex(self.circuit.signals[signal].width),
                value,
            };
            self.constants.insert(signal, constant);
        }
        self.constants[&signal].name.clone()
    }
}
