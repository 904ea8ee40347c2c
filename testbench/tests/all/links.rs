//! Every link of a chip gives the same memory for the same traffic.

use panelbench::Options;
use panelbench::vectors::{Action, Chip, ClockMode, Link, Picture, Protocol, Select, TestVector};
use quickcheck::{Gen, QuickCheck, TestResult};

/// What kind of command, and the bytes that it is made of. Plain values, so that a failure shrinks.
type Move = (u8, Vec<u8>);

/// A move as a command that all the chip's links can carry.
fn command(chip: Chip, (kind, bytes): &Move) -> Action {
    let byte = |place: usize| bytes.get(place).copied().unwrap_or(0);
    let range = [0, byte(0) % 120, 0, byte(0) % 120 + byte(1) % 8];
    // A whole number of pixels and of 16-bit words, in either format.
    let pixels: Vec<_> = bytes
        .iter()
        .cycle()
        .take(bytes.len() * 6)
        .copied()
        .collect();
    // These chips' own serial port has no 16-bit pixels.
    let has_rgb565 = ![Chip::ILI9486, Chip::ILI9488].contains(&chip);
    match kind % 8 {
        0 => Action::command(0x36, [byte(0)]),
        1 if has_rgb565 && byte(0) % 2 == 0 => Action::command(0x3A, [0x55]),
        1 => Action::command(0x3A, [0x66]),
        2 => Action::command(0x2A, range),
        3 => Action::command(0x2B, range),
        4 => Action::command(0x3C, pixels),
        _ => Action::command(0x2C, pixels),
    }
}

/// `habits` chooses the clock, the SPI mode and the use of chip select.
fn memory(chip: Chip, link: Link, habits: u16, moves: &[Move]) -> Result<Picture, String> {
    let mut vector = TestVector::new(chip, link);
    let habits = usize::from(habits);
    vector.select = [Select::Command, Select::Word, Select::Always][habits % 3];
    vector.clock_hz = 1_000_003 + habits as u64 * 400;
    if link.is_serial() && link != Link::SPI16 {
        let modes = [ClockMode::Mode0, ClockMode::Mode2, ClockMode::Mode3];
        vector.spi_mode = modes[habits / 3 % 3];
    }
    vector.extend(moves.iter().map(|it| command(chip, it)));
    let outcome = panelbench::run_vector(&vector, &Options::default().verdict_only()).unwrap();
    match outcome.passed() {
        true => Ok(outcome.gram.unwrap()),
        false => Err(format!("{outcome}{}", vector.to_yaml())),
    }
}

fn links_agree(habits: u16, moves: Vec<Move>) -> TestResult {
    let dcs = Chip::ALL.iter().filter(|it| it.protocol() == Protocol::Dcs);
    for &chip in dcs {
        let plain = memory(chip, Link::SPI8, 0, &moves);
        for &link in chip.links() {
            match memory(chip, link, habits, &moves) {
                Err(failure) => return TestResult::error(failure),
                same if same == plain => {}
                _ => return TestResult::error(format!("the {chip} differs on {link}")),
            }
        }
    }
    TestResult::passed()
}

#[test]
fn every_link_gives_the_same_memory() {
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(16, 1))
        .tests(12);
    check.quickcheck(links_agree as fn(u16, Vec<Move>) -> TestResult);
}
