//! What is worked out once for each design, so that starting an engine is cheap.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock, OnceLock};

use panelbench_hdl::{Design, designs};
use panelbench_netlist::{Netlist, Reference};

use crate::outside::{icarus, verilator};
use crate::{Engine, Error, Kind, Result, compiled};

pub(crate) struct Prepared {
    pub design: &'static Design,
    place: usize,
    netlist: OnceLock<Arc<Netlist>>,
    verilator: OnceLock<PathBuf>,
    icarus: OnceLock<PathBuf>,
}

impl Prepared {
    pub fn find(name: &str) -> Result<&'static Self> {
        static ALL: LazyLock<Vec<Prepared>> = LazyLock::new(|| {
            let prepare = |(place, design)| Prepared {
                design,
                place,
                netlist: OnceLock::new(),
                verilator: OnceLock::new(),
                icarus: OnceLock::new(),
            };
            designs().iter().enumerate().map(prepare).collect()
        });
        let found = ALL.iter().find(|prepared| prepared.design.name == name);
        found.ok_or_else(|| unknown("design", name))
    }

    pub fn netlist(&self) -> Result<&Arc<Netlist>> {
        once(&self.netlist, || self.design.lower(&[]))
    }

    pub fn start(&self, kind: Kind) -> Result<Box<dyn Engine>> {
        let netlist = self.netlist()?.clone();
        match kind {
            Kind::Compiled => Ok(compiled::start(self.place, netlist)),
            Kind::RustHdl => Ok(Box::new(Reference::new(netlist, (self.design.bench)())?)),
            Kind::Verilator => {
                let built = once(&self.verilator, || verilator::build(&netlist))?;
                verilator::start(netlist, built)
            }
            Kind::Icarus => {
                let built = once(&self.icarus, || icarus::build(&netlist))?;
                icarus::start(netlist, built)
            }
        }
    }
}

fn unknown(kind: &'static str, name: &str) -> Error {
    Error::Unknown {
        design: "panelbench".to_owned(),
        kind,
        name: name.to_owned(),
    }
}

fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(made) => Ok(made),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}
