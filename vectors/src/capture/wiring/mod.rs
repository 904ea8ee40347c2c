//! Which channel drives which pin.

mod assignment;
mod guess;
mod message;
mod roles;

use std::collections::{BTreeMap, HashSet};
use std::fmt;

pub use assignment::Assignment;
use guess::Guesser;

use super::channel::Channel;
use super::source::Tap;
use crate::device::{Bus, Device};
use crate::error::{Error, Result, printable, quoted};
use crate::names::either;
use crate::pins::Pin;

/// The channels behind a panel's pins. It prints as `sck=SCLK mosi=SDA cs=none ...`.
///
/// ```
/// use panelbench_vectors::capture::{Channel, Wiring};
/// use panelbench_vectors::{Bus, Device, Pin};
///
/// let ports = Channel::list([("lcd_clk", 1), ("lcd_data", 1), ("sd_cs", 1), ("gpio", 4)]);
/// let wiring = Wiring::guess(&ports, Device::St7789, None, &["dc=gpio[2]".parse()?])?;
/// assert_eq!(wiring.to_string(), "sck=lcd_clk mosi=lcd_data cs=none dc=gpio[2] rst=none");
/// assert_eq!((wiring.bus(), wiring.source(Pin::Dc)), (Bus::Spi8, Some((3, 2))));
/// # Ok::<(), panelbench_vectors::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Wiring {
    bus: Bus,
    named_bus: Option<Bus>,
    wires: BTreeMap<Pin, Wire>,
    /// The pins that the user spoke of.
    named: Vec<Pin>,
    doubtful_reset: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Wire {
    channel: usize,
    place: u32,
    tap: Tap,
    name: String,
    inverted: bool,
}

impl Wiring {
    /// Gives the pins of `device` their channels: as `named` says, and the rest by their names.
    /// With no `bus`, it is the chip's usual one, or `spi9` if there is no D/C.
    ///
    /// # Errors
    /// If a pin that the bus needs has no channel, or several that fit equally well. The message
    /// lists the channels and the `--pin` to add.
    pub fn guess(
        channels: &[Channel],
        device: Device,
        bus: Option<Bus>,
        named: &[Assignment],
    ) -> Result<Self> {
        bus.map(|bus| device.check_bus(bus)).transpose()?;
        let mut wiring = Self {
            bus: bus.unwrap_or(device.buses()[0]),
            named_bus: bus,
            wires: BTreeMap::new(),
            named: Vec::new(),
            doubtful_reset: false,
        };
        for assignment in named {
            wiring.assign(assignment, channels)?;
        }
        wiring.guess_the_rest(channels)?;
        let three_wire = bus.is_none() && wiring.bus.is_serial();
        let unwired = wiring.bus.pins().iter().filter(|&&pin| !wiring.has(pin));
        let (absent, missing): (Vec<Pin>, Vec<Pin>) =
            unwired.partition(|&&pin| is_optional(pin) || (pin == Pin::Dc && three_wire));
        if !missing.is_empty() {
            return Err(message::unnamed(&missing, &absent, channels));
        }
        if absent.contains(&Pin::Dc) {
            wiring.bus = Bus::Spi9;
        }
        Ok(wiring)
    }

    /// The bus.
    pub fn bus(&self) -> Bus {
        self.bus
    }

    /// Takes another serial bus, because the traffic has shown the first guess to be wrong.
    pub fn change_bus(&mut self, bus: Bus) {
        self.bus = bus;
        self.wires.retain(|pin, _| bus.pins().contains(pin));
    }

    /// Whether a channel drives `pin`.
    pub fn has(&self, pin: Pin) -> bool {
        self.wires.contains_key(&pin)
    }

    /// The position of the channel that drives `pin`, and its bit, counted from the right.
    pub fn source(&self, pin: Pin) -> Option<(usize, u32)> {
        self.wires.get(&pin).map(|wire| (wire.channel, wire.place))
    }

    /// The pins that take the opposite of their channel's level.
    pub fn inverted(&self) -> impl Iterator<Item = Pin> {
        let inverted = self.wires.iter().filter(|(_, wire)| wire.inverted);
        inverted.map(|(&pin, _)| pin)
    }

    /// Whether the user spoke of `pin`. If not, its channel or the lack of one is a guess.
    pub fn is_named(&self, pin: Pin) -> bool {
        self.named.contains(&pin)
    }

    /// `sck=SCLK` or `cs=none`, fit for a terminal.
    pub fn describe(&self, pin: Pin) -> String {
        match self.wires.get(&pin) {
            Some(wire) if wire.inverted => format!("{pin}=~{}", printable(&wire.name)),
            Some(wire) => format!("{pin}={}", printable(&wire.name)),
            None => format!("{pin}=none"),
        }
    }

    /// Disconnects a guessed reset that may be the simulated design's own. Says whether it did.
    pub fn drop_doubtful_reset(&mut self) -> bool {
        self.doubtful_reset && self.wires.remove(&Pin::Rst).is_some()
    }

    /// The error for traffic that needs `pin`, which has no channel. `reason` says how that shows.
    pub fn lacks(pin: Pin, reason: &str, channels: &[Channel]) -> Error {
        let error = message::unnamed(&[pin], &[], channels);
        Error::new(format!("{reason}, but {}", error.cause()), error.cure())
    }

    pub(super) fn named_bus(&self) -> Option<Bus> {
        self.named_bus
    }

    pub(super) fn taps(&self) -> impl Iterator<Item = Tap> {
        self.wires.values().map(|wire| wire.tap)
    }

    fn assign(&mut self, assignment: &Assignment, channels: &[Channel]) -> Result<()> {
        let serial_data = assignment.whole_bus && self.bus.is_serial();
        let pins = match (assignment.whole_bus, serial_data) {
            (_, true) => &[Pin::Mosi][..],
            (true, _) => &Pin::DATA,
            _ => &[assignment.pin],
        };
        let target = assignment.resolve(channels)?;
        for (&pin, line) in pins.iter().zip(0..) {
            if self.is_named(pin) {
                return Err(Error::new(format!("--pin gives {pin} twice"), "keep one"));
            }
            self.named.push(pin);
            let Some(target) = &target else { continue };
            self.check_role(pin)?;
            let channel = &channels[target.channel];
            let width = if target.place.is_some() {
                1
            } else {
                channel.width
            };
            if width as usize != pins.len() {
                return Err(wrong_width(channel, width, pin, pins.len()));
            }
            let place = target.place.unwrap_or(line);
            self.connect(pin, channels, (target.channel, place), target.inverted)?;
        }
        Ok(())
    }

    fn check_role(&self, pin: Pin) -> Result<()> {
        if self.bus.pins().contains(&pin) {
            return Ok(());
        }
        let names: Vec<_> = self.bus.pins().iter().map(|pin| pin.name()).collect();
        let cause = format!("the {} bus has no {pin} pin", self.bus);
        Err(Error::new(cause, format!("use {}", either(&names))))
    }

    fn guess_the_rest(&mut self, channels: &[Channel]) -> Result<()> {
        let mut guesser = Guesser::new(channels, self.bus.pins());
        self.wires
            .values()
            .for_each(|wire| guesser.settle(wire.channel));
        let mut open: Vec<_> = self
            .bus
            .pins()
            .iter()
            .filter(|&&pin| !self.is_named(pin))
            .collect();
        // Pins that must be there go first, and help to choose the rest.
        open.sort_by_key(|&&pin| is_optional(pin));
        for last_round in [false, true] {
            for &&pin in &open {
                match guesser.best(pin)[..] {
                    _ if self.has(pin) => {}
                    [only] => {
                        self.doubtful_reset |= guesser.may_be_system_reset(only);
                        guesser.settle(only);
                        self.connect_guess(pin, channels, only)?;
                    }
                    ref several @ [_, _, ..] if last_round => {
                        return Err(message::ambiguous(pin, several, channels));
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn connect_guess(&mut self, pin: Pin, channels: &[Channel], index: usize) -> Result<()> {
        let pins = if channels[index].width == 1 {
            &[pin][..]
        } else {
            &Pin::DATA
        };
        for (&pin, place) in pins.iter().zip(0..) {
            if !self.is_named(pin) {
                self.connect(pin, channels, (index, place), false)?;
            }
        }
        Ok(())
    }

    fn connect(
        &mut self,
        pin: Pin,
        channels: &[Channel],
        (channel, place): (usize, u32),
        inverted: bool,
    ) -> Result<()> {
        let source = &channels[channel];
        let (signal, bit, name) = (source.signal, source.shift + place, source.bit_name(place));
        if let Some(other) = self
            .taps()
            .find(|tap| (tap.signal, tap.bit) == (signal, bit))
        {
            let cause = format!("{} is given to both {} and {pin}", quoted(&name), other.pin);
            return Err(Error::new(cause, "give each pin a channel of its own"));
        }
        let tap = Tap { pin, signal, bit };
        self.wires.insert(
            pin,
            Wire {
                channel,
                place,
                tap,
                name,
                inverted,
            },
        );
        Ok(())
    }
}

impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pins: Vec<_> = self
            .bus
            .pins()
            .iter()
            .map(|&pin| self.describe(pin))
            .collect();
        f.write_str(&pins.join(" "))
    }
}

/// Whether a panel works with the pin tied off.
fn is_optional(pin: Pin) -> bool {
    matches!(pin, Pin::Cs | Pin::Rst | Pin::Rd)
}

/// One channel for each net among `indices`.
fn distinct(channels: &[Channel], indices: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = HashSet::new();
    let fresh = |&index: &usize| seen.insert((channels[index].signal, channels[index].shift));
    indices.filter(fresh).collect()
}

fn wrong_width(channel: &Channel, width: u32, pin: Pin, wanted: usize) -> Error {
    let name = quoted(&channel.to_string());
    Error::new(
        format!("{name} has a width of {width}, not {wanted}"),
        format!(
            "name single bits, like --pin '{pin}={}'",
            channel.bit_name(0)
        ),
    )
}
