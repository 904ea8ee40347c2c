//! What a user is told about a host that is set up wrongly.

use panelbench::Options;
use panelbench::vectors::{TestVector, suite};
use panelbench_core::Outcome;
use panelbench_core::Rule;

fn try_run(device: &str, steps: &[&str]) -> panelbench::Result<Outcome> {
    let text = format!("device: {device}\nsteps:\n  - {}\n", steps.join("\n  - "));
    panelbench::run_vector(&text.parse()?, &Options::default())
}

fn run(device: &str, steps: &[&str]) -> Outcome {
    try_run(device, steps).unwrap()
}

fn assert_finds(outcome: &Outcome, rule: Rule, words: &str) {
    let mut faults = outcome.findings.faults();
    let found = faults.any(|fault| fault.rule == rule && fault.message().contains(words));
    assert!(found, "no {rule} with `{words}` in:\n{}", outcome.findings);
}

/// A sound set-up for 64 x 16 pixels of 16 bits, with steps before and after it is enabled.
fn s3c2440(before: &str, after: &str) -> Outcome {
    let timing = "{reg: LCDCON2, write: [0x0203C001, 0x00103F01, 3], stride: 4}";
    let buffer = "{reg: LCDSADDR1, write: [0x18000000, 0x400, 0x40], stride: 4}";
    let enable = "{reg: LCDCON1, write: 0x179}";
    run("s3c2440", &[timing, buffer, before, enable, after])
}

const PAUSE: &str = "wait: 1us";

#[test]
fn a_sound_s3c2440_has_no_findings_and_is_measured_at_its_pins() {
    let outcome = s3c2440(PAUSE, "{reg: PALETTE, write: 1}");
    assert!(outcome.passed() && outcome.findings.is_empty());
    assert_eq!(outcome.screen.unwrap().size(), (64, 16));
    let video = outcome.video.unwrap();
    assert_eq!((video.clocks_per_line, video.lines_per_frame), (73, 22));
    assert_eq!(video.frame_hz, 25e6 / (73.0 * 22.0));
}

#[test]
fn each_configuration_error_of_the_s3c2440_is_named() {
    use Rule::{FifoUnderrun, FrameBufferInvalid, SettingInvalid};
    for (step, rule, words) in [
        ("{reg: TCONSEL, write: 0xF81}", SettingInvalid, "LPC_EN"),
        ("{reg: TCONSEL, write: 0xF90}", SettingInvalid, "LCC_EN"),
        (
            "{reg: LCDSADDR3, write: 0x80}",
            FrameBufferInvalid,
            "set it to 64",
        ),
        (
            "{reg: LCDCON3, write: 0x103E01}",
            FrameBufferInvalid,
            "a multiple of 2",
        ),
        (
            "{reg: LCDSADDR2, write: 0x800}",
            FrameBufferInvalid,
            "ends at 0x400",
        ),
        (
            "{reg: LCDSADDR1, write: 0x181FFE00}",
            FrameBufferInvalid,
            "1024 bytes past",
        ),
        (
            "{reg: LCDSADDR1, write: 0x18000001}",
            FrameBufferInvalid,
            "LCDBASEU is 0x1,",
        ),
        (
            "{reg: LCDSADDR3, write: 0x41}",
            FrameBufferInvalid,
            "PAGEWIDTH is 0x41",
        ),
        (
            "{reg: LCDSADDR3, write: 0x840}",
            FrameBufferInvalid,
            "OFFSIZE is 0x1",
        ),
        ("latency: 300", FifoUnderrun, "(32, 0)"),
    ] {
        assert_finds(&s3c2440(step, PAUSE), rule, words);
    }
    assert_finds(
        &s3c2440(PAUSE, "{reg: LCDCON1, write: 0x139}"),
        SettingInvalid,
        "PNRMODE 1",
    );
    assert_finds(
        &s3c2440(PAUSE, "{reg: LCDCON1, write: 0x17D}"),
        SettingInvalid,
        "BPPMODE 14",
    );
    assert_finds(&run("s3c2440", &[PAUSE]), Rule::DisplayOff, "switched off");
    let busy = s3c2440(PAUSE, "{reg: PALETTE+8, write: 1, repeat: 2000}");
    assert_finds(&busy, Rule::PaletteInUse, "entry 2");
}

#[test]
fn undefined_uses_of_the_ftssp010_are_named() {
    use Rule::{FifoMisuse, SettingInvalid};
    for (steps, rule, words) in [
        (
            ["{reg: DATA, write: 1, repeat: 17}", PAUSE],
            FifoMisuse,
            "is dropped",
        ),
        (["{reg: DATA, read: 0}", PAUSE], FifoMisuse, "is empty"),
        (
            [
                "{reg: CR1, write: 0x80001}",
                "{reg: DATA, write: 0x1FF, width: 16}",
            ],
            FifoMisuse,
            "0x19",
        ),
        (
            ["{reg: CR0, write: 0x1823}", "{reg: CR2, write: 0x101}"],
            SettingInvalid,
            "0x1823",
        ),
    ] {
        assert_finds(&run("ftssp010", &steps), rule, words);
    }
}

#[test]
fn a_step_that_does_not_get_its_value_fails_and_says_what_came() {
    for (device, step, message) in [
        (
            "ftssp010",
            "{reg: CR1, read: 0}",
            "CR1 reads 0x2000B and should read 0x0",
        ),
        (
            "pl111",
            "{reg: RIS, poll: 4, mask: 4, within: 2us}",
            "after 2 us, RIS & 0x4 reads 0x0",
        ),
        (
            "pl111",
            "expect: {interrupt: 1}",
            "interrupt is 0x0, not 0x1",
        ),
        ("s3c2440", "frames: 1", "video is switched off"),
        (
            "s3c2440",
            "expect: {video: {frame_hz: 60}}",
            "no whole frame",
        ),
        (
            "ti84pce",
            "{cmd: 0xDC, read: [0x35]}",
            "DCh reads 52h and should read 35h",
        ),
    ] {
        let outcome = run(device, &[step]);
        assert!(
            !outcome.passed() && outcome.to_string().contains(message),
            "{step}: {outcome}"
        );
    }
}

#[test]
fn steps_that_cannot_be_carried_out_are_refused_with_their_number() {
    for (device, steps, cause) in [
        (
            "s3c2440",
            ["{load: 0, data: [1]}", "{load: 0x400000, data: [1]}"],
            "another bank",
        ),
        (
            "pl111",
            [PAUSE, "expect: {gram: 'suite:pl111/colour.png'}"],
            "has no gram",
        ),
        (
            "ftssp010",
            [PAUSE, "expect: {video: {frame_hz: 60}}"],
            "has no video",
        ),
        (
            "ti84pce",
            ["{reg: CR1, write: 0x070001}", "cmd: 0x11"],
            "entries of 8 bits",
        ),
        (
            "ti84pce",
            ["{reg: CR2, write: 0}", "cmd: 0x11"],
            "not set to send",
        ),
    ] {
        let error = try_run(device, &steps).unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains("step 2"), "{error}");
    }
}

#[test]
fn the_calculator_boots_without_a_warning_and_lists_its_commands() {
    let folder = tempfile::tempdir().unwrap();
    let vector = suite::case("ti84pce/ti84pce-boot")
        .unwrap()
        .vector()
        .unwrap();
    let options = Options::default().folder(folder.path()).verdict_only();
    let outcome = panelbench::run_vector(&vector, &options).unwrap();
    assert!(outcome.passed(), "{outcome}");
    assert_eq!(outcome.findings.faults().count(), 0, "{}", outcome.findings);
    let listing = std::fs::read_to_string(folder.path().join("commands.txt")).unwrap();
    assert_eq!(listing.lines().count(), 23);
    assert!(
        listing.starts_with("11\n36 08\n3A 66\n2A 00 00 01 3F\n"),
        "{listing}"
    );
}

#[test]
fn the_examples_in_the_manual_pass() {
    for page in [
        include_str!("../../../docs/chips/ftssp010.md"),
        include_str!("../../../docs/chips/s3c2440.md"),
        include_str!("../../../docs/chips/ti84pce.md"),
    ] {
        let example = page.split("```yaml\n").nth(1).unwrap();
        let vector: TestVector = example.split("```").next().unwrap().parse().unwrap();
        let outcome = panelbench::run_vector(&vector, &Options::default().verdict_only()).unwrap();
        assert!(outcome.passed(), "{}: {outcome}", vector.about);
    }
}
