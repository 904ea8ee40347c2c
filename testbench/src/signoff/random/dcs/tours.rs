//! The corners that every case visits on purpose, so that no bin of the plan is left to luck.

use panelbench_model::dcs::Controller;
use panelbench_vectors::Action;
use panelbench_vectors::units::MICROSECOND;

use super::Host;

/// A command that leads to each state: idle, parameters, pixels, reply, pixel read and unknown.
const STATES: [u8; 6] = [0x01, 0x2A, 0x2C, 0x0A, 0x2E, 0x7F];

/// COLMOD for 12, 16 and 18 bits a pixel.
const FORMATS: [u8; 3] = [0x53, 0x55, 0x66];

impl Host<'_> {
    /// At a clock that loses no word.
    pub(super) fn tour(&mut self) {
        let core = self.target.core_hz;
        let hertz = self.dice.range(core..=5 * core);
        self.vector.push(Action::Clock(hertz));
        self.formats();
        self.window_ends();
        self.beyond_memory();
        self.over_the_edge();
        self.cut_words();
        self.transitions();
        self.lists();
        self.replies();
        self.reset_pulses();
    }

    /// A command that leaves the link listening, even if it is a read.
    fn alone(&mut self, code: u8) {
        self.send(code, []);
        if self.config.chip().dummy_clocks(code).is_some() {
            self.vector.push(Action::Abort(1));
        }
    }

    /// A window of three pixels by two, within memory in any orientation.
    fn small_window(&mut self) {
        for (code, more) in [(0x2A, 2), (0x2B, 1)] {
            let start = self.dice.edgy(0..=125);
            self.values(code, &[start, start + more]);
        }
    }

    pub(super) fn noise(&mut self, code: u8, count: usize) {
        let bytes = self.dice.bytes(count);
        self.send(code, bytes);
    }

    /// Each format round the window and back, first plainly and then under the vendor's bits.
    fn formats(&mut self) {
        for round in 0..4 {
            let madctl = ((self.dice.case + round) % 8) as u8 * 32 + self.dice.byte() % 32;
            self.send(0x36, [madctl]);
            self.small_window();
            for format in FORMATS {
                self.send(0x3A, [format]);
                let count = 24 + self.dice.range(0..=5) as usize;
                self.noise(0x2C, count);
                self.pixels(Some(0x3C));
                self.read_from(0x2E, 5, None);
            }
            self.read_from(0x2E, 15, None);
            self.scramble(self.target.pictorial);
        }
        self.alone(0x01);
    }

    /// 3Ch from each place in the window, which may have to stop at its end.
    fn window_ends(&mut self) {
        self.send(0x36, [0]);
        self.small_window();
        self.noise(0x3C, 6);
        (0..7).for_each(|_| self.noise(0x3C, 3));
        if self.target.rgb_port {
            self.send(0xB0, [0x10]);
            self.noise(0x2C, 6);
        }
        self.send(self.target.stop_at_end.0, self.target.stop_at_end.1);
        let pixels = self.dice.in_turn(&[7, 6, 5, 2]);
        self.noise(0x2C, 3 * pixels);
        for code in [0x3C, 0x3C, 0x2C, 0x3C] {
            self.noise(code, 6);
        }
        self.read_from(0x3E, 6, None);
        self.noise(0x3C, 6);
        self.alone(0x01);
    }

    /// A window that ends beyond memory on one axis, and then on both.
    fn beyond_memory(&mut self) {
        for code in self.dice.in_turn(&[[0x2A, 0x2B], [0x2B, 0x2A]]) {
            let (start, end) = (self.dice.edgy(0..=125), self.dice.edgy(480..=0xFFFF));
            self.values(code, &[start, end]);
            self.noise(0x2C, 6);
        }
        self.alone(0x01);
    }

    /// Rows that run over memory's last column, along and across the gate lines.
    fn over_the_edge(&mut self) {
        let (width, height) = self.config.memory();
        self.send(0x3A, [0x66]);
        for (madctl, size) in [(0x00, width), (0x20, height)] {
            let last = u64::from(size) - 1;
            self.send(0x36, [madctl]);
            let end = self.dice.pick(&[last + 1, last + 2, 0x1FF, 0x200 + last]);
            self.values(0x2A, &[last - 6, end]);
            self.values(0x2B, &[0, 1]);
            self.noise(0x2C, 3 * 12);
        }
        self.alone(0x01);
    }

    fn cut_words(&mut self) {
        for code in [0x2A, 0x2C] {
            for bits in 1..self.vector.link.word_bits() {
                self.noise(code, 2);
                self.vector.push(Action::Abort(bits));
            }
        }
    }

    /// From each state: each command, data, and the reset pin.
    fn transitions(&mut self) {
        for state in STATES {
            for command in STATES {
                self.alone(state);
                self.alone(command);
            }
            self.noise(state, 2);
            self.vector.push(Action::Abort(1));
            self.alone(state);
            self.vector.push(Action::Reset);
        }
    }

    /// Lists of every length, and more than all that the chip stores.
    fn lists(&mut self) {
        for count in 0..=7 {
            for code in [0x2A, 0x2B, 0x30, 0x33] {
                self.noise(code, count);
            }
        }
        let long = self.dice.in_turn(&[0x2A, 0xE2, 0x36, 0xE3, 0xE0]);
        self.noise(long, 140);
        let chip = Controller::new(self.config);
        for code in 0x26..=0xFF {
            if let Some(bytes) = chip.stored(code).filter(|bytes| !bytes.is_empty()) {
                self.noise(code, bytes.len() + 3);
            }
        }
    }

    /// Every read, under modes that differ from case to case.
    fn replies(&mut self) {
        for pair in [
            [0x10, 0x11],
            [0x12, 0x13],
            [0x20, 0x21],
            [0x28, 0x29],
            [0x38, 0x39],
            [0x34, 0x37],
        ] {
            let code = self.dice.pick(&pair);
            self.noise(code, 2);
        }
        let curve = self.dice.in_turn(&[1, 2, 4, 8, 0, 3, 0x14]);
        self.send(0x26, [curve]);
        for code in 0..=0xFF {
            if self.config.chip().dummy_clocks(code).is_some() {
                self.read_from(code, 5, None);
            }
        }
        self.alone(0x01);
    }

    /// Pulses that are far too short, and then all round the shortest that counts.
    fn reset_pulses(&mut self) {
        for nanoseconds in [800, 2_400].into_iter().chain((4_700..=5_300).step_by(50)) {
            self.noise(0x36, 1);
            self.wait(MICROSECOND);
            self.reset_pulse(nanoseconds..=nanoseconds);
        }
    }
}
