//! What is worked out once for each design, so that starting an engine is cheap.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock, OnceLock};

use panelbench_hdl::{Design, designs};
use panelbench_netlist::{Netlist, Reference};

use crate::compiled::{Built, DESIGNS};
use crate::outside::{icarus, verilator};
use crate::{Engine, Error, Kind, Layout, Result, table};

pub(crate) struct Prepared {
    pub design: &'static Design,
    built: &'static Built,
    layout: OnceLock<Layout>,
    netlist: OnceLock<Arc<Netlist>>,
    verilator: OnceLock<PathBuf>,
    icarus: OnceLock<PathBuf>,
}

impl Prepared {
    pub fn find(name: &str) -> Result<&'static Self> {
        static ALL: LazyLock<Vec<Prepared>> = LazyLock::new(|| {
            let prepare = |(design, built)| Prepared {
                design,
                built,
                layout: OnceLock::new(),
                netlist: OnceLock::new(),
                verilator: OnceLock::new(),
                icarus: OnceLock::new(),
            };
            designs().iter().zip(DESIGNS).map(prepare).collect()
        });
        let found = ALL.iter().find(|prepared| prepared.design.name == name);
        found.ok_or_else(|| unknown("design", name))
    }

    pub fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| table::read(self.built.layout))
    }

    pub fn netlist(&self) -> Result<&Arc<Netlist>> {
        once(&self.netlist, || self.design.lower(&[]))
    }

    pub fn start(&self, kind: Kind) -> Result<Box<dyn Engine>> {
        let netlist = || self.netlist().cloned();
        match kind {
            Kind::Compiled => Ok((self.built.start)()),
            Kind::RustHdl => Ok(Box::new(Reference::new(netlist()?, (self.design.bench)())?)),
            Kind::Verilator => {
                let built = once(&self.verilator, || verilator::build(self.netlist()?))?;
                verilator::start(netlist()?, built)
            }
            Kind::Icarus => {
                let built = once(&self.icarus, || icarus::build(self.netlist()?))?;
                icarus::start(netlist()?, built)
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
