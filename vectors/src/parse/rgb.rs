//! What stands under `rgb`.

use super::files::Files;
use super::header;
use super::value::Value;
use crate::error::{Error, Result};
use crate::rgb::{RgbPixels, RgbVideo};

const KEYS: [&str; 7] = [
    "png", "data", "clock", "dots", "lines", "polarity", "frames",
];

pub(super) fn parse(value: Value, files: &mut Files) -> Result<RgbVideo> {
    let fields = value.fields(&KEYS)?;
    let pixels = match (fields.get("png"), fields.get("data")) {
        (Some(path), None) => RgbPixels::Png(files.picture(path)?),
        (None, Some(data)) => match data.bytes()? {
            bytes if bytes.is_empty() || bytes.len() % 3 != 0 => {
                return Err(data.misshapen("three bytes for each of one or more pixels"));
            }
            bytes => RgbPixels::Bytes(bytes),
        },
        _ => {
            let cause = "`rgb` needs one source of pixels";
            return Err(Error::new(cause, "give either `png` or `data` in it"));
        }
    };
    let usual = RgbVideo::new(pixels);
    let polarity = fields.read("polarity", |bits| bits.integer(15))?;
    let frames = fields.read("frames", |count| count.integer(u32::MAX))?;
    Ok(RgbVideo {
        clock_hz: fields
            .read("clock", header::clock)?
            .unwrap_or(usual.clock_hz),
        dots: fields.read("dots", parts)?.unwrap_or(usual.dots),
        lines: fields.read("lines", parts)?.unwrap_or(usual.lines),
        polarity: polarity.unwrap_or(usual.polarity),
        frames: frames.unwrap_or(usual.frames),
        ..usual
    })
}

fn parts(value: Value) -> Result<[u16; 4]> {
    let counts = value.items("count")?.map(|count| count.integer(u16::MAX));
    let parts = counts.collect::<Result<Vec<_>>>()?.try_into().ok();
    parts.filter(|&parts| parts != [0; 4]).ok_or_else(|| {
        value.misshapen("sync, back porch, active part and front porch, like [10, 10, 240, 10]")
    })
}
