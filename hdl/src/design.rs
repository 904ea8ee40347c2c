//! What the engines and the exporter need to know of a design.

use std::sync::Arc;

pub use panelbench_netlist::Probe;
use panelbench_netlist::{Circuit, Fault, Netlist, Result, Top};

/// A piece of RTL that can be simulated, and perhaps exported.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    /// Its name on the command line, and that of the export's top module.
    pub name: &'static str,
    /// Builds the block that is exported as Verilog.
    pub export: Option<fn() -> Box<dyn Top>>,
    /// Builds the block that engines run: usually the exported block as the child `chip`, and a
    /// frame memory.
    pub bench: fn() -> Box<dyn Top>,
    /// The levels of the bench's inputs at time zero. Others are 0. No edge is seen at time zero.
    pub initial_inputs: &'static [(&'static str, u32)],
    /// The signals that engines report on every sample.
    pub probes: fn() -> Vec<Probe>,
}

impl Design {
    /// Lowers the bench, with a fault in the signal at each of the given paths.
    pub fn lower(&self, faults: &[(&str, Fault)]) -> Result<Arc<Netlist>> {
        let mut circuit = Circuit::lower(self.name, &*(self.bench)())?;
        for &(path, fault) in faults {
            circuit.inject(path, fault)?;
        }
        Netlist::new(circuit, self.initial_inputs, &(self.probes)())
    }
}
