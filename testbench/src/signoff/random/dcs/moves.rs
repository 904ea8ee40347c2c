//! Single things that a host does, right and wrong.

use panelbench_model::dcs::Controller;
use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Action, ClockMode, Levels, Link, Payload, Wire};

use super::Host;

impl Host<'_> {
    pub fn anything(&mut self) {
        match self.dice.range(0..=23) {
            0..=5 => self.draw(),
            6..=8 => self.pixels(Some(0x3C)),
            9 => self.pixels(None),
            10..=12 => self.read(),
            13..=14 => self.any_parameters(0x36),
            15 => self.any_parameters(0x3A),
            16..=17 => {
                let command = self.dice.pick(self.target.pictorial);
                self.scramble(&[command]);
            }
            18 => {
                let codes = [
                    0x00, 0x12, 0x13, 0x20, 0x21, 0x22, 0x23, 0x26, 0x2A, 0x2B, 0x30, 0x33, 0x34,
                    0x37, 0x44, 0x51, 0x53, 0x55, 0x5E, 0xC1,
                ];
                let code = self.dice.pick(&codes);
                self.any_parameters(code);
            }
            19 => self.window(),
            20 => self.clock(),
            _ => self.abuse(),
        }
    }

    /// From a hundredth of the core clock to six times it, and now and then too fast to keep up.
    pub fn clock(&mut self) {
        let core = self.target.core_hz;
        let hertz = match self.dice.range(0..=19) {
            // A word takes a whole period there, and the core counts several times as fast.
            2.. if !self.vector.link.is_serial() => self.dice.edgy(2_000_000..=29_000_000),
            _ if !self.vector.link.is_serial() => self.dice.range(29_000_000..=240_000_000),
            0 => self.dice.range(core / 100..=core / 10),
            1..=4 => self.dice.range(core / 10..=core),
            5 => self.dice.range(9 * core..=24 * core),
            _ => self.dice.edgy(core..=6 * core),
        };
        self.most_bytes = (hertz / 20_000).clamp(8, 1_600);
        self.vector.push(Action::Clock(hertz));
        // Shifts the phase between the two clocks.
        let pause = self.dice.range(1..=200_000);
        self.wait(pause);
    }

    /// A place on an axis: mostly at its ends, sometimes beyond it.
    fn place(&mut self, size: u16) -> u64 {
        let size = u64::from(size);
        match self.dice.range(0..=11) {
            0..=2 => self.dice.edgy(0..=4),
            3..=5 => self.dice.edgy(size - 4..=size + 1),
            6 => self.dice.pick(&[254, 255, 256, 495, 510, 511, 512, 0xFFFE]),
            7 => 1 << self.dice.range(0..=15),
            _ => self.dice.range(0..=size - 1),
        }
    }

    pub fn line(&mut self) -> u64 {
        self.place(self.config.memory().1)
    }

    /// Mostly a few pixels wide and tall, so that writes reach its edges and its end.
    pub fn window(&mut self) {
        let (width, height) = self.config.memory();
        for code in [0x2A, 0x2B] {
            let size = self.dice.pick(&[width, width, height]);
            let start = self.place(size);
            let end = match self.dice.chance(80) {
                true => start + self.dice.range(0..=3),
                false => self.place(size),
            };
            self.values(code, &[start, end]);
        }
    }

    fn draw(&mut self) {
        self.window();
        self.pixels(Some(0x2C));
    }

    pub fn pixels(&mut self, command: Option<u8>) {
        let count = match self.dice.chance(85) {
            true => self.dice.range(0..=self.most_bytes.min(30)),
            false => self.dice.range(0..=self.most_bytes),
        };
        // Fields of all ones or all zeros are corners of the widening rules.
        let bytes = (0..count).map(|_| {
            let any = self.dice.byte();
            self.dice.pick(&[any, any, any, any, 0x00, 0xFF])
        });
        let payload = Payload::data(bytes.collect::<Vec<_>>());
        if command.is_some() || count > 0 {
            self.vector.push(Action::Send { command, payload });
        }
    }

    fn read(&mut self) {
        let chip = self.config.chip();
        let codes: Vec<_> = (0..=255)
            .filter(|&code| chip.dummy_clocks(code).is_some())
            .collect();
        let any = self.dice.pick(&codes);
        let command = self.dice.pick(&[any, any, any, 0x2E, 0x3E]);
        let count = self.dice.edgy(1..=14) as usize;
        let dummy = self.dice.chance(15).then(|| self.dice.range(0..=9) as u8);
        self.read_from(command, count, dummy);
    }

    /// The shield has no way back, so there only the command is sent.
    pub fn read_from(&mut self, command: u8, count: usize, dummy: Option<u8>) {
        if self.vector.link == Link::SPI16 {
            return self.send(command, []);
        }
        let values = vec![None; count];
        self.vector.push(Action::Read {
            command,
            values,
            dummy,
        });
    }

    /// A command with too few, enough or too many parameters.
    pub fn any_parameters(&mut self, code: u8) {
        let listed = Controller::new(self.config)
            .stored(code)
            .map_or(6, <[u8]>::len) as u64;
        let count = match self.dice.chance(2) && self.most_bytes > 140 {
            true => 140,
            false => self.dice.edgy(0..=listed + 1),
        };
        let bytes = self.dice.bytes(count as usize);
        self.send(code, bytes);
        // A read that is never ended would keep the chip deaf.
        if self.vector.link.is_serial() && self.config.chip().dummy_clocks(code).is_some() {
            self.vector.push(Action::Abort(1));
        }
    }

    /// Each of these commands, with random bits within its masks.
    pub fn scramble(&mut self, commands: &[(u8, &[u8])]) {
        for &(code, masks) in commands {
            let bytes: Vec<_> = masks.iter().map(|mask| self.dice.byte() & mask).collect();
            self.send(code, bytes);
        }
    }

    /// Broken words, clocks for another chip, and reset pulses that are too short.
    fn abuse(&mut self) {
        let longest = u64::from(self.vector.link.word_bits()) - 1;
        match self.dice.range(0..=3) {
            0 => self.reset_pulse(20..=4_400),
            _ if !self.vector.link.is_serial() => self.stray_strobes(),
            1 => {
                let count = self.dice.range(1..=30);
                let bits = (0..count).map(|_| self.dice.chance(50)).collect();
                let dc = (self.vector.link != Link::SPI9).then_some(true);
                self.vector.push(Action::Bits { bits, dc });
            }
            2 => {
                let rest = self.vector.spi_mode == ClockMode::Mode3;
                self.pin(Wire::Cs, true, None);
                for _ in 0..self.dice.range(1..=10) {
                    self.pin(Wire::Sck, !rest, None);
                    self.pin(Wire::Sck, rest, None);
                }
            }
            _ => {}
        }
        if self.vector.link.is_serial() {
            let count = self.dice.edgy(1..=longest);
            self.vector.push(Action::Abort(count as u8));
        }
    }

    pub fn reset_pulse(&mut self, nanoseconds: std::ops::RangeInclusive<u64>) {
        let hold = self.dice.edgy(nanoseconds) * NANOSECOND;
        self.pin(Wire::Rst, false, Some(hold));
        self.pin(Wire::Rst, true, Some(500 * NANOSECOND));
    }

    pub fn pin(&mut self, pin: Wire, high: bool, hold: Option<u64>) {
        let levels = Levels::NONE.and(pin, high);
        self.vector.push(Action::Pins { levels, hold });
    }

    pub fn values(&mut self, code: u8, values: &[u64]) {
        let bytes = values
            .iter()
            .flat_map(|&value| (value as u16).to_be_bytes());
        self.send(code, bytes.collect::<Vec<_>>());
    }

    pub fn send(&mut self, code: u8, bytes: impl Into<Vec<u8>>) {
        self.vector.push(Action::command(code, bytes));
    }

    pub fn wait(&mut self, picoseconds: u64) {
        self.vector.push(Action::Wait(picoseconds));
    }
}
