//! One step of a vector for a host.

use super::files::Files;
use super::step::{self, Kinds, repeat, within};
use super::value::{Fields, Value};
use crate::error::{Error, Result};
use crate::host::{Content, Host, HostAction, Register};
use crate::payload::Payload;
use crate::step::Action;
use crate::yaml::Node;

const KINDS: Kinds = Kinds {
    leads: &[
        (
            "load",
            &["data", "file", "png", "write", "format", "repeat"],
        ),
        ("write", &["reg", "width", "stride", "repeat"]),
        ("read", &["reg", "width", "stride", "mask"]),
        ("poll", &["reg", "width", "mask", "within"]),
        ("latency", &[]),
        ("wait", &[]),
        ("reset", &[]),
        ("frames", &[]),
        ("until", &["within"]),
        ("expect", &[]),
    ],
    companions: &[
        "reg", "width", "stride", "mask", "within", "png", "format", "data", "file", "repeat",
    ],
};

pub(super) fn parse(node: &Node, host: Host, files: &mut Files) -> Result<Action> {
    if is_for_panel(node) {
        return for_panel(node, host, files);
    }
    let fields = KINDS.fields(node)?;
    let lead = KINDS.lead(&fields)?;
    if matches!(lead.key, "load" | "latency" | "frames") && !host.has_video() {
        let cause = format!("`{}` has no meaning on the {host}", lead.key);
        return Err(Error::new(cause, "use `device: ti84pce`, which has video"));
    }
    Ok(Action::Host(match lead.key {
        "load" => load(&fields, lead, host, files)?,
        "latency" => HostAction::Latency(lead.integer(u16::MAX)?),
        "write" | "read" | "poll" => access(&fields, lead, host)?,
        _ => return step::parse(node, Host::PANEL, files),
    }))
}

/// Whether the step is a command or its bytes, which the CPU passes on to a panel.
fn is_for_panel(node: &Node) -> bool {
    let entries = Value { key: "step", node }.entries().unwrap_or_default();
    let has = |key| {
        entries
            .iter()
            .any(|entry| entry.key.eq_ignore_ascii_case(key))
    };
    has("cmd") || (has("data") || has("file")) && !has("load") && !has("reg")
}

fn for_panel(node: &Node, host: Host, files: &mut Files) -> Result<Action> {
    if host != Host::Ti84pce {
        let cause = format!("the {host} has no panel controller to send this to");
        return Err(Error::new(cause, "use `reg` with `write`, or `load`"));
    }
    match step::parse(node, Host::PANEL, files)? {
        Action::Png { .. } => Err(Error::new(
            "`png` cannot be sent through the serial controller",
            "put it beside `load`, or send a `file`",
        )),
        Action::Read { dummy: Some(_), .. } => Err(Error::new(
            "`dummy` has no meaning on the ti84pce, whose routine reads without dummy clocks",
            "leave it out, or clock the answer in with `reg: DATA`",
        )),
        action => Ok(action),
    }
}

fn access(fields: &Fields, lead: Value, host: Host) -> Result<HostAction> {
    let mut register = Register::find(host, fields.require("reg", "0x18")?.text()?)?;
    if let Some(width) = fields.get("width") {
        register.bytes = match width.integer(u64::MAX)? {
            bits @ (8 | 16 | 24 | 32) => bits as u8 / 8,
            _ => return Err(width.misshapen("8, 16, 24 or 32")),
        };
    }
    let mask = fields.read("mask", |mask| fitted(mask, register))?;
    let mask = mask.unwrap_or(register.full_mask());
    let stride = fields.read("stride", |bytes| bytes.integer(u16::MAX))?;
    let stride = stride.map_or(register.default_stride(), u32::from);
    let values: Vec<_> = match (lead.key, lead.node) {
        ("read", Node::Null) => vec![lead],
        _ => lead.items("value")?.collect(),
    };
    register.check_reach(values.len().saturating_sub(1) as u64 * u64::from(stride))?;
    let values = values.into_iter();
    let wanted = |value| masked(value, register, mask);
    Ok(match lead.key {
        "write" => HostAction::Write {
            register,
            values: values
                .map(|value| fitted(value, register))
                .collect::<Result<_>>()?,
            stride,
            repeat: repeat(fields)?,
        },
        "read" => {
            let values = values.map(|value| (*value.node != Node::Null).then(|| wanted(value)));
            HostAction::Read {
                register,
                values: values.map(Option::transpose).collect::<Result<_>>()?,
                stride,
                mask,
            }
        }
        _ => HostAction::Poll {
            register,
            value: wanted(lead)?,
            mask,
            within: within(fields)?,
        },
    })
}

fn fitted(value: Value, register: Register) -> Result<u32> {
    let number = value.integer(u32::MAX)?;
    if number <= register.full_mask() {
        return Ok(number);
    }
    let bits = 8 * register.bytes;
    Err(Error::new(
        format!("0x{number:X} does not fit in this {bits}-bit access to {register}"),
        "add `width: 16`, `24` or `32`",
    ))
}

/// A value to compare with. One that could never be read is refused.
fn masked(value: Value, register: Register, mask: u32) -> Result<u32> {
    let number = fitted(value, register)?;
    if number & !mask == 0 {
        return Ok(number);
    }
    Err(Error::new(
        format!("0x{number:X} has bits outside the mask 0x{mask:X}"),
        "give the bits in their place in the register",
    ))
}

fn load(fields: &Fields, lead: Value, host: Host, files: &mut Files) -> Result<HostAction> {
    let address = lead.integer(u32::MAX)?;
    let mut sources = ["png", "data", "file", "write"].into_iter();
    let source = sources.find_map(|key| fields.get(key)).ok_or_else(|| {
        Error::new(
            "`load` has no content",
            "put data, file, png or write beside it",
        )
    })?;
    let option = if source.key == "png" {
        "format"
    } else {
        "repeat"
    };
    fields.only(source.key, &["load", option])?;
    let content = match source.key {
        "png" => {
            let format = fields.read("format", |name| name.text()?.parse())?;
            Content::Picture(files.picture(source)?, format.unwrap_or_default())
        }
        "write" => {
            let words = source.items("word")?;
            let words = words.map(|word| word.integer(u32::MAX).map(u32::to_le_bytes));
            let bytes = words.collect::<Result<Vec<_>>>()?.concat();
            Content::Bytes(Payload::data(bytes).repeated(repeat(fields)?))
        }
        _ => Content::Bytes(step::payload(fields, source, files)?),
    };
    host.memory_around(address, content.size())?;
    Ok(HostAction::Load { address, content })
}
