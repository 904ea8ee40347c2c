//! The designs as the build script compiled them.

use std::sync::Arc;

use panelbench_netlist::{Engine, Netlist};

type Starter = fn(Arc<Netlist>) -> Box<dyn Engine>;

// Defines `STARTERS`, in the order of `designs()`.
include!(concat!(env!("OUT_DIR"), "/designs.rs"));

/// Starts the design that has this place in the list.
pub(crate) fn start(place: usize, netlist: Arc<Netlist>) -> Box<dyn Engine> {
    STARTERS[place](netlist)
}
