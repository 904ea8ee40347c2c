//! At the end of the traffic: which explanation holds, and which findings follow from it.

use std::io::Write;

use panelbench_vectors::{LinkKind, Wire};

use super::hypothesis::Hypothesis;
use super::trial::{Score, Trial, is_garble};
use super::{Cause, Diagnoser, MOST_TRIALS, wording};
use crate::checker::Checker;
use crate::words::{Rate, Time, counted};
use crate::{Finding, Findings, Rule, Severity};

/// Whether a finding is about the traffic, and not about how it was read or made.
fn is_of_traffic(finding: &Finding) -> bool {
    use Rule::*;
    !matches!(
        finding.rule,
        CaptureCutShort | SilenceShortened | CaptureAssumption | CosimAssumption | PinStuck
    )
}

impl Diagnoser {
    /// The causes, once the checker has judged the end of the traffic at `time`. Its findings are
    /// marked with them.
    pub fn conclude<W: Write>(mut self, checker: &mut Checker<W>, time: u64) -> Vec<Cause> {
        self.review(checker);
        let score = Score::of(checker);
        // Judging the end takes time, and takes away nonsense only where a write is painted over.
        let may_win = |it: Score| it.variety >= 3 && it.merit() >= score.merit() && it.merit() > 0;
        self.trials.retain(|trial| may_win(trial.score()));
        self.trials.truncate(MOST_TRIALS);
        for trial in &mut self.trials {
            if checker.config().excerpt {
                trial.checker.cut_off();
            }
            trial.checker.judge_end(time);
        }
        self.rank();
        let trials = std::mem::take(&mut self.trials);
        let best = trials.into_iter().find(|trial| convinces(trial, score));
        // A sampled clock has stray edges everywhere, and leaving some out mends a little.
        let is_clear = best
            .as_ref()
            .is_some_and(|it| 4 * it.score().nonsense <= score.nonsense);
        let mut causes = Vec::from_iter(self.undersampled(checker).filter(|_| !is_clear));
        if let Some(cause) = causes.first_mut() {
            let is_garbled = cause.severity == Severity::Error;
            let of_timing = |it: &Finding| matches!(it.rule, Rule::SetupHold | Rule::ClockTooFast);
            let follows = |it: &Finding| of_timing(it) || (is_garbled && is_of_traffic(it));
            cause.claim(checker.findings(), follows);
        } else if let Some(trial) = best {
            causes = self.proven(&trial, checker);
        } else if let Some(mut cause) = self.dead_wire(checker, score) {
            cause.claim(checker.findings(), is_of_traffic);
            causes.push(cause);
        } else if let Some(cause) = wrong_chip(checker) {
            causes.push(cause);
        } else {
            causes.extend(unexplained(checker.found(), score));
        }
        // What garbled words do to the chip's settings is chance.
        let garbles = |it: &Cause| it.name == "unexplained" || it.severity == Severity::Error;
        if causes
            .iter()
            .all(|it| !garbles(it) || it.name == "wrong-chip")
        {
            causes.extend(cut_read(checker));
            causes.extend(self.never_selected(checker));
            causes.extend(checker.causes_in_state());
        }
        causes
    }

    /// The cause or two that a trial has borne out.
    fn proven<W: Write>(&self, trial: &Trial, checker: &mut Checker<W>) -> Vec<Cause> {
        let (cured, remaining) = (trial.checker.picture(), trial.checker.found());
        let remains = |finding: &Finding| remaining.iter().any(|it| it.is_like(finding));
        let follows = |finding: &Finding| is_of_traffic(finding) && !remains(finding);
        let faults = checker.found().faults();
        let vanishing = faults.filter(|it| follows(it)).count() as u64;
        let (now, then) = (checker.sense().0, trial.score().sense);
        let mut proof = match then > now {
            true => format!("{} make sense in place of {now}", counted(then, "command")),
            false => format!("all {} still make sense", counted(then, "command")),
        };
        if vanishing > 0 {
            proof += &format!(", with {} fewer", counted(vanishing, "finding"));
        }
        let is_garbled = then > now
            || checker
                .found()
                .faults()
                .any(|it| follows(it) && is_garble(it));
        let severity = match is_garbled && cured != checker.picture() {
            true => Severity::Error,
            false => Severity::Warning,
        };
        let first = checker.found().faults().find(|it| follows(it));
        let time = (trial.left_out.map(|it| it.0)).or(first.map(|it| it.time_ps));
        let describe = |&hypothesis: &Hypothesis| {
            let (name, summary, test, cure) = wording::of(hypothesis, trial, &self.probes);
            let evidence = format!("{test}, {proof}");
            Cause::new(name, severity, time.unwrap_or(0), summary, evidence, cure)
        };
        let mut causes: Vec<_> = trial.hypotheses.iter().map(describe).collect();
        let is_hidden = |it: &&Finding| !checker.found().iter().any(|other| other.is_like(it));
        if let Some(next) = remaining
            .faults()
            .filter(is_hidden)
            .max_by_key(|it| it.severity)
        {
            causes[0].cure += &format!(". After that, see to this: {}", next.message());
        }
        causes[0].illustrate("cured", "as it would be once cured", cured);
        causes[0].claim(checker.findings(), follows);
        causes
    }

    fn undersampled<W: Write>(&self, checker: &Checker<W>) -> Option<Cause> {
        let sample = self.probes.coarse.filter(|_| self.is_recorded)?;
        let first = checker.found().faults().next()?;
        let is_cut = |it: &Finding| matches!(it.rule, Rule::WordAborted | Rule::IndexIncomplete);
        let score = Score::of(checker);
        let is_garbled = checker.found().faults().any(is_cut) || score.nonsense > score.sense;
        let (severity, harm) = match is_garbled {
            true => (Severity::Error, "clocks are lost"),
            false => (Severity::Warning, "the timing cannot be judged"),
        };
        let evidence = format!(
            "at a sample every {} ({}), data moves now with the edge that takes it and now \
             not, and {harm}",
            Time(sample),
            Rate(sample),
        );
        let cure = "record at four times the bus clock or more, or slow the bus for the recording; \
            the real panel may well be right";
        let summary = "the capture was sampled too slowly";
        Some(Cause::new(
            "undersampled",
            severity,
            first.time_ps,
            summary,
            evidence,
            cure,
        ))
    }

    /// A wire that no traffic can do without, and that has never moved while the others did.
    fn dead_wire<W: Write>(&self, checker: &Checker<W>, score: Score) -> Option<Cause> {
        const FEWEST_WORDS: u64 = 8;
        let (link, probes) = (checker.config().link, &self.probes);
        let first = checker.found().faults().find(|it| is_of_traffic(it));
        // Traffic that was written by hand may well move one wire alone.
        if !checker.config().excerpt && score.nonsense == 0 {
            return None;
        }
        let is_stuck = |wire: &Wire| probes.stuck(*wire).is_some();
        let lines = &link.data_wires()[..link.data_wires().len().min(8)];
        let wire = if is_stuck(&link.strobe()) {
            let is_driven = !lines.iter().all(is_stuck) && checker.tally().words == 0;
            is_driven.then_some(link.strobe())?
        } else if checker.tally().words >= FEWEST_WORDS && first.is_some() {
            let dc = Some(Wire::Dc).filter(|it| link.wires().contains(it) && is_stuck(it));
            let is_lost = score.variety < 2 || score.nonsense >= 3;
            // Many start-ups do without D7 and D6, but no window does without the lines below.
            let is_needed =
                |(line, wire): &(usize, &Wire)| *line < 6 || probes.stuck(**wire) == Some(true);
            let line = lines
                .iter()
                .enumerate()
                .filter(is_needed)
                .find(|it| is_stuck(it.1));
            let line = line
                .map(|it| *it.1)
                .filter(|_| link.is_serial() || score.nonsense >= 3);
            // With D/C low throughout, a list of commands that take no parameters is sound.
            let dc = dc.filter(|_| score.nonsense > 0);
            line.or(dc).filter(|_| is_lost)?
        } else {
            return None;
        };
        let (name, summary, evidence, cure) = wording::dead(wire, probes.stuck(wire)?);
        let time = first.map_or(0, |it| it.time_ps);
        Some(Cause::new(
            name,
            Severity::Error,
            time,
            summary,
            evidence,
            cure,
        ))
    }

    fn never_selected<W: Write>(&self, checker: &Checker<W>) -> Option<Cause> {
        let config = checker.config();
        let is_touchy = config.description().dcs()?.needs_select_in_mode_0;
        let is_unframed = config.link.kind() == LinkKind::Spi && !checker.tally().released;
        (is_touchy && is_unframed && self.probes.clock_rests_low() && checker.sense().1 >= 3).then(|| {
            let evidence = format!(
                "it never rises, and SCK rests low (SPI mode 0), in which real {}s are reported to \
                 stay blank; the simulated one does not",
                config.chip_name()
            );
            let cure = "use SPI mode 3, or raise chip select between commands; if the pin does move, \
                    record it too";
            let summary = "chip select is never pulsed";
            Cause::new("select-never-pulsed", Severity::Warning, 0, summary, evidence, cure)
        })
    }
}

/// A fault that touches all the traffic has to mend more than one command, which chance can do.
fn convinces(trial: &Trial, as_it_is: Score) -> bool {
    let score = trial.score();
    let gain = score.merit() - as_it_is.merit();
    let mended = as_it_is.nonsense.saturating_sub(score.nonsense);
    let is_better = match trial.hypotheses[0].is_local() {
        true => gain > 0 && mended > 0,
        false => gain > 2 || (gain > 0 && mended >= 2 && score.nonsense == 0),
    };
    is_better && score.variety >= 3 && score.sense > 2 * score.nonsense
}

fn wrong_chip<W: Write>(checker: &mut Checker<W>) -> Option<Cause> {
    use Rule::*;
    const FEWEST_FOREIGN: usize = 3;
    let (config, signature) = (*checker.config(), &checker.tally().signature);
    let own = signature.fit(config.chip, config.description().dcs()?);
    let best = signature.best()?;
    if own.foreign.len()
        < FEWEST_FOREIGN
            .max(3 * best.foreign.len())
            .max(own.taken / 2)
    {
        return None;
    }
    let (this, other) = (config.chip_name(), best.chip.name());
    let codes: Vec<_> = own
        .foreign
        .iter()
        .take(6)
        .map(|it| format!("{it:02X}h"))
        .collect();
    let evidence = format!(
        "of {} vendor's commands, the {} takes {} and the {this} {}; among those that it lacks or miscounts are {}",
        own.taken + own.foreign.len(),
        other.to_uppercase(),
        best.taken,
        own.taken,
        codes.join(", "),
    );
    let cure = format!(
        "if the panel is an {this}, use that chip's driver; if not, name the device {other}"
    );
    let follows = |it: &Finding| match it.rule {
        UnknownCommand | ParameterMissing | ParameterExtra | SettingInvalid => {
            own.foreign.iter().any(|&code| it.is_about(code))
        }
        PixelFormatUnsupported | WindowOutOfRange | RamAccessNotSpi | ScrollAreaInvalid => true,
        InversionMismatch | ColourOrderMismatch | PictureMirrored | OutsideGlass => true,
        _ => false,
    };
    let time = checker.found().iter().find(|it| follows(it))?.time_ps;
    let summary = format!("the set-up is for an {}", other.to_uppercase());
    let mut cause = Cause::new(
        "wrong-chip",
        Severity::Warning,
        time,
        summary,
        evidence,
        cure,
    );
    cause.claim(checker.findings(), follows);
    Some(cause)
}

fn cut_read<W: Write>(checker: &Checker<W>) -> Option<Cause> {
    let (time, code, count) = checker.tally().cut_reads?;
    let name = checker.command_name(code);
    let evidence = format!(
        "chip select rises after {name}, which ends the read, and the host then clocks on for the \
         reply ({})",
        counted(count, "read")
    );
    let cure =
        "keep chip select low from the command to the last bit of the reply, as one transfer";
    let summary = "a read is cut short";
    Some(Cause::new(
        "read-cut-short",
        Severity::Warning,
        time,
        summary,
        evidence,
        cure,
    ))
}

/// Says so if most of the traffic is garbled, and nothing explains it.
fn unexplained(findings: &Findings, score: Score) -> Option<Cause> {
    const FEWEST_KINDS: usize = 4;
    let first = findings
        .faults()
        .filter(|it| is_garble(it))
        .nth(FEWEST_KINDS - 1)
        .and(findings.faults().next())?;
    let severity = findings.faults().map(|it| it.severity).max()?;
    (score.nonsense > score.sense).then(|| {
        let evidence = format!(
            "{} well formed, against {}, and it is no better with the bits reversed or shifted, on \
             the other edge, with a wire inverted or two exchanged, as 16-bit words, without another \
             device's bytes, or on another chip",
            counted(score.sense, "command"),
            counted(score.nonsense, "fault"),
        );
        let cure = "check which channel is which wire, and the device and the bus; then start from the first finding";
        let summary = "the traffic makes no sense, and none of the usual explanations fits";
        Cause::new("unexplained", severity, first.time_ps, summary, evidence, cure)
    })
}
