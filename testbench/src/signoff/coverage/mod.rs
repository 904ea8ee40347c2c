//! What the traffic did to the RTL: the bins of the test plan, and the bits that toggled.

mod formula;
mod notes;
mod plan;
mod report;
mod watch;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use panelbench_netlist::mutation::Toggling;
use serde::{Deserialize, Serialize};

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

/// What has been seen of one design.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Seen {
    /// For each point of the plan, its bins.
    bins: Vec<Vec<bool>>,
    /// For each of the plan's signals, the bits that rose and the bits that fell.
    edges: Vec<(u32, u32)>,
}

impl Seen {
    fn add(&mut self, bins: &[Vec<bool>], edges: impl Iterator<Item = (u32, u32)>) {
        let own = bins.iter().flatten();
        (self.bins.iter_mut().flatten().zip(own)).for_each(|(all, own)| *all |= own);
        for (all, (rose, fell)) in self.edges.iter_mut().zip(edges) {
            *all = (all.0 | rose, all.1 | fell);
        }
    }

    fn shape(&self) -> (Vec<usize>, usize) {
        (self.bins.iter().map(Vec::len).collect(), self.edges.len())
    }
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

    /// What the runs that have ended showed of each design.
    pub fn seen(&self) -> Vec<(String, Seen)> {
        let of = |subject: &Arc<Subject>| (subject.design.to_owned(), subject.seen().clone());
        self.0.iter().map(of).collect()
    }

    /// Adds what another call has seen. False if that had other designs or plans.
    pub fn add(&self, other: &[(String, Seen)]) -> bool {
        let add = |(subject, (design, seen)): (&Arc<Subject>, &(String, Seen))| {
            let mut own = subject.seen();
            own.add(&seen.bins, seen.edges.iter().copied());
            subject.design == design && own.shape() == seen.shape()
        };
        self.0.len() == other.len() && self.0.iter().zip(other).all(add)
    }

    /// Sums up the runs that have ended.
    pub fn reports(&self) -> Vec<Report> {
        self.0.iter().map(|subject| Report::new(subject)).collect()
    }
}
