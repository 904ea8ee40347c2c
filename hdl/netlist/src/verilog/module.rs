//! Names and declares the nets of one module.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::layout::{comment, line, remarked};
use super::library::{Constant, Draft, Instance};
use super::names::Namespace;
use super::plan::Plan;
use super::titles::joined;
use crate::circuit::{Circuit, Role};
use crate::graph::{Id, Op, ones};
use crate::lower::wire;

/// A module in the making. Its registers and memories are written into it, not instantiated.
pub(super) struct Module<'a> {
    pub plan: &'a Plan<'a>,
    pub circuit: &'a Circuit,
    pub block: usize,
    pub namespace: Namespace,
    /// The ports first.
    pub nets: Vec<Declared<'a>>,
    /// The place in `nets` of each node that has a name.
    pub names: HashMap<Id, usize>,
    /// How many readers each node has here.
    pub uses: HashMap<Id, usize>,
    /// The signals that get an `assign` or an `always` block of their own.
    pub assigned: Vec<usize>,
    /// The numbers that are mentioned, by their signals.
    pub constants: BTreeMap<usize, Constant>,
    /// The name and definition of each enum variant that is mentioned, in order of enum and value.
    pub variants: BTreeMap<(String, u32, u32, String), (String, String)>,
    /// The name of each memory's array.
    pub arrays: HashMap<usize, String>,
    pub array_declarations: String,
    pub logic: String,
}

/// A port, wire or register.
pub(super) struct Declared<'a> {
    pub name: String,
    pub width: u32,
    /// For a port, its signal.
    pub port: Option<usize>,
    /// It is assigned in an `always` block.
    pub is_reg: bool,
    pub is_register: bool,
    pub about: &'a str,
    /// The bits that something here reads.
    pub read: u32,
}

/// The range in the declaration of a net of this width.
pub(super) fn range(width: u32) -> String {
    match width {
        1 => String::new(),
        _ => format!("[{}:0] ", width - 1),
    }
}

impl Declared<'_> {
    fn text(&self) -> String {
        let kind = if self.is_reg { "reg" } else { "wire" };
        format!("{kind} {}{}", range(self.width), self.name)
    }

    /// `count` of its bits from `low` upwards.
    pub fn bits(&self, low: u32, count: u32) -> String {
        match count {
            _ if count == self.width => self.name.clone(),
            1 => format!("{}[{low}]", self.name),
            _ => format!("{}[{}:{low}]", self.name, low + count - 1),
        }
    }

    /// Each run of bits that nothing reads.
    fn unread(&self) -> Vec<String> {
        let (mut left, mut runs) = (!self.read & ones(self.width), Vec::new());
        while left != 0 {
            let low = left.trailing_zeros();
            let count = (left >> low).trailing_ones();
            runs.push(self.bits(low, count));
            left &= !(ones(count) << low);
        }
        runs
    }
}

impl<'a> Module<'a> {
    pub fn new(plan: &'a Plan<'a>, block: usize) -> Self {
        let circuit = &plan.circuit;
        let mut module = Self {
            plan,
            circuit,
            block,
            namespace: Namespace::default(),
            nets: Vec::new(),
            names: HashMap::new(),
            uses: HashMap::new(),
            assigned: Vec::new(),
            constants: BTreeMap::new(),
            variants: BTreeMap::new(),
            arrays: HashMap::new(),
            array_declarations: String::new(),
            logic: String::new(),
        };
        let driven: Vec<_> = plan.driven_in(block).collect();
        // The registers of a block share the tests that they stand under.
        let (loads, others): (Vec<usize>, Vec<_>) =
            driven.iter().partition(|&&s| plan.is_pin(s, "d"));
        let loaded: BTreeSet<_> = loads.iter().flat_map(|&s| plan.expressions(s)).collect();
        let roots: Vec<_> = others
            .iter()
            .flat_map(|&s| plan.expressions(s))
            .chain(loaded)
            .collect();
        let cone = circuit.graph.cone(roots.iter().copied());
        let operands = cone.iter().flat_map(|&id| circuit.graph[id].op.operands());
        for id in operands.chain(roots) {
            *module.uses.entry(id).or_default() += 1;
        }
        module.declare_ports();
        module.declare_state();
        module.declare_wires(&driven);
        module
    }

    /// Gives a node a name.
    pub fn declare(&mut self, id: Id, wish: &str, about: &'a str) -> usize {
        self.names.insert(id, self.nets.len());
        self.nets.push(Declared {
            name: self.namespace.claim(wish),
            width: self.circuit.graph[id].width,
            port: None,
            is_reg: false,
            is_register: false,
            about,
            read: 0,
        });
        self.nets.len() - 1
    }

    /// What a signal is best called here.
    pub fn wish(&self, signal: usize) -> String {
        let block = self.circuit.signals[signal].block;
        joined(
            &self.plan.block_name(block, self.block),
            &self.plan.signal_name(signal),
        )
    }

    /// What a signal only repeats, or else the node itself.
    pub fn source(&self, id: Id) -> Id {
        let (plan, circuit) = (self.plan, self.circuit);
        let Op::Wire(signal) = circuit.graph[id].op else {
            return id;
        };
        let driver = circuit.drivers[signal];
        let repeats = match circuit.graph[driver].op {
            Op::Wire(other) => plan.live[other] && plan.constants[other].is_none(),
            op => matches!(op, Op::Input(_) | Op::State(_)),
        };
        match repeats && plan.homes[circuit.driving_block(signal)] == self.block {
            true => self.source(driver),
            false => id,
        }
    }

    /// The input or state that a signal shows, beneath any faults.
    pub fn origin(&self, signal: usize) -> Option<Id> {
        let graph = &self.circuit.graph;
        let mut cone = graph.cone([self.circuit.drivers[signal]]).into_iter();
        cone.find(|&id| matches!(graph[id].op, Op::Input(_) | Op::State(_)))
    }

    fn declare_ports(&mut self) {
        let circuit = self.circuit;
        let own = circuit.blocks[self.block].signals.iter().copied();
        for signal in own.filter(|&s| self.plan.is_port(s)).collect::<Vec<_>>() {
            let (port, source) = (&circuit.signals[signal], self.source(wire(signal)));
            // An output lends its name to the wire that it repeats, and saves an `assign`.
            let is_free = !self.names.contains_key(&source)
                && matches!(circuit.graph[source].op, Op::Wire(other) if circuit.signals[other].block != self.block);
            let node = match port.role {
                Role::Input if self.block == 0 => self.origin(signal).unwrap_or(wire(signal)),
                Role::Output if is_free => source,
                _ => wire(signal),
            };
            let net = self.declare(
                node,
                &self.plan.signal_name(signal),
                self.plan.about_signal(signal)[1],
            );
            self.nets[net].port = Some(signal);
            if port.role == Role::Output {
                self.nets[net].read = u32::MAX;
                self.assigned.extend((node != source).then_some(signal));
            }
        }
    }

    fn declare_wires(&mut self, driven: &[usize]) {
        let (plan, circuit) = (self.plan, self.circuit);
        let inner: HashSet<_> = plan.instances(self.block).into_iter().collect();
        let is_inner = |signal: usize| inner.contains(&circuit.signals[signal].block);
        for &signal in driven {
            let is_choice = matches!(circuit.graph[circuit.drivers[signal]].op, Op::Mux(..));
            let is_in_place = plan.is_pin(signal, "d")
                || !is_choice && (is_inner(signal) || plan.is_pin(signal, "enable"));
            let is_read = self.uses.contains_key(&wire(signal));
            if self.source(wire(signal)) != wire(signal)
                || plan.is_export && is_in_place && !is_read
            {
                continue;
            }
            if !self.names.contains_key(&wire(signal)) {
                let about = if is_inner(signal) {
                    ""
                } else {
                    plan.about_signal(signal)[1]
                };
                self.declare(wire(signal), &self.wish(signal), about);
            }
            self.assigned.push(signal);
        }
        for signal in (0..plan.live.len()).filter(|&s| plan.live[s] && is_inner(s)) {
            if circuit.signals[signal].role == Role::Output
                && plan.is_port(signal)
                && !self.names.contains_key(&wire(signal))
            {
                self.declare(wire(signal), &self.wish(signal), "");
            }
        }
    }

    /// The name by which a signal of this module's blocks can be watched.
    pub fn name_of(&self, signal: usize) -> Option<&str> {
        let node = self.origin(signal).unwrap_or(self.source(wire(signal)));
        let port = self.nets.iter().find(|net| net.port == Some(signal));
        let net = port.or_else(|| Some(&self.nets[*self.names.get(&node)?]));
        net.filter(|_| self.plan.live[signal])
            .map(|net| &net.name[..])
    }

    fn port_list(&self) -> String {
        let ports: Vec<_> = self
            .nets
            .iter()
            .filter_map(|net| Some((net, net.port?)))
            .collect();
        let (mut text, mut interface) = (String::new(), None);
        for (place, &(net, signal)) in ports.iter().enumerate() {
            let port = &self.circuit.signals[signal];
            let own = port.name.split_once('$').map(|(interface, _)| interface);
            if std::mem::replace(&mut interface, own) != own && self.plan.is_export {
                text += if place == 0 { "" } else { "\n" };
                text += &comment(self.plan.about_signal(signal)[0], 1);
            }
            let direction = if port.role == Role::Input {
                "input"
            } else {
                "output"
            };
            let comma = if place + 1 < ports.len() { "," } else { "" };
            // The ports of a list have one comment.
            let is_repeated = place > 0 && ports[place - 1].0.about == net.about;
            let about = if is_repeated { "" } else { net.about };
            text += &remarked(&format!("{direction} {}{comma}", net.text()), about, 1);
        }
        text
    }

    /// Hands the bits that nothing needs to a wire whose name tells a linter so.
    fn unused(&mut self) -> String {
        let bits: Vec<_> = self.nets.iter().flat_map(Declared::unread).collect();
        if bits.is_empty() || !self.plan.is_export {
            return String::new();
        }
        let name = self.namespace.claim("unused");
        line(&format!("wire {name} = &{{1'b0, {}}};", bits.join(", ")), 1)
    }

    /// Prints the logic, and gives all that the module's text is made of.
    pub fn finish(&mut self, instances: Vec<Instance>) -> Draft {
        let state = self.memories() + &self.registers();
        let declare = |is_register| -> String {
            let nets = self
                .nets
                .iter()
                .filter(|net| net.port.is_none() && net.is_register == is_register);
            nets.map(|net| remarked(&(net.text() + ";"), net.about, 1))
                .collect()
        };
        let before = vec![
            self.variants.values().map(|(_, line)| &line[..]).collect(),
            self.array_declarations.clone() + &declare(true),
            declare(false),
            std::mem::take(&mut self.logic),
        ];
        Draft {
            about: self.plan.items[self.block]
                .map_or("", |item| &item.about)
                .to_owned(),
            ports: self.port_list(),
            constants: self.constants.values().cloned().collect(),
            before,
            instances,
            after: vec![state, self.unused()],
        }
    }
}
