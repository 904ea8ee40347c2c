//! The names of the nets that drive the top's outputs. They may say what a pad's name does not.
//!
//! ```verilog
//! assign uo_out = {hsync, b[0], g[0], r[0], vsync, b[1], g[1], r[1]};
//! ```

use std::collections::HashMap;

use super::Design;
use super::lexer::{Language, Token, bracket, items, tokens};
use super::outline::{Unit, declared_name};
use super::verilog::{Bit, Direction, Port, number};

/// No display's port is wider.
const WIDEST: u64 = 64;

/// A net, and the index of a bit in it unless it has only one.
type NetBit = (String, Option<u64>);

impl Design<'_> {
    /// Bits of outputs, each with a name such as `hsync` or `r_1`.
    pub fn driver_names(&self) -> Vec<(Bit, String)> {
        let top = self.project.definition(&self.project.top);
        let text = &self.project.top_file().text;
        let pairs = top.map_or(Vec::new(), |(_, unit)| drivers(text, unit, self.ports()));
        let bit = |((net, place), name): (NetBit, String)| {
            let port = self.ports().iter().position(|port| port.name == net)?;
            let (own, place) = (&self.ports()[port], place.unwrap_or(0) as u32);
            let is_output = own.direction != Direction::Input && place < own.width;
            is_output.then_some((Bit { port, place }, name))
        };
        pairs.into_iter().filter_map(bit).collect()
    }
}

/// Each bit that is assigned or connected, counted from 0, and what is at the other end.
fn drivers(text: &str, unit: &Unit, ports: &[Port]) -> Vec<(NetBit, String)> {
    let text = text.get(unit.span.clone()).unwrap_or_default();
    let all = tokens(text, Language::Verilog);
    let mut ranges = Ranges::of(&all);
    for port in ports.iter().filter(|port| port.width > 1) {
        let from_zero = (u64::from(port.width) - 1, 0);
        ranges.0.entry(port.name.clone()).or_insert(from_zero);
    }
    let of_text = |text: &str| ranges.bits(&tokens(text, Language::Verilog));
    let mut pairs = Vec::new();
    for statement in items(&all, ";").filter(|statement| statement[0].text == "assign") {
        for assignment in items(&statement[1..], ",") {
            let mut sides = items(assignment, "=").map(|side| ranges.bits(side));
            pairs.extend(sides.next().flatten().zip(sides.next().flatten()));
        }
    }
    for instance in &unit.instances {
        let connections = &instance.connections;
        let pad_data = connections.iter().find(|(port, _)| port == "D_OUT_0");
        for (port, net) in connections {
            let Some(bits) = of_text(net) else { continue };
            let inner = match pad_data.filter(|_| port == "PACKAGE_PIN") {
                Some((_, data)) => of_text(data).unwrap_or_default(),
                None if bits.len() == 1 => vec![(port.clone(), None)],
                None => span(port, bits.len() as u64 - 1, 0),
            };
            pairs.push((bits, inner));
        }
    }
    pairs.retain(|(outer, inner)| outer.len() == inner.len());
    let pairs = pairs.into_iter();
    let bits = pairs.flat_map(|(outer, inner)| outer.into_iter().zip(inner));
    let named = |((net, index), (name, place)): (NetBit, NetBit)| {
        let low = ranges.0.get(&net).map_or(0, |range| range.1);
        let name = place.map_or(name.clone(), |place| format!("{name}_{place}"));
        ((net, index.map(|index| index.abs_diff(low))), name)
    };
    bits.map(named).collect()
}

/// The left and right bounds of the vectors that are declared with plain numbers.
struct Ranges(HashMap<String, (u64, u64)>);

impl Ranges {
    fn of(all: &[Token]) -> Self {
        let is_kind =
            |token: &Token| ["input", "output", "wire", "reg", "logic"].contains(&token.text);
        let mut ranges = HashMap::new();
        for at in (1..all.len()).filter(|&at| is_kind(&all[at - 1]) && all[at].text == "[") {
            let (inside, rest) = bracket(&all[at..]);
            let is_end = |token: &Token| is_kind(token) || matches!(token.text, ";" | ")");
            let list = rest.split(is_end).next().unwrap_or_default();
            let names = items(list, ",").filter_map(declared_name);
            ranges.extend(names.filter_map(|name| Some((name, bounds(inside)?))));
        }
        Self(ranges)
    }

    /// The bits of a net, a part of one, a constant, or a concatenation of those, from the left.
    fn bits(&self, expression: &[Token]) -> Option<Vec<NetBit>> {
        match expression {
            [open, inside @ .., close] if (open.text, close.text) == ("{", "}") => {
                let parts = items(inside, ",").map(|part| self.bits(part));
                let all = parts.collect::<Option<Vec<_>>>()?.concat();
                (!all.is_empty()).then_some(all)
            }
            [name] if name.is_name() => Some(match self.0.get(name.text) {
                Some(&(left, right)) => span(name.text, left, right),
                None => vec![(name.text.to_owned(), None)],
            }),
            [constant] => {
                let width = number(constant.text.split_once('\'')?.0)?;
                Some(span(
                    "",
                    width.checked_sub(1).filter(|&top| top < WIDEST)?,
                    0,
                ))
            }
            [name, open, inside @ .., _] if open.text == "[" => {
                bounds(inside).map(|(left, right)| span(name.text, left, right))
            }
            _ => None,
        }
    }
}

/// Of `7:4` or `3`.
fn bounds(inside: &[Token]) -> Option<(u64, u64)> {
    let (left, right) = match inside {
        [index] => (index, index),
        [left, colon, right] if colon.text == ":" => (left, right),
        _ => return None,
    };
    number(left.text)
        .zip(number(right.text))
        .filter(|&(left, right)| left.abs_diff(right) < WIDEST)
}

fn span(name: &str, left: u64, right: u64) -> Vec<NetBit> {
    let index = |step| {
        if left > right {
            left - step
        } else {
            left + step
        }
    };
    let steps = 0..=left.abs_diff(right);
    steps
        .map(|step| (name.to_owned(), Some(index(step))))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::super::outline::Outline;
    use super::*;

    #[test]
    fn pads_are_named_by_assignments_connections_and_io_cells() {
        let text = "module a(output [4:1] p, output q, s, t, u); wire [1:0] r, g;\n\
            assign p = {r, 1'b0, g[1]}, u = r + g; sync i(.vs(q));\n\
            SB_IO j[1:0](.PACKAGE_PIN({s, t}), .D_OUT_0({hs, g[0]})); endmodule";
        let found = drivers(text, &Outline::of_verilog(text).units[0], &[]).into_iter();
        let found = found.filter(|((net, _), name)| net.len() == 1 && !name.starts_with("D_"));
        let found: Vec<_> = found
            .map(|((net, place), name)| format!("{net}{}={name}", place.unwrap_or(0)))
            .collect();
        assert_eq!(
            found.join(" "),
            "p3=r_1 p2=r_0 p1=_0 p0=g_1 q0=vs s0=hs t0=g_0"
        );
    }
}
