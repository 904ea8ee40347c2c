//! Windows, formats, waits and sleep on the DCS chips.

use super::{WAKE, check, faults, hear, vector};

const ST7789: &str = "device: st7789, bus: spi8";
const ILI9341: &str = "device: ili9341, bus: spi9";
const SHIELD: &str = "device: ili9486, bus: spi16";
const TILE: &str = "2A 00 00 00 0F; 2B 00 00 00 07";
const DRAW: &str = "2A 00 00 00 0F; 2B 00 00 00 07; 2C F8 00 *128";

#[track_caller]
fn awake(header: &str, steps: &str, expected: &str, words: &str) {
    check(header, &format!("{WAKE}; {steps}"), expected, words);
}

#[test]
fn a_wrong_window_is_a_note_until_it_is_used() {
    let steps = format!("2A 00 00 00 F0; {DRAW}");
    awake(ST7789, &steps, "", "note[window-out-of-range]");
    awake(ST7789, "2A 00 00 00 F0", "window-out-of-range", "send 239");
}

#[test]
fn the_window_is_judged_by_the_madctl_of_its_pixels() {
    let wide = "2A 00 00 01 3F; 2B 00 00 00 00";
    awake(ILI9341, &format!("{wide}; 36 20; 2C 00 00 *320"), "", "");
    let steps = format!("36 20; {wide}; 36 00; 2C 00 00 *320");
    awake(ILI9341, &steps, "window-out-of-range", "fit with MV = 1");
    awake(ST7789, "2B 00 00 01 3F; 36 60", "", "");
    let steps = "36 60; 2C 00 00 *57600";
    awake(ST7789, steps, "window-out-of-range", "anew after MADCTL");
}

#[test]
fn bits_that_the_chip_drops_still_count() {
    let steps = "2A 00 00 10 00; 2B 00 00 00 00; 2C 00 00 *240";
    awake(ST7789, steps, "window-out-of-range", "makes it 0..16");
}

#[test]
fn a_lost_high_byte_reverses_the_window() {
    let steps = "2A 00 00 00 00; 2B 00 F0 00 3F; 2C 00 00 *80";
    awake(ILI9341, steps, "window-reversed", "send 240..319");
}

#[test]
fn the_cure_names_the_format_that_fits_the_bytes() {
    let steps = format!("{TILE}; 2C FC 00 00 *128");
    awake(ST7789, &steps, "window-overrun", "COLMOD (3Ah) with 66h");
    let steps = format!("{TILE}; 2C F0 0F 00 *64");
    awake(ST7789, &steps, "window-underfill", "COLMOD (3Ah) with 53h");
    let steps = format!("3A 66; {TILE}; 2C F8 00 *128");
    awake(SHIELD, &steps, "window-underfill", "COLMOD (3Ah) with 55h");
}

#[test]
fn a_write_may_be_resumed() {
    let start = format!("{TILE}; 2C F8 00 *64; 00");
    awake(ILI9341, &format!("{start}; 3C F8 00 *64"), "", "");
    let steps = format!("{start}; 3C F8 00 *48");
    awake(ILI9341, &steps, "window-underfill", "1 more row");
    awake(ILI9341, &format!("{TILE}; 2C; 3C F8 00 *128"), "", "");
}

#[test]
fn the_st7789s_pointer_faults_are_named_only_where_they_bite() {
    let steps = format!("{TILE}; 2C F8 00 *15; 3C F8 00 *113");
    awake(ST7789, &steps, "resume-fault", "last column");
    awake(&format!("{ST7789}, quirks: false"), &steps, "", "");
    awake(
        ST7789,
        &format!("{TILE}; 2C F8 00 *16; 3C F8 00 *112"),
        "",
        "",
    );
    let steps = format!("{DRAW}; 2B 00 08 00 0F; 2C; 3C F8 00 *128");
    awake(ST7789, &steps, "resume-fault", "with no pixel");
    let steps = format!("B0 00 30; {DRAW}; {DRAW}");
    awake(ST7789, &steps, "window-overrun", "WEMODE0");
}

#[test]
fn padding_that_a_format_needs_is_no_partial_pixel() {
    let three = "2A 00 00 00 02; 2B 00 00 00 00";
    awake(ST7789, &format!("3A 53; {three}; 2C FF *5"), "", "");
    let steps = format!("3A 53; {three}; 2C FF *4");
    awake(ST7789, &steps, "partial-pixel", "1 byte");
    awake(SHIELD, &format!("3A 66; {three}; 2C FF *10"), "", "");
}

#[test]
fn plotting_from_an_open_window_and_streaming_frames_are_notes() {
    let steps = "2A 00 05 00 EF; 2B 00 05 01 3F; 2C F8 00";
    awake(ST7789, steps, "", "note[window-underfill]");
    let steps = "2A 00 00 00 7F; 2B 00 00 00 7F; 2C F8 00 *49152";
    awake(ST7789, steps, "", "note[window-overrun]");
    awake(ST7789, "2C F8 00 *128", "window-underfill", "240 x 320");
    awake(
        ST7789,
        &format!("{TILE}; 2C"),
        "window-underfill",
        "no pixel",
    );
}

#[test]
fn pixels_need_their_command() {
    let steps = format!("{TILE}; data: [0xF8, 0], repeat: 128");
    awake(ST7789, &steps, "parameter-extra", "send RAMWR");
}

#[test]
fn a_format_is_judged_by_chip_and_bus() {
    let rule = "pixel-format-unsupported";
    awake(ST7789, &format!("3A 37; {DRAW}"), rule, "decimal 55");
    awake(SHIELD, "3A 53", rule, "12 bits");
    awake(ILI9341, &format!("3A 53; 3A 55; {DRAW}"), "", "note[pixel-");
}

#[test]
fn going_dark_on_purpose_is_a_note_and_half_waking_is_not() {
    let dark = format!("{DRAW}; 28; 10; wait: 120ms");
    awake(ST7789, &dark, "", "note[still-asleep]");
    awake(
        ST7789,
        &format!("{dark}; 11"),
        "display-off",
        "since DISPOFF",
    );
    awake(
        ST7789,
        &format!("{dark}; 29"),
        "still-asleep",
        "since SLPIN",
    );
    awake(
        ST7789,
        &format!("{DRAW}; 28; {DRAW}"),
        "display-off",
        "DISPON",
    );
    let steps = format!("01; wait: 120ms; 29; {DRAW}");
    awake(ST7789, &steps, "still-asleep", "since SWRESET");
    awake(SHIELD, &format!("23; {DRAW}"), "display-off", "NORON");
}

#[test]
fn scroll_and_partial_areas_must_fit_memory() {
    let (areas, rule) = ("33 00 14 01 18 00 14", "scroll-area-invalid");
    awake(ST7789, &format!("{areas}; 37 00 14"), "", "");
    awake(ST7789, &format!("{areas}; 37 00 00"), rule, "rows 20..299");
    awake(ILI9341, "37 01 40", rule, "modulo 320");
    awake(SHIELD, "33 00 00 01 40 00 00", rule, "bottom area 160");
    awake(ST7789, "30 00 00 01 40", "partial-area-invalid", "319");
}

#[test]
fn vendor_settings_that_spoil_the_picture_are_named() {
    awake(ST7789, "C6 00", "setting-invalid", "RTNA");
    awake(SHIELD, "B6 00 12", "setting-invalid", "SM");
    awake(
        SHIELD,
        &format!("B6 20 02; {DRAW}"),
        "ram-access-not-spi",
        "B6h",
    );
    awake(SHIELD, "04", "shield-framing", "no way back");
}

#[test]
fn an_excerpt_is_not_blamed_for_what_lies_outside_it() {
    let midstream = vector(ST7789, "2A 00 00 01 3F; 2B 00 00 00 EF; 2C F8 00 *100");
    assert_eq!(faults(&hear(&midstream, true)), "");
    assert_ne!(faults(&hear(&midstream, false)), "");
    let cut = vector(ST7789, &format!("{WAKE}; {DRAW}; 2A 00"));
    assert_eq!(faults(&hear(&cut, true)), "");
    let short = format!("{WAKE}; {TILE}; 2C F8 00 *64");
    for (after, expected) in [
        ("", ""),
        ("00", "window-underfill"),
        ("wait: 50ms", "window-underfill"),
    ] {
        let traffic = vector(ST7789, &format!("{short}; {after}"));
        assert_eq!(faults(&hear(&traffic, true)), expected, "{after}");
    }
    let torn = vector(ST7789, &format!("abort: 5; {WAKE}"));
    assert_eq!(faults(&hear(&torn, true)), "");
    let unwoken = vector(ST7789, &format!("3A 55; 29; {DRAW}"));
    assert_eq!(faults(&hear(&unwoken, true)), "still-asleep");
}
