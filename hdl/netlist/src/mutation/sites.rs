//! Lists every place in a block where a fault can go.

use std::collections::HashSet;

use super::spell::symbol;
use super::{Change, Mutant};
use crate::Netlist;
use crate::circuit::{Circuit, Role};
use crate::graph::{Graph, Id, Op, Operator, ones};
use crate::lower::wire;

const FLIPPED: &str = "flipped operator";
const OFF_BY_ONE: &str = "constant off by one";
const STUCK: &str = "stuck bit";
const LOST_ENABLE: &str = "lost enable";
const LOST_RESET: &str = "lost reset";

/// A kind of fault at one place, and its variants in words.
type Site = (&'static str, Vec<(Change, String)>);

/// What is left of a circuit once its constants are folded, as synthesis would leave it.
struct Survey<'a> {
    circuit: &'a Circuit,
    flat: Graph,
    /// The flat node for each of the circuit's.
    images: Vec<Id>,
    /// Which of the circuit's nodes can reach a probe or an output.
    live: Vec<bool>,
    free_bits: Vec<u32>,
}

impl Netlist {
    /// Every kind of fault at every operator and register of the block at `home`. Each entry lists
    /// the variants of one, such as the bits that may stick.
    pub fn mutation_sites(&self, home: &str) -> Vec<Vec<Mutant>> {
        let (circuit, survey) = (&self.circuit, Survey::new(self, home));
        let mut seen = HashSet::new();
        let mut list = Vec::new();
        for signal in 0..circuit.signals.len() {
            if !survey.live[signal] || !circuit.is_within(circuit.driving_block(signal), home) {
                continue;
            }
            let mut add = |term, (kind, variants): Site| {
                let mutant = |(change, about)| Mutant {
                    signal: circuit.path(signal)[home.len() + 1..].to_owned(),
                    kind,
                    about,
                    term,
                    change,
                };
                list.push(variants.into_iter().map(mutant).collect::<Vec<_>>());
            };
            if let Some(site) = survey.at_port(signal) {
                add(None, site);
            }
            for (place, id) in circuit.terms(signal).into_iter().enumerate() {
                if survey.is_gate(id) && seen.insert(survey.image(id)) {
                    let sites = survey.at_term(signal, id);
                    sites.for_each(|site| add(Some(place), site));
                }
            }
        }
        list.retain(|variants| !variants.is_empty());
        list
    }

    /// The probes, and those outputs of the block at `home` that the bench leaves open.
    pub(super) fn observed(&self, home: &str) -> Vec<usize> {
        let circuit = &self.circuit;
        let signals = 0..circuit.signals.len();
        let outside =
            signals.filter(|&signal| !circuit.is_within(circuit.driving_block(signal), home));
        let read = circuit.graph.cone(outside.map(|s| circuit.drivers[s]));
        let open = self
            .outputs(home)
            .filter(|&index| !read.contains(&wire(index)));
        let probes = self.sources[..self.layout.probes].iter().copied();
        probes.chain(open).collect()
    }

    fn outputs(&self, home: &str) -> impl Iterator<Item = usize> {
        let circuit = &self.circuit;
        let inside = move |block| circuit.is_within(block, home);
        (0..circuit.signals.len()).filter(move |&index| {
            let signal = &circuit.signals[index];
            signal.role == Role::Output
                && inside(signal.block)
                && !circuit.blocks[signal.block].parent.is_some_and(inside)
        })
    }

    /// Those of `signals` that can be seen from outside the block at `home`: its outputs, under any
    /// name, and the bench's own signals.
    pub(super) fn at_ports(&self, home: &str, signals: &[usize]) -> Vec<bool> {
        let outputs: Vec<_> = self
            .outputs(home)
            .map(|signal| self.flat.signals[signal])
            .collect();
        let is_seen = |&signal: &usize| {
            outputs.contains(&self.flat.signals[signal])
                || !self
                    .circuit
                    .is_within(self.circuit.signals[signal].block, home)
        };
        signals.iter().map(is_seen).collect()
    }
}

impl<'a> Survey<'a> {
    fn new(netlist: &'a Netlist, home: &str) -> Self {
        let circuit = &netlist.circuit;
        let (mut flat, mut images) = (netlist.flat.graph.clone(), Vec::<Id>::new());
        for node in circuit.graph.ids().map(|id| circuit.graph[id]) {
            images.push(match node.op {
                Op::Wire(signal) => netlist.flat.signals[signal],
                op => flat.add(op.map(|id| images[id.index()]), node.width),
            });
        }
        let mut survey = Self {
            circuit,
            flat,
            live: vec![false; images.len()],
            images,
            free_bits: netlist.free_bits(),
        };
        let mut waiting: Vec<_> = netlist.observed(home).into_iter().map(wire).collect();
        while let Some(id) = waiting.pop() {
            if survey.value(id).is_none() && !std::mem::replace(&mut survey.live[id.index()], true)
            {
                waiting.extend(survey.sources(id));
            }
        }
        survey
    }

    fn image(&self, id: Id) -> Id {
        self.images[id.index()]
    }

    fn value(&self, id: Id) -> Option<u32> {
        self.flat.value(self.image(id))
    }

    /// What a node's value comes from, now or in an earlier clock.
    fn sources(&self, id: Id) -> Vec<Id> {
        let circuit = self.circuit;
        match circuit.graph[id].op {
            Op::Wire(signal) => vec![circuit.drivers[signal]],
            Op::State(index) => {
                let register = circuit.registers[index];
                let ports = [register.next, register.clock];
                ports.into_iter().chain(register.clear).collect()
            }
            Op::Read(index, address) => {
                let port = circuit.memories[index];
                vec![address, port.clock, port.enable, port.address, port.data]
            }
            Op::Mux(test, high, _) if self.value(test) == Some(1) => vec![high],
            Op::Mux(test, _, low) if self.value(test) == Some(0) => vec![low],
            op => op.operands().collect(),
        }
    }

    /// Whether a node is still there after folding.
    fn is_gate(&self, id: Id) -> bool {
        let mut operands = self.circuit.graph[id].op.operands();
        self.live[id.index()] && operands.all(|operand| self.image(operand) != self.image(id))
    }

    /// The loss of a register's or a memory's own enable or clear.
    fn at_port(&self, signal: usize) -> Option<Site> {
        let signal = &self.circuit.signals[signal];
        let (kind, high, about) = match signal.name.as_str() {
            _ if !self.circuit.blocks[signal.block].primitive => return None,
            "enable" | "write_enable" => (LOST_ENABLE, true, "it is tied high"),
            "clear" => (LOST_RESET, false, "it is tied low"),
            _ => return None,
        };
        let change = Change::Stuck { bit: 0, high };
        Some((kind, vec![(change, about.to_owned())]))
    }

    fn at_term(&self, signal: usize, id: Id) -> impl Iterator<Item = Site> {
        let block = self.circuit.driving_block(signal);
        let text = self.circuit.spell(block, id, 1);
        let sites = [
            (FLIPPED, self.flipped(id).into_iter().collect()),
            (OFF_BY_ONE, self.off_by_one(id)),
            (STUCK, self.stuck(id)),
        ];
        let place = move |(kind, mut variants): Site| {
            for (_, about) in &mut variants {
                *about = format!("{about} in `{text}`");
            }
            (kind, variants)
        };
        sites.into_iter().chain(self.lost(signal, id)).map(place)
    }

    fn flipped(&self, id: Id) -> Option<(Change, String)> {
        use Operator::*;
        let (change, about) = match self.circuit.graph[id].op {
            Op::Not(_) => (Change::Invert, "! is lost"),
            Op::Parity(_) => (Change::Invert, "^ is inverted"),
            Op::Mux(..) => (Change::Exchange, "the sides change places"),
            Op::Binary(Equal, ..) => (Change::Invert, "== becomes !="),
            Op::Binary(Less, ..) => (Change::OrEqual, "< becomes <="),
            Op::Binary(operator, ..) => {
                let other = match operator {
                    Or => And,
                    Add => Subtract,
                    Subtract | Multiply => Add,
                    ShiftLeft => ShiftRight,
                    ShiftRight => ShiftLeft,
                    _ => Or,
                };
                let about = format!("{} becomes {}", symbol(operator), symbol(other));
                return Some((Change::Operator(other), about));
            }
            _ => return None,
        };
        Some((change, about.to_owned()))
    }

    fn off_by_one(&self, id: Id) -> Vec<(Change, String)> {
        let graph = &self.circuit.graph;
        let mut variants = Vec::new();
        for (place, operand) in graph[id].op.operands().enumerate() {
            let Some(value) = self.value(operand) else {
                continue;
            };
            for other in [value.wrapping_add(1), value.wrapping_sub(1)] {
                let other = other & ones(graph[operand].width);
                let about = format!("{value} becomes {other}");
                variants.push((Change::Constant(place, other), about));
            }
        }
        variants
    }

    fn stuck(&self, id: Id) -> Vec<(Change, String)> {
        let free = self.free_bits.get(self.image(id).index()).unwrap_or(&0);
        let bits = (0..32).filter(|bit| free >> bit & 1 == 1);
        let variant = |bit, high| {
            let about = format!("bit {bit} sticks at {}", u8::from(high));
            (Change::Stuck { bit, high }, about)
        };
        bits.flat_map(|bit| [variant(bit, false), variant(bit, true)])
            .collect()
    }

    /// Where a choice of a register's next value keeps the old one or gives a constant, the loss of
    /// that side.
    fn lost(&self, signal: usize, id: Id) -> Option<Site> {
        let circuit = self.circuit;
        let mut registers = circuit.registers.iter();
        let register = registers.find(|r| r.block == circuit.signals[signal].block)?;
        let Op::Mux(_, high, low) = circuit.graph[id].op else {
            return None;
        };
        if circuit.signals[signal].name != "d" || !self.chooses(circuit.drivers[signal], id) {
            return None;
        }
        [(high, false), (low, true)]
            .iter()
            .find_map(|&(side, level)| {
                let kind = match self.image(side) == self.image(register.state) {
                    true => LOST_ENABLE,
                    false => self.value(side).map(|_| LOST_RESET)?,
                };
                let about = format!("the condition is always {level}");
                Some((kind, vec![(Change::Decide(level), about)]))
            })
    }

    /// Whether `id` is one of the values that `choice` picks from.
    fn chooses(&self, choice: Id, id: Id) -> bool {
        match self.circuit.graph[choice].op {
            _ if choice <= id => choice == id,
            Op::Mux(_, high, low) => self.chooses(high, id) || self.chooses(low, id),
            _ => false,
        }
    }
}
