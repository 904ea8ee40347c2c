//! What well-used drivers do without harm is a note, and a cure fits its cause.

use super::{WAKE, check, hear, vector, window};
use crate::{Rule, Severity};

const ST7789: &str = "device: st7789, bus: spi8";

#[track_caller]
fn awake(steps: &str, expected: &str, words: &str) {
    check(ST7789, &format!("{WAKE}; {steps}"), expected, words);
}

#[test]
fn a_wait_of_five_milliseconds_is_a_note_and_a_shorter_one_a_warning() {
    let after = |wait| format!("reset: hard; wait: {wait}; {WAKE}");
    check(ST7789, &after("5ms"), "", "note[wait-too-short]");
    check(ST7789, &after("4ms"), "wait-too-short", "warning[");
}

#[test]
fn padding_is_a_note_and_a_lost_command_or_a_wrong_table_is_not() {
    awake("13 00; 36 00 00; C3 12 34", "", "note[parameter-extra]");
    awake("35; 37 00", "", "note[parameter-missing]");
    awake("36 00 13", "parameter-extra", "NORON");
    awake("3A 00 55; 3A 55", "parameter-extra", "");
    awake("E0 00 *15", "parameter-extra", "ILI9341");
}

#[test]
fn a_foreign_command_is_a_note_with_no_guess_at_a_chip() {
    let steps = format!("{WAKE}; F0 01; F6 00");
    check(
        "device: st7735, bus: spi8",
        &steps,
        "",
        "the chip ignores it",
    );
    awake("24 60", "unknown-command", "decimal 36");
}

#[test]
fn a_short_span_is_a_note_unless_it_is_a_miscount() {
    for (width, pixels) in [(5, 4), (4, 2), (4, 3), (200, 7)] {
        let steps = format!("{}; 2C FF FF *{pixels}", window((0, 0), (width, 1)));
        awake(&steps, "", "note[window-underfill]");
    }
    let steps = format!("{}; 2C FF *200", window((0, 0), (200, 1)));
    awake(&steps, "window-underfill", "one byte a pixel");
}

#[test]
fn a_faulty_fill_is_a_note_once_all_of_it_is_painted_over() {
    let early = format!("{}; 2C 00 00 *144; {WAKE}", window((0, 0), (12, 12)));
    for colour in ["00 1F", "00 00"] {
        let steps = format!("{early}; 2C {colour} *144");
        check(ST7789, &steps, "", "painted over");
    }
    let part = format!("{early}; {}; 2C 00 1F *132", window((0, 0), (12, 11)));
    check(ST7789, &part, "window-underfill", "error[");
    let turned = format!("{early}; 36 C0; 2C 00 1F *144");
    check(ST7789, &turned, "window-underfill", "error[");
}

#[test]
fn a_clipped_window_is_quoted_as_clipped() {
    let steps = format!("{}; 2C F8 00 *15", window((0, 319), (10, 2)));
    let words = "holds 10 within memory; send 5 fewer, or move";
    awake(&steps, "window-out-of-range window-overrun", words);
}

#[test]
fn flat_colours_are_not_taken_for_swapped_shading() {
    let steps = format!("{WAKE}; {}; 2C 00 10 *32400", window((52, 40), (135, 240)));
    let findings = hear(&vector(ST7789, &steps), false);
    assert!(findings.iter().all(|it| it.rule != Rule::BytesSwapped));
}

#[test]
fn only_a_host_that_began_to_wake_the_chip_gets_an_error() {
    let gravest = |steps: &str| {
        let steps = format!("{steps}; {}; 2C 00 00 00", window((0, 0), (1, 1)));
        let findings = hear(&vector(ST7789, &steps), false);
        findings.iter().map(|it| it.severity).max()
    };
    assert_eq!(gravest("00"), Some(Severity::Warning));
    assert_eq!(gravest("29"), Some(Severity::Error));
}

#[test]
fn repeats_with_different_causes_are_kept_apart() {
    let fill = |x, count| format!("{}; 2C F8 00 *{count}", window((x, 0), (17, 9)));
    let steps = [fill(0, 128), fill(20, 17), fill(40, 34)].join(";");
    let twice = "window-underfill window-underfill";
    awake(&steps, twice, "(2 times); send 8 more rows");
}

#[test]
fn a_start_alone_is_a_note_where_it_moves_the_window() {
    let steps = format!("{WAKE}; 2A 00 64; 2B 00 32; 2C FF FF");
    check("device: ili9341, bus: spi8", &steps, "", "note[parameter-m");
    let shield = hear(
        &vector("device: ili9486, bus: spi16", &format!("{steps} *2")),
        false,
    );
    assert!(shield.raised(Rule::ParameterMissing), "{shield}");
    awake("2A 00 00", "parameter-missing", "two bytes");
    awake("2A 05 14", "parameter-missing", "two bytes");
}
