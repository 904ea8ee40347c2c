//! One line on what a person would see, and why.

use crate::{Finding, Outcome, Severity};

/// A finding in a few words.
pub(super) fn summary(finding: &Finding) -> String {
    finding.cause.clone()
}

impl Outcome {
    /// What a person would see, and why: `Blank: D/C is inverted`.
    pub fn headline(&self) -> String {
        let diagnosis = self.diagnosis();
        match diagnosis.first().filter(|c| c.severity > Severity::Note) {
            Some(cause) => format!("Wrong picture: {}", cause.summary),
            None => "The picture is shown as it was sent".to_owned(),
        }
    }
}
