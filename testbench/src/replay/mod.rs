//! Runs a capture on a panel.
//!
//! The file is read twice. The first pass, which is quick, finds what is wrong with it and what its
//! names leave open, before any time is spent on simulation.

mod bus;
mod recorder;
mod silence;
mod survey;

use std::path::{Path, PathBuf};

use panelbench_vectors::capture::{Assignment, Capture, Events, Remark, Wiring};
use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Bus, Pin, Vector};

pub(crate) use bus::Framing;
use recorder::Recorder;
pub(crate) use recorder::check_destination;
use silence::Silences;
use survey::Survey;

use crate::checker::{Finding, Rule, Severity};
use crate::error::Result;
use crate::panel::{Player, Rig, Target, setup_of};
use crate::words::Time;
use crate::{Options, Outcome};

/// From the end of a vector to the start of the capture that follows it.
const HANDOVER_PS: u64 = MICROSECOND;

/// What the user has said about a capture.
pub(crate) struct Replay {
    /// The panel, and any steps that set it up for a capture that starts in mid-stream.
    pub opening: Vector,
    /// Whether the opening came from the user, and is run before the capture.
    pub plays_opening: bool,
    /// The bus, unless it is to be guessed.
    pub bus: Option<Bus>,
    pub pins: Vec<Assignment>,
    pub sample_rate: Option<u64>,
    /// Where to save the traffic as a vector.
    pub save: Option<PathBuf>,
}

impl Replay {
    /// Replays one capture. Gives a line that says how it was read, and the outcome.
    pub fn run(&self, path: &Path, options: &Options) -> Result<(String, Outcome)> {
        let named = |error: panelbench_vectors::Error| error.in_file(path.display());
        let capture = Capture::open(path, self.sample_rate)?;
        let (format, channels) = (capture.format(), capture.channels().to_vec());
        let device = self.opening.device;
        let wiring = Wiring::guess(&channels, device, self.bus, &self.pins);
        let mut wiring = wiring.map_err(named)?;
        let survey = Survey::of(capture.events(&wiring)?, &wiring)?;
        if self.bus.is_none() {
            let bus = survey.framing.bus(device, &wiring, &channels);
            wiring.change_bus(bus.map_err(named)?);
        }
        if survey.is_mostly_in_reset() {
            wiring.drop_doubtful_reset();
        }
        let silences = survey.pauses.plan().map_err(named)?;
        let events = Capture::open(path, self.sample_rate)?.events(&wiring)?;
        let about = format!("{format} on {}: {wiring}", wiring.bus());
        let mut outcome = self.play(events, wiring.bus(), silences, path, options)?;
        outcome.findings.extend(self.guesses(&wiring));
        outcome.findings.extend(survey.doubts(&wiring));
        Ok((about, outcome))
    }

    fn play(
        &self,
        events: Events,
        bus: Bus,
        silences: Silences,
        path: &Path,
        options: &Options,
    ) -> Result<Outcome> {
        let opening = Vector {
            bus,
            ..self.opening.clone()
        };
        let mut setup = setup_of(&opening)?;
        setup.excerpt = true;
        let mut rig = Rig::new(setup, options)?;
        let recorder = |file: &PathBuf| Recorder::new(opening.clone(), path, file);
        let mut recorder = self.save.as_ref().map(recorder);
        let mut outcome = if self.plays_opening {
            let mut player = Player::play(rig, &opening)?;
            let start = player.rig().now() + HANDOVER_PS;
            feed(player.rig(), start, events, silences, recorder.as_mut())?;
            player.finish()?
        } else {
            feed(&mut rig, 0, events, silences, recorder.as_mut())?;
            rig.finish()?
        };
        if let Some(recorder) = recorder {
            let doubt = recorder.save(&outcome)?;
            outcome.findings.extend(doubt);
        }
        Ok(outcome)
    }

    /// Says what the user left to be guessed.
    fn guesses(&self, wiring: &Wiring) -> Option<Finding> {
        let (bus, buses) = (wiring.bus(), self.opening.device.buses());
        let unnamed = bus.pins().iter().filter(|&&pin| !wiring.is_named(pin));
        let mut guesses: Vec<_> = unnamed.map(|&pin| wiring.describe(pin)).collect();
        let mut cure = "if that is wrong, add --pin ROLE=NAME";
        if self.bus.is_none() && buses.len() > 1 {
            guesses.push(format!("bus={bus}"));
            cure = match (buses[0], bus) {
                (Bus::Spi16, Bus::Spi8) => {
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

/// Drives the rig with the capture's own edges, from the time `start` on.
fn feed(
    rig: &mut Rig,
    start: u64,
    mut events: Events,
    mut silences: Silences,
    mut recorder: Option<&mut Recorder>,
) -> Result<()> {
    if recorder.is_some() {
        rig.transcribe();
    }
    for event in events.by_ref() {
        let (time, levels) = event?;
        if time == 0 && start > 0 {
            // The clock goes to its first level while the chip does not listen.
            rig.pins(rig.now(), levels.with(Pin::Cs, true))?;
            rig.join_excerpt();
        }
        silences.pass(rig, start + time)?;
        rig.pins(start + time, levels)?;
        if let Some(recorder) = &mut recorder {
            rig.transcribe()
                .drain(..)
                .try_for_each(|(time, said)| recorder.take(time, said))?;
        }
    }
    silences.pass(rig, start + events.end())?;
    rig.idle_until(start + events.end())?;
    let findings = rig.findings();
    findings.extend(silences.finding());
    findings.extend(
        (0..)
            .zip(events.remarks())
            .map(|(number, remark)| remarked(number, start, remark)),
    );
    findings.extend((start > 0).then(|| {
        let cause = format!("the capture starts at {}, after the vector", Time(start));
        let cure = "take that off the times here to get the capture's own";
        Assumed::Start.finding(Severity::Note, start, cause, cure)
    }));
    Ok(())
}

fn remarked(number: u32, start: u64, remark: Remark) -> Finding {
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
    finding.about(Assumed::Remark as u32 + number)
}

/// The subjects of `capture-assumption`, which keep its findings apart.
#[derive(Clone, Copy)]
enum Assumed {
    Wiring,
    Start,
    Clock,
    Saved,
    Remark,
}

impl Assumed {
    fn finding(self, severity: Severity, time: u64, cause: String, cure: &str) -> Finding {
        Finding::new(Rule::CaptureAssumption, severity, time, cause, cure).about(self as u32)
    }
}
