//! The faults of a design's pins that only a simulation shows: x, z, and moves in one instant.

use panelbench_vectors::capture::PinMap;
use panelbench_vectors::{Levels, Wire};

use super::sense;
use super::taps::{Reading, Sample, Taps, Word};
use crate::{Finding, Rule, Severity};

/// What to do about an output that is x or z.
pub const UNKNOWN_CURE: &str =
    "give its registers a reset or an initial value, or use Verilator, which starts them at 0";

/// What a design did with its pins once it had woken.
#[derive(Default)]
pub struct Activity {
    /// The wires that moved.
    moved: u32,
    /// Rising edges of SCK or WR while the panel was selected, and while it was not.
    pub strobes: u64,
    pub idle_strobes: u64,
    pub last_strobe_ps: u64,
    /// The first strobe that took x or z, and from which wire.
    unknown_taken: Option<(u64, Wire)>,
    /// The first strobe in whose instant data or D/C moved, and how many there were.
    races: Option<(u64, u64)>,
}

impl Activity {
    /// Takes the levels before a sample, as a strobe sees them, and after it. The data lines
    /// `may_float` while the design reads from them.
    #[inline]
    pub fn count(&mut self, taps: &Taps, sample: Sample, steps: [Levels; 3], may_float: bool) {
        let ([before, taken, after], time, strobe) = (steps, sample.time_ps, taps.link.strobe());
        let moved = before.bits() ^ after.bits();
        self.moved |= moved;
        if moved & strobe.mask() == 0 || !after.high(strobe) {
            return;
        } else if taken.high(Wire::Cs) {
            self.idle_strobes += 1;
            return;
        }
        (self.strobes, self.last_strobe_ps) = (self.strobes + 1, time);
        if moved & (0xFFFF | Wire::Mosi.mask() | Wire::Dc.mask()) != 0 {
            self.races.get_or_insert((time, 0)).1 += 1;
        }
        if sample.unknown != 0 && !may_float {
            let unknown = taps.wires.iter().find(|tap| sample.unknown & tap.1 != 0);
            self.unknown_taken = self.unknown_taken.or(unknown.map(|tap| (time, tap.0)));
        }
    }

    /// The pins that never moved, or had no level when it was taken.
    pub fn stuck(&self, map: &PinMap) -> Vec<Finding> {
        let warn = |time, wire: Wire, what: &str, cure| {
            let cause = format!("{} {what}", map.describe(wire));
            Finding::new(Rule::PinStuck, Severity::Warning, time, cause, cure).about(wire as u8)
        };
        let mut findings = Vec::new();
        if let Some((time, wire)) = self.unknown_taken {
            let what = "is x or z as the panel takes data";
            findings.push(warn(time, wire, what, UNKNOWN_CURE));
        }
        if self.strobes == 0 {
            let what = format!("never rises while {} is low", map.describe(Wire::Cs));
            let cure = "check the wiring; write --pin cs=~NAME for a select that is active high";
            findings.push(warn(0, map.link().strobe(), &what, cure));
        }
        let still = [Wire::Mosi, Wire::Dc].into_iter();
        let still = still.filter(|&wire| map.has(wire) && self.moved & wire.mask() == 0);
        let cure = "check that it is the right output, and that something drives it";
        findings.extend(still.map(|wire| warn(0, wire, "never moves", cure)));
        findings
    }

    /// Says so if data moved in the instant in which it was taken.
    pub fn race(&self, reading: Reading) -> Option<Finding> {
        let (time, count) = self.races?;
        let (margin, level) = match reading {
            Reading::Old => (
                "hold",
                "the level before it was taken, as that decodes better",
            ),
            Reading::New => (
                "set-up",
                "the level after it was taken, as the other decodes no better",
            ),
        };
        let cause = format!(
            "data moves in the same instant as the clock rises, which leaves no {margin} time; {level}"
        );
        let cure = "on a board the routing decides, so move the data on the other edge";
        let finding = Finding::new(Rule::SetupHold, Severity::Warning, time, cause, cure);
        Some(finding.about(u32::MAX).times(count))
    }
}

/// Says so if D/C is a word early or late.
pub fn misplaced_dc(words: &[Word]) -> Option<Finding> {
    let when = sense::misplaced_dc(words)?;
    let cause = format!("D/C comes one word {when}: moved by that much, the traffic is a set-up");
    let cure = "pass D/C through the same registers as the word that it belongs to";
    Some(Finding::new(Rule::SetupHold, Severity::Error, 0, cause, cure).about(u32::MAX - 1))
}
