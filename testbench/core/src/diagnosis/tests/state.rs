//! Causes that lie in what the chip was told, and not in its wires.

use panelbench_vectors::{Host, Picture};

use super::{names, told};
use crate::checker::tests::{WAKE, outcome, vector, window};
use crate::diagnosis::hosts::swapped_half_words;
use crate::{Outcome, Severity, Traffic};

const ST7789: &str = "device: st7789, bus: spi8";
const ILI9341_START_UP: &str =
    "CF 00 C1 30; ED 64 03 12 81; E8 85 00 78; CB 39 2C 00 34 02; F7 20; C5 3E 28";

fn fill(offset: (u16, u16), size: (u16, u16), pixel: &str) -> String {
    let count = u32::from(size.0) * u32::from(size.1);
    format!("{}; 2C {pixel} *{count}", window(offset, size))
}

#[track_caller]
fn gives(header: &str, steps: &str, expected: &[&str], words: &str) -> Outcome {
    let found = outcome(&vector(header, &format!("{WAKE}; {steps}")), false);
    assert_eq!(names(&found), expected, "{}", told(&found));
    assert!(told(&found).contains(words), "{}", told(&found));
    found
}

#[test]
fn another_chips_start_up_is_one_cause() {
    gives(ST7789, ILI9341_START_UP, &["wrong-chip"], "for an ILI9341");
    gives("device: ili9341, bus: spi8", ILI9341_START_UP, &[], "");
    let st7789 = "B2 0C 0C 00 33 33; BB 19; C3 12; C4 20; C6 0F; D0 A4 A1; E0 01 *14";
    gives(
        "device: st7735, bus: spi8",
        st7789,
        &["wrong-chip"],
        "for an ST7789",
    );
}

#[test]
fn firmware_for_other_glass_names_it() {
    let on = |module| format!("{ST7789}, module: st7789-{module}");
    let narrow = format!("21; 36 60; {}", fill((40, 53), (240, 135), "F8 00"));
    gives(
        &on("240x240"),
        &narrow,
        &["wrong-glass"],
        "module st7789-135x240",
    );
    gives(
        &on("240x320"),
        &narrow,
        &["wrong-glass"],
        "module st7789-135x240",
    );
    gives(&on("135x240"), &narrow, &[], "");
    let whole = fill((0, 0), (240, 320), "F8 00");
    gives(
        &on("240x320"),
        &whole,
        &["inversion-mismatch", "wrong-glass"],
        "240x320-tn",
    );
    let capture = outcome(&vector(ST7789, &format!("{WAKE}; {narrow}")), true);
    assert!(told(&capture).contains("add --module st7789-135x240"));
}

#[test]
fn a_mode_left_on_matters_only_if_it_hides_something() {
    let (grey, red) = (
        fill((0, 100), (4, 4), "5A CB"),
        fill((0, 0), (4, 4), "F8 00"),
    );
    let found = gives(ST7789, &format!("39; {grey}"), &["mode-left-on"], "IDMOFF");
    let cured = found.diagnosis()[0].illustration.clone().unwrap();
    assert_eq!(cured.picture.get(0, 100).unwrap()[0] >> 3, 11);
    gives(ST7789, &format!("39; {red}"), &[], "");
    gives(
        ST7789,
        &format!("{grey}; 39"),
        &["mode-left-on"],
        "note[mode-left-on]",
    );
    let partial = "30 00 00 00 27; 12";
    gives(
        ST7789,
        &format!("{partial}; {grey}"),
        &["mode-left-on"],
        "NORON",
    );
    gives(ST7789, &format!("{partial}; {red}"), &[], "");
}

#[test]
fn passing_blemishes_are_notes() {
    let dot = fill((0, 0), (1, 1), "F8 00");
    let noise = gives(
        ST7789,
        &format!("wait: 300ms; {dot}"),
        &["noise-before-first-frame"],
        "300",
    );
    let scroll = gives(
        ST7789,
        &format!("36 60; {dot}; 37 00 10"),
        &["scroll-sideways"],
        "60h",
    );
    assert_eq!([noise.traffic(), scroll.traffic()], [Traffic::Sound; 2]);
    gives(ST7789, &format!("{dot}; wait: 300ms; 37 00 10"), &[], "");
}

#[test]
fn an_st7789_needs_its_select_pulsed_or_mode_3() {
    let tied = |more| format!("bus: spi8, select: always, {more}");
    gives(
        &tied("device: st7789"),
        "",
        &["select-never-pulsed"],
        "mode 3",
    );
    gives(&tied("device: st7789, spi_mode: 3"), "", &[], "");
    gives(&tied("device: ili9341"), "", &[], "");
}

#[test]
fn updates_tear_unless_they_follow_the_scan() {
    let run = |te: &str, before: &str| {
        let frame = |pixel| format!("{before}; {}", fill((0, 0), (40, 320), pixel));
        let frames = ["F8 00", "07 E0", "00 1F", "FF E0", "07 FF"]
            .map(frame)
            .join(";");
        let header = format!("{ST7789}, clock: 20MHz");
        crate::run(&vector(&header, &format!("{WAKE}; {te}; {frames}"))).unwrap()
    };
    let torn = run("35 00", "wait: 1ms");
    let cause = &torn.diagnosis()[0];
    assert_eq!((cause.name, cause.severity), ("tearing", Severity::Warning));
    let picture = &cause.illustration.as_ref().unwrap().picture;
    assert_ne!(picture.get(0, 0), picture.get(0, 319));
    assert_eq!(
        run("00", "wait: 1ms").diagnosis()[0].severity,
        Severity::Note
    );
    let in_step = run("35 00", "until: {te: 0}; until: {te: 1}");
    assert_eq!(names(&in_step), [""; 0], "{}", told(&in_step));
    assert_eq!(in_step.headline(), "Sound traffic: the picture is shown");
}

#[test]
fn exchanged_half_words_are_told_from_the_picture() {
    let disc = |x: u32, y: u32| [if x * x + y * y < 1500 { 200 } else { 0 }, x as u8 * 4, 0];
    let picture = |flip: u32| Picture::from_fn(64, 48, |x, y| disc(x ^ flip, y));
    assert_eq!(swapped_half_words(Host::S3c2440, &picture(0), 0), None);
    for flip in [1, 2, 3] {
        let cause = swapped_half_words(Host::S3c2440, &picture(flip), 0).unwrap();
        assert!(*cause.illustration.unwrap().picture == picture(0), "{flip}");
    }
}

/// An S3C2440 that shows a ramp of 16-bit pixels, 64 x 8, with this LCDCON5.
fn ramp(keys: &str, lcdcon5: u16) -> Outcome {
    let row = (0..64u16).flat_map(|x| (x << 5).to_le_bytes());
    let bytes: String = row.map(|byte| format!("{byte:02X}")).collect();
    let registers = [
        ("LCDCON2", 7 << 14),
        ("LCDCON3", 63 << 8),
        ("LCDCON5", u32::from(lcdcon5)),
        ("LCDSADDR1", 0x1800_0000),
        ("LCDSADDR2", 64 * 8),
        ("LCDSADDR3", 64),
        ("LCDCON1", 0x579),
    ];
    let writes = registers.map(|(name, value)| format!("{{reg: {name}, write: {value}}}"));
    let load = format!("{{load: 0x30000000, data: \"{bytes}\", repeat: 8}}");
    let text = format!(
        "{{device: s3c2440, {keys} steps: [{load}, {}, frames: 2]}}",
        writes.join(", ")
    );
    crate::run(&text.parse().unwrap()).unwrap()
}

#[test]
fn a_host_is_judged_by_its_picture_and_by_its_panels_edge() {
    let sound = ramp("panel_edge: rising,", 0x0C01);
    assert_eq!(names(&sound), [""; 0], "{}", told(&sound));
    assert_eq!(names(&ramp("", 0x0801)), [""; 0]);
    assert_eq!(
        names(&ramp("panel_edge: rising,", 0x0801)),
        ["pixel-clock-edge"]
    );
    assert!(told(&ramp("panel_edge: falling,", 0x0C01)).contains("clear INVVCLK"));
    let swapped = ramp("", 0x0C00).diagnosis().remove(0);
    assert_eq!(swapped.name, "half-words-swapped");
    assert!(Some(&*swapped.illustration.unwrap().picture) == sound.screen.as_ref());
}
