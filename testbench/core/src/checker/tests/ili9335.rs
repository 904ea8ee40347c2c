//! The ILI9335.

use super::check;

const CSE: &str = "device: ili9335, bus: i8080, module: ti84pcse";
const WINDOW: &str = "50 00 0A; 51 00 0D; 52 00 14; 53 00 15";
const CURSOR: &str = "20 00 0A; 21 00 14";

#[track_caller]
fn lit(steps: &str, expected: &str, words: &str) {
    let steps = format!("03 10 38; 61 00 01; 07 01 33; {steps}");
    check(CSE, &steps, expected, words);
}

#[test]
fn a_window_is_to_be_filled_from_its_corner() {
    let fill = |bytes| format!("{WINDOW}; {CURSOR}; 22 F8 *{bytes}");
    lit(&fill(16), "", "");
    lit(&fill(18), "window-overrun", "send 1 fewer");
    lit(&fill(8), "window-underfill", "one byte a pixel");
    lit(&fill(17), "partial-pixel", "1 byte left");
    lit(&fill(24), "window-overrun", "set TRI");
    let steps = format!("{WINDOW}; 22 F8 00");
    lit(&steps, "cursor-outside-window", "at (0, 0)");
}

#[test]
fn the_cursor_may_roam_a_wide_open_window() {
    lit(&format!("22 F8 00 *9; {CURSOR}; 22 F8 00 *500"), "", "");
}

#[test]
fn ends_and_cursor_must_lie_in_memory() {
    let rule = "window-out-of-range";
    lit(
        "51 01 3F; 53 00 EF; 22 F8 00 *57600",
        rule,
        "axes exchanged",
    );
    lit("20 01 00", rule, "ends at 239");
    lit("52 00 09; 53 00 02; 22 F8 00", "window-reversed", "row 9");
}

#[test]
fn registers_take_whole_words_within_their_limits() {
    lit("20 05", "parameter-missing", "half a word");
    lit("21 00 00 *9", "parameter-extra", "index to 22h");
    lit("16 00 00", "unknown-command", "write 0x22");
    lit("E5 01 C0; 00 00 01", "", "");
    for wrong in ["08 01 02", "09 00 10", "0A 00 0A", "2B 00 0E", "0D 01 50"] {
        lit(wrong, "setting-invalid", &format!("R{}", &wrong[..2]));
    }
    lit("82 01 40", "partial-area-invalid", "319");
    lit("6A 01 40", "scroll-area-invalid", "319");
}

#[test]
fn a_lone_index_byte_is_an_error() {
    let index = "pins: {cs: 0, dc: 0, wr: 0, data: 0x20}; pins: {wr: 1}";
    lit(
        &format!("{index}; data: [0, 0]"),
        "index-incomplete",
        "two bytes",
    );
}

#[test]
fn a_picture_needs_power_gates_and_an_image() {
    check(CSE, "03 10 38; 22 F8 00", "display-off", "0133h");
    check(CSE, "03 10 38; 07 00 33; 22 F8 00", "display-off", "BASEE");
    lit("10 00 01; 22 F8 00; 10 00 00", "still-asleep", "drops them");
    lit(
        "22 F8 00; 07 00 00; 10 07 F1; 11 00 07",
        "",
        "note[still-asleep]",
    );
    let steps = "reset: hard; wait: 10ms; 61 00 01; 07 01 33";
    check(CSE, steps, "", "needs 50 ms");
    check(
        CSE,
        &steps.replace("10ms", "1ms"),
        "wait-too-short",
        "50 ms",
    );
}

#[test]
fn colour_order_counts_as_pixels_are_stored() {
    lit(
        "03 00 38; 22 F8 00; 03 10 38",
        "colour-order-mismatch",
        "1038h",
    );
    lit("22 F8 00; 03 00 38", "", "");
    lit("61 00 00; 22 F8 00", "inversion-mismatch", "0001h to R61");
}
