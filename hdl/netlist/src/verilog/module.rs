//! Prints one block as a module.

use std::collections::{BTreeMap, HashMap};

use super::Instance;
use super::names::Namespace;
use crate::circuit::{Circuit, Role};
use crate::graph::{Id, Op};
use crate::lower::wire;

/// A module in the making. Its registers and memories are written into it, not instantiated.
pub(super) struct Module<'a> {
    pub circuit: &'a Circuit,
    pub block: usize,
    namespace: Namespace,
    /// The nodes that have a name here.
    pub names: HashMap<Id, String>,
    /// How many readers each node has here.
    pub uses: HashMap<Id, usize>,
    /// The signals that are assigned here.
    assigned: Vec<usize>,
    /// The parameter for each enum variant that is mentioned, and its definition. They are in
    /// order of enum, value, width and name.
    pub variants: BTreeMap<(String, u32, u32, String), (String, String)>,
    /// The name of each memory's array.
    pub arrays: HashMap<usize, String>,
    pub declarations: String,
    pub logic: String,
    instances: String,
}

/// The range in the declaration of a net of this width.
pub(super) fn range(width: u32) -> String {
    match width {
        1 => String::new(),
        _ => format!("[{}:0] ", width - 1),
    }
}

impl<'a> Module<'a> {
    pub fn new(circuit: &'a Circuit, block: usize) -> Self {
        let mut module = Self {
            circuit,
            block,
            namespace: Namespace::default(),
            names: HashMap::new(),
            uses: HashMap::new(),
            assigned: Vec::new(),
            variants: BTreeMap::new(),
            arrays: HashMap::new(),
            declarations: String::new(),
            logic: String::new(),
            instances: String::new(),
        };
        let own = &circuit.blocks[block];
        for &signal in &own.signals {
            module.declare_own(signal);
        }
        let ports = own
            .children
            .iter()
            .flat_map(|&c| &circuit.blocks[c].signals);
        for role in [Role::Output, Role::Input] {
            for &port in ports.clone().filter(|&&s| circuit.signals[s].role == role) {
                module.declare_child_port(port);
            }
        }
        module
    }

    pub fn claim(&mut self, wish: &str) -> String {
        self.namespace.claim(wish)
    }

    /// Names a node, and declares it as a `wire` or `reg`.
    pub fn declare(&mut self, kind: &str, id: Id, wish: &str) -> String {
        let name = self.claim(wish);
        let range = range(self.circuit.graph[id].width);
        self.declarations += &format!("    {kind} {range}{name};\n");
        self.names.insert(id, name.clone());
        name
    }

    fn declare_own(&mut self, index: usize) {
        let circuit = self.circuit;
        let signal = &circuit.signals[index];
        match signal.role {
            Role::Constant(_) => {}
            Role::Local => {
                self.declare("wire", wire(index), &signal.name);
                self.assigned.push(index);
            }
            Role::Output => {
                let name = self.claim(&signal.name);
                self.names.insert(wire(index), name);
                self.assigned.push(index);
            }
            Role::Input => {
                let name = self.claim(&signal.name);
                self.names.insert(self.port_node(index), name);
                if self.block == 0 {
                    self.pass_on(index, self.port_node(index));
                }
            }
        }
    }

    /// The node that bears a port's name.
    fn port_node(&self, signal: usize) -> Id {
        match self.circuit.inputs.contains(&signal) {
            true => self.source(signal),
            false => wire(signal),
        }
    }

    /// The input or state that a signal shows, beneath any faults.
    fn source(&self, signal: usize) -> Id {
        self.circuit
            .graph
            .cone([self.circuit.drivers[signal]])
            .into_iter()
            .find(|&id| matches!(self.circuit.graph[id].op, Op::Input(_) | Op::State(_)))
            .unwrap_or(wire(signal))
    }

    /// Lets a signal share the name of its source, unless a fault lies between them.
    fn pass_on(&mut self, signal: usize, source: Id) {
        let name = self.names[&source].clone();
        if self.circuit.drivers[signal] == source {
            self.names.insert(wire(signal), name);
        } else {
            self.declare("wire", wire(signal), &format!("{name}_faulty"));
            self.assigned.push(signal);
        }
    }

    fn declare_child_port(&mut self, index: usize) {
        let circuit = self.circuit;
        let (port, driver) = (&circuit.signals[index], circuit.drivers[index]);
        let child = &circuit.blocks[port.block];
        let wish = format!("{}_{}", child.name, port.name);
        let register = circuit.registers.iter().find(|r| r.block == port.block);
        let wiring = !child.primitive || (register.is_some() && port.name != "d");
        match (port.role, register, self.names.get(&driver)) {
            (Role::Output, Some(register), _) => {
                self.declare("reg", register.state, &wish);
                self.pass_on(index, register.state);
            }
            // An input that only repeats another net needs no name of its own.
            (Role::Input, _, Some(name)) if wiring => {
                self.names.insert(wire(index), name.clone());
            }
            _ => {
                self.declare("wire", wire(index), &wish);
                if port.role == Role::Input || child.primitive {
                    self.assigned.push(index);
                }
            }
        }
    }

    /// The signals of this block and of its primitives, with their names.
    pub fn nets(&self) -> Vec<(usize, String)> {
        let blocks = &self.circuit.blocks;
        let children = blocks[self.block].children.iter().map(|&c| &blocks[c]);
        let owners = children.filter(|child| child.primitive);
        let signals = owners.chain([&blocks[self.block]]).flat_map(|b| &b.signals);
        let named = |&signal: &usize| {
            let name = self.names.get(&self.source(signal));
            Some((signal, name.or(self.names.get(&wire(signal)))?.clone()))
        };
        signals.filter_map(named).collect()
    }

    pub fn ports(&self) -> Vec<(usize, String)> {
        let signals = self.circuit.blocks[self.block].signals.iter();
        signals
            .filter(|&&s| matches!(self.circuit.signals[s].role, Role::Input | Role::Output))
            .map(|&s| (s, self.names[&self.port_node(s)].clone()))
            .collect()
    }

    pub fn instantiate(&mut self, name: &str, instance: &Instance) {
        let connect = |(signal, port): &(usize, String)| {
            format!("        .{port}({})", self.names[&wire(*signal)])
        };
        let ports: Vec<_> = instance.ports.iter().map(connect).collect();
        let (module, ports) = (&instance.module, ports.join(",\n"));
        self.instances += &format!("    {module} {name} (\n{ports}\n    );\n");
    }

    /// All that follows the module's name.
    pub fn finish(mut self) -> String {
        let circuit = self.circuit;
        let state = self.memories() + &self.registers();
        let assigned = std::mem::take(&mut self.assigned);
        let drivers = assigned.iter().map(|&signal| circuit.drivers[signal]);
        let cone = circuit.graph.cone(drivers.clone());
        for id in drivers.chain(cone.iter().flat_map(|&id| circuit.graph[id].op.operands())) {
            *self.uses.entry(id).or_default() += 1;
        }
        for signal in assigned {
            let name = self.names[&wire(signal)].clone();
            self.assign(
                &name,
                circuit.drivers[signal],
                &circuit.signals[signal].variants,
            );
        }
        let declare = |(signal, name): (usize, String)| {
            let signal = &circuit.signals[signal];
            let direction = if signal.role == Role::Input {
                "input"
            } else {
                "output"
            };
            format!("    {direction} wire {}{name}", range(signal.width))
        };
        let ports: Vec<_> = self.ports().into_iter().map(declare).collect();
        let variants = self.variants.into_values().map(|(_, line)| line).collect();
        let mut sections = vec![
            variants,
            self.declarations,
            self.instances,
            self.logic,
            state,
        ];
        sections.retain(|section| !section.is_empty());
        format!(
            "(\n{}\n);\n{}endmodule\n",
            ports.join(",\n"),
            sections.join("\n")
        )
    }
}
