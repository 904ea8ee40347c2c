//! A lowered design that still has its hierarchy and names.

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::graph::{Graph, Id, Operator};
use crate::program::Statement;

/// A design as blocks, named signals and the expressions that drive them.
#[derive(Clone, Debug, Default)]
pub struct Circuit {
    pub(crate) graph: Graph,
    /// The top block is first, and parents come before their children.
    pub(crate) blocks: Vec<Block>,
    /// In the order in which rust-hdl visits them.
    pub(crate) signals: Vec<Signal>,
    /// The expression for each signal.
    pub(crate) drivers: Vec<Id>,
    /// The top block's inputs, as places in `signals`.
    pub(crate) inputs: Vec<usize>,
    pub(crate) registers: Vec<Register>,
    pub(crate) memories: Vec<Memory>,
}

/// An instance of a block. Names are as rust-hdl has them, with `$` between their parts.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub name: String,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub signals: Vec<usize>,
    /// A register or a memory.
    pub primitive: bool,
    /// Its logic as it was written. Only a circuit that is lowered for export has it.
    pub program: Vec<Statement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Input,
    Output,
    Local,
    Constant(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Signal {
    pub name: String,
    pub block: usize,
    pub role: Role,
    pub width: u32,
    /// For an enum, `Type::Variant` for each value.
    pub variants: Arc<[String]>,
    /// It is a `Bit` or a clock, where a `Bits<1>` is a number.
    pub is_flag: bool,
    /// What a constant stands for, as a table's key.
    pub note: Option<Arc<str>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Register {
    pub block: usize,
    pub state: Id,
    pub initial: u32,
    pub clock: Id,
    pub rising: bool,
    pub next: Id,
    /// Asynchronous, to `initial`.
    pub clear: Option<Id>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Memory {
    pub block: usize,
    pub clock: Id,
    pub enable: Id,
    pub address: Id,
    pub data: Id,
}

/// A defect in one bit of a signal. Bit 0 is the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The bit is always 0.
    StuckLow(u32),
    /// The bit is always 1.
    StuckHigh(u32),
    /// The bit is inverted.
    Flipped(u32),
}

impl Circuit {
    /// The design's name.
    pub fn name(&self) -> &str {
        &self.blocks[0].name
    }

    /// Puts a fault between the signal at `path` and everything that reads it.
    pub fn inject(&mut self, path: &str, fault: Fault) -> Result<()> {
        let signal = self.find(path)?;
        let (Fault::StuckLow(bit) | Fault::StuckHigh(bit) | Fault::Flipped(bit)) = fault;
        if bit >= self.signals[signal].width {
            return Err(self.unknown("bit", format!("{path}[{bit}]")));
        }
        let (operator, mask) = match fault {
            Fault::StuckLow(_) => (Operator::And, !(1 << bit)),
            Fault::StuckHigh(_) => (Operator::Or, 1 << bit),
            Fault::Flipped(_) => (Operator::Xor, 1 << bit),
        };
        let sound = self.drivers[signal];
        self.drivers[signal] = self.graph.with_constant(operator, sound, mask);
        Ok(())
    }

    pub(crate) fn find(&self, path: &str) -> Result<usize> {
        // Building a path is slow, so most signals are ruled out by their ending.
        let last = path.rsplit(['.', '_']).next().unwrap_or(path);
        (0..self.signals.len())
            .find(|&signal| self.signals[signal].name.ends_with(last) && self.path(signal) == path)
            .ok_or_else(|| self.unknown("signal", path.to_owned()))
    }

    /// The signal of a block that has this name.
    pub(crate) fn port(&self, block: usize, name: &str) -> Option<usize> {
        let mut signals = self.blocks[block].signals.iter().copied();
        signals.find(|&signal| self.signals[signal].name == name)
    }

    /// A signal's place below the top block, such as `link.bits_3.q`.
    pub(crate) fn path(&self, signal: usize) -> String {
        self.source_path(signal).replace('$', "_")
    }

    /// The same in rust-hdl's spelling, such as `link.bits$3.q`.
    pub(crate) fn source_path(&self, signal: usize) -> String {
        let mut path = self.signals[signal].name.clone();
        let mut block = &self.blocks[self.signals[signal].block];
        while let Some(parent) = block.parent {
            path = format!("{}.{path}", block.name);
            block = &self.blocks[parent];
        }
        path
    }

    /// A block's place, from the design's name down.
    pub(crate) fn block_path(&self, block: usize) -> String {
        let name = self.blocks[block].name.replace('$', "_");
        match self.blocks[block].parent {
            Some(parent) => format!("{}.{name}", self.block_path(parent)),
            None => name,
        }
    }

    pub(crate) fn refuse(&self, block: usize, reason: String) -> Error {
        let block = self.block_path(block);
        Error::Refused { block, reason }
    }

    pub(crate) fn unknown(&self, kind: &'static str, name: String) -> Error {
        let design = self.name().to_owned();
        Error::Unknown { design, kind, name }
    }

    /// The block whose logic assigns a signal: for an input, the parent of its own block.
    pub(crate) fn driving_block(&self, signal: usize) -> usize {
        let Signal { block, role, .. } = self.signals[signal];
        match self.blocks[block].parent {
            Some(parent) if role == Role::Input => parent,
            _ => block,
        }
    }
}
