//! What is said about the design and its simulation, beside what the checker says of its traffic.

use panelbench_vectors::Wire;
use panelbench_vectors::capture::PinMap;

use super::feed::{Activity, strobe};
use super::inputs::{Guess, Inputs};
use super::simulator::Job;
use super::stream::LOG;
use crate::error::Error;
use panelbench_core::words::{Time, counted};
use panelbench_core::{Finding, Rule, Severity};

const UNKNOWN_CURE: &str =
    "give its registers a reset or an initial value, or use Verilator, which starts them at 0";

/// What is known of a finished simulation.
pub(super) struct Remarks<'a> {
    pub job: &'a Job<'a>,
    pub inputs: &'a Inputs,
    pub guess: Guess,
    pub wiring: &'a PinMap,
    /// The chip is usually sold on a shield, and the traffic was taken to be for the bare chip.
    pub passes_over_shield: bool,
    pub activity: &'a Activity,
    /// What the design printed.
    pub log: &'a str,
}

impl Remarks<'_> {
    pub fn findings(&self) -> impl Iterator<Item = Finding> {
        let remarks = [
            Some(self.inputs()),
            Some(self.pins()),
            self.ending(),
            self.printed(),
        ];
        let remarks = (0u8..).zip(remarks);
        let remarks = remarks.filter_map(|(subject, remark)| Some(remark?.about(subject)));
        remarks.chain(self.stuck())
    }

    /// The error for a design that sends nothing at all, if this is one.
    pub fn silence(&self) -> Option<Error> {
        let (activity, wiring) = (self.activity, self.wiring);
        let clock = strobe(wiring.link());
        if activity.moved(clock) || activity.is_lively() {
            return None;
        }
        let mut pins = wiring.link().wires().iter();
        let what = match pins.clone().any(|&pin| activity.moved(pin)) {
            true => format!("its bus clock, {}", wiring.describe(clock)),
            false => format!("its pins ({wiring})"),
        };
        let (top, time, inputs) = (&self.job.request.top, Time(activity.end_ps), self.drives());
        let cure = match pins.find(|&&pin| activity.ends_unknown(pin)) {
            Some(&pin) => format!("{} is x or z: {UNKNOWN_CURE}", wiring.describe(pin)),
            None if self.ended_early() => "it ends the simulation itself, with $finish".to_owned(),
            None => "give a longer --for, or check --clock, --reset and --set".to_owned(),
        };
        let cause = format!("in {time}, `{top}` never moves {what}, where {inputs}");
        Some(Error::input(cause, cure))
    }

    fn drives(&self) -> String {
        let inputs = self.inputs.0.iter();
        let each = inputs.map(|(port, drive)| format!("{} is {drive}", port.name));
        let all: Vec<_> = each.collect();
        match all.is_empty() {
            true => "the design has no inputs".to_owned(),
            false => all.join(", "),
        }
    }

    fn inputs(&self) -> Finding {
        let cure = match self.guess {
            Guess::ByName => "if that is wrong, add --clock, --reset or --set",
            Guess::ResetsReversed => "it sends nothing with the other polarity: add --reset",
            Guess::SparesHigh => "it sends nothing with its spare inputs low: add --set",
        };
        note(
            0,
            format!("in {}, {}", self.job.simulator, self.drives()),
            cure,
        )
    }

    fn pins(&self) -> Finding {
        let cause = format!("the bus is {}, with {}", self.wiring.link(), self.wiring);
        let cure = match self.passes_over_shield {
            true => "a shield would not understand this traffic, which --bus spi16 shows",
            false => "if that is wrong, add --pin ROLE=NAME or --bus",
        };
        note(0, cause, cure)
    }

    fn ended_early(&self) -> bool {
        self.activity.end_ps < self.job.request.duration_ps
    }

    fn ending(&self) -> Option<Finding> {
        let (cause, cure) = match (self.ended_early(), self.activity.ends_busy()) {
            (true, _) => (
                "the design ends the simulation, with $finish or $stop",
                "the pictures show what it had sent by then",
            ),
            (false, true) => (
                "the design is still sending when the time is up",
                "if the picture is unfinished, give a longer --for",
            ),
            (false, false) => return None,
        };
        Some(note(self.activity.end_ps, cause.to_owned(), cure))
    }

    fn printed(&self) -> Option<Finding> {
        let first = self.log.lines().next()?;
        let missing = ["file not found", "Unable to open"];
        let is_missing = |line: &&str| missing.iter().any(|words| line.contains(words));
        let mut lines = self.log.lines().filter(|line| line.contains("$readmem"));
        if let Some(line) = lines.find(is_missing) {
            let cause = format!("a memory was left empty: {}", line.trim());
            let cure = "run from the folder that the file's name is relative to";
            return Some(Finding::new(
                Rule::CosimAssumption,
                Severity::Warning,
                0,
                cause,
                cure,
            ));
        }
        let count = counted(self.log.lines().count() as u64, "line");
        let first: String = first.chars().take(120).collect();
        let cause = format!("the simulation printed {count}, starting `{first}`");
        Some(note(0, cause, &format!("see {LOG}")))
    }

    fn stuck(&self) -> Vec<Finding> {
        let (activity, wiring) = (self.activity, self.wiring);
        let warn = |time, pin: Wire, what: &str, cure| {
            let cause = format!("{} {what}", wiring.describe(pin));
            Finding::new(Rule::PinStuck, Severity::Warning, time, cause, cure).about(pin as u8)
        };
        let mut findings = Vec::new();
        if let Some((time, pin)) = activity.unknown_taken {
            findings.push(warn(
                time,
                pin,
                "is x or z as the panel takes data",
                UNKNOWN_CURE,
            ));
        }
        if activity.strobes == 0 {
            let what = format!("never rises while {} is low", wiring.describe(Wire::Cs));
            let cure = "check the wiring; write --pin cs=~NAME for a select that is active high";
            findings.push(warn(0, strobe(wiring.link()), &what, cure));
        }
        let still = [Wire::Mosi, Wire::Dc].into_iter();
        let still = still.filter(|&pin| wiring.has(pin) && !activity.moved(pin));
        let cure = "check that it is the right output, and that something drives it";
        findings.extend(still.map(|pin| warn(0, pin, "never moves", cure)));
        findings
    }
}

fn note(time: u64, cause: String, cure: &str) -> Finding {
    Finding::new(Rule::CosimAssumption, Severity::Note, time, cause, cure)
}
