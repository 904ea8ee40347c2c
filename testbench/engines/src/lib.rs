//! The simulators that run panelbench's RTL. Designs go by their names in
//! [`panelbench_hdl::designs`].

mod compiled;
mod kind;

pub use kind::Kind;
pub use panelbench_netlist::{
    END, Engine, Error, Fault, InputInfo, Layout, Result, SignalInfo, Step,
};

use panelbench_hdl::{Design, designs};
use panelbench_netlist::{Interpreter, Reference};

/// The numbering of the inputs and signals of a design's bench.
pub fn layout(design: &str) -> Result<&'static Layout> {
    Ok(compiled::netlist(design)?.layout())
}

/// A design's bench at time zero.
pub fn start(kind: Kind, design: &str) -> Result<Box<dyn Engine>> {
    let netlist = compiled::netlist(design)?.clone();
    match kind {
        Kind::Compiled => compiled::start(design),
        Kind::RustHdl => Ok(Box::new(Reference::new(netlist, (find(design)?.bench)())?)),
        Kind::Verilator | Kind::Icarus => Err(Error::Tool(format!("no {kind} engine is built"))),
    }
}

/// A design's bench at time zero, interpreted, with a fault in the signal at each given path.
pub fn start_faulty(design: &str, faults: &[(&str, Fault)]) -> Result<Box<dyn Engine>> {
    Ok(Box::new(Interpreter::new(find(design)?.lower(faults)?)))
}

fn find(design: &str) -> Result<&'static Design> {
    Ok(&designs()[compiled::place(design)?])
}
