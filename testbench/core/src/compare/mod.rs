//! What differs between two runs: their commands, their waits and their pictures.
//!
//! Two drivers seldom send the same things in the same order, so a line-by-line comparison drowns
//! the one difference that matters. Here each command is compared with its own kind.

mod commands;
mod order;
mod pixels;
mod sent;

use std::fmt;

use panelbench_vectors::Picture;

use crate::words::{counted, grouped};
use crate::{Error, Outcome, Result};
use sent::Sent;

/// What the two runs are called.
const SIDES: [&str; 2] = ["A", "B"];

/// The differences between runs A and B. It prints as the text for a terminal.
#[derive(Debug)]
pub struct Comparison {
    /// A line on the traffic of each.
    pub totals: [String; 2],
    /// Headings, each with what differs under it.
    sections: [(&'static str, Vec<String>); 5],
    /// What could not be compared.
    caveat: Option<String>,
    /// A's picture, B's, and where they differ, side by side.
    pub picture: Option<Picture>,
}

impl Comparison {
    /// Compares two runs on panels.
    ///
    /// # Errors
    /// If one of them kept no journal, as a host's does not.
    pub fn new(outcomes: [&Outcome; 2]) -> Result<Self> {
        let sent = |outcome: &Outcome| {
            let cause = format!("the {} is sent no commands to compare", outcome.design);
            Error::input(cause, "give two captures, or vectors for panels")
        };
        let [a, b] = outcomes.map(|outcome| Sent::of(outcome).ok_or_else(|| sent(outcome)));
        let sides = [a?, b?];
        let (set_up, drawing) = (
            commands::values(&sides, false),
            commands::values(&sides, true),
        );
        let order = order::differences(&sides, set_up.is_empty() && drawing.is_empty());
        let (pixels, picture) = pixels::differences(outcomes);
        let cut = sides.iter().find(|side| side.journal.omitted > 0);
        Ok(Self {
            totals: sides.each_ref().map(totals),
            sections: [
                ("Set-up", set_up),
                ("Order", order),
                ("Waits", commands::waits(&sides)),
                ("Drawing", drawing),
                ("Pixels", pixels),
            ],
            caveat: cut.map(|side| {
                let kept = grouped(side.codes.len() as u64);
                format!("Only the first {kept} commands were compared, and the last pictures.")
            }),
            picture,
        })
    }

    /// Whether no difference was found.
    pub fn is_same(&self) -> bool {
        self.sections.iter().all(|(_, lines)| lines.is_empty())
    }
}

fn totals(side: &Sent) -> String {
    let count = side.codes.len() as u64 + side.journal.omitted;
    let speed = side
        .journal
        .pace
        .megabits()
        .map(|rate| format!(" at up to {rate}"));
    let (chip, link) = (side.config.chip, side.config.link);
    let (count, speed) = (counted(count, "command"), speed.unwrap_or_default());
    format!("{chip} on {link}, {count}{speed}")
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (same, different): (Vec<_>, Vec<_>) =
            (self.sections.iter()).partition(|(_, lines)| lines.is_empty());
        for (heading, lines) in different {
            writeln!(f, "{heading}")?;
            let mut lines = lines.iter().flat_map(|text| text.lines());
            lines.try_for_each(|line| writeln!(f, "  {line}"))?;
            writeln!(f)?;
        }
        let same: Vec<_> = same.iter().map(|it| it.0.to_lowercase()).collect();
        if !same.is_empty() {
            writeln!(f, "The same in both: {}.", same.join(", "))?;
        }
        self.caveat.iter().try_for_each(|it| writeln!(f, "{it}"))
    }
}
