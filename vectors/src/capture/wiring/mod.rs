//! Which channel drives which pin.

mod assignment;
mod choice;
mod guess;
mod message;
mod roles;
mod spares;

use std::collections::{BTreeMap, HashSet};
use std::fmt;

pub use assignment::Assignment;
use guess::Guesser;

use super::channel::Channel;
use super::source::Tap;
use crate::chip::Chip;
use crate::error::{Error, Result, printable, quoted};
use crate::link::Link;
use crate::pins::Wire;

/// The channels behind a panel's pins. It prints as `sck=SCLK mosi=SDA cs=none ...`.
///
/// ```
/// use panelbench_vectors::capture::{Channel, PinMap};
/// use panelbench_vectors::{Chip, Link, Wire};
///
/// let ports = Channel::list([("lcd_clk", 1), ("lcd_data", 1), ("sd_cs", 1), ("gpio", 4)]);
/// let wiring = PinMap::guess(&ports, Chip::ST7789, None, &["dc=gpio[2]".parse()?])?;
/// assert_eq!(wiring.to_string(), "sck=lcd_clk mosi=lcd_data cs=none dc=gpio[2] rst=none");
/// assert_eq!((wiring.link(), wiring.source(Wire::Dc)), (Link::SPI8, Some((3, 2))));
/// # Ok::<(), panelbench_vectors::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PinMap {
    bus: Link,
    named_bus: Option<Link>,
    wires: BTreeMap<Wire, Connection>,
    /// The pins that the user spoke of.
    named: Vec<Wire>,
    reset_doubt: Option<ResetDoubt>,
}

/// Why a guessed reset may be a simulated design's own, which is often active high.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ResetDoubt {
    /// The design's own clock is beside it.
    Clock,
    /// All other pins are named after the display.
    Names,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Connection {
    channel: usize,
    place: u32,
    tap: Tap,
    name: String,
    inverted: bool,
}

impl PinMap {
    /// Gives the pins of `device` their channels: as `named` says, and the rest by their names.
    /// With no `bus`, it is the chip's usual one, `spi9` if there is no D/C, or an 8080 bus if
    /// the channels are a write strobe and its data lines.
    ///
    /// # Errors
    /// If a pin that the bus needs has no channel, or several that fit equally well. The message
    /// lists the channels and the `--pin` to add.
    pub fn guess(
        channels: &[Channel],
        device: Chip,
        bus: Option<Link>,
        named: &[Assignment],
    ) -> Result<Self> {
        let Some(link) = bus else {
            return choice::wire(channels, device, named);
        };
        device.check_link(link)?;
        Self::on(link, bus, channels, named)
    }

    /// The same on `link`. `bus` is the one that the user named.
    fn on(
        link: Link,
        bus: Option<Link>,
        channels: &[Channel],
        named: &[Assignment],
    ) -> Result<Self> {
        let mut wiring = Self::as_named(channels, link, named)?;
        wiring.named_bus = bus;
        wiring.guess_the_rest(channels)?;
        let three_wire = bus.is_none() && wiring.bus.is_serial();
        let unwired = wiring.bus.wires().iter().filter(|&&pin| !wiring.has(pin));
        let (absent, missing): (Vec<Wire>, Vec<Wire>) =
            unwired.partition(|&&pin| is_optional(pin) || (pin == Wire::Dc && three_wire));
        if !missing.is_empty() {
            return Err(message::unnamed(&missing, &absent, channels));
        }
        if absent.contains(&Wire::Dc) {
            wiring.bus = Link::SPI9;
        }
        Ok(wiring)
    }

    /// Only the pins that `named` speaks of, whether or not the link works with those.
    #[doc(hidden)]
    pub fn as_named(channels: &[Channel], bus: Link, named: &[Assignment]) -> Result<Self> {
        let mut wiring = Self {
            bus,
            named_bus: Some(bus),
            wires: BTreeMap::new(),
            named: Vec::new(),
            reset_doubt: None,
        };
        for assignment in named {
            wiring.assign(assignment, channels)?;
        }
        Ok(wiring)
    }

    /// The link.
    pub fn link(&self) -> Link {
        self.bus
    }

    /// Takes another serial bus, because the traffic has shown the first guess to be wrong.
    pub fn change_link(&mut self, bus: Link) {
        self.bus = bus;
        self.wires.retain(|pin, _| bus.wires().contains(pin));
    }

    /// Whether a channel drives `pin`.
    pub fn has(&self, pin: Wire) -> bool {
        self.wires.contains_key(&pin)
    }

    /// The position of the channel that drives `pin`, and its bit, counted from the right.
    pub fn source(&self, pin: Wire) -> Option<(usize, u32)> {
        self.wires.get(&pin).map(|wire| (wire.channel, wire.place))
    }

    /// The pins that take the opposite of their channel's level.
    pub fn inverted(&self) -> impl Iterator<Item = Wire> {
        let inverted = self.wires.iter().filter(|(_, wire)| wire.inverted);
        inverted.map(|(&pin, _)| pin)
    }

    /// Whether the user spoke of `pin`. If not, its channel or the lack of one is a guess.
    pub fn is_named(&self, pin: Wire) -> bool {
        self.named.contains(&pin)
    }

    /// `sck=SCLK` or `cs=none`, fit for a terminal.
    pub fn describe(&self, pin: Wire) -> String {
        match self.wires.get(&pin) {
            Some(wire) if wire.inverted => format!("{pin}=~{}", printable(&wire.name)),
            Some(wire) => format!("{pin}={}", printable(&wire.name)),
            None => format!("{pin}=none"),
        }
    }

    /// Disconnects a guessed reset that may be the simulated design's own. Says whether it did.
    #[doc(hidden)]
    pub fn drop_doubtful_reset(&mut self) -> bool {
        self.reset_doubt.is_some() && self.wires.remove(&Wire::Rst).is_some()
    }

    /// The error for traffic that needs `pin`, which has no channel. `reason` says how that shows.
    #[doc(hidden)]
    pub fn lacks(pin: Wire, reason: &str, channels: &[Channel]) -> Error {
        let error = message::unnamed(&[pin], &[], channels);
        Error::new(format!("{reason}, but {}", error.cause()), error.cure())
    }

    pub(super) fn named_bus(&self) -> Option<Link> {
        self.named_bus
    }

    pub(super) fn taps(&self) -> impl Iterator<Item = Tap> {
        self.wires.values().map(|wire| wire.tap)
    }

    fn assign(&mut self, assignment: &Assignment, channels: &[Channel]) -> Result<()> {
        let serial_data = assignment.whole_bus && self.bus.is_serial();
        let pins = match (assignment.whole_bus, serial_data) {
            (_, true) => &[Wire::Mosi][..],
            (true, _) => self.bus.data_wires(),
            _ => &[assignment.pin],
        };
        let target = assignment.resolve(channels)?;
        for (&pin, line) in pins.iter().zip(0..) {
            if self.is_named(pin) {
                return Err(Error::new(format!("--pin gives {pin} twice"), "keep one"));
            }
            self.named.push(pin);
            let Some(target) = &target else { continue };
            self.bus.check_wire(pin)?;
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

    fn guess_the_rest(&mut self, channels: &[Channel]) -> Result<()> {
        let mut guesser = Guesser::new(channels, self.bus.wires());
        self.wires
            .values()
            .for_each(|wire| guesser.settle(wire.channel));
        let mut open: Vec<_> = self
            .bus
            .wires()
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
                        self.reset_doubt = self.reset_doubt.or(guesser.reset_doubt(only));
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

    fn connect_guess(&mut self, pin: Wire, channels: &[Channel], index: usize) -> Result<()> {
        let pins = if channels[index].width == 1 {
            &[pin][..]
        } else {
            self.bus.data_wires()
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
        pin: Wire,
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
            Connection {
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

impl fmt::Display for PinMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pins: Vec<_> = self
            .bus
            .wires()
            .iter()
            .map(|&pin| self.describe(pin))
            .collect();
        f.write_str(&pins.join(" "))
    }
}

/// Whether a panel works with the pin tied off.
fn is_optional(pin: Wire) -> bool {
    matches!(pin, Wire::Cs | Wire::Rst | Wire::Rd)
}

/// One channel for each net among `indices`.
fn distinct(channels: &[Channel], indices: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = HashSet::new();
    let fresh = |&index: &usize| seen.insert((channels[index].signal, channels[index].shift));
    indices.filter(fresh).collect()
}

fn wrong_width(channel: &Channel, width: u32, pin: Wire, wanted: usize) -> Error {
    let name = quoted(&channel.to_string());
    Error::new(
        format!("{name} has a width of {width}, not {wanted}"),
        format!(
            "name single bits, like --pin '{pin}={}'",
            channel.bit_name(0)
        ),
    )
}
