//! The peripherals that feed a panel.
//!
//! Each host has the same shape: `registers` holds what software writes, `status` answers reads
//! and keeps the interrupts, and the blocks between them do the work.

mod bus;
mod fifo;
mod ftssp010;
mod pending;
mod pl111;
mod probes;
mod s3c2440;
mod system_memory;
mod ti84pce;
mod video;

use panelbench_netlist::Top;

use crate::Design;

const OUT_OF_RESET: &[(&str, u32)] = &[("reset_n", 1)];

fn build<Block: Top + Default + 'static>() -> Box<dyn Top> {
    Box::<Block>::default()
}

pub(crate) const DESIGNS: &[Design] = &[
    Design {
        name: "ftssp010",
        export: Some(build::<ftssp010::Ftssp010>),
        bench: build::<ftssp010::Ftssp010Bench>,
        initial_inputs: OUT_OF_RESET,
        probes: ftssp010::probes,
    },
    Design {
        name: "pl111",
        export: Some(build::<pl111::Pl111>),
        bench: build::<pl111::Pl111Bench>,
        initial_inputs: OUT_OF_RESET,
        probes: pl111::probes,
    },
    Design {
        name: "s3c2440",
        export: Some(build::<s3c2440::S3c2440>),
        bench: build::<s3c2440::S3c2440Bench>,
        initial_inputs: OUT_OF_RESET,
        probes: s3c2440::probes,
    },
    Design {
        name: "ti84pce",
        export: None,
        bench: build::<ti84pce::Ti84pce>,
        initial_inputs: &[("reset_n", 1), ("quirks", 1)],
        probes: ti84pce::probes,
    },
];
