//! Checks a user's receiver against the model, through its ports alone.
//!
//! ```text
//! design ─> wiring ─> probe ─> a run for each feature ─> verdict ─> shrunk vector, waves
//! ```
//!
//! The traffic and the scoreboard are the core's. The probe learns what the design needs before it
//! works at all, so that what it lacks fails one feature and not all of them.

mod notes;
mod probe;
mod rig;
mod run;
mod sampling;
mod scope;
pub(crate) mod stimulus;
mod wiring;

use panelbench_core::config::PanelConfig;
use panelbench_core::conform::{Checks, Fault, Feature, Traffic};
use panelbench_vectors::units::format_frequency;
use panelbench_vectors::{Link, TestVector};

use probe::Trust;
use rig::{Rig, Scope};
use scope::leaning;
pub(crate) use wiring::receiver_pins;

use crate::cosim::Progress;
use crate::cosim::design::Design;
use crate::error::Result;
use crate::files::{Folder, Scratch};

/// The search for the fastest clock goes up in steps of a tenth, and ends here.
const FASTEST_HZ: u64 = 1_000_000_000;

/// What the user has said, apart from the sources.
pub(crate) struct Request {
    /// The chip, with its module if one is named.
    pub panel: PanelConfig,
    pub link: Option<Link>,
    /// `ROLE=NAME`, of inputs and outputs.
    pub pins: Vec<String>,
    pub size: Option<(u16, u16)>,
    pub stride: Option<u32>,
    pub clock_hz: Option<u64>,
    pub seed: u64,
    pub cases: usize,
}

/// How a design did on a feature or a vector.
pub(crate) enum Verdict {
    Pass,
    Skipped(String),
    /// With the shortest vector that was found to fail.
    Fail(Box<(TestVector, Fault)>),
}

/// A design that has been probed.
pub(crate) struct Candidate<'a> {
    request: &'a Request,
    rig: Rig<'a>,
    trust: Trust,
}

impl<'a> Candidate<'a> {
    pub fn new(
        request: &'a Request,
        design: &'a Design<'a>,
        scratch: &'a Scratch,
        progress: &dyn Progress,
    ) -> Result<Self> {
        progress.status("finding out what the design needs");
        let (rig, trust) = probe::search(Rig::new(request, design, scratch)?, request)?;
        Ok(Self {
            request,
            rig,
            trust,
        })
    }

    /// What has been guessed or found out, a line each.
    pub fn notes(&self) -> Vec<String> {
        self.rig.notes()
    }

    /// Whether the chip has the feature on this bus.
    pub fn is_due(&self, feature: &Feature) -> bool {
        feature.applies(&self.rig.plan)
    }

    /// Judges a feature. Those that it leans on come first.
    pub fn feature(&mut self, feature: &'static Feature) -> Result<Verdict> {
        let scope = match self.scope(feature) {
            Ok(scope) => scope,
            Err(why) => return Ok(Verdict::Skipped(why)),
        };
        let plan = &self.rig.plan;
        let traffic = match scope.frames > 0 && self.rig.screen.is_err() {
            true => vec![plan.figure()],
            false => feature.traffic(plan, self.request.seed, self.request.cases),
        };
        let failed = (feature.leans_on.iter()).find(|name| plan.verdict(name) == Some(false));
        let mut verdict = Verdict::Pass;
        for traffic in &traffic {
            if let Some(fault) = self.rig.judge(&traffic.vector(), scope)? {
                verdict = match failed {
                    Some(name) => return Ok(Verdict::Skipped(leaning(name))),
                    None => self.shrunk(traffic, fault, scope)?,
                };
                break;
            }
        }
        (self.rig.plan.verdicts).push((feature.name, matches!(verdict, Verdict::Pass)));
        self.choose_format();
        Ok(verdict)
    }

    /// Judges a vector of the user's, on every port. One that gives no clock gets the design's.
    pub fn vector(&self, mut vector: TestVector) -> Result<Verdict> {
        if self.request.clock_hz.is_some() || vector.clock_hz == TestVector::DEFAULT_CLOCK_HZ {
            vector.clock_hz = self.rig.plan.clock_hz;
        }
        let wakes =
            self.rig.outputs.writes.is_none() || vector.steps.iter().any(rig::turns_display_on);
        let scope = Scope {
            words: true,
            writes: Some(Checks::ALL),
            frames: u8::from(self.rig.shows_video() && wakes),
            replies: true,
        };
        match self.rig.judge(&vector, scope)? {
            Some(fault) => self.shrunk(&vector.into(), fault, scope),
            None => Ok(Verdict::Pass),
        }
    }

    /// The fastest bus clock up to which no word is lost, to a hundredth, if the plan's works.
    pub fn fastest(&self) -> Result<Option<u64>> {
        let feature = Feature::named("back-to-back");
        let Ok(scope) = self.scope(feature) else {
            return Ok(None);
        };
        let mut plan = self.rig.plan.clone();
        let mut works = |hertz| {
            plan.clock_hz = hertz;
            let traffic = feature.traffic(&plan, self.request.seed, self.request.cases);
            Ok::<_, crate::error::Error>(self.rig.judge(&traffic[0].vector(), scope)?.is_none())
        };
        let mut best = self.rig.plan.clock_hz;
        if !works(best)? {
            return Ok(None);
        }
        // A faster clock may work again by luck of phase, so the search never passes a failure.
        for part in [10, 100] {
            let step = |from: u64| (from + from.div_ceil(part)).min(FASTEST_HZ);
            while best < FASTEST_HZ && works(step(best))? {
                best = step(best);
            }
        }
        Ok(Some(best))
    }

    /// Says what [`Self::fastest`] has found.
    pub fn describe_fastest(&self, found: Option<u64>) -> String {
        let rate = |hertz: u64| {
            format_frequency(hertz - hertz % 10u64.pow(hertz.ilog10().saturating_sub(2)))
        };
        match found {
            None => format!(
                "words are lost even at {}: give a slower --sck",
                rate(self.rig.plan.clock_hz)
            ),
            Some(FASTEST_HZ) => {
                "no word is lost up to 1GHz: the bus itself clocks the design".to_owned()
            }
            Some(hertz) => format!(
                "no word is lost up to {}, in a simulation with no delays",
                rate(hertz)
            ),
        }
    }

    /// Writes the design's own signals around a fault.
    pub fn save_wave(&self, folder: &Folder, vector: &TestVector, fault: &Fault) -> Result<()> {
        self.rig.save_wave(folder, vector, fault)
    }

    fn shrunk(&self, traffic: &Traffic, fault: Fault, scope: Scope) -> Result<Verdict> {
        let shrunk = traffic.shrink(fault, |vector| self.rig.judge(vector, scope))?;
        Ok(Verdict::Fail(Box::new(shrunk)))
    }

    /// Leaves a format that has failed for one that has passed.
    fn choose_format(&mut self) {
        let plan = &mut self.rig.plan;
        let formats = Feature::all()
            .iter()
            .filter_map(|it| Some((it.colmod()?, plan.verdict(it.name)?)));
        let formats: Vec<_> = formats.collect();
        if formats
            .iter()
            .any(|&(colmod, passed)| colmod & 7 == plan.colmod & 7 && !passed)
        {
            let passed = formats.iter().find(|format| format.1);
            plan.colmod = passed.map_or(plan.colmod, |format| format.0);
            self.trust.has_format = passed.is_some();
        }
    }
}
