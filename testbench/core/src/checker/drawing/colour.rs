//! Rules about how the glass turns what was sent: colours, and left for right.

use panelbench_model::module::DisplayModule;
use panelbench_model::{Frame, Pixel};

use super::{Look, Wording};
use crate::checker::{Finding, Rule, Severity};

pub(super) fn negative(
    time: u64,
    module: &DisplayModule,
    look: &Look,
    wording: &Wording,
) -> Finding {
    let state = |on| if on { "on" } else { "off" };
    let cause = format!(
        "inversion is {}, but the glass of {} needs it {}, so it shows a negative",
        state(look.inverted),
        module.name,
        state(module.inverted),
    );
    let cure = (wording.to_invert)(look);
    Finding::new(Rule::InversionMismatch, Severity::Error, time, cause, cure)
}

pub(super) fn exchanged(
    time: u64,
    module: &DisplayModule,
    look: &Look,
    wording: &Wording,
) -> Finding {
    let order = |bgr| if bgr { "BGR" } else { "RGB" };
    let cause = format!(
        "the colour order is {}, but the glass of {} needs {}, so red and blue change places",
        order(look.bgr),
        module.name,
        order(module.bgr),
    );
    let severity = match module.sent_blue_first {
        true => Severity::Note,
        false => Severity::Warning,
    };
    let cure = (wording.to_exchange)(look);
    Finding::new(Rule::ColourOrderMismatch, severity, time, cause, cure)
}

/// Only a note, since a driver may well send its picture column by column.
pub(super) fn mirrored(
    time: u64,
    module: &DisplayModule,
    look: &Look,
    madctl: u8,
) -> Option<Finding> {
    let flips = (look.addressing ^ look.scan_flips).count_ones() + u32::from(module.mirrored);
    (flips % 2 == 1).then(|| {
        let name = module.name;
        let cause = format!("with MADCTL {madctl:02X}h the glass of {name} shows a mirror image");
        let (mx, my) = (madctl ^ 0x40, madctl ^ 0x80);
        let cure = format!("if text reads backwards, send MADCTL {mx:02X}h or {my:02X}h");
        Finding::new(Rule::PictureMirrored, Severity::Note, time, cause, cure)
    })
}

/// The pixel that the same two bytes of RGB565 make in the other order.
pub fn bytes_swapped(pixel: Pixel) -> Pixel {
    let [red, green, blue] = pixel.0.map(u16::from);
    let word = ((red >> 1) << 11 | green << 5 | blue >> 1).swap_bytes();
    let widen = |level: u16| (level << 1 | level >> 4) as u8;
    Pixel([widen(word >> 11), (word >> 5) as u8 & 63, widen(word & 31)])
}

/// Shading is made of gentle steps between neighbours, and swapping the bytes makes each of them
/// steep. So a picture that has far more gentle steps the other way round was probably sent low
/// byte first. `bgr` says that memory holds the fields in reverse.
pub(super) fn swapped(time: u64, memory: &Frame, bgr: bool) -> Option<Finding> {
    /// Fewer steps than these may be chance.
    const LEAST_STEPS: u32 = 200;
    /// Two flat colours can be close by chance. Shading has many.
    const LEAST_SHADES: usize = 8;
    let mut shades = Vec::new();
    let gentle = |a: Pixel, b: Pixel| (0..3).all(|field| a.0[field].abs_diff(b.0[field]) <= 4);
    let as_sent = |pixel: Pixel| if bgr { pixel.reversed() } else { pixel };
    let (mut this_way, mut other_way) = (0, 0);
    for (x, y) in (0..memory.height()).flat_map(|y| (0..memory.width()).map(move |x| (x, y))) {
        let here = memory.get(x, y)?;
        let neighbours = [memory.get(x + 1, y), memory.get(x, y + 1)];
        for next in neighbours
            .into_iter()
            .flatten()
            .filter(|&next| next != here)
        {
            let [here, next] = [here, next].map(as_sent);
            this_way += u32::from(gentle(here, next));
            if gentle(bytes_swapped(here), bytes_swapped(next)) {
                other_way += 1;
                if shades.len() < LEAST_SHADES && !shades.contains(&here) {
                    shades.push(here);
                }
            }
        }
    }
    (shades.len() == LEAST_SHADES && other_way >= LEAST_STEPS && other_way > 4 * this_way).then(|| {
        let cause = format!(
            "the picture has {this_way} gentle steps of shading, but would have {other_way} with \
             the bytes of each pixel swapped"
        );
        let cure = "if shading shows as stripes, send the high byte of each pixel first";
        Finding::new(Rule::BytesSwapped, Severity::Note, time, cause, cure)
    })
}
