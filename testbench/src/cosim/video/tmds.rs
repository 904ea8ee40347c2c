//! A DVI or HDMI receiver: from three lanes and a clock to syncs, enable and colours.
//!
//! It follows DVI 1.0, 3.2 and 3.3, and for guard bands and data islands HDMI 1.3, 5.2 and 5.4.

/// The characters for the control pairs 0 to 3.
const CONTROL: [u16; 4] = [
    0b11_0101_0100,
    0b00_1010_1011,
    0b01_0101_0100,
    0b10_1010_1011,
];
/// Lane 0 in a data island, for the nibbles 0 to 15. Their low bits are the syncs.
const TERC4: [u16; 16] = [
    0x29C, 0x263, 0x2E4, 0x2E2, 0x171, 0x11E, 0x18E, 0x13C, 0x2CC, 0x139, 0x19C, 0x2C6, 0x28E,
    0x271, 0x163, 0x2C3,
];
/// Lane 1 in both kinds of guard band.
const GUARD: u16 = 0b01_0011_0011;
/// No lane stands still for longer than this many bits, unless it has stopped.
const LONGEST_RUN: u64 = 32;

/// The names and widths of what is decoded, from bit 0.
pub(super) const SIGNALS: [(&str, u32); 7] = [
    ("hsync", 1),
    ("vsync", 1),
    ("de", 1),
    ("clock", 1),
    ("red", 8),
    ("green", 8),
    ("blue", 8),
];
const ENABLE: u64 = 1 << 2;
pub(super) const CLOCK: u64 = 1 << 3;

/// What the characters that are no control characters stand for.
#[derive(Clone, Copy, Default, PartialEq)]
enum Period {
    #[default]
    Video,
    /// So many characters of a guard band are still to come before it.
    Guard(u8),
    Island,
}

/// Takes the levels of lanes 0 to 2 and of the clock, as bits 0 to 3.
#[derive(Default)]
pub(super) struct Tmds {
    levels: u64,
    clock_rose_ps: u64,
    /// The clock's period, which is that of ten bits.
    word_ps: u64,
    /// Up to when the lanes' bits have been taken.
    taken_ps: u64,
    /// The last 20 bits of each lane, the latest on top.
    shifts: [u32; 3],
    /// Bits of the next character, once it is known where characters begin.
    bits: Option<u8>,
    period: Period,
    syncs: u64,
}

impl Tmds {
    /// Gives `dot` the levels of [`SIGNALS`] for each character that has ended by `time`.
    #[inline]
    pub fn take(&mut self, time: u64, levels: u64, mut dot: impl FnMut(u64)) {
        let before = std::mem::replace(&mut self.levels, levels);
        if levels & !before & 8 != 0 {
            self.word_ps = time - std::mem::replace(&mut self.clock_rose_ps, time);
        }
        if (levels ^ before) & 7 == 0 || self.word_ps == 0 {
            return;
        }
        let count = (10 * (time - self.taken_ps) + self.word_ps / 2) / self.word_ps;
        if count > 0 {
            self.taken_ps = time;
        }
        for _ in 0..count.min(LONGEST_RUN) {
            for (lane, shift) in self.shifts.iter_mut().enumerate() {
                *shift = *shift >> 1 | (before as u32 >> lane & 1) << 19;
            }
            // Pixels never look like a control character twice in a row.
            let is_blank = |shift: &u32| {
                shift >> 10 == shift & 0x3FF && control(*shift as u16 & 0x3FF).is_some()
            };
            self.bits = match self.shifts.iter().all(is_blank) {
                true => Some(0),
                false => self.bits.map(|bits| (bits + 1) % 10),
            };
            if self.bits == Some(0) {
                dot(self.decode(self.shifts.map(|shift| (shift >> 10) as u16)));
            }
        }
    }

    fn decode(&mut self, characters: [u16; 3]) -> u64 {
        if let [Some(syncs), low, high] = characters.map(control) {
            self.syncs = syncs;
            self.period = match (low, high) {
                (Some(1), Some(0)) => Period::Guard(2),
                (Some(1), Some(1)) => Period::Island,
                _ => Period::Video,
            };
            return self.syncs;
        }
        match self.period {
            Period::Guard(left @ 1..) if characters[1] == GUARD => {
                self.period = Period::Guard(left - 1);
                self.syncs
            }
            Period::Island if TERC4.contains(&characters[0]) => {
                let nibble = TERC4.iter().position(|&code| code == characters[0]);
                self.syncs = nibble.unwrap_or(0) as u64 & 3;
                self.syncs
            }
            _ => {
                self.period = Period::Video;
                let [blue, green, red] = characters.map(|character| u64::from(byte(character)));
                self.syncs | ENABLE | red << 4 | green << 12 | blue << 20
            }
        }
    }
}

fn control(character: u16) -> Option<u64> {
    let pair = CONTROL.iter().position(|&code| code == character);
    pair.map(|pair| pair as u64)
}

/// Bit 9 says that the rest is inverted, and bit 8 that XOR made it, and not XNOR.
fn byte(character: u16) -> u8 {
    let bits = character as u8 ^ if character & 0x200 != 0 { 0xFF } else { 0 };
    bits ^ bits << 1 ^ if character & 0x100 == 0 { 0xFE } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn guard_bands_and_islands_are_no_pixels() {
        let [idle, one, ..] = CONTROL;
        let characters = [
            [idle; 3],
            [idle; 3],
            [idle; 3],
            [idle, one, one],
            [0x271, GUARD, GUARD],
            [0x2E4, 0x29C, 0x29C],
            [idle, one, idle],
            [0x2CC, GUARD, 0x2CC],
            [0x2CC, GUARD, 0x2CC],
            [0x100, GUARD, 0x200],
            [idle; 3],
            [idle; 3],
        ];
        let (mut tmds, mut dots) = (Tmds::default(), Vec::new());
        for bit in 0..10 * characters.len() {
            let lanes = characters[bit / 10].map(|lane| u64::from(lane >> (bit % 10) & 1));
            let levels = lanes[0] | lanes[1] << 1 | lanes[2] << 2 | u64::from(bit % 10 < 5) << 3;
            tmds.take(4000 * bit as u64, levels, |dot| dots.push(dot));
        }
        assert!(dots.ends_with(&[0, 1, 2, 0, 0, 0, 0x55FF4, 0]), "{dots:x?}");
    }
}
