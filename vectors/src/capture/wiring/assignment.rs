//! `--pin sck=NAME`: a role that the user gives.

use std::str::FromStr;

use super::message;
use crate::capture::channel::{Channel, split_index};
use crate::error::{Error, Result, quoted};
use crate::names::choose;
use crate::pins::Wire;

/// Other names that users know the roles by. `data` is all the data lines.
const ALIASES: [(&str, Wire); 8] = [
    ("data", Wire::D0),
    ("rs", Wire::Dc),
    ("clk", Wire::Sck),
    ("sclk", Wire::Sck),
    ("scl", Wire::Sck),
    ("sda", Wire::Mosi),
    ("res", Wire::Rst),
    ("reset", Wire::Rst),
];

/// `ROLE=CHANNEL`. The channel may be a bit of a bus (`gpio[3]`), inverted (`~reset`) or `none`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Assignment {
    pub(super) pin: Wire,
    /// All data lines are meant.
    pub(super) whole_bus: bool,
    channel: String,
}

impl FromStr for Assignment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts = text.split_once('=');
        let Some((role, channel)) = parts.filter(|(_, channel)| !channel.trim().is_empty()) else {
            let cause = format!("{} does not give a role and a channel", quoted(text));
            return Err(Error::new(cause, "write it like sck=D3, or cs=none"));
        };
        let role = role.trim().to_lowercase();
        let pin = match ALIASES.iter().find(|(alias, _)| *alias == role) {
            Some(&(_, pin)) => pin,
            None => choose("pin", &role, Wire::ALL, Wire::name)?,
        };
        Ok(Self {
            pin,
            whole_bus: role == "data",
            channel: channel.trim().to_owned(),
        })
    }
}

/// Where an assignment leads.
pub(super) struct Target {
    pub channel: usize,
    /// The bit, counted from the right, if one is named.
    pub place: Option<u32>,
    pub inverted: bool,
}

impl Assignment {
    /// The channel that is meant, or `None` for `none`.
    pub(super) fn resolve(&self, channels: &[Channel]) -> Result<Option<Target>> {
        let name = &self.channel[..];
        let negated = name.strip_prefix(['~', '!']);
        for (name, inverted) in [(Some(name), false), (negated, true)] {
            let Some(name) = name else { continue };
            if let Some(channel) = find(channels, name, self.pin)? {
                return Ok(Some(Target {
                    channel,
                    place: None,
                    inverted,
                }));
            }
            let Some((stem, index)) = split_index(name) else {
                continue;
            };
            let bus = find(channels, stem, self.pin)?;
            let place = bus.and_then(|bus| channels[bus].place(index.parse().ok()?));
            if let (Some(channel), Some(_)) = (bus, place) {
                return Ok(Some(Target {
                    channel,
                    place,
                    inverted,
                }));
            }
        }
        match name.eq_ignore_ascii_case("none") {
            true => Ok(None),
            false => Err(message::no_such_channel(name, channels)),
        }
    }
}

/// The channel called `name`: exactly, else in any letter case and without its outer scopes, else
/// by its number. Of several, the one in the outermost scope is meant.
fn find(channels: &[Channel], name: &str, pin: Wire) -> Result<Option<usize>> {
    let (lower, number) = (name.to_lowercase(), number(name));
    let ending = format!(".{lower}");
    let fit = |channel: &Channel| {
        let full = channel.to_string();
        let depth = channel.scope.split('.').count();
        let full_lower = full.to_lowercase();
        if full == name || *channel.name == *name {
            Some((0, full != name, depth))
        } else if full_lower == lower || full_lower.ends_with(&ending) {
            Some((1, false, depth))
        } else {
            // ScanaStudio puts the number before the name: `CH4 MISO`.
            let parts = channel.name.split_once(' ');
            let (probe, label) = parts.unzip();
            let probe = probe.and_then(self::number);
            let is_labelled = probe.is_some() && label.is_some_and(|it| it.to_lowercase() == lower);
            let is_numbered = number.is_some() && self::number(&channel.name).or(probe) == number;
            (is_numbered || is_labelled).then_some((2, false, depth))
        }
    };
    let fits: Vec<_> = channels.iter().map(fit).collect();
    let Some(best) = fits.iter().flatten().min().copied() else {
        return Ok(None);
    };
    let equals = (0..channels.len()).filter(|&index| fits[index] == Some(best));
    match super::distinct(channels, equals)[..] {
        [only] => Ok(Some(only)),
        ref several => Err(message::ambiguous(pin, several, channels)),
    }
}

/// The number of a channel that has no name of its own: `3`, `D3`, `Channel 3`, `digital_3`.
fn number(name: &str) -> Option<u32> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let plain = stem.trim_end_matches([' ', '_']).to_lowercase();
    let unnamed = ["", "d", "ch", "channel", "digital", "dio"].contains(&&plain[..]);
    name[stem.len()..].parse().ok().filter(|_| unnamed)
}
