//! The top-level keys of a vector.

use super::value::{Fields, Value, known_key, twice};
use crate::chip::Chip;
use crate::error::{Error, Result};
use crate::host::Host;
use crate::limits;
use crate::names::unknown;
use crate::units::{MICROSECOND, format_frequency, parse_frequency};
use crate::vector::TestVector;
use crate::yaml::{Document, Node};

const KEYS: [&str; 14] = [
    "format",
    "about",
    "device",
    "bus",
    "module",
    "glass",
    "memory",
    "clock",
    "quirks",
    "spi_mode",
    "data_lag",
    "select",
    "panel_edge",
    "steps",
];

/// The vector without its steps, and the list that stands under `steps`.
pub(super) fn parse<'a>(root: &'a Node, document: &Document) -> Result<(TestVector, &'a [Node])> {
    let at = |key: &str, error: Error| error.at_line(document.line_of(key));
    let fields = fields(root, at)?;
    let device = fields
        .require("device", "st7789")
        .and_then(|name| for_device(name.text()?));
    let mut vector = device.map_err(|error| at("device", error))?;
    if vector.host.is_none() {
        fields.require("bus", vector.link.name())?;
    }
    for &value in &fields.0 {
        set(&mut vector, value).map_err(|error| at(value.key, error))?;
        let line = document.line_of(value.key);
        let key = KEYS.into_iter().find(|key| *key == value.key);
        vector.origin.key_lines.extend(key.zip(line));
    }
    let steps = fields.require("steps", "[{cmd: 0x11}]")?;
    match steps.node {
        Node::List(listed) => Ok((vector, listed)),
        _ => Err(at(
            "steps",
            steps.misshapen("a list, with a dash and a space before each step"),
        )),
    }
}

fn for_device(name: &str) -> Result<TestVector> {
    if let Ok(host) = name.parse() {
        return Ok(TestVector::for_host(host));
    }
    let device: Chip = name.parse().map_err(|_| {
        let chips = Chip::ALL.iter().map(|chip| chip.name());
        let names: Vec<_> = chips.chain(Host::ALL.map(Host::name)).collect();
        unknown("device", name.trim(), &names)
    })?;
    Ok(TestVector::new(device, device.usual_link()))
}

/// Refuses an option that describes a panel's bus, or a panel that is not there.
fn check_host_key(host: Host, key: &str) -> Result<()> {
    match key {
        "format" | "about" | "device" | "clock" | "steps" => Ok(()),
        "panel_edge" if host.has_video() && host != Host::Ti84pce => Ok(()),
        "module" | "glass" | "quirks" if host == Host::Ti84pce => Ok(()),
        _ => Err(Error::new(
            format!("`{key}` has no meaning on the {host}"),
            "leave it out",
        )),
    }
}

fn fields(root: &Node, at: impl Fn(&str, Error) -> Error) -> Result<Fields<'_>> {
    let Node::Map(entries) = root else {
        let cure = "a vector has the keys `device`, `bus` and `steps`; a capture is run with `panelbench replay`";
        return Err(Error::new("this is not a vector", cure));
    };
    let mut named = Vec::new();
    for (name, node) in entries {
        let key = Value {
            key: "key",
            node: name,
        }
        .text()?;
        named.push(Value { key, node });
    }
    // A later format may have keys that this one lacks, so it is looked at first.
    if let Some(&format) = named
        .iter()
        .find(|value| value.key.eq_ignore_ascii_case("format"))
    {
        check_format(format).map_err(|error| at("format", error))?;
    }
    let mut fields = Fields(Vec::new());
    for value in named {
        let key = known_key(value.key, &KEYS).map_err(|error| at(value.key, error))?;
        if fields.get(key).is_some() {
            return Err(at(key, twice(key)));
        }
        fields.0.push(Value { key, ..value });
    }
    Ok(fields)
}

fn check_format(value: Value) -> Result<()> {
    let known = TestVector::FORMAT;
    match value.integer(u64::MAX)? {
        TestVector::FORMAT => Ok(()),
        0 => Err(value.misshapen(&known.to_string())),
        later => Err(Error::new(
            format!("the vector is in format {later}, and this release reads format {known}"),
            "update panelbench",
        )),
    }
}

fn set(vector: &mut TestVector, value: Value) -> Result<()> {
    if let Some(host) = vector.host {
        check_host_key(host, value.key)?;
    }
    match value.key {
        "about" if *value.node == Node::Null => {}
        "about" => value.text()?.clone_into(&mut vector.about),
        "bus" => {
            vector.link = value.text()?.parse()?;
            vector.chip.check_link(vector.link)?;
        }
        "module" => vector.module = Some(value.text()?.trim().to_lowercase()),
        "glass" => {
            for field in value.entries()? {
                vector.glass.set(field.key, field.text()?)?;
            }
        }
        "memory" => vector.memory = Some(vector.chip.parse_memory(value.text()?)?),
        "clock" => vector.clock_hz = clock(value)?,
        "quirks" => vector.quirks = value.switch()?,
        "spi_mode" => vector.spi_mode = value.text()?.parse()?,
        "data_lag" => vector.data_lag_ps = Some(data_lag(value)?),
        "panel_edge" if vector.host.is_none() => {
            let cause = format!("`panel_edge` has no meaning on the {}", vector.chip);
            return Err(Error::new(cause, "it describes the panel of a video host"));
        }
        "panel_edge" => vector.panel_edge = Some(value.text()?.parse()?),
        "select" => vector.select = value.text()?.parse()?,
        _ => {}
    }
    Ok(())
}

fn data_lag(value: Value) -> Result<u64> {
    let lag = value.time()?;
    (lag <= MICROSECOND)
        .then_some(lag)
        .ok_or_else(|| value.misshapen("at most 1us, like 10ns"))
}

pub(super) fn clock(value: Value) -> Result<u64> {
    let hertz = parse_frequency(value.text()?)?;
    if limits::CLOCK_HZ.contains(&hertz) {
        return Ok(hertz);
    }
    let [least, most] =
        [limits::CLOCK_HZ.start(), limits::CLOCK_HZ.end()].map(|&end| format_frequency(end));
    let cause = format!(
        "the clock {} is outside the limits",
        format_frequency(hertz)
    );
    Err(Error::new(cause, format!("use {least} to {most}")))
}
