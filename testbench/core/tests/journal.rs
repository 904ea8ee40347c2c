//! What is kept of a whole run.

use panelbench_core::checker::journal::Journal;
use panelbench_core::environment::{Environment, Settings};
use panelbench_vectors::TestVector;

const WAKE: &str = "cmd: 0x11, {cmd: 0x3A, data: [0x55]}, cmd: 0x29";

fn vector(head: &str, steps: &str) -> TestVector {
    TestVector::from_yaml(&format!("{head}\nsteps: [{steps}]"), ".").unwrap()
}

fn journal(head: &str, steps: &str) -> Journal {
    let outcome = panelbench_core::run(&vector(head, steps)).unwrap();
    outcome.log.unwrap().1.journal.unwrap()
}

const ST7789: &str = "device: st7789\nbus: spi8\nclock: 8MHz\nmodule: st7789-135x240";

#[test]
fn commands_come_back_as_they_were_sent() {
    let steps = format!("reset: hard, {WAKE}, {{cmd: 0x2C, data: [1, 2], repeat: 9}}");
    let entries: Vec<_> = journal(ST7789, &steps).entries().collect();
    let told = entries.iter().map(|it| it.hex_code() + ":" + &it.data());
    assert_eq!(
        told.collect::<Vec<_>>(),
        [
            ":",
            "11:",
            "3A:55",
            "29:",
            "2C:01 02 01 02 01 02 … 18 bytes, 9 pixels"
        ]
    );
    let lasted = |n: usize| (entries[n].end_ps - entries[n].time_ps) / 1_000_000;
    assert_eq!([lasted(0), lasted(1), lasted(4)], [20, 0, 18]);
}

#[test]
fn frames_are_counted_whatever_their_size_and_however_they_are_sent() {
    // A frame of 100 x 10 pixels takes 2 ms at 8 MHz.
    let window = "{cmd: 0x2A, data: [0, 0, 0, 99]}, {cmd: 0x2B, data: [0, 0, 0, 9]}";
    let frame = ", {cmd: 0x2C, data: [1, 2], repeat: 1000}, wait: 6ms";
    let pace = journal(ST7789, &format!("{WAKE}, {window}{}", frame.repeat(5))).pace;
    let frames = pace.frames.unwrap();
    assert_eq!(
        (frames.count, frames.pixels, frames.hertz.round()),
        (5, 1000, 125.0)
    );
    assert_eq!(pace.megabits().unwrap(), "8 Mbit/s");
    assert_eq!((pace.bus_use.unwrap() * 34.0).round(), 10.0);

    let stream = "{cmd: 0x2C, data: [1, 2], repeat: 4000}";
    let pace = journal(ST7789, &format!("{WAKE}, {window}, {stream}")).pace;
    assert_eq!(
        pace.frames.map(|it| (it.count, it.hertz.round())),
        Some((4, 500.0))
    );
    assert_eq!(pace.bus_use, Some(1.0));

    let twice = journal(ST7789, &format!("{WAKE}, {window}{}", frame.repeat(2)));
    assert_eq!(twice.pace.frames, None);
}

#[test]
fn the_glass_is_turned_as_it_was_last_drawn_on() {
    let turns = |head: &str, madctl: u8| {
        let dot = "{cmd: 0x2C, data: [1, 2]}";
        let steps = format!("{WAKE}, {dot}, {{cmd: 0x36, data: [{madctl}]}}, {dot}");
        journal(head, &steps).turns
    };
    assert_eq!(
        [0, 0x60, 0xC0, 0xA0].map(|it| turns(ST7789, it)),
        [0, 1, 2, 3]
    );
    let mirrored = "device: ili9341\nbus: spi8\nmodule: ili9341-240x320";
    assert_eq!(
        [0x48, 0x28, 0x88, 0xE8].map(|it| turns(mirrored, it)),
        [0, 1, 2, 3]
    );
}

#[test]
fn a_brief_run_keeps_none() {
    struct Brief;
    impl Environment for Brief {
        fn settings(&self) -> Settings {
            Settings {
                brief: true,
                ..Settings::default()
            }
        }
    }
    let outcome = panelbench_core::run_in(&vector(ST7789, WAKE), &Brief).unwrap();
    assert!(outcome.log.unwrap().1.journal.is_none());
}
