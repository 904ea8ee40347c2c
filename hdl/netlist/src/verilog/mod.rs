//! Prints a circuit as Verilog-2005.

mod comments;
mod concatenation;
mod constants;
mod expression;
mod layout;
mod library;
mod logic;
mod module;
mod names;
mod plan;
mod prune;
mod state;
mod statements;
mod titles;

pub use comments::Comments;
pub use names::is_identifier;

use crate::circuit::{Circuit, Role};
use crate::error::Result;
use crate::lower::Purpose;
use crate::top::Top;
use library::{Instance, Library, Use};
use module::Module;
use names::identifier;
use plan::Plan;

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
    /// Its hierarchical name below the top module. A constant has none, nor has what an export
    /// leaves out.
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
    /// A register that an export leaves out because it keeps this value.
    StillRegister(u32),
    /// An input of a memory.
    ToMemory,
    /// A word read from a memory.
    FromMemory,
    /// A constant, or in an export any other signal that never changes, with its value.
    Constant(u32),
    /// Any other signal.
    Wire,
}

impl Circuit {
    /// Verilog for tools that watch or name any signal: all are there, with a module for each
    /// block. Blocks that come out alike share one.
    pub fn to_verilog(&self) -> Verilog {
        Printer::print(&Plan::whole(self.clone(), &Comments::default()))
    }
}

impl Verilog {
    /// Verilog for people, with the source's comments, statements and names of constants. What no
    /// output depends on is left out, and so are blocks that only pass wires on.
    pub fn export(name: &str, top: &dyn Top, comments: &Comments) -> Result<Self> {
        let circuit = Circuit::lower_for(Purpose::Export, name, top)?;
        Ok(Printer::print(&Plan::export(circuit, comments)?))
    }

    /// Markdown as a comment. Fenced text keeps its lines.
    pub fn comment(text: &str) -> String {
        layout::comment(text, 0)
    }
}

struct Printer<'a> {
    plan: &'a Plan<'a>,
    library: Library,
    /// The hierarchical name of each signal.
    names: Vec<Option<String>>,
}

impl Printer<'_> {
    fn print(plan: &Plan) -> Verilog {
        let mut printer = Printer {
            plan,
            library: Library::default(),
            names: vec![None; plan.live.len()],
        };
        printer.block(0, "");
        let top = identifier(plan.circuit.name());
        let modules = printer.library.text(&top);
        Verilog {
            text: format!("`default_nettype none\n\n{modules}\n`default_nettype wire\n"),
            top,
            nets: (0..plan.live.len())
                .map(|signal| printer.net(signal))
                .collect(),
        }
    }

    /// Prints a block whose nets have the hierarchical prefix `prefix`. Gives its module, and each
    /// port's signal and name.
    fn block(&mut self, block: usize, prefix: &str) -> (Use, Vec<(usize, String)>) {
        let (plan, circuit) = (self.plan, &self.plan.circuit);
        let mut module = Module::new(plan, block);
        module.combinational();
        let mut instances = Vec::new();
        for child in plan.instances(block) {
            let name = module
                .namespace
                .claim(&format!("u_{}", plan.block_name(child, block)));
            let (used, ports) = self.block(child, &format!("{prefix}{name}."));
            let connect = |(signal, port): (usize, String)| {
                let (node, wish) = (module.connection(signal), module.wish(signal));
                let net = match &circuit.signals[signal] {
                    it if it.role == Role::Input => {
                        module.expressions(&wish).bare(node, &it.variants)
                    }
                    _ => module.nets[module.names[&node]].name.clone(),
                };
                format!(".{port}({net})")
            };
            instances.push(Instance {
                module: used,
                name,
                about: plan.about_field(child).to_owned(),
                connections: ports.into_iter().map(connect).collect(),
            });
        }
        let draft = module.finish(instances);
        for (index, signal) in circuit.signals.iter().enumerate() {
            if plan.homes[signal.block] == block {
                self.names[index] = module.name_of(index).map(|name| format!("{prefix}{name}"));
            }
        }
        let ports = module
            .nets
            .into_iter()
            .filter_map(|net| Some((net.port?, net.name)));
        (
            self.library.add(draft, plan.module_names(block)),
            ports.collect(),
        )
    }

    fn net(&self, index: usize) -> Net {
        let circuit = &self.plan.circuit;
        let signal = &circuit.signals[index];
        let in_memory = circuit.memories.iter().any(|m| m.block == signal.block);
        let register = circuit.registers.iter().find(|r| r.block == signal.block);
        let kind = match (signal.role, register, self.plan.constants[index]) {
            (Role::Constant(value), ..) => NetKind::Constant(value),
            (Role::Input, ..) if signal.block == 0 => NetKind::Input,
            (Role::Output, ..) if signal.block == 0 => NetKind::Output,
            (Role::Input, ..) if in_memory => NetKind::ToMemory,
            (Role::Output, ..) if in_memory => NetKind::FromMemory,
            (Role::Output, Some(_), Some(value)) => NetKind::StillRegister(value),
            (Role::Output, Some(register), None) => NetKind::Register(register.initial),
            (.., Some(value)) => NetKind::Constant(value),
            _ => NetKind::Wire,
        };
        Net {
            path: circuit.path(index),
            name: self.names[index].clone(),
            rust_hdl_name: circuit.source_path(index),
            width: signal.width,
            kind,
        }
    }
}
