//! What stands under `expect`.

use super::files::Files;
use super::value::{Fields, Value};
use crate::error::{Error, Result};
use crate::expect::{Expect, Point, Signal, Video};
use crate::names::either;
use crate::units::marked_hex;
use crate::yaml::Node;

const KEYS: [&str; 8] = [
    "gram",
    "gram565",
    "screen",
    "glass",
    "points",
    "signals",
    "interrupt",
    "video",
];

pub(super) fn parse(value: Value, files: &mut Files) -> Result<Expect> {
    let fields = some_of(value, &KEYS)?;
    let mut picture = |key| fields.read(key, |path| files.picture(path));
    let points = |list: Value| list.items("point")?.map(point).collect();
    let mut expect = Expect {
        gram: picture("gram")?,
        gram565: picture("gram565")?,
        screen: picture("screen")?,
        glass: picture("glass")?,
        points: fields.read("points", points)?.unwrap_or_default(),
        signals: fields.read("signals", signals)?.unwrap_or_default(),
        video: fields.read("video", video)?,
    };
    let interrupt = fields.read("interrupt", Value::level)?;
    expect.signals.extend(interrupt.map(|level| Signal {
        name: "interrupt".to_owned(),
        value: level.into(),
    }));
    match expect == Expect::default() {
        true => Err(checks_nothing("expect", &either(&KEYS))),
        false => Ok(expect),
    }
}

/// A check with nothing in it could never fail, so it is refused.
fn checks_nothing(key: &str, wanted: &str) -> Error {
    Error::new(format!("`{key}` checks nothing"), format!("give {wanted}"))
}

fn some_of<'a>(value: Value<'a>, known: &[&'static str]) -> Result<Fields<'a>> {
    let fields = value.fields(known)?;
    match fields.0.is_empty() {
        true => Err(checks_nothing(value.key, &either(known))),
        false => Ok(fields),
    }
}

pub(super) fn signals(value: Value) -> Result<Vec<Signal>> {
    let entries = value.entries()?;
    if entries.is_empty() {
        return Err(checks_nothing(
            value.key,
            "a signal and its value, like {te: 1}",
        ));
    }
    let signals = entries.into_iter().map(|entry| {
        let value = entry
            .level()
            .map(u64::from)
            .or_else(|_| entry.integer(u64::MAX))?;
        Ok(Signal {
            name: entry.key.to_lowercase(),
            value,
        })
    });
    signals.collect()
}

fn point(value: Value) -> Result<Point> {
    let fields = value.fields(&["picture", "x", "y", "colour", "color"])?;
    let colour = match (fields.get("colour"), fields.get("color")) {
        (Some(_), Some(_)) => return Err(super::value::twice("colour")),
        (None, Some(colour)) => colour,
        _ => fields.require("colour", "[255, 0, 0]")?,
    };
    Ok(Point {
        picture: fields.require("picture", "gram")?.text()?.parse()?,
        x: fields.require("x", "0")?.integer(u16::MAX)?.into(),
        y: fields.require("y", "0")?.integer(u16::MAX)?.into(),
        colour: rgb(colour)?,
    })
}

fn rgb(value: Value) -> Result<[u8; 3]> {
    let levels = match value.node {
        Node::List(_) => Some(value.bytes()?),
        Node::Text { text, .. } => {
            let digits = text.strip_prefix('#').or(marked_hex(text)).unwrap_or(text);
            let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
            let packed = u32::from_str_radix(digits, 16).ok().filter(|_| is_hex);
            packed.map(|packed| packed.to_be_bytes()[1..].to_vec())
        }
        _ => None,
    };
    let levels = levels.and_then(|levels| levels.try_into().ok());
    levels.ok_or_else(|| {
        value.misshapen("red, green and blue, like [255, 0, 0] or \"#FF0000\" in quotes")
    })
}

fn video(value: Value) -> Result<Video> {
    let fields = some_of(
        value,
        &["clocks_per_line", "lines_per_frame", "frame_hz", "scan_hz"],
    )?;
    let count = |key| fields.read(key, |count| count.integer(u32::MAX));
    Ok(Video {
        clocks_per_line: count("clocks_per_line")?,
        lines_per_frame: count("lines_per_frame")?,
        frame_hz: fields.read("frame_hz", |rate| rate.text()?.parse())?,
        scan_hz: fields.read("scan_hz", |rate| rate.text()?.parse())?,
    })
}
