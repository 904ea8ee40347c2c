//! A design on a panel with a controller.

mod chip;
mod feed;
mod replies;
mod search;
mod slant;
mod wiring;

use panelbench_core::Finding;
use panelbench_core::attach::{activity, completion, sense, taps};
use panelbench_vectors::capture::PinMap;
use panelbench_vectors::{Chip, Link, LinkKind};

use feed::Played;
use replies::Replies;
use wiring::{Known, Wiring};

use super::design::Inputs;
use super::pace::Ending;
use super::{Session, Simulated, Subject, note, warning};
use crate::error::{Error, Result};

/// The buses that the design has, by its names.
pub(super) fn named_buses(session: &Session) -> Vec<PinMap> {
    let maps = Known::new(session, None).map(|known| known.by_names());
    maps.into_iter().flatten().flatten().collect()
}

pub(super) fn run(session: &Session, given: Option<Chip>) -> Result<Simulated> {
    let known = Known::new(session, given)?;
    let mut wiring = known.find(&session.design.inputs)?;
    if let Some(error) = silence(session, &wiring) {
        return Err(error);
    }
    let guessed = given
        .is_none()
        .then(|| chip::guess(session.design.project, &wiring));
    let chip = given
        .or(guessed.map(|guess| guess.0))
        .expect("it is given or guessed");
    let (samples, reading) = (&wiring.recording.samples, wiring.reading);
    if session.request.link.is_none() && wiring.map.link().is_serial() {
        let link = taps::framing(&wiring.taps, samples, reading).link(
            chip,
            &wiring.map,
            &known.channels,
        )?;
        wiring.map.change_link(link);
    }
    let mut config = (session.request.panel)(chip)?;
    config.link = wiring.map.link();
    let mut inputs = wiring.recording.inputs.clone();
    let replies = Replies::find(session, &wiring.map, &mut inputs)?;
    let mut played = feed::play(session, config, &mut wiring, &inputs, &replies)?;

    let pins = format!("{}{}", wiring.map, replies.described);
    let mut findings = vec![
        session.note_inputs(&inputs),
        note_pins(session, chip, &wiring, &pins),
    ];
    findings.extend(guessed.map(|(chip, why)| {
        note(
            Subject::Chip,
            0,
            format!("the chip is taken to be the {chip}, {why}"),
            "if that is wrong, add --device or --module",
        )
    }));
    findings.extend(played.pace.finding(played.end_ps, played.is_busy));
    findings.extend(played.activity.stuck(&wiring.map));
    findings.extend(played.activity.race(reading));
    findings.extend(activity::misplaced_dc(&taps::decode(
        &wiring.taps,
        &wiring.recording.samples,
        reading,
    )));
    findings.extend(played.slant.finding(played.end_ps));
    findings.extend(lack_of_pixels(&mut played, &inputs)?);
    played.rig.findings().extend(findings);
    Ok(Simulated {
        about: format!(
            "{} in {} on {}: {pins}",
            session.top(),
            session.design.simulator,
            config.link
        ),
        device: chip.name(),
        outcome: played.rig.finish()?,
    })
}

/// The error for a design that sends nothing at all, if this is one.
fn silence(session: &Session, wiring: &Wiring) -> Option<Error> {
    let Wiring {
        map,
        taps,
        recording,
        ..
    } = wiring;
    let strobe = map.link().strobe();
    // One edge is no more than the strobe going to its idle level.
    if recording.moves(taps.mask(strobe)) > 1 || recording.moves(taps.data_mask()) >= 8 {
        return None;
    }
    let what = match recording.moves(u64::MAX) > 1 {
        true => format!("its bus clock, {}", map.describe(strobe)),
        false => format!("its pins ({map})"),
    };
    let unknown = recording.samples.last().map_or(0, |sample| sample.unknown);
    let unknown = taps.wires.iter().find(|tap| unknown & tap.1 != 0);
    Some(session.silence(
        &what,
        &recording.inputs,
        recording.ending,
        unknown.map(|tap| map.describe(tap.0)),
    ))
}

fn note_pins(session: &Session, chip: Chip, wiring: &Wiring, pins: &str) -> Finding {
    let link = wiring.map.link();
    let how = if wiring.by_behaviour {
        "by what the outputs do, "
    } else {
        ""
    };
    let is_sold_on_shield = chip.usual_link().kind() == LinkKind::ShiftRegister;
    let cure = match session.request.link.is_none() && is_sold_on_shield && link == Link::SPI8 {
        true => "a shield would not understand this traffic, which --bus spi16 shows",
        false => "if that is wrong, add --pin ROLE=NAME or --bus",
    };
    note(
        Subject::Pins,
        0,
        format!("{how}the bus is {link}, with {pins}"),
        cure,
    )
}

/// For a design that sets the panel up, and then has nothing to draw.
fn lack_of_pixels(played: &mut Played, inputs: &Inputs) -> Result<Option<Finding>> {
    let was_cut_short = matches!(played.pace.ending, Ending::Slow | Ending::Finished)
        || !played.pace.is_open && played.is_busy;
    let cure = inputs.how_to_feed();
    let (cause, cure) = match (played.pixel_bytes, cure) {
        _ if was_cut_short || played.activity.strobes == 0 => return Ok(None),
        (0, Some(cure)) => ("the design sends commands, and never a pixel", cure),
        (0, None) if played.pace.is_open => {
            let cure = "commands.txt shows how far it gets; check what it waits for after that";
            (
                "the design sends commands, and never a pixel",
                cure.to_owned(),
            )
        }
        (_, Some(cure))
            if played
                .rig
                .memory()?
                .as_ref()
                .is_none_or(completion::is_plain) =>
        {
            let cause = "all that the design draws is of one colour".to_owned();
            return Ok(Some(note(Subject::Pixels, played.end_ps, cause, &cure)));
        }
        _ => return Ok(None),
    };
    Ok(Some(warning(
        Subject::Pixels as u32,
        played.end_ps,
        cause.to_owned(),
        &cure,
    )))
}
