//! What only the 8080 bus can do. The rest of the chip is left to the serial traffic.

use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Action, Levels, Wire};

use super::Host;

impl Host<'_> {
    /// Every pixel format written and read back, then every register read.
    pub fn i8080_tour(&mut self) {
        // The width of the bus changes with every case, so these change with every other.
        let turn = self.dice.case / 2;
        let (mdt, endian) = ((turn % 4) as u8, (turn / 4 % 2) as u8);
        // RAMCTRL of the ST7789, and the interface control of the ILI9341.
        self.send(0xB0, [0x00, 0xC0 | endian << 3 | mdt]);
        self.send(0xF6, [0x01, mdt, endian << 5]);
        for colmod in [0x53, 0x55, 0x66] {
            self.send(0x3A, [colmod]);
            self.values(0x2A, &[1, 3]);
            self.values(0x2B, &[2, 4]);
            let bytes = self.dice.bytes(24);
            self.send(0x2C, bytes);
            self.pixels(Some(0x3C));
            self.read_from(0x2E, 14, None);
            self.stray_strobes();
        }
        let chip = self.config.chip();
        for code in (0..=255).filter(|&code| chip.dummy_clocks(code).is_some()) {
            if self.dice.chance(40) {
                let count = self.dice.range(1..=6) as usize;
                self.read_from(code, count, None);
            }
        }
    }

    /// More words than any core can take.
    pub fn flood(&mut self) {
        self.vector.push(Action::Clock(240_000_000));
        let bytes = self.dice.bytes(120);
        self.send(0x2C, bytes);
        self.wait(2_000 * NANOSECOND);
    }

    /// RD and WR with chip select and D/C at any level, often in the middle of a reply.
    pub fn stray_strobes(&mut self) {
        if self.dice.chance(70) {
            let code = self.dice.pick(&[0x04, 0x09, 0x2C, 0x2E, 0x2E, 0x3E]);
            self.send(code, []);
        }
        for _ in 0..self.dice.range(1..=10) {
            let mut levels = Levels::NONE
                .and(Wire::Cs, self.dice.chance(25))
                .and(Wire::Dc, self.dice.chance(80));
            for &wire in self.vector.link.data_wires() {
                levels = levels.and(wire, self.dice.chance(50));
            }
            let strobe = self.dice.pick(&[Wire::Rd, Wire::Rd, Wire::Rd, Wire::Wr]);
            let pulse = [false, true].map(|high| Levels::NONE.and(strobe, high));
            for levels in [levels, pulse[0], pulse[1]] {
                let hold = Some(self.dice.edgy(10..=300) * NANOSECOND);
                self.vector.push(Action::Pins { levels, hold });
            }
        }
        self.pin(Wire::Cs, true, None);
    }
}
