//! The differences between two runs.

use panelbench_core::Outcome;
use panelbench_core::compare::Comparison;
use panelbench_vectors::TestVector;

const GOOD: &str = "cmd: 0x11, wait: 12ms, {cmd: 0x3A, data: [0x55]}, {cmd: 0x36, data: [0]}, \
    cmd: 0x21, cmd: 0x29, {cmd: 0x2A, data: [0, 2, 0, 11]}, {cmd: 0x2B, data: [0, 0, 0, 1]}, \
    {cmd: 0x2C, data: [0xF8, 0], repeat: 20}";

fn run(head: &str, steps: &str) -> Outcome {
    let text = format!("{head}\nsteps: [{steps}]");
    panelbench_core::run(&TestVector::from_yaml(&text, ".").unwrap()).unwrap()
}

fn compare(a: &str, b: &str) -> Comparison {
    let head = "device: st7789\nbus: spi8\nmodule: st7789-240x240";
    Comparison::new([&run(head, a), &run(head, b)]).unwrap()
}

/// The text, with times of day left out.
fn changed(from: &str, to: &str) -> String {
    assert!(GOOD.contains(from));
    let comparison = compare(GOOD, &GOOD.replace(from, to));
    assert!(!comparison.is_same());
    let text = comparison.to_string();
    let lines = text.lines().map(|line| line.split(", at ").next().unwrap());
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn the_same_traffic_on_another_bus_and_clock_is_the_same() {
    let a = run("device: st7789\nbus: spi8\nclock: 1MHz", GOOD);
    let b = run("device: st7789\nbus: spi9\nclock: 20MHz", GOOD);
    let comparison = Comparison::new([&a, &b]).unwrap();
    assert!(
        comparison.is_same() && comparison.picture.is_none(),
        "{comparison}"
    );
}

#[test]
fn a_missing_command_is_named_with_what_it_does_to_the_picture() {
    assert_eq!(
        changed("cmd: 0x21, ", ""),
        "Set-up\n  INVON (21h) only in A: inversion on\n\n\
         Pixels\n  glass: 57,600 of 57,600 differ, in columns 0..239, rows 0..239; \
         (0, 0) is #000000 in A, #FFFFFF in B\n    B is the negative of A.\n\n\
         The same in both: order, waits, drawing."
    );
}

#[test]
fn a_parameter_is_shown_on_both_sides_with_its_fields() {
    let text = changed("0x36, data: [0]", "0x36, data: [8]");
    let told = "MADCTL (36h) differs\n    A  address and colour order: no flags [00]\n    \
        B  address and colour order: BGR [08]\n";
    assert!(text.contains(told), "{text}");
    assert!(
        text.contains("20 of 57,600 differ, in columns 2..11, rows 0..1"),
        "{text}"
    );
    assert!(text.contains("red and blue exchanged"), "{text}");
}

#[test]
fn a_value_that_is_replaced_later_is_compared_by_its_last() {
    let text = changed("cmd: 0x29", "cmd: 0x29, {cmd: 0x3A, data: [0x66]}");
    assert!(
        text.contains("COLMOD (3Ah) comes once in A, 2 times in B"),
        "{text}"
    );
    assert!(
        text.contains("B  2 of 2: pixel format: 18 bits a pixel [66]"),
        "{text}"
    );
}

#[test]
fn a_shorter_wait_is_the_only_difference() {
    let text = changed("12ms", "5ms");
    assert!(
        text.starts_with("Waits\n  after SLPOUT (11h): 12."),
        "{text}"
    );
    assert!(text.ends_with("set-up, order, drawing, pixels."), "{text}");
    assert!(compare(GOOD, &GOOD.replace("12ms", "12.3ms")).is_same());
}

#[test]
fn only_the_command_that_moved_is_out_of_order() {
    let moved = GOOD.replace("cmd: 0x29, ", "") + ", cmd: 0x29";
    let text = compare(GOOD, &moved).to_string();
    let told = "Order\n  DISPON (29h) comes before RAMWR (2Ch) in A, after it in B\n\n";
    assert!(text.starts_with(told), "{text}");
    let (a, b) = ("cmd: 0x20, cmd: 0x21, ", "cmd: 0x21, cmd: 0x20, ");
    let text = compare(&format!("{a}{a}cmd: 0"), &format!("{a}{b}cmd: 0")).to_string();
    let told = "Order\n  command 3 is INVOFF (20h) in A, INVON (21h) in B\n\n";
    assert!(text.starts_with(told), "{text}");
}

#[test]
fn one_pixel_deep_in_a_write_is_found() {
    let last = format!("[{}0xF8, 1]", "0xF8, 0, ".repeat(19));
    let text = changed("[0xF8, 0], repeat: 20", &last);
    assert!(text.starts_with("Drawing\n  RAMWR (2Ch) differs"), "{text}");
    assert!(text.contains("come after those shown"), "{text}");
    assert!(
        text.contains("glass: 1 of 57,600 differ, in columns 11..11, rows 1..1"),
        "{text}"
    );
}

#[test]
fn the_picture_has_both_sides_and_the_difference() {
    let picture = compare(GOOD, &GOOD.replace("0xF8, 0", "0, 0x1F"))
        .picture
        .unwrap();
    let seen = [2, 250, 498, 496].map(|x| picture.get(x, 0).unwrap());
    assert_eq!(seen, [[251, 0, 0], [0, 0, 251], [255, 0, 255], [0, 0, 0]]);
}

#[test]
fn a_host_is_refused() {
    let host = run("device: pl111", "wait: 1us");
    let error = Comparison::new([&host, &host]).unwrap_err();
    assert!(
        error.to_string().contains("the pl111 is sent no commands"),
        "{error}"
    );
}
