//! The rules on whole vectors. The checker hears the pins alone, so no RTL is run.

mod dcs;
mod glass;
mod ili9335;
mod suite;
mod wire;

use panelbench_vectors::units::{MILLISECOND, SECOND};
use panelbench_vectors::{Action, Bus, Levels, Pin, Vector};

use super::{Checker, Findings, Setup};

/// The plainest of hosts.
struct Host {
    checker: Checker<std::io::Sink>,
    bus: Bus,
    now: u64,
    half_period: u64,
    pixels: bool,
}

impl Host {
    fn set(&mut self, levels: Levels, hold: u64) {
        self.checker.pins(self.now, levels);
        self.now += hold;
    }

    fn pin(&mut self, pin: Pin, high: bool) {
        self.set(Levels::NONE.with(pin, high), self.half_period);
    }

    fn bits(&mut self, bits: impl Iterator<Item = bool>) {
        self.pin(Pin::Cs, false);
        for bit in bits {
            let levels = Levels::NONE.with(Pin::Sck, false).with(Pin::Mosi, bit);
            self.set(levels, self.half_period);
            self.pin(Pin::Sck, true);
        }
        self.pin(Pin::Sck, false);
    }

    fn byte(&mut self, data: bool, byte: u8) {
        self.pin(Pin::Dc, data);
        let word = match self.bus {
            Bus::I8080 => {
                let strobe = Levels::NONE.with(Pin::Cs, false).with(Pin::Wr, false);
                self.set(strobe.with_data(byte), self.half_period);
                return self.pin(Pin::Wr, true);
            }
            Bus::Spi9 => u16::from(data) << 8 | u16::from(byte),
            _ => byte.into(),
        };
        let count = match self.bus {
            Bus::Spi16 if data && self.pixels => 8,
            bus => bus.word_bits(),
        };
        self.bits((0..count).rev().map(|bit| word >> bit & 1 == 1));
    }

    fn act(&mut self, action: &Action) {
        match action {
            Action::Send { command, payload } => {
                if let Some(code) = *command {
                    if self.bus == Bus::I8080 {
                        self.byte(false, 0);
                    }
                    self.byte(false, code);
                    self.pixels = matches!(code, 0x2C | 0x3C);
                }
                for byte in payload.bytes() {
                    self.byte(true, byte.unwrap());
                }
                self.pin(Pin::Cs, true);
            }
            Action::Abort(count) => {
                self.bits((0..*count).map(|_| true));
                self.pin(Pin::Cs, true);
            }
            Action::Bits { bits, dc } => {
                self.pin(Pin::Dc, dc.unwrap_or(true));
                self.bits(bits.iter().copied());
            }
            Action::Pins { levels, hold } => self.set(*levels, hold.unwrap_or(self.half_period)),
            Action::Wait(time) => self.now += time,
            Action::Reset => {
                self.set(Levels::NONE.with(Pin::Rst, false), MILLISECOND);
                self.pin(Pin::Rst, true);
            }
            Action::Expect(_) => {}
            other => panic!("this host cannot do {other:?}"),
        }
    }
}

fn hear(vector: &Vector, excerpt: bool) -> Findings {
    let setup = Setup::new(vector.device, vector.bus);
    let mut setup =
        (setup.with_glass(vector.module.as_deref(), vector.glass, vector.memory)).unwrap();
    (setup.excerpt, setup.quirks) = (excerpt, vector.quirks);
    let mut host = Host {
        checker: Checker::new(setup, std::io::sink()),
        bus: vector.bus,
        now: 0,
        half_period: SECOND / vector.clock_hz / 2,
        pixels: false,
    };
    host.pin(Pin::Cs, true);
    vector.steps.iter().for_each(|step| host.act(&step.action));
    host.checker.finish(host.now).unwrap().findings
}

/// A vector with the keys of `header`. Its steps are parted by semicolons: `2A 00 05` is a command
/// with its bytes, `2C F8 00 *9` repeats the bytes, and anything with a colon is YAML.
fn vector(header: &str, steps: &str) -> Vector {
    let step = |step: &str| {
        if step.contains(':') {
            return format!("{{{step}}}");
        }
        let key = if header.contains("ili9335") {
            "reg"
        } else {
            "cmd"
        };
        let (bytes, repeat) = step.split_once('*').unwrap_or((step, "1"));
        match bytes.trim().split_once(' ') {
            Some((code, data)) => {
                format!("{{{key}: 0x{code}, data: \"{data}\", repeat: {repeat}}}")
            }
            None => format!("{{{key}: 0x{bytes}}}"),
        }
    };
    let steps = steps.split(';').map(str::trim).filter(|s| !s.is_empty());
    let steps: Vec<_> = steps.map(step).collect();
    let text = format!("{{{header}, steps: [{}]}}", steps.join(", "));
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The names of the rules raised as warnings or errors, in order of time.
fn faults(findings: &Findings) -> String {
    let names: Vec<_> = findings.faults().map(|f| f.rule.name()).collect();
    names.join(" ")
}

/// Asserts that exactly the rules in `expected` are raised, and that some finding says `words`.
#[track_caller]
fn check(header: &str, steps: &str, expected: &str, words: &str) {
    let findings = hear(&vector(header, steps), false);
    assert_eq!(faults(&findings), expected, "{findings}");
    assert!(findings.to_string().contains(words), "{findings}");
}

/// CASET and RASET for a rectangle.
fn window((x, y): (u16, u16), (width, height): (u16, u16)) -> String {
    let span = |start: u16, size: u16| {
        let ([a, b], [c, d]) = (start.to_be_bytes(), (start + size - 1).to_be_bytes());
        format!("{a:02X} {b:02X} {c:02X} {d:02X}")
    };
    format!("2A {}; 2B {}", span(x, width), span(y, height))
}

/// Wakes a DCS chip and shows 16-bit pixels.
const WAKE: &str = "11; wait: 120ms; 3A 55; 29";
