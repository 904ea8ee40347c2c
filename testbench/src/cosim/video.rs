//! A design on a video monitor.

use std::time::Duration;

use panelbench_core::Rule;
use panelbench_core::video::{DEVICE, Receiver, VideoPins};
use panelbench_vectors::units::SECOND;

use super::design::Mark;
use super::pace::{Ending, Pace};
use super::survey::{Effort, Recording, survey};
use super::{Session, Simulated, Subject, note, warning};
use crate::error::Result;

const PATIENCE: Duration = Duration::from_secs(240);
/// A picture that moves is taken after this many frames, and one of a single colour after these.
const MOVING_FRAMES: u64 = 4;
const PLAIN_FRAMES: u64 = 30;
/// Lines that make no frame in this time never will.
const FRAMELESS_PS: u64 = SECOND;

fn pins(session: &Session) -> Result<VideoPins> {
    let outputs = session.outputs();
    let signals: Vec<_> = outputs
        .iter()
        .map(|(_, port)| (port.name.clone(), port.width))
        .collect();
    Ok(VideoPins::guess(&signals, &session.request.pins)?)
}

/// Whether the design has the pins for it, or the user speaks of them.
pub(super) fn suits(session: &Session) -> bool {
    let roles = ["hsync=", "vsync=", "de=", "red=", "green=", "blue=", "rgb="];
    let mut named = session.request.pins.iter();
    pins(session).is_ok() || named.any(|pin| roles.iter().any(|role| pin.starts_with(role)))
}

pub(super) fn run(session: &Session) -> Result<Simulated> {
    let pins = pins(session)?;
    let watched: Vec<_> = pins
        .bits()
        .into_iter()
        .map(|bit| session.bit(bit))
        .collect();
    let is_lively = |recording: &Recording| recording.moves(u64::MAX) >= 16;
    let framing = &watched[..pins.framing_bits()];
    let recording = survey(
        session,
        &session.design.inputs,
        framing,
        Effort::SYNCS,
        is_lively,
    )?;
    let inputs = &recording.inputs;
    if !is_lively(&recording) {
        let is_unknown = recording
            .samples
            .last()
            .is_some_and(|sample| sample.unknown != 0);
        let unknown = is_unknown.then(|| "one of them".to_owned());
        return Err(session.silence(
            &format!("its syncs ({pins})"),
            inputs,
            recording.ending,
            unknown,
        ));
    }

    let about = format!("{} in {}: {pins}", session.top(), session.design.simulator);
    let mut pace = Pace::new(session, PATIENCE);
    let mut stream = session
        .design
        .start(&session.final_run(inputs, &watched, &pace))?;
    let (mut receiver, release) = (Receiver::new(pins, false), inputs.release());
    let frameless_ps = recording.ending.1 + FRAMELESS_PS;
    while let Some(sample) = pace.next(&mut stream, || {
        format!("{} frames", receiver.monitor().frames())
    })? {
        if sample.time_ps >= release {
            receiver.take(sample.time_ps, sample.high);
        }
        let monitor = receiver.monitor();
        let is_complete = || match monitor.frames() {
            0 => sample.time_ps > frameless_ps,
            // The first frame may be distorted, and it takes two more to see that they are even.
            1 | 2 => false,
            frames if monitor.is_plain() => frames >= PLAIN_FRAMES,
            frames => monitor.repeats() || frames >= MOVING_FRAMES,
        };
        if pace.is_open && sample.mark == Mark::Beat && is_complete() {
            break;
        }
    }
    let (end_ps, is_plain) = (stream.time_ps, receiver.monitor().is_plain());
    if let Some((folder, wave)) = session
        .options
        .folder
        .as_ref()
        .zip(session.options.wave.as_ref())
    {
        stream.complete_trace()?;
        crate::waves::write_design_alone(folder, wave, end_ps, None)?;
    }
    let longer = match pace.ending {
        Ending::Satisfied => "look at how the design ends a frame",
        _ => "give a longer --for",
    };
    let mut outcome = receiver.finish(Rule::CosimAssumption, longer)?;
    outcome.findings.add(session.note_inputs(inputs));
    outcome.findings.extend(pace.finding(end_ps, false));
    if inputs.assumes_clock() && outcome.video.is_some_and(|video| video.mode.is_none()) {
        let cause = "the rates follow from a clock that was assumed".to_owned();
        outcome.findings.add(note(
            Subject::Chip,
            0,
            cause,
            "give the board's with --clock",
        ));
    }
    if let Some(cure) = inputs.how_to_feed().filter(|_| is_plain) {
        let cause = "the picture is of one colour".to_owned();
        outcome
            .findings
            .add(warning(Subject::Pixels as u32, end_ps, cause, &cure));
    }
    Ok(Simulated {
        about,
        device: DEVICE,
        outcome,
    })
}
