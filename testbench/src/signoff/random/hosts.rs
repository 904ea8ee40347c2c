//! Random traffic for the three hosts: small frames, crowded FIFOs, and changes at the wrong moment.

use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Action, Content, Host, HostAction, Payload, Register, TestVector};

use super::Dice;

/// A vector in the making.
pub(super) struct Script<'a> {
    pub dice: &'a mut Dice,
    pub vector: TestVector,
    /// The chip that offsets belong to.
    pub chip: Host,
}

impl<'a> Script<'a> {
    pub fn new(dice: &'a mut Dice, host: Host) -> Self {
        Self {
            dice,
            vector: TestVector::for_host(host),
            chip: host.chips()[0],
        }
    }

    /// A number up to `most`, often at an end.
    pub fn up_to(&mut self, most: u32) -> u32 {
        self.dice.edgy(0..=most.into()) as u32
    }

    /// A word whose bits are all as likely.
    pub fn bits(&mut self) -> u32 {
        self.dice.range(0..=u32::MAX.into()) as u32
    }

    /// Mostly up to `usual`, but now and then up to `most`.
    fn small(&mut self, usual: u32, most: u32) -> u32 {
        let limit = if self.dice.chance(4) { most } else { usual };
        self.up_to(limit)
    }

    fn register(&self, offset: u32, bytes: u8) -> Register {
        Register {
            chip: self.chip,
            offset,
            bytes,
        }
    }

    /// Writes values of this many bytes, each `stride` further on.
    pub fn write_all(&mut self, offset: u32, bytes: u8, values: &[u32], stride: u32) {
        let register = self.register(offset, bytes);
        let values = values
            .iter()
            .map(|value| value & register.full_mask())
            .collect();
        self.act(HostAction::Write {
            register,
            values,
            stride,
            repeat: 1,
        });
    }

    pub fn write(&mut self, offset: u32, bytes: u8, value: u32) {
        self.write_all(offset, bytes, &[value], 0);
    }

    /// Writes a register with random bits.
    fn scribble(&mut self, offset: u32, bytes: u8) {
        let value = self.bits();
        self.write(offset, bytes, value);
    }

    fn read(&mut self, offset: u32, bytes: u8, count: u32, stride: u32) {
        let register = self.register(offset, bytes);
        let (values, mask) = (vec![None; count as usize], register.full_mask());
        self.act(HostAction::Read {
            register,
            values,
            stride,
            mask,
        });
    }

    /// Reads or writes any bytes of the first `span`.
    fn stray_access(&mut self, span: u32) {
        let bytes = self.dice.pick(&[1, 1, 2, 3, 4]);
        let offset = self.dice.range(0..=(span - 4).into()) as u32;
        match self.dice.chance(50) {
            true => self.scribble(offset, bytes),
            false => self.read(offset, bytes, 1, 0),
        }
    }

    fn act(&mut self, action: HostAction) {
        self.vector.push(Action::Host(action));
    }

    /// Waits for up to this many nanoseconds.
    pub fn wait(&mut self, most: u64) {
        let time = self.dice.range(1..=most) * NANOSECOND;
        self.vector.push(Action::Wait(time));
    }

    /// Fills about `size` bytes with a pattern whose length is no multiple of a word.
    pub fn load(&mut self, address: u32, size: u32) {
        let payload = Payload::data(self.dice.bytes(251)).repeated(size / 251);
        self.act(HostAction::Load {
            address,
            content: Content::Bytes(payload),
        });
    }

    fn fill_palette(&mut self, offset: u32, words: u32) {
        let words: Vec<_> = (0..words).map(|_| self.bits()).collect();
        self.write_all(offset, 4, &words, 4);
    }

    fn latency(&mut self) {
        let clocks = self.dice.pick(&[0, 0, 1, 3, 12, 40, 300, 0xFFFF]);
        self.act(HostAction::Latency(clocks));
    }
}

pub(super) fn ftssp010(dice: &mut Dice) -> TestVector {
    let mut script = Script::new(dice, Host::Ftssp010);
    for _ in 0..500 {
        serial_step(&mut script);
    }
    slow_bits(&mut script);
    script.vector
}

/// Each bit of the divider comes up in turn, for long enough that SCK moves.
fn slow_bits(script: &mut Script) {
    let top = 1 << (script.dice.case % 16);
    let divider = top | (script.bits() % top);
    script.vector.push(Action::Reset);
    script.write(0x00, 2, 0x100C);
    script.write(0x04, 3, 7 << 16 | divider);
    script.write(0x08, 2, 0x101);
    script.scribble(0x18, 4);
    let time = u64::from(divider) * 150 * NANOSECOND;
    script.vector.push(Action::Wait(time));
}

fn serial_step(script: &mut Script) {
    let bits = script.bits();
    match script.dice.range(0..=99) {
        0..8 => script.write(0x00, 2, 0x1008 | bits & 0x0FF7),
        8..10 => script.scribble(0x00, 2),
        10..18 => {
            let cr1 = script.up_to(127) << 16 | script.small(3, 300);
            script.write(0x04, 3, cr1);
        }
        18..30 => script.write(0x08, 2, 0x101 | bits & 0x82),
        30..36 => script.write(0x08, 2, bits & 0x1CF),
        36..38 => script.scribble(0x08, 2),
        38..42 => script.scribble(0x10, 3),
        42..56 => {
            let entries: Vec<_> = (0..=script.up_to(17)).map(|_| script.bits()).collect();
            script.write(0x19, 3, bits);
            script.write_all(0x18, 1, &entries, 0);
        }
        56..64 => {
            let (bytes, count) = (script.dice.pick(&[1, 4]), 1 + script.up_to(17));
            script.read(0x18, bytes, count, 0);
        }
        64..70 => script.read(0x00, 4, 6, 4),
        70..78 => script.stray_access(0x80),
        78 => script.vector.push(Action::Reset),
        _ => script.wait(if bits & 1 == 0 { 500 } else { 40_000 }),
    }
}

pub(super) fn pl111(dice: &mut Dice) -> TestVector {
    let mut script = Script::new(dice, Host::Pl111);
    // DMA wraps from the end of RAM to its start.
    script.load(0xD0_0000, 4096);
    script.load(0xD7_F000, 4096);
    script.fill_palette(0x200, 128);
    for round in 0..12 {
        let format = (script.dice.case as u32 + round) % 8;
        pl111_settings(&mut script, format);
        (0..12).for_each(|_| pl111_step(&mut script));
        if script.dice.chance(70) {
            script.write(0x18, 1, 0);
        }
    }
    script.vector
}

fn pl111_settings(script: &mut Script, format: u32) {
    let [hsw, hfp, hbp, vfp, vbp] = [(); 5].map(|()| script.small(3, 255));
    let (vsw, lpp, cpl) = (
        script.small(2, 63),
        script.small(5, 1023),
        script.small(70, 1023),
    );
    let (divider, bypass) = (script.small(2, 1023), u32::from(script.dice.chance(40)));
    let values = [
        hbp << 24 | hfp << 16 | hsw << 8 | script.up_to(255),
        vbp << 24 | vfp << 16 | vsw << 10 | lpp,
        divider >> 5 << 27 | bypass << 26 | cpl << 16 | script.bits() & 0xFFE0 | divider & 31,
        script.bits(),
        script.dice.pick(&[0xD0_0000, 0xD7_FF00, 0xFFFF_FF00]) + script.up_to(255),
    ];
    script.write_all(0x00, 4, &values, 4);
    let power = u32::from(script.dice.chance(80)) << 11;
    let control = script.bits() & !0x80F | power | format << 1 | 1;
    script.write(0x19, 3, control >> 8);
    script.write(0x18, 1, control);
}

fn pl111_step(script: &mut Script) {
    match script.dice.range(0..=99) {
        0..8 => script.scribble(0x1C, 1),
        8..20 => script.scribble(0x28, 1),
        20..30 => script.read(0x00, 4, 13, 4),
        30..32 => script.read(0xFE0, 1, 8, 4),
        32..40 => script.stray_access(0x40),
        40..50 => script.stray_access(0x480),
        50..58 => script.latency(),
        58 => script.vector.push(Action::Reset),
        _ => script.wait(120_000),
    }
}

const BANK_BYTES: u32 = 4 << 20;

pub(super) fn s3c2440(dice: &mut Dice) -> TestVector {
    let mut script = Script::new(dice, Host::S3c2440);
    let bank = script.up_to(511) * BANK_BYTES;
    script.load(bank, 8192);
    script.load(bank + BANK_BYTES - 4096, 4096);
    script.fill_palette(0x400, 256);
    for round in 0..12 {
        let mode = (script.dice.case as u32 + round) % 6;
        s3c2440_settings(&mut script, bank, mode);
        (0..12).for_each(|_| s3c2440_step(&mut script));
        if script.dice.chance(70) {
            script.write(0x00, 1, 0x78);
        }
    }
    script.vector
}

/// Settings that agree with each other, for pixels of 2 to the power of `mode` bits.
fn s3c2440_settings(script: &mut Script, bank: u32, mode: u32) {
    let [hspw, hfpd, vfpd, vbpd] = [(); 4].map(|()| script.small(3, 255));
    let (hbpd, vspw, lines) = (
        script.small(3, 127),
        script.small(2, 63),
        1 + script.small(5, 1023),
    );
    let words = 1 + script.small(2 << mode.min(4), (64 << mode).min(1023) - 1);
    let (width, page, skip) = ((words * 32) >> mode, 2 * words, 2 * script.small(3, 1023));
    let start = (bank + script.dice.pick(&[0, 0, BANK_BYTES - 512]) + 4 * script.up_to(127)) / 2;
    let values = [
        vbpd << 24 | (lines - 1) << 14 | vfpd << 6 | vspw,
        hbpd << 19 | (width - 1) << 8 | hfpd,
        script.up_to(255) << 8 | hspw,
        script.bits(),
        start,
        start + (page + skip) * lines,
        skip << 11 | page,
    ];
    script.write_all(0x04, 4, &values, 4);
    let fill = script.bits() & 0xFF_FFFF | u32::from(script.dice.chance(10)) << 24;
    script.write(0x50, 4, fill);
    let lcdcon1 = script.small(3, 1023) << 8 | 3 << 5 | (8 + mode) << 1 | 1;
    script.write(0x00, 4, lcdcon1);
}

fn s3c2440_step(script: &mut Script) {
    match script.dice.range(0..=99) {
        0..8 => script.scribble(0x5C, 4),
        8..20 => {
            let offset = script.dice.pick(&[0x54, 0x58]);
            script.scribble(offset, 4);
        }
        20..30 => script.read(0x00, 4, 26, 4),
        30..40 => script.stray_access(0x68),
        40..48 => script.stray_access(0x800),
        48..58 => script.latency(),
        58 => script.vector.push(Action::Reset),
        _ => script.wait(60_000),
    }
}
