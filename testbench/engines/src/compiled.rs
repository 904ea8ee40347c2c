//! The designs as the build script compiled them.

use panelbench_netlist::{Compiled, Engine, Machine};

pub(crate) struct Built {
    pub start: fn() -> Box<dyn Engine>,
    /// For [`table::read`](crate::table::read).
    pub layout: &'static str,
}

fn start<M: Machine + 'static>() -> Box<dyn Engine> {
    Box::<Compiled<M>>::default()
}

// Defines `DESIGNS`, in the order of `designs()`.
include!(concat!(env!("OUT_DIR"), "/designs.rs"));
