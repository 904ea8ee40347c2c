//! Finds traffic that a design understands, and how its ports are to be read.
//!
//! One habit of the host is changed at a time, and kept if the design does better with it.

use panelbench_core::conform::{
    Area, Checks, Place, Plan, Scoreboard, Screen, Shot, Sighting, Traffic, WritePort,
};
use panelbench_vectors::units::MILLISECOND;
use panelbench_vectors::{ClockMode, Link, Select};

use super::Request;
use super::rig::Rig;
use super::run::Rehearsed;
use super::sampling::Sampling;
use crate::cosim::design::Sample;
use crate::error::{Error, Result};

/// How much of the probe a port shows, the worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grade {
    /// Also that of a port that the design lacks.
    Silent,
    Garbled,
    RightColours,
    RightPlaces,
    Right,
}

/// What can be relied on when other features are judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trust {
    /// Of the write port, or else the video.
    pub pixels: Grade,
    pub words: Grade,
    /// The format in use has not failed.
    pub has_format: bool,
}

type Change = for<'a> fn(&Rig<'a>) -> Vec<Rig<'a>>;

fn each<'a, T>(
    rig: &Rig<'a>,
    choices: impl IntoIterator<Item = T>,
    set: fn(&mut Plan, T),
) -> Vec<Rig<'a>> {
    let changed = |choice| {
        let mut rig = rig.clone();
        set(&mut rig.plan, choice);
        rig
    };
    choices.into_iter().map(changed).collect()
}

/// The cheapest and likeliest first. The longest wait that the datasheets allow is the last.
const CHANGES: [Change; 7] = [
    other_inputs,
    |rig| {
        each(rig, rig.plan.colmods().into_iter().skip(1), |plan, it| {
            plan.colmod = it
        })
    },
    |rig| {
        each(
            rig,
            rig.plan.is_spi().then_some(ClockMode::Mode3),
            |plan, it| plan.mode = it,
        )
    },
    |rig| {
        each(rig, [Select::Always, Select::Word], |plan, it| {
            plan.select = it
        })
    },
    |rig| {
        each(rig, (!rig.plan.wakes).then_some(true), |plan, it| {
            plan.wakes = it
        })
    },
    |rig| each(rig, rig.slower_clock, |plan, it| plan.clock_hz = it),
    |rig| each(rig, rig.waits(), |plan, it| plan.settle_ps = it),
];

fn other_inputs<'a>(rig: &Rig<'a>) -> Vec<Rig<'a>> {
    let mut wirings = vec![rig.wiring.clone(); 1 + usize::from(rig.wiring.may_invert_reset)];
    wirings[1..]
        .iter_mut()
        .for_each(|wiring| wiring.invert_reset());
    let guesses = rig.inputs.guesses();
    let pairs = guesses
        .iter()
        .flat_map(|inputs| wirings.iter().map(move |wiring| (inputs, wiring)));
    let changed = pairs.skip(1).map(|(inputs, wiring)| {
        let mut rig = rig.clone();
        (rig.inputs, rig.wiring) = (inputs.clone(), wiring.clone());
        rig
    });
    changed.collect()
}

/// The rig that does best, with the design's size settled.
pub(super) fn search<'a>(mut rig: Rig<'a>, request: &Request) -> Result<(Rig<'a>, Trust)> {
    if let Some(size) = request.size {
        rig.plan.resize(size);
    }
    let first = rig.clone();
    let mut trust = grade(&mut rig, request)?;
    let (has_words, has_pixels) = (
        rig.outputs.words.is_some(),
        rig.outputs.writes.is_some() || rig.shows_video(),
    );
    let is_perfect = |trust: Trust| {
        (!has_words || trust.words == Grade::Right) && (!has_pixels || trust.pixels == Grade::Right)
    };
    for change in CHANGES {
        for mut other in change(&rig) {
            if is_perfect(trust) {
                break;
            }
            let found = grade(&mut other, request)?;
            if found > trust {
                (rig, trust) = (other, found);
            }
        }
    }
    // With no D/C pin the bus was taken for three wires, but the design may simply do without.
    if !is_perfect(trust) && request.link.is_none() && rig.wiring.link == Link::SPI9 {
        let mut other = first;
        (other.wiring.link, other.plan.config.link) = (Link::SPI8, Link::SPI8);
        let found = grade(&mut other, request)?;
        if is_perfect(found) {
            (rig, trust) = (other, found);
        }
    }
    let is_sized = request.size.is_some() || request.panel.module.is_some();
    if let Some(size) = rig
        .outputs
        .writes
        .as_ref()
        .filter(|_| !is_sized)
        .and_then(|port| size_of(port, &rig.plan))
    {
        rig.plan.resize(size);
    }
    if rig.outputs.writes.is_some() && rig.shows_video() {
        find_screen(&mut rig)?;
    }
    if let Ok(screen) = rig.screen.as_ref()
        && !is_sized
        && !rig.plan.is_turned
        && let Some(shot) = shot(&rig, &rig.plan.cross())?
    {
        rig.plan.area = screen.shown_area(&rig.plan, &shot).unwrap_or(rig.plan.area);
    }
    let (Area { width, height, .. }, least) = (rig.plan.area, Area::LEAST);
    if width < least.0 || height < least.1 {
        let cause = format!(
            "the write port reaches only {width} x {height} pixels, and the traffic needs {} x {}",
            least.0, least.1
        );
        return Err(Error::input(
            cause,
            "check the ports that --pin gives as x, y or address",
        ));
    }
    Ok((rig, trust))
}

/// The size of a design whose port cannot reach all of memory, or has the rows of one on its side.
fn size_of(port: &WritePort, plan: &Plan) -> Option<(u16, u16)> {
    let (columns, rows) = plan.config.memory;
    let reach = |count: u64| count.min(u16::MAX.into()) as u16;
    let (width, height) = match &port.place {
        Place::Pair(x, y) => (reach(1 << x.bits.len()), reach(1 << y.bits.len())),
        Place::Linear { stride, .. } if *stride == u32::from(rows) && rows > columns => {
            return Some((rows, columns));
        }
        Place::Linear { address, stride } => (
            reach((*stride).into()),
            reach((1 << address.bits.len()) / u64::from(*stride)),
        ),
    };
    let usual = plan
        .usual_areas()
        .into_iter()
        .filter(|area| (area.left, area.top) == (0, 0));
    let mut sizes: Vec<_> = usual.map(|area| (area.width, area.height)).collect();
    sizes.insert(1, (rows, columns));
    let fitting = sizes
        .into_iter()
        .find(|size| size.0 <= width && size.1 <= height);
    Some(fitting.unwrap_or((width.min(columns), height.min(rows))))
}

/// Runs the probe, and keeps the reading of each port that suits it best.
fn grade(rig: &mut Rig, request: &Request) -> Result<Trust> {
    let vector = &rig.plan.probe().vector();
    let script = &rig.rehearse(vector)?;
    let (board, run) = (
        Scoreboard {
            plan: &rig.plan,
            script,
        },
        Rehearsed {
            rig,
            script,
            vector,
        },
    );
    let halves: Vec<_> = rig.inputs.half_periods().collect();
    let start = script.words.first().map_or(0, |word| word.source.time_ps);
    let is_late = |samples: &[Sample]| {
        samples.partition_point(|sample| sample.time_ps < start.saturating_sub(rig.plan.reset_ps))
    };
    let (mut words, mut writes) = (None, None::<(Grade, Sampling, WritePort)>);
    if let Some(port) = &rig.outputs.words {
        let read = |levels| port.read(levels);
        let samples = run.record(&port.bits(), |it| {
            Sampling::PLAIN.items(it, read).len() >= script.words.len()
        })?;
        let graded = Sampling::readings(&samples[is_late(&samples)..], read, &halves)
            .into_iter()
            .map(|sampling| {
                let seen = sampling.items(&samples, read);
                let grade = match board.words(&seen) {
                    None => Grade::Right,
                    Some(_) if seen.is_empty() => Grade::Silent,
                    Some(_) => Grade::Garbled,
                };
                (grade, sampling)
            });
        words = graded.rev().max_by_key(|graded| graded.0);
    }
    if let Some(port) = &rig.outputs.writes {
        let read = |levels| port.read(levels);
        let samples = run.record(&port.bits(), |it| {
            Sampling::PLAIN.items(it, read).len() >= script.writes.len()
        })?;
        for sampling in Sampling::readings(&samples[is_late(&samples)..], read, &halves) {
            // The levels are the same whatever they mean.
            let levels = sampling.items(&samples, |levels| read(levels).map(|_| levels));
            for port in layouts(port, &rig.plan, request.stride) {
                let seen = levels
                    .iter()
                    .filter_map(|seen| seen.try_map(|levels| port.read(levels)));
                let seen: Vec<_> = seen.collect();
                let holds =
                    |places, colours| board.agrees_on_writes(&seen, Checks { places, colours });
                let grade = match (holds(true, false), holds(false, true)) {
                    (true, true) => Grade::Right,
                    (true, false) => Grade::RightPlaces,
                    (false, true) => Grade::RightColours,
                    _ if seen.is_empty() => Grade::Silent,
                    _ => Grade::Garbled,
                };
                if writes.as_ref().is_none_or(|(best, ..)| grade > *best) {
                    writes = Some((grade, sampling, port));
                }
            }
        }
    }
    let mut trust = Trust {
        pixels: Grade::Silent,
        words: Grade::Silent,
        has_format: true,
    };
    if let Some((grade, sampling)) = words {
        (trust.words, rig.word_sampling) = (grade, sampling);
    }
    if let Some((grade, sampling, port)) = writes {
        (trust.pixels, rig.write_sampling, rig.outputs.writes) = (grade, sampling, Some(port));
    } else if rig.shows_video() {
        trust.pixels = find_screen(rig)?;
    }
    Ok(trust)
}

/// The ways in which a port may count: from the corner of memory or of a module's window, and with
/// any stride that is round or a module's width.
fn layouts(port: &WritePort, plan: &Plan, given: Option<u32>) -> Vec<WritePort> {
    let usual = plan.usual_areas().into_iter().map(|area| area.width);
    let widths = [plan.area.width].into_iter().chain(usual).map(u32::from);
    let strides: Vec<_> = match (&port.place, given) {
        (Place::Pair(..), _) => vec![1],
        (_, Some(stride)) => vec![stride],
        _ => widths.chain((5..=256).map(|eighth| 8 * eighth)).collect(),
    };
    let origins = [(0, 0), (plan.area.left, plan.area.top)];
    let pairs = origins
        .into_iter()
        .flat_map(|origin| strides.iter().map(move |&stride| (origin, stride)));
    let layout = |(origin, wanted)| {
        let mut port = WritePort {
            origin,
            ..port.clone()
        };
        if let Place::Linear { stride, .. } = &mut port.place {
            *stride = wanted;
        }
        port
    };
    pairs.map(layout).collect()
}

/// The second frame after some traffic, by when a design with two buffers shows it too.
fn shot(rig: &Rig, traffic: &Traffic) -> Result<Option<Shot>> {
    let (vector, mut shots) = (&traffic.vector(), Vec::new());
    let script = &rig.rehearse(vector)?;
    Rehearsed {
        rig,
        script,
        vector,
    }
    .watch(|shot| {
        shots.push(shot);
        shots.len() == 2
    })?;
    Ok(shots.pop())
}

fn find_screen(rig: &mut Rig) -> Result<Grade> {
    let bits = rig
        .outputs
        .video
        .as_ref()
        .map_or([8; 3], |pins| pins.colour_bits());
    let blank = shot(rig, &rig.plan.blank())?;
    let figure = blank
        .is_some()
        .then(|| shot(rig, &rig.plan.figure()))
        .transpose()?;
    rig.screen = match blank.zip(figure.flatten()) {
        Some((blank, figure)) => Screen::find(&rig.plan, &blank, &figure, bits).map_err(Some),
        None => Err(None),
    };
    Ok(match rig.screen {
        Ok(_) => Grade::Right,
        Err(Some(Sighting::Discoloured)) => Grade::RightPlaces,
        Err(Some(Sighting::Misshapen)) => Grade::Garbled,
        Err(_) => Grade::Silent,
    })
}

impl Rig<'_> {
    /// The datasheets' two waits after a reset. Icarus would take minutes over the longer.
    fn waits(&self) -> Vec<u64> {
        let all = [5, 120]
            .into_iter()
            .take(if self.is_slow() { 1 } else { 2 });
        all.map(|wait| wait * MILLISECOND)
            .filter(|&wait| wait > self.plan.settle_ps)
            .collect()
    }
}
