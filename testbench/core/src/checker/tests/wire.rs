//! Timing and framing at the pins.

use super::{WAKE, check};

const ST7789: &str = "device: st7789, bus: spi8";
const SHIELD: &str = "device: ili9486, bus: spi16";

#[test]
fn each_chip_has_its_own_clock_limit() {
    let at = |chip, clock| format!("device: {chip}, bus: spi8, clock: {clock}");
    check(&at("st7789", "15MHz"), WAKE, "", "");
    check(&at("ili9341", "15MHz"), WAKE, "", "10 MHz");
    check(&at("st7735", "32MHz"), WAKE, "", "note[clock-too-fast]");
    check(&at("st7789", "80MHz"), WAKE, "", "note[clock-too-fast]");
    check(&at("st7735", "50MHz"), WAKE, "clock-too-fast", "warning[");
    check(&at("st7735", "80MHz"), WAKE, "clock-too-fast", "error[");
}

#[test]
fn a_reset_pulse_has_a_least_length() {
    let pulse =
        |hold| format!("pins: {{rst: 0}}, hold: {hold}; pins: {{rst: 1}}; wait: 120ms; {WAKE}");
    check(ST7789, &pulse("10us"), "", "");
    check(ST7789, &pulse("9us"), "reset-too-short", "low for 9 us");
}

#[test]
fn data_must_not_move_with_the_clock() {
    let edge = "pins: {cs: 0, dc: 0}; pins: {sck: 1, mosi: 0}; pins: {sck: 0}";
    let steps = format!("{WAKE}; {edge}; bits: '0000000', dc: 0");
    check(ST7789, &steps, "setup-hold", "no time at all");
}

#[test]
fn the_shield_loses_plain_bytes() {
    let command = "bits: '00110110', dc: 0";
    let steps = format!("{WAKE}; {command}; pins: {{cs: 1}}; bits: '0100100000000001', dc: 1");
    check(
        SHIELD,
        &steps,
        "shield-framing",
        "48h after MADCTL (36h) is lost",
    );
    check(
        SHIELD,
        &format!("{WAKE}; abort: 5"),
        "word-aborted",
        "8 or 16",
    );
}
