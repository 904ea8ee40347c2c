//! Prints a circuit as Verilog-2005.

mod expression;
mod module;
mod names;
mod state;

use std::collections::HashMap;

use crate::circuit::{Circuit, Role};
use module::Module;
use names::{Namespace, identifier};

/// A design as Verilog, and where its signals went.
#[derive(Clone, Debug)]
pub struct Verilog {
    /// The top module, then those below it. Their names start with the top module's.
    pub text: String,
    /// The top module's name.
    pub top: String,
    /// Every signal of the design, with its path as in [`Probe::path`](crate::Probe::path).
    pub nets: Vec<Net>,
}

/// A signal as it appears in the printed Verilog.
#[derive(Clone, Debug)]
pub struct Net {
    /// Its place in the design.
    pub path: String,
    /// Its hierarchical name below the top module. A constant has none.
    pub name: Option<String>,
    /// Its hierarchical name in rust-hdl's own Verilog.
    pub rust_hdl_name: String,
    /// In bits.
    pub width: u32,
    /// What it is.
    pub kind: NetKind,
}

/// The part that a [`Net`] plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NetKind {
    /// An input of the top module.
    Input,
    /// An output of the top module.
    Output,
    /// A register, with its value at time zero.
    Register(u32),
    /// An input of a memory.
    ToMemory,
    /// A word read from a memory.
    FromMemory,
    /// A constant, with its value.
    Constant(u32),
    /// Any other signal.
    Wire,
}

impl Circuit {
    /// Verilog-2005 with a module for each block. Blocks that come out alike share one.
    pub fn to_verilog(&self) -> Verilog {
        let mut printer = Printer {
            circuit: self,
            top: identifier(self.name()),
            module_names: Namespace::default(),
            known: HashMap::new(),
            modules: Vec::new(),
            names: vec![None; self.signals.len()],
        };
        printer.block(0, "");
        let modules: Vec<_> = printer.modules.into_iter().rev().collect();
        let nets = printer.names.into_iter().enumerate();
        Verilog {
            text: format!(
                "// {}: generated from rust-hdl by panelbench. Change the source, not this file.\n\n\
                 `default_nettype none\n\n{}\n`default_nettype wire\n",
                printer.top,
                modules.join("\n")
            ),
            top: printer.top,
            nets: nets.map(|(signal, name)| self.net(signal, name)).collect(),
        }
    }

    fn net(&self, index: usize, name: Option<String>) -> Net {
        let signal = &self.signals[index];
        let in_memory = self.memories.iter().any(|m| m.block == signal.block);
        let kind = match signal.role {
            Role::Constant(value) => NetKind::Constant(value),
            Role::Input if signal.block == 0 => NetKind::Input,
            Role::Output if signal.block == 0 => NetKind::Output,
            Role::Input if in_memory => NetKind::ToMemory,
            Role::Output if in_memory => NetKind::FromMemory,
            Role::Output if self.blocks[signal.block].primitive => {
                let register = self.registers.iter().find(|r| r.block == signal.block);
                register.map_or(NetKind::Wire, |r| NetKind::Register(r.initial))
            }
            _ => NetKind::Wire,
        };
        Net {
            path: self.path(index),
            name,
            rust_hdl_name: self.source_path(index),
            width: signal.width,
            kind,
        }
    }
}

struct Printer<'a> {
    circuit: &'a Circuit,
    top: String,
    module_names: Namespace,
    /// The name of the module with each body.
    known: HashMap<String, String>,
    /// Children come before their parents.
    modules: Vec<String>,
    /// The hierarchical name of each signal.
    names: Vec<Option<String>>,
}

/// What a parent needs to know of a child.
struct Instance {
    module: String,
    /// Each port's signal and its name in the module.
    ports: Vec<(usize, String)>,
}

impl Printer<'_> {
    /// Prints a block whose nets have the hierarchical prefix `prefix`.
    fn block(&mut self, block: usize, prefix: &str) -> Instance {
        let circuit = self.circuit;
        let mut module = Module::new(circuit, block);
        for &child in &circuit.blocks[block].children {
            if !circuit.blocks[child].primitive {
                let name = module.claim(&format!("u_{}", circuit.blocks[child].name));
                let instance = self.block(child, &format!("{prefix}{name}."));
                module.instantiate(&name, &instance);
            }
        }
        for (signal, name) in module.nets() {
            self.names[signal] = Some(format!("{prefix}{name}"));
        }
        let ports = module.ports();
        let module = self.define(block, module.finish());
        Instance { module, ports }
    }

    fn define(&mut self, block: usize, body: String) -> String {
        if let Some(name) = self.known.get(&body) {
            return name.clone();
        }
        let name = match self.circuit.blocks[block].name.split('$').next() {
            Some(field) if block != 0 => self.module_names.claim(&format!("{}_{field}", self.top)),
            _ => self.top.clone(),
        };
        self.modules.push(format!("module {name} {body}"));
        self.known.insert(body, name.clone());
        name
    }
}
