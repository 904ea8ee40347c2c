//! Which of a design's outputs are the panel's pins: by the user's word, by their names, or by what
//! they do.

use std::cmp::Reverse;

use panelbench_core::attach::names::is_fed_back;
use panelbench_core::words::{among, of_name};
use panelbench_vectors::capture::{Assignment, Channel, PinMap};
use panelbench_vectors::{Chip, Link, LinkKind, Wire, printable};

use super::super::design::{Bit, Inputs, MOST_WATCHED};
use super::super::survey::{Effort, Recording, survey};
use super::super::{Session, display_pins};
use super::search::search;
use super::sense::best_reading;
use super::taps::{Reading, Taps};
use crate::error::{Error, Result};

/// A design that is merely falling into reset moves its data fewer times than this.
const LIVELY_MOVES: usize = 8;
/// The sense of one plain command, and that of a few.
const SOME_SENSE: i32 = 4;
const GOOD_SENSE: i32 = 12;

/// The bus, and the traffic by which it was chosen.
pub(super) struct Wiring<'a> {
    pub map: PinMap,
    /// Among the recording's bits.
    pub taps: Taps,
    pub recording: Recording<'a>,
    pub reading: Reading,
    /// Names did not help.
    pub by_behaviour: bool,
}

/// What is known before the design runs.
pub(super) struct Known<'a> {
    session: &'a Session<'a>,
    chip: Option<Chip>,
    pub channels: Vec<Channel>,
    named: Vec<Assignment>,
}

impl<'a> Known<'a> {
    pub fn new(session: &'a Session<'a>, chip: Option<Chip>) -> Result<Self> {
        let outputs = session.outputs();
        let pins = session.request.pins.iter().filter(|pin| !is_fed_back(pin));
        Ok(Self {
            session,
            chip,
            channels: Channel::list(outputs.iter().map(|(_, port)| (&port.name[..], port.width))),
            named: pins.map(|pin| pin.parse()).collect::<Result<_, _>>()?,
        })
    }

    /// The links that may be meant. A shield has the wires of plain SPI.
    fn links(&self) -> Vec<Link> {
        let all = self.chip.map_or(Link::ALL, Chip::links).iter().copied();
        let plain = all.filter(|link| link.kind() != LinkKind::ShiftRegister);
        self.session
            .request
            .link
            .map_or(plain.collect(), |link| vec![link])
    }

    fn map(&self, link: Link, is_sure: bool, named: &[Assignment]) -> Result<PinMap> {
        let mut all = self.chip.iter().chain(Chip::ALL);
        let chip = all
            .find(|chip| chip.links().contains(&link))
            .unwrap_or(&Chip::ALL[0]);
        Ok(PinMap::guess(
            &self.channels,
            *chip,
            is_sure.then_some(link),
            named,
        )?)
    }

    fn taps(&self, map: &PinMap, watched: &mut Vec<Bit>) -> Taps {
        Taps::new(map, watched, |bit| self.session.bit(bit))
    }

    /// The wiring that the names give on each link. Serial links are told apart by their traffic.
    pub fn by_names(&self) -> Vec<Result<PinMap>> {
        let mut links = self.links();
        links.dedup_by_key(|link| {
            if link.is_serial() {
                0
            } else {
                link.word_bits()
            }
        });
        let is_given = self.session.request.link.is_some();
        links
            .into_iter()
            .map(|link| self.map(link, is_given || !link.is_serial(), &self.named))
            .collect()
    }

    pub fn find(&self, inputs: &Inputs) -> Result<Wiring<'a>> {
        let (maps, refusals): (Vec<_>, Vec<_>) =
            self.by_names().into_iter().partition(Result::is_ok);
        let maps: Vec<_> = maps.into_iter().flatten().collect();
        let Some(refusal) = refusals
            .into_iter()
            .find_map(Result::err)
            .filter(|_| maps.is_empty())
        else {
            let (sense, mut named) = self.try_names(maps, inputs)?;
            let has_traffic = named.recording.moves(named.taps.data_mask()) >= LIVELY_MOVES;
            let is_open = named
                .map
                .link()
                .wires()
                .iter()
                .any(|&wire| !named.map.is_named(wire));
            // Words of 8 bits that are read as 9 make some sense by chance.
            let enough = if named.map.has(Wire::Dc) {
                SOME_SENSE
            } else {
                2 * GOOD_SENSE
            };
            if sense >= enough || !has_traffic || !is_open {
                return Ok(named);
            }
            named.recording.stream = None;
            // Names may mislead. Traffic that is merely faulty makes no sense on other pins either.
            let found =
                self.try_all(&named.recording.inputs, GOOD_SENSE.max(sense + SOME_SENSE))?;
            return Ok(found.unwrap_or(named));
        };
        self.fixed(&mut Vec::new())?;
        self.try_all(inputs, SOME_SENSE)?
            .ok_or_else(|| self.lack_of_pins().unwrap_or(refusal))
    }

    /// The error for outputs of which nothing at all is known, not even that they are a panel's.
    fn lack_of_pins(&self) -> Option<Error> {
        let outputs = self.session.outputs().into_iter();
        let names: Vec<_> = outputs.map(|(_, port)| port.name.clone()).collect();
        if self.chip.is_some() || !self.named.is_empty() || display_pins(&names) > 0 {
            return None;
        }
        let cause = format!(
            "no output of `{}` is named like a display's pin or carries a panel's set-up, among {}",
            self.session.top(),
            printable(&names.join(", "))
        );
        let inner = self.session.design.project.rivals.first();
        let inner = inner.map_or(String::new(), |inner| format!("add --top {inner}, or "));
        let roles = "sck, mosi and dc for a panel, or hsync, vsync and rgb for video";
        let cure = format!("{inner}name them with --pin ROLE=NAME: {roles}");
        Some(Error::input(cause, cure))
    }

    fn try_names(&self, maps: Vec<PinMap>, inputs: &Inputs) -> Result<(i32, Wiring<'a>)> {
        let mut watched = Vec::new();
        let all: Vec<_> = maps
            .into_iter()
            .map(|map| (self.taps(&map, &mut watched), map))
            .collect();
        let is_lively = |recording: &Recording| {
            all.iter().any(|(taps, _)| {
                recording.moves(taps.data_mask()) >= LIVELY_MOVES
                    || best_reading(taps, &recording.samples).0 >= SOME_SENSE
            })
        };
        let recording = survey(self.session, inputs, &watched, Effort::BUS, is_lively)?;
        let mut ranked: Vec<_> = all
            .into_iter()
            .map(|(taps, map)| (best_reading(&taps, &recording.samples), taps, map))
            .collect();
        // The low half of 16 data lines makes the same sense as all of them.
        ranked.sort_by_key(|((sense, _), taps, _)| {
            Reverse((*sense, taps.link.data_wires().len() > 8))
        });
        let ((sense, reading), taps, map) = ranked.swap_remove(0);
        Ok((
            sense,
            Wiring {
                map,
                taps,
                recording,
                reading,
                by_behaviour: false,
            },
        ))
    }

    /// The wires that the user named, whatever the link.
    fn fixed(&self, watched: &mut Vec<Bit>) -> Result<Taps> {
        let mut refusal = None;
        for link in self.links() {
            match PinMap::as_named(&self.channels, link, &self.named) {
                Ok(map) => {
                    let mut taps = self.taps(&map, watched);
                    let absent = link
                        .wires()
                        .iter()
                        .filter(|&&wire| map.is_named(wire) && !map.has(wire));
                    taps.wires.extend(absent.map(|&wire| (wire, 0)));
                    return Ok(taps);
                }
                Err(error) => refusal = refusal.or(Some(error)),
            }
        }
        Err(refusal.expect("every chip has a link").into())
    }

    /// A free output that is named like a reset, and has let go by the end of the recording.
    fn named_reset(&self, taps: &Taps, recording: &Recording) -> Option<Bit> {
        let taken = taps.wires.iter().fold(0, |all, tap| all | tap.1);
        let free = recording.samples.last()?.high & !taken;
        let is_reset = |(place, bit): &(usize, &Bit)| {
            let words = of_name(&self.session.design.name_of(**bit));
            let is_named = |word: &String| among("rst rstn res resn reset resetn resx", word);
            free >> place & 1 == 1 && words.iter().any(is_named)
        };
        let mut found = recording.watched.iter().enumerate().filter(is_reset);
        found
            .next()
            .filter(|_| found.next().is_none())
            .map(|found| *found.1)
    }

    fn try_all(&self, inputs: &Inputs, least_sense: i32) -> Result<Option<Wiring<'a>>> {
        let mut watched = Vec::new();
        let fixed = self.fixed(&mut watched)?;
        let mut outputs = self.session.outputs();
        outputs.sort_by_key(|(_, port)| port.width);
        for (port, width) in outputs.into_iter().map(|(place, port)| (place, port.width)) {
            let bits = (0..width).map(|place| Bit { port, place });
            let fresh: Vec<_> = bits.filter(|bit| !watched.contains(bit)).collect();
            watched.extend(fresh);
        }
        watched.truncate(MOST_WATCHED);
        let mut links = self.links();
        links.retain(|link| {
            fixed
                .wires
                .iter()
                .all(|tap| tap.1 == 0 || link.wires().contains(&tap.0))
        });
        let found = |recording: &Recording| {
            search(recording, &links, &fixed).filter(|found| found.0 >= least_sense)
        };
        let mut recording = survey(
            self.session,
            inputs,
            &watched,
            Effort::ALL_OUTPUTS,
            |recording| found(recording).is_some(),
        )?;
        // To go on watching every output would be slow.
        recording.stream = None;
        let Some((_, taps)) = found(&recording) else {
            let is_silent = recording.moves(u64::MAX) < LIVELY_MOVES;
            return match is_silent && least_sense == SOME_SENSE {
                true => Err(self.session.silence(
                    "its outputs",
                    &recording.inputs,
                    recording.ending,
                    None,
                )),
                false => Ok(None),
            };
        };
        let mut named = self.named.clone();
        let named_reset = self.named_reset(&taps, &recording);
        for &wire in taps
            .link
            .wires()
            .iter()
            .filter(|&&wire| fixed.wires.iter().all(|tap| tap.0 != wire))
        {
            let bit = watched.get(taps.mask(wire).trailing_zeros() as usize);
            let name = match bit.copied().or(named_reset.filter(|_| wire == Wire::Rst)) {
                Some(bit) => self.session.design.name_of(bit),
                None => "none".to_owned(),
            };
            named.push(format!("{wire}={name}").parse()?);
        }
        let map = self.map(taps.link, true, &named)?;
        let taps = self.taps(&map, &mut watched);
        let reading = best_reading(&taps, &recording.samples).1;
        Ok(Some(Wiring {
            map,
            taps,
            recording,
            reading,
            by_behaviour: true,
        }))
    }
}

impl Wiring<'_> {
    /// Until when the panel's reset is low only because the design has not woken yet.
    pub fn false_reset_ps(&self) -> u64 {
        /// Clock periods in which outputs leave their power-on levels, behind a PLL too.
        const WAKING_PERIODS: u64 = 40;
        let (inputs, mask) = (&self.recording.inputs, self.taps.mask(Wire::Rst));
        let mut samples = self.recording.samples.iter();
        let rise = samples.find(|sample| (sample.high ^ self.taps.inverted) & mask != 0);
        let awake = inputs.release() + WAKING_PERIODS * inputs.period();
        rise.map(|sample| sample.time_ps)
            .filter(|&time| time <= awake)
            .unwrap_or(0)
    }
}
