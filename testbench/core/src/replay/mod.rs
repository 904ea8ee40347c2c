//! Runs a capture on a panel.
//!
//! The file is read twice. The first pass, which is quick, finds what is wrong with it and what its
//! names leave open, before any time is spent on simulation.

mod alignment;
mod bus;
mod i2c;
mod silence;
mod survey;

use panelbench_vectors::capture::{Assignment, Capture, Events, PinMap, Remark};
use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Link, LinkKind, TestVector, Wire};

pub use bus::Framing;
use i2c::I2c;
use silence::Silences;
use survey::Survey;

use crate::checker::Transaction;
use crate::config::PanelConfig;
use crate::environment::Environment;
use crate::error::Result;
use crate::panel::{Player, Rig, Target};
use crate::words::Time;
use crate::{Finding, Outcome, Rule, Severity};

/// From the end of a vector to the start of the capture that follows it.
const HANDOVER_PS: u64 = MICROSECOND;

/// What the user has said about a capture.
pub struct Replay {
    /// The panel, and any steps that set it up for a capture that starts in mid-stream.
    pub opening: TestVector,
    /// Whether the opening came from the user, and is run before the capture.
    pub plays_opening: bool,
    /// The link, unless it is to be guessed.
    pub link: Option<Link>,
    pub pins: Vec<Assignment>,
}

/// Takes what the chip is told, with its time.
pub type Listener<'a> = &'a mut dyn FnMut(u64, Transaction) -> Result<()>;

/// A capture that has been read once, and is ready to run.
pub struct Surveyed {
    /// A line that says how it is read.
    pub about: String,
    /// The panel, on the link that was found.
    pub opening: TestVector,
    plays_opening: bool,
    events: Events,
    /// The time up to which the events hold only the end of a word.
    skipped: u64,
    silences: Silences,
    /// What was guessed, and what is in doubt.
    pub findings: Vec<Finding>,
}

impl Surveyed {
    /// The second pass.
    pub fn run(
        self,
        environment: &dyn Environment,
        listener: Option<Listener<'_>>,
    ) -> Result<Outcome> {
        let mut config = PanelConfig::of(&self.opening)?;
        config.excerpt = true;
        let mut rig = Rig::new(config, environment)?;
        let mut outcome = if self.plays_opening {
            let mut player = Player::play(rig, &self.opening)?;
            let start = player.rig().now() + HANDOVER_PS;
            feed(
                player.rig(),
                start,
                (self.events, self.skipped),
                self.silences,
                listener,
            )?;
            player.finish()?
        } else {
            feed(
                &mut rig,
                0,
                (self.events, self.skipped),
                self.silences,
                listener,
            )?;
            rig.finish()?
        };
        outcome.findings.extend(self.findings);
        Ok(outcome)
    }
}

impl Replay {
    /// The first pass. `open` gives the capture, which messages call `name`, from its start.
    pub fn survey(
        &self,
        name: &str,
        open: impl Fn() -> panelbench_vectors::Result<Capture>,
    ) -> Result<Surveyed> {
        let named = |error: panelbench_vectors::Error| error.in_file(name);
        let capture = open()?;
        let (format, channels) = (capture.format(), capture.channels().to_vec());
        let chip = self.opening.chip;
        let mut wiring = PinMap::guess(&channels, chip, self.link, &self.pins).map_err(named)?;
        let mut events = capture.read(&wiring)?;
        let survey = Survey::of(&mut events, &wiring)?;
        survey.i2c.iter().try_for_each(I2c::check).map_err(named)?;
        survey.silences.check().map_err(named)?;
        if self.link.is_none() {
            let link = survey.framing.link(chip, &wiring, &channels);
            wiring.change_link(link.map_err(named)?);
        }
        if survey.has_reset_pulse_high() {
            wiring.drop_doubtful_reset();
        }
        let mut opening = self.opening.clone();
        opening.link = wiring.link();
        let realignment = survey.alignment.realign(events.start(), &opening);
        let findings = [
            self.guesses(&wiring),
            survey.doubts(&wiring),
            realignment.finding,
        ];
        let findings = findings.into_iter().flatten();
        let findings = findings.chain(misreadings(&events, &wiring));
        let findings = findings.chain(doubts_of(&opening)).collect();
        Ok(Surveyed {
            about: format!("{format} on {}: {wiring}", wiring.link()),
            opening,
            plays_opening: self.plays_opening,
            silences: survey.silences,
            events: open()?.read(&wiring)?,
            skipped: realignment.after,
            findings,
        })
    }

    /// Says what the user left to be guessed.
    fn guesses(&self, wiring: &PinMap) -> Option<Finding> {
        let (bus, buses) = (wiring.link(), self.opening.chip.links());
        let unnamed = bus.wires().iter().filter(|&&pin| !wiring.is_named(pin));
        let mut guesses: Vec<_> = unnamed.map(|&pin| wiring.describe(pin)).collect();
        let mut cure = "if that is wrong, add --pin ROLE=NAME";
        if self.link.is_none() && buses.len() > 1 {
            guesses.push(format!("bus={bus}"));
            cure = match (buses[0].kind(), bus == Link::SPI8) {
                (LinkKind::ShiftRegister, true) => {
                    "if that is wrong, add --pin ROLE=NAME; a shield with a 16-bit shift register \
                     would not understand this traffic, which --bus spi16 shows"
                }
                _ => "if that is wrong, add --pin ROLE=NAME or --bus",
            };
        }
        let cause = format!("guessed {}", guesses.join(", "));
        (!guesses.is_empty()).then(|| Assumed::Wiring.finding(Severity::Note, 0, cause, cure))
    }
}

/// What the reader has assumed about the file as a whole, and the channels that it has passed over.
fn misreadings(events: &Events, wiring: &PinMap) -> impl Iterator<Item = Finding> {
    let remarks = (0..).zip(events.remarks()).filter(|(_, it)| is_general(it));
    let doubts = (0..).zip(events.doubts(wiring)).map(|(number, doubt)| {
        let severity = if doubt.is_serious {
            Severity::Warning
        } else {
            Severity::Note
        };
        Assumed::Doubt
            .finding(severity, 0, doubt.cause, &doubt.cure)
            .about(Assumed::Doubt.nth(number))
    });
    remarks
        .map(|(number, it)| remarked(number, 0, it))
        .chain(doubts)
}

fn is_general(remark: &Remark) -> bool {
    remark.time == 0 && !remark.cut_short
}

/// A warning for each step that is likely to say something else than its writer meant.
pub(crate) fn doubts_of(vector: &TestVector) -> impl Iterator<Item = Finding> {
    (0..).zip(vector.origin.doubts()).map(|(number, doubt)| {
        let cause = format!("step {}: {}", doubt.step().unwrap_or(0), doubt.cause());
        Assumed::Step
            .finding(Severity::Warning, 0, cause, doubt.cure())
            .about(Assumed::Step.nth(number))
    })
}

/// Drives the rig with the capture's own edges, from the time `start` on. The capture begins with
/// the levels that it has at `skipped`.
fn feed(
    rig: &mut Rig,
    start: u64,
    (mut events, skipped): (Events, u64),
    silences: Silences,
    mut listener: Option<Listener<'_>>,
) -> Result<()> {
    if listener.is_some() {
        rig.transcribe();
    }
    for event in events.by_ref() {
        let (time, levels) = match event? {
            (time, _) if time < skipped => continue,
            (time, levels) if time == skipped => (0, levels),
            event => event,
        };
        if time == 0 && start > 0 {
            // The clock goes to its first level while the chip does not listen.
            rig.pins(rig.now(), levels.and(Wire::Cs, true))?;
            rig.join_excerpt();
        }
        rig.pins(start + time, levels)?;
        if let Some(listener) = &mut listener {
            rig.transcribe()
                .drain(..)
                .try_for_each(|(time, transaction)| listener(time, transaction))?;
        }
    }
    rig.idle_until(start + events.end())?;
    let findings = rig.findings();
    findings.extend(silences.finding(start));
    findings.extend(
        (0..)
            .zip(events.remarks())
            .filter(|(_, remark)| !is_general(remark))
            .map(|(number, remark)| remarked(number, start, remark)),
    );
    findings.extend((start > 0).then(|| {
        let cause = format!("the capture starts at {}, after the vector", Time(start));
        let cure = "take that off the times here to get the capture's own";
        Assumed::Start.finding(Severity::Note, start, cause, cure)
    }));
    Ok(())
}

pub(crate) fn remarked(number: u32, start: u64, remark: Remark) -> Finding {
    let time = start + remark.time;
    if remark.cut_short {
        let cure = "it was replayed that far; copy or export it again for the rest";
        return Finding::new(
            Rule::CaptureCutShort,
            Severity::Warning,
            time,
            remark.text,
            cure,
        );
    }
    let cure = "bear that in mind when you read the results";
    let finding = Assumed::Remark.finding(Severity::Note, time, remark.text, cure);
    finding.about(Assumed::Remark.nth(number))
}

/// The subjects of `capture-assumption`, which keep its findings apart.
#[derive(Clone, Copy)]
pub enum Assumed {
    Device,
    Wiring,
    Start,
    Clock,
    Saved,
    Alignment,
    Doubt,
    Step,
    Remark,
}

impl Assumed {
    /// The subject of one of several.
    fn nth(self, number: u32) -> u32 {
        self as u32 | number << 8
    }

    pub fn finding(self, severity: Severity, time: u64, cause: String, cure: &str) -> Finding {
        Finding::new(Rule::CaptureAssumption, severity, time, cause, cure).about(self as u32)
    }
}
