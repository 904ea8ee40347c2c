//! The simulators that run panelbench's RTL. Designs go by their names in
//! [`panelbench_hdl::designs`].

#[doc(hidden)]
pub mod cleanup;
mod compiled;
mod kind;
mod outside;
mod prepared;
mod table;
mod tool;

#[doc(hidden)]
pub use cleanup::Process;
pub use kind::Kind;
#[doc(hidden)]
pub use outside::cache::Memo;
pub use outside::verilator::link_verilated;
#[doc(hidden)]
pub use outside::verilator::link_verilated_once;
pub use panelbench_netlist::{
    END, Engine, Error, Fault, InputInfo, Layout, Result, SignalInfo, Step,
};
pub use tool::Tool;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use panelbench_netlist::{Interpreter, Netlist};
use prepared::Prepared;

/// The numbering of the inputs and signals of a design's bench.
pub fn layout(design: &str) -> Result<&'static Layout> {
    Ok(Prepared::find(design)?.layout())
}

/// A design's bench, lowered.
#[doc(hidden)]
pub fn netlist(design: &str) -> Result<&'static Arc<Netlist>> {
    Prepared::find(design)?.netlist()
}

/// A design's bench at time zero. Verilator and Icarus compile it first, once for each version.
pub fn start(kind: Kind, design: &str) -> Result<Box<dyn Engine>> {
    Prepared::find(design)?.start(kind)
}

/// A design's bench at time zero, interpreted, with a fault in the signal at each given path.
pub fn start_faulty(design: &str, faults: &[(&str, Fault)]) -> Result<Box<dyn Engine>> {
    let netlist = Prepared::find(design)?.design.lower(faults)?;
    Ok(Box::new(Interpreter::new(netlist)))
}

/// Runs a design's bench from time zero in this Verilator, tuned for speed and with nothing sampled.
/// Returns the processor time of the steps alone, and each probe's value after the last of them.
#[doc(hidden)]
pub fn time_verilator(
    verilator: Tool,
    design: &str,
    steps: &[Step],
) -> Result<(Duration, Vec<u32>)> {
    outside::peer::time(verilator, Prepared::find(design)?.netlist()?, steps, None)
}

/// The same with `--trace`, of the inputs and probes or with `detail` of everything, into `file`.
#[doc(hidden)]
pub fn trace_verilator(
    verilator: Tool,
    design: &str,
    steps: &[Step],
    detail: bool,
    file: &Path,
) -> Result<(Duration, Vec<u32>)> {
    let netlist = Prepared::find(design)?.netlist()?;
    outside::peer::time(verilator, netlist, steps, Some((file, detail)))
}
