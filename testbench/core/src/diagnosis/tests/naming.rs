//! The chip is named from its set-up commands, or not at all.

use panelbench_vectors::{Chip, Levels, TestVector, suite};

use crate::checker::tests::{WAKE, vector};
use crate::error::Result;
use crate::identify::Identifier;
use crate::panel::{Master, Target};

impl Target for Identifier {
    fn pins(&mut self, time: u64, changes: Levels) -> Result<()> {
        Identifier::pins(self, time, changes);
        Ok(())
    }

    fn idle_until(&mut self, _: u64) -> Result<()> {
        Ok(())
    }

    fn read_data(&self) -> Option<u16> {
        None
    }
}

fn named(vector: &TestVector) -> Option<Chip> {
    let mut master = Master::new(Identifier::new(vector.link), vector).unwrap();
    vector
        .steps
        .iter()
        .for_each(|step| master.act(&step.action).unwrap());
    master.target.chip()
}

#[test]
fn real_drivers_name_their_chips() {
    for name in [
        "adafruit-st7735r-128x160-r270",
        "luma-ili9341-320x240-update",
        "luma-ili9486-320x480",
        "luma-st7789-240x240-r90",
        "pimoroni-st7735-80x160-r90",
        "pimoroni-st7789-320x240-r180",
    ] {
        let vector = suite::case(&format!("drivers/{name}"))
            .unwrap()
            .vector()
            .unwrap();
        assert_eq!(named(&vector), Some(vector.chip), "{name}");
    }
}

#[test]
fn standard_commands_name_no_chip_and_indices_name_the_ili9335() {
    let standard = format!("{WAKE}; 36 00; 2A 00 00 00 00; 2C F8 00; 00");
    assert_eq!(named(&vector("device: st7789, bus: spi8", &standard)), None);
    let indices = "01 00 00; 02 07 00; 03 10 30; 10 11 90; 60 27 00; 61 00 01; 07 01 33; 22";
    let named = named(&vector("device: ili9335, bus: i8080", indices));
    assert_eq!(named, Some(Chip::ILI9335));
}
