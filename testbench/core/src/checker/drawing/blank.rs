//! Rules about a run that ends with nothing on show.

use super::Wording;
use crate::checker::{Finding, Rule, Severity};

/// How the chip came to be asleep, or its display off.
#[derive(Clone)]
struct Onset {
    /// When, and by what. None if it has been so since power-on.
    by: Option<(u64, String)>,
    /// The host asked for it after drawing, and has shown no wish for a picture since.
    meant: bool,
}

#[derive(Clone)]
pub(in crate::checker) struct Blank {
    /// Sleep, and display off.
    onsets: [Option<Onset>; 2],
    drawn: bool,
    /// The host has not begun to wake the chip, so its traffic may be a fragment.
    untouched: bool,
    /// When the picture first came on, and when it last did.
    pub first_lit: Option<u64>,
    pub last_lit: Option<u64>,
}

impl Blank {
    pub(super) fn new(starts_asleep: bool) -> Self {
        let power_on = Onset {
            by: None,
            meant: false,
        };
        Self {
            onsets: [starts_asleep.then(|| power_on.clone()), Some(power_on)],
            drawn: false,
            untouched: starts_asleep,
            first_lit: None,
            last_lit: None,
        }
    }

    /// Whether the chip is awake with its display on.
    pub fn lit(&self) -> bool {
        self.onsets.iter().all(Option::is_none)
    }

    /// Takes the state after a command. `asked` is false for a reset, which darkens in passing.
    pub fn observe(&mut self, time: u64, dark: [bool; 2], asked: bool, by: impl Fn() -> String) {
        for (index, dark) in dark.into_iter().enumerate() {
            match (dark, &self.onsets[index]) {
                (true, None) => {
                    let (by, meant) = (Some((time, by())), asked && self.drawn);
                    self.onsets[index] = Some(Onset { by, meant });
                }
                (false, Some(_)) => {
                    self.onsets[index] = None;
                    self.picture_wanted();
                    self.untouched = false;
                    if self.lit() {
                        self.first_lit.get_or_insert(time);
                        self.last_lit = Some(time);
                    }
                }
                _ => {}
            }
        }
    }

    /// The host does something that makes sense only if a picture is to be seen.
    pub fn picture_wanted(&mut self) {
        for onset in self.onsets.iter_mut().flatten() {
            onset.meant = false;
        }
    }

    pub(super) fn drawing(&mut self) {
        self.drawn = true;
        self.picture_wanted();
    }

    pub(super) fn faults(&self, end: u64, wording: &Wording) -> Vec<Finding> {
        let kinds = [
            (Rule::StillAsleep, "the chip asleep", wording.wake),
            (Rule::DisplayOff, "the display off", wording.show),
        ];
        let describe = |((rule, state, cure), onset): ((_, _, &str), &Option<Onset>)| {
            let Onset { by, meant } = onset.as_ref()?;
            let (time, since) = by.as_ref().map_or((end, "power-on"), |(t, by)| (*t, by));
            let cause = format!("the run ends with {state}, as it has been since {since}");
            let (severity, cure) = match (meant, self.drawn && !self.untouched) {
                (true, _) => (Severity::Note, format!("to see the picture again, {cure}")),
                (false, true) => (Severity::Error, cure.to_owned()),
                (false, false) => (Severity::Warning, cure.to_owned()),
            };
            Some(Finding::new(rule, severity, time, cause, cure))
        };
        let states = kinds.into_iter().zip(&self.onsets);
        states.filter_map(describe).collect()
    }
}
