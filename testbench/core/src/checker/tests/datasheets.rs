//! Each chip's waits, limits and commands, as its datasheet gives them.

use panelbench_model::dcs::{Config, Controller, Phase};

use super::{hear, vector};
use crate::{Finding, Rule, chips};

/// The findings of one rule, whatever their severity.
fn found(header: &str, steps: &str, rule: Rule) -> Vec<Finding> {
    let findings = hear(&vector(header, steps), false);
    let of_rule = findings.iter().filter(|finding| finding.rule == rule);
    of_rule.cloned().collect()
}

fn on_spi8(chip: &str) -> String {
    format!("device: {chip}, bus: spi8, clock: 5MHz")
}

/// The milliseconds that the checker asks for between two steps.
fn wait_ms(chip: &str, awake: bool, first: &str, next: &str) -> u32 {
    let start = if awake { "11; wait: 121ms;" } else { "" };
    let enough = |&ms: &u32| {
        let steps = format!("{start} {first}; wait: {}us; {next}", 1000 * ms + 1);
        found(&on_spi8(chip), &steps, Rule::WaitTooShort).is_empty()
    };
    [0, 4, 5, 119, 120].into_iter().find(enough).unwrap()
}

#[test]
fn a_wait_depends_on_the_chip_and_on_whether_it_slept() {
    const ILITEK: &[&str] = &["ili9341", "ili9342", "ili9486", "ili9488", "gc9a01"];
    let families: [&[&str]; 4] = [&["st7789"], &["st7796"], &["st7735"], ILITEK];
    let (asleep, awake) = (false, true);
    for (state, first, next, waits) in [
        (asleep, "reset: hard", "36 00", [5, 5, 5, 5]),
        (asleep, "reset: hard", "11", [120, 120, 120, 120]),
        (awake, "reset: hard", "36 00", [120, 120, 120, 120]),
        (asleep, "01", "36 00", [120, 5, 120, 5]),
        (asleep, "01", "11", [120, 120, 120, 5]),
        (awake, "01", "36 00", [5, 5, 120, 5]),
        (awake, "01", "11", [5, 5, 120, 120]),
        (asleep, "11", "29", [5, 5, 120, 5]),
        (asleep, "11", "10", [120, 120, 120, 120]),
        (asleep, "11", "01", [120, 120, 120, 120]),
        (awake, "10", "11", [5, 5, 120, 120]),
    ] {
        for (chips, wait) in families.into_iter().zip(waits) {
            for chip in chips {
                let asked = wait_ms(chip, state, first, next);
                assert_eq!(asked, wait, "{chip}: {first}, {next}; awake: {state}");
            }
        }
    }
}

/// A word whose first rising edge follows chip select by `lead` ns, and whose last comes `lag` ns
/// before its release.
fn word(bits: usize, lead: u32, lag: u32) -> String {
    let start = format!("pins: {{mosi: 0}}; pins: {{cs: 0}}, hold: {lead}ns");
    let clocks = "pins: {sck: 1}; pins: {sck: 0}; ".repeat(bits - 1);
    format!("{start}; {clocks} pins: {{sck: 1}}, hold: {lag}ns; pins: {{cs: 1}}")
}

#[test]
fn chip_select_has_its_own_times_on_each_chip_and_link() {
    for (chip, bits, lead, lag) in [
        ("st7789", 8, 15, 15),
        ("st7796", 9, 15, 15),
        ("st7735", 8, 45, 45),
        ("st7735", 9, 15, 15),
        ("ili9341", 8, 40, 40),
        ("ili9341", 9, 60, 65),
        ("ili9486", 8, 15, 15),
        ("ili9486", 9, 60, 65),
        ("gc9a01", 9, 20, 40),
    ] {
        let header = format!("device: {chip}, bus: spi{bits}, clock: 5MHz");
        let breaches = |lead, lag| found(&header, &word(bits, lead, lag), Rule::SetupHold).len();
        let seen = [(lead, lag), (lead - 1, lag), (lead, lag - 1)].map(|(a, b)| breaches(a, b));
        assert_eq!(seen, [0, 1, 1], "{header}");
    }
}

#[test]
fn the_ili9341_needs_longer_pulses_and_steadier_data_than_the_st7789() {
    let start = "pins: {cs: 0, dc: 0, mosi: 0}";
    let short_pulse = format!("{start}; pins: {{sck: 1}}, hold: 39ns; pins: {{sck: 0}}");
    let late_data = format!("{start}; pins: {{mosi: 1}}, hold: 29ns; pins: {{sck: 1}}");
    let early_data = format!("{start}; pins: {{sck: 1}}, hold: 29ns; pins: {{mosi: 1}}");
    for (steps, rule) in [
        (short_pulse, Rule::ClockTooFast),
        (late_data, Rule::SetupHold),
        (early_data, Rule::SetupHold),
    ] {
        let counts = ["st7789", "ili9341"].map(|chip| found(&on_spi8(chip), &steps, rule).len());
        assert_eq!(counts, [0, 1], "{steps}");
    }
}

#[test]
fn a_vector_at_the_rated_clock_keeps_every_limit() {
    let rated = [
        ("st7735", 15),
        ("ili9341", 10),
        ("ili9486", 15),
        ("gc9a01", 100),
    ];
    for (chip, megahertz) in rated {
        for (bus, mode) in [(8, 0), (8, 3), (9, 0), (9, 3)] {
            let header =
                format!("device: {chip}, bus: spi{bus}, spi_mode: {mode}, clock: {megahertz}MHz");
            for rule in [Rule::SetupHold, Rule::ClockTooFast] {
                assert!(found(&header, "36 00; 3A 66", rule).is_empty(), "{header}");
            }
        }
    }
}

#[test]
fn rare_commands_are_known() {
    for (chip, steps) in [
        ("ili9341", "B8; B9; BA; BB; BC; BE; BF; D0; D1; D2; E9"),
        (
            "ili9486",
            "05; AA; AF; C6; C8; C9; CA; CB; CC; CD; CE; CF; D0; D1; D2; FB",
        ),
        ("st7735", "F0; FF"),
    ] {
        let unknown = found(&on_spi8(chip), steps, Rule::UnknownCommand);
        assert!(unknown.is_empty(), "{chip}: {unknown:?}");
    }
}

#[test]
fn what_the_model_and_the_datasheet_differ_on_is_said() {
    let all_on = |chip| found(&on_spi8(chip), "23; 13", Rule::UnknownCommand);
    assert!(
        all_on("ili9486")[0]
            .cause
            .contains("not in the ILI9486's datasheet")
    );
    assert!(all_on("ili9488").is_empty());
    let eight_colours = found(&on_spi8("ili9488"), "3A 61", Rule::PixelFormatUnsupported);
    assert!(eight_colours[0].cause.contains("its model here lacks"));
}

#[test]
fn the_gc9a01s_scroll_start_is_judged_by_the_areas_height() {
    let judged = |start| {
        let steps = format!("33 00 0A 00 64; 37 00 {start:02X}");
        found(&on_spi8("gc9a01"), &steps, Rule::ScrollAreaInvalid).len()
    };
    assert_eq!([9, 10, 109, 110].map(judged), [1, 0, 0, 1]);
}

#[test]
fn the_checker_and_the_model_know_the_same_commands() {
    for (chip, dcs) in chips::dcs() {
        // Two datasheets lack 68h, which their models answer all the same.
        for code in (0x02..=0xFF).filter(|&code| code != 0x68) {
            let mut model = Controller::new(Config::usual(dcs.model));
            model.command(code);
            let known = model.phase() != Phase::Unknown;
            assert_eq!(dcs.command(code).is_some(), known, "{chip}: {code:02X}h");
        }
    }
}
