//! From a rust-hdl block to a [`Circuit`].

mod collect;
mod expression;
mod names;
mod primitive;
mod statement;

use rust_hdl::prelude::Verilog;

use crate::Top;
use crate::circuit::{Circuit, Role};
use crate::error::Result;
use crate::graph::{Id, Op};

/// The outcome of lowering part of a block. The caller adds the block's name to the reason.
type Lowered<T> = std::result::Result<T, String>;

/// What a circuit is lowered for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Simulation,
    /// Blocks keep their statements, and numbers are read by their names.
    Export,
}

/// The node that stands for a signal's settled value. These are the first nodes of a circuit.
pub(crate) fn wire(signal: usize) -> Id {
    Id(signal as u32)
}

impl Circuit {
    /// Lowers `top` and everything in it, or says which block cannot be lowered and why.
    pub fn lower(name: &str, top: &dyn Top) -> Result<Self> {
        Self::lower_for(Purpose::Simulation, name, top)
    }

    pub(crate) fn lower_for(purpose: Purpose, name: &str, top: &dyn Top) -> Result<Self> {
        let (mut circuit, bodies) = collect::hierarchy(name, top)?;
        for (index, signal) in circuit.signals.iter().enumerate() {
            let wire = circuit.graph.add(Op::Wire(index), signal.width);
            circuit.drivers.push(wire);
        }
        for (signal, driver) in circuit.signals.iter().zip(&mut circuit.drivers) {
            if let Role::Constant(value) = signal.role {
                *driver = circuit.graph.constant(value, signal.width);
            }
        }
        circuit.connect_inputs(top.input_fields())?;
        for (block, body) in bodies.iter().enumerate() {
            match body {
                Verilog::Combinatorial(body) => {
                    statement::lower(&mut circuit, block, body, purpose)
                }
                Verilog::Custom(text) => primitive::lower(&mut circuit, block, text),
                Verilog::Empty => Ok(()),
                _ => Err("wrapped Verilog cannot be lowered; use `#[hdl_gen]`".to_owned()),
            }
            .map_err(|reason| circuit.refuse(block, reason))?;
        }
        circuit.check_driven()?;
        // Only flattening finds latches and loops.
        circuit.flatten()?;
        Ok(circuit)
    }

    fn connect_inputs(&mut self, fields: &[&str]) -> Result<()> {
        for (index, field) in fields.iter().enumerate() {
            let name = field.replace(char::is_whitespace, "").replace('.', "$");
            let signal = self
                .port(0, &name)
                .filter(|&signal| self.signals[signal].role == Role::Input)
                .ok_or_else(|| self.refuse(0, format!("`top!` lists `{field}`, not an input")))?;
            self.drivers[signal] = self.graph.add(Op::Input(index), self.signals[signal].width);
            self.inputs.push(signal);
        }
        Ok(())
    }

    fn check_driven(&self) -> Result<()> {
        let Some(signal) = (0..self.signals.len()).find(|&s| self.drivers[s] == wire(s)) else {
            return Ok(());
        };
        let cure = match (self.signals[signal].block, self.signals[signal].role) {
            (0, Role::Input) => "list it in `top!`",
            _ => "give it a value",
        };
        let reason = format!("nothing drives `{}`; {cure}", self.path(signal));
        Err(self.refuse(self.driving_block(signal), reason))
    }
}
