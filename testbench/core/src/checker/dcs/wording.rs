//! What the rules that all chips share have to know about a DCS chip.

use panelbench_model::dcs::{Controller, Format};

use crate::checker::drawing::{Look, Wording};

/// The formats are the chip's own.
pub(super) const WORDING: Wording = Wording {
    write: "RAMWR (2Ch)",
    axes: ["CASET (2Ah)", "RASET (2Bh)"],
    formats: &[],
    has_cursor: false,
    stores_bgr: false,
    starts_asleep: true,
    wake: "send SLPOUT (11h) and wait 120 ms",
    show: "send DISPON (29h)",
    to_invert: |look| match look.inversion_register {
        0 => "send INVON (21h)".to_owned(),
        _ => "send INVOFF (20h) in place of INVON".to_owned(),
    },
    to_exchange: |look| {
        let madctl = look.order_register;
        let change = if madctl & 8 == 0 { "set" } else { "clear" };
        let (bit, wanted) = ("the BGR bit (08h) of every MADCTL", madctl ^ 8);
        format!("{change} {bit}, which makes {madctl:02X}h into {wanted:02X}h")
    },
};

pub(super) fn look(chip: &Controller) -> Look {
    let (turn, registers) = (chip.orientation(), chip.registers());
    let bits = |my, mx, mv| u8::from(my) << 7 | u8::from(mx) << 6 | u8::from(mv) << 5;
    Look {
        addressing: bits(turn.mirror_y, turn.mirror_x, turn.exchange),
        scan_flips: bits(turn.reverse_gates, turn.reverse_sources, false),
        inverted: turn.inverted,
        bgr: turn.bgr,
        inversion_register: registers.inverted.into(),
        order_register: registers.madctl.into(),
    }
}

/// Bits on the wire for a pixel.
pub(super) fn pixel_bits(chip: &Controller) -> u8 {
    if let Some(layout) = chip.word_layout() {
        return 8 * layout.bytes;
    }
    match chip.format() {
        Format::Rgb444 => 12,
        Format::Rgb565 => 16,
        Format::Rgb666 => 24,
    }
}
