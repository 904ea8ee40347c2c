//! A cause, and the list of them that an outcome gives.

use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

use panelbench_vectors::{Picture, printable};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::{Finding, Findings, Outcome, Severity};

/// One reason why the picture is wrong. It prints as one line for a terminal, and serialises as an
/// entry of `diagnosis` in `report.json`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cause {
    /// Its name in reports: one of [`Cause::NAMES`], or the rule's where a finding is its own cause.
    pub name: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// When it first showed, in picoseconds.
    pub time_ps: u64,
    /// The fault in a few words: `D/C is inverted`.
    pub summary: String,
    /// What was seen that points to it.
    pub evidence: String,
    /// What to change.
    pub cure: String,
    /// The picture as it would be once cured, or a frame that shows the fault.
    pub illustration: Option<Illustration>,
    /// The findings that follow from it. Each is in [`Outcome::findings`] too.
    pub findings: Vec<Finding>,
    /// Warnings or errors follow from it, and it lapses if all of them are allowed.
    pub(crate) inferred: bool,
}

/// A picture that goes with a [`Cause`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Illustration {
    /// A name for its file, without the extension: `cured` or `torn`.
    pub name: &'static str,
    /// What it shows.
    pub caption: String,
    /// The glass, or the screen where there is no module.
    pub picture: Arc<Picture>,
}

/// The traffic as a whole, by the gravest thing found in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Traffic {
    /// Notes at most.
    Sound,
    /// A warning.
    Doubtful,
    /// An error.
    Faulty,
}

impl Traffic {
    /// The name in reports.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sound => "sound",
            Self::Doubtful => "doubtful",
            Self::Faulty => "faulty",
        }
    }
}

impl fmt::Display for Traffic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Serialize for Traffic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl Cause {
    /// The causes that are no rule. The list grows from release to release.
    pub const NAMES: &[&str] = &[
        "spi-mode",
        "lsb-first",
        "bit-slip",
        "clock-data-crossed",
        "dc-inverted",
        "data-lines-crossed",
        "wide-words",
        "shared-bus",
        "reset-inverted",
        "select-never-pulsed",
        "read-cut-short",
        "undersampled",
        "dead-probe",
        "wrong-chip",
        "wrong-glass",
        "tearing",
        "noise-before-first-frame",
        "mode-left-on",
        "scroll-sideways",
        "half-words-swapped",
        "pixel-clock-edge",
        "video-timing",
        "select-inverted",
        "strobe-inverted",
        "wires-crossed",
        "wrong-bus",
        "unexplained",
    ];

    #[doc(hidden)]
    pub fn new(
        name: &'static str,
        severity: Severity,
        time_ps: u64,
        summary: impl Into<String>,
        evidence: impl Into<String>,
        cure: impl Into<String>,
    ) -> Self {
        Self {
            name,
            severity,
            time_ps,
            summary: summary.into(),
            evidence: evidence.into(),
            cure: cure.into(),
            illustration: None,
            findings: Vec::new(),
            inferred: false,
        }
    }

    pub(crate) fn illustrate(&mut self, name: &'static str, caption: &str, picture: Picture) {
        self.illustration = Some(Illustration {
            name,
            caption: caption.to_owned(),
            picture: Arc::new(picture),
        });
    }

    /// Marks the findings that follow from it. It is as grave as the gravest of them.
    pub(crate) fn claim(&mut self, findings: &mut Findings, follows: impl Fn(&Finding) -> bool) {
        for finding in findings
            .iter_mut()
            .filter(|it| it.follows.is_none() && follows(it))
        {
            finding.follows = Some(self.name);
            self.severity = self.severity.max(finding.severity);
            self.inferred |= finding.severity > Severity::Note;
        }
    }

    /// A finding that is its own cause.
    fn of(finding: &Finding) -> Self {
        let Finding { rule, severity, .. } = *finding;
        let (summary, cure) = (super::headline::summary(finding), &finding.cure);
        let (time, evidence) = (finding.time_ps, finding.counted_cause());
        Self::new(rule.name(), severity, time, summary, evidence, cure)
    }

    /// Whether this is just a finding, under its rule's name.
    pub fn is_finding(&self) -> bool {
        !Self::NAMES.contains(&self.name)
    }

    /// The fault, its evidence and its cure.
    pub fn message(&self) -> String {
        match self.is_finding() {
            true => format!("{}; {}", self.evidence, self.cure),
            false => format!("{}: {}; {}", self.summary, self.evidence, self.cure),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = printable(&self.message());
        write!(f, "{}[{}]: {message}", self.severity, self.name)
    }
}

impl Serialize for Cause {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entry = serializer.serialize_struct("Cause", 3)?;
        entry.serialize_field("cause", self.name)?;
        entry.serialize_field("severity", self.severity.name())?;
        entry.serialize_field("message", &self.message())?;
        entry.end()
    }
}

impl Outcome {
    /// Why the picture is wrong, the likeliest cause first. Every warning and error among the
    /// findings is here, under its cause or as its own. Notes that follow from no cause are not.
    pub fn diagnosis(&self) -> Vec<Cause> {
        let mut causes = self.causes.clone();
        for cause in &mut causes {
            let findings = self
                .findings
                .iter()
                .filter(|f| f.follows == Some(cause.name));
            cause.findings = findings.cloned().collect();
        }
        let is_upheld =
            |cause: &Cause| cause.findings.iter().any(|it| it.severity > Severity::Note);
        causes.retain(|cause| !cause.inferred || is_upheld(cause));
        let alone = self.findings.faults().filter(|f| f.follows.is_none());
        causes.extend(alone.map(Cause::of));
        causes.sort_by_key(|cause| Reverse(cause.severity));
        causes
    }

    /// The traffic as a whole, by the gravest of its findings and causes.
    pub fn traffic(&self) -> Traffic {
        let of_findings = self.findings.iter().map(|finding| finding.severity);
        let of_causes = self.diagnosis().into_iter().map(|cause| cause.severity);
        match of_findings.chain(of_causes).max() {
            Some(Severity::Error) => Traffic::Faulty,
            Some(Severity::Warning) => Traffic::Doubtful,
            _ => Traffic::Sound,
        }
    }

    /// Drops the cause of this name, and the findings that follow from it.
    pub fn allow_cause(&mut self, name: &str) {
        self.causes.retain(|cause| cause.name != name);
        self.findings
            .retain(|finding| finding.follows != Some(name));
    }

    /// Adds a cause that a source of traffic has found by itself.
    #[doc(hidden)]
    pub fn add_cause(&mut self, cause: Cause) {
        self.causes.push(cause);
    }
}
