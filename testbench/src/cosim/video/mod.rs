//! A design on a video monitor.

mod cable;
mod lanes;
mod tmds;

use std::time::Duration;

use panelbench_core::Rule;
use panelbench_core::video::{DEVICE, Receiver};
use panelbench_core::words::of_name;
use panelbench_vectors::units::SECOND;

use cable::Cable;
use tmds::Tmds;

use super::design::Mark;
use super::pace::{Ending, Pace};
use super::{Session, Simulated, Subject, among, note, warning};
use crate::error::Result;

const PATIENCE: Duration = Duration::from_secs(240);
/// A picture that moves is taken after this many frames, and one of a single colour after these.
const MOVING_FRAMES: u64 = 4;
const PLAIN_FRAMES: u64 = 30;
/// Lines that make no frame in this time never will.
const FRAMELESS_PS: u64 = SECOND;

/// Whether the design has the pins for it, or the user speaks of them.
pub(super) fn suits(session: &Session) -> bool {
    let mut named = session
        .request
        .pins
        .iter()
        .filter_map(|pin| pin.split_once('='));
    Cable::find(session).is_ok()
        || named.any(|(role, _)| among("hsync vsync de red green blue rgb tmds", role))
}

/// Whether two outputs are named like syncs, whatever the others are.
pub(super) fn has_syncs(session: &Session) -> bool {
    let outputs = session.outputs().into_iter();
    let words: Vec<_> = outputs.flat_map(|(_, port)| of_name(&port.name)).collect();
    let has = |names: &&str| words.iter().any(|word| among(names, word));
    ["hsync hs", "vsync vs"].iter().all(has)
}

pub(super) fn run(session: &Session) -> Result<Simulated> {
    let cable = Cable::find(session)?;
    let mut recording = cable.survey(session)?;
    recording.stream = None;
    let inputs = &recording.inputs;
    let mut pace = Pace::new(session, PATIENCE);
    let mut stream = session
        .design
        .start(&session.final_run(inputs, &cable.watched, &pace))?;
    let (mut receiver, release) = (Receiver::new(cable.pins, false), inputs.release());
    let mut tmds = cable.is_serial.then(Tmds::default);
    let frameless_ps = recording.ending.1 + FRAMELESS_PS;
    while let Some(sample) = pace.next(&mut stream, || {
        format!("{} frames", receiver.monitor().frames())
    })? {
        let time = sample.time_ps;
        match &mut tmds {
            _ if time < release => {}
            None => receiver.take(time, sample.high),
            Some(tmds) => tmds.take(time, sample.high, |dot| {
                receiver.take(time, dot);
                receiver.take(time, dot | tmds::CLOCK);
            }),
        }
        let monitor = receiver.monitor();
        let is_complete = || match monitor.frames() {
            0 => time > frameless_ps,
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
    if let (Some(folder), Some(wave)) = (&session.options.folder, &session.options.wave) {
        stream.complete_trace()?;
        crate::waves::write_design_alone(folder, wave, end_ps, None)?;
    }
    let longer = match pace.ending {
        Ending::Satisfied => "look at how the design ends a frame",
        _ => "give a longer --for",
    };
    let mut outcome = receiver.finish(Rule::CosimAssumption, longer)?;
    let findings = &mut outcome.findings;
    findings.add(session.note_inputs(inputs));
    findings.extend(pace.finding(end_ps, false));
    if cable.is_serial {
        let cause = format!(
            "the signals are decoded from DVI or HDMI, with {}",
            cable.described
        );
        let cure = "if that is wrong, add --pin tmds=LANE0,LANE1,LANE2,CLOCK";
        findings.add(note(Subject::Pins, 0, cause, cure));
    }
    if inputs.assumes_clock() && outcome.video.is_some_and(|video| video.mode.is_none()) {
        let cause = "the rates follow from a clock that was assumed".to_owned();
        findings.add(note(
            Subject::Chip,
            0,
            cause,
            "give the board's with --clock",
        ));
    }
    if let Some(cure) = inputs.how_to_feed().filter(|_| is_plain) {
        let cause = "the picture is of one colour".to_owned();
        findings.add(warning(Subject::Pixels as u32, end_ps, cause, &cure));
    }
    Ok(Simulated {
        about: format!(
            "{} in {}: {}",
            session.top(),
            session.design.simulator,
            cable.described
        ),
        device: DEVICE,
        outcome,
    })
}
