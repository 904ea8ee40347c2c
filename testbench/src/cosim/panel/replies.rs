//! What flows back from the panel into the design, and when the simulator has to wait for it.
//!
//! To ask at every edge would be slow. The panel drives a data line only after a command that may be
//! a read, so the simulator runs free up to the end of each command word.

use panelbench_core::attach::names::{are_twins, names_reply};
use panelbench_vectors::capture::PinMap;
use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Levels, Wire, printable};

use super::super::Session;
use super::super::design::{Bit, Direction, Feedback, Grant, Inputs, Port};
use super::taps::Taps;
use crate::error::{Error, Result};

/// How often the design learns the level of TE.
const TE_PERIOD_PS: u64 = 20 * MICROSECOND;

/// The design's bits that the panel drives, each with its wire.
pub(super) struct Replies {
    bits: Vec<(Wire, Bit)>,
    /// As `miso=NAME`, each with a space before it.
    pub described: String,
}

impl Replies {
    /// Takes the inputs that it finds out of `inputs`.
    pub fn find(session: &Session, map: &PinMap, inputs: &mut Inputs) -> Result<Self> {
        let (link, ports) = (map.link(), session.design.ports());
        let mut replies = Self {
            bits: Vec::new(),
            described: String::new(),
        };
        let first_bit = |port| vec![Bit { port, place: 0 }];
        let by_name = |wire| {
            inputs
                .spare()
                .find(|input| input.port.width == 1 && names_reply(&input.port.name, wire))
                .map(|input| first_bit(input.place))
        };
        // The data lines themselves if they go both ways, or else an input named like them.
        let own: Vec<_> = link
            .data_wires()
            .iter()
            .filter_map(|&wire| Some(session.bit(map.source(wire)?)))
            .collect();
        let is_twin = |port: &Port| {
            port.width as usize == own.len() && are_twins(&port.name, &ports[own[0].port].name)
        };
        let twin = inputs.spare().find(|input| is_twin(&input.port));
        let twin = twin.map(|input| {
            (0..input.port.width)
                .map(|place| Bit {
                    port: input.place,
                    place,
                })
                .collect()
        });
        let data = (ports[own[0].port].direction == Direction::Inout)
            .then(|| own.clone())
            .or(twin);
        let roles = match link.is_serial() {
            true => ("miso", &[Wire::Miso][..], by_name(Wire::Miso).or(data)),
            false => (
                "read-data",
                link.data_wires(),
                data.filter(|_| map.has(Wire::Rd)),
            ),
        };
        for (role, wires, guess) in [roles, ("te", &[Wire::Te], by_name(Wire::Te))] {
            let mut given = session
                .request
                .pins
                .iter()
                .filter_map(|pin| pin.split_once('='));
            let given = given.rfind(|given| given.0.trim().eq_ignore_ascii_case(role));
            let given = given
                .map(|(_, name)| resolve(role, name.trim(), wires.len(), ports))
                .transpose()?;
            let bits = given
                .or(guess.filter(|_| link.outputs().contains(&wires[0])))
                .unwrap_or_default();
            if let Some(&first) = bits.first() {
                let name = if bits.len() == 1 {
                    session.design.name_of(first)
                } else {
                    ports[first.port].name.clone()
                };
                replies.described += &format!(" {role}={name}");
            }
            replies.bits.extend(wires.iter().copied().zip(bits));
        }
        replies
            .bits
            .iter()
            .for_each(|(_, bit)| inputs.feed(bit.port));
        Ok(replies)
    }

    pub fn has(&self, wire: Wire) -> bool {
        self.bits.iter().any(|bit| bit.0 == wire)
    }

    pub fn feedback(&self, taps: &Taps) -> Option<Feedback> {
        (!self.bits.is_empty()).then(|| Feedback {
            driven: self.bits.iter().map(|bit| bit.1).collect(),
            strobe: taps.mask(taps.link.strobe()),
            period_ps: if self.has(Wire::Te) { TE_PERIOD_PS } else { 0 },
        })
    }

    /// The panel's `outputs` for the design, and how far that may run on.
    pub fn grant(&self, taps: &Taps, outputs: Levels, bus: Bus) -> Grant {
        let mut grant = Grant::FREE;
        for (place, (wire, _)) in self.bits.iter().enumerate() {
            grant.high |= u64::from(outputs.level(*wire) == Some(true)) << place;
            grant.enabled |= u64::from(outputs.level(*wire).is_some()) << place;
        }
        let [select, dc, read] = [Wire::Cs, Wire::Dc, Wire::Rd].map(|wire| taps.mask(wire));
        if self.has(Wire::D0) {
            grant.wake = read
                | if bus.levels.high(Wire::Rd) {
                    0
                } else {
                    select | dc
                };
        } else if !self.has(Wire::Miso) {
        } else if bus.levels.high(Wire::Cs) && (bus.may_read || bus.clock_runs_free) {
            grant.wake = select;
        } else if bus.may_read || outputs.level(Wire::Miso).is_some() {
            (grant.edges, grant.wake) = (1, select);
        } else if dc != 0 && bus.levels.high(Wire::Dc) {
            grant.wake = dc;
        } else {
            grant.edges = 2 * u64::from(bus.bits_to_come) - u64::from(!bus.levels.high(Wire::Sck));
        }
        grant
    }
}

/// The state of the bus, as far as it says when the panel could answer.
#[derive(Clone, Copy)]
pub(super) struct Bus {
    pub levels: Levels,
    /// A command that may be a read has just been sent.
    pub may_read: bool,
    /// The clock has been seen to run while the panel was not selected.
    pub clock_runs_free: bool,
    /// Until the word is whole.
    pub bits_to_come: u8,
}

/// The bits of `NAME`, `NAME[3]` or `none`.
fn resolve(role: &str, text: &str, width: usize, ports: &[Port]) -> Result<Vec<Bit>> {
    let indexed = text
        .strip_suffix(']')
        .and_then(|text| text.rsplit_once('['));
    let (name, index) = indexed.map_or((text, None), |(name, index)| {
        (name, Some(index.parse().unwrap_or(u32::MAX)))
    });
    let takes = |port: &&Port| port.direction != Direction::Output;
    let port = ports
        .iter()
        .position(|port| takes(&port) && port.name.eq_ignore_ascii_case(name));
    let bits = port.map(|port| {
        let places =
            (0..ports[port].width).filter(|&place| index.is_none_or(|index| index == place));
        places.map(|place| Bit { port, place }).collect::<Vec<_>>()
    });
    match bits {
        Some(bits) if bits.len() == width => Ok(bits),
        None if text == "none" => Ok(Vec::new()),
        _ => {
            let names: Vec<_> = ports
                .iter()
                .filter(takes)
                .map(|port| &port.name[..])
                .collect();
            let cause = format!(
                "--pin {role}: `{}` is no input or inout of width {width}",
                printable(text)
            );
            Err(Error::input(
                cause,
                format!(
                    "give one of {}, a bit such as gpio[3], or `none`",
                    names.join(", ")
                ),
            ))
        }
    }
}
