//! One step of a vector.

use super::files::Files;
use super::value::{Fields, Value};
use super::{expect, header, rgb};
use crate::chip::{Chip, Protocol};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::link::Link;
use crate::names::either;
use crate::payload::{Payload, Source};
use crate::pins::{Levels, Wire};
use crate::step::Action;
use crate::units::SECOND;
use crate::yaml::Node;

/// The keys of the steps for one kind of device.
pub(super) struct Kinds {
    /// Each key that says what kind a step is, with the keys that may stand
    /// beside it. The first one present decides.
    pub(super) leads: &'static [(&'static str, &'static [&'static str])],
    /// Keys that only add to another.
    pub(super) companions: &'static [&'static str],
}

const KINDS: Kinds = Kinds {
    leads: &[
        ("read", &["cmd", "reg", "dummy"]),
        ("png", &["cmd", "reg"]),
        ("data", &["cmd", "reg", "repeat"]),
        ("file", &["cmd", "reg", "repeat"]),
        ("write", &["reg", "repeat"]),
        ("cmd", &[]),
        ("reg", &[]),
        ("abort", &[]),
        ("wait", &[]),
        ("reset", &[]),
        ("frames", &[]),
        ("clock", &[]),
        ("pins", &["hold"]),
        ("bits", &["dc"]),
        ("until", &["within"]),
        ("rgb", &[]),
        ("expect", &[]),
    ],
    companions: &["repeat", "dummy", "hold", "dc", "within"],
};

pub(super) fn parse(node: &Node, (chip, bus): (Chip, Link), files: &mut Files) -> Result<Action> {
    let fields = KINDS.fields(node)?;
    check_keys(&fields, chip, bus)?;
    let lead = KINDS.lead(&fields)?;
    let command = fields.get("cmd").or(fields.get("reg"));
    let command = command.map(|value| value.integer(u8::MAX)).transpose()?;
    Ok(match lead.key {
        "read" => read(&fields, lead, command, chip)?,
        "png" => Action::Png {
            command,
            picture: files.picture(lead)?,
        },
        "abort" => Action::Abort(abort(lead, bus)?),
        "wait" => Action::Wait(lead.time()?),
        "reset" if lead.text()?.trim().eq_ignore_ascii_case("hard") => Action::Reset,
        "reset" => return Err(lead.misshapen("`hard`; a soft reset is `cmd: 0x01`")),
        "frames" => Action::Frames(lead.integer(u32::MAX)?),
        "clock" => Action::Clock(header::clock(lead)?),
        "pins" => Action::Pins {
            levels: levels(lead, bus)?,
            hold: fields.read("hold", Value::time)?,
        },
        "bits" => Action::Bits {
            bits: bits(lead)?,
            dc: fields.read("dc", Value::level)?,
        },
        "until" => Action::Until {
            signals: expect::signals(lead)?,
            within: within(&fields)?,
        },
        "rgb" => Action::Rgb(Box::new(rgb::parse(lead, files)?)),
        "expect" => Action::Expect(Box::new(expect::parse(lead, files)?)),
        _ => Action::Send {
            command,
            payload: payload(&fields, lead, files)?,
        },
    })
}

impl Kinds {
    pub(super) fn fields<'a>(&self, node: &'a Node) -> Result<Fields<'a>> {
        let step = Value { key: "step", node };
        if !matches!(node, Node::Map(entries) if !entries.is_empty()) {
            return Err(step.misshapen("a key, a colon, a space and a value, like `cmd: 0x11`"));
        }
        let known: Vec<_> = self
            .leads
            .iter()
            .map(|kind| kind.0)
            .chain(self.companions.iter().copied())
            .collect();
        step.fields(&known)
    }

    /// The value that decides the step's kind, once the other keys are found to fit it.
    pub(super) fn lead<'a>(&self, fields: &Fields<'a>) -> Result<Value<'a>> {
        for companion in self
            .companions
            .iter()
            .filter(|key| fields.get(key).is_some())
        {
            let kinds = self
                .leads
                .iter()
                .filter(|(_, beside)| beside.contains(companion));
            let leads: Vec<_> = kinds.map(|kind| kind.0).collect();
            if leads.iter().all(|lead| fields.get(lead).is_none()) {
                let cause = format!("`{companion}` has nothing to act on");
                return Err(Error::new(
                    cause,
                    format!("put it beside {}", either(&leads)),
                ));
            }
        }
        let mut present = self
            .leads
            .iter()
            .filter_map(|&(key, beside)| Some((fields.get(key)?, beside)));
        let (lead, beside) = present
            .next()
            .ok_or_else(|| Error::new("the step is empty", "remove it"))?;
        fields.only(lead.key, beside).map(|()| lead)
    }
}

/// Refuses the keys of another protocol, or of another kind of link.
fn check_keys(fields: &Fields, chip: Chip, link: Link) -> Result<()> {
    let (of_chip, of_link) = (|| chip.to_string(), || format!("{link} bus"));
    for value in &fields.0 {
        let (place, cure) = match (value.key, chip.protocol(), link.is_serial()) {
            ("reg", Protocol::Dcs, _) => (of_chip(), "use `cmd`"),
            ("write", Protocol::Dcs, _) => (of_chip(), "use `data`"),
            ("cmd", Protocol::Indexed, _) => (of_chip(), "use `reg`"),
            ("abort" | "bits", _, false) | ("dummy", Protocol::Indexed, _) => {
                (of_link(), "use `data` or `pins`")
            }
            ("dc", _, true) if !link.wires().contains(&Wire::Dc) => {
                (of_link(), "send D/C as the first of nine bits")
            }
            _ => continue,
        };
        let cause = format!("`{}` has no meaning on the {place}", value.key);
        return Err(Error::new(cause, cure));
    }
    Ok(())
}

pub(super) fn payload(fields: &Fields, lead: Value, files: &mut Files) -> Result<Payload> {
    let once = match lead.key {
        "data" => Payload::data(lead.bytes()?),
        "file" => Payload {
            source: Source::File(files.asset(lead)?),
            repeat: 1,
        },
        "write" => {
            let words = lead.items("word")?.map(|word| word.integer(u16::MAX));
            Payload::words(&words.collect::<Result<Vec<_>>>()?)
        }
        _ => Payload::EMPTY,
    };
    Ok(once.repeated(repeat(fields)?))
}

pub(super) fn repeat(fields: &Fields) -> Result<u32> {
    let count = fields.read("repeat", |count| count.integer(limits::REPEAT))?;
    Ok(count.unwrap_or(1))
}

pub(super) fn within(fields: &Fields) -> Result<u64> {
    Ok(fields.read("within", Value::time)?.unwrap_or(SECOND))
}

fn read(fields: &Fields, lead: Value, command: Option<u8>, chip: Chip) -> Result<Action> {
    let (key, item, most) = match chip.protocol() {
        Protocol::Dcs => ("cmd", "byte", 0xFF),
        Protocol::Indexed => ("reg", "word", 0xFFFF),
    };
    let missing = || Error::new("`read` has no command", format!("put `{key}` beside it"));
    let values = lead.items(item)?.map(|value| match value.node {
        Node::Null => Ok(None),
        _ => value.integer(most).map(Some),
    });
    Ok(Action::Read {
        command: command.ok_or_else(missing)?,
        values: values.collect::<Result<_>>()?,
        dummy: fields.read("dummy", |clocks| clocks.integer(u8::MAX))?,
    })
}

fn abort(value: Value, bus: Link) -> Result<u8> {
    let most = bus.word_bits() - 1;
    match value.integer(u64::MAX)? {
        bits if (1..=most.into()).contains(&bits) => Ok(bits as u8),
        _ => Err(value.misshapen(&format!("1 to {most} bits, fewer than a word of {bus}"))),
    }
}

fn levels(value: Value, bus: Link) -> Result<Levels> {
    let mut known: Vec<_> = bus.wires().iter().map(|pin| pin.name()).collect();
    if !bus.is_serial() {
        known.extend(["rs", "data"]);
    }
    let mut levels = Levels::NONE;
    for field in value.fields(&known)?.0 {
        let set = match field.key {
            "data" => {
                let lines = bus.word_bits();
                Levels::NONE.with_word(field.integer(u16::MAX >> (16 - lines))?, lines)
            }
            "rs" => Levels::NONE.and(Wire::Dc, field.level()?),
            pin => Levels::NONE.and(pin.parse()?, field.level()?),
        };
        if set.given & levels.given != 0 {
            let cause = format!("`{}` sets a pin that is set already", field.key);
            return Err(Error::new(cause, "give each pin once"));
        }
        levels = levels.overlaid(set);
    }
    Ok(levels)
}

fn bits(value: Value) -> Result<Vec<bool>> {
    if let Node::List(_) = value.node {
        return value.items("bit")?.map(Value::level).collect();
    }
    let text = value.text()?;
    let digits = text.strip_prefix("0b").unwrap_or(text).chars();
    let bits = digits
        .filter(|&c| !c.is_whitespace() && c != '_')
        .map(|digit| match digit {
            '0' | '1' => Ok(digit == '1'),
            _ => Err(Error::new(
                format!("the bits {} are not binary", quoted(text)),
                "write them like \"0010 1010\"",
            )),
        });
    bits.collect()
}
