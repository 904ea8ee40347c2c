//! Traffic for the ILI9335: scenes of settings, drawing and abuse, while frames are scanned.

use panelbench_vectors::units::{MICROSECOND, NANOSECOND};
use panelbench_vectors::{Action, Chip, Levels, Link, Payload, Select, TestVector, Wire};

use super::Dice;

/// Up to the rate at which the core takes bytes, and beyond it, where the crossing loses some.
const CLOCKS_HZ: [u64; 6] = [
    10_000_000, 10_000_000, 2_000_000, 7_300_000, 10_600_000, 40_000_000,
];

/// Scenes in a case. Each starts from reset, since settings wait for the end of a long frame.
const SCENES: u64 = 3;

/// Frames in a case that a reset cuts off after a few lines.
const GLIMPSES: u64 = 24;

/// R07 for the base image, each partial image, and both.
const IMAGES: [u64; 4] = [0x0133, 0x1033, 0x2033, 0x3033];

pub(super) fn generate(dice: &mut Dice) -> TestVector {
    let mut vector = TestVector::new(Chip::ILI9335, Link::I8080);
    vector.quirks = dice.in_turn(&[true, false]);
    vector.select = dice.in_turn(&[Select::Command, Select::Always, Select::Word]);
    let mut host = Host { dice, vector };
    host.sixteen_indexes();
    for scene in 0..SCENES {
        host.vector.push(Action::Reset);
        host.scene(host.dice.case * SCENES + scene);
    }
    host.whole_frame();
    (0..GLIMPSES).for_each(|_| host.glimpse());
    host.vector
}

struct Host<'a> {
    dice: &'a mut Dice,
    vector: TestVector,
}

impl Host<'_> {
    fn scene(&mut self, number: u64) {
        // Formats, orders and ORG come up in turn: 3 x 8 x 2 entry modes.
        let format = [0x0000, 0x8000, 0xC000][(number % 3) as usize];
        let order = (number / 3 % 8) << 3 | (number / 24 % 2) << 7;
        let bgr = self.bits(0x1000);
        self.set(0x03, format | order | bgr);
        self.set(0x2B, number % 16);
        self.go_round();
        self.draw();
        self.timing();
        self.picture();
        self.switch_on();
        for _ in 0..self.dice.range(15..=40) {
            match self.dice.range(0..=19) {
                0..=4 => self.draw(),
                5..=6 => self.read(),
                7..=8 => self.any_register(),
                9..=10 => self.strobes(),
                11 => self.picture(),
                12 => self.switch_on(),
                13 => self.sleep(),
                14 => self.transition(),
                15 => self.scatter(&[(0x01, 0xFFFF), (0x03, 0xFFFF), (0x05, 3)]),
                16 => self.halt(),
                _ => self.wait(1..=900),
            }
        }
    }

    /// Only a whole frame takes an image's lines round the end of memory twice.
    fn whole_frame(&mut self) {
        self.vector.push(Action::Clock(CLOCKS_HZ[0]));
        self.vector.push(Action::Reset);
        self.paint();
        self.timing();
        let shape = self.bits(0x8001) | self.dice.edgy(39..=63) << 8;
        self.set(0x60, shape);
        self.set(0x2B, 0x0D);
        self.set(0x90, 0);
        self.picture();
        if self.dice.case / 4 % 3 != 2 {
            self.set(0x61, 2);
            for index in [0x6A, 0x81, 0x82, 0x84, 0x85] {
                let line = self.dice.range(330..=511);
                self.set(index, line);
            }
        }
        let images = self.dice.in_turn(&IMAGES);
        self.set(0x07, images);
        self.wait(9_000..=12_000);
    }

    /// Stripes that differ from line to line, so that a wrong line on the screen shows.
    fn paint(&mut self) {
        let column = self.dice.edgy(0..=239);
        for index in [0x50, 0x51, 0x20] {
            self.set(index, column);
        }
        let bytes = self.dice.bytes(2 * 320);
        self.vector.push(Action::command(0x22, bytes));
    }

    /// The first lines of images that lie anywhere in memory, with settings that must wait for
    /// the next frame.
    fn glimpse(&mut self) {
        self.shortest_reset();
        self.set(0x08, 0);
        self.scatter(&[
            (0x01, 0x0500),
            (0x61, 7),
            (0x6A, 0x1FF),
            (0x0A, 0xF),
            (0x0D, 3),
        ]);
        let shape = self.bits(0x8000) | self.dice.range(0..=39);
        self.set(0x60, shape);
        for position in [0x80, 0x83] {
            let first = self.dice.range(0..=511);
            // A last line 320 further up means the same, round the end of memory.
            let round = self.dice.pick(&[0, 512 - 320]);
            let last = (first + round + self.dice.range(510..=515)) % 512;
            self.scatter(&[(position, 3)]);
            self.set(position + 1, first);
            self.set(position + 2, last);
        }
        let images = self.dice.pick(&IMAGES);
        self.set(0x07, images);
        self.wait(1..=60);
        self.picture();
        self.wait(1..=240);
    }

    /// A reset that the core sees for a clock or two, perhaps in the midst of a read.
    fn shortest_reset(&mut self) {
        if self.dice.chance(50) {
            self.vector.push(Action::command(0x22, []));
            let levels = Levels::NONE.and(Wire::Cs, false).and(Wire::Dc, true);
            self.pins(levels.and(Wire::Rd, false), 300);
        }
        let low = self.dice.range(1_000..=1_200);
        let strobe_ends = self.dice.range(500..=low - 10);
        for (pin, high, nanoseconds) in [
            (Wire::Rst, false, strobe_ends),
            (Wire::Rd, true, low - strobe_ends),
            (Wire::Rst, true, 1_000),
        ] {
            let levels = Levels::NONE.and(pin, high);
            let hold = Some(nanoseconds * NANOSECOND);
            self.vector.push(Action::Pins { levels, hold });
        }
    }

    /// Every index comes up in turn, listed or not.
    fn sixteen_indexes(&mut self) {
        let first = (self.dice.case % 16 * 16) as u8;
        for index in (first..=first + 15).rev() {
            self.scatter(&[(index, 0xFFFF)]);
            self.read_from(index);
        }
    }

    fn bits(&mut self, mask: u64) -> u64 {
        self.dice.range(0..=0xFFFF) & mask
    }

    fn set(&mut self, index: u8, word: u64) {
        let (command, payload) = (Some(index), Payload::words(&[word as u16]));
        self.vector.push(Action::Send { command, payload });
    }

    /// Gives each register random bits within its mask.
    fn scatter(&mut self, registers: &[(u8, u64)]) {
        for &(index, mask) in registers {
            let word = self.bits(mask);
            self.set(index, word);
        }
    }

    fn wait(&mut self, microseconds: std::ops::RangeInclusive<u64>) {
        let time = self.dice.range(microseconds) * MICROSECOND;
        self.vector.push(Action::Wait(time));
    }

    /// A line or a column: near either end of memory, so that short frames show it, or past it.
    fn place(&mut self, size: u64, most: u64) -> u64 {
        match self.dice.range(0..=9) {
            0..=4 => self.dice.edgy(0..=12),
            5..=7 => self.dice.edgy(size - 8..=size - 1),
            8 => self.dice.edgy(size..=most),
            _ => self.dice.range(0..=most),
        }
    }

    fn line(&mut self, index: u8) {
        let line = self.place(320, 511);
        self.set(index, line);
    }

    /// Frames of a few lines, so that many fit in a case.
    fn timing(&mut self) {
        let porch = |dice: &mut Dice| match dice.chance(90) {
            true => dice.edgy(0..=3),
            false => dice.edgy(4..=255),
        };
        let porches = porch(self.dice) << 8 | porch(self.dice);
        self.set(0x08, porches);
        let groups = self.dice.edgy(0..=2);
        let first = self.dice.pick(&[0, 0, 1, 19, 20, 38, 39, 40, 63]);
        let reversed = self.bits(0x8000);
        self.set(0x60, reversed | groups << 8 | first);
        if self.dice.chance(40) {
            self.scatter(&[(0x90, 0x031F)]);
        }
        let marker = self.dice.edgy(0..=12);
        self.set(0x0D, marker);
        self.scatter(&[(0x0A, 0x000F)]);
    }

    fn picture(&mut self) {
        self.scatter(&[(0x01, 0x0500), (0x61, 7)]);
        for index in [0x6A, 0x80, 0x81, 0x82, 0x83, 0x84, 0x85] {
            self.line(index);
        }
    }

    fn switch_on(&mut self) {
        let drive = if self.dice.chance(80) { 0x33 } else { 0 };
        let word = self.bits(0x313B) | drive;
        self.set(0x07, word);
    }

    /// Fills a window of three pixels by three, and starts it again.
    fn go_round(&mut self) {
        for (start, at) in [(0x50, 0x20), (0x52, 0x21)] {
            let first = self.dice.edgy(0..=237);
            self.set(start, first);
            self.set(start + 1, first + 2);
            self.set(at, first);
        }
        let bytes = self.dice.bytes(60);
        self.vector.push(Action::command(0x22, bytes));
    }

    /// Small windows wrap often. Registers come in any order, or not at all.
    fn draw(&mut self) {
        for (start, size, most) in [(0x50, 240, 255), (0x52, 320, 511)] {
            let first = self.place(size, most);
            let last = (first + self.dice.range(0..=6)).saturating_sub(1).min(most);
            let cursor = self.dice.pick(&[first, first, last, last + 1, 0, most]);
            let at = 0x20 + (start - 0x50) / 2;
            let mut writes = [(start, first), (start + 1, last), (at, cursor)];
            writes.rotate_left(self.dice.range(0..=2) as usize);
            for (index, word) in writes {
                if self.dice.chance(80) {
                    self.set(index, word);
                }
            }
        }
        let count = self.dice.range(0..=150) as usize;
        let bytes = self.dice.bytes(count);
        self.vector.push(Action::command(0x22, bytes));
    }

    fn read(&mut self) {
        let any = self.dice.byte();
        self.read_from(0x22);
        self.read_from(any);
    }

    fn read_from(&mut self, command: u8) {
        self.vector.push(Action::Read {
            command,
            values: vec![None; self.dice.range(1..=3) as usize],
            dummy: None,
        });
    }

    /// Steps through the indexes, listed or not, with words cut short or run on.
    fn any_register(&mut self) {
        let first = self
            .dice
            .pick(&[0x00, 0x10, 0x20, 0x30, 0x50, 0x90, 0xA0, 0xE0]);
        for _ in 0..4 {
            let index = first + self.dice.byte() % 16;
            let count = self.dice.pick(&[2, 2, 2, 1, 3, 4]);
            let bytes = self.dice.bytes(count);
            self.vector.push(Action::command(index, bytes));
            self.read_from(index);
        }
        self.set(0x10, 0);
    }

    /// Stops the scan for less than a frame or for several, and changes its rate meanwhile.
    fn halt(&mut self) {
        self.set(0x07, 0);
        let any = self.bits(0xF);
        for rate in [any, self.dice.pick(&[any, 0xE, 0xF])] {
            self.set(0x2B, rate);
            self.wait(1..=5);
        }
        let longest = self.dice.pick(&[20, 2_000]);
        self.wait(1..=longest);
        self.switch_on();
    }

    fn sleep(&mut self) {
        let mode = self.dice.range(1..=3);
        self.set(0x10, mode);
        self.draw();
        self.wait(1..=900);
        self.set(0x10, 0);
    }

    /// Single strobes that no driver would send, at any distance from one another.
    fn strobes(&mut self) {
        for _ in 0..self.dice.range(1..=12) {
            let any = self.dice.byte();
            let levels = Levels::NONE
                .and(Wire::Cs, self.dice.chance(15))
                .and(Wire::Dc, self.dice.chance(75))
                .with_data(self.dice.pick(&[0x22, 0x00, 0x21, any]));
            let strobe = self.dice.pick(&[Wire::Wr, Wire::Rd]);
            self.pins(levels.and(strobe, false), 300);
            self.pins(Levels::NONE.and(strobe, true), 700);
        }
    }

    /// A change of pace, or a reset pulse about as long as the filter, perhaps across traffic.
    fn transition(&mut self) {
        let hertz = self.dice.pick(&CLOCKS_HZ);
        self.vector.push(Action::Clock(hertz));
        if self.dice.chance(40) {
            self.pins(Levels::NONE.and(Wire::Rst, false), 1500);
            if self.dice.chance(30) {
                self.strobes();
            }
            self.pins(Levels::NONE.and(Wire::Rst, true), 500);
            self.timing();
            self.switch_on();
        }
    }

    fn pins(&mut self, levels: Levels, longest_ns: u64) {
        let hold = Some(self.dice.range(10..=longest_ns) * NANOSECOND);
        self.vector.push(Action::Pins { levels, hold });
    }
}
