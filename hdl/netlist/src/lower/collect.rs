//! Walks a block for its hierarchy, signals and syntax trees.

use std::sync::Arc;

use rust_hdl::prelude::{self as hdl, Atom, AtomKind, Constraint, TypeKind, Verilog};

use crate::Top;
use crate::circuit::{Block, Circuit, Role, Signal};
use crate::error::{Error, Result};
use crate::primitives::text::number;

/// The blocks and signals of `top`, without logic, and the body of each block.
pub(super) fn hierarchy(name: &str, top: &dyn Top) -> Result<(Circuit, Vec<Verilog>)> {
    let mut collector = Collector::default();
    top.accept(name, &mut collector);
    match collector.refusal {
        Some(error) => Err(error),
        None => Ok((collector.circuit, collector.bodies)),
    }
}

#[derive(Default)]
struct Collector {
    circuit: Circuit,
    bodies: Vec<Verilog>,
    /// The open blocks, each with the interfaces that are open inside it.
    open: Vec<(usize, Vec<String>)>,
    refusal: Option<Error>,
}

impl Collector {
    fn qualified(&self, name: &str) -> String {
        let interfaces = self.open.last().into_iter().flat_map(|(_, open)| open);
        interfaces
            .flat_map(|part| [part, "$"])
            .chain([name])
            .collect()
    }
}

impl hdl::Probe for Collector {
    fn visit_start_scope(&mut self, name: &str, node: &dyn hdl::Block) {
        let index = self.circuit.blocks.len();
        let parent = self.open.last().map(|&(block, _)| block);
        if let Some(parent) = parent {
            self.circuit.blocks[parent].children.push(index);
        }
        let body = node.hdl();
        self.circuit.blocks.push(Block {
            name: self.qualified(name),
            parent,
            children: Vec::new(),
            signals: Vec::new(),
            primitive: matches!(body, Verilog::Custom(_)),
            program: Vec::new(),
        });
        self.bodies.push(body);
        self.open.push((index, Vec::new()));
    }

    fn visit_end_scope(&mut self, _: &str, _: &dyn hdl::Block) {
        self.open.pop();
    }

    fn visit_start_namespace(&mut self, name: &str, _: &dyn hdl::Block) {
        if let Some((_, interfaces)) = self.open.last_mut() {
            interfaces.push(name.to_owned());
        }
    }

    fn visit_end_namespace(&mut self, _: &str, _: &dyn hdl::Block) {
        if let Some((_, interfaces)) = self.open.last_mut() {
            interfaces.pop();
        }
    }

    fn visit_atom(&mut self, name: &str, atom: &dyn Atom) {
        let Some(&(block, _)) = self.open.last() else {
            return;
        };
        match signal(self.qualified(name), block, atom) {
            Ok(signal) => {
                let index = self.circuit.signals.len();
                self.circuit.blocks[block].signals.push(index);
                self.circuit.signals.push(signal);
            }
            Err(problem) => {
                let error = self.circuit.refuse(block, format!("`{name}` {problem}"));
                self.refusal.get_or_insert(error);
            }
        }
    }
}

fn signal(name: String, block: usize, atom: &dyn Atom) -> super::Lowered<Signal> {
    let width = atom.bits();
    if !(1..=32).contains(&width) {
        return Err(format!("has {width} bits; a signal may have 1 to 32"));
    }
    let role = match atom.kind() {
        AtomKind::InputParameter => Role::Input,
        AtomKind::OutputParameter => Role::Output,
        AtomKind::LocalSignal => Role::Local,
        AtomKind::Constant => Role::Constant(number(&atom.verilog())),
        _ => return Err("is bidirectional; use an input, an output and an enable".to_owned()),
    };
    let variants = match atom.descriptor().kind {
        TypeKind::Enum(variants) => variants.into(),
        TypeKind::Signed(_) => return Err("is signed; use `Bits`".to_owned()),
        TypeKind::Bits(_) | TypeKind::Composite(_) => Arc::default(),
    };
    let mut constraints = atom.constraints().into_iter();
    let note = constraints.find_map(|it| match it.constraint {
        Constraint::Custom(note) => Some(note.into()),
        _ => None,
    });
    Ok(Signal {
        name,
        block,
        role,
        width: width as u32,
        variants,
        is_flag: width == 1 && !atom.descriptor().name.starts_with("Bits"),
        note,
    })
}
