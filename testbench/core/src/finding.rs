//! Findings, and the collector that counts their repeats.

use std::fmt;

use panelbench_vectors::printable;
use panelbench_vectors::units::NANOSECOND;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::rule::Rule;
use crate::words::Time;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Worth knowing; working drivers do this.
    Note,
    /// Against the documents, or likely to spoil the picture.
    Warning,
    /// The picture is wrong, or cannot be relied on.
    Error,
}

impl Severity {
    /// The name in reports.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Something wrong with the traffic. It prints as one line for a terminal, and serialises as an
/// entry of `findings` in `report.json`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// What it is about.
    pub rule: Rule,
    /// How much it matters.
    pub severity: Severity,
    /// When it first happened, in picoseconds.
    pub time_ps: u64,
    /// The command, the value seen and the limit, at that first time.
    pub cause: String,
    /// What to change.
    pub cure: String,
    /// How often it happened.
    pub count: u64,
    subject: u32,
    /// It also counts findings that are unlike it, for which the list had no room.
    is_mixed: bool,
    pub(crate) follows: Option<&'static str>,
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
        Self {
            rule,
            severity,
            time_ps,
            cause: cause.into(),
            cure: cure.into(),
            count: 1,
            subject: 0,
            is_mixed: false,
            follows: None,
        }
    }

    /// Keeps this apart from findings of the same rule about another command or register.
    #[must_use]
    pub fn about(mut self, subject: impl Into<u32>) -> Self {
        self.subject = subject.into();
        self
    }

    /// The same, having happened `count` times.
    #[must_use]
    pub fn times(mut self, count: u64) -> Self {
        self.count = count;
        self
    }

    /// The same as a note, with the reason why it may be no fault.
    #[must_use]
    pub(crate) fn excused(mut self, reason: &str) -> Self {
        self.severity = Severity::Note;
        self.cure = format!("{}; {reason}", self.cure);
        self
    }

    pub(crate) fn is_about(&self, subject: impl Into<u32>) -> bool {
        self.subject == subject.into()
    }

    /// Whether the two are the same fault, at whatever time. A cure says what the cause is taken to
    /// be, so it has to be the same, but for the numbers in that of a miscounted window.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        fn words(cure: &str) -> impl Iterator<Item = char> {
            cure.chars().filter(|it| !it.is_ascii_digit() && *it != 's')
        }
        let is_count = matches!(self.rule, Rule::WindowOverrun | Rule::WindowUnderfill);
        (self.rule, self.severity, self.subject) == (other.rule, other.severity, other.subject)
            && (self.cure == other.cure || (is_count && words(&self.cure).eq(words(&other.cure))))
    }

    /// The cause, how often, and the cure.
    pub fn message(&self) -> String {
        format!("{}; {}", self.counted_cause(), self.cure)
    }

    pub(crate) fn counted_cause(&self) -> String {
        match self.count {
            1 => self.cause.clone(),
            count if self.is_mixed => {
                format!("{} ({count} times, with others of its rule)", self.cause)
            }
            count => format!("{} ({count} times)", self.cause),
        }
    }

    /// The name of the [`Cause`](crate::Cause) that this follows from, unless it is its own.
    pub fn follows_from(&self) -> Option<&'static str> {
        self.follows
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (time, message) = (Time(self.time_ps), printable(&self.message()));
        write!(f, "{}[{}] at {time}: {message}", self.severity, self.rule)
    }
}

impl Serialize for Severity {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entry = serializer.serialize_struct("Finding", 5)?;
        entry.serialize_field("rule", self.rule.name())?;
        entry.serialize_field("severity", self.severity.name())?;
        entry.serialize_field("time_ns", &(self.time_ps / NANOSECOND))?;
        entry.serialize_field("message", &self.message())?;
        entry.serialize_field("count", &self.count)?;
        entry.end()
    }
}

/// The findings of one run in order of time, each repeat counted with its first occurrence.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(transparent)]
pub struct Findings(Vec<Finding>);

impl Findings {
    /// Noise on a bus can name every command there is. Past this many subjects of one rule and
    /// severity, further ones count as repeats of the last.
    const MOST_SUBJECTS: usize = 8;

    /// These, as they are.
    #[doc(hidden)]
    pub fn from_list(findings: Vec<Finding>) -> Self {
        Self(findings)
    }

    /// Adds a finding, or counts it if one of the same rule, severity, subject and cure is there.
    pub fn add(&mut self, finding: Finding) {
        let kind = (finding.rule, finding.severity);
        let alike = self.0.iter_mut().filter(|f| (f.rule, f.severity) == kind);
        for (index, earlier) in alike.enumerate() {
            let is_like = earlier.is_like(&finding);
            if is_like || index + 1 == Self::MOST_SUBJECTS {
                earlier.is_mixed |= !is_like || finding.is_mixed;
                earlier.count += finding.count;
                return;
            }
        }
        let place = self.0.partition_point(|f| f.time_ps <= finding.time_ps);
        self.0.insert(place, finding);
    }

    /// Drops the findings of these rules, as `--allow` asks.
    pub fn allow(&mut self, rules: &[Rule]) {
        self.0.retain(|finding| !rules.contains(&finding.rule));
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Finding> {
        self.0.iter_mut()
    }

    /// Makes a note of the finding that is like this one, with `reason` in place of its cure.
    pub(crate) fn excuse(&mut self, finding: &Finding, reason: &str) {
        if let Some(found) = self
            .0
            .iter_mut()
            .find(|it| it.is_like(finding) && !it.is_mixed)
        {
            (found.severity, found.cure) = (Severity::Note, reason.to_owned());
        }
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&Finding) -> bool) {
        self.0.retain(keep);
    }

    /// The warnings and errors: what fails a strict run.
    pub fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.0.iter().filter(|f| f.severity > Severity::Note)
    }

    /// Whether `rule` was raised as a warning or an error.
    pub fn raised(&self, rule: Rule) -> bool {
        self.faults().any(|finding| finding.rule == rule)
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
        findings.into_iter().for_each(|finding| self.add(finding));
    }
}

impl IntoIterator for Findings {
    type Item = Finding;
    type IntoIter = std::vec::IntoIter<Finding>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|finding| writeln!(f, "{finding}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unknown(code: u8, time_ps: u64) -> Finding {
        let rule = Rule::UnknownCommand;
        Finding::new(rule, Severity::Warning, time_ps, "cause", "cure").about(code)
    }

    #[test]
    fn a_repeat_is_counted_with_the_first_occurrence() {
        let mut findings = Findings::default();
        findings.extend([unknown(1, 2_500_000), unknown(1, 9_000_000), unknown(2, 0)]);
        assert_eq!(
            findings.to_string(),
            "warning[unknown-command] at 0 s: cause; cure\n\
             warning[unknown-command] at 2.5 us: cause (2 times); cure\n"
        );
    }

    #[test]
    fn noise_cannot_make_the_list_long() {
        let mut findings = Findings::default();
        findings.extend((0..=255).map(|code| unknown(code, code.into())));
        assert_eq!(findings.len(), 8);
        assert_eq!(findings[7].count, 249);
    }

    #[test]
    fn json_gives_the_time_in_nanoseconds() {
        assert_eq!(
            serde_json::to_string(&unknown(1, 2_500_000)).unwrap(),
            r#"{"rule":"unknown-command","severity":"warning","time_ns":2500,"message":"cause; cure","count":1}"#
        );
    }
}
