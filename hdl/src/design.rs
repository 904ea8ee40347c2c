//! What the engines and the exporter need to know of a design.

use panelbench_netlist::Top;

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

/// A signal that is watched on every sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    /// What reports and waves call it.
    pub name: String,
    /// Its place in the bench. Blocks are joined by `.`, interface members and array elements by
    /// `_`: `chip.decoder.command.q`, `chip.link.spi_sck`.
    pub path: String,
    /// The heading that it comes under in a wave viewer.
    pub group: &'static str,
}
