//! Rules about how the glass turns what was sent: colours, and left for right.

use panelbench_model::module::Module;
use panelbench_model::{Frame, Pixel};

use super::{Dialect, Look};
use crate::checker::{Finding, Rule, Severity};

pub(super) fn negative(time: u64, module: &Module, look: &Look, dialect: &Dialect) -> Finding {
    let state = |on| if on { "on" } else { "off" };
    let cause = format!(
        "inversion is {}, but the glass of {} needs it {}, so it shows a negative",
        state(look.inverted),
        module.name,
        state(module.inverted),
    );
    let cure = (dialect.to_invert)(look);
    Finding::new(Rule::InversionMismatch, Severity::Error, time, cause, cure)
}

pub(super) fn exchanged(time: u64, module: &Module, look: &Look, dialect: &Dialect) -> Finding {
    let order = |bgr| if bgr { "BGR" } else { "RGB" };
    let cause = format!(
        "the colour order is {}, but the glass of {} needs {}, so red and blue change places",
        order(look.bgr),
        module.name,
        order(module.bgr),
    );
    // The TI-84 Plus CE's own system runs so, and its programs send blue first.
    let severity = match module.name {
        "ti84pce" => Severity::Note,
        _ => Severity::Warning,
    };
    let cure = (dialect.to_exchange)(look);
    Finding::new(Rule::ColourOrderMismatch, severity, time, cause, cure)
}

/// Only a note, since a driver may well send its picture column by column.
pub(super) fn mirrored(time: u64, module: &Module, look: &Look, madctl: u8) -> Option<Finding> {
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
pub(crate) fn bytes_swapped(pixel: Pixel) -> Pixel {
    let [red, green, blue] = pixel.0.map(u16::from);
    let word = ((red >> 1) << 11 | green << 5 | blue >> 1).swap_bytes();
    let widen = |level: u16| (level << 1 | level >> 4) as u8;
    Pixel([widen(word >> 11), (word >> 5) as u8 & 63, widen(word & 31)])
}

/// Shading turns into stripes when the bytes of its pixels change places. So a picture that is far
/// smoother the other way round was probably sent low byte first. `bgr` says that memory holds the
/// fields in reverse.
pub(super) fn swapped(time: u64, memory: &Frame, bgr: bool) -> Option<Finding> {
    /// Fewer steps than these are the edges of a drawing, and say nothing.
    const LEAST_STEPS: u32 = 400;
    let distance = |a: Pixel, b: Pixel| -> u32 {
        let levels = a.0.into_iter().zip(b.0);
        levels.map(|(a, b)| u32::from(a.abs_diff(b))).sum()
    };
    let (mut steps, mut as_sent, mut other_way) = (0, 0, 0);
    for y in 0..memory.height() {
        let row = (0..memory.width()).filter_map(|x| memory.get(x, y));
        let row = row.map(|pixel| if bgr { pixel.reversed() } else { pixel });
        for (left, right) in row.clone().zip(row.skip(1)).filter(|(a, b)| a != b) {
            steps += 1;
            as_sent += distance(left, right);
            other_way += distance(bytes_swapped(left), bytes_swapped(right));
        }
    }
    (steps >= LEAST_STEPS && as_sent > 2 * other_way).then(|| {
        let times = as_sent / other_way.max(1);
        let cause =
            format!("the picture is {times} times smoother with each pixel's bytes swapped");
        let cure = "if shading shows as stripes, send the high byte of each pixel first";
        Finding::new(Rule::BytesSwapped, Severity::Note, time, cause, cure)
    })
}
