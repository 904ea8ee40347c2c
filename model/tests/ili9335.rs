//! The ILI9335's model as a library: bytes in, outcomes and pictures out.

use panelbench_model::Pixel;
use panelbench_model::ili9335::{Display, Dropped, Ili9335, Outcome, Point, Port, Source, Timing};

fn chip_with(writes: &[(u8, u16)]) -> Ili9335 {
    let mut chip = Ili9335::default();
    for &(index, word) in writes {
        chip.write_words(index, &[word]);
    }
    chip
}

fn read_word(chip: &mut Ili9335) -> u16 {
    u16::from_be_bytes([chip.read(Port::Data), chip.read(Port::Data)])
}

/// The outcome of the second byte of a word.
fn outcome(chip: &mut Ili9335, index: u8, word: u16) -> Outcome {
    chip.write_words(index, &[]);
    assert_eq!(chip.write(Port::Data, (word >> 8) as u8), Outcome::Held);
    chip.write(Port::Data, word as u8)
}

/// Screen row and memory line of the `nth` scanned line.
fn shown(chip: &Ili9335, nth: u16) -> Option<(u16, Source)> {
    let row = Display::new(chip.registers()).row(nth)?;
    Some((row.y, row.source))
}

#[test]
fn setting_one_coordinate_reverts_the_other() {
    let mut chip = chip_with(&[(0x03, 0x0038), (0x20, 1), (0x21, 2), (0x22, 0)]);
    assert_eq!(chip.cursor(), Point { x: 1, y: 3 });
    chip.write_words(0x20, &[5]);
    assert_eq!(chip.cursor(), Point { x: 5, y: 2 });
}

#[test]
fn a_pixel_outside_memory_is_folded_in_and_then_mirrored() {
    let mut chip = chip_with(&[(0x01, 0x0100), (0x03, 0x1030), (0x20, 243), (0x21, 330)]);
    let stored = Outcome::Pixel {
        cursor: Point { x: 243, y: 330 },
        cell: Point { x: 236, y: 10 },
        pixel: Pixel([2, 0, 63]),
    };
    assert_eq!(outcome(&mut chip, 0x22, 0xF801), stored);
    assert_eq!(chip.cursor(), Point { x: 0, y: 0 });
}

#[test]
fn a_dropped_word_says_why() {
    let mut chip = Ili9335::default();
    let dropped = Outcome::Dropped;
    assert_eq!(outcome(&mut chip, 0x00, 1), dropped(Dropped::ReadOnly));
    assert_eq!(
        outcome(&mut chip, 0x0B, 1),
        dropped(Dropped::NoSuchRegister)
    );
    assert_eq!(outcome(&mut chip, 0x10, 1), Outcome::Register { word: 1 });
    assert_eq!(outcome(&mut chip, 0x22, 1), dropped(Dropped::Asleep));
    assert_eq!(outcome(&mut chip, 0x03, 1), dropped(Dropped::Asleep));
    assert_eq!(outcome(&mut chip, 0x10, 0), Outcome::Register { word: 0 });
}

#[test]
fn an_index_byte_abandons_half_a_pixel() {
    let mut chip = chip_with(&[(0x03, 0xC030), (0x22, 0xFFFF)]);
    assert_eq!(chip.write(Port::Index, 0), Outcome::Index { abandoned: 2 });
    assert_eq!(chip.write(Port::Index, 0), Outcome::Index { abandoned: 0 });
    assert_eq!(chip.memory().get(0, 0), Some(Pixel::BLACK));
}

#[test]
fn a_pixel_is_read_after_one_stale_word_and_the_cursor_stays() {
    let mut chip = chip_with(&[(0x22, 0x1234), (0x20, 0)]);
    chip.write_words(0x22, &[]);
    assert_eq!([(); 3].map(|()| read_word(&mut chip)), [0, 0x1234, 0x1234]);
}

#[test]
fn a_write_abandons_a_half_read_word() {
    let mut chip = Ili9335::default();
    assert_eq!(chip.read(Port::Data), 0x93);
    chip.write(Port::Data, 0);
    assert_eq!(chip.read(Port::Index), 0);
    assert_eq!(read_word(&mut chip), 0x9335);
}

#[test]
fn epf_works_only_without_quirks() {
    // Red 10000b, green 000001b, blue 00001b.
    let widened = |quirks, epf| {
        let mut chip = Ili9335::new(quirks);
        chip.write_words(0x05, &[epf]);
        chip.write_words(0x22, &[0x8021]);
        chip.memory().get(0, 0).unwrap().0
    };
    assert_eq!([0, 1, 2, 3].map(|epf| widened(true, epf)), [[33, 1, 2]; 4]);
    assert_eq!(
        [0, 1, 2, 3].map(|epf| widened(false, epf)),
        [[32, 1, 2], [33, 1, 3], [33, 1, 2], [33, 1, 3]]
    );
}

#[test]
fn half_resolution_shows_each_line_twice() {
    let chip = chip_with(&[
        (0x01, 0x0400),
        (0x82, 159),
        (0x83, 160),
        (0x85, 159),
        (0x07, 0x3033),
    ]);
    assert_eq!(shown(&chip, 7), Some((14, Source::Memory(7))));
    assert_eq!(shown(&chip, 167), Some((15, Source::Memory(7))));
}

#[test]
fn only_the_slots_from_scn_to_nl_are_driven() {
    let chip = chip_with(&[(0x60, 0x8102), (0x61, 2), (0x6A, 318), (0x07, 0x0133)]);
    assert_eq!(shown(&chip, 0), Some((303, Source::Memory(318))));
    assert_eq!(shown(&chip, 15), Some((288, Source::Memory(13))));
    assert_eq!(shown(&chip, 16), None);
}

#[test]
fn a_picture_needs_the_gates_and_the_sources_and_no_standby() {
    let on = |writes: &[_]| Display::new(chip_with(writes).registers()).is_on();
    assert!(on(&[(0x07, 0x0033)]));
    assert!(!on(&[(0x07, 0x0023)]));
    assert!(!on(&[(0x07, 0x0031)]));
    assert!(!on(&[(0x07, 0x0033), (0x10, 0x0001)]));
}

#[test]
fn an_undefined_frame_rate_keeps_the_last_one() {
    let chip = chip_with(&[(0x08, 0x0202), (0x2B, 0x0A), (0x2B, 0x0E)]);
    let registers = chip.registers();
    assert_eq!(registers.get(0x2B), 0x0E);
    assert_eq!(
        Timing::new(registers).frame_hz(registers.nominal_rate()),
        62.0
    );
}

#[test]
fn reset_keeps_memory() {
    let mut chip = chip_with(&[(0x03, 0x0000), (0x22, 0xFFFF)]);
    chip.reset();
    assert_eq!((chip.index(), chip.registers().get(0x03)), (0, 0x0030));
    assert_eq!(chip.memory().get(0, 0), Some(Pixel::WHITE));
}
