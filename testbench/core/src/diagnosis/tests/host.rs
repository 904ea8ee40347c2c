//! A host with faults to order. It shares nothing with the links or with the hypotheses.

use panelbench_vectors::units::{MICROSECOND, MILLISECOND, NANOSECOND};
use panelbench_vectors::{Chip, Levels, Link, Protocol, Wire};

/// Seeded dice.
pub struct Dice(pub u64);

impl Dice {
    pub fn roll(&mut self, sides: usize) -> usize {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        (self.0 >> 33) as usize % sides
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len())]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    None,
    OtherEdge,
    LsbFirst,
    Inverted(Wire),
    Crossed(Wire, Wire),
    Stuck(Wire),
    WideWords,
    /// The words are those of this link.
    OtherLink(Link),
    /// Before this command, and before each later one if chip select is pulsed.
    StrayEdge(usize),
    /// After each write from this command on, at this many quarters of the panel's period.
    SharedBus(usize, u64),
    CutRead,
    /// At this many hundredths of the clock's period.
    Sampled(u64),
}

/// Commands with their bytes, and whether those are pixels.
pub type Script = Vec<(u8, Vec<u8>, bool)>;

/// Wakes a chip and draws some tiles, the first of them `height` rows high.
pub fn script(chip: Chip, height: u16, dice: &mut Dice) -> Script {
    let is_indexed = chip.protocol() == Protocol::Indexed;
    let word = |code: u8, value: u16| (code, value.to_be_bytes().to_vec(), false);
    let mut script = match is_indexed {
        true => vec![
            word(1, 0),
            word(2, 0x0700),
            word(3, 0x1030),
            word(0x10, 0x1190),
            word(7, 0x0133),
        ],
        false => vec![
            (0x11, vec![], false),
            (0x3A, vec![0x66], false),
            (0x36, vec![dice.pick(&[0, 0x48, 0x60])], false),
            (0x29, vec![], false),
        ],
    };
    for tile in 0..3 + dice.roll(3) {
        let [x, y] = [0; 2].map(|_| dice.roll(60) as u16);
        let (width, height) = match tile {
            0 => (40, height),
            _ => (2 + dice.roll(9) as u16, 2 + dice.roll(6) as u16),
        };
        let (right, bottom) = (x + width - 1, y + height - 1);
        let span =
            |code, a: u16, b: u16| (code, [a.to_be_bytes(), b.to_be_bytes()].concat(), false);
        script.extend(match is_indexed {
            true => vec![
                word(0x50, x),
                word(0x51, right),
                word(0x52, y),
                word(0x53, bottom),
                word(0x20, x),
                word(0x21, y),
            ],
            false => vec![span(0x2A, x, right), span(0x2B, y, bottom)],
        });
        let length = usize::from(width * height) * if is_indexed { 2 } else { 3 };
        let pixels = (0..length).map(|_| dice.roll(256) as u8).collect();
        script.push((if is_indexed { 0x22 } else { 0x2C }, pixels, true));
    }
    script
}

#[derive(Clone, Debug)]
pub struct Host {
    pub chip: Chip,
    pub link: Link,
    pub period: u64,
    pub rests_high: bool,
    pub selects: bool,
    /// The pause after each word.
    pub pause: u64,
    pub fault: Fault,
}

struct Pins {
    now: u64,
    samples: Vec<(u64, Levels)>,
}

impl Pins {
    fn set(&mut self, wire: Wire, high: bool, hold: u64) {
        let levels = self.samples[self.samples.len() - 1].1.and(wire, high);
        self.samples.pop_if(|last| last.0 == self.now);
        self.samples.push((self.now, levels));
        self.now += hold;
    }
}

impl Host {
    /// The levels of all its pins at each change.
    pub fn play(&self, script: &Script) -> Vec<(u64, Levels)> {
        let idle = Levels::idle(Wire::ALL).and(Wire::Cs, self.selects);
        let samples = vec![(0, idle.and(Wire::Sck, self.rests_high))];
        let pins = &mut Pins {
            now: MILLISECOND,
            samples,
        };
        pins.set(Wire::Rst, false, 2 * MILLISECOND);
        pins.set(Wire::Rst, true, 130 * MILLISECOND);
        for (number, (code, bytes, are_pixels)) in script.iter().enumerate() {
            pins.set(Wire::Cs, false, self.period);
            if matches!(self.fault, Fault::StrayEdge(at) if at == number || (self.selects && at < number))
            {
                pins.set(Wire::Sck, !self.rests_high, 3 * self.period);
                pins.set(Wire::Sck, self.rests_high, 3 * self.period);
            }
            if self.chip.protocol() == Protocol::Indexed {
                self.word(pins, false, 0, self.period);
            }
            let words = bytes.iter().map(|&byte| (true, byte));
            for (is_data, byte) in [(false, *code)].into_iter().chain(words) {
                if self.fault == Fault::WideWords && !(is_data && *are_pixels) {
                    self.word(pins, is_data, 0, self.period);
                }
                self.word(pins, is_data, byte, self.period);
            }
            pins.now += self.period;
            pins.set(
                Wire::Cs,
                self.selects,
                if *code == 0x11 {
                    125 * MILLISECOND
                } else {
                    MICROSECOND
                },
            );
            match self.fault {
                Fault::SharedBus(from, quarters) if *are_pixels && number >= from => {
                    pins.now += 200 * MICROSECOND;
                    for byte in [0xB1, 0, 0xC1, 0, 0x91, 0, 0] {
                        self.word(pins, true, byte, self.period * quarters / 4);
                    }
                    pins.now += 200 * MICROSECOND;
                }
                Fault::CutRead if *are_pixels => {
                    for (is_data, byte) in [(false, 0x0A), (true, 0)] {
                        pins.set(Wire::Cs, false, self.period);
                        self.word(pins, is_data, byte, self.period.max(200 * NANOSECOND));
                        pins.set(Wire::Cs, true, MICROSECOND);
                    }
                }
                _ => {}
            }
        }
        self.spoil(std::mem::take(&mut pins.samples))
    }

    fn word(&self, pins: &mut Pins, is_data: bool, byte: u8, period: u64) {
        let byte = if self.fault == Fault::LsbFirst {
            byte.reverse_bits()
        } else {
            byte
        };
        let link = match self.fault {
            Fault::OtherLink(link) => link,
            _ => self.link,
        };
        let (lag, half) = (period / 8, period / 2);
        if link.wires().contains(&Wire::Dc) {
            let moves = pins.samples[pins.samples.len() - 1].1.high(Wire::Dc) != is_data;
            pins.set(Wire::Dc, is_data, if moves { half } else { 0 });
        }
        if !link.is_serial() {
            // Data that is valid at both edges would be read aright either way.
            if self.fault == Fault::Inverted(Wire::Wr) {
                pins.now += lag;
                pins.set(Wire::Wr, false, lag);
            }
            (0..8).for_each(|line| pins.set(Wire::DATA[line], byte >> line & 1 != 0, 0));
            pins.now += lag;
            pins.set(Wire::Wr, false, half);
            return pins.set(Wire::Wr, true, half + self.pause);
        }
        let word = u16::from(is_data) << 8 | u16::from(byte);
        for bit in (0..link.word_bits()).rev() {
            pins.set(Wire::Sck, false, lag);
            pins.set(Wire::Mosi, word >> bit & 1 != 0, half - lag);
            pins.set(Wire::Sck, true, half);
        }
        pins.set(Wire::Sck, self.rests_high, self.pause);
    }

    /// What happens between the host and the record.
    fn spoil(&self, samples: Vec<(u64, Levels)>) -> Vec<(u64, Levels)> {
        let mut spoilt: Vec<(u64, Levels)> = Vec::new();
        for (mut time, levels) in samples {
            let high = |wire| levels.high(wire);
            let levels = match self.fault {
                Fault::OtherEdge => levels.and(Wire::Sck, !high(Wire::Sck)),
                Fault::Inverted(wire) => levels.and(wire, !high(wire)),
                Fault::Crossed(a, b) => levels.and(a, high(b)).and(b, high(a)),
                Fault::Stuck(wire) => levels.and(wire, false),
                _ => levels,
            };
            if let Fault::Sampled(hundredths) = self.fault {
                time = time.next_multiple_of(self.period * hundredths / 100);
            }
            spoilt.pop_if(|last| last.0 == time);
            if spoilt.last().is_none_or(|last| last.1 != levels) {
                spoilt.push((time, levels));
            }
        }
        spoilt
    }
}
