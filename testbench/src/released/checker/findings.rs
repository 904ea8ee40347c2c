//! Findings, and their rules.

use std::str::FromStr;

use crate::released::mirror::{mirror_display, mirror_enum, mirror_struct};

mirror_enum! {
    /// How much a finding matters.
    Severity { Note, Warning, Error, }
}

mirror_enum! {
    /// What a finding is about.
    Rule {
        StillAsleep, DisplayOff, WaitTooShort, ResetTooShort, ClockTooFast, SetupHold, WordAborted,
        ShieldFraming, UnknownCommand, ParameterMissing, ParameterExtra, PartialPixel,
        PixelFormatUnsupported, RamAccessNotSpi, WindowReversed, WindowOutOfRange, WindowOverrun,
        WindowUnderfill, ResumeFault, ScrollAreaInvalid, PartialAreaInvalid, OutsideGlass,
        InversionMismatch, ColourOrderMismatch, PictureMirrored, BytesSwapped, UnwrittenMemoryShown,
        IndexIncomplete, CursorOutsideWindow, SettingInvalid, FifoUnderrun, FrameBufferInvalid,
        PaletteInUse, FifoMisuse, WordLost, CaptureCutShort, SilenceShortened, CaptureAssumption,
        CosimAssumption, PinStuck,
    }
}

impl Rule {
    /// What the rule finds, in a line.
    pub const fn about(self) -> &'static str {
        self.successor().about()
    }
}

impl FromStr for Rule {
    type Err = panelbench_vectors::Error;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        word.parse::<panelbench_core::Rule>().map(Self::from)
    }
}

mirror_struct! {
    /// Something wrong with the traffic.
    #[derive(Clone, Debug, Eq)]
    Finding {
        /// What it is about.
        rule: Rule,
        /// How much it matters.
        severity: Severity,
        /// When it first happened, in picoseconds.
        time_ps: u64,
        /// The command, the value seen and the limit, at that first time.
        cause: String,
        /// What to change.
        cure: String,
        /// How often it happened.
        count: u64,
    }
}

impl Finding {
    /// Something that happened once.
    pub fn new(
        rule: Rule,
        severity: Severity,
        time_ps: u64,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Self {
        panelbench_core::Finding::new(rule.into(), severity.into(), time_ps, cause, cure).into()
    }

    /// Keeps this apart from findings of the same rule about another command or register.
    #[must_use]
    pub fn about(self, subject: impl Into<u32>) -> Self {
        self.successor().about(subject).into()
    }

    /// The same, having happened `count` times.
    #[must_use]
    pub fn times(self, count: u64) -> Self {
        Self { count, ..self }
    }

    /// The cause, how often, and the cure.
    pub fn message(&self) -> String {
        self.successor().message()
    }
}

/// The findings of one run in order of time, each repeat counted with its first occurrence.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(transparent)]
pub struct Findings(Vec<Finding>);

impl Findings {
    /// Adds a finding, or counts it if it repeats one.
    pub fn add(&mut self, finding: Finding) {
        self.extend([finding]);
    }

    /// Drops the findings of these rules, as `--allow` asks.
    pub fn allow(&mut self, rules: &[Rule]) {
        self.0.retain(|finding| !rules.contains(&finding.rule));
    }

    /// The warnings and errors: what fails a strict run.
    pub fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.0.iter().filter(|it| it.severity > Severity::Note)
    }

    /// Whether `rule` was raised as a warning or an error.
    pub fn raised(&self, rule: Rule) -> bool {
        self.faults().any(|finding| finding.rule == rule)
    }

    pub(super) fn successor(&self) -> panelbench_core::Findings {
        panelbench_core::Findings::from_list(self.iter().map(Finding::successor).collect())
    }
}

impl From<panelbench_core::Findings> for Findings {
    fn from(findings: panelbench_core::Findings) -> Self {
        Self(findings.into_iter().map(Finding::from).collect())
    }
}

impl std::ops::Deref for Findings {
    type Target = [Finding];

    fn deref(&self) -> &[Finding] {
        &self.0
    }
}

impl Extend<Finding> for Findings {
    fn extend<I: IntoIterator<Item = Finding>>(&mut self, findings: I) {
        let mut all = self.successor();
        all.extend(findings.into_iter().map(Into::into));
        *self = all.into();
    }
}

impl IntoIterator for Findings {
    type Item = Finding;
    type IntoIter = std::vec::IntoIter<Finding>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

mirror_display!(Severity, Rule, Finding, Findings);
