//! Which of a receiver's inputs are the bus.

use std::fmt;

use panelbench_core::conform::{Moment, Outputs};
use panelbench_core::words::{among, of_name};
use panelbench_vectors::capture::{Assignment, Channel, PinMap};
use panelbench_vectors::{Link, Wire};

use super::Request;
use crate::cosim::design::{Bit, Design, Direction, Drive, Inputs, Port};
use crate::error::{Error, Result};

const OF_THE_BUS: &str = "sck sclk scl spi serial host";
const OF_THE_PANEL: &str = "lcd tft oled display disp panel res resx resn nres spi host";

fn mentions(name: &str, words: &str) -> bool {
    of_name(name).iter().any(|word| among(words, word))
}

/// How many of these ports are named like a receiver's, if enough are.
pub(crate) fn receiver_pins(ports: &[String]) -> usize {
    const WORDS: &str = "sck sclk scl spi mosi sda sdi cs csn csx dc dcx rs wr wrx";
    let count = ports.iter().filter(|port| mentions(port, WORDS)).count();
    if count >= 2 { count } else { 0 }
}

/// The inputs behind the host's pins. It prints as `sck=spi_clk mosi=...`.
#[derive(Clone)]
pub(super) struct Wiring {
    pub link: Link,
    pins: Vec<Pin>,
    /// The polarity of the reset pin is a guess.
    pub may_invert_reset: bool,
}

#[derive(Clone)]
struct Pin {
    wire: Wire,
    bit: Bit,
    name: String,
    is_inverted: bool,
}

impl Wiring {
    pub fn guess(request: &Request, design: &Design) -> Result<Self> {
        let named: Vec<_> = request
            .pins
            .iter()
            .filter(|pin| !Outputs::has_role(pin))
            .collect();
        let parse = |pin: &&String| {
            pin.parse::<Assignment>().map_err(|error| {
                Error::input(
                    error.cause(),
                    format!("{}; or, for an output, {}", error.cure(), Outputs::roles()),
                )
            })
        };
        let assignments: Vec<_> = named.iter().map(parse).collect::<Result<_>>()?;
        // Some receivers take the first byte after chip select for a command, and have no D/C.
        let lacks_dc =
            request.link == Some(Link::SPI8) && named.iter().any(|pin| *pin == "dc=none");
        let bus = request.link.filter(|_| !lacks_dc);
        let drive = |place| {
            design
                .inputs
                .all()
                .iter()
                .find(|it| it.place == place)
                .map(|it| it.drive)
        };
        let ports = || {
            design
                .ports()
                .iter()
                .enumerate()
                .filter(|it| it.1.direction != Direction::Output)
        };
        // Of several resets, the panel's is named after it, or else is active low as the chip's is.
        let likeness = |(place, port): (usize, &Port)| match drive(place) {
            Some(Drive::Reset { active_low, .. }) => {
                Some((mentions(&port.name, OF_THE_PANEL), active_low, place))
            }
            _ => mentions(&port.name, "resx").then_some((true, true, place)),
        };
        let panel_reset = ports().filter_map(likeness).max().map(|best| best.2);
        // The design's own clock and reset have names like the bus's, so they are kept out of sight.
        let attempt = |clock_words: &str| {
            let is_candidate = |&(place, port): &(usize, &Port)| match drive(place) {
                _ if named.iter().any(|pin| names(pin, &port.name)) => true,
                Some(Drive::Tied(_)) => false,
                Some(Drive::Clock { .. }) => mentions(&port.name, clock_words),
                Some(Drive::Reset { .. }) => panel_reset == Some(place),
                _ => true,
            };
            let ports: Vec<_> = ports().filter(is_candidate).collect();
            let channels =
                Channel::list(ports.iter().map(|(_, port)| (&port.name[..], port.width)));
            let map = PinMap::guess(&channels, request.panel.chip, bus, &assignments)?;
            Ok::<_, Error>((map, ports))
        };
        let has_other_clock = ports()
            .filter(|it| matches!(drive(it.0), Some(Drive::Clock { .. })))
            .count()
            > 1;
        let (map, ports) = attempt(OF_THE_BUS).or_else(|first| match has_other_clock {
            true => attempt(OF_THE_PANEL).map_err(|_| first),
            false => attempt("clk clock").map_err(|_| first),
        })?;
        let pin = |&wire: &Wire| {
            let (channel, place) = map.source(wire)?;
            let bit = Bit {
                port: ports[channel].0,
                place,
            };
            let is_inverted = match drive(bit.port) {
                Some(Drive::Reset { active_low, .. }) if !map.is_named(wire) => !active_low,
                _ => map.inverted().any(|inverted| inverted == wire),
            };
            Some(Pin {
                wire,
                bit,
                name: design.name_of(bit),
                is_inverted,
            })
        };
        let pins: Vec<_> = map.link().wires().iter().filter_map(pin).collect();
        let is_guessed = |pin: &Pin| {
            let is_sure = matches!(drive(pin.bit.port), Some(Drive::Reset { sure: true, .. }));
            pin.wire == Wire::Rst && !is_sure && !(map.is_named(Wire::Rst) && pin.is_inverted)
        };
        Ok(Self {
            link: request.link.unwrap_or(map.link()),
            may_invert_reset: pins.iter().any(is_guessed),
            pins,
        })
    }

    pub fn has(&self, wire: Wire) -> bool {
        self.pins.iter().any(|pin| pin.wire == wire)
    }

    /// The design's inputs, with the bus's left to the stimulus.
    pub fn inputs(&self, design: &Design) -> Inputs {
        let mut inputs = design.inputs.clone();
        self.pins.iter().for_each(|pin| inputs.play(pin.bit.port));
        inputs
    }

    pub fn invert_reset(&mut self) {
        let resets = self.pins.iter_mut().filter(|pin| pin.wire == Wire::Rst);
        resets.for_each(|pin| pin.is_inverted ^= true);
    }

    /// The bits, in the order of [`Self::levels`].
    pub fn bits(&self) -> Vec<Bit> {
        self.pins.iter().map(|pin| pin.bit).collect()
    }

    /// The name of the data lines, if the design can drive them too.
    pub fn two_way_data(&self, design: &Design) -> Option<String> {
        let lines = self
            .pins
            .iter()
            .filter(|pin| self.link.data_wires().contains(&pin.wire));
        let is_two_way = lines
            .clone()
            .all(|pin| design.ports()[pin.bit.port].direction == Direction::Inout);
        let first = lines.clone().next()?.bit.port;
        let port = &design.ports()[first];
        let is_whole_port = lines
            .clone()
            .map(|pin| pin.bit)
            .eq((0..port.width).map(|place| Bit { port: first, place }));
        let names: Vec<_> = match is_whole_port {
            true => vec![&port.name[..]],
            false => lines.rev().map(|pin| &pin.name[..]).collect(),
        };
        is_two_way.then(|| names.join(","))
    }

    /// The bits that are high, and those that the host drives.
    pub fn levels(&self, moment: Moment) -> (u64, u64) {
        self.pins.iter().rev().fold((0, 0), |(high, driven), pin| {
            let is_driven = moment.drives_data || !self.link.data_wires().contains(&pin.wire);
            let is_high = moment.levels.high(pin.wire) != pin.is_inverted;
            (
                high << 1 | u64::from(is_high),
                driven << 1 | u64::from(is_driven),
            )
        })
    }
}

/// Whether a `ROLE=NAME` speaks of this port.
fn names(pin: &str, port: &str) -> bool {
    let name = pin
        .split_once('=')
        .map_or("", |pair| pair.1)
        .trim()
        .trim_start_matches(['~', '!']);
    name.split('[')
        .next()
        .is_some_and(|name| name.eq_ignore_ascii_case(port))
}

impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let find = |wire: Wire| self.pins.iter().find(|pin| pin.wire == wire);
        let lines: Vec<_> = Wire::DATA.iter().filter_map(|&wire| find(wire)).collect();
        let is_one_port = lines
            .windows(2)
            .all(|pair| pair[0].bit.port == pair[1].bit.port);
        let describe = |&wire: &Wire| match find(wire) {
            Some(pin) if is_one_port && Wire::DATA.contains(&wire) => (wire == Wire::D0)
                .then(|| format!("data={}", pin.name.split('[').next().unwrap_or_default())),
            Some(pin) => Some(format!(
                "{wire}={}{}",
                if pin.is_inverted { "~" } else { "" },
                pin.name
            )),
            None => Some(format!("{wire}=none")),
        };
        f.write_str(
            &self
                .link
                .wires()
                .iter()
                .filter_map(describe)
                .collect::<Vec<_>>()
                .join(" "),
        )
    }
}
