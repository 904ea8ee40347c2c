//! Traffic for the DCS chips: a tour of the corners, short scenes between resets, then frames.

mod frames;
mod i8080;
mod moves;
mod tours;
mod video;

use panelbench_core::chips::{self, Traffic};
use panelbench_core::config::PanelConfig;
use panelbench_model::dcs::Config;
use panelbench_vectors::{Action, ClockMode, Link, Select, TestVector};

use super::Dice;

/// A case on a serial link, for the DCS chip of this name.
pub(super) fn generate(dice: &mut Dice, name: &str) -> TestVector {
    let mut host = host(dice, name, Link::is_serial);
    host.tour();
    for scene in 0..4 {
        host.scene(host.dice.case * 4 + scene);
    }
    host.frames();
    host.vector
}

/// A case on its 8080 bus.
pub(super) fn generate_i8080(dice: &mut Dice, name: &str) -> TestVector {
    let mut host = host(dice, name, |link| !link.is_serial());
    host.most_bytes = 40;
    host.i8080_tour();
    host.scene(host.dice.case);
    if host.dice.in_turn(&[true, false, false]) {
        host.flood();
    }
    host.vector
}

/// A host on the one of the `wanted` links whose turn it is.
fn host<'a>(dice: &'a mut Dice, name: &str, wanted: fn(Link) -> bool) -> Host<'a> {
    let found = chips::dcs().find(|(chip, _)| chip.name() == name);
    let (chip, dcs) = found.expect("the generators are made from the same list");
    let links: Vec<_> = chip
        .links()
        .iter()
        .copied()
        .filter(|&link| wanted(link))
        .collect();
    let mut vector = TestVector::new(chip, dice.in_turn(&links));
    let mut config = PanelConfig::new(chip, vector.link);
    if !chip.memory_straps().is_empty() {
        config.memory = dice.in_turn(chip.memory_straps());
        vector.memory = Some(config.memory);
    }
    vector.quirks = dice.in_turn(&[true, true, false, true, false]);
    vector.select = dice.pick(&[Select::Command, Select::Word, Select::Always]);
    // The shield's counter takes the first falling edge of mode 3 for the end of a bit.
    if vector.link.is_serial() && vector.link != Link::SPI16 {
        vector.spi_mode = dice.pick(&[ClockMode::Mode0, ClockMode::Mode3]);
    }
    Host {
        dice,
        target: &dcs.traffic,
        config: config.for_model(dcs.model),
        most_bytes: 0,
        vector,
    }
}

struct Host<'a> {
    dice: &'a mut Dice,
    target: &'static Traffic,
    config: Config,
    /// How many bytes the clock in force moves in a short while.
    most_bytes: u64,
    vector: TestVector,
}

impl Host<'_> {
    /// Work on the host's side of the chip, ended by a reset of some kind.
    fn scene(&mut self, number: u64) {
        self.clock();
        // Orientations and formats come up in turn, and so does every command code.
        let madctl = ((number % 8) as u8) << 5 | self.dice.byte() & 0x1F;
        self.send(0x36, [madctl]);
        self.send(0x3A, [[0x55, 0x66, 0x53][(number / 8 % 3) as usize]]);
        for code in 0..8 {
            self.any_parameters((number * 8 + code) as u8);
        }
        for _ in 0..self.dice.range(10..=25) {
            self.anything();
            if self.target.rgb_port && self.dice.chance(5) {
                let owner = self.dice.pick(&[0x10, 0x00, 0x01, 0x02, 0x13]);
                self.send(0xB0, [owner]);
            }
        }
        match self.dice.range(0..=3) {
            0 => self.vector.push(Action::Reset),
            1 => {
                self.reset_pulse(4_500..=5_500);
                self.send(0x01, []);
            }
            _ => self.send(0x01, []),
        }
        // The pointer just after a reset is a corner of its own.
        if self.dice.chance(40) {
            self.pixels(Some(0x3C));
        }
    }
}
