//! What the traffic did to the RTL: the bins of the test plan, and the bits that toggled.

mod formula;
mod notes;
mod plan;
mod report;
mod watch;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use panelbench_netlist::mutation::Toggling;

use plan::Plan;
pub(crate) use report::Report;
use watch::Watched;

use crate::error::Result;
use crate::lockstep::Options;

/// The block of each bench that is the exported design.
pub(crate) const CHIP: &str = "chip";

/// The designs that have a test plan.
pub(crate) fn designs() -> impl Iterator<Item = &'static str> {
    plan::files().into_iter().flat_map(|file| file.0)
}

/// The coverage of all runs of one call. Their order makes no difference.
pub(crate) struct Coverage(Arc<[Arc<Subject>]>);

/// One design, and what has been seen of it.
struct Subject {
    design: &'static str,
    plan: Plan,
    toggling: Vec<Toggling>,
    seen: Mutex<Seen>,
}

struct Seen {
    /// For each point of the plan, its bins.
    bins: Vec<Vec<bool>>,
    /// For each of the plan's signals, the bits that rose and the bits that fell.
    edges: Vec<(u32, u32)>,
}

impl Subject {
    fn new(design: &'static str) -> Result<Self> {
        let netlist = panelbench_engines::netlist(design)?;
        let toggling = netlist.toggling(CHIP);
        let plan = Plan::new(design, netlist.layout(), &toggling)?;
        let seen = Seen {
            bins: plan.empty_bins(),
            edges: vec![(0, 0); plan.signals.len()],
        };
        Ok(Self {
            design,
            plan,
            toggling,
            seen: Mutex::new(seen),
        })
    }

    fn seen(&self) -> MutexGuard<'_, Seen> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Coverage {
    pub fn new(designs: impl Iterator<Item = &'static str>) -> Result<Self> {
        let subjects = designs.map(|design| Subject::new(design).map(Arc::new));
        Ok(Self(subjects.collect::<Result<_>>()?))
    }

    /// The same options, with every run of these designs watched.
    pub fn watching(&self, options: Options) -> Options {
        let (subjects, Some(start)) = (self.0.clone(), options.engine.clone()) else {
            return options;
        };
        options.custom_engine(move |design| {
            let engine = start(design)?;
            Ok(match subjects.iter().find(|it| it.design == design) {
                Some(subject) => Box::new(Watched::new(subject.clone(), engine)),
                None => engine,
            })
        })
    }

    /// Sums up the runs that have ended.
    pub fn reports(&self) -> Vec<Report> {
        self.0.iter().map(|subject| Report::new(subject)).collect()
    }
}
