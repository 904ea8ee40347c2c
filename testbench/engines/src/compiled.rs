//! The designs as compiled by the build script, and their netlists.

use std::sync::{Arc, LazyLock, OnceLock};

use panelbench_hdl::designs;
use panelbench_netlist::{Engine, Error, Netlist, Result};

type Starter = fn(Arc<Netlist>) -> Box<dyn Engine>;

// Defines `STARTERS`, in the order of `designs()`.
include!(concat!(env!("OUT_DIR"), "/designs.rs"));

/// A design's place in [`designs`].
pub(crate) fn place(design: &str) -> Result<usize> {
    let place = designs().iter().position(|known| known.name == design);
    place.ok_or_else(|| Error::Unknown {
        design: "panelbench".to_owned(),
        kind: "design",
        name: design.to_owned(),
    })
}

/// A design's bench, lowered when it is first asked for.
pub(crate) fn netlist(design: &str) -> Result<&'static Arc<Netlist>> {
    static NETLISTS: LazyLock<Vec<OnceLock<Arc<Netlist>>>> =
        LazyLock::new(|| vec![OnceLock::new(); designs().len()]);
    let place = place(design)?;
    if let Some(netlist) = NETLISTS[place].get() {
        return Ok(netlist);
    }
    let netlist = designs()[place].lower(&[])?;
    Ok(NETLISTS[place].get_or_init(|| netlist))
}

pub(crate) fn start(design: &str) -> Result<Box<dyn Engine>> {
    Ok(STARTERS[place(design)?](netlist(design)?.clone()))
}
