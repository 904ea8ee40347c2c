//! Traffic for the DCS chips: short scenes between resets, then frames with traffic all through.

mod moves;
mod targets;
mod video;

use panelbench_model::dcs::Config;
use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Action, Bus, Device, Payload, Select, SpiMode, Vector};

use targets::Target;
pub(super) use targets::{ILI9341, ILI9486, ST7735, ST7789};

use super::Dice;
use crate::checker::Setup;

pub(super) fn generate(dice: &mut Dice, target: &'static Target) -> Vector {
    let mut vector = Vector::new(target.device, dice.in_turn(target.device.buses()));
    let mut setup = Setup::new(vector.device, vector.bus);
    if !target.device.memory_straps().is_empty() {
        setup.memory = dice.in_turn(target.device.memory_straps());
        vector.memory = Some(setup.memory);
    }
    vector.quirks = dice.in_turn(&[true, true, false, true, false]);
    vector.select = dice.pick(&[Select::Command, Select::Word, Select::Always]);
    // The shield's counter takes the first falling edge of mode 3 for the end of a bit.
    if vector.bus != Bus::Spi16 {
        vector.spi_mode = dice.pick(&[SpiMode::Mode0, SpiMode::Mode3]);
    }
    let mut host = Host {
        dice,
        target,
        config: setup.dcs_config(),
        most_bytes: 0,
        vector,
    };
    for scene in 0..4 {
        host.scene(host.dice.case * 4 + scene);
    }
    host.frames();
    if target.device == Device::St7789 && host.dice.case % 3 == 1 {
        host.video();
    }
    host.vector
}

struct Host<'a> {
    dice: &'a mut Dice,
    target: &'static Target,
    config: Config,
    /// How many bytes the clock in force moves in a short while.
    most_bytes: u64,
    vector: Vector,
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
            if self.target.device == Device::St7789 && self.dice.chance(5) {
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

    /// The slow frame that follows a reset, and two more, each with settings of its own.
    fn frames(&mut self) {
        self.vector.push(Action::Clock(4 * self.target.core_hz));
        self.vector.push(Action::Reset);
        self.paint();
        let (first, quick) = self.target.frame_us;
        for length in [first, quick, quick] {
            self.clock();
            self.look();
            for _ in 0..12 {
                self.wait(length * MICROSECOND / 12);
                self.anything();
            }
        }
    }

    /// Stripes that differ from line to line, so that a wrong line on the screen shows.
    fn paint(&mut self) {
        let (width, height) = self.config.memory();
        let left = self.dice.edgy(0..=u64::from(width) - 5);
        self.values(0x2A, &[left, left + 4]);
        let payload =
            Payload::data(self.dice.bytes(251)).repeated(u32::from(height) * 15 / 251 + 1);
        let command = Some(0x2C);
        self.vector.push(Action::Send { command, payload });
    }

    /// The settings that wait for a frame.
    fn look(&mut self) {
        for &(code, bytes) in self.target.quick {
            self.send(code, bytes);
        }
        match self.dice.range(0..=5) {
            0 => self.masked(self.target.rates, 0xFF),
            1..=3 => self.masked(self.target.rates, 0),
            _ => {}
        }
        for (on, off, percent) in [
            (0x11, 0x10, 92),
            (0x29, 0x28, 92),
            (0x39, 0x38, 25),
            (0x12, 0x13, 35),
        ] {
            let code = if self.dice.chance(percent) { on } else { off };
            self.send(code, []);
        }
        self.areas();
        for _ in 0..4 {
            self.masked(self.target.pictorial, 0);
        }
        let (line, mode) = (self.line(), self.dice.byte());
        let line = self.dice.pick(&[0, line]);
        self.values(0x44, &[line]);
        self.send(0x35, [mode]);
    }

    fn areas(&mut self) {
        let height = u64::from(self.config.memory().1);
        let [first, last, start] = [(); 3].map(|()| self.line());
        self.values(0x30, &[first, last]);
        let (top, bottom) = match self.dice.chance(70) {
            true => (
                self.dice.edgy(0..=height / 2),
                self.dice.edgy(0..=height / 2),
            ),
            false => (self.line(), self.line()),
        };
        self.values(0x33, &[top, height.saturating_sub(top + bottom), bottom]);
        if self.dice.chance(70) {
            self.values(0x37, &[start]);
        }
    }
}
